/* Whole files: the fuzzers' corpora while allocations fail, and the data beside the checkout. */
#include "io/read/cases.h"
#include "support/allocator.h"

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>

enum { PATH_BYTES = 2048 };

/* Reads a graph, or a solution of the given one, and gives its edges or its cost. */
static bc_status read_file(bc_context *context, const bc_graph *solved, const char *path,
                           int64_t *figure)
{
    bc_graph *graph = NULL;
    bc_result *result = NULL;
    const bc_status status = solved ? bc_result_read_file(context, solved, path, &result)
                                    : bc_graph_read_file(context, path, &graph);
    *figure = solved ? bc_result_cost(result) : (int64_t)bc_graph_edge_count(graph);
    bc_graph_free(graph);
    bc_result_free(result);
    return status;
}

static void fail_each_allocation(const char *path, bool is_solution)
{
    static const char named[] = ",x,=y\na,1,1\nb,0,1\na,1,0\n";
    struct ledger ledger = {0};
    const bc_allocator allocator = ledger_allocator(&ledger);
    bc_context *context = NULL;
    bc_graph *solved = NULL;
    assert_int_equal(bc_context_new(&allocator, &context), BC_OK);
    assert_int_equal(bc_option_set(context, "missing", "absent"), BC_OK);
    if (is_solution) {
        assert_int_equal(bc_graph_read_memory(context, named, strlen(named), NULL, &solved), BC_OK);
    }
    int64_t expected;
    const bc_status clean = read_file(context, solved, path, &expected);
    assert_true(clean == BC_OK || clean == BC_ERROR_UNSUPPORTED || is_solution);
    const size_t live = ledger.live_bytes;
    for (size_t failing = 1; ledger.calls >= ledger.fail_at; failing++) {
        int64_t figure;
        ledger.fail_at = ledger.calls + failing;
        const bc_status status = read_file(context, solved, path, &figure);
        assert_true((status == clean && figure == expected) ||
                    (status == BC_ERROR_MEMORY && ledger.calls >= ledger.fail_at));
        assert_int_equal(ledger.live_bytes, live);
    }
    bc_graph_free(solved);
    bc_context_free(context);
    assert_int_equal(ledger.live_bytes, 0);
}

static void every_allocation_can_fail(void **state)
{
    (void)state;
    static const char *const corpora[] = {"detect", "graphml", "konect",   "machine_parts", "mtx",
                                          "npy",    "pajek",   "solution", "table"};
    const char *source = getenv("BICLUST_SOURCE");
    assert_non_null(source);
    for (size_t i = 0; i < COUNT(corpora); i++) {
        char path[PATH_BYTES];
        const int length =
            snprintf(path, PATH_BYTES / 2, "%s/tests/fuzz/corpus/%s/", source, corpora[i]);
        DIR *folder = opendir(path);
        assert_non_null(folder);
        for (const struct dirent *entry; (entry = readdir(folder));) {
            if (entry->d_name[0] != '.') {
                (void)snprintf(path + length, PATH_BYTES / 2, "%s", entry->d_name);
                fail_each_allocation(path, strcmp(corpora[i], "solution") == 0);
            }
        }
        assert_int_equal(closedir(folder), 0);
    }
}

/* `expected` is "refused", or the rows, columns and edges. */
static void check_shared_file(const char *path, const char *expected)
{
    bc_context *context = context_with(NULL);
    bc_graph *graph = NULL;
    const bc_status status = bc_graph_read_file(context, path, &graph);
    char found[64] = "refused\t";
    if (status == BC_OK) {
        (void)snprintf(found, sizeof found, "%lu\t%lu\t%lu\t", (unsigned long)bc_graph_rows(graph),
                       (unsigned long)bc_graph_cols(graph),
                       (unsigned long)bc_graph_edge_count(graph));
    }
    assert_int_not_equal(status, BC_ERROR_IO);
    if (status != BC_ERROR_UNSUPPORTED && strncmp(found, expected, strlen(found)) != 0) {
        fail_msg("%s gave %s %s", path, found, bc_context_error(context));
    }
    bc_graph_free(graph);
    bc_context_free(context);
}

static void shared_files_read_as_expected(void **state)
{
    (void)state;
    const char *shared = getenv("BICLUST_SHARED");
    char path[PATH_BYTES];
    (void)snprintf(path, sizeof path, "%s/files/expected.tsv", shared ? shared : "");
    FILE *list = fopen(path, "r");
    if (!list) {
        print_message("skipped: there is no %s\n", path);
        skip();
    }
    char line[PATH_BYTES / 2];
    size_t lines = 0;
    while (fgets(line, sizeof line, list)) {
        const int name = (int)strcspn(line, "\t");
        (void)snprintf(path, sizeof path, "%s/files/%.*s", shared, name, line);
        if (lines++ > 0) {
            check_shared_file(path, line + name + 1);
        }
    }
    assert_int_equal(fclose(list), 0);
    assert_true(lines > 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_allocation_can_fail),
        cmocka_unit_test(shared_files_read_as_expected),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
