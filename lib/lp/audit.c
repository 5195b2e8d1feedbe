#include "lp/audit.h"

#include "base/check.h"
#include "base/tuning.h"

static const char fault[] = "a known cluster has a profit at the proved prices";

static bool has_profit(const struct exact_pricing *pricing, const uint32_t *member, uint32_t count,
                       int64_t value)
{
    return bc__pass_profit(&pricing->pass, member, count, value, pricing->master->pairs) > 0;
}

/* Its work is not counted, so that a checked build takes the same course as a release. */
static void seek_second_opinion(struct exact_pricing *pricing, const struct meter *meter)
{
    struct statistics uncounted = {0};
    struct meter aside = {.run = meter->run, .team = meter->team, .statistics = &uncounted};
    struct cluster_list *found = pricing->found;
    struct search_guide guide = pricing->guide;
    guide.sparse = !guide.sparse;
    guide.tolerance = 0;
    guide.budget = TUNED(task_work) / 4;
    guide.concession = MAX_PRICE_SUM;
    for (uint32_t v = 0; v < pricing->master->model->vertices && !meter_stopped(meter); v++) {
        if (pass_needs_search(&pricing->pass, v)) {
            bc__search_root(pricing->searcher, &pricing->pass.prices, v,
                            (struct search_job){&guide, found, NULL}, &aside);
        }
    }
    for (size_t i = 0; i < found->clusters; i++) {
        const struct listed_cluster *cluster = &found->cluster[i];
        if (has_profit(pricing, found->member + cluster->start, cluster->size, cluster->value)) {
            bc__run_fault(meter->run, fault);
        }
    }
    found->clusters = found->members = 0;
}

void bc__audit_pass(struct exact_pricing *pricing, struct meter *meter)
{
    const struct master *master = pricing->master;
    if (CHECKED_BUILD) {
        seek_second_opinion(pricing, meter);
    }
    for (uint32_t i = 0; i < master->columns; i++) {
        const struct column *column = &master->column[i];
        if (has_profit(pricing, master->entry + column->start, column->members,
                       column->exact_value)) {
            bc__run_fault(meter->run, fault);
        }
        if (meter_charge(meter, 4 + (int64_t)column->length)) {
            return;
        }
    }
}
