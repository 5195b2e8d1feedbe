#include "io/write/raster.h"

#include <math.h>
#include <stdlib.h>

/* A mark takes at most 8 bytes of SVG, so a full grid stays under 2 MB with all else. */
enum { MOST_MARKS = 450 };

/* The cells under one mark, in units of weight. */
struct tally {
    double of[EDIT_INKS];
    double listed_sum;
    int64_t listed, unlisted_inside;
};

/* It goes through the matrix one line of marks at a time, so that no cell is ever stored. */
struct scan {
    const struct bc_result *result;
    struct raster *raster;
    uint32_t *col_mark, *scratch;
    struct tally *line;
    struct bicluster block; /* of the last row, or an empty one after the last block */
};

static bool has_signed_values(const struct bc_graph *graph)
{
    const struct weights *weights = &graph->weights;
    const size_t listed = weights->start ? weights->start[graph->adjacency.rows] : 0;
    for (size_t i = 0; i < listed; i++) {
        if (weights->weight[i] < 0) {
            return true;
        }
    }
    /* The one negative value, as in a table of votes, is that of the cells that are not listed. */
    return weights->start && weights->insert_cost > 0 && graph->measure.threshold == 0 &&
           graph->measure.weighing == WEIGHED_BY_DISTANCE &&
           listed < (uint64_t)graph->adjacency.rows * graph->adjacency.cols;
}

static bool edge_weights_differ(const struct bc_graph *graph)
{
    const struct weights *weights = &graph->weights;
    const size_t listed = weights->start ? weights->start[graph->adjacency.rows] : 0;
    int64_t first = 0;
    for (size_t i = 0; i < listed; i++) {
        first = first > 0 ? first : weights->weight[i];
        if (weights->weight[i] > 0 && weights->weight[i] != first) {
            return true;
        }
    }
    return false;
}

static enum style style_for(const struct bc_result *result)
{
    if (result->objective != BC_OBJECTIVE_MODULARITY && has_signed_values(result->graph)) {
        return STYLE_SIGNED;
    }
    return result->objective == BC_OBJECTIVE_EDITS ? STYLE_EDITS : STYLE_AMOUNTS;
}

static struct axis make_axis(struct arena *arena, const uint32_t *order, uint32_t count)
{
    const uint32_t per_mark = count > MOST_MARKS ? (count - 1) / MOST_MARKS + 1 : 1;
    const struct axis axis = {count, per_mark, (count + per_mark - 1) / per_mark,
                              NEW(arena, uint32_t, count)};
    if (axis.order) {
        memcpy(axis.order, order, count * sizeof *order);
    }
    return axis;
}

struct member {
    int64_t strength;
    uint32_t index;
};

static int by_falling_strength(const void *first, const void *second)
{
    const struct member *a = first;
    const struct member *b = second;
    return a->strength != b->strength ? (a->strength < b->strength) - (a->strength > b->strength)
                                      : (a->index > b->index) - (a->index < b->index);
}

static void sort_span(uint32_t *order, uint32_t count, const int64_t *strength, struct member *room)
{
    for (uint32_t i = 0; i < count; i++) {
        room[i] = (struct member){strength[order[i]], order[i]};
    }
    qsort(room, count, sizeof *room, by_falling_strength);
    for (uint32_t i = 0; i < count; i++) {
        order[i] = room[i].index;
    }
}

/* A member's strength is the sum of its cells. Where they have signs, it is that of the cells
 * inside its cluster. */
static void sum_strengths(const struct scan *scan, int64_t *strength)
{
    const struct bc_graph *graph = scan->result->graph;
    const uint32_t *label = scan->result->cluster;
    const uint32_t rows = graph->adjacency.rows;
    for (uint32_t row = 0; row < rows; row++) {
        for (struct row_cells cells = bc__graph_row(graph, row, scan->scratch); cells.count > 0;) {
            const uint32_t col = rows + *cells.col;
            int64_t weight = row_cells_next(&cells);
            if (scan->raster->style == STYLE_SIGNED) {
                /* Counted from an unlisted cell, of which that leaves each member as many. */
                weight = label[row] == label[col] ? weight + graph->weights.insert_cost : 0;
            } else if (weight < 0) {
                continue;
            }
            strength[row] += weight;
            strength[col] += weight;
        }
    }
}

static bool sort_by_strength(const struct scan *scan, struct arena *arena)
{
    const struct axis *down = &scan->raster->down;
    const struct axis *across = &scan->raster->across;
    int64_t *strength = NEW_ZEROED(arena, int64_t, (size_t)down->count + across->count);
    struct member *room =
        NEW(arena, struct member, down->count > across->count ? down->count : across->count);
    if (!strength || !room) {
        return false;
    }
    sum_strengths(scan, strength);
    for (struct bicluster block = {0}; bc__next_block(scan->result, &block);) {
        sort_span(down->order + block.top, block.rows, strength, room);
        sort_span(across->order + block.left, block.cols, strength + down->count, room);
    }
    bc__release(arena, strength);
    bc__release(arena, room);
    return true;
}

/* How many of the places from `from` up to `to` lie under the mark. */
static uint32_t overlap(const struct axis *axis, uint32_t mark, uint32_t from, uint32_t to)
{
    const uint32_t first = mark * axis->per_mark;
    const uint32_t end = first + axis->per_mark;
    return (end < to ? end : to) - (first > from ? first : from);
}

static void tally_row(struct scan *scan, uint32_t place)
{
    const struct bc_result *result = scan->result;
    const struct raster *raster = scan->raster;
    const uint32_t row = raster->down.order[place];
    const uint32_t *col_cluster = result->cluster + raster->down.count;
    for (struct row_cells cells = bc__graph_row(result->graph, row, scan->scratch); cells.count;) {
        const bool inside = col_cluster[*cells.col] == result->cluster[row];
        struct tally *tally = &scan->line[scan->col_mark[*cells.col]];
        const double weight = (double)row_cells_next(&cells);
        const bool counts_once = raster->style == STYLE_AMOUNTS && !raster->graded;
        if (weight > 0) {
            tally->of[inside ? INK_KEPT : INK_DELETED] += counts_once ? 1 : weight;
        } else if (inside) {
            tally->of[INK_INSERTED] -= weight;
        }
        tally->listed_sum += weight;
        tally->listed++;
        tally->unlisted_inside -= inside;
    }
    struct bicluster *block = &scan->block;
    if (place == block->top + block->rows) {
        bc__next_block(result, block);
    }
    const uint32_t end = block->left + block->cols;
    const uint32_t per_mark = raster->across.per_mark;
    for (uint32_t x = block->left / per_mark; block->cols > 0 && x * per_mark < end; x++) {
        scan->line[x].unlisted_inside += overlap(&raster->across, x, block->left, end);
    }
}

/* Lines are taken in order, from 0. */
static void tally_line(struct scan *scan, uint32_t y)
{
    const struct axis *down = &scan->raster->down;
    const uint32_t width = scan->raster->across.marks;
    if (y == 0) {
        scan->block = (struct bicluster){0};
    }
    memset(scan->line, 0, width * sizeof *scan->line);
    for (uint32_t i = 0; i < overlap(down, y, 0, down->count); i++) {
        tally_row(scan, y * down->per_mark + i);
    }
    for (struct tally *tally = scan->line; tally < scan->line + width; tally++) {
        tally->of[INK_INSERTED] +=
            (double)tally->unlisted_inside * (double)scan->result->graph->weights.insert_cost;
    }
}

static double total_of(const struct tally *tally)
{
    return tally->of[INK_KEPT] + tally->of[INK_INSERTED] + tally->of[INK_DELETED];
}

static double value_at(const struct scan *scan, uint32_t y, uint32_t x)
{
    const struct raster *raster = scan->raster;
    const struct tally *tally = &scan->line[x];
    const double cells = (double)overlap(&raster->down, y, 0, raster->down.count) *
                         overlap(&raster->across, x, 0, raster->across.count);
    const double insert_cost = (double)scan->result->graph->weights.insert_cost;
    switch (raster->style) {
    case STYLE_EDITS:
        return total_of(tally);
    case STYLE_AMOUNTS:
        return (tally->of[INK_KEPT] + tally->of[INK_DELETED]) / cells;
    default:
        return (tally->listed_sum - (cells - (double)tally->listed) * insert_cost) / cells;
    }
}

/* What turns a mark's value into the legend's: the caller's weights, or a percentage. */
static double unit_of(const struct scan *scan)
{
    const struct raster *raster = scan->raster;
    if (raster->style == STYLE_AMOUNTS && !raster->graded) {
        return raster_is_exact(raster) ? 1 : 100;
    }
    return scan->result->graph->unit;
}

static void choose_shading(struct scan *scan)
{
    struct raster *raster = scan->raster;
    struct histogram histogram = {.unit = unit_of(scan)};
    for (uint32_t y = 0; y < raster->down.marks; y++) {
        tally_line(scan, y);
        for (uint32_t x = 0; x < raster->across.marks; x++) {
            const double value = value_at(scan, y, x);
            if (value != 0) {
                bc__histogram_add(&histogram, fabs(value));
                raster->has_hue[value < 0] = true;
            }
        }
    }
    const bool amounts = raster->style == STYLE_AMOUNTS;
    raster->shading = bc__choose_shading(&histogram, amounts ? MOST_CLASSES : SHADES,
                                         raster->style == STYLE_SIGNED || !raster_is_exact(raster));
}

/* The majority would hide every insertion, as a block is mostly kept. So inks take turns: each is
 * owed its share of every mark, and the one that is owed most, and present, gets it. */
static enum edit_ink choose_edit_ink(const struct tally *tally, double owed[EDIT_INKS])
{
    enum edit_ink chosen = INK_KEPT;
    for (enum edit_ink ink = 0; ink < EDIT_INKS; ink++) {
        owed[ink] += tally->of[ink] / total_of(tally);
        if (tally->of[ink] > 0 && (tally->of[chosen] <= 0 || owed[ink] > owed[chosen])) {
            chosen = ink;
        }
    }
    owed[chosen] -= 1;
    return chosen;
}

/* Sums of many cells span orders of magnitude, which a root brings together. Biclusters keep to the
 * dark shades there, as they may be no more than a line among the deletions. */
static unsigned choose_edit_shade(const struct raster *raster, double value, enum edit_ink ink)
{
    if (raster_is_exact(raster)) {
        return SHADES - raster->shading.classes + bc__class_of(&raster->shading, value);
    }
    const double shade = ceil(SHADES * cbrt(value / raster->shading.most));
    return (unsigned)fmin(fmax(shade, ink == INK_DELETED ? 1 : SHADES - 1), SHADES) - 1;
}

static struct mark choose_mark(const struct scan *scan, uint32_t y, uint32_t x,
                               double owed[EDIT_INKS])
{
    const struct raster *raster = scan->raster;
    const struct tally *tally = &scan->line[x];
    const double value = value_at(scan, y, x) * unit_of(scan);
    struct mark mark = {0};
    if (value != 0 && raster->style == STYLE_EDITS) {
        const enum edit_ink ink = choose_edit_ink(tally, owed);
        mark.ink = ink_of(ink, choose_edit_shade(raster, value, ink));
    } else if (value != 0) {
        mark.ink = ink_of(value < 0, bc__class_of(&raster->shading, fabs(value)));
    }
    if (raster->has_signs && tally->of[INK_INSERTED] + tally->of[INK_DELETED] > 0) {
        mark.sign = tally->of[INK_INSERTED] > 0 ? '+' : '-';
    }
    return mark;
}

static void choose_marks(struct scan *scan, double (*owed)[EDIT_INKS])
{
    const struct raster *raster = scan->raster;
    /* In a tall matrix each column shows its own shares, and in a wide one each row. */
    const bool tall = raster->down.per_mark > raster->across.per_mark;
    struct mark *mark = raster->mark;
    for (uint32_t y = 0; y < raster->down.marks; y++) {
        tally_line(scan, y);
        for (uint32_t x = 0; x < raster->across.marks; x++) {
            *mark++ = choose_mark(scan, y, x, owed[tall ? x : 0]);
        }
    }
}

bool bc__rasterize(struct document *document, struct raster *out)
{
    struct arena *arena = &document->scratch;
    const struct bc_result *result = document->result;
    const struct adjacency *graph = &document->graph->adjacency;
    *out = (struct raster){.style = style_for(result),
                           .graded = edge_weights_differ(document->graph),
                           .has_signs = result->objective == BC_OBJECTIVE_EDITS &&
                                        graph->rows <= MOST_NAMES && graph->cols <= MOST_NAMES,
                           .down = make_axis(arena, result->order, graph->rows),
                           .across = make_axis(arena, result->order + graph->rows, graph->cols)};
    struct scan scan = {
        .result = result, .raster = out, .scratch = NEW(arena, uint32_t, graph->cols)};
    if (arena->failed || (out->style != STYLE_EDITS && !sort_by_strength(&scan, arena))) {
        return false;
    }
    out->mark = NEW(arena, struct mark, (size_t)out->down.marks * out->across.marks);
    scan.col_mark = NEW(arena, uint32_t, graph->cols);
    scan.line = NEW(arena, struct tally, out->across.marks);
    double(*owed)[EDIT_INKS] = bc__allocate_zeroed(arena, out->across.marks, sizeof *owed);
    if (arena->failed) {
        return false;
    }
    for (uint32_t place = 0; place < graph->cols; place++) {
        scan.col_mark[out->across.order[place]] = place / out->across.per_mark;
    }
    choose_shading(&scan);
    choose_marks(&scan, owed);
    bc__make_legend(result, out);
    return true;
}
