/* The short account of a result that a person reads. */
#include "cli.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* These keep the summary of any graph to a few screens; -o has the rest. */
enum { MOST_BICLUSTERS = 20, MOST_LINES_PER_LIST = 4, MOST_NAME_CHARACTERS = 60 };
enum { LINE_WIDTH = 80, LIST_COLUMN = 11 };

/* No cluster has this number. */
#define LONE UINT32_MAX

struct block {
    uint32_t rows, cols;
};

struct listing {
    const bc_graph *graph;
    const bc_result *result;
    struct block *block; /* by cluster */
    bool shortened;
};

void print_count(uint64_t count, const char *noun)
{
    printf("%" PRIu64 " %s%s", count, noun, count == 1 ? "" : "s");
}

static void print_sides(uint32_t rows, uint32_t cols)
{
    print_count(rows, "row");
    fputs(", ", stdout);
    print_count(cols, "column");
}

void print_size(const bc_graph *graph)
{
    print_sides(bc_graph_rows(graph), bc_graph_cols(graph));
    fputs(", ", stdout);
    print_count(bc_graph_edge_count(graph), "edge");
}

void print_input_line(const struct job *job, const bc_graph *graph)
{
    print_safely(stdout, input_name(job->file), SIZE_MAX);
    fputs(": ", stdout);
    print_safely(stdout, bc_graph_description(graph), SIZE_MAX);
    fputs(": ", stdout);
    print_size(graph);
    if (bc_graph_is_weighted(graph)) {
        printf(", weighted in units of %s", in_user_units(graph, 1).text);
    }
    putchar('\n');
}

void print_cost(const bc_graph *graph, const bc_result *result)
{
    if (bc_graph_is_weighted(graph)) {
        printf("Cost %s", in_user_units(graph, bc_result_cost(result)).text);
    } else {
        print_count((uint64_t)bc_result_cost(result), "edit");
    }
}

void print_edit_counts(const bc_result *result)
{
    fputs(": ", stdout);
    print_count(bc_result_insertions(result), "insertion");
    fputs(" and ", stdout);
    print_count(bc_result_deletions(result), "deletion");
    puts(".");
}

static const char *why_it_stopped(bc_stop stop)
{
    switch (stop) {
    case BC_STOP_TIME_LIMIT:
        return "Stopped by the time limit";
    case BC_STOP_WORK_LIMIT:
        return "Stopped by the work limit";
    case BC_STOP_MEMORY_LIMIT:
        return "Stopped by the memory limit";
    case BC_STOP_GAP:
        return "Stopped at the gap asked for";
    case BC_STOP_FINISHED:
        return "Finished";
    default:
        return "Interrupted";
    }
}

static void print_verdict(const struct job *job, const bc_graph *graph, const bc_result *result)
{
    const int64_t cost = bc_result_cost(result);
    const int64_t bound = bc_result_lower_bound(result);
    if (job->k) {
        printf("Is a cost of at most %.15g possible? Answer: %s.\n", strtod(job->k, NULL),
               bc_outcome_name(bc_result_outcome(result)));
    }
    print_cost(graph, result);
    fputs(cost == bound ? ", proved optimal" : ", the best found", stdout);
    print_edit_counts(result);
    if (cost != bound) {
        printf("No proof of optimality: the lower bound is %s, a gap of %.3g%%.\n",
               in_user_units(graph, bound).text, gap_percent(cost, bound));
    }
    printf("%s after %.3f s.\n", why_it_stopped(bc_result_stop(result)), bc_result_seconds(result));
}

static uint64_t area(const struct block *block)
{
    return (uint64_t)block->rows * block->cols;
}

/* The `count` rows or columns of a bicluster, or the lone ones, wrapped and cut short. */
static void print_members(struct listing *listing, bool of_rows, uint32_t wanted, uint32_t count)
{
    const bc_result *result = listing->result;
    const uint32_t *cluster =
        of_rows ? bc_result_row_clusters(result) : bc_result_col_clusters(result);
    size_t column = LIST_COLUMN;
    int lines = 1;
    printf("%-*s", LIST_COLUMN, of_rows ? "  rows:" : "  columns:");
    for (uint32_t i = 0, shown = 0; shown < count; i++) {
        if (wanted == LONE ? area(&listing->block[cluster[i]]) > 0 : cluster[i] != wanted) {
            continue;
        }
        char number[sizeof "4294967295"];
        snprintf(number, sizeof number, "%" PRIu32, i + 1);
        const char *name = (of_rows ? bc_graph_row_name : bc_graph_col_name)(listing->graph, i);
        name = name ? name : number;
        if (shown > 0 && column + strlen(name) + sizeof ", " > LINE_WIDTH) {
            printf(",\n%*s", LIST_COLUMN, "");
            column = LIST_COLUMN;
            if (lines++ == MOST_LINES_PER_LIST && count - shown > 1) {
                printf("and %" PRIu32 " more", count - shown);
                listing->shortened = true;
                break;
            }
        } else if (shown > 0) {
            column += fwrite(", ", 1, 2, stdout);
        }
        column += print_safely(stdout, name, MOST_NAME_CHARACTERS);
        shown++;
    }
    putchar('\n');
}

static void print_block(struct listing *listing, uint32_t cluster, struct block block)
{
    print_sides(block.rows, block.cols);
    putchar('\n');
    if (block.rows > 0) {
        print_members(listing, true, cluster, block.rows);
    }
    if (block.cols > 0) {
        print_members(listing, false, cluster, block.cols);
    }
}

/* The next bicluster after `last` by falling area and then by rising number; LONE starts them. */
static uint32_t next_largest(const struct listing *listing, uint32_t last)
{
    const uint64_t ceiling = last == LONE ? UINT64_MAX : area(&listing->block[last]);
    uint32_t best = LONE;
    uint64_t largest = 0;
    for (uint32_t c = 0, count = bc_result_cluster_count(listing->result); c < count; c++) {
        const uint64_t size = area(&listing->block[c]);
        if (size > largest && (size < ceiling || (size == ceiling && c > last))) {
            best = c;
            largest = size;
        }
    }
    return best;
}

static void print_blocks(struct listing *listing)
{
    uint32_t biclusters = 0;
    struct block lone = {0};
    for (uint32_t c = 0, count = bc_result_cluster_count(listing->result); c < count; c++) {
        if (area(&listing->block[c]) > 0) {
            biclusters++;
        } else {
            lone.rows += listing->block[c].rows;
            lone.cols += listing->block[c].cols;
        }
    }
    putchar('\n');
    print_count(biclusters, "bicluster");
    if (biclusters > MOST_BICLUSTERS) {
        printf(", of which these are the %d largest", MOST_BICLUSTERS);
        listing->shortened = true;
    }
    puts(biclusters > 0 ? ":" : ".");
    uint32_t cluster = LONE;
    for (uint32_t shown = 0; shown < biclusters && shown < MOST_BICLUSTERS; shown++) {
        cluster = next_largest(listing, cluster);
        printf("\nCluster %" PRIu32 ": ", cluster);
        print_block(listing, cluster, listing->block[cluster]);
    }
    if (lone.rows > 0 || lone.cols > 0) {
        fputs("\nLeft alone: ", stdout);
        print_block(listing, LONE, lone);
    }
}

int print_summary(const struct job *job, const bc_graph *graph, const bc_result *result)
{
    print_input_line(job, graph);
    print_verdict(job, graph, result);

    struct block *block = calloc((size_t)bc_result_cluster_count(result) + 1, sizeof *block);
    if (!block) {
        return fail("out of memory");
    }
    for (uint32_t row = 0; row < bc_graph_rows(graph); row++) {
        block[bc_result_row_clusters(result)[row]].rows++;
    }
    for (uint32_t col = 0; col < bc_graph_cols(graph); col++) {
        block[bc_result_col_clusters(result)[col]].cols++;
    }
    struct listing listing = {graph, result, block, false};
    print_blocks(&listing);
    if (listing.shortened && job->outputs == 0) {
        puts("\nAdd -o clusters.csv to get every row and column.");
    }
    free(block);
    return EXIT_OK;
}
