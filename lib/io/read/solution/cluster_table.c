/* A saved table of name, side and cluster, in any order of lines and columns. It has no comments,
 * so a name can start with anything. */
#include "io/read/solution/solution.h"
#include "io/read/text/fields.h"

enum { NAME, SIDE, CLUSTER, COLUMNS };

struct cluster_table {
    struct solution *solution;
    char delimiter;
    size_t column[COLUMNS];
    struct name_list labels;
    struct scratch scratch;
};

static bool is_header(struct cluster_table *table, struct span line)
{
    static const char headings[COLUMNS][8] = {"name", "side", "cluster"};
    struct splitter splitter = split_at(line.text, line.text + line.length + 1, table->delimiter);
    struct field field;
    unsigned found = 0;
    for (size_t column = 0; bc__next_field(&splitter, &field); column++) {
        for (unsigned i = 0; i < COLUMNS; i++) {
            if (bc__span_is(field.span, headings[i])) {
                table->column[i] = column;
                found |= 1U << i;
            }
        }
    }
    return found == (1U << COLUMNS) - 1;
}

static void find_header(struct cluster_table *table)
{
    struct span line;
    while (bc__input_line(table->solution->input, &line)) {
        for (const char *delimiter = ",\t;"; *delimiter; delimiter++) {
            table->delimiter = *delimiter;
            if (is_header(table, line)) {
                return;
            }
        }
    }
    REFUSE(table->solution->reader, NO_LINE,
           "this is no saved solution: neither JSON nor a table with the header name,side,cluster");
}

static uint32_t find_vertex(struct cluster_table *table, struct side *side, size_t line,
                            struct field field)
{
    struct solution *solution = table->solution;
    struct span name;
    bc__field_name(solution->reader, &table->scratch, field, &name);
    uint32_t vertex = bc__take_vertex(solution, side, name);
    /* Trimming can hide what an apostrophe guarded, or make one look like a guard. */
    if (vertex == NO_NAME && bc__span_starts(field.span, "'")) {
        vertex = bc__take_vertex(solution, side, field.span.length == 1 ? span_of("") : field.span);
    }
    if (vertex == NO_NAME) {
        bc__refuse_name(solution, side, line, name);
    }
    return vertex;
}

static void place(struct cluster_table *table, size_t line, const struct field fields[COLUMNS])
{
    struct solution *solution = table->solution;
    const struct span label = fields[CLUSTER].span;
    REQUIRE(solution->reader, bc__span_is(fields[SIDE].span, "row|col|column"), line,
            "the side must be row or col, not \"%.*s\"", QUOTE(fields[SIDE].span));
    REQUIRE(solution->reader, label.length > 0, line, "the cluster is blank");
    struct side *side = &solution->sides[!bc__span_is(fields[SIDE].span, "row")];
    const uint32_t vertex = find_vertex(table, side, line, fields[NAME]);
    if (vertex != NO_NAME) {
        side->alone[vertex] = means_no_cluster(label);
        solution->has_other_negatives |= !side->alone[vertex] && bc__span_starts(label, "-");
        side->cluster[vertex] = bc__names_intern(solution->reader, &table->labels, label);
    }
}

/* False if the record is empty. */
static bool split_record(const struct cluster_table *table, struct splitter *splitter,
                         struct field fields[COLUMNS])
{
    bool filled = false;
    struct field field = {span_of(""), false};
    fields[NAME] = fields[SIDE] = fields[CLUSTER] = field;
    for (size_t column = 0; bc__next_field(splitter, &field); column++) {
        filled |= field.span.length > 0;
        for (size_t i = 0; i < COLUMNS; i++) {
            fields[i] = table->column[i] == column ? field : fields[i];
        }
    }
    return filled;
}

void bc__read_cluster_table(struct solution *solution)
{
    struct reader *reader = solution->reader;
    struct cluster_table table = {.solution = solution};
    find_header(&table);
    struct span rest = input_window(solution->input);
    for (size_t line = solution->input->line + 1; rest.length > 0 && !failed(reader); line++) {
        struct splitter splitter = split_at(rest.text, rest.text + rest.length, table.delimiter);
        struct field fields[COLUMNS];
        const bool filled = split_record(&table, &splitter, fields);
        REQUIRE(reader, !splitter.open_quote, line, "a quote is opened and never closed");
        if (filled) {
            place(&table, line, fields);
        }
        line += splitter.line_feeds;
        rest = span_between(splitter.at, splitter.end);
    }
}
