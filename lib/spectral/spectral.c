#include "spectral/spectral.h"

#include "base/arithmetic.h"
#include "base/tuning.h"
#include "spectral/dual.h"

#include <math.h>

/* An estimate is a sum of many floats, so a smaller share of it is noise. */
#define LEAST_GAIN (8 * FLT_EPSILON)

struct spectral {
    struct arena arena, relaxation_arena;
    const struct model *model;
    struct relaxation relaxation;
    struct dual_bound *best_bound;
    int64_t bound, aim;
    int64_t step_work, next_proof;    /* the work of all steps, now and at the next certificate */
    double estimate;                  /* the lowest so far */
    int64_t last_estimate, last_gain; /* their steps; a gain is more than next to nothing */
    bool tried_joining, given_up;
};

static struct gram_layout layout_of(const struct model *model, uint32_t side)
{
    return gram_layout(model, side,
                       model->constraints &&
                           model->constraints->clusters.most <= TUNED(spectral_widest_cap));
}

int64_t bc__spectral_step_work(const struct model *model)
{
    return bc__relaxation_work(layout_of(model, model_short_side(model)),
                               TUNED(spectral_first_rank));
}

struct spectral *bc__spectral_new(const struct model *model, struct dual_bound *bound,
                                  struct meter *meter)
{
    const int64_t work = bc__spectral_step_work(model);
    if (work < 0) {
        return NULL;
    }
    struct arena arena = meter_arena(meter);
    struct spectral *self = NEW(&arena, struct spectral, 1);
    if (!self) {
        bc__arena_close(&arena);
        return NULL;
    }
    *self = (struct spectral){.arena = arena,
                              .relaxation_arena = meter_arena(meter),
                              .model = model,
                              .best_bound = bound,
                              .bound = model->worth,
                              .next_proof = TUNED(spectral_first_proof) * work,
                              .estimate = INFINITY};
    if (!bc__relaxation_begin(&self->relaxation, &self->relaxation_arena, model,
                              layout_of(model, model_short_side(model)), TUNED(spectral_first_rank),
                              meter)) {
        bc__spectral_free(self);
        return NULL;
    }
    return self;
}

void bc__spectral_free(struct spectral *self)
{
    if (self) {
        bc__arena_close(&self->relaxation_arena);
        bc__arena_close(&self->arena);
    }
}

/* Lowers the bound, if the dual's certificate does. False without memory. */
static bool prove(struct spectral *self, struct spectral_dual *dual, struct meter *meter)
{
    struct arena arena = meter_arena(meter);
    struct gram gram;
    if (bc__dual_round(dual, &gram, &arena, bc__gram_shift(self->model), meter)) {
        self->bound = min64(self->bound,
                            bc__lower_by_gram(self->best_bound, self->model, &gram, &arena, meter));
    }
    const bool had_memory = !arena.failed;
    bc__arena_close(&arena);
    return had_memory;
}

/* Without the memory for it, the sides stay apart. */
static void join_sides(struct spectral *self, struct meter *meter)
{
    struct arena arena = meter_arena(meter);
    struct relaxation joined;
    self->tried_joining = true;
    if (bc__relaxation_begin(&joined, &arena, self->model, layout_of(self->model, JOINED_SIDES),
                             self->relaxation.rank, meter)) {
        bc__relaxation_join(&joined, &self->relaxation, meter);
        self->relaxation = joined;
        self->estimate = INFINITY;
        self->last_gain = joined.steps;
        bc__arena_close(&self->relaxation_arena);
        self->relaxation_arena = arena;
    } else {
        bc__arena_close(&arena);
    }
}

static bool can_afford_joining(const struct spectral *self)
{
    const int64_t work =
        bc__relaxation_work(layout_of(self->model, JOINED_SIDES), self->relaxation.rank);
    return !self->tried_joining && work >= 0 &&
           self->step_work >= TUNED(spectral_joining_steps) * work;
}

/* An estimate that gets worse is a sign of swings. One that gains little and lags behind the hope
 * needs a higher rank. With no lag either, only a tighter relaxation can help. */
static void adapt(struct spectral *self, const struct spectral_dual *dual, struct meter *meter)
{
    struct relaxation *relaxation = &self->relaxation;
    const double gain = max_real(self->estimate - dual->estimate, 0);
    const double lag = max_real(dual->estimate - dual->hope, 0);
    /* What a gain is judged against: the cost for edits, and the value for modularity. */
    const double size = fabs(min_real((double)self->model->worth - dual->estimate, dual->estimate));
    self->estimate = min_real(self->estimate, dual->estimate);
    self->last_estimate = relaxation->steps;
    if (gain > LEAST_GAIN * size) {
        self->last_gain = relaxation->steps;
    } else {
        relaxation->restraint =
            min_real(2 * relaxation->restraint, 1 / TUNED(spectral_least_caution));
    }
    if (lag > TUNED(spectral_widening_lead) * gain + LEAST_GAIN * size) {
        bc__relaxation_widen(relaxation, meter);
    }
    const double gap = dual->estimate - (double)self->aim;
    const bool levelled = gain + lag < TUNED(spectral_joining_gain) * gap;
    if ((levelled || bc__spectral_converged(self)) && can_afford_joining(self)) {
        join_sides(self, meter);
    }
}

static void take_stock(struct spectral *self, struct meter *meter)
{
    struct arena scratch = meter_arena(meter);
    struct spectral_dual dual;
    const bool goes_on = bc__dual_find(&dual, &scratch, &self->relaxation, meter) &&
                         (dual.estimate >= (double)self->bound || prove(self, &dual, meter));
    bc__arena_close(&scratch);
    self->given_up = !goes_on;
    if (goes_on) {
        adapt(self, &dual, meter);
    }
}

void bc__spectral_aim(struct spectral *self, int64_t value)
{
    self->aim = value;
}

void bc__spectral_work(struct spectral *self, int64_t budget, struct meter *meter)
{
    const int64_t start = meter->work;
    do {
        const int64_t before = meter->work;
        if (self->step_work < self->next_proof) {
            bc__relaxation_step(&self->relaxation, meter);
            self->step_work += meter->work - before;
        } else {
            take_stock(self, meter);
            self->next_proof =
                self->step_work +
                (int64_t)max_real(TUNED(spectral_proof_growth) * (double)self->step_work,
                                  TUNED(spectral_proof_spacing) * (double)(meter->work - before));
        }
    } while (meter->work - start < budget && !meter_stopped(meter) &&
             !bc__spectral_converged(self));
}

int64_t bc__spectral_bound(const struct spectral *self)
{
    return self->bound;
}

bool bc__spectral_converged(const struct spectral *self)
{
    return self->given_up || self->last_estimate > 2 * self->last_gain + TUNED(spectral_patience);
}
