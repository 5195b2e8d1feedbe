/* Decides whether a graph can be solved within a budget, in place and with an explicit stack. */
#ifndef BC_BRANCH_SEARCH_H
#define BC_BRANCH_SEARCH_H

#include "branch/parts.h"
#include "kernel/reducer.h"

enum verdict {
    VERDICT_NO,
    VERDICT_YES,
    VERDICT_HALTED, /* by a stop or a lack of memory */
    /* These two occur within the search alone. */
    VERDICT_OPEN, /* the newest frame has still to be tried */
    VERDICT_CHILD /* the search's `child` is to be entered */
};

/* A node of the tree: a union of components, and the edits that it may use. */
struct node {
    struct vertex_list vertices;
    int64_t budget;
    uint32_t depth;
};

/* The search remembers no edit: what it does at a node depends on the graph and budget alone. */
struct search {
    struct run *run;
    struct arena arena;
    bool refined, bounded;
    struct reducer reducer;
    struct reduction_log log; /* after a yes, it has removed every vertex */
    struct packer packer;
    struct parts parts;
    struct vertex_list all; /* each node works on a range of it */
    uint64_t *row;          /* scratch for the words of one row */

    struct node child;
    struct frame *frame;
    size_t frames, frame_room;
    uint32_t *element; /* a stack of the sets that the pair steps walk through */
    size_t elements;
    int64_t shortfall; /* after a no: the optimum exceeds the budget by this or more */
};

/* The search must not be moved, and is closed by closing its arena even if this fails. False
 * without memory, or if the run stopped. */
bool bc__search_open(struct search *search, struct run *run, const struct adjacency *graph,
                     bool refined);

/* It can be asked again after a no. */
enum verdict bc__search_decide(struct search *search, int64_t budget);

#endif
