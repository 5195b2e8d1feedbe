#include "analysis/places.h"

#include "base/arithmetic.h"

#include <stdlib.h>

struct partner {
    uint32_t vertex;
    bool together;
};

bool bc__objective_of(const struct bc_result *result, struct objective *out)
{
    const struct bc_graph *graph = result->graph;
    if (result->objective == BC_OBJECTIVE_EDITS) {
        *out = bc__edits_objective(graph);
    } else if (result->objective == BC_OBJECTIVE_EFFICACY) {
        *out = bc__efficacy_objective(graph, bc__result_efficacy(result));
    } else if (graph->adjacency.edges == 0) {
        *out = (struct objective){.kind = BC_OBJECTIVE_MODULARITY, .offset = 1};
    } else {
        return bc__modularity_at(graph, result->resolution, out);
    }
    return true;
}

struct fraction bc__exact_score(const struct bc_result *result, const struct objective *objective)
{
    switch (objective->kind) {
    case BC_OBJECTIVE_EFFICACY:
        return bc__result_efficacy(result);
    case BC_OBJECTIVE_MODULARITY:
        return (struct fraction){objective->gain * result->kept_weight -
                                     objective->rate * (int64_t)result->exact_expected,
                                 objective->offset};
    default:
        return (struct fraction){-result->cost, 1};
    }
}

bc_status bc__fail_overflow(struct call *call)
{
    return bc__fail(&call->messages, BC_ERROR_LIMIT,
                    "the scores could overflow with weights this large; raise the option "
                    "weight_unit");
}

static void list_pins(struct places *places)
{
    const struct bc_graph *graph = places->graph;
    size_t *start = places->pin_start;
    for (size_t i = 0; i < graph_all_pins(graph); i++) {
        start[graph_pin(graph, i).one]++;
        start[graph_pin(graph, i).other]++;
    }
    for (uint32_t v = 0; v < graph_vertices(graph); v++) {
        start[v + 1] += start[v];
    }
    for (size_t i = 0; i < graph_all_pins(graph); i++) {
        const struct vertex_pin pin = graph_pin(graph, i);
        places->pin[--start[pin.one]] = (struct partner){pin.other, pin.together};
        places->pin[--start[pin.other]] = (struct partner){pin.one, pin.together};
    }
}

static bool is_bound(const struct places *places, uint32_t v)
{
    for (size_t i = places->pin_start[v]; i < places->pin_start[v + 1]; i++) {
        if (places->pin[i].together) {
            return true;
        }
    }
    return false;
}

static bool has_room(const struct places *places, uint32_t label, uint32_t side)
{
    return places->group[label].count[side] < places->constraints.size[side].most;
}

bool bc__places_open(struct places *places, struct arena *arena, const struct bc_graph *graph,
                     const struct objective *objective, struct constraints constraints,
                     uint32_t labels)
{
    const uint32_t vertices = graph_vertices(graph);
    const bool by_strength = objective->kind == BC_OBJECTIVE_MODULARITY;
    *places = (struct places){.graph = graph,
                              .objective = *objective,
                              .constraints = constraints,
                              .unit = by_strength ? 1 / (double)objective->offset : graph->unit,
                              .label = NEW(arena, uint32_t, vertices),
                              .labels = labels,
                              .mass = NEW(arena, int64_t, vertices),
                              .group = NEW_ZEROED(arena, struct cluster_totals, labels),
                              .pin_start = NEW_ZEROED(arena, size_t, (size_t)vertices + 1),
                              .pin = NEW(arena, struct partner, 2 * graph_all_pins(graph)),
                              .bond = NEW_ZEROED(arena, struct bond, labels),
                              .touched = NEW(arena, uint32_t, labels)};
    if (!bc__arcs_build(&places->arcs, arena, graph)) {
        return false;
    }
    for (uint32_t v = 0; v < vertices; v++) {
        places->mass[v] = by_strength ? bc__arcs_strength(&places->arcs, v) : 1;
    }
    list_pins(places);
    return true;
}

static void add_member(struct places *places, uint32_t v, uint32_t label, int sign)
{
    struct cluster_totals *group = &places->group[label];
    places->biclusters -= is_bicluster(places, label);
    group->count[side_of(places, v)] += (uint32_t)sign;
    group->bound += is_bound(places, v) ? (uint32_t)sign : 0;
    group->mass[side_of(places, v)] += sign * places->mass[v];
    places->biclusters += is_bicluster(places, label);
    places->label[v] = label;
}

void bc__places_load(struct places *places, const struct bc_result *result)
{
    memset(places->group, 0, places->labels * sizeof *places->group);
    places->biclusters = 0;
    for (uint32_t v = 0; v < places->arcs.vertices; v++) {
        add_member(places, v, result->cluster[v], 1);
    }
    places->efficacy = bc__result_efficacy(result);
    /* Without edges it is 0 / 1, from which voids could not be taken away. */
    places->efficacy.under += result->edge_weight == 0 ? (int64_t)result->insertions : 0;
}

struct massive {
    int64_t mass;
    uint32_t label;
};

static int by_rising_mass(const void *first, const void *second)
{
    const struct massive *a = first;
    const struct massive *b = second;
    return a->mass != b->mass ? (a->mass > b->mass) - (a->mass < b->mass)
                              : (a->label > b->label) - (a->label < b->label);
}

bool bc__places_rank(struct places *places, struct arena *arena)
{
    struct massive *ranked = NEW(arena, struct massive, places->biclusters);
    for (uint32_t side = 0; side < 2; side++) {
        places->by_mass[side] = NEW(arena, uint32_t, places->biclusters);
        if (arena->failed) {
            return false;
        }
        uint32_t count = 0;
        for (uint32_t label = 0; label < places->labels; label++) {
            if (is_bicluster(places, label) && has_room(places, label, side)) {
                ranked[count++] = (struct massive){places->group[label].mass[!side], label};
            }
        }
        qsort(ranked, count, sizeof *ranked, by_rising_mass);
        for (uint32_t i = 0; i < count; i++) {
            places->by_mass[side][i] = ranked[i].label;
        }
        places->ranked[side] = count;
    }
    bc__release(arena, ranked);
    return true;
}

/* The mass that the vertex in hand would meet there. */
static int64_t mass_met(const struct places *places, uint32_t label)
{
    return places->group[label].mass[!side_of(places, places->vertex)];
}

static int64_t voids_in(const struct places *places, uint32_t label)
{
    const struct bond *bond = &places->bond[label];
    return bond->gaps +
           (places->graph->weights.insert_cost > 0 ? mass_met(places, label) - bond->listed : 0);
}

void bc__take_in_hand(struct places *places, uint32_t v)
{
    const struct arcs *arcs = &places->arcs;
    while (places->touches > 0) {
        places->bond[places->touched[--places->touches]] = (struct bond){0};
    }
    for (size_t arc = arcs->start[v]; arc < arcs->start[v + 1]; arc++) {
        if (places->newcomer && places->newcomer[arcs->to[arc]]) {
            continue;
        }
        const uint32_t label = places->label[arcs->to[arc]];
        const int64_t weight = arc_weight(arcs, arc);
        struct bond *bond = &places->bond[label];
        if (bond->listed++ == 0) {
            places->touched[places->touches++] = label;
        }
        bond->edges += weight > 0;
        bond->gaps += weight < 0;
        bond->edge_weight += max64(0, weight);
        bond->gap_weight += max64(0, -weight);
    }
    places->vertex = v;
    places->rest = places->efficacy;
    if (places->objective.kind == BC_OBJECTIVE_EFFICACY) {
        places->rest.over -= places->bond[places->label[v]].edges;
        places->rest.under -= voids_in(places, places->label[v]);
    }
}

/* `founds` says that it goes to make a new bicluster with a lone vertex. */
static bool may_leave(const struct places *places, bool founds)
{
    const struct constraints *constraints = &places->constraints;
    const uint32_t own = place_of(places, places->vertex);
    const uint32_t side = side_of(places, places->vertex);
    const struct cluster_totals *group = own == ALONE ? NULL : &places->group[own];
    const bool dissolves = group && group->count[side] == 1;
    if (dissolves != founds &&
        !in_range(constraints->clusters, places->biclusters + founds - dissolves)) {
        return false;
    }
    if (dissolves) {
        return group->bound == 0 && !constraints->assigned[!side];
    }
    return !group || (group->count[side] > constraints->size[side].least &&
                      !is_bound(places, places->vertex));
}

bool bc__move_allowed(const struct places *places, uint32_t to)
{
    const struct constraints *constraints = &places->constraints;
    const uint32_t v = places->vertex;
    const uint32_t side = side_of(places, v);
    for (size_t i = places->pin_start[v]; i < places->pin_start[v + 1]; i++) {
        const struct partner *partner = &places->pin[i];
        /* Newcomers are placed in rising order, and the later one minds the pin. */
        const bool waits =
            places->newcomer && places->newcomer[partner->vertex] && partner->vertex > v;
        if (!waits && partner->together != (places->label[partner->vertex] == to)) {
            return false;
        }
    }
    if (to == ALONE) {
        return !constraints->assigned[side] && !is_bound(places, v) && may_leave(places, false);
    }
    const bool founds = !is_bicluster(places, to);
    const bool pair_fits = constraints->size[0].least <= 1 && constraints->size[1].least <= 1;
    return (founds ? pair_fits : has_room(places, to, side)) && may_leave(places, founds);
}

struct fraction bc__offer(const struct places *places, uint32_t to)
{
    const struct objective *objective = &places->objective;
    if (to == ALONE) {
        return objective->kind == BC_OBJECTIVE_EFFICACY ? places->rest : (struct fraction){0, 1};
    }
    const struct bond *bond = &places->bond[to];
    const int64_t mass = mass_met(places, to);
    switch (objective->kind) {
    case BC_OBJECTIVE_EFFICACY:
        return (struct fraction){places->rest.over + bond->edges,
                                 places->rest.under + voids_in(places, to)};
    case BC_OBJECTIVE_MODULARITY:
        return (struct fraction){objective->gain * bond->edge_weight -
                                     objective->rate * (places->mass[places->vertex] * mass),
                                 1};
    default:
        return (struct fraction){
            bond->edge_weight - bond->gap_weight - objective->rate * (mass - bond->listed), 1};
    }
}

double bc__loss(const struct places *places, uint32_t from, uint32_t to)
{
    const struct fraction now = bc__offer(places, from);
    const struct fraction then = bc__offer(places, to);
    return places->objective.kind == BC_OBJECTIVE_EFFICACY
               ? fraction_value(now) - fraction_value(then)
               : (double)(now.over - then.over) * places->unit;
}

/* Of equal offers, the one that keeps more edges wins; then ALONE, and then the lower label. */
static uint32_t better_place(const struct places *places, uint32_t best, uint32_t to)
{
    if (best == NOWHERE) {
        return to;
    }
    const struct fraction a = bc__offer(places, to);
    const struct fraction b = bc__offer(places, best);
    const int order = compare_products(a.over, b.under, b.over, a.under);
    const uint32_t edges = places->bond[to].edges;
    const uint32_t best_edges = best == ALONE ? 0 : places->bond[best].edges;
    const bool wins = order != 0            ? order > 0
                      : edges != best_edges ? edges > best_edges
                                            : best != ALONE && to < best;
    return wins ? to : best;
}

uint32_t bc__best_offer(const struct places *places, uint32_t but)
{
    if (!may_leave(places, false)) {
        return NOWHERE;
    }
    uint32_t best = but != ALONE && bc__move_allowed(places, ALONE) ? ALONE : NOWHERE;
    /* A bicluster without any of its cells offers no more than ALONE, and the lightest the most. */
    const uint32_t side = side_of(places, places->vertex);
    for (uint32_t i = 0; i < places->ranked[side] && best == NOWHERE; i++) {
        const uint32_t to = places->by_mass[side][i];
        if (to != but && places->bond[to].listed == 0 && bc__move_allowed(places, to)) {
            best = to;
        }
    }
    for (uint32_t i = 0; i < places->touches; i++) {
        const uint32_t to = places->touched[i];
        if (to != but && is_bicluster(places, to) && bc__move_allowed(places, to)) {
            best = better_place(places, best, to);
        }
    }
    return best;
}

void bc__move(struct places *places, uint32_t to)
{
    if (places->objective.kind == BC_OBJECTIVE_EFFICACY) {
        places->efficacy = bc__offer(places, to);
    }
    add_member(places, places->vertex, places->label[places->vertex], -1);
    add_member(places, places->vertex, to, 1);
}
