/* Chooses a writer, and runs it into a file or into memory. */
#ifndef BC_IO_WRITE_WRITE_H
#define BC_IO_WRITE_WRITE_H

#include "graph/result.h"

struct bc_buffer {
    struct arena arena;
    char *data;
    size_t size;
};

struct write_request {
    const struct bc_graph *graph;
    const struct bc_result *result; /* not needed for bc__write_check() */
    bool graph_alone;
    const char *format;             /* NULL to go by the path's extension */
    const char *path;               /* NULL for memory */
    const struct bc_tables *tables; /* written instead, with their own graph and result */
};

bc_status bc__write_file(struct call *call, const struct write_request *request);
bc_status bc__write_memory(struct call *call, const struct write_request *request,
                           struct bc_buffer **out);
bc_status bc__write_stream(struct call *call, const struct write_request *request,
                           bc_write_hook hook, void *user);
bc_status bc__write_check(struct call *call, const struct write_request *request);

#endif
