/* A table as a list of edges. */
#include "io/read/table/plain.h"

enum part { ROW, COL, VALUE, PARTS };

struct sum {
    double sum, scale;
};

struct edge_list {
    struct plain *plain;
    struct table *table;
    size_t place[PARTS];             /* the value's is the table's width if there is none */
    char key[OPTION_TEXT_BYTES + 4]; /* of the value in a dictionary */
    struct sum all, group; /* of the values so far, and of those since the last line of totals */
    size_t summed;
    bool told_total;
    bool blank_na[2];           /* a bare NA in that end's column is no name */
    size_t blanks, first_blank; /* the lines with a blank end, and the first */
    bool blanks_left_out;
};

/* Blank if the dictionary lacks the key. NumPy 2 prints a number as np.float64(2.0). */
static struct span value_in(struct span dictionary, const char *key)
{
    const struct span entry = bc__span_from(dictionary, key);
    if (entry.length == 0) {
        return entry;
    }
    const char *first = entry.text + strlen(key);
    struct span value = span_trim((struct span){first, strcspn(first, ",}\n")});
    if (bc__span_starts(value, "np.") && bc__span_ends(value, ")")) {
        value = bc__span_from(value, "(");
        value = value.length ? (struct span){value.text + 1, value.length - 2} : entry;
    }
    return value;
}

/* Whether a line such as "Total,,9" holds the sum of those above it, or of those since the last. */
static bool is_total_line(struct edge_list *list, const struct field fields[PARTS])
{
    const struct gathered *cells = list->plain->cells;
    const struct span row = fields[ROW].span;
    const struct span col = fields[COL].span;
    struct value total = value_of(fields[VALUE].span);
    if (total.kind != VALUE_NUMBER || !may_skip(cells->reader->options->skip_rows) ||
        !(bc__means(row, MEANS_TOTAL) || bc__means(col, MEANS_TOTAL) ||
          row.length + col.length == 0)) {
        return false;
    }
    bc__flush_pairs(list->plain);
    for (; list->summed < cells->count; list->summed++) {
        const double cell = cells->value ? cells->value[list->summed] : MARK;
        const double value = cell == MARK ? 1 : isnan(cell) ? 0 : cell;
        list->all = (struct sum){list->all.sum + value, list->all.scale + fabs(value)};
        list->group = (struct sum){list->group.sum + value, list->group.scale + fabs(value)};
    }
    total.number *= total.may_group && total.point == cells->thousands ? 1000 : 1;
    if (!bc__is_sum(total.number, list->all.sum, list->all.scale) &&
        !bc__is_sum(total.number, list->group.sum, list->group.scale)) {
        return false;
    }
    list->group = (struct sum){0};
    return true;
}

/* Whether the record holds nothing but the name of one end, which then is a vertex without edges.
 */
static bool is_lone_name(const struct edge_list *list, const struct record *record,
                         const struct field fields[PARTS])
{
    const struct table *table = list->table;
    const struct value value = value_of(fields[VALUE].span);
    const struct field *all = bc__table_split(table, record);
    for (size_t c = list->plain->indexed; c < table->width; c++) {
        if (table->column_roles[c] == ROLE_ANNOTATION && all[c].span.length > 0) {
            return false;
        }
    }
    return value.kind != VALUE_TEXT && value.number == 0;
}

static bool is_bare_na(struct span name)
{
    return (*name.text == 'N' || *name.text == '#' || *name.text == '<') &&
           name.text[name.length] != '"' && !span_equals(name, span_of("Na")) &&
           bc__span_is(name, "NA|N/A|#N/A|<NA>|NaN");
}

static void read_line(struct edge_list *list, const struct record *record, size_t columns)
{
    struct plain *plain = list->plain;
    const struct table *table = list->table;
    const struct field *all = bc__table_split_first(table, record, columns);
    const bool valued = list->place[VALUE] < table->width;
    struct field fields[PARTS] = {all[list->place[ROW]], all[list->place[COL]],
                                  valued ? all[list->place[VALUE]]
                                         : (struct field){span_of(""), false}};
    bool missing = false;
    for (size_t end = ROW; end <= COL; end++) {
        missing |= list->blank_na[end] && is_bare_na(fields[end].span);
    }
    const bool blank = missing || fields[ROW].span.length == 0 || fields[COL].span.length == 0;
    const bool last = record + 1 == table->records + table->count;
    if ((blank || (last && bc__means(fields[ROW].span, MEANS_TOTAL))) &&
        is_total_line(list, fields)) {
        NOTICE_IF(table->reader, once(&list->told_total), record->line,
                  "left out, as it holds the total of the lines above it");
        *line_role(table, record) = ROLE_TOTAL;
        return;
    }
    const bool left_out = blank && (missing || !is_lone_name(list, record, fields));
    list->blanks_left_out |= left_out;
    list->first_blank = blank && list->blanks++ == 0 ? record->line : list->first_blank;
    *line_role(table, record) = left_out ? ROLE_SKIPPED : ROLE_EDGES;
    struct span value =
        plain->dictionaries ? value_in(fields[VALUE].span, list->key) : fields[VALUE].span;
    if (!valued || (value.length == 0 && (plain->dictionaries || table->optional_values))) {
        value.text = NULL;
    }
    if (!left_out) {
        bc__add_pair(plain, (struct pair){record->line, fields[ROW], fields[COL], value, 0});
    }
}

/* R quotes names but not NA. In a log NA is no name either, unless the names are codes as short. */
static void judge_na(struct edge_list *list)
{
    const struct plain *plain = list->plain;
    const struct table *table = list->table;
    const bool is_log =
        plain->columns.count > 2U + plain->indexed + (list->place[VALUE] < table->width);
    for (size_t c = 0; c < plain->columns.count; c++) {
        const struct column *column = &plain->columns.at[c];
        const struct span heading = column->heading;
        const bool quoted =
            has_header(plain) && !table->sheet && heading.text[heading.length] == '"' &&
            heading.length > 0 &&
            (!holds_text(column) || column->sample.text[column->sample.length] == '"');
        if (column->place == list->place[ROW] || column->place == list->place[COL]) {
            list->blank_na[column->place == list->place[COL]] =
                quoted || (is_log && column->sample.length > 3);
        }
    }
}

/* Tells of each guess that has cost an edge. */
static void tell_losses(const struct edge_list *list)
{
    const struct plain *plain = list->plain;
    const struct table *table = list->table;
    const struct field *top = bc__table_split(table, table->records);
    /* A heading may turn out to be a name too, as in a first edge with a slip in it. */
    NOTICE_IF(
        table->reader,
        plain->header_by_kind &&
            (bc__names_find(&plain->cells->row_names, top[list->place[ROW]].span) != NO_NAME ||
             bc__names_find(&plain->cells->col_names, top[list->place[COL]].span) != NO_NAME),
        table->records->line, "\"%.*s\" was read as a header; if it is an edge, give --header no",
        QUOTE(bc__record_line(table, table->records)));
    NOTICE_IF(table->reader, list->blanks > 0, list->first_blank,
              "%zu line%s with a blank or missing end, from this one on, %s no edge%s",
              list->blanks, plural(list->blanks), list->blanks == 1 ? "gives" : "give",
              list->blanks_left_out ? "; if the blanks repeat the names above them, fill them in"
                                    : "");
    if (plain->removed > 0 && plain->value_guessed) {
        const struct span heading = has_header(plain) ? top[list->place[VALUE]].span : span_of("");
        NOTICE(table->reader, plain->first_removed,
               "column %zu%s%.*s%s was taken for the value, by which %zu listed pair%s no edge; if "
               "every line is one, give --value-column none",
               list->place[VALUE] + 1, heading.length ? " (\"" : "", QUOTE(heading),
               heading.length ? "\")" : "", plain->removed, plain->removed == 1 ? " is" : "s are");
    }
}

void bc__read_edges(struct plain *plain)
{
    struct table *table = &plain->table;
    struct gathered *cells = plain->cells;
    struct edge_list list = {.plain = plain,
                             .table = table,
                             .place = {place_of(table, ROLE_ROW_END), place_of(table, ROLE_COL_END),
                                       place_of(table, ROLE_VALUE)}};
    const char *key = table->reader->options->value_column;
    const bool keyed = !is_digit(key[0]) && !bc__span_is(span_of(key), "auto|none");
    (void)snprintf(list.key, sizeof list.key, "'%s':", keyed ? key : "weight");
    const bool header = has_header(plain);
    cells->thousands = bc__thousands_mark(table, &plain->columns, ROLE_VALUE);
    cells->advice = table->delimiter == SPACES ? SPACES_ADVICE
                                               : "; --value-column chooses another column, or none";
    REQUIRE(table->reader,
            !plain->dictionaries || !keyed || table->partial ||
                bc__span_from(span_between(table->records->text, table->end), list.key).length > 0,
            NO_LINE, "--value-column \"%s\" is no attribute of the edges", key);
    bc__gather_expect(cells, NO_LINE, table->count - header, UINT64_MAX);
    DESCRIBE(cells, "edges",
             list.place[VALUE] == table->width ? "edge list%s"
                                               : "edge list%s %s values in column %zu",
             header ? " with a header" : "", header ? "and" : "with", list.place[VALUE] + 1);
    judge_na(&list);
    size_t columns = 0;
    for (size_t part = 0; part < PARTS; part++) {
        columns = list.place[part] < table->width && list.place[part] >= columns
                      ? list.place[part] + 1
                      : columns;
    }
    for (size_t r = header; r < table->count && !failed(table->reader); r++) {
        read_line(&list, &table->records[r], columns);
    }
    bc__flush_pairs(plain);
    tell_losses(&list);
    if (bc__sort_ends(cells, plain->dictionaries)) {
        table->column_roles[list.place[ROW]] = table->column_roles[list.place[COL]] = ROLE_END;
    }
    bc__drop_totals(plain, false);
    bc__review_names(cells, true);
}
