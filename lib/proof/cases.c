#include "proof/cases.h"

#include "base/arithmetic.h"
#include "base/check.h"

#include <string.h>

struct cases bc__cases_new(const struct softening *softening, const struct meter *meter)
{
    return (struct cases){.arena = meter_arena(meter),
                          .softening = softening,
                          .model = softening->model,
                          .max_depth = MAX_NESTING,
                          .allowance = softening->allowance};
}

static bool is_undecided(const struct cases *cases, uint32_t row, size_t arc)
{
    return model_weight(cases->softening->original, row, arc) > 0 &&
           !(cases->decided && cases->decided[arc]);
}

bool bc__cases_is_open(const struct cases *cases, uint32_t row, size_t arc)
{
    return cases->depth < cases->max_depth && is_undecided(cases, row, arc);
}

static bool own_gains(struct cases *cases, struct meter *meter)
{
    struct model *model = &cases->model;
    const size_t arcs = model->start[model->vertices];
    int64_t *gain = NEW(&cases->arena, int64_t, arcs);
    uint8_t *decided = NEW_ZEROED(&cases->arena, uint8_t, model->start[model->rows]);
    if (!meter_allocated(meter, &cases->arena)) {
        return false;
    }
    model->gain = memcpy(gain, model->gain, arcs * sizeof *gain);
    cases->decided = decided;
    return true;
}

/* Makes a decision, or with a sign of -1 takes it back. */
static void apply(struct cases *cases, const struct decision *decision, int sign,
                  struct meter *meter)
{
    struct model *model = &cases->model;
    const uint32_t col = model->to[decision->arc];
    const int64_t change = sign * (decision->together ? decision->force : -decision->force);
    size_t back = model->start[col];
    while (model->to[back] != decision->row) {
        back++;
    }
    model->gain[decision->arc] += change;
    model->gain[back] += change;
    cases->decided[decision->arc] = sign > 0;
    cases->forces += sign * decision->force;
    cases->allowance -= decision->together ? change : 0;
    cases->changed(cases->owner, decision->row, col, change, decision->together, meter);
}

void bc__cases_split(struct cases *cases, struct decision decision, struct transcript *transcript,
                     struct meter *meter)
{
    CHECK(bc__cases_is_open(cases, decision.row, decision.arc));
    RESERVE(&cases->arena, cases->path, cases->depth + 1);
    if (!meter_allocated(meter, &cases->arena) || (!cases->decided && !own_gains(cases, meter))) {
        return;
    }
    if (cases->depth == 0) {
        cases->bound = INT64_MIN;
        cases->transcript = transcript;
        bc__transcribe_softening(transcript, cases->softening);
    }
    decision.force = max64(0, min64(decision.force, cases->model.worth - cases->forces));
    decision.second_case = false;
    cases->path[cases->depth++] = decision;
    transcribe(cases->transcript, CERTIFICATE_CASES);
    transcribe(cases->transcript, decision.row);
    transcribe(cases->transcript, cases->model.to[decision.arc]);
    transcribe(cases->transcript, decision.force);
    transcribe(cases->transcript, decision.together);
    apply(cases, &decision, 1, meter);
}

/* The bound is on the true model. */
static bool advance(struct cases *cases, int64_t bound, struct meter *meter)
{
    cases->bound = max64(cases->bound, bound);
    for (; cases->depth > 0; cases->depth--) {
        struct decision *decision = &cases->path[cases->depth - 1];
        apply(cases, decision, -1, meter);
        if (!decision->second_case) {
            decision->second_case = true;
            decision->together = !decision->together;
            apply(cases, decision, 1, meter);
            return true;
        }
    }
    CHECK(cases->forces == 0 && cases->allowance == cases->softening->allowance);
    return false;
}

bool bc__cases_close(struct cases *cases, int64_t bound, const struct transcript *certificate,
                     struct meter *meter)
{
    bc__transcript_append(cases->transcript, certificate);
    return advance(cases, bound + cases->allowance, meter);
}

bool bc__cases_close_decided(struct cases *cases, uint32_t *label, struct meter *meter)
{
    const struct model *model = cases->softening->original;
    for (uint32_t v = 0; v < model->vertices; v++) {
        label[v] = v;
    }
    for (const struct decision *at = cases->path; at < cases->path + cases->depth; at++) {
        if (at->together) {
            label[forest_find(label, at->row)] = forest_find(label, model->to[at->arc]);
        }
    }
    bool all_decided = true;
    int64_t bound = cases->allowance;
    for (uint32_t v = 0; v < model->vertices; v++) {
        label[v] = forest_find(label, v);
        for (size_t arc = model->start[v]; v < model->rows && arc < model->start[v + 1]; arc++) {
            all_decided &= !is_undecided(cases, v, arc);
            bound += max64(0, model_weight(&cases->model, v, arc));
        }
    }
    struct arena scratch = meter_arena(meter);
    int64_t *value = NEW(&scratch, int64_t, model->vertices);
    uint32_t *mass = NEW(&scratch, uint32_t, model->vertices);
    if (meter_allocated(meter, &scratch) && all_decided &&
        bc__cluster_values(model, label, value, mass, meter)) {
        bound = 0;
        for (uint32_t c = 0; c < model->vertices; c++) {
            bound += value[c];
        }
    }
    bc__arena_close(&scratch);
    transcribe(cases->transcript, all_decided ? CERTIFICATE_DECIDED : CERTIFICATE_TRIVIAL);
    return advance(cases, bound, meter);
}
