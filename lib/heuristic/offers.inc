/* offers.c in vectors, for a file that defines WIDTH (how many 16-bit numbers are in a register),
 * TARGET, REGISTER (its integer type), INTRINSIC(name) and FORMS. */

typedef int16_t lanes __attribute__((vector_size(2 * WIDTH)));
typedef uint32_t sums __attribute__((vector_size(2 * WIDTH)));

enum { PARTS = TILE / WIDTH };

TARGET static inline lanes load(const int16_t *from)
{
    lanes value;
    memcpy(&value, from, sizeof value);
    return value;
}

TARGET static inline void store(int16_t *to, lanes value)
{
    memcpy(to, &value, sizeof value);
}

TARGET static inline lanes larger(lanes a, lanes b)
{
    return (lanes)INTRINSIC(max_epi16)((REGISTER)a, (REGISTER)b);
}

TARGET static inline lanes smaller(lanes a, lanes b)
{
    return (lanes)INTRINSIC(min_epi16)((REGISTER)a, (REGISTER)b);
}

TARGET static void join(const struct offers *offers, uint32_t cluster, const int16_t *weight)
{
    for (size_t tile = 0; tile < offers->tiles; tile++, weight += TILE) {
        int16_t *offer = offers->offer + (tile * offers->lines + cluster) * TILE;
        for (int i = 0; i < TILE; i += WIDTH) {
            store(offer + i, load(offer + i) + load(weight + i));
        }
    }
}

TARGET static inline void weigh_tile(const int16_t *offer, uint32_t clusters, const int16_t *weight,
                                     const int16_t *unit, uint32_t *total)
{
    lanes top[PARTS] = {0};
    lanes margin[PARTS] = {0}; /* at first, the second offer */
    lanes least[PARTS];
    for (const int16_t *line = offer; line < offer + (size_t)clusters * TILE; line += TILE) {
        for (size_t i = 0; i < PARTS; i++) {
            const lanes own = load(line + i * WIDTH);
            margin[i] = larger(margin[i], smaller(own, top[i]));
            top[i] = larger(top[i], own);
        }
    }
    for (size_t i = 0; i < PARTS; i++) {
        margin[i] = top[i] - margin[i];
        least[i] = top[i] - load(weight + i * WIDTH);
    }
    for (uint32_t c = 0; c <= clusters; c++, offer += TILE, total += WIDTH / 2) {
        sums sum;
        memcpy(&sum, total, sizeof sum);
        for (size_t i = 0; i < PARTS; i++) {
            const lanes own = load(offer + i * WIDTH);
            const lanes best = larger(own, least[i] - ((own == top[i]) & margin[i]));
            sum += (sums)INTRINSIC(madd_epi16)((REGISTER)best, (REGISTER)load(unit + i * WIDTH));
        }
        memcpy(total, &sum, sizeof sum);
    }
}

TARGET static void weigh(const struct offers *offers, uint32_t own, const int16_t *weight,
                         uint32_t *value)
{
    const uint32_t clusters = offers->clusters;
    memset(offers->sums, 0, (clusters + 1) * sizeof(sums));
    for (size_t tile = 0; tile < offers->tiles; tile++, weight += TILE) {
        int16_t *offer = offers->offer + tile * offers->lines * TILE;
        int16_t *left = offer + (size_t)own * TILE;
        for (int i = 0; i < TILE; i += WIDTH) {
            store(left + i, load(left + i) - load(weight + i));
        }
        weigh_tile(offer, clusters, weight, offers->unit + tile * TILE, offers->sums);
    }
    for (size_t c = 0; c <= clusters; c++) {
        uint32_t sum = 0;
        for (size_t i = 0; i < WIDTH / 2; i++) {
            sum += offers->sums[c * (WIDTH / 2) + i];
        }
        value[c] = sum;
    }
}

const struct offer_loops FORMS = {join, weigh};
