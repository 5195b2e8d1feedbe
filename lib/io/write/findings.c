/* The summary of each analysis. */
#include "io/write/grid.h"

#include <inttypes.h>
#include <math.h>

enum { MOST_ROLES = 10, MOST_STEPS = 40, MOST_LONGEST = 3 };

#define COUNT(tables, name) ((uint64_t)FACT(tables, name))

static void put_rest(struct page page, size_t shown, size_t count)
{
    if (shown < count) {
        PUT(&page.document->sink, "  and @ more\n", (int64_t)(count - shown));
    }
}

static void put_clusters(struct page page, const struct sheet *sheet)
{
    const struct document *document = page.document;
    const bool means = document->graph->measure.weighing != WEIGHED_FOR_ANY;
    const struct grid_column columns[] = {
        {"cluster", bc__vocabulary(document->result)->cluster, 0},
        {"rows", "rows", 0},
        {"cols", "columns", 0},
        {"edges_inside", "inside", 0},
        {"edges_leaving", "leaving", 0},
        {means ? "mean_inside" : "density_inside", means ? "mean" : "density", 3},
        {means ? "mean_outside" : "density_outside", "outside", 3},
        {"score", "score", 4},
        {0}};
    size_t line[MOST_GRID_LINES];
    const size_t count = bc__least_lines(bc__numbers(sheet, "edges_inside"), -1,
                                         sheet->table.length, line, MOST_GRID_LINES);
    if (count > 0) {
        put_char(&page.document->sink, '\n');
        bc__put_grid(page, sheet, columns, line, count);
        put_rest(page, count, sheet->table.length);
    }
}

static void put_roles(struct page page, const struct sheet *sheet)
{
    static const struct grid_column columns[] = {{"name", "name", 0},
                                                 {"side", "side", 0},
                                                 {"cluster", "in", 0},
                                                 {"participation", "c", 2},
                                                 {"within_degree", "z", 3},
                                                 {"role", "role", 0},
                                                 {0}};
    const char **role = bc__texts(sheet, "role");
    const double *edges = bc__numbers(sheet, "edges");
    double *key = NEW(&page.document->scratch, double, sheet->table.length);
    size_t special = 0;
    for (size_t v = 0; key && v < sheet->table.length; v++) {
        key[v] = strcmp(role[v], "peripheral") == 0 ? NAN : edges[v];
        special += strcmp(role[v], "peripheral") != 0;
    }
    if (special == 0) {
        bc__put_paragraph(page, "There are no hubs (z > 2.5) or connectors (c > 0.62).");
        return;
    }
    size_t line[MOST_ROLES];
    const size_t count = bc__least_lines(key, -1, sheet->table.length, line, MOST_ROLES);
    bc__put_paragraph(page, "Hubs (z > 2.5) and connectors (c > 0.62):");
    bc__put_grid(page, sheet, columns, line, count);
    put_rest(page, count, special);
}

static const char *null_in_words(const char *model)
{
    return strcmp(model, "degrees") == 0   ? "each row's and column's degree"
           : strcmp(model, "totals") == 0  ? "each row's and column's sum"
           : strcmp(model, "shuffle") == 0 ? "the values of each column"
                                           : "the values of each row";
}

static void put_test(struct page page, const struct bc_tables *tables)
{
    const uint64_t samples = COUNT(tables, "sample_count");
    const uint64_t reached = COUNT(tables, "reached");
    const uint64_t undecided = COUNT(tables, "undecided");
    /* Rounded up, it stays safe. */
    const double p = FACT(tables, "p_value");
    const double scale = pow(10, 2 - floor(log10(p)));
    struct phrase rest = {""};
    if (undecided > 0) {
        bc__append(
            &rest,
            " The other %" PRIu64 " are undecided, as their search %s, and count against the "
            "score; without them p would be %s.",
            undecided, bc__why_open(tables), bc__figure(FACT(tables, "p_value_low"), 3).text);
    } else if (reached == 0) {
        bc__append(&rest, " Only more samples could make p lower.");
    }
    bc__put_paragraph(page,
                      "p = %s. Of %" PRIu64 " random matrices that keep %s, %" PRIu64
                      " reached this score, and %" PRIu64 " are proved to fall short.%s",
                      bc__figure(ceil(p * scale * (1 - 1e-12)) / scale, 3).text, samples,
                      null_in_words(TEXT_FACT(tables, "null")), reached,
                      samples - reached - undecided, rest.text);
    if (isnan(FACT(tables, "z"))) {
        bc__put_paragraph(page, "There is no z, as no two samples differ in their scores.");
        return;
    }
    rest.text[0] = '\0';
    if (COUNT(tables, "null_proved") < samples) {
        bc__append(&rest,
                   " These are the best partitions found, of which %" PRIu64
                   " are proved optimal, so z is an estimate.",
                   COUNT(tables, "null_proved"));
    }
    bc__put_paragraph(
        page, "z = %s%s. Their scores have a mean of %s and a standard deviation of %s.%s",
        bc__figure(FACT(tables, "z"), 3).text,
        tables->result->objective == BC_OBJECTIVE_EDITS ? ", where below 0 is better" : "",
        bc__figure(FACT(tables, "null_mean"), 4).text, bc__figure(FACT(tables, "null_sd"), 3).text,
        rest.text);
}

static void put_longest(struct page page, const struct sheet *sheet)
{
    size_t line[MOST_LONGEST];
    const double *share = bc__numbers(sheet, "share");
    const size_t count = bc__least_lines(share, -1, sheet->table.length, line, MOST_LONGEST);
    struct phrase phrase = {""};
    for (size_t i = 0; i < count; i++) {
        bc__append(&phrase, "%sstep %" PRId64 " (%s%% of the range)", i ? ", then " : "",
                   cluster_number(page.document, (uint32_t)line[i]),
                   bc__figure(100 * share[line[i]], 2).text);
    }
    if (count > 1) {
        bc__put_paragraph(page, "Holding longest: %s.", phrase.text);
    }
}

static void put_scan(struct page page, const struct bc_tables *tables)
{
    static const struct grid_column of_ranges[] = {{"step", "step", 0},
                                                   {"from", "from", 5},
                                                   {"to", "to", 5},
                                                   {"biclusters", "biclusters", 0},
                                                   {"score_from", "score", 5},
                                                   {"score_to", "to", 5},
                                                   {"proved", "proved", 0},
                                                   {0}};
    static const struct grid_column of_counts[] = {{"step", "step", 0},
                                                   {"biclusters", "biclusters", 0},
                                                   {"score_from", "score", 6},
                                                   {"proved", "proved", 0},
                                                   {0}};
    const struct sheet *sheet = &tables->sheet[1];
    const size_t steps = sheet->table.length;
    const bool by_count = strcmp(TEXT_FACT(tables, "over"), "clusters") == 0;
    struct phrase verdict = {""};
    bc__append_count(&verdict, steps, "partition");
    if (FACT(tables, "proved") == 0) {
        bc__append(
            &verdict,
            ", the best known. The search %s, so a step that is not proved may hide better ones.",
            bc__why_open(tables));
    } else if (FACT(tables, "tolerance") > 0) {
        bc__append(&verdict, ", proved optimal to within %s of each end of a step.",
                   bc__figure(2 * FACT(tables, "tolerance"), 1).text);
    } else {
        bc__append(&verdict, ", proved optimal%s.", by_count ? "" : " from end to end");
    }
    bc__put_paragraph(page, "Under %s%s, with %s from %s to %s: %s", TEXT_FACT(tables, "objective"),
                      FACT(tables, "constrained") != 0 ? " and the constraints or pins" : "",
                      TEXT_FACT(tables, "over"), bc__figure(FACT(tables, "from"), 12).text,
                      bc__figure(FACT(tables, "to"), 12).text, verdict.text);
    size_t line[MOST_STEPS];
    size_t count =
        by_count ? 0 : bc__least_lines(bc__numbers(sheet, "share"), -1, steps, line, MOST_STEPS);
    for (size_t i = 1; i < count; i++) {
        for (size_t j = i; j > 0 && line[j] < line[j - 1]; j--) {
            const size_t earlier = line[j];
            line[j] = line[j - 1];
            line[j - 1] = earlier;
        }
    }
    count = by_count ? steps : count;
    put_char(&page.document->sink, '\n');
    bc__put_grid(page, sheet, by_count ? of_counts : of_ranges, by_count ? NULL : line, count);
    if (count < steps) {
        PUT(&page.document->sink, "  and @ shorter steps\n", (int64_t)(steps - count));
    }
    put_longest(page, sheet);
}

static void put_prediction(struct page page, const struct bc_tables *tables)
{
    static const struct grid_column columns[] = {
        {"name", "name", 0},     {"side", "side", 0},           {"cluster", "goes to", 0},
        {"margin", "margin", 3}, {"runner_up", "runner-up", 0}, {0}};
    const struct sheet *sheet = &tables->sheet[1];
    const size_t added = (size_t)(COUNT(tables, "new_rows") + COUNT(tables, "new_cols"));
    struct phrase phrase = {""};
    bc__append_count(&phrase, COUNT(tables, "new_rows"), "new row");
    bc__append(&phrase, " and ");
    bc__append_count(&phrase, COUNT(tables, "new_cols"), "new column");
    bc__put_paragraph(
        page, "%s, placed under %s by the %" PRIu64 " rows and columns that the solution knows.%s",
        phrase.text, TEXT_FACT(tables, "objective"), COUNT(tables, "matched"),
        added > 0 ? "" : " To place rows again, set the option place to rows.");
    size_t line[MOST_GRID_LINES];
    const size_t count = added < MOST_GRID_LINES ? added : MOST_GRID_LINES;
    if (count > 0) {
        bc__least_lines(bc__numbers(sheet, "new"), -1, sheet->table.length, line, count);
        put_char(&page.document->sink, '\n');
        bc__put_grid(page, sheet, columns, line, count);
        put_rest(page, count, added);
    }
}

static void put_comparison(struct page page, const struct bc_tables *tables)
{
    static const struct grid_column of_sides[] = {{"side", "side", 0},
                                                  {"shared", "shared", 0},
                                                  {"ari", "adjusted Rand index", 3},
                                                  {"nmi", "normalised mutual information", 3},
                                                  {0}};
    static const struct grid_column of_matches[] = {
        {"first", "first", 0},   {"first_size", "size", 0},
        {"second", "second", 0}, {"second_size", "size", 0},
        {"shared", "shared", 0}, {"jaccard", "Jaccard", 2},
        {"mutual", "mutual", 0}, {0}};
    const struct sheet *matches = &tables->sheet[1];
    bc__put_paragraph(page,
                      "The two share %" PRIu64 " rows and columns; %" PRIu64
                      " are only in the first, and %" PRIu64 " only in the second.",
                      COUNT(tables, "shared"), COUNT(tables, "only_first"),
                      COUNT(tables, "only_second"));
    put_char(&page.document->sink, '\n');
    bc__put_grid(page, &tables->sheet[2], of_sides, NULL, tables->sheet[2].table.length);
    size_t line[MOST_GRID_LINES];
    const size_t count = bc__least_lines(bc__numbers(matches, "first_size"), -1,
                                         matches->table.length, line, MOST_GRID_LINES);
    if (count > 0) {
        bc__put_paragraph(page,
                          "Each cluster of the first, and the one that shares the most with it:");
        bc__put_grid(page, matches, of_matches, line, count);
        put_rest(page, count, matches->table.length);
    }
}

void bc__write_findings(struct document *document)
{
    const struct page page = {document, false};
    const struct bc_tables *tables = document->tables;
    if (tables->result) {
        bc__write_summary(document);
    }
    switch (tables->finding) {
    case FINDING_EXPLAIN:
        put_clusters(page, &tables->sheet[2]);
        bc__put_firmness(document, false);
        put_roles(page, &tables->sheet[1]);
        break;
    case FINDING_TEST:
        put_test(page, tables);
        break;
    case FINDING_SCAN:
        put_scan(page, tables);
        break;
    case FINDING_PREDICT:
        put_prediction(page, tables);
        break;
    case FINDING_COMPARE:
        put_comparison(page, tables);
        break;
    default:
        bc__put_paragraph(page, "%zu rows and columns in %" PRIu64 " clusters.",
                          tables->sheet[1].table.length, COUNT(tables, "clusters"));
    }
}
