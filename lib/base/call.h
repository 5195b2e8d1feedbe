/* What the lower layers see of a context during one call. */
#ifndef BC_BASE_CALL_H
#define BC_BASE_CALL_H

#include "base/memory.h"
#include "base/messages.h"
#include "base/options.h"

#include <stdatomic.h>

struct hooks {
    bc_step_hook step;
    bc_reduction_hook reduction;
    bc_solution_hook solution;
    bc_progress_hook progress;
    void *step_user, *reduction_user, *solution_user, *progress_user;
};

struct call {
    struct heap *heap;
    struct options options;
    struct hooks hooks;
    struct messages messages;
    atomic_int cancelled;
};

#endif
