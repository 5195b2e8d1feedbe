/* The pins, and the constraints on the number and the sizes of the biclusters. */
#include "check.h"

static void read_pins(struct constraints *constraints, const struct verdict *claim, bool within)
{
    const int64_t rows = claim->rows;
    const int64_t last = rows + claim->cols - 1;
    for (int64_t left = read_number(0, LARGEST); left > 0; left--) {
        const int64_t one = read_number(0, within ? last : rows - 1);
        const int64_t other = within ? read_number(one + 1, one < rows ? rows - 1 : last)
                                     : rows + read_number(0, claim->cols - 1);
        constraints->pins =
            extend(constraints->pins, constraints->pin_count, sizeof *constraints->pins);
        constraints->pins[constraints->pin_count++] =
            (struct vertex_pin){one, other, read_number(0, 1)};
    }
}

static struct interval read_range(void)
{
    const int64_t least = read_number(0, INT32_MAX);
    return (struct interval){least, read_number(0, INT32_MAX)};
}

static struct interval with_limit(struct interval range)
{
    return (struct interval){range.least, range.most > 0 ? range.most : LARGEST};
}

struct constraints read_constraints(struct verdict *claim)
{
    struct constraints constraints = {0};
    read_pins(&constraints, claim, false);
    if (claim->version > 1) {
        read_pins(&constraints, claim, true);
        claim->clusters = read_range();
        for (int side = 0; side < 2; side++) {
            claim->size[side] = read_range();
            claim->assigned[side] = read_number(0, 1);
        }
    }
    claim->pins = constraints.pin_count;
    constraints.clusters = with_limit(claim->clusters);
    for (int side = 0; side < 2; side++) {
        constraints.size[side] = with_limit(claim->size[side]);
        constraints.size[side].least = max(1, claim->size[side].least);
        constraints.assigned[side] = claim->assigned[side];
    }
    return constraints;
}

static bool is_within(int64_t number, struct interval range)
{
    return range.least <= number && number <= range.most;
}

const char *breach_of(const struct constraints *constraints, int64_t rows, int64_t vertices,
                      const int64_t *label)
{
    int64_t(*size)[2] = allocate(vertices, sizeof *size);
    for (int64_t v = 0; v < vertices; v++) {
        size[label[v]][v >= rows]++;
    }
    const char *breach = NULL;
    int64_t count = 0;
    for (int64_t cluster = 0; cluster < vertices; cluster++) {
        const bool is_bicluster = size[cluster][0] > 0 && size[cluster][1] > 0;
        count += is_bicluster;
        for (int side = 0; side < 2; side++) {
            if (is_bicluster && !is_within(size[cluster][side], constraints->size[side])) {
                breach = "a bicluster has too few or too many members";
            } else if (!is_bicluster && size[cluster][side] > 0 && constraints->assigned[side]) {
                breach = "a vertex that must be assigned is alone";
            }
        }
    }
    if (!breach && !is_within(count, constraints->clusters)) {
        breach = "there are too few or too many biclusters";
    }
    for (int64_t i = 0; i < constraints->pin_count && !breach; i++) {
        const struct vertex_pin pin = constraints->pins[i];
        const int64_t *own = size[label[pin.one]];
        if (pin.together != (label[pin.one] == label[pin.other] && min(own[0], own[1]) > 0)) {
            breach = "a pin is broken";
        }
    }
    release(size);
    return breach;
}

/* A bicluster has no more than the others leave, and no fewer than they cannot hold. */
static void tighten(struct constraints *constraints, const int64_t vertices[2])
{
    struct interval *clusters = &constraints->clusters;
    int64_t placed[2];
    for (int side = 0; side < 2; side++) {
        placed[side] = constraints->assigned[side] ? vertices[side] : 0;
        constraints->assigned[side] = placed[side] > 0;
        clusters->least =
            max(clusters->least, divide_up(placed[side], constraints->size[side].most));
        clusters->most = min(clusters->most, vertices[side] / constraints->size[side].least);
    }
    for (int side = 0; side < 2; side++) {
        struct interval *size = &constraints->size[side];
        if (clusters->most == 0) {
            *size = (struct interval){1, max(1, vertices[side])};
        } else {
            const int64_t others_need = times(max(1, clusters->least) - 1, size->least);
            size->most = min(size->most, vertices[side] - others_need);
            size->least = max(size->least, placed[side] - times(clusters->most - 1, size->most));
        }
    }
}

void check_constraints(struct constraints *constraints, const struct verdict *claim,
                       const int64_t *label)
{
    const char *breach = breach_of(constraints, claim->rows, claim->rows + claim->cols, label);
    require(!breach, breach);
    tighten(constraints, (const int64_t[]){claim->rows, claim->cols});
}
