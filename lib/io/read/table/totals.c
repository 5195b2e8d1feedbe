/* Rows and columns that only sum up the others. */
#include "io/read/table/plain.h"

/* Printed fractions rarely add up exactly. */
#define ROUNDING 0.005
#define EXACTNESS 1e-9

enum {
    EDGE = 4,      /* totals are sought among so many of the first, and of the last */
    GLANCE = 16,   /* crossings, which rule out most candidates */
    FAR = 10,      /* a merely common species is not so many times the next in every sample */
    CONVINCING = 3 /* so many sums of two or more cells do not agree by chance */
};

/* The rows, or the columns. */
struct axis {
    bool is_row;
    const char *noun, *flag;
    uint32_t *count, *index;
    struct name_list *names;
};

/* What lies across a candidate, at one of its cells. */
struct crossing {
    double claim, sum, scale, largest;
    uint32_t present;
    bool unknown; /* the claim is missing */
};

struct verdict {
    bool sums, counts;     /* all claims are those of the other cells */
    size_t exact, counted; /* claims that are exactly the sum, or the count, of two or more */
    bool bounds;           /* none is below one of its cells */
    bool dwarfs; /* and they are of another kind: all equal, far larger, or beside 0 and 1 */
};

bool bc__is_sum(double total, double sum, double scale)
{
    const bool whole = total == floor(total) && sum == floor(sum);
    return fabs(total - sum) <= (whole ? EXACTNESS : ROUNDING) * scale;
}

static struct axis axis_of(struct gathered *cells, bool is_row)
{
    return is_row ? (struct axis){true,         "row",      "--skip-rows",
                                  &cells->rows, cells->row, &cells->row_names}
                  : (struct axis){false,        "column",   "--skip-columns",
                                  &cells->cols, cells->col, &cells->col_names};
}

static struct span name_of(const struct axis *axis, uint32_t index)
{
    return index < axis->names->count ? name_at(axis->names, index) : span_of("");
}

static bool at_edge(const struct axis *axis, uint32_t index)
{
    return index < EDGE || index + EDGE >= *axis->count;
}

static bool sums_up(const struct axis *axis, uint32_t index)
{
    return at_edge(axis, index) && (bc__means(name_of(axis, index), MEANS_TOTAL) ||
                                    bc__means(name_of(axis, index), MEANS_SUMMARY));
}

static void add_up(const struct gathered *cells, const struct axis *axis, const struct axis *other,
                   uint32_t candidate, uint32_t reach, struct crossing *crossings)
{
    bool aside[2 * EDGE];
    const uint32_t count = *axis->count;
    for (uint32_t i = 0; i < EDGE; i++) {
        aside[i] = i < count && sums_up(axis, i);
        aside[EDGE + i] = i < count && sums_up(axis, count - 1 - i);
    }
    for (size_t i = 0; i < cells->count; i++) {
        if (other->index[i] >= reach) {
            continue;
        }
        const uint32_t index = axis->index[i];
        const double value = !cells->value || cells->value[i] == MARK ? 1 : cells->value[i];
        struct crossing *crossing = &crossings[other->index[i]];
        if (index == candidate) {
            crossing->claim = value;
            crossing->unknown = isnan(value);
        } else if (!isnan(value) && !(at_edge(axis, index) &&
                                      aside[index < EDGE ? index : EDGE + count - 1 - index])) {
            crossing->sum += value;
            crossing->scale += fabs(value);
            crossing->largest = value > crossing->largest ? value : crossing->largest;
            crossing->present += value != 0;
        }
    }
}

/* By the first `reach` crossings; and if those leave a chance, by all. */
static struct verdict judge(struct gathered *cells, const struct axis *axis, uint32_t candidate,
                            uint32_t reach)
{
    const struct axis other = axis_of(cells, !axis->is_row);
    struct crossing *crossings;
    struct verdict verdict = {.sums = true, .counts = true, .bounds = true};
    if (!GET_ZEROS(cells->reader, crossings, *other.count)) {
        return (struct verdict){0};
    }
    add_up(cells, axis, &other, candidate, reach, crossings);
    double least = INFINITY;
    double most = 0;
    bool claimed = false;
    bool sparse = false;
    bool far = true;
    bool binary = true;
    for (uint32_t i = 0; i < *other.count && i < reach; i++) {
        const struct crossing *at = &crossings[i];
        verdict.bounds &= !at->unknown;
        /* Where two totals cross, anything may stand. */
        if (at->unknown || sums_up(&other, i)) {
            continue;
        }
        claimed |= at->claim != 0;
        sparse |= at->present + 1 < *axis->count;
        far &= at->claim >= FAR * at->largest;
        binary &= at->sum == at->present;
        least = fmin(least, at->claim);
        most = fmax(most, at->claim);
        verdict.sums &= bc__is_sum(at->claim, at->sum, at->scale);
        verdict.counts &= at->claim == at->present;
        verdict.exact += at->present > 1 && fabs(at->claim - at->sum) <= EXACTNESS * at->scale;
        verdict.counted += at->present > 1;
        verdict.bounds &= at->claim >= at->largest && at->claim > 0;
    }
    bc__release(&cells->reader->arena, crossings);
    if (reach < *other.count && (verdict.sums || verdict.counts || verdict.bounds)) {
        return judge(cells, axis, candidate, *other.count);
    }
    verdict.sums &= claimed;
    verdict.counts &= claimed;
    verdict.bounds &= most > 1 && *axis->count > 2;
    verdict.dwarfs = verdict.bounds && least > 1 && sparse && *other.count >= CONVINCING &&
                     (least == most || far || binary);
    return verdict;
}

/* In a matrix, that is the n-th line or column that still holds cells. */
static void mark_total(const struct plain *plain, bool matrix, const struct axis *axis,
                       uint32_t index, enum role kind)
{
    const struct table *table = &plain->table;
    if (matrix) {
        uint8_t *role = axis->is_row ? table->line_roles : table->column_roles;
        for (; *role != ROLE_CELLS || index-- > 0; role++) {
        }
        *role = (uint8_t)kind;
        return;
    }
    const size_t place = place_of(table, axis->is_row ? ROLE_ROW_END : ROLE_COL_END);
    for (size_t r = has_header(plain); r < table->count; r++) {
        if (span_equals(bc__table_field(table, &table->records[r], place).span,
                        name_of(axis, index))) {
            *line_role(table, &table->records[r]) = ROLE_TOTAL;
        }
    }
}

static void drop(struct gathered *cells, const struct axis *axis, uint32_t index)
{
    size_t kept = 0;
    for (size_t i = 0; i < cells->count; i++) {
        if (axis->index[i] != index) {
            cells->row[kept] = cells->row[i];
            cells->col[kept] = cells->col[i];
            axis->index[kept] -= axis->index[kept] > index;
            if (cells->value) {
                cells->value[kept] = cells->value[i];
            }
            kept++;
        }
    }
    cells->count = kept;
    --*axis->count;
    bc__names_remove(cells->reader, axis->names, index);
}

static void doubt(struct gathered *cells, const struct axis *axis, uint32_t index, const char *why)
{
    char number[LABEL_BYTES];
    const struct span label = bc__label_of(axis->names, index, number);
    NOTICE(cells->reader, NO_LINE,
           "the %s \"%.*s\" was read like the others, though it %s; if it only "
           "describes them, leave it out with %s",
           axis->noun, QUOTE(label), why, axis->flag);
}

static void drop_along(struct plain *plain, bool is_row, bool matrix)
{
    struct gathered *cells = plain->cells;
    const struct axis axis = axis_of(cells, is_row);
    const uint32_t count = *axis.count;
    const bool all_summaries = count > 0 && bc__means(name_of(&axis, count / 2), MEANS_SUMMARY) &&
                               sums_up(&axis, count - 1) && sums_up(&axis, 0);
    size_t tries = 0; /* each takes a pass over the cells */
    for (uint32_t i = count; i-- > 0 && *axis.count > 1 && !failed(cells->reader);) {
        const struct span name = name_of(&axis, i);
        const bool outer = matrix && (i == 0 || i + 1 == count);
        const bool summary = matrix && sums_up(&axis, i) && !all_summaries;
        /* In a list, the totals of a margin come where the first row or column ends. */
        const bool named = (at_edge(&axis, i) || (!matrix && cells->value)) && tries < 2 * EDGE &&
                           bc__means(name, MEANS_TOTAL);
        tries += named;
        const struct verdict verdict = (named || outer || summary) && (matrix || cells->value)
                                           ? judge(cells, &axis, i, GLANCE)
                                           : (struct verdict){0};
        const bool convincing = verdict.sums && verdict.exact >= CONVINCING;
        const bool counts = verdict.counts && verdict.counted >= (summary ? 2 : CONVINCING);
        const bool effort = outer && verdict.bounds && bc__means(name, MEANS_EFFORT);
        const bool total = named ? verdict.sums || verdict.counts
                                 : (summary && (convincing || counts)) ||
                                       ((convincing || (name.length == 0 && verdict.sums)) &&
                                        i > 0 && i < axis.names->count);
        if (total || effort) {
            NOTICE(cells->reader, NO_LINE,
                   "left out the %s \"%.*s\", which holds %s; %s none keeps it", axis.noun,
                   QUOTE(name), total ? "the totals of the others" : "the effort of sampling",
                   axis.flag);
            mark_total(plain, matrix, &axis, i, total ? ROLE_TOTAL : ROLE_ANNOTATION);
            drop(cells, &axis, i);
        } else if (named && (matrix || i + 1 == count)) {
            doubt(cells, &axis, i, "is named like totals, which the sums do not confirm");
        } else if (convincing || ((counts || verdict.dwarfs) && axis.names->count)) {
            doubt(cells, &axis, i,
                  convincing ? "is their sum"
                  : counts   ? "counts them"
                             : "is nowhere smaller than any of them");
        } else if (summary) {
            doubt(cells, &axis, i, "is named like a measurement");
        }
    }
}

void bc__drop_totals(struct plain *plain, bool matrix)
{
    const struct options *options = plain->table.reader->options;
    if (may_skip(options->skip_rows)) {
        drop_along(plain, true, matrix);
    }
    if (may_skip(options->skip_columns)) {
        drop_along(plain, false, matrix);
    }
}
