/* The instance, its partition, and what is claimed of them. */
#include "check.h"

#include <float.h>
#include <stdlib.h>

#define MAX_SIDE ((int64_t)1 << 31)

struct instance {
    int64_t insert_cost, edge_weight, cells;
    struct cell *cell; /* whose `gain` is the weight in the graph */
    struct constraints constraints;
    int64_t *label;
};

/* Euclid's steps, which need no product. */
int compare(struct quotient a, struct quotient b)
{
    const int64_t x = -divide_up(-a.over, a.under);
    const int64_t y = -divide_up(-b.over, b.under);
    const int64_t a_rest = a.over - x * a.under;
    const int64_t b_rest = b.over - y * b.under;
    if (x != y || a_rest == 0 || b_rest == 0) {
        return x != y ? (x > y) - (x < y) : (a_rest > 0) - (b_rest > 0);
    }
    return compare((struct quotient){b.under, b_rest}, (struct quotient){a.under, a_rest});
}

static struct quotient read_quotient(int64_t least)
{
    const int64_t over = read_number(least, LARGEST);
    return (struct quotient){over, read_number(1, LARGEST)};
}

static double read_unit(void)
{
    char text[32] = {0};
    const int64_t length = read_number(1, sizeof text - 1);
    for (int64_t i = 0; i < length; i++) {
        text[i] = (char)read_number('+', 'e');
    }
    char *end;
    const double unit = strtod(text, &end);
    require(!*end && unit > 0 && unit <= DBL_MAX, "the unit is not a number above 0");
    return unit;
}

/* Arrays grow as their items are read, so a short file cannot ask for much memory. */
static struct instance read_instance(struct verdict *claim)
{
    claim->rows = read_number(0, MAX_SIDE);
    claim->cols = read_number(0, MAX_SIDE);
    const int64_t last = claim->rows + claim->cols - 1;
    claim->unit = read_unit();
    struct instance in = {.insert_cost = read_number(0, LARGEST)};
    for (int64_t row = 0; row < claim->rows; row++) {
        for (int64_t left = read_number(0, claim->cols), col = claim->rows - 1; left > 0; left--) {
            col += read_number(1, last - col);
            const int64_t weight = read_number(-LARGEST, LARGEST);
            in.cell = extend(in.cell, in.cells, sizeof *in.cell);
            in.cell[in.cells++] = (struct cell){row, col, weight};
            in.edge_weight = add(in.edge_weight, max(0, weight));
            claim->edges += weight > 0;
        }
    }
    in.constraints = read_constraints(claim);
    for (int64_t v = 0; v <= last; v++) {
        in.label = extend(in.label, v, sizeof *in.label);
        in.label[v] = read_number(0, last);
    }
    check_constraints(&in.constraints, claim, in.label);
    return in;
}

/* The objective as a model. An argument without the constraints may add any amount to a pinned row
 * and column: that raises the value of all partitions that keep the pins alike, by `bonus` in
 * all. */
static struct model build_model(const struct verdict *claim, const struct instance *in,
                                bool constrained, int64_t *bonus)
{
    const int64_t over = claim->parameter.over;
    const int64_t under = claim->parameter.under;
    const int64_t rate[] = {in->insert_cost, over, in->insert_cost > 0 ? over : 0};
    struct model model = new_model(claim->rows, claim->rows + claim->cols, rate[claim->objective]);
    for (int64_t v = 0; v < model.vertices; v++) {
        model.twins[v] = 1;
        model.mass[v] = claim->objective != MODULARITY;
    }
    struct cell *cell = allocate(in->cells + claim->pins, sizeof *cell);
    int64_t cells = 0;
    for (int64_t i = 0; i < in->cells; i++) {
        struct cell at = in->cell[i];
        if (claim->objective == MODULARITY) {
            model.mass[at.row] += max(0, at.gain);
            model.mass[at.col] += max(0, at.gain);
            at.gain = times(max(0, at.gain), times(under, in->edge_weight));
        } else if (claim->objective == EFFICACY) {
            at.gain = add(model.rate, (at.gain > 0) * under - (at.gain < 0) * over);
        } else {
            at.gain = add(model.rate, at.gain);
        }
        cell[cells] = at;
        cells += at.gain != 0;
    }
    for (int64_t i = 0; i < claim->pins && !constrained; i++) {
        const struct vertex_pin pin = in->constraints.pins[i];
        if (pin.one < model.rows && pin.other >= model.rows) {
            cell[cells] = (struct cell){pin.one, pin.other, read_number(-LARGEST, LARGEST)};
            *bonus = add(*bonus, pin.together * cell[cells++].gain);
        }
    }
    set_arcs(&model, cell, cells);
    return model;
}

static struct quotient count_efficacy(const struct verdict *claim, const struct instance *in,
                                      const struct model *model)
{
    const bool unlisted_count = in->insert_cost > 0;
    int64_t inside = 0;
    int64_t insertions = unlisted_count ? mass_inside(model, in->label) : 0;
    for (int64_t i = 0; i < in->cells; i++) {
        if (in->label[in->cell[i].row] == in->label[in->cell[i].col]) {
            inside += in->cell[i].gain > 0;
            insertions += (in->cell[i].gain < 0) - unlisted_count;
        }
    }
    return (struct quotient){inside, max(1, add(claim->edges, insertions))};
}

/* The score of a partition of this value; under efficacy, the most that it can score. */
static struct quotient score_at(const struct verdict *claim, int64_t edge_weight, int64_t value)
{
    if (claim->objective == EDITS) {
        return (struct quotient){add(edge_weight, -value), 1};
    }
    const int64_t size =
        claim->objective == MODULARITY ? times(edge_weight, edge_weight) : claim->edges;
    const struct quotient share = {value, max(1, times(claim->parameter.under, size))};
    const bool below = claim->objective == EFFICACY && compare(share, claim->parameter) < 0;
    return below ? claim->parameter : share;
}

void check_claim(struct verdict *claim)
{
    const struct instance in = read_instance(claim);
    claim->objective = read_number(EDITS, EFFICACY);
    claim->parameter = read_quotient(0);
    claim->k = read_number(-1, claim->objective == EDITS ? LARGEST : -1);
    claim->score = read_quotient(-LARGEST);
    claim->bound = read_quotient(-LARGEST);
    require(claim->objective != EDITS || (claim->score.under == 1 && claim->bound.under == 1),
            "a cost is not a whole number");
    claim->optimal = compare(claim->score, claim->bound) == 0;

    int64_t bonus = 0;
    const int64_t argument = claim->version > 1 ? read_number(0, LARGEST) : 0;
    require(argument <= 1, "the argument is of an unknown kind, so it needs a newer checker");
    const struct model model = build_model(claim, &in, argument == 1, &bonus);
    const struct quotient score =
        claim->objective == EFFICACY
            ? count_efficacy(claim, &in, &model)
            : score_at(claim, in.edge_weight, add(value_of(&model, in.label), -bonus));
    require(compare(score, claim->score) == 0, "the partition does not have the claimed score");

    const int64_t value =
        argument == 1 ? check_constrained(&model, &in.constraints) : check_parts(&model);
    const struct quotient proved = score_at(claim, in.edge_weight, add(value, -bonus));
    require(compare(proved, claim->bound) * (claim->objective == EDITS ? 1 : -1) >= 0,
            "the certificates do not reach the claimed bound");
}
