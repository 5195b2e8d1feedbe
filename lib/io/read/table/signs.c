#include "io/read/table/columns.h"

static void look_at_rest(const struct columns *columns, struct signs *signs)
{
    size_t letters = 0;
    signs->binary_rest = signs->binary_top = true;
    for (size_t c = 1; c < columns->count; c++) {
        const struct column *column = &columns->at[c];
        const bool values = bc__holds_values(columns, c);
        signs->value_columns += values;
        signs->sparse_columns += values && column->body.zeros;
        letters += values ? column->body.kinds[VALUE_LETTER] : 0;
        signs->binary_rest &= !column->body.magnitudes;
        signs->binary_top &= !is_magnitude(column->top);
    }
    for (size_t c = 1; c < columns->count; c++) {
        const struct column *column = &columns->at[c];
        const enum value_kind kind = column->top.kind;
        const bool text =
            kind == VALUE_TEXT ||
            (kind == VALUE_LETTER && letters + column->body.kinds[VALUE_LETTER] == 0) ||
            (kind == VALUE_WORD && columns->any_number && column->body.kinds[VALUE_WORD] == 0);
        signs->text_top |= text;
        signs->blank_heading |= kind == VALUE_BLANK;
        signs->heads_values |= text && bc__holds_values(columns, c);
    }
}

/* A value's heading counts in the first column after two others that can hold one. pandas heads an
 * unnamed one with 0. */
static bool has_edge_headings(const struct columns *columns)
{
    const struct column *at = columns->at;
    size_t c = 2;
    while (c < columns->count &&
           (!bc__holds_values(columns, c) || heading_means(&at[c], MEANS_TIME) ||
            heading_means(&at[c], MEANS_PLACE))) {
        c++;
    }
    return heading_means(at, MEANS_ROW_END) ||
           (c < columns->count && heading_means(&at[c], MEANS_VALUE)) ||
           (columns->count == 3 && is_name(at[0].top.kind) && is_name(at[1].top.kind) &&
            bc__span_is(at[2].heading, "0"));
}

struct signs bc__read_signs(struct table *table, const struct columns *columns)
{
    const struct column *first = columns->at;
    struct signs signs = {.width = columns->count,
                          .first = bc__survey_names(table, first),
                          .edge_headings = has_edge_headings(columns)};
    look_at_rest(columns, &signs);
    const size_t names = tally_names(&first->body);
    const bool distinct = signs.first.distinct;
    const bool letters_are_values =
        !columns->any_number && first->body.kinds[VALUE_TEXT] == 0 && !distinct;
    signs.text_first =
        names > 0 && !letters_are_values && (names >= first->body.kinds[VALUE_NUMBER] || distinct);
    signs.text_first |= is_name(first->top.kind) && !signs.text_top && distinct;
    signs.ids_first = !signs.text_first && distinct && signs.width > 2 && table->count > 1 &&
                      !signs.edge_headings && heading_means(first, MEANS_ID) &&
                      !heading_means(first + 1, MEANS_ID);
    signs.text_first |= signs.ids_first;
    signs.binary_first = !first->body.magnitudes && !is_magnitude(first->top);
    /* In a bare matrix of marks, a blank first field is only an absent cell. */
    const bool numbered = distinct && first->body.kinds[VALUE_WORD] == 0 && !signs.blank_heading;
    signs.corner = first->top.kind == VALUE_BLANK && signs.width > 1 &&
                   table->reader->options->header != ANSWER_NO &&
                   (signs.text_first || signs.text_top || numbered);
    return signs;
}
