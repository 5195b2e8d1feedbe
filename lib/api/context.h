/* The context, and how every exported function starts. */
#ifndef BC_API_CONTEXT_H
#define BC_API_CONTEXT_H

#include "base/call.h"

struct bc_context {
    struct arena arena;
    struct call call;
};

/* Clears the last call's messages and applies the memory limit. NULL for a NULL context. */
struct call *bc__enter(bc_context *context);

/* BC_ERROR_ARGUMENT, with a message that names the argument. */
bc_status bc__fail_null(struct call *call, const char *argument);

#endif
