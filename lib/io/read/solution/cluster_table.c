/* A table of name, side and cluster, in any order of lines and columns. It has no comments, so a
 * name can start with anything. Without a graph, any table of names and classes will do. */
#include "io/read/solution/solution.h"
#include "io/read/text/fields.h"

#define CLASS_WORDS "cluster|class|label|group|module|cell|community|category|type"

enum { NAME, SIDE, CLUSTER, COLUMNS, NO_COLUMN = -1 };

struct cluster_table {
    struct solution *solution;
    char delimiter;
    int64_t column[COLUMNS];
    char *scratch;
};

/* Says how many of the columns the record heads. */
static int find_headings(struct cluster_table *table, struct splitter splitter)
{
    const bool saved = table->solution->graph;
    const char *const headings[COLUMNS] = {"name", "side", saved ? "cluster" : CLASS_WORDS};
    int found = 0;
    table->column[NAME] = table->column[SIDE] = table->column[CLUSTER] = NO_COLUMN;
    for (int64_t column = 0; !splitter.finished; column++) {
        const struct span heading = take_field(&splitter);
        for (int i = 0; i < COLUMNS; i++) {
            if ((saved || table->column[i] == NO_COLUMN) && bc__span_is(heading, headings[i])) {
                found += table->column[i] == NO_COLUMN;
                table->column[i] = column;
            }
        }
    }
    return found;
}

static void pass_header(struct cluster_table *table)
{
    for (struct span line; bc__input_line(&table->solution->input, &line);) {
        for (const char *delimiter = ",\t;"; *delimiter; delimiter++) {
            table->delimiter = *delimiter;
            if (find_headings(table, split_at(line.text, line.text + line.length + 1,
                                              *delimiter)) == COLUMNS) {
                return;
            }
        }
    }
    REFUSE(table->solution->reader, NO_LINE,
           "this is no saved solution: neither JSON nor a table with the header name,side,cluster");
}

/* By the first line: a tab if it has one, and else the commoner of comma and semicolon. */
static char choose_delimiter(const char *line)
{
    size_t count[UINT8_MAX + 1] = {0};
    for (; *line != '\n'; line++) {
        count[(uint8_t)*line]++;
    }
    return (char)(count['\t'] ? '\t' : count[';'] > count[','] ? ';' : count[','] ? ',' : SPACES);
}

/* Without headings, the first column holds the names and the second the classes. Says whether the
 * first record is a header. */
static bool guess_columns(struct cluster_table *table, struct span text)
{
    int64_t *column = table->column;
    table->delimiter = choose_delimiter(text.text);
    struct splitter splitter = split_at(text.text, text.text + text.length, table->delimiter);
    const bool headed =
        find_headings(table, splitter) > 0 || bc__span_is(take_field(&splitter), "id|");
    column[NAME] = column[NAME] != NO_COLUMN ? column[NAME] : column[CLUSTER] == 0;
    while (column[CLUSTER] == NO_COLUMN || column[CLUSTER] == column[NAME] ||
           column[CLUSTER] == column[SIDE]) {
        column[CLUSTER]++;
    }
    return headed;
}

/* Without a graph the side can be blank, and a name without a class is left out. */
static void take_record(struct cluster_table *table, size_t line,
                        const struct field fields[COLUMNS])
{
    struct solution *solution = table->solution;
    struct reader *reader = solution->reader;
    const struct span word = fields[SIDE].span;
    struct span label = fields[CLUSTER].span;
    if (!solution->graph && (bc__span_is(label, "na|nan|") ||
                             !bc__field_name(reader, &table->scratch, fields[CLUSTER], &label))) {
        return;
    }
    const uint8_t side =
        word.length == 0 && !solution->graph ? EITHER_SIDE : !bc__span_is(word, "row");
    REQUIRE(reader, side == EITHER_SIDE || bc__span_is(word, "row|col|column"), line,
            "the side must be row or col, not \"%.*s\"", QUOTE(word));
    REQUIRE(reader, label.length > 0, line, "the cluster is blank");
    const uint32_t group = bc__group_of(solution, label);
    struct span name;
    bc__field_name(reader, &table->scratch, fields[NAME], &name);
    /* Trimming can hide what an apostrophe guarded, or make one look like a guard. */
    const struct span raw = fields[NAME].span;
    if (!solution->graph) {
        bc__enlist(solution, name, side, group);
    } else if (!bc__place_named(solution, &solution->sides[side], name, group) &&
               !(bc__span_starts(raw, "'") &&
                 bc__place_named(solution, &solution->sides[side],
                                 raw.length == 1 ? span_of("") : raw, group))) {
        bc__refuse_name(solution, &solution->sides[side], line, name);
    }
}

void bc__read_cluster_table(struct solution *solution)
{
    struct reader *reader = solution->reader;
    struct cluster_table table = {.solution = solution};
    struct span rest = input_window(&solution->input);
    if (solution->graph) {
        pass_header(&table);
    } else if (names_delimiter(rest.text, rest.text + rest.length)) {
        bc__input_line(&solution->input, &rest);
    }
    rest = input_window(&solution->input);
    bool is_header = !solution->graph && rest.length > 0 && guess_columns(&table, rest);
    for (size_t line = solution->input.line + 1; rest.length > 0 && !failed(reader); line++) {
        struct splitter splitter = split_at(rest.text, rest.text + rest.length, table.delimiter);
        struct field field = {span_of(""), false};
        struct field fields[COLUMNS] = {field, field, field};
        bool filled = false;
        for (int64_t column = 0; bc__next_field(&splitter, &field); column++) {
            filled |= field.span.length > 0;
            for (size_t i = 0; i < COLUMNS; i++) {
                fields[i] = table.column[i] == column ? field : fields[i];
            }
        }
        REQUIRE(reader, !splitter.open_quote, line, "a quote is opened and never closed");
        if (filled && !is_header) {
            take_record(&table, line, fields);
        }
        is_header = false;
        line += splitter.line_feeds;
        rest = span_between(splitter.at, splitter.end);
    }
    REQUIRE(reader, solution->graph || solution->roster.count > 0, NO_LINE,
            "this is no partition: neither a saved solution, nor a table of names and classes");
}
