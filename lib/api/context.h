/* The context, and how every exported function starts. */
#ifndef BC_API_CONTEXT_H
#define BC_API_CONTEXT_H

#include "base/call.h"

struct bc_context {
    struct arena arena;
    struct call call;
    char option_text[OPTION_TEXT_BYTES];
};

/* Clears the last call's messages and applies the memory limit. NULL for a NULL context. */
struct call *bc__enter(bc_context *context);

/* BC_ERROR_ARGUMENT, with a message that names the argument. */
bc_status bc__fail_null(struct call *call, const char *argument);

/* Starts a function that makes a handle: `*out`, a pointer of any type, becomes NULL. Returns NULL,
 * with a message where there is a context to hold it, if the context or `out` is NULL. */
struct call *bc__enter_making(bc_context *context, void *out);

/* Refuses a NULL graph, and a NULL array for a side of it that is not empty. */
bc_status bc__check_clusters(struct call *call, const bc_graph *graph, const uint32_t *row_clusters,
                             const uint32_t *col_clusters);

#endif
