#include "branch/search.h"

#include "branch/step.h"

/* A node of the tree: a union of components, and the edits that it may use. */
struct node {
    struct vertex_list vertices;
    int64_t budget;
    uint32_t depth;
};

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

bool bc__search_open(struct search *search, struct run *run, const struct adjacency *graph,
                     bool refined)
{
    const struct options *options = &run->call->options;
    const uint32_t vertices = graph->rows + graph->cols;
    struct arena *arena = &search->arena;
    *search = (struct search){.run = run,
                              .arena = bc__arena_open(run->call->heap),
                              .refined = refined,
                              .bounded = options->branch_bounds,
                              .reducer = {.run = run,
                                          .log = &search->log,
                                          .all_rules = refined && options->kernel,
                                          .in_search = true},
                              .log = {.arena = arena}};
    search->all = (struct vertex_list){NEW(arena, uint32_t, vertices), vertices};
    search->row = NEW(arena, uint64_t, words_for(vertices));
    const struct adjacency *now = &search->reducer.graph.now;
    if (!bc__reducer_open(&search->reducer, arena, graph) ||
        !bc__parts_open(&search->parts, arena, run, now) ||
        (search->bounded && !bc__packer_open(&search->packer, arena, run, now))) {
        return false;
    }
    number_from_zero(search->all.vertex, vertices);
    return true;
}

static bool halted(const struct search *search)
{
    return search->arena.failed || run_stopped(search->run);
}

static void mark(const struct search *search, struct frame *frame)
{
    frame->edits = search->reducer.graph.edits;
    frame->log_length = search->log.length;
    frame->parts = search->parts.count;
    frame->elements = search->elements;
}

static void go_back(struct search *search, const struct frame *frame)
{
    bc__editable_undo(&search->reducer.graph, frame->edits);
    search->log.length = frame->log_length;
    search->parts.count = frame->parts;
    search->elements = frame->elements;
}

static enum verdict push(struct search *search, struct frame frame)
{
    if (!RESERVE(&search->arena, search->frame, search->frames + 1)) {
        return VERDICT_HALTED;
    }
    mark(search, &frame);
    search->frame[search->frames++] = frame;
    return VERDICT_OPEN;
}

static enum verdict pop(struct search *search, enum verdict verdict)
{
    search->frames--;
    return verdict;
}

/* Every no comes from here, which makes the least excess a bound on the whole search. */
static bool exceeds(struct search *search, int64_t cost, int64_t budget)
{
    if (cost > budget && cost - budget < search->shortfall) {
        search->shortfall = cost - budget;
    }
    return cost > budget;
}

static bool pruned(struct search *search, int64_t bound, int64_t budget)
{
    search->run->statistics.bound_prunes += bound > budget;
    return exceeds(search, bound, budget);
}

/* ---- Nodes ---- */

static enum verdict finish_paths(struct search *search, struct node node)
{
    const struct step step = {.rule = BC_RULE_PATHS};
    int64_t cost = 0;
    if (!bc__announce_step(search->run, &search->arena, &step, node.depth, node.budget) ||
        !bc__parts_cut_paths(&search->parts, node.vertices, &search->log, &cost)) {
        return VERDICT_HALTED;
    }
    return exceeds(search, cost, node.budget) ? VERDICT_NO : VERDICT_YES;
}

static enum verdict branch(struct search *search, struct node node, uint32_t busiest)
{
    const struct step step =
        bc__choose_step(&search->reducer, node.vertices, busiest, search->refined,
                        search->parts.seen, search->parts.list);
    if (halted(search) ||
        !bc__announce_step(search->run, &search->arena, &step, node.depth, node.budget)) {
        return VERDICT_HALTED;
    }
    node.depth++;
    if (step.rule == BC_RULE_PENDANT) {
        return push(search,
                    (struct frame){.kind = FRAME_PENDANT, .node = node, .pendant = step.pendant});
    }
    return push(search, (struct frame){.kind = FRAME_PAIR, .node = node, .pair = step.pair});
}

static enum verdict split_or_branch(struct search *search, struct node node, uint32_t busiest)
{
    struct parts *parts = &search->parts;
    const size_t first = parts->count;
    if (!bc__parts_split(parts, node.vertices)) {
        return VERDICT_HALTED;
    }
    struct split split = {first, parts->count, node.budget};
    struct part *last = &parts->part[split.end - 1];
    struct part *largest = last;
    for (struct part *part = &parts->part[first]; part <= last && !halted(search); part++) {
        part->bound = bc__part_bound(&search->packer, part->vertices, false, split.slack + 1);
        if (pruned(search, part->bound, split.slack)) {
            return VERDICT_NO;
        }
        split.slack -= part->bound;
        largest = part->vertices.count > largest->vertices.count ? part : largest;
    }
    if (split.end == first + 1) {
        return branch(search, node, busiest);
    }
    /* The last needs only a decision, where the others need their optimum. */
    const struct part moved = *last;
    *last = *largest;
    *largest = moved;
    return push(search, (struct frame){.kind = FRAME_SPLIT, .node = node, .split = split});
}

static enum verdict enter(struct search *search, struct node node)
{
    struct reducer *reducer = &search->reducer;
    search->run->statistics.nodes++;
    if (search->bounded &&
        pruned(search,
               bc__pack_conflicts(&search->packer, node.vertices, true, NULL, node.budget + 1),
               node.budget)) {
        return VERDICT_NO;
    }
    if (halted(search) || !bc__reduce(reducer, &node.vertices)) {
        return VERDICT_HALTED;
    }
    /* A kernel has at most 4.5 vertices for each edit that it needs. */
    const int64_t by_size = reducer->all_rules ? (2 * (int64_t)node.vertices.count + 8) / 9 : 0;
    if (exceeds(search, reducer->forced_cost + by_size, node.budget)) {
        return VERDICT_NO;
    }
    node.budget -= reducer->forced_cost;
    if (node.vertices.count == 0) {
        return finish_paths(search, node);
    }
    const uint32_t busiest = bc__busiest_vertex(&reducer->graph.now, node.vertices);
    if (reducer->graph.now.of[busiest].degree <= 2) {
        return finish_paths(search, node);
    }
    return search->bounded ? split_or_branch(search, node, busiest) : branch(search, node, busiest);
}

/* ---- Components ---- */

static enum verdict advance_split(struct search *search, struct frame *frame, enum verdict verdict)
{
    struct split *split = &frame->split;
    if (verdict == VERDICT_YES) {
        if (++split->current == split->end) {
            return pop(search, VERDICT_YES);
        }
        search->parts.count = frame->parts;
        search->elements = frame->elements;
        mark(search, frame);
    } else if (verdict == VERDICT_NO) {
        search->shortfall = 1;
        if (split->slack == 0 || split->current + 1 == split->end) {
            return pop(search, VERDICT_NO);
        }
        go_back(search, frame);
        split->slack--;
        search->parts.part[split->current].bound++;
    }
    const struct part *part = &search->parts.part[split->current];
    const int64_t budget = part->bound + (split->current + 1 == split->end ? split->slack : 0);
    return enter(search, (struct node){part->vertices, budget, frame->node.depth});
}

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
            return edit_pendant(search, &frame->pendant, child) ? enter(search, node)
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
        return enter(search, node);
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

/* ---- The loop ---- */

/* Gives the newest frame the verdict on its last alternative. A yes leaves its edits in place. */
static enum verdict advance(struct search *search, enum verdict verdict)
{
    struct frame *frame = &search->frame[search->frames - 1];
    if (frame->kind == FRAME_SPLIT) {
        return advance_split(search, frame, verdict);
    }
    if (verdict == VERDICT_YES) {
        return pop(search, VERDICT_YES);
    }
    go_back(search, frame);
    if (frame->kind == FRAME_PENDANT) {
        return advance_pendant(search, frame);
    }
    return frame->kind == FRAME_PAIR ? advance_pair(search, frame) : advance_walk(search, frame);
}

enum verdict bc__search_decide(struct search *search, int64_t budget)
{
    go_back(search, &(struct frame){0});
    search->shortfall = INT64_MAX;
    enum verdict verdict = enter(search, (struct node){search->all, budget, 0});
    while (search->frames > 0 && verdict != VERDICT_HALTED) {
        verdict = halted(search) ? VERDICT_HALTED : advance(search, verdict);
    }
    return verdict;
}
