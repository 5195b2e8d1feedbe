#include "puzzle.h"

#include <math.h>
#include <string.h>

bool puzzle_open(struct puzzle *puzzle)
{
    const struct small *small = &puzzle->small;
    puzzle->rows = puzzle->tall.rows = small->rows;
    puzzle->tall.cols = small->cols;
    puzzle->vertices = small->rows + small->cols;
    for (uint32_t r = 0; r < small->rows; r++) {
        for (uint32_t c = 0; c < small->cols; c++) {
            puzzle->tall.weight[r][c] = small->weight[r][c];
            puzzle->tall.pin[r][c] = small->pin[r][c];
        }
    }
    bc_context *context = puzzle->context = context_with("");
    assert_ok(context, bc_option_set(context, "objective", bc_objective_name(puzzle->objective)));
    assert_ok(context, bc_option_set_real(context, "resolution", ratio_value(puzzle->resolution)));
    char settings[MIX_TEXT_BYTES];
    set_options(context, mix_settings(&puzzle->mix, settings));
    puzzle->graph = mix_graph(context, small, &puzzle->mix);
    return puzzle->graph;
}

bool puzzle_draw(struct puzzle *puzzle, struct random *random, bc_objective objective,
                 uint32_t vertices, int64_t scale)
{
    static const struct ratio resolutions[] = {{1, 1}, {1, 1}, {1, 2}, {3, 2}};
    const uint32_t rows = vertices / 2 - random_below(random, 2);
    const uint32_t cols = vertices - rows;
    const uint32_t kind = scale > 1 ? 2 : random_below(random, 3);
    struct small *small = &puzzle->small;
    *small = kind == 0   ? small_random(random, rows, cols, 0.2 + 0.6 * random_unit(random))
             : kind == 1 ? small_twin_rich(random, rows, cols)
                         : small_weighted(random, rows, cols, 1 + random_below(random, 3));
    for (uint32_t i = 0; scale > 1 && i < rows * cols; i++) {
        int64_t *weight = &small->weight[i / cols][i % cols];
        *weight = *weight * scale + (*weight > 0 && random_below(random, 4) == 0);
    }
    puzzle->mix = mix_none();
    if (random_below(random, 2)) {
        puzzle->mix = mix_random(random, small);
    } else {
        small_add_pins(small, random, random_below(random, 2) * random_below(random, 4));
    }
    puzzle->objective = objective;
    puzzle->resolution =
        resolutions[objective == BC_OBJECTIVE_MODULARITY ? random_below(random, 4) : 0];
    return puzzle_open(puzzle);
}

void puzzle_close(struct puzzle *puzzle)
{
    bc_graph_free(puzzle->graph);
    bc_context_free(puzzle->context);
}

bool next_partition(uint32_t *label, uint32_t vertices)
{
    for (uint32_t v = vertices; v-- > 1; label[v] = 0) {
        for (uint32_t u = 0; u < v; u++) {
            if (label[u] == label[v]) {
                label[v]++;
                return true;
            }
        }
    }
    return false;
}

bool in_bicluster(const struct puzzle *puzzle, const uint32_t *label, uint32_t v)
{
    for (uint32_t u = 0; u < puzzle->vertices; u++) {
        if (label[u] == label[v] && (u < puzzle->rows) != (v < puzzle->rows)) {
            return true;
        }
    }
    return false;
}

uint32_t count_biclusters(const struct puzzle *puzzle, const uint32_t *label)
{
    uint32_t count = 0;
    for (uint32_t v = 0; v < puzzle->rows; v++) {
        uint32_t first = 0;
        while (label[first] != label[v]) {
            first++;
        }
        count += first == v && in_bicluster(puzzle, label, v);
    }
    return count;
}

bool puzzle_allows(const struct puzzle *puzzle, const uint32_t *label)
{
    return mix_is_kept(&puzzle->mix, &puzzle->tall, (struct labels){label, label + puzzle->rows});
}

struct ratio puzzle_score(const struct puzzle *puzzle, const uint32_t *label)
{
    const struct labels labels = {label, label + puzzle->rows};
    switch (puzzle->objective) {
    case BC_OBJECTIVE_MODULARITY:
        return tall_modularity(&puzzle->tall, puzzle->resolution, labels);
    case BC_OBJECTIVE_EFFICACY:
        return tall_efficacy(&puzzle->tall, labels);
    default:
        return (struct ratio){-tall_cost(&puzzle->tall, labels), 1};
    }
}

void labels_of(const struct puzzle *puzzle, const bc_result *result, uint32_t *label)
{
    memcpy(label, bc_result_row_clusters(result), puzzle->rows * sizeof *label);
    memcpy(label + puzzle->rows, bc_result_col_clusters(result),
           (puzzle->vertices - puzzle->rows) * sizeof *label);
}

const bc_table *table_named(const bc_tables *tables, const char *name)
{
    const bc_table *table;
    for (size_t i = 0; (table = bc_tables_get(tables, i)) && strcmp(table->name, name) != 0;) {
        i++;
    }
    assert_non_null(table);
    return table;
}

const bc_column *column_named(const bc_tables *tables, const char *table, const char *name)
{
    const bc_table *found = table_named(tables, table);
    size_t i = 0;
    while (strcmp(found->columns[i]->name, name) != 0) {
        assert_true(++i < found->width);
    }
    return found->columns[i];
}

void assert_near(double value, double expected)
{
    if (isnan(value) != isnan(expected) ||
        fabs(value - expected) > 1e-9 * fmax(1, fabs(expected))) {
        fail_msg("%.17g is not %.17g", value, expected);
    }
}
