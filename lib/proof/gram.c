/* Why nothing overflows. A weight is below 2^59 in size (model.h) and at most `worth`. In units it
 * is at most 2^56, and one below -2^60 is raised to that, which only weakens the bound.
 *
 * The `load` adds up t^2, Z^2, G^2 and each cut's multiplier times CUT_LOAD. No term is above 2^60,
 * and the check gives up once the load is. So the cuts move a weight by 2^60 at most, and by
 * Cauchy-Schwarz every partial sum of an entry of N is within 2^60 of 0, apart from the one weight
 * that it can hold. No term of the last sum is above 2^62 in size, and that ends as soon as it is
 * above 2^61 in size. */
#include "proof/gram.h"

#include "base/arithmetic.h"

#include <string.h>

#define MAX_LOAD ((int64_t)1 << 60)

/* A cut adds at most this many times its multiplier to any number, even if it repeats a column. */
enum { CUT_LOAD = (1 + MAX_STAR_COLS) * (1 + MAX_STAR_COLS) };
/* The finest unit in which a useful certificate's load fits, and the finest that proofs allow. */
enum { WORTH_BITS = 56, MAX_SHIFT = 52 };

struct gram_check {
    const struct model *model;
    struct gram *gram;
    uint32_t rows, cols, constant;
    bool joined;
    int64_t *need;  /* by column and row: what t Z must reach */
    int64_t *inner; /* N, on and below its diagonal */
    int64_t *due;   /* by row: what it adds if it is in a cluster */
    int64_t load;
};

int bc__gram_shift(const struct model *model)
{
    return min32(WORTH_BITS - bits_for(model->worth), MAX_SHIFT);
}

static int32_t *factor_of(const struct gram_check *check, uint32_t col)
{
    return check->gram->factor + (size_t)col * (check->rows + check->cols);
}

static bool add_square(struct gram_check *check, int64_t entry)
{
    if (entry < -MAX_GRAM_ENTRY || entry > MAX_GRAM_ENTRY) {
        return false;
    }
    check->load += entry * entry;
    return check->load <= MAX_LOAD;
}

static bool add_roots(struct gram_check *check)
{
    for (uint32_t row = 0; row < check->rows; row++) {
        const int64_t root = check->gram->root[row];
        if (root <= 0 || !add_square(check, root)) {
            return false;
        }
        check->due[row] = root * root;
    }
    return true;
}

/* In units, with each vertex of the other side. */
static void list_weights(const struct model *model, uint32_t v, int64_t *weight)
{
    const uint32_t first = model_first(model, !model_side(model, v));
    const uint32_t count = model_count(model, !model_side(model, v));
    const int shift = bc__gram_shift(model);
    const int64_t least = -(MAX_LOAD >> max32(shift, 0));
    for (uint32_t i = 0; i < count; i++) {
        weight[i] = -model_background(model, v, model->mass[first + i]);
    }
    for (size_t arc = model->start[v]; arc < model->start[v + 1]; arc++) {
        weight[model->to[arc] - first] += model->gain[arc];
    }
    for (uint32_t i = 0; i < count; i++) {
        weight[i] = shift_up(max64(weight[i], least), shift);
    }
}

static void start_col(const struct gram_check *check, uint32_t col)
{
    const uint32_t v = check->gram->layout.first_col + col;
    int64_t *inner = check->inner + (size_t)col * check->cols;
    memset(inner, 0, (col + 1) * sizeof *inner);
    if (col == check->constant) {
        memset(check->need + (size_t)col * check->rows, 0, check->rows * sizeof *check->need);
    } else if (!check->joined) {
        list_weights(check->model, v, check->need + (size_t)col * check->rows);
    } else if (model_side(check->model, v) == 1) {
        list_weights(check->model, v, inner);
    }
}

static int64_t sign_of(struct star star, uint32_t i)
{
    return i == 0 ? -star.on_row : 1;
}

/* Adds the multiplier times the sum of s (s - 1) over the clusters, which is never negative. */
static bool add_cut(struct gram_check *check, const struct gram_cut *cut)
{
    const struct star star = cut->star;
    if (cut->multiplier < 0 || cut->multiplier > (MAX_LOAD - check->load) / CUT_LOAD ||
        cut->row >= (check->joined ? check->cols : check->rows) ||
        (star.on_row != 1 && star.on_row != -1)) {
        return false;
    }
    check->load += cut->multiplier * CUT_LOAD;
    size_t col[MAX_STAR_COLS + 1];
    int64_t b[MAX_STAR_COLS + 1];
    uint32_t size = 0;
    for (; size < star_size(star); size++) {
        col[size] = star.col[size];
        b[size] = sign_of(star, size);
        if (col[size] >= check->cols) {
            return false;
        }
    }
    if (check->joined) {
        col[size] = cut->row;
        b[size++] = (int64_t)star.on_row;
    } else {
        check->due[cut->row] += cut->multiplier * star.on_row * (star.on_row - 1);
        for (uint32_t i = 0; i < size; i++) {
            check->need[col[i] * check->rows + cut->row] += cut->multiplier * b[i] * star.on_row;
        }
    }
    for (uint32_t i = 0; i < size; i++) {
        check->inner[col[i] * check->cols + col[i]] -= cut->multiplier * b[i];
        for (uint32_t j = 0; j < size; j++) {
            if (col[j] <= col[i]) {
                check->inner[col[i] * check->cols + col[j]] += cut->multiplier * b[i] * b[j];
            }
        }
    }
    return true;
}

/* In the constant column Z is free, and the row makes up the difference. */
static bool raise_factor(struct gram_check *check, uint32_t col)
{
    const int64_t *need = check->need + (size_t)col * check->rows;
    const int32_t *root = check->gram->root;
    int32_t *factor = factor_of(check, col);
    for (uint32_t i = 0; i <= check->rows + col; i++) {
        int64_t entry = factor[i];
        if (i < check->rows && col != check->constant && entry * root[i] < need[i]) {
            entry = divide_up(need[i], root[i]);
        }
        if (!add_square(check, entry)) {
            return false;
        }
        if (i < check->rows && col == check->constant) {
            check->due[i] += 2 * (need[i] - entry * root[i]);
        }
        factor[i] = (int32_t)entry;
    }
    return true;
}

static void add_products(void *shared, size_t index, uint32_t worker, struct meter *meter)
{
    (void)worker;
    const struct gram_check *check = shared;
    const uint32_t col = check->cols - 1 - (uint32_t)index; /* the longest task first */
    const int32_t *own = factor_of(check, col);
    for (uint32_t other = 0; other <= col; other++) {
        const int32_t *theirs = factor_of(check, other);
        const size_t length = (size_t)check->rows + other + 1;
        int64_t sum = 0;
        for (size_t i = 0; i < length; i++) {
            sum += (int64_t)own[i] * theirs[i];
        }
        check->inner[(size_t)col * check->cols + other] += sum;
        if (meter_charge(meter, 4 + (int64_t)length / 3)) {
            return;
        }
    }
}

static bool fill_inner(struct gram_check *check, struct meter *meter)
{
    bool sound = add_roots(check);
    for (uint32_t col = 0; sound && col < check->cols; col++) {
        start_col(check, col);
        sound = !meter_charge(meter, 2 * (int64_t)check->rows + col);
    }
    for (size_t i = 0; sound && i < check->gram->cuts; i++) {
        sound = add_cut(check, &check->gram->cut[i]) && !meter_charge(meter, 20);
    }
    for (uint32_t col = 0; sound && col < check->cols; col++) {
        sound = raise_factor(check, col) && !meter_charge(meter, 3 * (int64_t)check->rows + col);
    }
    if (sound) {
        const int64_t effort =
            ((int64_t)check->rows + check->cols / 3) * check->cols * check->cols / 6;
        bc__meter_share(meter, check->cols, effort, add_products, check);
    }
    return sound && !meter_stopped(meter);
}

/* A vertex that may stay alone avoids a due below 0. */
static int64_t vertex_term(const struct gram_check *check, uint32_t v, int64_t due)
{
    return gram_assigns(check->gram->layout, check->model, v) ? due : max64(0, due);
}

/* The constant column is in every cluster, with itself and with each vertex that is in one. */
static int64_t pair_term(const struct gram_check *check, uint32_t col, uint32_t other)
{
    const struct gram_layout layout = check->gram->layout;
    const int64_t entry = check->inner[(size_t)col * check->cols + other];
    if (other == check->constant) {
        return entry > 4 * MAX_LOAD / layout.cap ? 4 * MAX_LOAD : entry * layout.cap;
    }
    if (other < col) {
        return col == check->constant ? 0 : 2 * max64(0, entry);
    }
    const int64_t with_constant =
        layout.cap > 0 ? check->inner[(size_t)check->constant * check->cols + col] : 0;
    return vertex_term(check, layout.first_col + col, entry + 2 * with_constant);
}

static bool is_in_range(int64_t sum)
{
    return -2 * MAX_LOAD <= sum && sum <= 2 * MAX_LOAD;
}

static int64_t add_up(const struct gram_check *check)
{
    int64_t twice = 0;
    for (uint32_t row = 0; row < check->rows && is_in_range(twice); row++) {
        twice += vertex_term(check, check->gram->layout.first_row + row, check->due[row]);
    }
    for (uint32_t col = 0; col < check->cols; col++) {
        for (uint32_t other = 0; other <= col && is_in_range(twice); other++) {
            twice += pair_term(check, col, other);
        }
    }
    return is_in_range(twice) ? shift_up_to(max64(0, twice), -1 - bc__gram_shift(check->model),
                                            check->model->worth)
                              : check->model->worth;
}

int64_t bc__gram_bound(const struct model *model, struct gram *gram, struct arena *arena,
                       struct meter *meter)
{
    const uint32_t rows = gram->layout.rows;
    const uint32_t cols = gram->layout.cols;
    struct gram_check check = {.model = model,
                               .gram = gram,
                               .joined = gram->layout.side == JOINED_SIDES,
                               .rows = rows,
                               .cols = cols,
                               .constant = constant_col(gram->layout),
                               .due = bc__allocate(arena, rows, sizeof(int64_t)),
                               .need = bc__allocate(arena, rows, cols * sizeof(int64_t)),
                               .inner = bc__allocate(arena, cols, cols * sizeof(int64_t))};
    const int64_t bound =
        !arena->failed && fill_inner(&check, meter) ? add_up(&check) : model->worth;
    bc__release(arena, check.due);
    bc__release(arena, check.need);
    bc__release(arena, check.inner);
    return bound;
}

void bc__gram_transcribe(const struct model *model, const struct gram *gram,
                         struct transcript *transcript, struct meter *meter)
{
    const uint32_t rows = gram->layout.rows;
    const uint32_t cols = gram->layout.cols;
    transcribe(transcript,
               gram->layout.cap > 0 ? CERTIFICATE_CAPPED_SPECTRAL : CERTIFICATE_SPECTRAL);
    transcribe(transcript, gram->layout.side);
    transcribe(transcript, bc__gram_shift(model));
    for (uint32_t row = 0; row < rows; row++) {
        transcribe(transcript, gram->root[row]);
    }
    transcribe(transcript, (int64_t)gram->cuts);
    for (const struct gram_cut *cut = gram->cut; cut < gram->cut + gram->cuts; cut++) {
        transcribe(transcript, cut->multiplier);
        transcribe(transcript, cut->row);
        transcribe(transcript, cut->star.on_row);
        transcribe(transcript, star_size(cut->star));
        for (uint32_t i = 0; i < star_size(cut->star); i++) {
            transcribe(transcript, sign_of(cut->star, i) * (cut->star.col[i] + 1));
        }
    }
    for (uint32_t col = 0; col < cols; col++) {
        for (uint32_t i = 0; i <= rows + col; i++) {
            transcribe(transcript, gram->factor[(size_t)col * (rows + cols) + i]);
        }
    }
    meter_charge(meter, 4 * (((int64_t)rows + cols / 2) * cols + 8 * (int64_t)gram->cuts));
}
