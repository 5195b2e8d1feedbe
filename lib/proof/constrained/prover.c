#include "proof/constrained/prover.h"

#include "base/arithmetic.h"

#include <stdlib.h>
#include <string.h>

/* Prices can pass the weights by far where few partitions keep the constraints. */
enum { MAX_SHIFT = 26, WEIGHT_BITS = 52 };

static int choose_shift(const struct model *model)
{
    return max32(0, min32(MAX_SHIFT, WEIGHT_BITS - bits_for(bc__model_magnitude(model))));
}

bool bc__constrained_prover_init(struct constrained_prover *prover, const struct model *model,
                                 const struct cuts *cuts, struct dual_bound *bound,
                                 struct meter *meter)
{
    const struct constraints *constraints = model->constraints;
    struct arena *arena = &prover->arena;
    *prover = (struct constrained_prover){.arena = meter_arena(meter),
                                          .tariff = {model, cuts, .shift = choose_shift(model)},
                                          .bound = bound,
                                          .lowest = model->worth};
    prover->tariff.of_vertex = NEW(arena, int64_t, model->vertices);
    prover->tariff.pin_start = NEW(arena, uint32_t, (size_t)model->vertices + 2);
    prover->root = NEW(arena, uint32_t, model->vertices);
    prover->cap = NEW(arena, int64_t, model->vertices);
    RESERVE(arena, prover->pin, constraints->pin_count + 1);
    for (size_t i = 0; meter_allocated(meter, arena) && i < constraints->pin_count; i++) {
        prover->pin[i] = constraints->pins[i];
    }
    for (size_t i = 0; i < SEARCHES && !meter_stopped(meter); i++) {
        bc__bicluster_search_init(&prover->search[i], &prover->tariff, meter);
    }
    return !meter_stopped(meter) && bc__index_pins(prover, meter);
}

void bc__constrained_prover_free(struct constrained_prover *prover)
{
    for (size_t i = 0; i < SEARCHES; i++) {
        bc__bicluster_search_free(&prover->search[i]);
        bc__transcript_free(&prover->of_search[i]);
    }
    bc__transcript_free(&prover->of_pass);
    bc__transcript_free(&prover->of_cases);
    bc__arena_close(&prover->arena);
}

bool bc__must_join(const struct tariff *tariff, uint32_t v)
{
    bool must = tariff->model->constraints->assigned[model_side(tariff->model, v)];
    for (uint32_t at = tariff->pin_start[v]; at < tariff->pin_start[v + 1]; at++) {
        must |= tariff->pin[at].together;
    }
    return must;
}

bool bc__set_prices(struct constrained_prover *prover, const int64_t *of_vertex,
                    const int64_t *of_cut, struct meter *meter)
{
    struct tariff *tariff = &prover->tariff;
    if (!RESERVE(&prover->arena, tariff->of_cut, tariff->cuts->count)) {
        bc__meter_fail(meter);
        return false;
    }
    int64_t left = 2 * MAX_MULTIPLE;
    for (uint32_t v = 0; v < tariff->model->vertices; v++) {
        const int64_t price =
            max64(bc__must_join(tariff, v) ? -left : 0, min64(of_vertex[v], left));
        tariff->of_vertex[v] = price;
        left -= max64(price, -price);
    }
    left = MAX_MULTIPLE;
    for (uint32_t c = 0; c < tariff->cuts->count; c++) {
        const int64_t pairs = tariff->cuts->cut[c].size / 2;
        tariff->of_cut[c] = max64(0, min64(of_cut[c], left / pairs));
        left -= pairs * tariff->of_cut[c];
    }
    prover->stage = PASS_PRICED;
    return !meter_charge(meter, 4 * (int64_t)tariff->model->vertices);
}

static uint32_t root_count(const struct constrained_prover *prover)
{
    return model_count(prover->tariff.model, model_short_side(prover->tariff.model));
}

static bool copy_roots(struct constrained_prover *prover, const uint32_t *root)
{
    const uint32_t first = model_first(prover->tariff.model, prover->search->node.side);
    int64_t *listed = memset(prover->cap, 0, root_count(prover) * sizeof *listed);
    for (uint32_t i = 0; i < root_count(prover); i++) {
        if (root[i] - first >= root_count(prover) || listed[root[i] - first]++ > 0) {
            return false;
        }
        prover->root[i] = root[i];
    }
    return true;
}

void bc__constrained_pass_begin(struct constrained_prover *prover, const uint32_t *root,
                                int64_t first_cap, const struct meter *meter)
{
    const bool sound = prover->stage != PASS_UNPRICED && copy_roots(prover, root);
    prover->stage = sound ? PASS_UNDER_WAY : PASS_UNPRICED;
    prover->first_cap = max64(-MAX_MULTIPLE, min64(first_cap, MAX_MULTIPLE));
    for (uint32_t i = 0; i < SEARCHES; i++) {
        prover->search[i].under_way = false;
        prover->reached[i] = i;
        dual_bound_draft(prover->bound, &prover->of_search[i], meter->run);
    }
}

struct pass_turn {
    struct constrained_prover *prover;
    int64_t work;
};

static void search_roots(void *shared, size_t index, uint32_t worker, struct meter *meter)
{
    (void)worker;
    const struct pass_turn *turn = shared;
    struct constrained_prover *prover = turn->prover;
    struct bicluster_search *search = &prover->search[index];
    struct transcript *transcript = prover->bound->certified ? &prover->of_search[index] : NULL;
    uint32_t *place = &prover->reached[index];
    for (const int64_t until = meter->work + turn->work;
         *place < root_count(prover) && meter->work < until && !meter_stopped(meter);) {
        if (!search->under_way) {
            transcribe(transcript, *place);
            bc__bicluster_search_begin(search, prover->first_cap, transcript);
            for (uint32_t i = 0; i <= *place; i++) {
                bc__node_decide(&search->node, prover->root[i], i < *place ? DROPPED : TAKEN);
            }
            meter_charge(meter, 4 * (int64_t)*place);
        }
        bc__bicluster_search_go_on(search, until, meter);
        if (!search->under_way) {
            prover->cap[*place] = search->cap;
            *place += SEARCHES;
        }
    }
}

bool bc__constrained_pass_go_on(struct constrained_prover *prover, int64_t work, int64_t guess,
                                struct meter *meter)
{
    if (prover->stage != PASS_UNDER_WAY) {
        return true;
    }
    struct pass_turn turn = {prover, work / SEARCHES + 1};
    bc__meter_share(meter, SEARCHES, min64(work, guess), search_roots, &turn);
    bool ended = !meter_stopped(meter);
    for (size_t i = 0; i < SEARCHES; i++) {
        ended &= prover->reached[i] >= root_count(prover);
    }
    prover->stage = ended ? PASS_ENDED : PASS_UNDER_WAY;
    return ended;
}

static int by_falling_value(const void *first, const void *second)
{
    const int64_t a = *(const int64_t *)first;
    const int64_t b = *(const int64_t *)second;
    return (a < b) - (a > b);
}

/* INT64_MAX if the caps are too high to add up. */
static int64_t pass_bound(struct constrained_prover *prover)
{
    const struct tariff *tariff = &prover->tariff;
    const struct range clusters = tariff->model->constraints->clusters;
    int64_t sum = 0;
    for (uint32_t v = 0; v < tariff->model->vertices; v++) {
        sum += tariff->of_vertex[v];
    }
    for (uint32_t c = 0; c < tariff->cuts->count; c++) {
        sum += tariff->cuts->cut[c].size / 2 * tariff->of_cut[c];
    }
    qsort(prover->cap, root_count(prover), sizeof *prover->cap, by_falling_value);
    for (uint32_t i = 0; i < root_count(prover) && i < clusters.most; i++) {
        sum = max64(-4 * MAX_MULTIPLE,
                    sum + (i < clusters.least ? prover->cap[i] : max64(0, prover->cap[i])));
        if (sum > 4 * MAX_MULTIPLE) {
            return INT64_MAX;
        }
    }
    return sum >> tariff->shift;
}

static void transcribe_pass(const struct constrained_prover *prover, struct transcript *transcript)
{
    const struct tariff *tariff = &prover->tariff;
    transcribe(transcript, CASE_PRICED);
    transcribe(transcript, tariff->shift);
    transcribe(transcript, tariff->cuts->count);
    for (uint32_t c = 0; c < tariff->cuts->count; c++) {
        bc__transcribe_list(transcript, tariff->cuts->cut[c].member, tariff->cuts->cut[c].size);
        transcribe(transcript, tariff->of_cut[c]);
    }
    for (uint32_t v = 0; v < tariff->model->vertices; v++) {
        transcribe(transcript, tariff->of_vertex[v]);
    }
    transcribe(transcript, model_short_side(tariff->model));
    for (uint32_t i = 0; i < root_count(prover); i++) {
        transcribe(transcript, prover->root[i]);
    }
    for (size_t i = 0; i < SEARCHES; i++) {
        bc__transcript_append(transcript, &prover->of_search[i]);
    }
}

int64_t bc__constrained_pass_take(struct constrained_prover *prover, int64_t enough,
                                  struct meter *meter)
{
    const int64_t bound = prover->stage == PASS_ENDED ? pass_bound(prover) : INT64_MAX;
    if (prover->depth == 0 ? bound < prover->lowest : bound <= enough && bound < INT64_MAX) {
        transcribe_pass(prover, dual_bound_draft(prover->bound, &prover->of_pass, meter->run));
        bc__constrained_close(prover, bound, &prover->of_pass, meter);
    }
    return bound;
}
