/* Builds a graph, kernelizes it, solves the kernel, lifts the answer and prints it.
 *
 *     cc kernel_and_lift.c $(pkg-config --cflags --libs biclust)
 */
#include <biclust.h>

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { MACHINES = 6, PARTS = 8 };

static const char *const machines[MACHINES] = {"lathe", "drill", "mill", "saw", "press", "kiln"};
static const char *const parts[PARTS] = {"axle",  "bolt",  "pin",  "shaft",
                                         "panel", "hinge", "tile", "brick"};
static const uint8_t visits[MACHINES * PARTS] = {
    1, 1, 1, 1, 0, 0, 0, 0, /* lathe */
    1, 1, 1, 0, 0, 1, 0, 0, /* drill */
    1, 0, 1, 1, 0, 0, 0, 0, /* mill */
    0, 0, 0, 1, 1, 1, 0, 0, /* saw */
    0, 0, 0, 0, 1, 1, 0, 0, /* press */
    0, 0, 0, 0, 0, 0, 1, 1, /* kiln */
};

static void check(const bc_context *context, bc_status status)
{
    if (status != BC_OK) {
        fprintf(stderr, "%s\n", context ? bc_context_error(context) : bc_status_name(status));
        exit(EXIT_FAILURE);
    }
}

static void print_members(const char *const *names, const uint32_t *clusters, uint32_t count,
                          uint32_t cluster)
{
    for (uint32_t i = 0; i < count; i++) {
        if (clusters[i] == cluster) {
            printf(" %s", names[i]);
        }
    }
}

static void print_result(bc_context *context, const bc_result *result)
{
    for (uint32_t cluster = 0; cluster < bc_result_cluster_count(result); cluster++) {
        printf("cell %" PRIu32 ":", cluster);
        print_members(machines, bc_result_row_clusters(result), MACHINES, cluster);
        printf(" |");
        print_members(parts, bc_result_col_clusters(result), PARTS, cluster);
        printf("\n");
    }
    uint32_t row[MACHINES * PARTS];
    uint32_t col[MACHINES * PARTS];
    uint8_t inserted[MACHINES * PARTS];
    check(context, bc_result_edits(context, result, row, col, inserted));
    for (uint64_t i = 0; i < bc_result_insertion_count(result) + bc_result_deletion_count(result);
         i++) {
        printf("%s %s - %s\n", inserted[i] ? "insert" : "delete", machines[row[i]], parts[col[i]]);
    }
}

int main(void)
{
    bc_context *context;
    check(NULL, bc_context_new(NULL, &context));

    bc_graph *graph;
    check(context, bc_graph_from_dense(context, MACHINES, PARTS, visits, &graph));

    bc_kernel *kernel;
    check(context, bc_kernelize(context, graph, &kernel));
    const bc_graph *reduced = bc_kernel_graph(kernel);
    printf("kernel: %" PRIu32 " x %" PRIu32 ", forced cost %" PRId64 "\n", bc_graph_rows(reduced),
           bc_graph_cols(reduced), bc_kernel_forced_cost(kernel));

    bc_result *partial;
    check(context, bc_solve(context, reduced, BC_MINIMIZE, &partial));

    bc_result *result;
    check(context, bc_kernel_lift(context, kernel, bc_result_row_clusters(partial),
                                  bc_result_col_clusters(partial), &result));
    printf("cost %" PRId64 ", lower bound %" PRId64 "\n", bc_result_cost(result),
           bc_kernel_forced_cost(kernel) + bc_result_lower_bound(partial));
    print_result(context, result);

    bc_result_free(result);
    bc_result_free(partial);
    bc_kernel_free(kernel);
    bc_graph_free(graph);
    bc_context_free(context);
    return EXIT_SUCCESS;
}
