/* The one reader of pairs of names, and the layouts that need little more: lists and Bi-Force's. */
#include "io/read/table/plain.h"

/* The index of the row, or column, with the field's name, which is added if it is new. */
static uint32_t vertex_named(struct plain *plain, size_t line, struct field field, bool is_row)
{
    struct gathered *cells = plain->cells;
    struct name_list *names = is_row ? &cells->row_names : &cells->col_names;
    const uint32_t known = names->count;
    struct span name;
    if (!bc__field_name(cells->reader, &plain->table.scratch, field, &name)) {
        return 0;
    }
    const uint32_t vertex = bc__names_intern(cells->reader, names, name);
    if (vertex == known) {
        bc__gather_size(cells, line, cells->rows + is_row, cells->cols + !is_row);
    }
    return vertex;
}

static void gather_pair(struct plain *plain, const struct pair *pair)
{
    struct gathered *cells = plain->cells;
    const uint32_t row = pair->row.span.length ? vertex_named(plain, pair->line, pair->row, true)
                                               : pair->known_row - 1;
    const uint32_t col =
        pair->col.span.length ? vertex_named(plain, pair->line, pair->col, false) : NO_NAME;
    if (row == NO_NAME || col == NO_NAME) {
        return;
    }
    if (!pair->value.text) {
        bc__gather(cells, pair->line, row, col, MARK);
        return;
    }
    const struct options *options = cells->reader->options;
    const struct value value = bc__gather_parse(cells, pair->line, row, col, pair->value);
    if (!value_is_absent(value)) {
        bc__gather(cells, pair->line, row, col, value.number);
    }
    if ((value_is_absent(value) ||
         value.number <= (options->repeats == REPEATS_SUM ? 0 : options->threshold)) &&
        plain->removed++ == 0) {
        plain->first_removed = pair->line;
    }
}

void bc__flush_pairs(struct plain *plain)
{
    struct span names[2][NAME_BATCH];
    const size_t count = plain->waiting_count;
    for (size_t i = 0; i < NAME_BATCH; i++) {
        names[0][i] = plain->waiting[i].row.span;
        names[1][i] = plain->waiting[i].col.span;
    }
    bc__names_prefetch(&plain->cells->row_names, names[0], plain->waiting->known_row ? 0 : count);
    bc__names_prefetch(&plain->cells->col_names, names[1], count);
    for (size_t i = 0; i < count && !failed(plain->table.reader); i++) {
        gather_pair(plain, &plain->waiting[i]);
    }
    plain->waiting_count = 0;
}

void bc__add_pair(struct plain *plain, struct pair pair)
{
    plain->waiting[plain->waiting_count++] = pair;
    if (plain->waiting_count == NAME_BATCH) {
        bc__flush_pairs(plain);
    }
}

/* Each line is a row, and its fields name the row's columns. */
void bc__read_lists(struct plain *plain)
{
    const struct table *table = &plain->table;
    struct gathered *cells = plain->cells;
    const size_t name = place_of(table, ROLE_NAMES);
    const bool named = name < table->width;
    for (size_t r = has_header(plain); r < table->count && !failed(table->reader); r++) {
        const struct record *record = &table->records[r];
        const size_t count = named && name >= record->used ? name + 1 : record->used;
        const struct field *fields = bc__table_split_first(table, record, count);
        struct pair pair = {.line = record->line, .known_row = cells->rows + 1};
        if (named) {
            REQUIRE(table->reader, fields[name].span.length > 0, record->line,
                    "the row's name is blank; if the lines have none, give --row-names no");
            pair.known_row = vertex_named(plain, record->line, fields[name], true) + 1;
        } else {
            bc__gather_size(cells, record->line, pair.known_row, cells->cols);
        }
        for (size_t c = 0; c < count; c++) {
            pair.col = fields[c];
            if (table->column_roles[c] == ROLE_MEMBERS) {
                bc__add_pair(plain, pair);
            }
        }
        *line_role(table, record) = ROLE_LISTS;
    }
    bc__flush_pairs(plain);
    DESCRIBE(cells, "lists", "lists %s row names", named ? "with" : "without");
    if (named) {
        bc__sort_ends(cells, table->dialect.undirected);
    }
    bc__review_names(cells, true);
}

/* A header, then lines of name, side, name, side and weight. */
void bc__read_biforce(struct plain *plain)
{
    enum { FIRST_NAME, FIRST_SIDE, SECOND_NAME, SECOND_SIDE, WEIGHT, FIELDS };
    static const uint8_t roles[FIELDS] = {ROLE_END, ROLE_SIDE, ROLE_END, ROLE_SIDE, ROLE_VALUE};
    const struct table *table = &plain->table;
    struct reader *reader = table->reader;
    const struct column *columns = plain->columns.at;
    REQUIRE(reader, plain->columns.count == FIELDS, table->records->line,
            "Bi-Force's input has the 5 columns name, side, name, side and weight, not %zu",
            plain->columns.count);
    for (size_t r = 0; r < table->count && !failed(reader); r++) {
        const size_t line = table->records[r].line;
        const struct field *all = bc__table_split(table, &table->records[r]);
        const bool header =
            r == 0 && (reader->options->header ? reader->options->header == ANSWER_YES
                                               : columns[FIRST_SIDE].top.kind != VALUE_NUMBER);
        struct field fields[FIELDS];
        table->line_roles[line - 1] = header ? ROLE_HEADER : ROLE_EDGES;
        for (size_t i = 0; i < FIELDS; i++) {
            table->column_roles[columns[i].place] = roles[i];
            fields[i] = all[columns[i].place];
            REQUIRE(reader, header || fields[i].span.length > 0, line, "field %zu is blank", i + 1);
            REQUIRE(reader, header || roles[i] != ROLE_SIDE || bc__span_is(fields[i].span, "0|1"),
                    line, "a side must be 0 or 1, not \"%.*s\"", QUOTE(fields[i].span));
        }
        if (!header) {
            const bool swap = !bc__span_is(fields[FIRST_SIDE].span, "0");
            REQUIRE(reader, !span_equals(fields[FIRST_SIDE].span, fields[SECOND_SIDE].span), line,
                    "both ends are on one side, so the graph is not bipartite");
            bc__add_pair(plain, (struct pair){line, fields[swap ? SECOND_NAME : FIRST_NAME],
                                              fields[swap ? FIRST_NAME : SECOND_NAME],
                                              fields[WEIGHT].span, 0});
        }
    }
    bc__flush_pairs(plain);
    DESCRIBE(plain->cells, "biforce", "Bi-Force input");
}
