#include "heuristic/elite.h"

#include "base/tuning.h"
#include "graph/words.h"
#include "heuristic/fines.h"

#include <string.h>

bool bc__elite_init(struct elite *elite, const struct model *model, uint64_t seed,
                    struct meter *meter)
{
    *elite = (struct elite){.arena = meter_arena(meter)};
    const bool done =
        bc__best_init(&elite->best, &elite->arena, model, meter) &&
        bc__clustering_init(&elite->clustering, &elite->arena, model, meter) &&
        (!model->constraints || bc__tie_pins(&elite->clustering, &elite->arena, meter));
    elite->clustering.random = random_stream(seed, 0);
    return done;
}

static size_t inside_words(const struct model *model)
{
    return model->start[model->rows] / 64 + 1;
}

static void mark_inside(const struct model *model, const uint32_t *label, uint64_t *inside)
{
    memset(inside, 0, inside_words(model) * sizeof *inside);
    for (uint32_t row = 0; row < model->rows; row++) {
        for (size_t arc = model->start[row]; arc < model->start[row + 1]; arc++) {
            inside[arc / 64] |= (uint64_t)(label[model->to[arc]] == label[row]) << arc % 64;
        }
    }
}

static int64_t distance(const struct model *model, const uint64_t *one, const uint64_t *other)
{
    int64_t arcs = 0;
    for (size_t i = 0; i < inside_words(model); i++) {
        arcs += word_count(one[i] ^ other[i]);
    }
    return arcs;
}

/* The member that a newcomer replaces: the most like it, if that is no better. So a family of like
 * partitions holds one place. NULL if it is turned away. */
static struct elite_member *place_for(struct elite *elite, int64_t value, struct meter *meter)
{
    const struct model *model = elite->best.model;
    /* Among those that are no better, and among the others. */
    struct elite_member *nearest[2] = {NULL, NULL};
    int64_t least[2] = {INT64_MAX, INT64_MAX};
    for (struct elite_member *member = elite->member; member < elite->member + elite->members;
         member++) {
        const int64_t arcs = distance(model, member->inside, elite->inside);
        const bool better = member->value > value;
        nearest[better] = arcs < least[better] ? member : nearest[better];
        least[better] = arcs < least[better] ? arcs : least[better];
    }
    const int64_t close = (int64_t)(TUNED(elite_spacing) * (double)model->start[model->rows]);
    if (least[1] <= close) {
        return NULL;
    }
    if (least[0] <= close || elite->members == TUNED(elite_size)) {
        return nearest[0];
    }
    struct elite_member *fresh = &elite->member[elite->members];
    fresh->label = NEW(&elite->arena, uint32_t, model->vertices);
    fresh->inside = NEW(&elite->arena, uint64_t, inside_words(model));
    elite->members += !elite->arena.failed;
    return meter_allocated(meter, &elite->arena) ? fresh : NULL;
}

static void admit(struct elite *elite, const uint32_t *label, int64_t value, struct meter *meter)
{
    const struct model *model = elite->best.model;
    if (!elite->member || meter_charge(meter, model_size(model))) {
        return;
    }
    mark_inside(model, label, elite->inside);
    struct elite_member *member = place_for(elite, value, meter);
    if (member) {
        memcpy(member->label, label, model->vertices * sizeof *label);
        memcpy(member->inside, elite->inside, inside_words(model) * sizeof *member->inside);
        member->value = value;
    }
}

/* Leaves the partition in the elite's clustering, and says whether it keeps the constraints. */
static bool make_fit(struct elite *elite, const uint32_t *label, bool rough, struct meter *meter)
{
    struct clustering *clustering = &elite->clustering;
    if (meter_charge(meter, 4 * (int64_t)clustering->level.count)) {
        return false;
    }
    bc__clustering_load(clustering, label);
    const bool kept = bc__is_settled(clustering, meter);
    if (kept && !rough) {
        return true;
    }
    /* Moves under fines can end worse than they began. */
    if (kept) {
        bc__best_fuse(&elite->best, clustering->label, meter);
    }
    bc__set_fines(clustering, 1);
    return bc__settle(clustering, meter);
}

void bc__elite_offer(struct elite *elite, const uint32_t *label, bool rough, struct meter *meter)
{
    struct best *best = &elite->best;
    if (best->model->constraints) {
        if (!make_fit(elite, label, rough, meter)) {
            return;
        }
        label = elite->clustering.label;
    } else if (rough && !meter_stopped(meter)) {
        bc__clustering_load(&elite->clustering, label);
        memset(elite->clustering.flag, 1, best->model->vertices);
        bc__descend(&elite->clustering, meter);
        label = elite->clustering.label;
    }
    const int64_t gain = meter_stopped(meter) ? 0 : bc__best_fuse(best, label, meter);
    if (!rough) {
        admit(elite, label, best->offered_value, meter);
    }
    if (gain > 0 && (rough || best->value > best->offered_value)) {
        admit(elite, best->label, best->value, meter);
    }
}

bool bc__elite_draw(struct elite *elite, uint32_t *one, uint32_t *other, struct meter *meter)
{
    const struct best *best = &elite->best;
    struct random *random = &elite->clustering.random;
    if (!elite->member) {
        elite->inside = NEW(&elite->arena, uint64_t, inside_words(best->model));
        elite->member = NEW(&elite->arena, struct elite_member, TUNED(elite_size));
        if (meter_allocated(meter, &elite->arena)) {
            admit(elite, best->label, best->value, meter);
        }
    }
    if (meter_charge(meter, best->model->vertices)) {
        return false;
    }
    const uint32_t first = random_below(random, elite->members);
    const uint32_t second = (first + 1 + random_below(random, elite->members - 1)) % elite->members;
    const size_t bytes = best->model->vertices * sizeof *one;
    const bool top = random_unit(random) < TUNED(best_odds);
    memcpy(one, top ? best->label : elite->member[first].label, bytes);
    memcpy(other, elite->member[second].label, bytes);
    return true;
}
