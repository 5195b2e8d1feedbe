/* From the whole model to its parts: twins are merged, and each part is bounded alone. */
#include "check.h"

/* Vertices whose weights are in proportion like the same cluster best. */
static bool are_twins(const struct model *model, int64_t u, int64_t v)
{
    const int64_t degree = model->arcs[u + 1] - model->arcs[u];
    const int64_t *mass = model->mass;
    bool alike = degree == model->arcs[v + 1] - model->arcs[v];
    for (int64_t i = 0; alike && i < degree; i++) {
        const struct arc a = model->arcs[u][i];
        const struct arc b = model->arcs[v][i];
        alike = a.to == b.to &&
                (mass[u] == mass[v] ? a.weight == b.weight
                                    : min(mass[u], mass[v]) > 0 &&
                                          compare((struct quotient){a.weight, mass[u]},
                                                  (struct quotient){b.weight, mass[v]}) == 0);
    }
    return alike;
}

/* Vertex v becomes place[v] - 1. */
static struct model merge_twins(const struct model *model, int64_t *place)
{
    int64_t *vertex = allocate(2 * model->vertices, sizeof *vertex);
    int64_t *first = vertex + model->vertices;
    for (int64_t v = 0, classes = 0; v < model->vertices; v++) {
        const int64_t back = read_number(0, classes);
        require(back == 0 || are_twins(model, first[classes - back], v), "twins are not alike");
        first[classes] = vertex[v] = v;
        place[v] = classes - back + 1;
        classes += back == 0;
    }
    return project(model, vertex, model->vertices, place);
}

/* Returns the least loss on the part's own pairs. `place` is 0 before and after. */
static int64_t check_part(const struct model *whole, int64_t count, int64_t *place, bool *used)
{
    int64_t *vertex = allocate(count, sizeof *vertex);
    for (int64_t i = 0, v = 0; i < count; i++) {
        v = vertex[i] = read_vertex_after(whole, v);
        require(!used[v], "a vertex is in two parts");
        used[v] = true;
        place[v] = i + 1;
    }
    const struct model part = project(whole, vertex, count, place);
    for (int64_t i = 0; i < count; i++) {
        place[vertex[i]] = 0;
    }
    const int64_t loss = add(worth(&part), -check_certificate(&part));
    release(vertex);
    return loss;
}

/* Parts share no pair, so their losses add up; and no pair outside them has a loss below 0. */
int64_t check_parts(const struct model *model)
{
    const struct model merged = merge_twins(model, allocate(model->vertices, sizeof(int64_t)));
    int64_t *place = allocate(merged.vertices, sizeof *place);
    bool *used = allocate(merged.vertices, sizeof *used);
    int64_t bound = worth(&merged);
    for (int64_t count; (count = read_number(0, merged.vertices)) > 0;) {
        progress.part++;
        bound = add(bound, -check_part(&merged, count, place, used));
    }
    progress.part = -1;
    return bound;
}

/* A vertex that moves to its twin's cluster makes no new bicluster, and breaks no pin of another
 * row and column. It could break anything else. */
static bool is_mere_cap(const struct constraints *constraints, const struct model *model)
{
    const int64_t vertices[] = {model->rows, model->vertices - model->rows};
    bool mere = constraints->clusters.least == 0; /* so nobody must be assigned */
    for (int side = 0; side < 2; side++) {
        mere &=
            constraints->size[side].least == 1 && constraints->size[side].most >= vertices[side];
    }
    for (int64_t i = 0; i < constraints->pin_count; i++) {
        mere &= constraints->pins[i].one < model->rows && constraints->pins[i].other >= model->rows;
    }
    return mere;
}

/* Constraints tie the parts to each other, so there is one certificate for all. */
int64_t check_constrained(const struct model *model, const struct constraints *constraints)
{
    int64_t *place = allocate(model->vertices, sizeof *place);
    struct model merged = merge_twins(model, place);
    require(merged.vertices == model->vertices || is_mere_cap(constraints, model),
            "the constraints may part twins");
    struct constraints own = *constraints;
    own.pins = copy(constraints->pins, own.pin_count, sizeof *own.pins);
    for (int64_t i = 0; i < own.pin_count; i++) {
        struct vertex_pin *pin = &own.pins[i];
        pin->one = place[pin->one] - 1;
        pin->other = place[pin->other] - 1;
        require(merged.twins[pin->one] == 1 && merged.twins[pin->other] == 1,
                "a pinned vertex has a twin");
    }
    merged.constraints = &own;
    return check_certificate(&merged);
}
