#include "heuristic/fines.h"

#include "base/tuning.h"

#include <string.h>

/* Clusters that a node looks at without an arc to them. */
enum { STRANGE_CHOICES = 6 };

#define MAX_FINE 0x1p60

bool bc__fines_init(struct clustering *clustering, struct arena *arena, struct meter *meter)
{
    const struct model *model = clustering->model;
    const size_t room = (size_t)model->vertices + 1;
    struct fines *fines = clustering->fines = NEW(arena, struct fines, 1);
    const struct fines fresh = {.held = NEW(arena, struct headcount, room),
                                .host = NEW(arena, uint32_t, room),
                                .place = NEW(arena, uint32_t, room)};
    if (fines) {
        *fines = fresh;
    }
    return meter_allocated(meter, arena);
}

/* The heads that a bicluster must gain or lose. One that is too small can also be given up. */
static inline int64_t wrong_heads(const struct range *size, struct headcount heads)
{
    const int64_t rows = heads.side[0];
    const int64_t cols = heads.side[1];
    const int64_t missing = max64(0, size[0].least - rows) + max64(0, size[1].least - cols);
    return max64(0, rows - size[0].most) + max64(0, cols - size[1].most) +
           min64(missing, min64(rows, cols) + heads.obliged);
}

static inline double fine_of(const struct fines *fines, const struct range *size,
                             struct headcount heads)
{
    return is_bicluster(heads) ? fines->rate[WRONG_SIZE] * (double)wrong_heads(size, heads)
                               : fines->rate[WRONGLY_ALONE] * heads.obliged;
}

int64_t bc__offenders(const struct clustering *clustering, enum offence offence)
{
    const struct fines *fines = clustering->fines;
    const struct range allowed = clustering->model->constraints->clusters;
    return offence == WRONG_SIZE      ? fines->misfits
           : offence == WRONGLY_ALONE ? fines->strays
                                      : max64(0, max64(fines->biclusters - allowed.most,
                                                       allowed.least - fines->biclusters));
}

bool bc__pays_fines(const struct clustering *clustering)
{
    return clustering->fines->misfits + clustering->fines->strays +
               bc__offenders(clustering, WRONG_COUNT) >
           0;
}

static inline void count_cluster(struct fines *fines, const struct range *size,
                                 struct headcount heads, int64_t sign)
{
    if (is_bicluster(heads)) {
        fines->biclusters += sign;
        fines->misfits +=
            in_range(size[0], heads.side[0]) && in_range(size[1], heads.side[1]) ? 0 : sign;
    } else {
        fines->strays += sign * heads.obliged;
    }
}

static void set_heads(struct clustering *clustering, uint32_t label, struct headcount heads)
{
    struct fines *fines = clustering->fines;
    const struct range *size = clustering->model->constraints->size;
    const bool hosts = is_bicluster(heads) || heads.obliged > 0;
    count_cluster(fines, size, fines->held[label], -1);
    count_cluster(fines, size, heads, 1);
    fines->held[label] = heads;
    if (hosts && fines->place[label] == NOWHERE) {
        fines->host[fines->place[label] = fines->hosts++] = label;
    } else if (!hosts && fines->place[label] != NOWHERE) {
        const uint32_t last = fines->host[--fines->hosts];
        fines->host[fines->place[last] = fines->place[label]] = last;
        fines->place[label] = NOWHERE;
    }
}

void bc__fines_load(struct clustering *clustering)
{
    struct fines *fines = clustering->fines;
    const struct level *level = &clustering->level;
    memset(fines->held, 0, level->count * sizeof *fines->held);
    memset(fines->place, 0xff, level->count * sizeof *fines->place);
    fines->misfits = fines->strays = fines->biclusters = fines->hosts = 0;
    for (uint32_t v = 0; v < level->count; v++) {
        const uint32_t own = clustering->label[v];
        set_heads(clustering, own, heads_plus(fines->held[own], level->heads[v]));
    }
}

void bc__fines_move(struct clustering *clustering, uint32_t v, uint32_t label)
{
    const struct headcount *held = clustering->fines->held;
    const struct headcount heads = clustering->level.heads[v];
    const uint32_t own = clustering->label[v];
    if (label != own) {
        set_heads(clustering, own, heads_minus(held[own], heads));
        set_heads(clustering, label, heads_plus(held[label], heads));
    }
}

static uint32_t add_strange_choices(struct clustering *clustering, uint32_t v, uint32_t count)
{
    const struct fines *fines = clustering->fines;
    uint32_t at =
        fines->hosts > STRANGE_CHOICES ? random_below(&clustering->random, fines->hosts) : 0;
    for (uint32_t i = 0; i < count; i++) {
        clustering->cluster[clustering->touched[i]].tally = 1;
    }
    const uint32_t known = count;
    for (uint32_t i = 0; i < STRANGE_CHOICES && i < fines->hosts; i++) {
        const uint32_t label = fines->host[at];
        at = at + 1 < fines->hosts ? at + 1 : 0;
        if (clustering->cluster[label].tally == 0) {
            clustering->touched[count] = label;
            clustering->gain[count++] = -background_in(clustering, v, label);
        }
    }
    for (uint32_t i = 0; i < known; i++) {
        clustering->cluster[clustering->touched[i]].tally = 0;
    }
    return count;
}

/* The fine for one more bicluster. A missing one counts as all its heads, so that a bicluster that
 * is too small is a step towards it. */
static double fine_for_opening(const struct fines *fines, const struct constraints *constraints,
                               int64_t count)
{
    const double heads = (double)constraints->size[0].least + constraints->size[1].least;
    return count < constraints->clusters.least
               ? -fines->rate[WRONG_COUNT] * heads
               : (count >= constraints->clusters.most) * fines->rate[WRONG_COUNT];
}

static inline double fine_for_joining(const struct fines *fines, const struct range *size,
                                      struct headcount node, struct headcount cluster,
                                      double opening)
{
    const struct headcount joined = heads_plus(cluster, node);
    return fine_of(fines, size, joined) - fine_of(fines, size, cluster) +
           (is_bicluster(joined) && !is_bicluster(cluster) ? opening : 0);
}

struct choices bc__fine_choices(struct clustering *clustering, uint32_t v, struct choices choices)
{
    const struct constraints *constraints = clustering->model->constraints;
    const struct range *size = constraints->size;
    struct fines *fines = clustering->fines;
    const struct headcount node = clustering->level.heads[v];
    const uint32_t own = fines->wish = clustering->label[v];
    const struct headcount left = heads_minus(fines->held[own], node);
    const double opening =
        fine_for_opening(fines, constraints,
                         fines->biclusters - is_bicluster(fines->held[own]) + is_bicluster(left));
    const double staying = fine_for_joining(fines, size, node, left, opening);
    const double alone =
        fine_for_joining(fines, size, node, (struct headcount){{0, 0}, 0}, opening);
    const uint32_t count = node.obliged > 0 || bc__pays_fines(clustering) ||
                                   fines->biclusters == constraints->clusters.least
                               ? add_strange_choices(clustering, v, choices.count)
                               : choices.count;
    int64_t *gain = clustering->gain;
    int64_t wished = INT64_MIN;
    choices = (struct choices){count, count, -1};
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t label = clustering->touched[i];
        const double fine =
            i == 0 ? staying : fine_for_joining(fines, size, node, fines->held[label], opening);
        if (fine > staying && gain[i] > wished) {
            wished = gain[i];
            fines->wish = label;
        }
        gain[i] -= (int64_t)max_real(-MAX_FINE, min_real(fine - alone, MAX_FINE));
        choices.best = gain[i] > choices.top ? i : choices.best;
        choices.top = max64(choices.top, gain[i]);
    }
    return choices;
}

void bc__set_fines(struct clustering *clustering, double multiple)
{
    struct fines *fines = clustering->fines;
    for (int offence = 0; offence < OFFENCES; offence++) {
        fines->rate[offence] = min_real(multiple * fines->least_rate, fines->top_rate);
    }
}

void bc__scale_fine(struct clustering *clustering, enum offence offence, double factor)
{
    struct fines *fines = clustering->fines;
    fines->rate[offence] =
        min_real(max_real(fines->least_rate, fines->rate[offence] * factor), fines->top_rate);
}

void bc__adapt_fines(struct clustering *clustering, int64_t sweeps, double done)
{
    const double step = 1 + min_real(1, TUNED(fine_pace) / (double)sweeps);
    const double allowed =
        TUNED(offender_share) * (1 - done) * (double)clustering->fines->biclusters;
    for (enum offence offence = 0; offence < OFFENCES; offence++) {
        const bool many = (double)bc__offenders(clustering, offence) > allowed;
        bc__scale_fine(clustering, offence, many ? step : 1 / step);
    }
}

void bc__draw_fines(struct clustering *clustering, const struct clustering *tied)
{
    struct fines *fines = clustering->fines;
    clustering->level = tied->level;
    fines->leader = tied->fines->leader;
    fines->pin_weight = tied->fines->pin_weight;
    fines->least_rate = tied->fines->least_rate;
    fines->top_rate = tied->fines->top_rate;
    bc__set_fines(clustering, 1 << random_below(&clustering->random, TUNED(fine_doublings)));
}
