#include "check/claims.h"

#include "base/arithmetic.h"

#include <math.h>
#include <string.h>

enum { MAX_COLS = 7, MAX_CONSTRAINED_VERTICES = 11, CONSTRAINT_NUMBERS = 8 };

/* Returns the number after the instance. Contradictory pins are read as one that is broken. */
static const int64_t *read_instance(struct numbers numbers, bool turned, struct claim *claim)
{
    const int64_t *first = numbers.at;
    struct tall *tall = &claim->tall;
    const int64_t *at = first + 3 + first[2]; /* past the sizes and the unit */
    const int64_t insert_cost = *at++;
    claim->weights = 0;
    for (int64_t r = 0; r < first[0]; r++) {
        for (int64_t c = 0; c < first[1]; c++) {
            tall->weight[turned ? c : r][turned ? r : c] = -insert_cost;
        }
        for (int64_t left = *at++, c = -1; left > 0; left--) {
            c += *at++;
            claim->weight_at[claim->weights++] = (size_t)(at - first);
            tall->weight[turned ? c : r][turned ? r : c] = *at++;
        }
    }
    const int64_t pins = *at++;
    const int64_t *end = at + 3 * pins;
    const int64_t *label = numbers.version == 1 ? end : end + 1 + 3 * *end + CONSTRAINT_NUMBERS;
    memset(tall->pin, 0, sizeof tall->pin);
    for (; at < end; at += 3) {
        int8_t *pin = &tall->pin[at[turned]][at[!turned]];
        const bool broken = (label[at[0]] == label[first[0] + at[1]]) != at[2];
        *pin = (int8_t)(*pin == 0 || broken ? 2 * at[2] - 1 : *pin);
    }
    return at;
}

static struct limits read_limits(const int64_t *at)
{
    return (struct limits){(uint32_t)at[0], at[1] > 0 ? (uint32_t)at[1] : MIX_OPEN};
}

/* Returns the number after them, or NULL if there are too many pins. */
static const int64_t *read_mix(const int64_t *at, int64_t rows, bool turned, struct claim *claim)
{
    struct mix *mix = &claim->mix;
    if (*at > MIX_PINS) {
        return NULL;
    }
    claim->constrained = *at > 0;
    for (int64_t left = *at++; left > 0; left--, at += 3) {
        const int64_t first = at[0] < rows ? 0 : rows;
        mix->pin[mix->pin_count++] = (struct side_pin){
            (at[0] >= rows) != turned, (uint32_t)(at[0] - first), (uint32_t)(at[1] - first), at[2]};
    }
    mix->clusters = read_limits(at);
    for (ptrdiff_t side = 0; side < 2; side++) {
        mix->size[side != turned] = read_limits(at + 2 + 3 * side);
        mix->assigned[side != turned] = at[4 + 3 * side];
    }
    for (int i = 0; i < CONSTRAINT_NUMBERS; i++) {
        claim->constrained |= *at++ != 0;
    }
    return at;
}

static bool sums_fit(const struct claim *claim)
{
    double sum = 1;
    for (uint32_t r = 0; r < claim->tall.rows; r++) {
        for (uint32_t c = 0; c < claim->tall.cols; c++) {
            sum += fabs((double)claim->tall.weight[r][c]);
        }
    }
    const double terms = (double)claim->resolution.over + (double)claim->resolution.under;
    return (claim->objective == MODULARITY ? sum * sum * terms : sum) < 0x1p56;
}

bool claim_of(struct numbers numbers, struct claim *claim)
{
    const bool turned = numbers.at[1] > numbers.at[0];
    if (numbers.at[turned] > TALL_ROWS || numbers.at[!turned] > MAX_COLS) {
        return false;
    }
    claim->tall.rows = (uint32_t)numbers.at[turned];
    claim->tall.cols = (uint32_t)numbers.at[!turned];
    const int64_t *at = read_instance(numbers, turned, claim);
    claim->mix = mix_none();
    claim->constrained = false;
    claim->constraints_at = (size_t)(at - numbers.at);
    at = numbers.version == 1 ? at : read_mix(at, numbers.at[0], turned, claim);
    if (!at || (claim->constrained && numbers.at[0] + numbers.at[1] > MAX_CONSTRAINED_VERTICES)) {
        return false;
    }
    for (uint32_t v = 0; v < claim->tall.rows + claim->tall.cols; v++) {
        claim->label[v] = (uint32_t)*at++;
    }
    const uint32_t *of_side[] = {claim->label, claim->label + numbers.at[0]};
    claim->labels = (struct labels){of_side[turned], of_side[!turned]};
    claim->objective = at[0];
    claim->resolution = (struct ratio){at[1], at[2]};
    claim->score = (struct ratio){at[4], at[5]};
    claim->bound = (struct ratio){at[6], at[7]};
    claim->score_at = (size_t)(at + 4 - numbers.at);
    claim->bound_at = claim->score_at + 2;
    claim->steps_at = claim->score_at + 4;
    return sums_fit(claim);
}

/* The sign of a - b. */
static int order(struct ratio a, struct ratio b)
{
    return compare_products(a.over, b.under, b.over, a.under);
}

bool claim_is_true(const struct claim *claim)
{
    const struct tall *tall = &claim->tall;
    if (!mix_is_kept(&claim->mix, tall, claim->labels)) {
        return false;
    }
    if (claim->constrained) {
        const struct question question = {(bc_objective)claim->objective, claim->resolution};
        const int sign = order(mix_optimum(&claim->mix, tall, question).score, claim->bound);
        return order(mix_score(tall, question, claim->labels), claim->score) == 0 &&
               (claim->objective == EDITS ? sign >= 0 : sign <= 0);
    }
    if (claim->objective == EDITS) {
        return order((struct ratio){tall_cost(tall, claim->labels), 1}, claim->score) == 0 &&
               order((struct ratio){tall_least_cost(tall), 1}, claim->bound) >= 0;
    }
    if (claim->objective == MODULARITY) {
        return order(tall_modularity(tall, claim->resolution, claim->labels), claim->score) == 0 &&
               order(tall_best_modularity(tall, claim->resolution), claim->bound) <= 0;
    }
    return order(tall_efficacy(tall, claim->labels), claim->score) == 0 &&
           order(tall_best_efficacy(tall), claim->bound) <= 0;
}
