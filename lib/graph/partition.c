#include "graph/partition.h"

#include "base/random.h"
#include "graph/words.h"

#include <string.h>

#define NO_COLUMNS UINT32_MAX
#define UNNUMBERED (UINT32_MAX - 1)

/* The scratch. Clusters that have a row come first, so only those have a size. */
struct sizes {
    uint32_t *with_rows; /* one word: how many such clusters there are */
    uint32_t *rows, *cols;
    uint32_t *spare; /* a word for each vertex, and one more */
};

static struct sizes sizes_in(const struct bc_graph *graph, uint32_t *scratch)
{
    const size_t rows = graph->adjacency.rows;
    return (struct sizes){scratch, scratch + 1, scratch + 1 + rows, scratch + 1 + 2 * rows};
}

size_t bc__partition_scratch(const struct bc_graph *graph)
{
    return 2 * (size_t)graph->adjacency.rows + graph_vertices(graph) + 2;
}

/* A cluster with only one side is no different from lone vertices, and is split into them. */
static uint32_t renumber(uint32_t rows, uint32_t vertices, uint32_t *label, struct sizes sizes)
{
    uint32_t *number = sizes.spare;
    memset(number, 0xff, vertices * sizeof *number);
    for (uint32_t v = rows; v < vertices; v++) {
        number[label[v]] = UNNUMBERED;
    }
    uint32_t clusters = 0;
    for (uint32_t r = 0; r < rows; r++) {
        uint32_t cluster = number[label[r]];
        if (cluster >= UNNUMBERED) {
            if (cluster == UNNUMBERED) {
                number[label[r]] = clusters;
            }
            cluster = clusters++;
            sizes.rows[cluster] = sizes.cols[cluster] = 0;
        }
        label[r] = cluster;
        sizes.rows[cluster]++;
    }
    *sizes.with_rows = clusters;
    for (uint32_t v = rows; v < vertices; v++) {
        label[v] = number[label[v]];
        if (label[v] == UNNUMBERED) {
            label[v] = clusters++;
        } else {
            sizes.cols[label[v]]++;
        }
    }
    return clusters;
}

static uint64_t count_kept_edges(const struct adjacency *graph, const uint32_t *label,
                                 const uint32_t *cluster_cols)
{
    uint64_t kept = 0;
    for (uint32_t r = 0; r < graph->rows; r++) {
        const struct bitrow *row = &graph->of[r];
        const uint32_t cluster = label[r];
        const uint32_t words = cluster_cols[cluster] ? row->words : 0;
        for (uint32_t i = 0; i < words; i++) {
            const uint32_t *block = label + graph->rows + (size_t)64 * bitrow_block(row, i);
            for (uint64_t word = row->word[i]; word; word &= word - 1) {
                kept += block[word_lowest(word)] == cluster;
            }
        }
    }
    return kept;
}

/* `inside` is the number of pairs that share a cluster. */
static void count_weighted(const struct bc_graph *graph, const uint32_t *label, uint64_t inside,
                           struct tally *out)
{
    const struct weights *weights = &graph->weights;
    const uint32_t *col_label = label + graph->adjacency.rows;
    struct tally tally = *out;
    for (uint32_t r = 0; r < graph->adjacency.rows; r++) {
        for (size_t i = weights->start[r]; i < weights->start[r + 1]; i++) {
            const int64_t weight = weights->weight[i];
            const int together = col_label[weights->col[i]] == label[r];
            const int inserted = together & (weight < 0);
            const int deleted = !together & (weight > 0);
            inside -= (uint64_t)together;
            tally.insertions += (uint64_t)inserted;
            tally.deletions += (uint64_t)deleted;
            tally.cost += (deleted - inserted) * weight;
        }
    }
    tally.insertions += weights->insert_cost ? inside : 0;
    tally.cost += weights->mass ? 0 : weights->insert_cost * (int64_t)inside;
    *out = tally;
}

/* The products of masses, over the unlisted pairs inside the clusters. */
static int64_t count_masses(const struct bc_graph *graph, const uint32_t *label, uint32_t *col_mass)
{
    const struct weights *weights = &graph->weights;
    const uint32_t rows = graph->adjacency.rows;
    memset(col_mass, 0, graph_vertices(graph) * sizeof *col_mass);
    for (uint32_t v = rows; v < graph_vertices(graph); v++) {
        col_mass[label[v]] += weights->mass[v];
    }
    int64_t sum = 0;
    for (uint32_t r = 0; r < rows; r++) {
        int64_t unlisted = col_mass[label[r]];
        for (size_t i = weights->start[r]; i < weights->start[r + 1]; i++) {
            const uint32_t v = rows + weights->col[i];
            unlisted -= label[v] == label[r] ? weights->mass[v] : 0;
        }
        sum += unlisted * weights->mass[r];
    }
    return sum;
}

struct tally bc__partition_count(const struct bc_graph *graph, uint32_t *label, uint32_t *scratch)
{
    const struct sizes sizes = sizes_in(graph, scratch);
    struct tally tally = {.clusters =
                              renumber(graph->adjacency.rows, graph_vertices(graph), label, sizes)};
    uint64_t inside = 0;
    for (uint32_t i = 0; i < *sizes.with_rows; i++) {
        inside += (uint64_t)sizes.rows[i] * sizes.cols[i];
    }
    if (graph->weights.start) {
        count_weighted(graph, label, inside, &tally);
        if (graph->weights.mass) {
            tally.cost += graph->weights.insert_cost * count_masses(graph, label, sizes.spare);
        }
        return tally;
    }
    const uint64_t kept = count_kept_edges(&graph->adjacency, label, sizes.cols);
    tally.insertions = inside - kept;
    tally.deletions = graph->adjacency.edges - kept;
    tally.cost = (int64_t)(tally.insertions + tally.deletions);
    return tally;
}

/* A counting sort of the clusters that have a row, by falling number of vertices. */
static void rank_clusters(struct sizes sizes, uint32_t *ranked)
{
    const uint32_t clusters = *sizes.with_rows;
    uint32_t largest = 0;
    for (uint32_t i = 0; i < clusters; i++) {
        const uint32_t size = sizes.rows[i] + sizes.cols[i];
        largest = size > largest ? size : largest;
    }
    uint32_t *next = sizes.spare; /* by how much smaller than the largest a cluster is */
    memset(next, 0, ((size_t)largest + 1) * sizeof *next);
    for (uint32_t i = 0; i < clusters; i++) {
        next[largest - sizes.rows[i] - sizes.cols[i] + 1]++;
    }
    for (uint32_t i = 0; i < largest; i++) {
        next[i + 1] += next[i];
    }
    for (uint32_t i = 0; i < clusters; i++) {
        ranked[next[largest - sizes.rows[i] - sizes.cols[i]]++] = i;
    }
}

void bc__partition_order(const struct bc_graph *graph, const uint32_t *label, uint32_t *order,
                         uint32_t *scratch)
{
    const struct sizes sizes = sizes_in(graph, scratch);
    const uint32_t rows = graph->adjacency.rows;
    const uint32_t clusters = *sizes.with_rows;
    rank_clusters(sizes, order);

    /* Each size becomes the place of the cluster's next row, or column. */
    uint32_t next_row = 0;
    uint32_t next_col = rows;
    for (uint32_t i = 0; i < clusters; i++) {
        const uint32_t cluster = order[i];
        const uint32_t height = sizes.rows[cluster];
        const uint32_t width = sizes.cols[cluster];
        sizes.rows[cluster] = next_row;
        sizes.cols[cluster] = next_col;
        next_row += height;
        next_col += width;
    }
    for (uint32_t r = 0; r < rows; r++) {
        order[sizes.rows[label[r]]++] = r;
    }
    for (uint32_t c = 0; c < graph->adjacency.cols; c++) {
        const uint32_t cluster = label[rows + c];
        order[cluster < clusters ? sizes.cols[cluster]++ : next_col++] = c;
    }
}

/* Labels each vertex with the first that has the same number, found by hashing. */
static bool label_by_first(struct heap *heap, uint32_t vertices, uint32_t *label)
{
    struct slot {
        uint32_t number, first; /* `first` counts from 1 */
    };
    size_t slots = 2;
    while (slots < 2 * (size_t)vertices) {
        slots *= 2;
    }
    struct arena arena = bc__arena_open(heap);
    struct slot *slot = NEW_ZEROED(&arena, struct slot, slots);
    const bool done = slot;
    for (uint32_t v = 0; done && v < vertices; v++) {
        size_t i = (size_t)hash_mix(label[v]) & (slots - 1);
        while (slot[i].first && slot[i].number != label[v]) {
            i = (i + 1) & (slots - 1);
        }
        if (!slot[i].first) {
            slot[i] = (struct slot){label[v], v + 1};
        }
        label[v] = slot[i].first - 1;
    }
    bc__arena_close(&arena);
    return done;
}

bool bc__partition_import(struct heap *heap, const struct bc_graph *graph,
                          const uint32_t *row_clusters, const uint32_t *col_clusters,
                          uint32_t *label)
{
    const uint32_t rows = graph->adjacency.rows;
    const uint32_t vertices = graph_vertices(graph);
    bool small = true;
    for (uint32_t v = 0; v < vertices; v++) {
        label[v] = v < rows ? row_clusters[v] : col_clusters[v - rows];
        small &= label[v] < vertices;
    }
    return small || label_by_first(heap, vertices, label);
}

void bc__partition_stars(const struct bc_graph *graph, uint32_t *label)
{
    const struct adjacency *adjacency = &graph->adjacency;
    for (uint32_t v = 0; v < graph_vertices(graph); v++) {
        struct neighbours first = neighbours_of(adjacency, v);
        const bool is_leaf = (v < adjacency->rows) == (adjacency->rows > adjacency->cols);
        label[v] = is_leaf && neighbours_next(&first) ? first.vertex : v;
    }
}
