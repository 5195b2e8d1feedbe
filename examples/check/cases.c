/* A bound under constraints: cases that add pins, each closed by prices or by counting. */
#include "biclusters.h"

#include <stdlib.h>

enum kind { PRICED, SPLIT, DECIDED };

static int by_falling_value(const void *first, const void *second)
{
    const int64_t a = *(const int64_t *)first;
    const int64_t b = *(const int64_t *)second;
    return (a < b) - (a > b);
}

/* Returns the most that the biclusters of a partition pay. Only a vertex that must be in one can
 * have a price below 0. */
static int64_t read_prices(struct tariff *tariff)
{
    const struct model *model = tariff->model;
    const struct constraints *constraints = &tariff->constraints;
    int64_t sum = 0;
    for (int64_t left = read_number(0, LARGEST); left > 0; left--) {
        struct priced_cut cut = {.size = read_number(0, model->vertices)};
        cut.member = allocate(cut.size, sizeof *cut.member);
        for (int64_t i = 0, v = 0; i < cut.size; i++) {
            v = cut.member[i] = read_vertex_after(model, v);
        }
        cut.price = read_number(0, LARGEST);
        sum = add(sum, times(cut.size / 2, cut.price));
        tariff->cut = extend(tariff->cut, tariff->cuts, sizeof *tariff->cut);
        tariff->cut[tariff->cuts++] = cut;
    }
    bool *joins = allocate(model->vertices, sizeof *joins);
    for (int64_t i = 0; i < constraints->pin_count; i++) {
        joins[constraints->pins[i].one] |= constraints->pins[i].together;
        joins[constraints->pins[i].other] |= constraints->pins[i].together;
    }
    for (int64_t v = 0; v < model->vertices; v++) {
        const bool must_join = joins[v] || constraints->assigned[v >= model->rows];
        tariff->price[v] = read_number(must_join ? -LARGEST : 0, LARGEST);
        sum = add(sum, tariff->price[v]);
    }
    return sum;
}

/* Each bicluster has a root of its own, its first choice in the order. So their profits add up to
 * no more than the highest of the roots' caps. */
static int64_t check_priced(const struct model *model, const struct constraints *constraints)
{
    struct tariff tariff = {model, *constraints, .one = (int64_t)1 << read_number(0, 30)};
    tariff.price = allocate(model->vertices, sizeof *tariff.price);
    int64_t sum = read_prices(&tariff);
    tariff.side = read_number(0, 1);
    const int64_t first = tariff.side ? model->rows : 0;
    const int64_t roots = tariff.side ? model->vertices - model->rows : model->rows;
    int64_t *root = allocate(2 * roots, sizeof *root);
    int64_t *cap = root + roots;
    uint8_t *state = allocate(model->vertices, sizeof *state);
    bool *searched = allocate(roots, sizeof *searched);
    for (int64_t i = 0; i < roots; i++) {
        root[i] = read_number(first, first + roots - 1);
        require(state[root[i]] == UNDECIDED, "a vertex is a root twice");
        state[root[i]] = DROPPED;
    }
    for (int64_t left = roots; left > 0; left--) {
        const int64_t place = read_number(0, roots - 1);
        require(!searched[place], "a root is searched twice");
        searched[place] = true;
        for (int64_t i = 0; i < roots; i++) {
            state[root[i]] = i < place ? DROPPED : i == place ? TAKEN : UNDECIDED;
        }
        progress.root = root[place];
        cap[place] = check_bicluster_search(&tariff, state);
    }
    progress.root = -1;
    qsort(cap, (size_t)roots, sizeof *cap, by_falling_value);
    for (int64_t i = 0; i < min(roots, constraints->clusters.most); i++) {
        sum =
            max(-LARGEST / 2, add(sum, i < constraints->clusters.least ? cap[i] : max(0, cap[i])));
    }
    release(tariff.price);
    return -divide_up(-sum, tariff.one);
}

/* If pins decide every row and column, through the groups that they join, one partition is left. */
static int64_t check_decided(const struct model *model, const struct constraints *constraints)
{
    const struct vertex_pin *end = constraints->pins + constraints->pin_count;
    int64_t *group = allocate(2 * model->vertices, sizeof *group);
    int64_t *apart_from = group + model->vertices; /* by group: the last such row, plus 1 */
    for (int64_t v = 0; v < model->vertices; v++) {
        group[v] = v;
    }
    for (const struct vertex_pin *pin = constraints->pins; pin < end; pin++) {
        const int64_t joined = find(group, pin->together ? pin->other : pin->one);
        group[find(group, pin->one)] = joined;
    }
    for (int64_t v = 0; v < model->vertices; v++) {
        group[v] = find(group, v);
    }
    for (int64_t row = 0; row < model->rows; row++) {
        for (const struct vertex_pin *pin = constraints->pins; pin < end; pin++) {
            if (group[pin->one] == group[row] || group[pin->other] == group[row]) {
                apart_from[group[pin->one]] = apart_from[group[pin->other]] = row + 1;
            }
        }
        for (int64_t col = model->rows; col < model->vertices; col++) {
            require(group[col] == group[row] || apart_from[group[col]] == row + 1,
                    "a row and a column are left undecided");
        }
    }
    const bool kept = !breach_of(constraints, model->rows, model->vertices, group);
    const int64_t value = kept ? value_of(model, group) : -LARGEST / 2;
    release(group);
    return value;
}

/* `constraints` has room for a pin at each level. */
static int64_t check_cases(const struct model *model, struct constraints constraints)
{
    const int64_t kind = read_number(PRICED, DECIDED);
    if (kind != SPLIT) {
        return kind == PRICED ? check_priced(model, &constraints)
                              : check_decided(model, &constraints);
    }
    nest(1);
    struct vertex_pin *pin = &constraints.pins[constraints.pin_count++];
    pin->one = read_number(0, model->vertices - 1);
    pin->other = read_number(0, model->vertices - 1);
    pin->together = read_number(0, 1);
    const int64_t first = check_cases(model, constraints);
    pin->together = !pin->together;
    const int64_t second = check_cases(model, constraints);
    nest(-1);
    return max(first, second);
}

int64_t check_constrained_cases(const struct model *model)
{
    require(model->constraints != NULL, "a certificate needs constraints, and this part has none");
    struct constraints constraints = *model->constraints;
    constraints.pins = allocate(constraints.pin_count + MAX_NESTING, sizeof *constraints.pins);
    for (int64_t i = 0; i < constraints.pin_count; i++) {
        constraints.pins[i] = model->constraints->pins[i];
    }
    const int64_t bound = check_cases(model, constraints);
    release(constraints.pins);
    return bound;
}
