#include "support/mix.h"

#include <string.h>

struct mix mix_none(void)
{
    const struct limits open = {0, MIX_OPEN};
    return (struct mix){.clusters = open, .size = {open, open}};
}

/* Mostly small numbers, and now and then one that is too large. */
static struct limits random_limits(struct random *random, uint32_t size)
{
    const uint32_t least =
        1 + random_below(random, random_below(random, 6) ? size / 2 + 1 : size + 1);
    switch (random_below(random, 7)) {
    case 0:
        return (struct limits){least, least};
    case 1:
        return (struct limits){least, least + 1 + random_below(random, 2)};
    case 2:
        return (struct limits){0, least + random_below(random, 2)};
    case 3:
        return (struct limits){least, MIX_OPEN};
    default:
        return (struct limits){0, MIX_OPEN};
    }
}

/* A hidden partition says which pairs are together, so that the pins agree. */
static void add_pins(struct mix *mix, struct random *random, struct small *small, bool within)
{
    const uint32_t vertices = small->rows + small->cols;
    uint32_t hidden[2 * SMALL_SIDE];
    memset(small->pin, 0, sizeof small->pin);
    for (uint32_t v = 0; v < vertices; v++) {
        hidden[v] = random_below(random, 2 + vertices / 8);
    }
    for (uint32_t left = 1 + random_below(random, 4); vertices > 0 && left > 0; left--) {
        const uint32_t one = random_below(random, vertices);
        const uint32_t other = random_below(random, vertices);
        const uint32_t low = one < other ? one : other;
        const uint32_t high = one < other ? other : one;
        const uint32_t first = low < small->rows ? 0 : small->rows;
        const bool together = hidden[one] == hidden[other];
        if (low < small->rows && high >= small->rows) {
            small->pin[low][high - small->rows] = together ? 1 : -1;
        } else if (within && one != other) {
            mix->pin[mix->pin_count++] =
                (struct side_pin){low >= small->rows, one - first, other - first, together};
        }
    }
}

struct mix mix_random(struct random *random, struct small *small)
{
    struct mix mix = mix_none();
    const uint32_t shorter = small->rows < small->cols ? small->rows : small->cols;
    const uint32_t style = random_below(random, 8);
    if (style == 0) {
        mix.clusters.most = 1 + random_below(random, 3);
    } else if (style > 2) {
        mix.clusters = random_limits(random, shorter);
        mix.size[0] = random_limits(random, small->rows);
        mix.size[1] = random_limits(random, small->cols);
    }
    for (int side = 0; side < 2 && style > 1; side++) {
        mix.assigned[side] = random_below(random, style == 2 ? 4 : 2) > 0;
    }
    if (style == 1 || random_below(random, 3) == 0) {
        add_pins(&mix, random, small, style > 0);
    }
    return mix;
}

static bool is_within(struct limits limits, uint32_t number)
{
    return number >= limits.least && number <= limits.most;
}

static uint32_t count_of(const uint32_t *labels, uint32_t count, uint32_t label)
{
    uint32_t found = 0;
    for (uint32_t i = 0; i < count; i++) {
        found += labels[i] == label;
    }
    return found;
}

bool mix_is_kept(const struct mix *mix, const struct tall *tall, struct labels labels)
{
    const uint32_t *label[2] = {labels.rows, labels.cols};
    const uint32_t size[2] = {tall->rows, tall->cols};
    uint32_t biclusters = 0;
    for (int side = 0; side < 2; side++) {
        for (uint32_t i = 0; i < size[side]; i++) {
            const uint32_t own = label[side][i];
            const bool alone = count_of(label[!side], size[!side], own) == 0;
            if (alone ? mix->assigned[side]
                      : !is_within(mix->size[side], count_of(label[side], size[side], own))) {
                return false;
            }
            biclusters += side == 0 && !alone && count_of(label[0], i, own) == 0;
        }
    }
    for (const struct side_pin *pin = mix->pin; pin < mix->pin + mix->pin_count; pin++) {
        const uint32_t own = label[pin->side][pin->one];
        if (pin->together != (own == label[pin->side][pin->other] &&
                              count_of(label[!pin->side], size[!pin->side], own) > 0)) {
            return false;
        }
    }
    return is_within(mix->clusters, biclusters) && tall_keeps_pins(tall, labels);
}

struct ratio mix_score(const struct tall *tall, struct question question, struct labels labels)
{
    return question.objective == BC_OBJECTIVE_EDITS ? (struct ratio){tall_cost(tall, labels), 1}
           : question.objective == BC_OBJECTIVE_EFFICACY
               ? tall_efficacy(tall, labels)
               : tall_modularity(tall, question.resolution, labels);
}

enum { LONE_ROW = SMALL_SIDE, LONE_COL };

/* The rows form clusters or stay alone, and then each column joins one or stays alone. A
 * partition's merit is a ratio to whose two parts each pair inside a cluster adds. */
struct walk {
    const struct mix *mix;
    const struct tall *tall;
    struct ratio adds[SMALL_SIDE][TALL_COLS];
    uint32_t rows[SMALL_SIDE], cols[SMALL_SIDE];
    struct optimum best;
};

static void place_col(struct walk *walk, uint32_t col, uint32_t clusters, struct ratio merit)
{
    if (col == walk->tall->cols) {
        if ((!walk->best.exists || ratio_below(walk->best.score, merit)) &&
            mix_is_kept(walk->mix, walk->tall, (struct labels){walk->rows, walk->cols})) {
            walk->best = (struct optimum){.exists = true, .score = merit};
            memcpy(walk->best.rows, walk->rows, sizeof walk->rows);
            memcpy(walk->best.cols, walk->cols, sizeof walk->cols);
        }
        return;
    }
    for (uint32_t cluster = 0; cluster < clusters + !walk->mix->assigned[1]; cluster++) {
        struct ratio with = merit;
        for (uint32_t r = 0; r < walk->tall->rows; r++) {
            with.over += walk->rows[r] == cluster ? walk->adds[r][col].over : 0;
            with.under += walk->rows[r] == cluster ? walk->adds[r][col].under : 0;
        }
        walk->cols[col] = cluster < clusters ? cluster : LONE_COL;
        place_col(walk, col + 1, clusters, with);
    }
}

static void place_row(struct walk *walk, uint32_t row, uint32_t clusters, struct ratio merit)
{
    if (row == walk->tall->rows) {
        place_col(walk, 0, clusters, merit);
        return;
    }
    const bool may_open = clusters < walk->mix->clusters.most && clusters < walk->tall->cols;
    for (uint32_t cluster = 0; cluster < clusters + may_open; cluster++) {
        walk->rows[row] = cluster;
        place_row(walk, row + 1, clusters + (cluster == clusters), merit);
    }
    if (!walk->mix->assigned[0]) {
        walk->rows[row] = LONE_ROW;
        place_row(walk, row + 1, clusters, merit);
    }
}

struct optimum mix_optimum(const struct mix *mix, const struct tall *tall, struct question question)
{
    struct walk walk = {.mix = mix, .tall = tall};
    struct tall shares = *tall;
    if (question.objective == BC_OBJECTIVE_MODULARITY) {
        weigh_for_modularity(tall, question.resolution, &shares);
    }
    const bool of_efficacy = question.objective == BC_OBJECTIVE_EFFICACY;
    int64_t edges = 0;
    for (uint32_t r = 0; r < tall->rows; r++) {
        for (uint32_t c = 0; c < tall->cols; c++) {
            const int64_t weight = shares.weight[r][c];
            walk.adds[r][c] =
                of_efficacy ? (struct ratio){weight > 0, weight < 0} : (struct ratio){weight, 0};
            edges += of_efficacy && weight > 0;
        }
    }
    place_row(&walk, 0, 0, (struct ratio){0, edges > 0 ? edges : 1});
    if (walk.best.exists) {
        walk.best.score =
            mix_score(tall, question, (struct labels){walk.best.rows, walk.best.cols});
    }
    return walk.best;
}

struct tall tall_of(const struct small *small)
{
    struct tall tall = {.rows = small->rows, .cols = small->cols};
    for (uint32_t r = 0; r < tall.rows; r++) {
        memcpy(tall.weight[r], small->weight[r], sizeof tall.weight[r]);
        memcpy(tall.pin[r], small->pin[r], sizeof tall.pin[r]);
    }
    return tall;
}
