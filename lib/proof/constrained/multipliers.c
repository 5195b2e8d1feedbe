/* A multiplier turns a limit on a count or a mass into a price. The best is the one at which those
 * who still gain just fit. */
#include "base/arithmetic.h"
#include "proof/constrained/node.h"

/* The key at which the largest keys first hold more than `wanted` mass, or else the least key. It
 * reorders both arrays. */
static int64_t key_past(int64_t *key, uint32_t *mass, uint32_t count, int64_t wanted)
{
    for (;;) {
        const int64_t pivot = key[count / 2];
        int64_t above = 0;
        int64_t equal = 0;
        uint32_t below = 0;
        for (uint32_t i = 0; i < count; i++) {
            above += (key[i] > pivot) * (int64_t)mass[i];
            equal += (key[i] == pivot) * (int64_t)mass[i];
            below += key[i] < pivot;
        }
        const bool upward = above > wanted;
        if (!upward && (above + equal > wanted || below == 0)) {
            return pivot;
        }
        wanted -= upward ? 0 : above + equal;
        uint32_t kept = 0;
        for (uint32_t i = 0; i < count; i++) {
            const int64_t own = key[i];
            key[kept] = own;
            mass[kept] = mass[i];
            kept += upward ? own > pivot : own < pivot;
        }
        count = kept;
    }
}

/* The price nearest to `usual` at which the listed keys above it hold from `least` to `most`. */
static int64_t price_to_fit(struct node *node, uint32_t count, int64_t usual, int64_t least,
                            int64_t most)
{
    int64_t held = 0;
    for (uint32_t i = 0; i < count; i++) {
        held += (node->key[i] > usual) * (int64_t)node->key_mass[i];
    }
    return count == 0 || (least <= held && held <= most)
               ? usual
               : key_past(node->key, node->key_mass, count, held > most ? most : least - 1);
}

static int64_t price_to_size(struct node *node, uint32_t count, uint32_t side)
{
    const struct range size = node->tariff->model->constraints->size[side];
    const int64_t taken = node->count[side][TAKEN];
    return price_to_fit(node, count, 0, size.least - taken, size.most - taken);
}

int64_t bc__price_per_lane(struct node *node)
{
    const struct model *model = node->tariff->model;
    const uint32_t first = model_first(model, !node->side);
    uint32_t count = 0;
    for (uint32_t u = first; u < first + model_count(model, !node->side); u++) {
        node->key[count] = node->lane[u].height + node->lane[u].rise;
        node->key_mass[count] = 1;
        count += node->state[u] == UNDECIDED;
    }
    return price_to_size(node, count, !node->side);
}

int64_t bc__price_per_mass(struct node *node, int64_t relief)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < node->free_count; i++) {
        const uint32_t mass = node->key_mass[count] = node->tariff->model->mass[node->free[i]];
        node->key[count] = mass > 1 ? node->surplus[i] / mass : node->surplus[i];
        count += mass > 0;
    }
    return price_to_fit(node, count, relief / max64(1, node->high - node->low),
                        node->low - node->mass[TAKEN], node->high - node->mass[TAKEN]);
}

int64_t bc__price_per_choice(struct node *node)
{
    for (uint32_t i = 0; i < node->free_count; i++) {
        node->key[i] = node->surplus[i];
        node->key_mass[i] = 1;
    }
    return price_to_size(node, node->free_count, node->side);
}
