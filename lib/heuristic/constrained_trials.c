/* Trials that only constraints call for. Each works on a changed copy of the model. */
#include "heuristic/fines.h"
#include "heuristic/trials.h"

#include <string.h>

/* Times the usual: a colouring that is nearly right is of no use. */
enum { COLOURING_LENGTH = 8 };

/* A least size is a barrier to opening a cluster, and `assign` to closing one. So this dictates the
 * count: a few clusters from scratch, or one more or less than the parent has. */
void bc__try_other_count(struct trial *trial, struct meter *meter)
{
    struct clustering *clustering = &trial->clustering;
    struct random *random = &clustering->random;
    const struct model *model = clustering->model;
    const struct range allowed = model->constraints->clusters;
    const bool afresh = random_below(random, 2);
    const int64_t wanted = afresh
                               ? draw_few(random, model)
                               : clustering->fines->biclusters + (random_below(random, 3) ? 1 : -1);
    struct constraints fixed = *model->constraints;
    struct model changed = *model;
    fixed.clusters.least = fixed.clusters.most =
        (uint32_t)max64(allowed.least, min64(wanted, allowed.most));
    changed.constraints = &fixed;
    clustering->model = &changed;
    if (afresh) {
        bc__try_few_clusters(trial, meter);
    } else {
        const struct fines drawn = *clustering->fines;
        bc__settle(clustering, meter);
        memcpy(clustering->fines->rate, drawn.rate, sizeof drawn.rate);
        bc__try_reheating(trial, meter);
    }
    clustering->model = model;
}

/* Pins apart can pose a colouring problem. At a heat near their own weight the gains do not count,
 * and the other constraints are kept throughout. */
void bc__try_colouring(struct trial *trial, struct meter *meter)
{
    struct clustering *clustering = &trial->clustering;
    const struct model *model = clustering->model;
    struct model changed = *model;
    changed.typical_weight = max64(1, clustering->fines->pin_weight);
    clustering->model = &changed;
    clustering->fines->least_rate = clustering->fines->top_rate;
    bc__set_fines(clustering, 1);
    const uint32_t colours = random_below(&clustering->random, 2)
                                 ? draw_few(&clustering->random, model)
                                 : (uint32_t)max64(1, model->constraints->clusters.most);
    for (uint32_t v = 0; v < model->vertices; v++) {
        clustering->label[v] = random_below(&clustering->random, colours);
    }
    bc__clustering_load(clustering, clustering->label);
    bc__anneal(clustering, (struct cooling){COLOURING_LENGTH * trial->work, 0.5, 0}, meter);
    clustering->model = model;
    bc__settle(clustering, meter);
}
