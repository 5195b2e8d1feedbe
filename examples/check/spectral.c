/* The spectral certificate: a bound from two matrix products. Here the "columns" are the vertices
 * of one side, whichever the file names, and the "rows" are the others. If the sides are joined,
 * all vertices are columns, and so is a cut's row. With a cap on the count, a last, constant
 * column weighs nothing and lies in every cluster, empty ones too. */
#include "check.h"

enum { JOINED = 2, MAX_ENTRY = 1 << 30, MAX_CUT_COLUMNS = 8, MAX_COEFFICIENT = 128 };

struct spectral {
    const struct model *model;
    bool joined, capped;
    int64_t rows, columns, shift;
    int64_t first_row, first_column; /* in the model */
    int64_t constant;                /* that column, or one past the last */
    int64_t *t, *due;                /* by row; the second is what it adds if it is in a cluster */
    int64_t *need;                   /* by column and row */
    int64_t *product;                /* N */
};

static void add_to(int64_t *sum, int64_t amount)
{
    *sum = add(*sum, amount);
}

/* Integers b on one row and a few columns add up to some s in each cluster, and s (s - 1) is never
 * below 0. This adds that `mu` times. */
static void read_square_cut(const struct spectral *self)
{
    const int64_t columns = self->columns;
    const int64_t mu = read_number(0, LARGEST);
    const int64_t row = read_number(0, (self->joined ? columns : self->rows) - 1);
    const int64_t on_row = read_number(-MAX_COEFFICIENT, MAX_COEFFICIENT);
    const int64_t size = self->joined + read_number(0, MAX_CUT_COLUMNS);
    int64_t column[MAX_CUT_COLUMNS + 1] = {row};
    int64_t b[MAX_CUT_COLUMNS + 1] = {on_row};
    for (int64_t i = self->joined; i < size; i++) {
        const int64_t number = read_number(-columns, columns);
        require(number != 0, "a cut names no column");
        column[i] = max(number, -number) - 1;
        b[i] = number > 0 ? 1 : -1;
    }
    if (!self->joined) {
        add_to(&self->due[row], times(mu, on_row * (on_row - 1)));
        for (int64_t i = 0; i < size; i++) {
            add_to(&self->need[column[i] * self->rows + row], times(mu, on_row * b[i]));
        }
    }
    for (int64_t i = 0; i < size; i++) {
        for (int64_t j = 0; j < size; j++) {
            add_to(&self->product[column[i] * columns + column[j]],
                   times(mu, b[i] * (b[j] - (i == j))));
        }
    }
}

/* At least value * 2^shift. */
static int64_t scale_up(int64_t value, int64_t shift)
{
    return shift < 0 ? divide_up(value, (int64_t)1 << -shift)
                     : times(max(value, -((int64_t)1 << (60 - shift))), (int64_t)1 << shift);
}

/* In the constant column Z is free, and the row makes up the difference. */
static void cover_weights(const struct spectral *self, int64_t c, const int32_t *z)
{
    for (int64_t r = 0; r < self->rows; r++) {
        const int64_t lack = add(self->need[c * self->rows + r], -self->t[r] * z[r]);
        if (c == self->constant) {
            add_to(&self->due[r], times(2, lack));
        } else {
            const int64_t weight =
                pair_weight(self->model, self->first_column + c, self->first_row + r);
            require(lack <= -scale_up(weight, self->shift),
                    "the spectral certificate is below a weight");
        }
    }
}

/* Completes N on and below its diagonal. */
static void read_factors(const struct spectral *self)
{
    const struct model *model = self->model;
    int32_t **vector = allocate(self->columns, sizeof *vector); /* a column of Z, and a row of G */
    for (int64_t c = 0; c < self->columns; c++) {
        vector[c] = allocate(self->rows + c + 1, sizeof **vector);
        /* While each vector's squares have a sum that fits, so has each product of two. */
        for (int64_t i = 0, squares = 0; i <= self->rows + c; i++) {
            vector[c][i] = (int32_t)read_number(-MAX_ENTRY, MAX_ENTRY);
            add_to(&squares, (int64_t)vector[c][i] * vector[c][i]);
        }
        cover_weights(self, c, vector[c]);
        for (int64_t d = 0; d <= c; d++) {
            int64_t sum = 0;
            for (int64_t i = 0; i <= self->rows + d; i++) {
                sum += (int64_t)vector[c][i] * vector[d][i];
            }
            if (self->joined && d < model->rows && c >= model->rows && c != self->constant) {
                add_to(&sum, scale_up(pair_weight(model, c, d), self->shift));
            }
            add_to(&self->product[c * self->columns + d], sum);
        }
    }
}

/* A vertex that may stay alone avoids a due below 0. */
static int64_t vertex_term(const struct spectral *self, int64_t v, int64_t due)
{
    const struct model *model = self->model;
    return self->capped && model->constraints->assigned[v >= model->rows] ? due : max(0, due);
}

/* No partition is worth more than half of this, in units. */
static int64_t add_up(const struct spectral *self)
{
    const int64_t *with_constant = self->product + self->constant * self->columns;
    int64_t twice = 0;
    for (int64_t r = 0; r < self->rows; r++) {
        add_to(&twice, vertex_term(self, self->first_row + r, self->due[r]));
    }
    for (int64_t c = 0; c < self->constant; c++) {
        const int64_t *entry = self->product + c * self->columns;
        for (int64_t d = 0; d < c; d++) {
            add_to(&twice, times(2, max(0, entry[d])));
        }
        const int64_t due = add(entry[c], self->capped ? times(2, with_constant[c]) : 0);
        add_to(&twice, vertex_term(self, self->first_column + c, due));
    }
    if (self->capped) {
        add_to(&twice,
               times(self->model->constraints->clusters.most, with_constant[self->constant]));
    }
    return max(0, twice);
}

int64_t check_spectral(const struct model *model, bool capped)
{
    require(!capped || model->constraints,
            "a certificate needs constraints, and this part has none");
    const int64_t side = read_number(0, JOINED);
    const int64_t shift = read_number(-8, 52);
    const int64_t vertices = side == 0 ? model->rows : model->vertices - (side == 1) * model->rows;
    struct spectral self = {.model = model,
                            .joined = side == JOINED,
                            .capped = capped,
                            .rows = model->vertices - vertices,
                            .columns = vertices + capped,
                            .shift = shift,
                            .first_row = side == 0 ? model->rows : 0,
                            .first_column = side == 1 ? model->rows : 0,
                            .constant = vertices};
    self.t = allocate(self.rows, sizeof *self.t);
    self.due = allocate(self.rows, sizeof *self.due);
    self.need = allocate(times(self.columns, self.rows), sizeof *self.need);
    self.product = allocate(times(self.columns, self.columns), sizeof *self.product);
    for (int64_t r = 0; r < self.rows; r++) {
        self.t[r] = read_number(1, MAX_ENTRY);
        self.due[r] = self.t[r] * self.t[r];
    }
    for (int64_t cuts = read_number(0, LARGEST); cuts > 0; cuts--) {
        read_square_cut(&self);
    }
    read_factors(&self);
    const int64_t twice = add_up(&self);
    release(self.t);
    return shift >= 0 ? twice >> (shift + 1) : times(twice, (int64_t)1 << (-shift - 1));
}
