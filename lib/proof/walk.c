#include "proof/walk.h"

#include "base/arithmetic.h"

#include <string.h>

enum {
    OUTSIDE = MAX_WALK_BLOCKS,
    PLACES,
    /* A shared search has a task for each placing of its first five rows. "Outside" is a block that
     * is open from the start, so it stands for one of them. */
    SPLIT_ROWS = 5
};

struct search {
    const struct walk *walk;
    size_t from, split; /* the tasks part at this row; 0 if there is one task */
    struct placing start;
    struct finding {
        struct placing best;
        struct transcript tree;
    } * of_task;
};

struct path {
    const struct walk *walk;
    int64_t *offer;        /* by block and column */
    int64_t *top, *second; /* by column, with 0 for staying alone */
    struct placing now;
    uint8_t open[MAX_WALK_ROWS + 1]; /* blocks in use before each row */
    int64_t value[][PLACES];         /* with a row in each place, and none after it */
};

static size_t places_after(const struct walk *walk, size_t open)
{
    return open < walk->blocks ? open + 1 : open;
}

/* The open blocks come first, then a new one, then the outside. PLACES after the last. */
static uint8_t next_place(const struct walk *walk, size_t open, size_t place)
{
    const bool outside = place < OUTSIDE && walk->blocks < walk->rows;
    return (uint8_t)(place + 1 < places_after(walk, open) ? place + 1 : outside ? OUTSIDE : PLACES);
}

static void add_row(struct path *path, size_t row, int64_t sign)
{
    const size_t block = path->now.block[row];
    if (block == OUTSIDE) {
        path->open[row + 1] = path->open[row];
        return;
    }
    const size_t cols = path->walk->cols;
    const int64_t *restrict weight = path->walk->weight + row * cols;
    int64_t *restrict offer = path->offer + block * cols;
    for (size_t j = 0; j < cols; j++) {
        offer[j] += sign > 0 ? weight[j] : -weight[j];
    }
    path->open[row + 1] = (uint8_t)max64(path->open[row], (int64_t)block + 1);
}

static void weigh_places(struct path *path, size_t row, struct meter *meter)
{
    const size_t cols = path->walk->cols;
    const size_t open = path->open[row];
    const int64_t *restrict weight = path->walk->weight + row * cols;
    int64_t *restrict top = memset(path->top, 0, cols * sizeof *top);
    int64_t *restrict second = memset(path->second, 0, cols * sizeof *second);
    for (const int64_t *offer = path->offer; offer < path->offer + open * cols; offer += cols) {
        for (size_t j = 0; j < cols; j++) {
            second[j] = max64(second[j], min64(top[j], offer[j]));
            top[j] = max64(top[j], offer[j]);
        }
    }
    for (size_t block = 0; block < places_after(path->walk, open); block++) {
        const int64_t *offer = path->offer + block * cols;
        int64_t value = 0;
        for (size_t j = 0; j < cols; j++) {
            value += max64(offer[j] + weight[j], offer[j] == top[j] ? second[j] : top[j]);
        }
        path->value[row][block] = value;
    }
    path->value[row][OUTSIDE] = path->now.value;
    meter_charge(meter, 20 + (int64_t)((2 * open + 3) * cols));
}

/* Depth first. Down to the split, a task writes only the steps that lead to or from its own part,
 * so that the tasks' trees join into one. */
static void explore(struct path *path, struct search *search, size_t task, struct meter *meter)
{
    const struct walk *walk = search->walk;
    struct placing *best = &search->of_task[task].best;
    struct transcript *tree =
        dual_bound_draft(walk->bound, &search->of_task[task].tree, meter->run);
    uint8_t *block = path->now.block;
    size_t row = search->from;
    size_t parts = 0;
    weigh_places(path, row, meter);
    while (!meter_stopped(meter)) {
        const bool above = row < search->split;
        if (block[row] == PLACES) {
            transcribe(!above || parts == task + 1 ? tree : NULL, 0);
            if (row == search->from || (above && parts > task + 1)) {
                return;
            }
            add_row(path, --row, -1);
        } else {
            path->now.value = path->value[row][block[row]];
            const bool own = !above || parts == task;
            const bool parts_here = row + 1 == search->split;
            const bool goes_on = (above && !parts_here) ||
                                 (own && path->now.value + walk->optimum[row + 1] > best->value);
            parts += parts_here;
            if (goes_on && row + 1 == walk->rows) {
                *best = path->now;
            } else if (goes_on) {
                transcribe(own ? tree : NULL, block[row] + 1);
                add_row(path, row, 1);
                block[++row] = 0;
                weigh_places(path, row, meter);
                continue;
            }
        }
        block[row] = next_place(walk, path->open[row], block[row]);
    }
}

static struct path *new_path(const struct walk *walk, struct arena *arena, struct meter *meter)
{
    struct path *path = bc__allocate(arena, 1, sizeof *path + walk->rows * sizeof *path->value);
    int64_t *room = NEW_ZEROED(arena, int64_t, (walk->blocks + 2) * walk->cols);
    if (!meter_allocated(meter, arena)) {
        return NULL;
    }
    path->walk = walk;
    path->top = room;
    path->second = room + walk->cols;
    path->offer = room + 2 * walk->cols;
    path->now = (struct placing){0};
    memset(path->open, 0, sizeof path->open);
    return path;
}

static void search_task(void *shared, size_t task, uint32_t worker, struct meter *meter)
{
    (void)worker;
    struct search *search = shared;
    struct arena scratch = meter_arena(meter);
    struct path *path = new_path(search->walk, &scratch, meter);
    search->of_task[task].best = search->start;
    if (path) {
        explore(path, search, task, meter);
    }
    bc__arena_close(&scratch);
}

/* The best placing so far, with the new row where it does best. */
static struct placing extend(const struct walk *walk, struct meter *meter)
{
    const size_t row = walk->from - 1;
    struct placing best = walk->best;
    struct arena scratch = meter_arena(meter);
    struct path *path = new_path(walk, &scratch, meter);
    if (path) {
        path->now = best;
        for (size_t other = row + 1; other < walk->rows; other++) {
            add_row(path, other, 1);
        }
        path->open[row] = (uint8_t)walk->blocks;
        weigh_places(path, row, meter);
        best.block[row] = OUTSIDE;
        for (size_t block = 0; block < walk->blocks; block++) {
            best.block[row] =
                path->value[row][block] > best.value ? (uint8_t)block : best.block[row];
            best.value = max64(best.value, path->value[row][block]);
        }
    }
    bc__arena_close(&scratch);
    return best;
}

static size_t count_placings(const struct walk *walk, size_t rows)
{
    size_t ways[SPLIT_ROWS + 2] = {1}; /* by the number of open blocks */
    size_t total = 1;
    for (; rows > 0; rows--) {
        total = 0;
        for (size_t open = SPLIT_ROWS + 1; open-- > 0;) {
            ways[open] = ways[open] * (open + (walk->blocks < walk->rows)) +
                         (open > 0 && open <= walk->blocks ? ways[open - 1] : 0);
            total += ways[open];
        }
    }
    return total;
}

void bc__walk_add_row(struct walk *walk, int64_t enough, bool shared, struct meter *meter)
{
    const int64_t before = meter->work;
    const size_t from = walk->from - 1;
    const size_t first_rows = SPLIT_ROWS - (walk->blocks < walk->rows);
    const bool splits = shared && from + first_rows < walk->rows;
    const size_t tasks = splits ? count_placings(walk, first_rows) : 1;
    struct search search = {walk, from, splits ? from + first_rows : 0,
                            .start = extend(walk, meter)};
    search.of_task = NEW_ZEROED(&walk->arena, struct finding, tasks);
    if (!meter_allocated(meter, &walk->arena)) {
        return;
    }
    walk->best = search.start;
    search.start.value = from > 0 ? search.start.value : max64(search.start.value, enough);
    bc__meter_share(meter, tasks, walk->last_work, search_task, &search);
    for (size_t task = 0; task < tasks; task++) {
        if (search.of_task[task].best.value > max64(search.start.value, walk->best.value)) {
            walk->best = search.of_task[task].best;
        }
    }
    walk->from = from;
    walk->optimum[from] = max64(search.start.value, walk->best.value);
    walk->last_work = meter->work - before;
    struct transcript *certificate = walk->bound->certified ? &walk->certificate : NULL;
    transcribe(certificate, walk->optimum[from]);
    for (size_t task = 0; task < tasks; task++) {
        bc__transcript_append(certificate, &search.of_task[task].tree);
        bc__transcript_free(&search.of_task[task].tree);
    }
    bc__release(&walk->arena, search.of_task);
    if (from == 0 && !meter_stopped(meter)) {
        bc__transcript_append(dual_bound_lower(walk->bound, walk->optimum[0], meter->run),
                              &walk->certificate);
    }
}

size_t bc__walk_blocks(const struct model *model)
{
    const int64_t rows = model_count(model, model_short_side(model));
    const int64_t blocks =
        min64(rows, model->constraints ? model->constraints->clusters.most : rows);
    const bool fits = rows <= MAX_WALK_ROWS && blocks <= MAX_WALK_BLOCKS &&
                      model->vertices - rows <= INT32_MAX / MAX_WALK_ROWS;
    return fits ? (size_t)blocks : 0;
}

bool bc__walk_begin(struct walk *walk, const struct model *model, const uint32_t *order,
                    struct dual_bound *bound, struct meter *meter)
{
    const uint32_t side = model_short_side(model);
    walk->arena = meter_arena(meter);
    walk->from = walk->rows = model_count(model, side);
    walk->cols = model_count(model, !side);
    walk->first_col = model_first(model, !side);
    walk->blocks = bc__walk_blocks(model);
    walk->bound = bound;
    walk->weight = NEW(&walk->arena, int64_t, walk->rows * walk->cols);
    meter_allocated(meter, &walk->arena);
    struct transcript *certificate = dual_bound_draft(bound, &walk->certificate, meter->run);
    transcribe(certificate, CERTIFICATE_WALK);
    transcribe(certificate, side);
    for (size_t row = 0; row < walk->rows && !meter_charge(meter, 3 * (int64_t)walk->cols); row++) {
        const uint32_t v = walk->row_vertex[row] = order[row];
        int64_t *weight = walk->weight + row * walk->cols;
        for (size_t j = 0; j < walk->cols; j++) {
            weight[j] = -model_background(model, v, model->mass[walk->first_col + j]);
        }
        for (size_t arc = model->start[v]; arc < model->start[v + 1]; arc++) {
            weight[model->to[arc] - walk->first_col] += model->gain[arc];
        }
        transcribe(certificate, v);
    }
    return !meter_stopped(meter);
}

void bc__walk_free(struct walk *walk)
{
    bc__transcript_free(&walk->certificate);
    bc__arena_close(&walk->arena);
}

void bc__walk_label(const struct walk *walk, uint32_t *label)
{
    const uint8_t *block = walk->best.block;
    uint32_t name[PLACES] = {0};
    for (size_t row = 0; row < walk->rows; row++) {
        name[block[row]] = walk->row_vertex[row];
    }
    for (size_t row = 0; row < walk->rows; row++) {
        label[walk->row_vertex[row]] =
            block[row] < OUTSIDE ? name[block[row]] : walk->row_vertex[row];
    }
    for (uint32_t j = 0; j < walk->cols; j++) {
        int64_t offer[PLACES] = {0};
        size_t liked = 0;
        for (size_t row = 0; row < walk->rows; row++) {
            offer[block[row]] += walk->weight[row * walk->cols + j];
        }
        for (size_t other = 1; other < walk->blocks; other++) {
            liked = offer[other] > offer[liked] ? other : liked;
        }
        label[walk->first_col + j] = offer[liked] > 0 ? name[liked] : walk->first_col + j;
    }
}
