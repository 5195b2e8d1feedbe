/* Finding odd-set cuts. Call a cluster odd if it holds an odd number of the set's vertices. The cut
 * is broken by half of what the odd clusters' x, and the set's uncovered share, fall short of 1. So
 * a set grows by the vertex that the odd clusters cover most, which turns them even. */
#include "base/arithmetic.h"
#include "base/tuning.h"
#include "lp/support.h"

#include <stdlib.h>

enum { MAX_WALK_TASKS = 8 };

struct cut_candidate {
    struct cut cut; /* its members rise */
    double merit;
};

struct grower {
    const struct support *support;
    struct random random;
    uint8_t *odd;   /* by column */
    uint8_t *state; /* by vertex */
    double *cover;  /* by vertex: the x of the odd clusters that hold it */
    uint32_t *met;
    uint32_t met_count;
    int64_t work;
};

enum { UNMET, MET, IN_SET };

static void take_vertex(struct grower *grower, uint32_t v)
{
    const struct support *support = grower->support;
    const struct master *master = support->master;
    for (size_t at = support->start[v]; at < support->start[v + 1]; at++) {
        const struct column *column = &master->column[support->column[at]];
        const double change = (grower->odd[support->column[at]] ^= 1) ? column->x : -column->x;
        for (uint32_t i = 0; i < column->members; i++) {
            const uint32_t u = master->entry[column->start + i];
            grower->met[grower->met_count] = u;
            grower->met_count += grower->state[u] == UNMET;
            grower->state[u] = grower->state[u] == UNMET ? MET : grower->state[u];
            grower->cover[u] += change;
        }
        grower->work += 8 + 3 * (int64_t)column->members;
    }
    grower->state[v] = IN_SET;
}

/* The vertex to add, or UINT32_MAX. One that is always with the set's last would only undo it. */
static uint32_t next_vertex(struct grower *grower, bool closing, double noise)
{
    uint32_t next = UINT32_MAX;
    double top = 0.1;
    for (uint32_t i = 0; i < grower->met_count; i++) {
        const uint32_t u = grower->met[i];
        const double cover = grower->cover[u];
        if (grower->state[u] == MET && cover * (1 + noise) > top && (closing || cover < 0.9)) {
            const double score = cover * (1 + noise * random_unit(&grower->random));
            next = score > top ? u : next;
            top = max_real(top, score);
        }
    }
    grower->work += 2 * (int64_t)grower->met_count;
    return next;
}

static int by_rising_vertex(const void *first, const void *second)
{
    return *(const uint32_t *)first < *(const uint32_t *)second ? -1 : 1;
}

/* The best cut on one greedy walk from v. */
static struct cut_candidate grow_from(struct grower *grower, uint32_t v)
{
    /* Under constraints a cut makes pricing far harder. */
    struct cut_candidate best = {.merit = TUNED(least_violation) *
                                          (grower->support->master->must_cover ? 3 : 1)};
    struct cut set = {0};
    const double noise = random_unit(&grower->random);
    double odd_weight = 0;
    while (v != UINT32_MAX) {
        odd_weight += 1 - 2 * grower->cover[v];
        set.member[set.size++] = v;
        take_vertex(grower, v);
        const uint32_t pairs = set.size / 2;
        const double merit = (1 - odd_weight) / 2 - TUNED(least_violation) * (pairs - 1.0);
        if (set.size % 2 == 1 && set.size > 1 && merit > best.merit) {
            best = (struct cut_candidate){set, merit};
        }
        if (set.size >= MAX_CUT_SIZE || odd_weight > 2 || best.merit > 0.4) {
            break;
        }
        const bool closing = set.size % 2 == 0;
        v = next_vertex(grower, closing, closing ? 0.01 : noise);
    }
    for (uint32_t i = 0; i < set.size; i++) {
        const struct support *support = grower->support;
        for (size_t at = support->start[set.member[i]]; at < support->start[set.member[i] + 1];
             at++) {
            grower->odd[support->column[at]] = 0;
        }
    }
    for (; grower->met_count > 0; grower->met_count--) {
        grower->state[grower->met[grower->met_count - 1]] = UNMET;
        grower->cover[grower->met[grower->met_count - 1]] = 0;
    }
    qsort(best.cut.member, best.cut.size, sizeof *best.cut.member, by_rising_vertex);
    return best;
}

static int compare_cuts(const struct cut *a, const struct cut *b)
{
    for (uint32_t i = 0; a->size == b->size && i < a->size; i++) {
        if (a->member[i] != b->member[i]) {
            return a->member[i] < b->member[i] ? -1 : 1;
        }
    }
    return (a->size > b->size) - (a->size < b->size);
}

static int by_falling_merit(const void *first, const void *second)
{
    const struct cut_candidate *a = first;
    const struct cut_candidate *b = second;
    if (a->merit != b->merit) {
        return a->merit > b->merit ? -1 : 1;
    }
    return compare_cuts(&a->cut, &b->cut);
}

static bool is_among(const struct cut *cut, const struct cut *others, const uint32_t *index,
                     uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        if (compare_cuts(cut, &others[index[i]]) == 0) {
            return true;
        }
    }
    return false;
}

/* Takes the best candidates that are new and spread out. `taken` has TUNED(max_cuts_at_vertex)
 * entries for each vertex, of which `uses` says how many are filled. */
static uint32_t select_cuts(const struct cuts *known, const struct cut_candidate *candidate,
                            size_t candidates, uint8_t *uses, uint32_t *taken, struct cut *cut,
                            uint32_t most)
{
    uint32_t count = 0;
    for (size_t i = 0; i < candidates && count < most; i++) {
        const struct cut *next = &candidate[i].cut;
        const uint32_t first = next->member[0];
        bool fits =
            !is_among(next, cut, taken + (size_t)first * TUNED(max_cuts_at_vertex), uses[first]) &&
            !is_among(next, known->cut, known->at + known->start[first],
                      known->start[first + 1] - known->start[first]);
        for (uint32_t j = 0; j < next->size; j++) {
            fits = fits && uses[next->member[j]] < TUNED(max_cuts_at_vertex);
        }
        for (uint32_t j = 0; fits && j < next->size; j++) {
            taken[(size_t)next->member[j] * TUNED(max_cuts_at_vertex) + uses[next->member[j]]++] =
                count;
        }
        if (fits) {
            cut[count++] = *next;
        }
    }
    return count;
}

static bool is_fractional(const struct support *support, uint32_t v)
{
    return support->start[v + 1] - support->start[v] > 1;
}

struct walks {
    const struct support *support;
    uint64_t seed;
    size_t tasks;
    struct findings {
        struct arena arena;
        struct cut_candidate *candidate;
        size_t count;
    } of_task[MAX_WALK_TASKS];
};

/* Walks from the task's vertices: every so many, from a random one on. */
static void walk(void *shared, size_t task, uint32_t worker, struct meter *meter)
{
    (void)worker;
    struct walks *walks = shared;
    const struct master *master = walks->support->master;
    const uint32_t vertices = master->model->vertices;
    struct findings found = {.arena = meter_arena(meter)};
    struct arena scratch = meter_arena(meter);
    struct grower grower = {.support = walks->support,
                            .random = random_stream(walks->seed, task),
                            .odd = NEW_ZEROED(&scratch, uint8_t, master->columns),
                            .state = NEW_ZEROED(&scratch, uint8_t, vertices),
                            .cover = NEW_ZEROED(&scratch, double, vertices),
                            .met = NEW(&scratch, uint32_t, (size_t)vertices + 1)};
    const int64_t until =
        meter->work + TUNED(walk_work_per_entry) * (int64_t)(master->entries / walks->tasks);
    const size_t first = walks->seed % vertices;
    for (size_t i = task;
         i < (TUNED(max_cuts_at_vertex) + 1) * (size_t)vertices && meter->work < until;
         i += walks->tasks) {
        const uint32_t v = (uint32_t)((first + i) % vertices);
        RESERVE(&found.arena, found.candidate, found.count + 1);
        if (!meter_allocated(meter, &scratch) || !meter_allocated(meter, &found.arena) ||
            meter_charge(meter, 4 + grower.work)) {
            break;
        }
        grower.work = 0;
        if (is_fractional(walks->support, v)) {
            found.candidate[found.count] = grow_from(&grower, v);
            found.count += found.candidate[found.count].cut.size > 0;
        }
    }
    bc__arena_close(&scratch);
    walks->of_task[task] = found;
}

uint32_t bc__separate(const struct support *support, struct random *random, struct cut *cut,
                      uint32_t most, struct meter *meter)
{
    const struct master *master = support->master;
    const uint32_t vertices = master->model->vertices;
    const int64_t entries = (int64_t)master->entries;
    struct walks walks = {
        .support = support,
        .seed = random_next(random),
        .tasks = (size_t)min64(MAX_WALK_TASKS,
                               1 + entries * TUNED(walk_work_per_entry) / (2 * TUNED(task_work)))};
    bc__meter_share(meter, walks.tasks, TUNED(walk_work_per_entry) * entries, walk, &walks);
    struct arena scratch = meter_arena(meter);
    uint8_t *uses = NEW_ZEROED(&scratch, uint8_t, vertices);
    uint32_t *taken = NEW(&scratch, uint32_t, (size_t)vertices * TUNED(max_cuts_at_vertex));
    struct cut_candidate *candidate = NULL;
    size_t candidates = 0;
    for (struct findings *found = walks.of_task; found < walks.of_task + walks.tasks; found++) {
        if (found->count > 0 && RESERVE(&scratch, candidate, candidates + found->count)) {
            memcpy(candidate + candidates, found->candidate, found->count * sizeof *candidate);
            candidates += found->count;
        }
        bc__arena_close(&found->arena);
    }
    uint32_t count = 0;
    if (meter_allocated(meter, &scratch) && candidates > 0 && !meter_stopped(meter)) {
        qsort(candidate, candidates, sizeof *candidate, by_falling_merit);
        count = select_cuts(&master->cuts, candidate, candidates, uses, taken, cut, most);
    }
    bc__arena_close(&scratch);
    return count;
}
