/* A walk over the partitions of one side, whose vertices are called rows here. Each column takes
 * its best offer. A maximum of sums is at most the sum of the maxima, so the rows that are still to
 * be placed add no more than their own optimum. */
#include "check.h"

enum { MAX_ROWS = 64, MAX_BLOCKS = 16, OUTSIDE = MAX_BLOCKS };

struct walk {
    int64_t rows, cols, blocks;
    int64_t *weight; /* by row and column */
    int64_t *offer;  /* by block and column; 0 in a block that is not in use */
    int64_t optimum[MAX_ROWS + 1];
    int64_t from;
};

static void add_row(const struct walk *walk, int64_t row, int64_t place, int64_t sign)
{
    for (int64_t j = 0; place != OUTSIDE && j < walk->cols; j++) {
        walk->offer[place * walk->cols + j] += sign * walk->weight[row * walk->cols + j];
    }
}

/* Writes the value of the rows up to this one, for each place that it can take. */
static void weigh_places(const struct walk *walk, int64_t row, int64_t blocks, int64_t *value)
{
    for (int64_t j = 0; j < walk->cols; j++) {
        int64_t top = 0;
        int64_t second = 0;
        for (int64_t block = 0; block < blocks; block++) {
            second = max(second, min(top, walk->offer[block * walk->cols + j]));
            top = max(top, walk->offer[block * walk->cols + j]);
        }
        for (int64_t block = 0; block < blocks; block++) {
            const int64_t offer = walk->offer[block * walk->cols + j];
            value[block] +=
                max(offer + walk->weight[row * walk->cols + j], offer == top ? second : top);
        }
        value[OUTSIDE] += top;
    }
}

/* Without a cap, a row that stays outside might as well have a block of its own. */
static void check_placings(const struct walk *walk, int64_t row, int64_t open)
{
    const int64_t blocks = min(open + 1, walk->blocks);
    int64_t value[OUTSIDE + 1] = {0};
    bool walked[OUTSIDE + 1] = {false};
    weigh_places(walk, row, blocks, value);
    for (int64_t place; (place = read_number(0, OUTSIDE + 1) - 1) >= 0;) {
        require(row + 1 < walk->rows && (place < blocks || place == OUTSIDE), "a walk goes astray");
        walked[place] = true;
        add_row(walk, row, place, 1);
        check_placings(walk, row + 1, place == OUTSIDE ? open : max(open, place + 1));
        add_row(walk, row, place, -1);
    }
    for (int64_t place = 0; place <= OUTSIDE; place++) {
        const bool possible = place < blocks || (place == OUTSIDE && walk->blocks < walk->rows);
        require(!possible || walked[place] ||
                    value[place] + walk->optimum[row + 1] <= walk->optimum[walk->from],
                "a walk leaves out a placing that could be better");
    }
}

int64_t check_walk(const struct model *model)
{
    const int64_t side = read_number(0, 1);
    const int64_t first_row = side ? model->rows : 0;
    const int64_t first_col = side ? 0 : model->rows;
    struct walk walk = {.rows = side ? model->vertices - model->rows : model->rows};
    walk.cols = model->vertices - walk.rows;
    walk.blocks = min(walk.rows, model->constraints ? model->constraints->clusters.most : LARGEST);
    require(walk.rows <= MAX_ROWS && walk.blocks <= MAX_BLOCKS, "a walk is too wide");
    walk.weight = allocate((walk.rows + walk.blocks) * walk.cols, sizeof *walk.weight);
    walk.offer = walk.weight + walk.rows * walk.cols;
    bool listed[MAX_ROWS] = {false};
    int64_t magnitude = 0; /* no sum of weights can overflow if this does not */
    for (int64_t row = 0; row < walk.rows; row++) {
        const int64_t v = read_number(first_row, first_row + walk.rows - 1);
        require(!listed[v - first_row], "a walk has a vertex twice");
        listed[v - first_row] = true;
        for (int64_t j = 0; j < walk.cols; j++) {
            const int64_t weight = walk.weight[row * walk.cols + j] =
                pair_weight(model, v, first_col + j);
            magnitude = add(magnitude, max(weight, -weight));
        }
    }
    for (walk.from = walk.rows - 1; walk.from >= 0; walk.from--) {
        walk.optimum[walk.from] = read_number(0, LARGEST);
        check_placings(&walk, walk.from, 0);
    }
    release(walk.weight);
    return walk.optimum[0];
}
