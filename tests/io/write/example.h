/* A small named graph and a partition of it with one insertion, one deletion and a lone column:
 *
 *        x y z w
 *     a  0 0 1 0     cluster 0: a, z
 *     b  1 1 0 0     cluster 1: b, c, x, y
 *     c  1 0 1 0     cluster 2: w                */
#ifndef BC_TESTS_IO_WRITE_EXAMPLE_H
#define BC_TESTS_IO_WRITE_EXAMPLE_H

#include "biclust.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

struct example {
    bc_context *context;
    bc_graph *graph;
    bc_result *result;
};

/* NULL names leave a side without. */
struct example example_new(const bc_allocator *allocator, const char *const *row_names,
                           const char *const *col_names);
struct example example_named(const bc_allocator *allocator);
/* The same edges and partition, with weights in units of 0.05. */
struct example example_weighted(void);
void example_free(struct example *example);

#define EXAMPLE_CLUSTERS                                                                           \
    "name,side,cluster\na,row,0\nb,row,1\nc,row,1\nx,col,1\ny,col,1\nz,col,0\nw,col,2\n"

#endif
