/* Makes the children of a step, one at a time. */
#include "branch/frame.h"

/* ---- The pendant step ---- */

static bool toggle_all(struct search *search, struct vertex_list list, uint32_t other)
{
    for (uint32_t i = 0; i < list.count; i++) {
        if (bc__run_charge(search->run, 2) ||
            !bc__editable_toggle(&search->reducer.graph, list.vertex[i], other)) {
            return false;
        }
    }
    return true;
}

static bool edit_pendant(struct search *search, const struct pendant_step *step, unsigned child)
{
    const struct adjacency *graph = &search->reducer.graph.now;
    struct vertex_list cut = {search->parts.list, 0};
    if (child == PENDANT_CUT) {
        for (struct neighbours n = neighbours_of(graph, step->centre); neighbours_next(&n);) {
            cut.vertex[cut.count] = n.vertex;
            cut.count += graph->of[n.vertex].degree == 1;
        }
        return toggle_all(search, cut, step->centre);
    }
    for (uint32_t i = 0; i < step->others; i++) {
        const bool out = child >> i & 1;
        cut.count = 0;
        for (struct neighbours n = neighbours_of(graph, step->other[i]); neighbours_next(&n);) {
            cut.vertex[cut.count] = n.vertex;
            cut.count += (n.vertex == step->centre) == out;
        }
        if (!toggle_all(search, cut, step->other[i])) {
            return false;
        }
    }
    return true;
}

static enum verdict advance_pendant(struct search *search, struct frame *frame)
{
    while (frame->tried < PENDANT_CHILDREN) {
        const unsigned child = PENDANT_CHILDREN - ++frame->tried;
        const int64_t cost = bc__pendant_cost(&frame->pendant, child);
        if (cost > 0 && !exceeds(search, cost, frame->node.budget)) {
            struct node node = frame->node;
            node.budget -= cost;
            return edit_pendant(search, &frame->pendant, child) ? descend(search, node)
                                                                : VERDICT_HALTED;
        }
    }
    return pop(search, VERDICT_NO);
}

/* ---- The pair step ---- */

static void push_elements(struct search *search, enum set_operation operation, uint32_t u,
                          uint32_t v)
{
    const struct adjacency *graph = &search->reducer.graph.now;
    struct neighbours n =
        neighbours_combined(search->run->cpu, operation, graph, u, v, search->row);
    while (neighbours_next(&n)) {
        search->element[search->elements++] = n.vertex;
    }
}

/* The least that the rest of a walk costs, or -1 if the degree pruning leaves it no child. */
static int64_t rest_cost(const struct pair_step *step, const struct walk *walk)
{
    const enum family family = walk->family;
    const uint32_t elements = step->elements[family];
    if (walk->toggled[0] > step->most[family] ||
        walk->toggled[1] > elements - step->fewest[family]) {
        return -1;
    }
    const int64_t smaller = step->size[step->size[1] < step->size[0]];
    return smaller * (elements - walk->toggled[0] - walk->toggled[1]);
}

/* The elements that a walk has still to toggle. It has the top of their stack. */
static struct vertex_list rest_of(const struct search *search, const struct walk *walk)
{
    const uint32_t count =
        search->frame[walk->pair].pair.elements[walk->family] - walk->toggled[0] - walk->toggled[1];
    return (struct vertex_list){search->element + search->elements - count, count};
}

/* Paths that avoid the pairs still to be toggled are in every child that the walk can reach. */
static int64_t conflicts_beside(struct search *search, struct node node, const struct walk *walk,
                                int64_t enough)
{
    const struct pair_step *step = &search->frame[walk->pair].pair;
    struct reserved_pairs reserved = {{search->parts.list, 0}, rest_of(search, walk)};
    for (int i = 0; i < 2; i++) {
        reserved.near.count += bc__list_twins(&search->reducer, node.vertices, step->vertex[i],
                                              reserved.near.vertex + reserved.near.count);
    }
    return bc__pack_conflicts(&search->packer, node.vertices, true, &reserved, enough);
}

static enum verdict walk_on(struct search *search, struct node node, struct walk walk, int64_t rest)
{
    if (rest == 0) {
        return descend(search, node);
    }
    const int64_t slack = node.budget - rest;
    if (search->bounded &&
        pruned(search, conflicts_beside(search, node, &walk, slack + 1), slack)) {
        return VERDICT_NO;
    }
    return push(search, (struct frame){.kind = FRAME_WALK, .node = node, .walk = walk});
}

static enum verdict advance_pair(struct search *search, struct frame *frame)
{
    const struct pair_step *step = &frame->pair;
    /* The cheaper family comes first, unless deletions alone are sure to stay within the budget. */
    const bool split_first = step->elements[FAMILY_SPLIT] <= step->elements[FAMILY_MERGE] ||
                             (uint64_t)frame->node.budget >= search->reducer.graph.now.edges;
    while (frame->tried < 2) {
        const bool split = (frame->tried++ == 0) == split_first;
        const struct walk walk = {.pair = search->frames - 1,
                                  .family = split ? FAMILY_SPLIT : FAMILY_MERGE};
        const int64_t rest = rest_cost(step, &walk);
        if (exceeds(search, rest, frame->node.budget)) {
            continue;
        }
        if (!RESERVE(&search->arena, search->element,
                     search->elements + step->elements[walk.family])) {
            return VERDICT_HALTED;
        }
        push_elements(search, split ? SET_INTERSECTION : SET_DIFFERENCE, step->vertex[0],
                      step->vertex[1]);
        if (!split) {
            push_elements(search, SET_DIFFERENCE, step->vertex[1], step->vertex[0]);
        }
        return walk_on(search, frame->node, walk, rest);
    }
    return pop(search, VERDICT_NO);
}

/* No frame stores a class, as its size is not paid for until it is toggled. Before that it can be
 * found anew. Afterwards it may have gained twins, but the trail has its members. */
static struct vertex_list class_members(struct search *search, struct node node, struct walk *walk,
                                        unsigned side)
{
    const struct editable *graph = &search->reducer.graph;
    const struct pair_step *step = &search->frame[walk->pair].pair;
    const struct vertex_list members = {search->parts.list, step->size[side]};
    if (members.count == 1) {
        members.vertex[0] = step->vertex[side];
    } else if (walk->toggled[side] == 1) {
        bc__list_twins(&search->reducer, node.vertices, step->vertex[side], members.vertex);
        walk->first_edit[side] = graph->edits;
    } else {
        for (uint32_t i = 0; i < members.count; i++) {
            members.vertex[i] = graph->trail[walk->first_edit[side] + i].end[0];
        }
    }
    return members;
}

static enum verdict advance_walk(struct search *search, struct frame *frame)
{
    const struct pair_step *step = &search->frame[frame->walk.pair].pair;
    const uint32_t element = rest_of(search, &frame->walk).vertex[0];
    while (frame->tried < 2) {
        const unsigned side = frame->tried++ ^ (step->size[1] < step->size[0]);
        struct walk walk = frame->walk;
        struct node node = frame->node;
        walk.toggled[side]++;
        node.budget -= step->size[side];
        const int64_t rest = rest_cost(step, &walk);
        if (rest >= 0 && !exceeds(search, rest, node.budget)) {
            return toggle_all(search, class_members(search, node, &walk, side), element)
                       ? walk_on(search, node, walk, rest)
                       : VERDICT_HALTED;
        }
    }
    return pop(search, VERDICT_NO);
}

enum verdict bc__next_child(struct search *search, struct frame *frame)
{
    if (frame->kind == FRAME_PENDANT) {
        return advance_pendant(search, frame);
    }
    return frame->kind == FRAME_PAIR ? advance_pair(search, frame) : advance_walk(search, frame);
}
