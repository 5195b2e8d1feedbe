/* Limits, cancels and failing memory leave an error or an answer that claims nothing false. */
#include "puzzle.h"

#include "support/allocator.h"

#include <math.h>
#include <string.h>

enum analysis { EXPLAIN, TEST, SCAN, PREDICT, COMPARE, ANALYSES };

static bc_status analyse(bc_context *context, enum analysis analysis, const bc_graph *graph,
                         const bc_result *result, bc_tables **out)
{
    static const char text[] = "name,side,cluster\n1,row,a\n1,col,a\n2,row,-1\n";
    if (analysis == COMPARE) {
        bc_tables *partition;
        bc_status status = bc_partition_read_memory(context, text, strlen(text), NULL, &partition);
        status = status == BC_OK ? bc_compare(context, partition, partition, out) : status;
        bc_tables_free(partition);
        return status;
    }
    return analysis == EXPLAIN ? bc_explain(context, result, out)
           : analysis == TEST  ? bc_test(context, result, out)
           : analysis == SCAN  ? bc_scan(context, graph, "insert_cost", 0.5, 1.5, out)
                               : bc_predict(context, result, graph, out);
}

static bc_status write_all(bc_context *context, enum analysis analysis, const bc_tables *tables)
{
    const char *formats[] = {"summary", "json", bc_tables_get(tables, 1)->name,
                             analysis == EXPLAIN ? "html"
                             : analysis == SCAN  ? "svg"
                                                 : "facts"};
    bc_status status = BC_OK;
    for (size_t i = 0; i < COUNT_OF(formats) && status == BC_OK; i++) {
        bc_buffer *buffer;
        status = bc_tables_write_memory(context, tables, formats[i], &buffer);
        bc_buffer_free(buffer);
    }
    return status;
}

static void any_allocation_can_fail(void **state)
{
    (void)state;
    const struct small small = small_parse("1100/0110/0011");
    for (enum analysis analysis = 0; analysis < ANALYSES; analysis++) {
        struct ledger ledger = {0};
        const bc_allocator allocator = ledger_allocator(&ledger);
        bc_context *context;
        assert_int_equal(bc_context_new(&allocator, &context), BC_OK);
        set_options(context, "samples=2");
        bc_graph *graph = small_graph(context, &small);
        bc_result *result = solved(context, graph, BC_OPTIMIZE);
        const size_t held = ledger.live_bytes;
        for (size_t call = 1; call == 1 || ledger.failures > 0; call++) {
            bc_tables *tables = NULL;
            ledger.failures = 0;
            ledger.fail_at = ledger.calls + call;
            bc_status status = analyse(context, analysis, graph, result, &tables);
            status = status == BC_OK ? write_all(context, analysis, tables) : status;
            assert_true(status == BC_OK || (status == BC_ERROR_MEMORY && ledger.failures > 0));
            bc_tables_free(tables);
            assert_int_equal(ledger.live_bytes, held);
        }
        bc_result_free(result);
        bc_graph_free(graph);
        bc_context_free(context);
    }
}

static int32_t stop_at_once(void *calls, const bc_progress *progress)
{
    (void)progress;
    return ++*(int *)calls;
}

static void a_stop_leaves_what_there_is(void **state)
{
    (void)state;
    static const char *const stops[] = {"time_limit", "work_limit", "cancelled", "hook"};
    static const char *const limits[] = {"time_limit=0.02", "work_limit=200000", "",
                                         "progress_interval=0.01"};
    bc_context *maker = context_with("");
    bc_graph *graph = hard_graph(maker);
    uint32_t label[1000] = {0};
    bc_result *result;
    assert_true(bc_graph_rows(graph) <= COUNT_OF(label));
    assert_ok(maker, bc_result_from_clusters(maker, graph, label, label, &result));
    for (size_t i = 0; i < COUNT_OF(stops) * PREDICT; i++) {
        const enum analysis analysis = (enum analysis)(i % PREDICT);
        const size_t way = i / PREDICT;
        bc_context *context = context_with(limits[way]);
        int calls = 0;
        bc_tables *tables;
        /* Every sample reaches a poor score at once, so only many of them outlast a limit. */
        set_options(context, way == 1 ? "samples=2 work_limit=0" : "samples=10000 threads=2");
        bc_on_progress(context, way == 3 ? stop_at_once : NULL, &calls);
        if (way == 2) {
            bc_cancel(context);
        }
        assert_ok(context, analyse(context, analysis, graph, result, &tables));
        assert_ok(context, write_all(context, analysis, tables));
        if (analysis == EXPLAIN) {
            assert_true(FACT_OF(tables, "ties_proved") == 0 && isnan(FACT_OF(tables, "unique")));
            assert_true(!isnan(NUMBERS(tables, "vertices", "margin")[0]));
        } else if (analysis == TEST) {
            assert_near(FACT_OF(tables, "p_value"), 1);
        } else {
            assert_true(FACT_OF(tables, "proved") == 0 && table_named(tables, "steps")->length > 0);
        }
        if (analysis != TEST || way != 1) {
            assert_string_equal(STOP_OF(tables), stops[way]);
        }
        assert_int_equal(calls, way == 3);
        bc_tables_free(tables);
        bc_context_free(context);
    }
    bc_result_free(result);
    bc_graph_free(graph);
    bc_context_free(maker);
}

static void a_stopped_search_lists_only_true_ties(void **state)
{
    (void)state;
    const struct small small = small_parse(SMALL_LP_GAP);
    bc_context *context = context_with("");
    bc_graph *graph = small_graph(context, &small);
    bc_result *result = solved(context, graph, BC_OPTIMIZE);
    bc_tables *all;
    assert_ok(context, bc_explain(context, result, &all));
    bool proved = false;
    for (int64_t work = 1; !proved; work *= 2) {
        bc_tables *some;
        assert_ok(context, bc_option_set_int(context, "work_limit", work));
        assert_ok(context, bc_explain(context, result, &some));
        proved = FACT_OF(some, "ties_proved") == 1;
        for (uint32_t v = 0; v < small.rows + small.cols; v++) {
            const double found = NUMBERS(some, "vertices", "tied_edges")[v];
            const double truth = NUMBERS(all, "vertices", "tied_edges")[v];
            assert_true(proved ? found == truth : found <= truth);
            assert_int_equal(!isnan(NUMBERS(some, "vertices", "core")[v]), proved);
        }
        assert_true(work > 1 || !proved);
        bc_tables_free(some);
    }
    bc_tables_free(all);
    bc_result_free(result);
    bc_graph_free(graph);
    bc_context_free(context);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(any_allocation_can_fail),
                                       cmocka_unit_test(a_stop_leaves_what_there_is),
                                       cmocka_unit_test(a_stopped_search_lists_only_true_ties)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
