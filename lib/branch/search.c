#include "branch/search.h"

#include "branch/frame.h"

#include <string.h>

/* Rule 2 can delete millions of edges at one node, and a stop must not wait for their return. */
enum { EDITS_UNDONE_AT_ONCE = 1 << 12 };

/* A large budget can stack up millions of frames, and a stop must not wait for their move. */
enum { FIRST_FRAMES = 16, FRAMES_MOVED_AT_ONCE = 1 << 12 };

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

bool bc__grow_frames(struct search *search)
{
    const size_t room = search->frames + search->frames / 2 + FIRST_FRAMES;
    struct frame *grown = NEW(&search->arena, struct frame, room);
    if (!grown) {
        return false;
    }
    for (size_t left = search->frames; left > 0;) {
        const size_t piece = left < FRAMES_MOVED_AT_ONCE ? left : FRAMES_MOVED_AT_ONCE;
        left -= piece;
        memcpy(grown + left, search->frame + left, piece * sizeof *grown);
        if (bc__run_charge(search->run, (int64_t)piece)) {
            return false;
        }
    }
    bc__release(&search->arena, search->frame);
    search->frame = grown;
    search->frame_room = room;
    return true;
}

static bool halted(const struct search *search)
{
    return search->arena.failed || run_stopped(search->run);
}

/* False if the run stopped first. */
static bool go_back(struct search *search, const struct frame *frame)
{
    struct editable *graph = &search->reducer.graph;
    while (graph->edits - frame->edits > EDITS_UNDONE_AT_ONCE) {
        bc__editable_undo(graph, graph->edits - EDITS_UNDONE_AT_ONCE);
        if (bc__run_charge(search->run, EDITS_UNDONE_AT_ONCE)) {
            return false;
        }
    }
    bc__editable_undo(graph, frame->edits);
    search->log.length = frame->log_length;
    search->parts.count = frame->parts;
    search->elements = frame->elements;
    return true;
}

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
        if (!go_back(search, frame)) {
            return VERDICT_HALTED;
        }
        split->slack--;
        search->parts.part[split->current].bound++;
    }
    const struct part *part = &search->parts.part[split->current];
    const int64_t budget = part->bound + (split->current + 1 == split->end ? split->slack : 0);
    return descend(search, (struct node){part->vertices, budget, frame->node.depth});
}

/* Gives the newest frame the verdict on its last alternative. A yes leaves its edits in place. */
static enum verdict advance(struct search *search, enum verdict verdict)
{
    if (verdict == VERDICT_CHILD) {
        return enter(search, search->child);
    }
    struct frame *frame = &search->frame[search->frames - 1];
    if (frame->kind == FRAME_SPLIT) {
        return advance_split(search, frame, verdict);
    }
    if (verdict == VERDICT_YES) {
        return pop(search, VERDICT_YES);
    }
    return go_back(search, frame) ? bc__next_child(search, frame) : VERDICT_HALTED;
}

enum verdict bc__search_decide(struct search *search, int64_t budget)
{
    if (!go_back(search, &(struct frame){0})) {
        return VERDICT_HALTED;
    }
    search->shortfall = INT64_MAX;
    enum verdict verdict = enter(search, (struct node){search->all, budget, 0});
    while (search->frames > 0 && verdict != VERDICT_HALTED) {
        verdict = halted(search) ? VERDICT_HALTED : advance(search, verdict);
    }
    return verdict;
}
