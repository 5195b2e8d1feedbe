/* Finds the column of an edge list's values. In a log of observations most numbers are none. */
#include "io/read/table/plain.h"

bool bc__can_be_value(const struct column *column)
{
    const size_t *kinds = column->body.kinds;
    const size_t names = tally_names(&column->body);
    /* Gephi, for one, numbers its edges from 0, ahead of their weights. */
    if (heading_means(column, MEANS_PLACE) || heading_means(column, MEANS_TIME)) {
        return false;
    }
    if (kinds[VALUE_NUMBER] + kinds[VALUE_WORD] + names + kinds[VALUE_MISSING] == 0) {
        return column->top.kind == VALUE_NUMBER;
    }
    return names == 0 || names < kinds[VALUE_NUMBER];
}

enum listing {
    ONCE,     /* each pair is listed once, as in a table of pairs */
    REPEATED, /* as in a log */
    FULL      /* every row with every column, equally often, so only a value can tell the edges */
};

static enum listing listing_of(struct table *table, const struct column *row,
                               const struct column *col)
{
    struct name_list seen[3] = {{0}};
    const size_t count = (row->place > col->place ? row->place : col->place) + 1;
    size_t r = 1;
    /* A repeat settles it, once the names are too many for every pair to be listed. */
    for (; r < table->count &&
           (seen[2].count + 1 == r || (uint64_t)seen[0].count * seen[1].count < table->count);
         r++) {
        const struct field *fields = bc__table_split_first(table, &table->records[r], count);
        const uint32_t pair[2] = {
            bc__names_intern(table->reader, &seen[0], fields[row->place].span),
            bc__names_intern(table->reader, &seen[1], fields[col->place].span)};
        bc__names_intern(table->reader, &seen[2], (struct span){(const char *)pair, sizeof pair});
    }
    const size_t pairs = seen[2].count;
    const bool full = r == table->count && seen[0].count > 1 && seen[1].count > 1 &&
                      pairs == (uint64_t)seen[0].count * seen[1].count &&
                      (table->count - 1) % pairs == 0;
    for (size_t i = 0; i < 3; i++) {
        bc__names_release(table->reader, &seen[i]);
    }
    return full ? FULL : pairs + 1 < r ? REPEATED : ONCE;
}

/* Whether the table's shape shows that a column without a telling heading holds the values. */
static bool is_evident(struct plain *plain, const struct column *column, const struct column *row,
                       const struct column *col)
{
    struct reader *reader = plain->table.reader;
    const struct tally *body = &column->body;
    const bool alone = plain->columns.count == 3U + plain->indexed;
    const bool next = column == (row > col ? row : col) + 1;
    const bool flag = !body->magnitudes && !is_magnitude(column->top);
    const bool wanted = magnitudes_count(reader->options);
    const bool summed = reader->options->repeats == REPEATS_SUM;
    /* Between spaces, text among the numbers is part of a name, which must be refused. */
    if ((!is_name(column->top.kind) && (next || !flag)) || (alone && !flag) ||
        (plain->table.delimiter == SPACES && next && tally_names(body) > 0)) {
        return true;
    }
    if (!body->zeros && !body->negatives && body->kinds[VALUE_MISSING] == 0 && (flag || !wanted)) {
        return next; /* the graph is the same either way */
    }
    const enum listing listing = listing_of(&plain->table, row, col);
    if (listing == FULL ||
        (listing == ONCE && (flag ? alone : wanted || (next && body->kinds[VALUE_BLANK] == 0)))) {
        return true;
    }
    REQUIRE(
        reader, flag || !wanted || (summed && !next), NO_LINE,
        "pairs repeat, as in a log, and no heading names their value; give --value-column %" PRIu32
        " if \"%.*s\" is it, or --value-column none --repeats sum to count the lines",
        column->place + 1, QUOTE(column->heading));
    NOTICE(reader, NO_LINE,
           "every line was read as an edge, whatever \"%.*s\" holds; if that is its "
           "value, give --value-column %" PRIu32,
           QUOTE(column->heading), column->place + 1);
    return false;
}

const struct column *bc__choose_value(struct plain *plain, const struct column *row,
                                      const struct column *col)
{
    enum { NONE, AFTER_ENDS, AMOUNT, VALUE, WEIGHT };
    const struct column *best = NULL;
    int best_rank = NONE;
    for (size_t c = plain->indexed; c < plain->columns.count; c++) {
        const struct column *column = &plain->columns.at[c];
        const bool after = column > row && column > col;
        const int rank = column == row || column == col || !bc__can_be_value(column) ? NONE
                         : heading_means(column, MEANS_WEIGHT)                       ? WEIGHT
                         : heading_means(column, MEANS_VALUE)           ? (after ? VALUE : AMOUNT)
                         : heading_means(column, MEANS_AMOUNT) && after ? VALUE
                                                                        : after;
        best = rank > best_rank ? column : best;
        best_rank = rank > best_rank ? rank : best_rank;
    }
    return best_rank == AFTER_ENDS && !is_evident(plain, best, row, col) ? NULL : best;
}
