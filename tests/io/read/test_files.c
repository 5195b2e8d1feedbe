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
    static const char *const corpora[] = {"biom",    "burmeister", "detect",        "dl",  "gml",
                                          "graphml", "konect",     "machine_parts", "mtx", "npy",
                                          "pajek",   "solution",   "table"};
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

/* Cuts the next field off a line. */
static char *next_field(char **rest, const char *ends)
{
    char *field = *rest;
    char *end = field + strcspn(field, ends);
    *rest = end + (*end != '\0');
    *end = '\0';
    return field;
}

/* Whether the graph has the size that the next three fields give. */
static bool has_size(const bc_graph *graph, char **rest)
{
    const uint64_t size[] = {bc_graph_rows(graph), bc_graph_cols(graph),
                             bc_graph_edge_count(graph)};
    bool same = graph != NULL;
    for (size_t i = 0; i < COUNT(size); i++) {
        same &= strtoull(next_field(rest, "\t\n"), NULL, 10) == size[i];
    }
    return same;
}

/* `expected` is "refused", or the rows, columns and edges. */
static bool file_is_right(bc_context *context, const char *path, char *expected)
{
    bc_graph *graph = NULL;
    const bc_status status = bc_graph_read_file(context, path, &graph);
    const bool right = strncmp(expected, "refused", 7) == 0 ? !graph && status != BC_ERROR_IO
                                                            : has_size(graph, &expected);
    bc_graph_free(graph);
    return right || status == BC_ERROR_UNSUPPORTED;
}

static void set_flags(bc_context *context, char *flags)
{
    while (*flags) {
        char *name = next_field(&flags, " ") + strlen("--");
        for (char *dash = name; (dash = strchr(dash, '-'));) {
            *dash = '_';
        }
        const char *value = *flags && *flags != '-' ? next_field(&flags, " ") : "yes";
        assert_int_equal(bc_option_set(context, name, value), BC_OK);
    }
}

/* `expected` is the flags, the size, the first row's name, and a message that may stand in for
 * these: "notice TEXT" or "refusal TEXT". */
static bool layout_is_right(bc_context *context, const char *path, char *expected)
{
#if !HAVE_ICONV
    if (strstr(expected, "--encoding")) {
        return true;
    }
#endif
    bc_graph *graph = NULL;
    set_flags(context, next_field(&expected, "\t"));
    const bc_status status = bc_graph_read_file(context, path, &graph);
    bool right = has_size(graph, &expected);
    const char *name = next_field(&expected, "\t");
    const char *found = bc_graph_row_name(graph, 0);
    right &= !*name || (found && strcmp(found, name) == 0);
    char *message = next_field(&expected, "\t\n");
    const char *kind = next_field(&message, " ");
    right |= strcmp(kind, "refusal") == 0 && status == BC_ERROR_FORMAT &&
             strstr(bc_context_error(context) + strlen(path), message);
    for (size_t i = 0; graph && i < bc_context_notice_count(context); i++) {
        const char *notice = bc_context_notice(context, i);
        right |= strcmp(kind, "notice") == 0 && strstr(notice, message);
    }
    bc_graph_free(graph);
    return right || status == BC_ERROR_UNSUPPORTED;
}

static void check_folder(const char *root, const char *folder,
                         bool (*is_right)(bc_context *, const char *, char *))
{
    char path[PATH_BYTES];
    (void)snprintf(path, sizeof path, "%s/%s/expected.tsv", root ? root : "", folder);
    FILE *list = fopen(path, "r");
    if (!list) {
        print_message("skipped: there is no %s\n", path);
        skip();
    }
    size_t lines = 0;
    size_t wrong = 0;
    for (char line[PATH_BYTES / 2]; fgets(line, sizeof line, list); lines++) {
        char *rest = line;
        bc_context *context = context_with(NULL);
        (void)snprintf(path, sizeof path, "%s/%s/%s", root, folder, next_field(&rest, "\t"));
        if (lines > 0 && !is_right(context, path, rest)) {
            print_error("%s is misread %s\n", path, bc_context_error(context));
            wrong++;
        }
        bc_context_free(context);
    }
    assert_int_equal(fclose(list), 0);
    assert_true(lines > 1);
    assert_int_equal(wrong, 0);
}

static void shared_files_read_as_expected(void **state)
{
    (void)state;
    check_folder(getenv("BICLUST_SHARED"), "files", file_is_right);
}

static void shared_layouts_read_as_expected(void **state)
{
    (void)state;
    check_folder(getenv("BICLUST_SHARED"), "layouts", layout_is_right);
}

static void samples_read_as_expected(void **state)
{
    (void)state;
    check_folder(getenv("BICLUST_SOURCE"), "tests/io/read/samples", layout_is_right);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_allocation_can_fail),
        cmocka_unit_test(shared_files_read_as_expected),
        cmocka_unit_test(shared_layouts_read_as_expected),
        cmocka_unit_test(samples_read_as_expected),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
