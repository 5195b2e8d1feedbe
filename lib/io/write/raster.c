#include "io/write/raster.h"

#include <math.h>

/* A mark takes at most 8 bytes of SVG, so a full grid stays under 2 MB with all else. */
enum { MOST_MARKS = 450 };

/* The weight of each kind of cell under one mark. */
struct tally {
    float of[INKS];
};

static struct axis make_axis(struct arena *arena, const uint32_t *order, uint32_t count)
{
    const uint32_t per_mark = count > MOST_MARKS ? (count - 1) / MOST_MARKS + 1 : 1;
    struct axis axis = {count, per_mark, (count + per_mark - 1) / per_mark, order,
                        NEW(arena, uint32_t, count)};
    for (uint32_t place = 0; axis.place && place < count; place++) {
        axis.place[order[place]] = place;
    }
    return axis;
}

static void add_cell(const struct bc_graph *graph, const struct raster *raster, struct tally *tally,
                     uint32_t row, uint32_t col, enum ink ink)
{
    const uint32_t y = raster->down.place[row] / raster->down.per_mark;
    const uint32_t x = raster->across.place[col] / raster->across.per_mark;
    const float weight = graph->weights.start ? (float)bc__graph_weight(graph, row, col) : 1;
    tally[y * raster->across.marks + x].of[ink] += fabsf(weight);
}

static void count_cells(struct document *document, const struct raster *raster, struct tally *tally)
{
    const struct adjacency *graph = &document->graph->adjacency;
    const uint32_t *cluster = document->result->cluster;
    for (uint32_t row = 0; row < graph->rows; row++) {
        for (struct neighbours n = neighbours_of(graph, row); neighbours_next(&n);) {
            add_cell(document->graph, raster, tally, row, n.vertex - graph->rows,
                     cluster[row] == cluster[n.vertex] ? INK_KEPT : INK_DELETED);
        }
    }
    const struct edits edits = bc__list_edits(document);
    for (size_t i = 0; i < edits.count; i++) {
        if (edits.inserted[i]) {
            add_cell(document->graph, raster, tally, edits.row[i], edits.col[i], INK_INSERTED);
        }
    }
}

static float total_of(const struct tally *tally)
{
    return tally->of[INK_KEPT] + tally->of[INK_INSERTED] + tally->of[INK_DELETED];
}

/* The majority would hide every insertion, as a block is mostly kept. So inks take turns: each is
 * owed its share of every mark, and the one that is owed most, and present, gets it. */
static uint8_t choose_ink(const struct tally *tally, float owed[INKS])
{
    unsigned chosen = INKS;
    for (unsigned ink = 0; ink < INKS; ink++) {
        owed[ink] += tally->of[ink] / total_of(tally);
        if (tally->of[ink] > 0 && (chosen == INKS || owed[ink] > owed[chosen])) {
            chosen = ink;
        }
    }
    owed[chosen] -= 1;
    return (uint8_t)chosen;
}

/* Sums of many cells span orders of magnitude, which a root brings together. Biclusters keep to the
 * dark shades there, as they may be no more than a line among the deletions. */
static uint8_t choose_shade(float fraction, enum ink ink, bool exact)
{
    const float faintest = exact || ink == INK_DELETED ? 1 : SHADES - 1;
    const float shade = ceilf(SHADES * (exact ? fraction : cbrtf(fraction)));
    return (uint8_t)fminf(fmaxf(shade, faintest), SHADES);
}

bool bc__rasterize(struct document *document, struct raster *out)
{
    struct arena *scratch = &document->scratch;
    const struct adjacency *graph = &document->graph->adjacency;
    out->down = make_axis(scratch, document->result->order, graph->rows);
    out->across = make_axis(scratch, document->result->order + graph->rows, graph->cols);
    const uint32_t marks = out->down.marks * out->across.marks;
    out->mark = NEW_ZEROED(scratch, struct mark, marks);
    struct tally *tally = NEW_ZEROED(scratch, struct tally, marks);
    if (scratch->failed) {
        return false;
    }
    count_cells(document, out, tally);

    float heaviest = 0;
    for (uint32_t i = 0; i < marks; i++) {
        heaviest = fmaxf(heaviest, total_of(&tally[i]));
    }
    float owed[INKS] = {0};
    /* Column by column, so that in a tall matrix each column shows its own shares. */
    for (uint32_t x = 0; x < out->across.marks; x++) {
        for (uint32_t i = x; i < marks; i += out->across.marks) {
            if (total_of(&tally[i]) > 0) {
                out->mark[i].ink = choose_ink(&tally[i], owed);
                out->mark[i].shade = choose_shade(total_of(&tally[i]) / heaviest, out->mark[i].ink,
                                                  raster_is_exact(out));
            }
        }
    }
    return !scratch->failed;
}
