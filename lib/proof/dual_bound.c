#include "proof/dual_bound.h"

#include "proof/conflicts.h"

int64_t bc__lower_by_conflicts(struct dual_bound *bound, const struct model *model, int tries,
                               struct meter *meter)
{
    struct transcript draft = {0};
    const int64_t value =
        bc__bound_by_conflicts(model, tries, dual_bound_draft(bound, &draft, meter->run), meter);
    bc__transcript_append(dual_bound_lower(bound, value, meter->run), &draft);
    bc__transcript_free(&draft);
    return value;
}

int64_t bc__lower_by_gram(struct dual_bound *bound, const struct model *model, struct gram *gram,
                          struct arena *arena, struct meter *meter)
{
    const int64_t value = bc__gram_bound(model, gram, arena, meter);
    struct transcript *certificate = dual_bound_lower(bound, value, meter->run);
    if (certificate && value < model->worth) {
        bc__gram_transcribe(model, gram, certificate, meter);
    }
    return value;
}
