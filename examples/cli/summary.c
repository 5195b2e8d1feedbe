/* The short account of a result that a person reads. */
#include "cli.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* These keep the summary of any graph to a few screens; -o has the rest. */
enum { MOST_BICLUSTERS = 20, MOST_LINES_PER_LIST = 4, MOST_NAME_CHARACTERS = 60 };
enum { LINE_WIDTH = 80, LIST_COLUMN = 11 };

/* Goes through the rows, or the columns, in block order: largest first, and lone ones last. */
struct cursor {
    const char *heading;
    const char *(*name)(const bc_graph *graph, uint32_t index);
    const uint32_t *cluster, *order;
    uint32_t place, count;
};

struct listing {
    const bc_graph *graph;
    struct cursor rows, cols;
    bool shortened;
    uint32_t biclusters;
    int64_t first_cluster;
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

static int32_t print_piece(void *user, const char *text, size_t size)
{
    (void)user;
    (void)size;
    print_document_safely(text);
    return 0;
}

int print_account(const struct job *job, const bc_result *result)
{
    return report(job->context,
                  bc_result_write_stream(job->context, result, "summary", print_piece, NULL));
}

static void print_answer(const struct job *job, const bc_result *result)
{
    const char *answer = bc_outcome_name(bc_result_outcome(result));
    const bc_objective objective = bc_result_objective(result);
    double target = job->k ? strtod(job->k, NULL) : INFINITY;
    if (!job->k &&
        (bc_option_get_real(job->context, "target", &target) != BC_OK || isinf(target))) {
        return;
    }
    if (objective == BC_OBJECTIVE_EDITS) {
        printf("Is a cost of at most %.15g possible? Answer: %s.\n", target, answer);
    } else {
        printf("Is %s of at least %.15g possible? Answer: %s.\n",
               objective == BC_OBJECTIVE_MODULARITY ? "a modularity" : "an efficacy", target,
               answer);
    }
}

static void print_stop(const bc_result *result)
{
    const double seconds = bc_result_seconds(result);
    printf("%s after %.1f %s.\n", why_it_stopped(bc_result_stop(result)),
           seconds < 1 ? 1000 * seconds : seconds, seconds < 1 ? "ms" : "s");
}

/* The `count` names from the cursor on, wrapped and cut short. */
static void print_members(struct listing *listing, struct cursor from, uint32_t count)
{
    size_t column = LIST_COLUMN;
    int lines = 1;
    printf("%-*s", LIST_COLUMN, from.heading);
    for (uint32_t shown = 0; shown < count; shown++) {
        const uint32_t index = from.order[from.place + shown];
        char number[sizeof "4294967295"];
        snprintf(number, sizeof number, "%" PRIu32, index + 1);
        const char *name = from.name(listing->graph, index);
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
    }
    putchar('\n');
}

static void print_block(struct listing *listing, uint32_t rows, uint32_t cols)
{
    print_sides(rows, cols);
    putchar('\n');
    if (rows > 0) {
        print_members(listing, listing->rows, rows);
    }
    if (cols > 0) {
        print_members(listing, listing->cols, cols);
    }
}

static uint32_t cluster_at(const struct cursor *cursor, uint32_t ahead)
{
    return cursor->cluster[cursor->order[cursor->place + ahead]];
}

static uint32_t cluster_size(const struct cursor *cursor)
{
    uint32_t size = 1;
    while (cursor->place + size < cursor->count &&
           cluster_at(cursor, size) == cluster_at(cursor, 0)) {
        size++;
    }
    return size;
}

static bool at_bicluster(const struct cursor *rows, const struct cursor *cols)
{
    return rows->place < rows->count && cols->place < cols->count &&
           cluster_at(rows, 0) == cluster_at(cols, 0);
}

static void print_blocks(struct listing *listing, bc_objective objective)
{
    static const char *const headings[] = {"Cluster", "Module", "Cell"};
    static const char *const nouns[] = {"biclusters", "modules", "cells"};
    struct cursor *rows = &listing->rows;
    struct cursor *cols = &listing->cols;
    for (; at_bicluster(rows, cols); listing->biclusters++) {
        const uint32_t height = cluster_size(rows);
        const uint32_t width = cluster_size(cols);
        if (listing->biclusters < MOST_BICLUSTERS) {
            printf("\n%s %" PRId64 ": ", headings[objective],
                   cluster_at(rows, 0) + listing->first_cluster);
            print_block(listing, height, width);
        }
        rows->place += height;
        cols->place += width;
    }
    if (listing->biclusters > MOST_BICLUSTERS) {
        printf("\nThose are the %d largest of %" PRIu32 " %s.\n", MOST_BICLUSTERS,
               listing->biclusters, nouns[objective]);
        listing->shortened = true;
    }
    if (rows->place < rows->count || cols->place < cols->count) {
        fputs("\nLeft alone: ", stdout);
        print_block(listing, rows->count - rows->place, cols->count - cols->place);
    }
}

int print_summary(const struct job *job, const bc_graph *graph, const bc_result *result)
{
    struct listing listing = {.graph = graph,
                              .rows = {"  rows:", bc_graph_row_name, bc_result_row_clusters(result),
                                       bc_result_row_order(result), 0, bc_graph_rows(graph)},
                              .cols = {"  columns:", bc_graph_col_name,
                                       bc_result_col_clusters(result), bc_result_col_order(result),
                                       0, bc_graph_cols(graph)}};
    print_input_line(job, graph);
    print_answer(job, result);
    const int status = print_account(job, result);
    print_stop(result);
    bc_option_get_int(job->context, "first_cluster", &listing.first_cluster);
    print_blocks(&listing, bc_result_objective(result));
    if (listing.shortened && job->outputs == 0) {
        puts("\nAdd -o clusters.csv to get every row and column.");
    }
    return status;
}
