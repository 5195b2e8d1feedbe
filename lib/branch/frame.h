/* The search's stack of choices. */
#ifndef BC_BRANCH_FRAME_H
#define BC_BRANCH_FRAME_H

#include "branch/search.h"
#include "branch/step.h"

/* The components of a node, solved one after another. */
struct split {
    size_t current, end; /* in search->parts */
    int64_t slack;       /* the budget beyond their bounds */
};

/* A pair step's children are never listed. The walk to one takes a frame for each element. */
struct walk {
    size_t pair; /* the step's frame */
    enum family family;
    uint32_t toggled[2];  /* the elements so far, by class */
    size_t first_edit[2]; /* where the trail has the members of a class that has been toggled */
};

/* A choice. Each of its alternatives starts from the lengths that the stacks had when it arose. */
struct frame {
    enum { FRAME_SPLIT, FRAME_PENDANT, FRAME_PAIR, FRAME_WALK } kind;
    unsigned tried;
    struct node node;
    size_t edits, log_length, parts, elements;
    union {
        struct split split;
        struct pendant_step pendant;
        struct pair_step pair;
        struct walk walk;
    };
};

/* Tries the next alternative of the newest frame, which is a step's and has been gone back to. */
enum verdict bc__next_child(struct search *search, struct frame *frame);

/* Makes room for more frames. False without memory, or if the run stopped. */
bool bc__grow_frames(struct search *search);

static inline enum verdict descend(struct search *search, struct node child)
{
    search->child = child;
    return VERDICT_CHILD;
}

static inline void mark(const struct search *search, struct frame *frame)
{
    frame->edits = search->reducer.graph.edits;
    frame->log_length = search->log.length;
    frame->parts = search->parts.count;
    frame->elements = search->elements;
}

static inline enum verdict push(struct search *search, struct frame frame)
{
    if (search->frames == search->frame_room && !bc__grow_frames(search)) {
        return VERDICT_HALTED;
    }
    mark(search, &frame);
    search->frame[search->frames++] = frame;
    return VERDICT_OPEN;
}

static inline enum verdict pop(struct search *search, enum verdict verdict)
{
    search->frames--;
    return verdict;
}

/* Every no comes from here, which makes the least excess a bound on the whole search. */
static inline bool exceeds(struct search *search, int64_t cost, int64_t budget)
{
    if (cost > budget && cost - budget < search->shortfall) {
        search->shortfall = cost - budget;
    }
    return cost > budget;
}

static inline bool pruned(struct search *search, int64_t bound, int64_t budget)
{
    search->run->statistics.bound_prunes += bound > budget;
    return exceeds(search, bound, budget);
}

#endif
