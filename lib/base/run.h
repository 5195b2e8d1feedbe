/* One search's limits, progress and statistics. */
#ifndef BC_BASE_RUN_H
#define BC_BASE_RUN_H

#include "base/call.h"
#include "base/cpu.h"
#include "base/statistics.h"

struct run {
    bool pins_overflow; /* the weights that enforce the pins do not fit, so nothing was searched */
    struct call *call;
    enum cpu cpu; /* never CPU_AUTO */
    struct statistics statistics;
    int64_t cost, bound; /* of the input, for the progress hook */
    atomic_int stop;     /* a bc_stop: the first reason given */
    bool limited;
    double started, deadline, next_progress;
    int64_t next_poll;
};

/* Only a `limited` run heeds the limits and a cancel, and reports progress. Fails if the option
 * `cpu` names a form that cannot run. */
bc_status bc__run_begin(struct run *run, struct call *call, bool limited);
double bc__run_seconds(const struct run *run);

/* Any thread. bc__run_poll() looks at the clock and the cancel flag, and says whether to stop. */
void bc__run_stop(struct run *run, bc_stop reason);
bool bc__run_poll(struct run *run);

static inline bool run_stopped(const struct run *run)
{
    return atomic_load_explicit(&run->stop, memory_order_relaxed) != BC_STOP_FINISHED;
}

/* Calling thread. Polls, and calls the progress hook if it is due. */
void bc__run_pulse(struct run *run);

/* Calling thread. Counts work, of which a unit is about one visit to an edge, and says whether to
 * stop. It is cheap: only now and then does it poll and call the progress hook. Work must not
 * depend on the thread count, the CPU form or the clock. */
bool bc__run_charge(struct run *run, int64_t work);

#endif
