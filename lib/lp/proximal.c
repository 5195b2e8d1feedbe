/* Proximal steps on the prices, each solved roughly by coordinate ascent over the pool. Unlike a
 * simplex method this needs no matrix, resumes from anywhere, and keeps the prices central, where
 * few clusters are tight and pricing is easy. */
#include "base/arithmetic.h"
#include "lp/master.h"

static inline void ascend(struct master *master, struct column *column, double profit)
{
    const double move = max_real(-column->x, profit * column->step);
    if (move == 0) {
        return;
    }
    const uint32_t *entry = master->entry + column->start;
    double *restrict price = master->price;
    const double *restrict stiffness = master->stiffness;
    column->x += move;
    for (uint32_t i = 0; i < column->length; i++) {
        price[entry[i]] += stiffness[entry[i]] * move;
    }
}

/* A row that is covered less than it must be gets a price below 0. */
static void let_fall(struct master *master)
{
    const uint32_t count_row = master->model->vertices;
    const struct range clusters = master->model->constraints->clusters;
    for (uint32_t row = 0; row <= count_row; row++) {
        const double slack = row < count_row ? 0 : clusters.most - clusters.least;
        const double fall = max_real(0, master->held[row] - slack * master->stiffness[row]);
        if (row == count_row || master->must_cover[row]) {
            master->price[row] -= fall;
            master->held[row] -= fall;
        }
    }
}

static void hold_at_zero(struct master *master)
{
    double *restrict price = master->price;
    double *restrict held = master->held;
    for (uint32_t row = 0, rows = master_rows(master); row < rows; row++) {
        const double unheld = price[row] - held[row];
        price[row] = max_real(unheld, 0);
        held[row] = price[row] - unheld;
    }
    if (master->must_cover) {
        let_fall(master);
    }
}

/* Sweeps the whole pool and lists the columns that are in play. Returns the length of the list. */
static uint32_t sweep_pool(struct master *master, struct meter *meter)
{
    uint32_t active = 0;
    for (uint32_t i = 0; i < master->columns; i++) {
        struct column *column = &master->column[i];
        const double profit = master_profit(master, column);
        master->active[active] = i;
        active += column->x > 0 || profit > 0;
        ascend(master, column, profit);
        if (meter_charge(meter, 6 + (int64_t)column->length)) {
            break;
        }
    }
    return active;
}

static void sweep_active(struct master *master, uint32_t active, bool backwards,
                         struct meter *meter)
{
    for (uint32_t i = 0; i < active; i++) {
        struct column *column = &master->column[master->active[backwards ? active - 1 - i : i]];
        ascend(master, column, master_profit(master, column));
        if (meter_charge(meter, 8 + 2 * (int64_t)column->length)) {
            break;
        }
    }
}

void bc__master_iterate(struct master *master, int steps, int sweeps, struct meter *meter)
{
    const uint32_t rows = master_rows(master);
    /* With cuts, sweeps that all run one way can make the prices circle for ever. */
    const bool both_ways = master->cuts.count > 0;
    for (int step = 0; step < steps; step++) {
        for (uint32_t row = 0; row < rows; row++) {
            const double move = master->price[row] - master->centre[row];
            master->centre[row] = master->price[row];
            master->price[row] += move;
        }
        hold_at_zero(master);
        const uint32_t active = sweep_pool(master, meter);
        hold_at_zero(master);
        for (int sweep = 0; sweep < sweeps; sweep++) {
            sweep_active(master, active, both_ways && sweep % 2 == 0, meter);
            hold_at_zero(master);
            if (meter_charge(meter, rows)) {
                return;
            }
        }
    }
}

void bc__master_set_pace(struct master *master, double pace, struct meter *meter)
{
    const double factor = pace / master->pace;
    master->pace = pace;
    for (uint32_t row = 0, rows = master_rows(master); row < rows; row++) {
        master->price[row] += (factor - 1) * (master->price[row] - master->centre[row]);
        master->held[row] *= factor;
        master->stiffness[row] *= factor;
    }
    for (uint32_t i = 0; i < master->columns; i++) {
        master->column[i].step /= factor;
    }
    hold_at_zero(master);
    meter_charge(meter, master_rows(master) + master->columns);
}

double bc__master_violation(const struct master *master, struct meter *meter)
{
    double in_use = 0;
    double largest = 0;
    for (uint32_t i = 0; i < master->columns; i++) {
        const double profit = max_real(0, master_profit(master, &master->column[i]));
        in_use += profit * min_real(1, 2 * master->column[i].x);
        largest = max_real(largest, profit);
    }
    meter_charge(meter, (int64_t)master->entries);
    return max_real(in_use, largest);
}

double bc__master_estimate(const struct master *master)
{
    const uint32_t vertices = master->model->vertices;
    double sum = 0;
    for (uint32_t v = 0; v < vertices; v++) {
        sum += master->price[v];
    }
    for (uint32_t c = 0; c < master->cuts.count; c++) {
        const uint32_t pairs = master->cuts.cut[c].size / 2;
        sum += master->price[master->first_cut + c] * pairs;
    }
    if (master->must_cover) {
        const struct range clusters = master->model->constraints->clusters;
        sum += master->price[vertices] *
               (master->price[vertices] > 0 ? clusters.most : clusters.least);
    }
    return sum;
}
