/* Saved solutions, as JSON or as a table, against one graph with names and one without. */
#include "fuzz/harness.h"

#include <string.h>

enum { ROWS = 3, COLS = 2 };

static int64_t recount(const bc_graph *graph, const bc_result *result)
{
    int64_t cost = 0;
    for (uint32_t row = 0; row < ROWS; row++) {
        for (uint32_t col = 0; col < COLS; col++) {
            const bool together =
                bc_result_row_clusters(result)[row] == bc_result_col_clusters(result)[col];
            cost += together != (bc_graph_weight(graph, row, col) > 0);
        }
    }
    return cost;
}

/* Whatever is a partition agrees with itself. */
static void compare_with_itself(bc_context *context, const uint8_t *data, size_t size)
{
    bc_tables *partition = NULL;
    bc_tables *found = NULL;
    const bc_status status = bc_partition_read_memory(context, data, size, "fuzz", &partition);
    fuzz_check_status(context, status, partition);
    if (partition && bc_tables_get(partition, 1)->length > 0) {
        REQUIRE(bc_compare(context, partition, partition, &found) == BC_OK);
        const bc_column *const *facts = bc_tables_get(found, 0)->columns;
        REQUIRE(facts[0]->numbers[0] == (double)bc_tables_get(partition, 1)->length);
        REQUIRE(strcmp(facts[3]->name, "ari") == 0 && facts[3]->numbers[0] == 1);
    }
    bc_tables_free(found);
    bc_tables_free(partition);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const graphs[] = {
        ",x,=y\na,1,1\nb,0,1\na,1,0\n",
        "%%MatrixMarket matrix array real general\n3 2\n1 0 1 1 1 0\n"};
    bc_context *context = fuzz_context();
    for (size_t i = 0; i < sizeof graphs / sizeof *graphs; i++) {
        bc_graph *graph = NULL;
        bc_result *result = NULL;
        REQUIRE(bc_graph_read_memory(context, graphs[i], strlen(graphs[i]), NULL, &graph) == BC_OK);
        const bc_status status = bc_result_read_memory(context, graph, data, size, "fuzz", &result);
        fuzz_check_status(context, status, result);
        REQUIRE(!result || bc_result_cost(result) == recount(graph, result));
        bc_result_free(result);
        const bc_status start = bc_start_read_memory(context, graph, data, size, "fuzz", &result);
        fuzz_check_status(context, start, result);
        REQUIRE(!result || bc_result_cost(result) == recount(graph, result));
        bc_result_free(result);
        bc_graph_free(graph);
    }
    compare_with_itself(context, data, size);
    bc_context_free(context);
    return 0;
}
