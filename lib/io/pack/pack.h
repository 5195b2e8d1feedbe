/* Exact copies of graphs and results as bytes, for another process. */
#ifndef BC_IO_PACK_PACK_H
#define BC_IO_PACK_PACK_H

#include "io/write/write.h"

bc_status bc__graph_pack(struct call *call, const struct bc_graph *graph, struct bc_buffer **out);
bc_status bc__graph_unpack(struct call *call, const void *data, size_t size, struct bc_graph **out);

/* Stands for the size, the weights, the unit and the pins: all that a bound depends on. */
bool bc__graph_fingerprint(struct heap *heap, const struct bc_graph *graph, uint64_t *out);

bc_status bc__result_pack(struct call *call, const struct bc_result *result,
                          struct bc_buffer **out);
bc_status bc__result_unpack(struct call *call, const struct bc_graph *graph, const void *data,
                            size_t size, struct bc_result **out);

static inline bool starts_with(const void *data, size_t size, const char *signature)
{
    return size >= strlen(signature) && memcmp(data, signature, strlen(signature)) == 0;
}

#endif
