/* Reading graphs, saved solutions and the instance of a proof. */
#ifndef BC_IO_READ_READ_H
#define BC_IO_READ_READ_H

#include "io/read/input/input.h"

bc_status bc__read_graph(struct call *call, const struct origin *origin, struct bc_graph **out);

bc_status bc__read_result(struct call *call, const struct bc_graph *graph,
                          const struct origin *origin, struct bc_result **out);

/* As bc_option_recall_file() and bc_option_recall_memory(). */
bc_status bc__recall_saved(struct call *call, const struct origin *origin);

/* As bc_proof_matches_result(); or without a result, as bc_proof_matches_file(). */
bc_status bc__proof_matches(struct call *call, const struct bc_graph *graph,
                            const struct bc_result *result, const char *path);

struct bc_tables;

/* A saved solution or a table of classes, without a graph. */
bc_status bc__read_partition(struct call *call, const struct origin *origin,
                             struct bc_tables **out);

/* For a start, after bc__read_result() has failed with `status`. That stands, unless
 * the solution has other vertices than the graph. */
bc_status bc__read_partial_result(struct call *call, const struct bc_graph *graph,
                                  const struct origin *origin, bc_status status,
                                  struct bc_result **out);

#endif
