/* Threads and counted work. Tasks are cut by counted work alone and their results are used in the
 * order of their indices, so that a search is the same on any number of threads. */
#ifndef BC_BASE_TEAM_H
#define BC_BASE_TEAM_H

#include "base/run.h"

struct team;

/* What a piece of work charges its effort to. */
struct meter {
    struct run *run;
    struct team *team;
    struct statistics *statistics; /* this thread's own */
    int64_t work, settled;
    bool leads;          /* outside any task: it alone can start threads and reach the work limit */
    bool calling_thread; /* where hooks may run */
};

/* Threads start with the first work that is worth sharing. False without memory. */
bool bc__team_begin(struct meter *meter, struct run *run);
/* Adds up the statistics. False if an allocation failed. */
bool bc__team_end(struct meter *meter);

/* A task's `worker` is below this, and no two running tasks have the same. */
uint32_t bc__meter_workers(const struct meter *meter);

typedef void task_function(void *shared, size_t index, uint32_t worker, struct meter *meter);

/* Runs tasks 0 to count - 1, whose work is charged to `meter`. Once the run has stopped, the rest
 * are skipped. `effort` is a guess at their total work. */
void bc__meter_share(struct meter *meter, size_t count, int64_t effort, task_function *task,
                     void *shared);

/* Work that needs nothing from a share of tasks, and can keep one thread busy beside them. */
struct side_work {
    void (*run)(void *owner, int64_t budget, struct meter *meter); /* NULL if there is none */
    void *owner;
};

/* bc__meter_share(), with side work whose budget is `effort`. */
void bc__meter_share_beside(struct meter *meter, size_t count, int64_t effort, task_function *task,
                            void *shared, struct side_work side);

/* Stops the run for want of memory, so that callers unwind as they do for any stop. */
void bc__meter_fail(struct meter *meter);
void bc__meter_settle(struct meter *meter);

enum { WORK_BETWEEN_SETTLEMENTS = 1 << 15 };

/* Counts work, and says whether to stop. */
static inline bool meter_charge(struct meter *meter, int64_t work)
{
    meter->work += work;
    if (meter->work - meter->settled >= WORK_BETWEEN_SETTLEMENTS) {
        bc__meter_settle(meter);
    }
    return run_stopped(meter->run);
}

static inline bool meter_stopped(const struct meter *meter)
{
    return run_stopped(meter->run);
}

/* Whether all of the arena's allocations worked; if not, the run is stopped. */
static inline bool meter_allocated(struct meter *meter, const struct arena *arena)
{
    if (arena->failed) {
        bc__meter_fail(meter);
    }
    return !arena->failed;
}

static inline struct arena meter_arena(const struct meter *meter)
{
    return bc__arena_open(meter->run->call->heap);
}

#endif
