/* The kinds of certificate for one part, and the simpler of them. */
#include "check.h"

enum certificate {
    TRIVIAL,
    CONFLICTS,
    SPECTRAL,
    PRICES,
    SOFTENED,
    CASES,
    DECIDED,
    CHAIN,
    CONSTRAINED,
    WALK,
    CAPPED_SPECTRAL
};
enum decision { OPEN, APART, TOGETHER };

struct cases {
    const struct model *original;
    struct model changed; /* by softening and by the decisions; it has the same arcs */
    uint8_t *decision;    /* by arc of a row */
};

static int64_t read_row(const struct model *model)
{
    return read_number(0, model->rows - 1);
}

static int64_t read_column(const struct model *model)
{
    return read_number(model->rows, model->vertices - 1);
}

/* Every partition loses on one of the four pairs of a path of three weights above 0 whose ends
 * weigh below 0. So amounts that take no more from a pair than it weighs add up to a least loss. */
static int64_t check_conflicts(const struct model *model)
{
    int64_t *taken = allocate(model->arcs[model->rows] - model->arcs[0], sizeof *taken);
    struct cell *ends = allocate(model->vertices, sizeof *ends); /* by column: what `row` took */
    int64_t bound = worth(model);
    for (int64_t amount, row = 0; (amount = read_number(0, LARGEST)) > 0;) {
        row = read_number(row, model->rows - 1);
        const int64_t col = read_column(model);
        const int64_t next = read_row(model);
        const int64_t end = read_column(model);
        const struct arc *path[] = {find_arc(model, row, col), find_arc(model, next, col),
                                    find_arc(model, next, end)};
        for (int i = 0; i < 3; i++) {
            require(path[i] != NULL, "a conflict's path is not in the graph");
            int64_t *sum = &taken[path[i] - model->arcs[0]];
            *sum = add(*sum, amount);
            require(*sum <= path[i]->weight, "conflicts take more than an edge weighs");
        }
        ends[end] = (struct cell){row, end, add(ends[end].row == row ? ends[end].gain : 0, amount)};
        require(ends[end].gain <= -pair_weight(model, row, end),
                "conflicts take more than a non-edge weighs");
        bound -= amount;
    }
    release(taken);
    return bound;
}

/* With every edge decided, no partition of the case is better than that into the connected pieces,
 * whether or not that one keeps the constraints. */
static int64_t check_decided(const struct cases *cases)
{
    const struct model *model = cases->original;
    int64_t *label = allocate(model->vertices, sizeof *label);
    for (int64_t v = 0; v < model->vertices; v++) {
        label[v] = v;
    }
    for (int64_t row = 0; row < model->rows; row++) {
        FOR_ARCS (arc, model, row) {
            const uint8_t decision = cases->decision[arc - model->arcs[0]];
            require(decision != OPEN || arc->weight <= 0, "an edge is left undecided");
            const int64_t piece = find(label, decision == TOGETHER ? arc->to : row);
            label[find(label, row)] = piece;
        }
    }
    for (int64_t v = 0; v < model->vertices; v++) {
        label[v] = find(label, v);
    }
    const int64_t value = value_of(model, label);
    release(label);
    return value;
}

static int64_t check_case(struct cases *cases, int64_t kind, int64_t allowance);

/* A pair is together or apart. Changing its weight moves all values within either case alike. */
static int64_t check_split(struct cases *cases, int64_t allowance)
{
    const struct model *model = &cases->changed;
    const int64_t row = read_row(model);
    const int64_t col = read_column(model);
    const int64_t force = read_number(0, LARGEST);
    bool together = read_number(0, 1);
    struct arc *out = find_arc(model, row, col);
    struct arc *back = find_arc(model, col, row);
    require(out && cases->decision[out - model->arcs[0]] == OPEN, "a pair cannot be decided");
    const int64_t weight = out->weight;
    int64_t bound = -LARGEST;
    nest(1);
    for (int turn = 0; turn < 2; turn++, together = !together) {
        cases->decision[out - model->arcs[0]] = together ? TOGETHER : APART;
        out->weight = back->weight = add(weight, together ? force : -force);
        const int64_t kind = read_number(0, LARGEST);
        bound = max(bound, check_case(cases, kind, add(allowance, together ? -force : 0)));
    }
    nest(-1);
    cases->decision[out - model->arcs[0]] = OPEN;
    out->weight = back->weight = weight;
    return bound;
}

/* In this case, a partition's value is at most `allowance` more than in the changed model. */
static int64_t check_case(struct cases *cases, int64_t kind, int64_t allowance)
{
    switch (kind) {
    case TRIVIAL:
        return add(allowance, worth(&cases->changed));
    case CONFLICTS:
        return add(allowance, check_conflicts(&cases->changed));
    case SPECTRAL:
    case CAPPED_SPECTRAL:
        return add(allowance, check_spectral(&cases->changed, kind == CAPPED_SPECTRAL));
    case PRICES:
        return add(allowance, check_prices(&cases->changed));
    case CASES:
        return check_split(cases, allowance);
    case DECIDED:
        return check_decided(cases);
    case CHAIN:
        return add(allowance, check_chain(&cases->changed));
    case CONSTRAINED:
        return add(allowance, check_constrained_cases(&cases->changed));
    case WALK:
        return add(allowance, check_walk(&cases->changed));
    default:
        refuse(kind == SOFTENED
                   ? "softening comes after the start of a part"
                   : "a certificate is of an unknown kind, so it needs a newer checker");
    }
}

/* Moving weights towards 0 never raises a partition's loss. */
static void soften(struct model *model)
{
    model->rate = read_number(0, model->rate);
    int64_t *cap = allocate(model->vertices, sizeof *cap);
    for (int64_t v = 0; v < model->vertices; v++) {
        cap[v] = read_number(0, LARGEST);
    }
    for (int64_t v = 0; v < model->vertices; v++) {
        FOR_ARCS (arc, model, v) {
            const int64_t limit = min(cap[v], cap[arc->to]);
            arc->weight = max(-limit, min(arc->weight, limit));
        }
    }
}

int64_t check_certificate(const struct model *model)
{
    const int64_t arcs = model->arcs[model->vertices] - model->arcs[0];
    struct cases cases = {model, *model, allocate(arcs, sizeof *cases.decision)};
    struct arc *own = copy(model->arcs[0], arcs, sizeof *own);
    cases.changed.arcs = allocate(model->vertices + 1, sizeof *model->arcs);
    for (int64_t v = 0; v <= model->vertices; v++) {
        cases.changed.arcs[v] = own + (model->arcs[v] - model->arcs[0]);
    }
    int64_t kind = read_number(0, LARGEST);
    if (kind == SOFTENED) {
        soften(&cases.changed);
        kind = read_number(0, LARGEST);
    }
    return check_case(&cases, kind, worth(model) - worth(&cases.changed));
}
