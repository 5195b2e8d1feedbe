/* Proof by cases, depth first, on whether two vertices share a bicluster. */
#include "base/arithmetic.h"
#include "graph/breach.h"
#include "proof/constrained/prover.h"

bool bc__index_pins(struct constrained_prover *prover, struct meter *meter)
{
    struct tariff *tariff = &prover->tariff;
    const struct vertex_pin *end = prover->pin + prover_pins(prover);
    uint32_t *start = tariff->pin_start;
    prover->stage = PASS_UNPRICED;
    if (!RESERVE(&prover->arena, tariff->pin, 2 * prover_pins(prover))) {
        bc__meter_fail(meter);
        return false;
    }
    memset(start, 0, ((size_t)tariff->model->vertices + 2) * sizeof *start);
    for (const struct vertex_pin *pin = prover->pin; pin < end; pin++) {
        start[pin->one + 2]++;
        start[pin->other + 2]++;
    }
    for (uint32_t v = 0; v < tariff->model->vertices; v++) {
        start[v + 2] += start[v + 1];
    }
    for (const struct vertex_pin *pin = prover->pin; pin < end; pin++) {
        tariff->pin[start[pin->one + 1]++] = *pin;
        tariff->pin[start[pin->other + 1]++] =
            (struct vertex_pin){pin->other, pin->one, pin->together};
    }
    return !meter_charge(meter, tariff->model->vertices + 8 * (int64_t)prover_pins(prover));
}

/* Where the present case's certificate goes, or NULL. */
static struct transcript *tree_of(struct constrained_prover *prover, const struct meter *meter)
{
    if (prover->depth == 0) {
        prover->highest_case = bc__model_floor(prover->tariff.model);
        transcribe(dual_bound_draft(prover->bound, &prover->of_cases, meter->run),
                   CERTIFICATE_CONSTRAINED);
    }
    return prover->bound->certified ? &prover->of_cases : NULL;
}

void bc__constrained_split(struct constrained_prover *prover, struct vertex_pin pin,
                           struct meter *meter)
{
    RESERVE(&prover->arena, prover->pin, prover_pins(prover) + 1);
    RESERVE(&prover->arena, prover->second_case, prover->depth + 1);
    if (!meter_allocated(meter, &prover->arena)) {
        return;
    }
    struct transcript *tree = tree_of(prover, meter);
    transcribe(tree, CASE_SPLIT);
    transcribe(tree, pin.one);
    transcribe(tree, pin.other);
    transcribe(tree, pin.together);
    prover->pin[prover_pins(prover)] = pin;
    prover->second_case[prover->depth++] = false;
    bc__index_pins(prover, meter);
}

void bc__constrained_close(struct constrained_prover *prover, int64_t bound,
                           const struct transcript *certificate, struct meter *meter)
{
    bc__transcript_append(tree_of(prover, meter), certificate);
    prover->highest_case = max64(prover->highest_case, bound);
    while (prover->depth > 0 && prover->second_case[prover->depth - 1]) {
        prover->depth--;
    }
    if (prover->depth > 0) {
        prover->second_case[prover->depth - 1] = true;
        prover->pin[prover_pins(prover) - 1].together ^= true;
    } else {
        prover->lowest = min64(prover->lowest, prover->highest_case);
        bc__transcript_append(dual_bound_lower(prover->bound, prover->highest_case, meter->run),
                              &prover->of_cases);
    }
    bc__index_pins(prover, meter);
}

void bc__pinned_groups(const struct constrained_prover *prover, uint32_t *group)
{
    const uint32_t vertices = prover->tariff.model->vertices;
    for (uint32_t v = 0; v < vertices; v++) {
        group[v] = v;
    }
    for (const struct vertex_pin *pin = prover->pin; pin < prover->pin + prover_pins(prover);
         pin++) {
        if (pin->together) {
            const uint32_t other = forest_find(group, pin->other);
            group[forest_find(group, pin->one)] = other;
        }
    }
    for (uint32_t v = 0; v < vertices; v++) {
        group[v] = forest_find(group, v);
    }
}

void bc__flag_apart(const struct constrained_prover *prover, const uint32_t *group, uint32_t own,
                    uint8_t *apart)
{
    memset(apart, 0, prover->tariff.model->vertices);
    for (const struct vertex_pin *pin = prover->pin; pin < prover->pin + prover_pins(prover);
         pin++) {
        apart[group[pin->one]] |= !pin->together && group[pin->other] == own;
        apart[group[pin->other]] |= !pin->together && group[pin->one] == own;
    }
}

void bc__constrained_close_decided(struct constrained_prover *prover, uint32_t *label,
                                   struct meter *meter)
{
    const struct model *model = prover->tariff.model;
    struct arena scratch = meter_arena(meter);
    int64_t *value = NEW(&scratch, int64_t, model->vertices);
    uint32_t *room = NEW(&scratch, uint32_t, 2 * (size_t)model->vertices);
    uint8_t *apart = NEW(&scratch, uint8_t, model->vertices);
    bool decided = meter_allocated(meter, &scratch);
    bc__pinned_groups(prover, label);
    for (uint32_t row = 0; decided && row < model->rows; row++) {
        bc__flag_apart(prover, label, label[row], apart);
        for (uint32_t col = model->rows; col < model->vertices; col++) {
            decided &= label[col] == label[row] || apart[label[col]];
        }
    }
    if (decided && bc__cluster_values(model, label, value, room, meter)) {
        struct constraints constraints = *model->constraints;
        constraints.pins = prover->pin;
        constraints.pin_count = prover_pins(prover);
        int64_t sum = 0;
        for (uint32_t c = 0; c < model->vertices; c++) {
            sum += value[c];
        }
        transcribe(dual_bound_draft(prover->bound, &prover->of_pass, meter->run), CASE_DECIDED);
        const bool kept =
            bc__find_breach(&constraints, model->rows, model->vertices, label, room).kind ==
            BREACH_NONE;
        bc__constrained_close(prover, kept ? sum : INT64_MIN, &prover->of_pass, meter);
    }
    bc__arena_close(&scratch);
}
