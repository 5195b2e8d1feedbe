#include "support/exhaustive.h"

#include <string.h>

/* Once the columns are placed, each row takes its best cluster, or stays alone. */
struct search {
    const struct tall *tall;
    int64_t gain[TALL_COLS][TALL_ROWS];   /* of a row in a cluster */
    int32_t credit[TALL_COLS][TALL_ROWS]; /* 1 for each pin together there, less 1 for each apart */
    int32_t needed[TALL_ROWS];            /* the credit with which a row keeps all its pins */
    uint32_t row_label[TALL_ROWS], col_label[TALL_COLS];
};

/* The partition with the most weight inside its clusters. */
struct best {
    int64_t inside; /* INT64_MIN if none keeps the pins */
    uint32_t row_label[TALL_ROWS], col_label[TALL_COLS];
};

/* As one loop, gcc 12 compiles this wrongly at -O2. */
static void add_to_cluster(struct search *search, uint32_t col, uint32_t cluster, int32_t sign)
{
    const struct tall *tall = search->tall;
    for (uint32_t r = 0; r < tall->rows; r++) {
        search->gain[cluster][r] += sign * tall->weight[r][col];
    }
    for (uint32_t r = 0; r < tall->rows; r++) {
        search->credit[cluster][r] += sign * tall->pin[r][col];
    }
}

static void place_rows(struct search *search, uint32_t clusters, struct best *best)
{
    int64_t inside = 0;
    for (uint32_t r = 0; r < search->tall->rows; r++) {
        int64_t most = search->needed[r] > 0 ? INT64_MIN : 0;
        uint32_t label = TALL_COLS;
        for (uint32_t cluster = 0; cluster < clusters; cluster++) {
            if (search->gain[cluster][r] > most &&
                search->credit[cluster][r] == search->needed[r]) {
                most = search->gain[cluster][r];
                label = cluster;
            }
        }
        if (most == INT64_MIN) {
            return;
        }
        search->row_label[r] = label;
        inside += most;
    }
    if (inside > best->inside) {
        best->inside = inside;
        memcpy(best->row_label, search->row_label, sizeof best->row_label);
        memcpy(best->col_label, search->col_label, sizeof best->col_label);
    }
}

static void place_cols(struct search *search, uint32_t col, uint32_t clusters, struct best *best)
{
    if (col == search->tall->cols) {
        place_rows(search, clusters, best);
        return;
    }
    for (uint32_t cluster = 0; cluster <= clusters; cluster++) {
        search->col_label[col] = cluster;
        add_to_cluster(search, col, cluster, 1);
        place_cols(search, col + 1, clusters + (cluster == clusters), best);
        add_to_cluster(search, col, cluster, -1);
    }
}

static struct best best_partition(const struct tall *tall)
{
    struct search search = {.tall = tall};
    struct best best = {.inside = INT64_MIN};
    for (uint32_t r = 0; r < tall->rows; r++) {
        for (uint32_t c = 0; c < tall->cols; c++) {
            search.needed[r] += tall->pin[r][c] > 0;
        }
    }
    place_cols(&search, 0, 0, &best);
    return best;
}

static struct labels labels_of(const struct best *best)
{
    return (struct labels){best->row_label, best->col_label};
}

bool tall_keeps_pins(const struct tall *tall, struct labels labels)
{
    for (uint32_t r = 0; r < tall->rows; r++) {
        for (uint32_t c = 0; c < tall->cols; c++) {
            if (tall->pin[r][c] == (labels.rows[r] == labels.cols[c] ? -1 : 1)) {
                return false;
            }
        }
    }
    return true;
}

int64_t tall_cost(const struct tall *tall, struct labels labels)
{
    int64_t cost = 0;
    for (uint32_t r = 0; r < tall->rows; r++) {
        for (uint32_t c = 0; c < tall->cols; c++) {
            const int64_t loss = (labels.rows[r] == labels.cols[c] ? -1 : 1) * tall->weight[r][c];
            cost += loss > 0 ? loss : 0;
        }
    }
    return cost;
}

int64_t tall_least_cost(const struct tall *tall)
{
    const struct best best = best_partition(tall);
    return best.inside == INT64_MIN ? INT64_MAX : tall_cost(tall, labels_of(&best));
}

static int64_t strength_of(const struct tall *tall, uint32_t r, uint32_t c)
{
    return tall->weight[r][c] > 0 ? tall->weight[r][c] : 0;
}

int64_t weigh_for_modularity(const struct tall *tall, struct ratio resolution, struct tall *shares)
{
    int64_t of_row[TALL_ROWS] = {0};
    int64_t of_col[TALL_COLS] = {0};
    int64_t total = 0;
    for (uint32_t r = 0; r < tall->rows; r++) {
        for (uint32_t c = 0; c < tall->cols; c++) {
            of_row[r] += strength_of(tall, r, c);
            of_col[c] += strength_of(tall, r, c);
        }
        total += of_row[r];
    }
    *shares = *tall;
    for (uint32_t r = 0; r < tall->rows; r++) {
        for (uint32_t c = 0; c < tall->cols; c++) {
            shares->weight[r][c] = resolution.under * total * strength_of(tall, r, c) -
                                   resolution.over * of_row[r] * of_col[c];
        }
    }
    return total > 0 ? resolution.under * total * total : 1;
}

struct ratio tall_modularity(const struct tall *tall, struct ratio resolution, struct labels labels)
{
    struct tall shares;
    struct ratio modularity = {0, weigh_for_modularity(tall, resolution, &shares)};
    for (uint32_t r = 0; r < tall->rows; r++) {
        for (uint32_t c = 0; c < tall->cols; c++) {
            modularity.over += labels.rows[r] == labels.cols[c] ? shares.weight[r][c] : 0;
        }
    }
    return modularity;
}

struct ratio tall_best_modularity(const struct tall *tall, struct ratio resolution)
{
    struct tall shares;
    const int64_t under = weigh_for_modularity(tall, resolution, &shares);
    return (struct ratio){best_partition(&shares).inside, under};
}

struct ratio tall_efficacy(const struct tall *tall, struct labels labels)
{
    struct ratio efficacy = {0, 0};
    for (uint32_t r = 0; r < tall->rows; r++) {
        for (uint32_t c = 0; c < tall->cols; c++) {
            const bool inside = labels.rows[r] == labels.cols[c];
            efficacy.over += inside && tall->weight[r][c] > 0;
            efficacy.under += tall->weight[r][c] > 0 || (inside && tall->weight[r][c] < 0);
        }
    }
    return efficacy.under > 0 ? efficacy : (struct ratio){0, 1};
}

/* If any partition beats a / b, so does the one with the most b (edges) - a (non-edges) inside. */
struct ratio tall_best_efficacy(const struct tall *tall)
{
    struct tall against = *tall;
    for (struct ratio level = {0, 1};;) {
        for (uint32_t r = 0; r < tall->rows; r++) {
            for (uint32_t c = 0; c < tall->cols; c++) {
                const int64_t weight = tall->weight[r][c];
                against.weight[r][c] = (weight > 0) * level.under - (weight < 0) * level.over;
            }
        }
        const struct best best = best_partition(&against);
        const struct ratio found = tall_efficacy(tall, labels_of(&best));
        if (!ratio_below(level, found)) {
            return level;
        }
        level = found;
    }
}

bool ratio_below(struct ratio a, struct ratio b)
{
    return a.under == b.under ? a.over < b.over : a.over * b.under < b.over * a.under;
}
