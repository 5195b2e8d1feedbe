/* What is firm in a partition, for the summaries and the report. */
#include "analysis/analysis.h"
#include "analysis/places.h"
#include "io/write/grid.h"

#include <inttypes.h>
#include <math.h>

enum { MOST_WEAK = 10 };

static struct phrase sides_in_words(const uint32_t count[2])
{
    struct phrase phrase = {""};
    if (count[0] > 0) {
        bc__append_count(&phrase, count[0], "row");
    }
    if (count[1] > 0) {
        bc__append(&phrase, "%s", count[0] > 0 ? " and " : "");
        bc__append_count(&phrase, count[1], "column");
    }
    return phrase;
}

/* An answer must get out even at the memory limit, or with weights too large for margins. */
static void fail_unless_excused(struct document *document)
{
    struct objective objective;
    document->scratch.failed |= bc__objective_of(document->result, &objective) &&
                                !bc__heap_limit_reached(document->scratch.heap);
}

/* "" if there are none. */
static struct phrase free_movers(struct document *document)
{
    uint32_t movers[2] = {0, 0};
    if (is_proved_optimal(document->result) &&
        !bc__count_free_movers(document->scratch.heap, document->result, movers)) {
        fail_unless_excused(document);
    }
    return sides_in_words(movers);
}

void bc__put_free_ties(struct document *document)
{
    const struct phrase movers = free_movers(document);
    if (movers.text[0]) {
        put_text(&document->sink, "Not unique: ");
        put_text(&document->sink, movers.text);
        put_text(&document->sink, " can move at no cost; explain says what is firm.\n");
    }
}

static struct phrase tied_in_words(const struct bc_tables *tables)
{
    const double tied = FACT(tables, "tied_count");
    const uint64_t edges = tables->graph->adjacency.edges;
    struct phrase phrase = {""};
    bc__append(&phrase, "%s%" PRIu64 " of the ",
               FACT(tables, "ties_proved") != 0 ? "" : "at least ", (uint64_t)tied);
    bc__append_count(&phrase, edges, bc__vocabulary(tables->result)->edge);
    bc__append(&phrase, " (%s%%) %s", bc__figure(100 * tied / (double)edges, 2).text,
               tied == 1 ? "is" : "are");
    return phrase;
}

void bc__put_tie_methods(struct document *document)
{
    const struct bc_tables *tables = document->tables;
    struct phrase phrase = {""};
    if (tables && FACT(tables, "tied_count") > 0) {
        bc__append(
            &phrase,
            " The optimum is not unique: %s kept by some optimal partitions and cut by others.",
            tied_in_words(tables).text);
    } else if (tables && FACT(tables, "unique") == 1) {
        bc__append(&phrase, " It was proved that all optimal partitions keep the same %ss inside.",
                   bc__vocabulary(tables->result)->edge);
    } else if (tables && is_proved_optimal(document->result)) {
        bc__append(&phrase, " Other partitions may be as good.");
    }
    put_text(&document->sink, phrase.text);
}

static void put_optimality(struct page page, const struct bc_tables *tables)
{
    const double optimum = FACT(tables, "optimum");
    if (is_proved_optimal(tables->result)) {
        return;
    }
    if (FACT(tables, "is_optimal") == 1) {
        bc__put_paragraph(page, "A search proved this partition optimal.");
    } else if (!isnan(optimum)) {
        bc__put_paragraph(page,
                          "This partition is not optimal: the optimum is %s. Ties and cores are "
                          "those of the optimal partitions.",
                          bc__figure(optimum, 6).text);
    } else if (FACT(tables, "is_optimal") == 0) {
        bc__put_paragraph(page, "This partition is not optimal: a search found a better one.");
    }
}

static void put_ties(struct page page, const struct bc_tables *tables)
{
    const bool proved = FACT(tables, "ties_proved") != 0;
    const bool searched = !isnan(bc__numbers(&tables->sheet[1], "tied_edges")[0]);
    put_optimality(page, tables);
    if (FACT(tables, "tied_count") > 0) {
        bc__put_paragraph(page,
                          "The optimum is not unique: %s tied, which means kept by some optimal "
                          "partitions and cut by others. %s%s.",
                          tied_in_words(tables).text,
                          proved ? "All others are proved firm" : "The search for more ",
                          proved ? "" : bc__why_open(tables));
    } else if (proved) {
        bc__put_paragraph(page, "The optimum is unique: it is proved that no %s is tied.",
                          bc__vocabulary(tables->result)->edge);
    } else if (searched) {
        bc__put_paragraph(page, "No tie was found, but the search %s, so there may be some.",
                          bc__why_open(tables));
    } else if (isnan(FACT(tables, "optimum")) &&
               strcmp(TEXT_FACT(tables, "stop"), "finished") != 0) {
        bc__put_paragraph(page, "Nothing is known about ties: the search for the optimum %s.",
                          bc__why_open(tables));
    } else {
        bc__put_paragraph(page, "There was no search for ties%s.",
                          isnan(FACT(tables, "optimum")) ? ", which needs a proved optimum" : "");
    }
}

static void put_cores(struct page page, const struct bc_tables *tables)
{
    const struct sheet *vertices = &tables->sheet[1];
    const uint32_t rows = tables->graph->adjacency.rows;
    const double *core = bc__numbers(vertices, "core");
    uint32_t(*size)[2] =
        bc__allocate_zeroed(&page.document->scratch, vertices->table.length, sizeof *size);
    uint32_t outside[2] = {0, 0};
    uint32_t cores = 0;
    uint32_t largest = 0;
    for (uint32_t v = 0; size && v < vertices->table.length; v++) {
        size[(uint32_t)core[v]][v >= rows]++;
    }
    for (uint32_t i = 0; size && i < vertices->table.length; i++) {
        const bool single = size[i][0] + size[i][1] < 2;
        outside[0] += single ? size[i][0] : 0;
        outside[1] += single ? size[i][1] : 0;
        cores += !single;
        largest = size[i][0] + size[i][1] > size[largest][0] + size[largest][1] ? i : largest;
    }
    if (cores == 0) {
        bc__put_paragraph(page, "No row and column stay together in every optimal partition.");
        return;
    }
    struct phrase count = {""};
    const struct phrase rest = sides_in_words(outside);
    bc__append_count(&count, cores, "core");
    bc__put_paragraph(page, "%s stay%s together in every optimal partition; %s has %s.%s%s%s",
                      count.text, cores == 1 ? "s" : "", cores == 1 ? "it" : "the largest",
                      sides_in_words(size[largest]).text,
                      rest.text[0] ? " Outside the cores: " : "", rest.text,
                      rest.text[0] ? "." : "");
}

static void put_weakest(struct page page, const struct bc_tables *tables)
{
    static const struct grid_column columns[] = {
        {"name", "name", 0},     {"side", "side", 0},           {"cluster", "in", 0},
        {"margin", "margin", 3}, {"runner_up", "runner-up", 0}, {0}};
    const struct sheet *sheet = &tables->sheet[1];
    const double *edges = bc__numbers(sheet, "edges");
    const double *margin = bc__numbers(sheet, "margin");
    double *key = NEW(&page.document->scratch, double, sheet->table.length);
    size_t line[MOST_WEAK];
    for (size_t v = 0; key && v < sheet->table.length; v++) {
        key[v] = edges[v] > 0 ? margin[v] : NAN;
    }
    const size_t count = key ? bc__least_lines(key, 1, sheet->table.length, line, MOST_WEAK) : 0;
    if (count > 0) {
        bc__put_paragraph(page, "The least firm, by the score that is lost if one moves alone:");
        bc__put_grid(page, sheet, columns, line, count);
    }
}

static void put_free_moves(struct page page)
{
    const struct phrase movers = free_movers(page.document);
    if (movers.text[0]) {
        bc__put_paragraph(page, "The optimum is not unique: %s can move at no cost.", movers.text);
    }
    bc__put_paragraph(page,
                      "Only single moves were tried. The report of explain also says which "
                      "%ss are tied, or proves that none is.",
                      bc__vocabulary(page.document->result)->edge);
}

void bc__put_firmness(struct document *document, bool html)
{
    const struct page page = {document, html};
    const struct bc_tables *tables = document->tables;
    if (graph_vertices(document->graph) == 0) {
        return;
    }
    if (tables) {
        put_ties(page, tables);
        if (FACT(tables, "ties_proved") != 0 && FACT(tables, "tied_count") > 0) {
            put_cores(page, tables);
        }
        put_weakest(page, tables);
        return;
    }
    put_free_moves(page);
    struct bc_tables *described = bc__describe(document->scratch.heap, document->result);
    if (described) {
        put_weakest(page, described);
    } else {
        fail_unless_excused(document);
    }
    bc__tables_free(described);
}
