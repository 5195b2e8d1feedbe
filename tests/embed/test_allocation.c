/* Fails each allocation in turn, and lowers the memory limit step by step. */
#include "support/allocator.h"
#include "support/calls.h"

#include <string.h>

struct job {
    const char *settings;
    bc_status (*run)(bc_context *context, const struct job *job);
    const struct small *small;
    int64_t optimum;
    const bc_graph *graph;
    const bc_result *result;
    const char *text;
};

/* Says whether the allocator failed at all. */
static bool run_failing(const struct job *job, size_t fail_at, bool keep_failing)
{
    struct ledger ledger = {.fail_at = fail_at, .keep_failing = keep_failing};
    const bc_allocator allocator = ledger_allocator(&ledger);
    bc_context *context = NULL;
    bc_status status = bc_context_new(&allocator, &context);
    if (status == BC_OK) {
        set_options(context, job->settings);
        status = job->run(context, job);
    }
    const bool failed = ledger.failures > 0;
    if (status != BC_OK && (status != BC_ERROR_MEMORY || !failed)) {
        fail_msg("%s, allocation %zu: %s", job->settings, fail_at, bc_context_error(context));
    }
    if (context && status != BC_OK) {
        assert_refused(context, status, BC_ERROR_MEMORY, "out of memory");
        ledger.fail_at = 0;
        assert_ok(context, job->run(context, job));
    }
    bc_context_free(context);
    assert_int_equal(ledger.live_bytes, 0);
    assert_false(ledger.overlapped);
    return failed;
}

/* Tries every allocation, up to a count that grows with the test scale, and then a sample. */
static void sweep(const struct job *job)
{
    size_t fail_at = 1;
    while (run_failing(job, fail_at, false) && run_failing(job, fail_at, true)) {
        fail_at += 1 + (size_t)((double)fail_at / (2000 * test_scale()));
    }
    assert_true(fail_at > 3); /* the context takes two */
}

static int32_t ignore_solution(void *user, const bc_solution *solution)
{
    (void)user;
    (void)solution;
    return 0;
}

static bc_status build_and_solve(bc_context *context, const struct job *job)
{
    bc_graph *graph = small_graph(context, job->small);
    bc_result *result = NULL;
    bc_on_solution(context, ignore_solution, NULL);
    const bc_status status =
        graph ? bc_solve(context, graph, BC_MINIMIZE, &result) : BC_ERROR_MEMORY;
    if (status == BC_OK) {
        assert_sound(job->small, result, BC_MINIMIZE, job->optimum, job->settings);
        assert_true(result_is_proved(result) || strstr(job->settings, "heuristic"));
    }
    assert_int_equal(status == BC_OK, result != NULL);
    bc_result_free(result);
    bc_graph_free(graph);
    return status;
}

static const char *const engines[] = {"engine=auto",      "engine=lp kernel=no",
                                      "engine=heuristic", "engine=lp threads=3",
                                      "engine=refined",   "engine=basic kernel=no"};
enum { ENGINES_WITH_WEIGHTS = 4 };

static void every_engine_survives_a_failed_allocation(void **state)
{
    (void)state;
    struct random random = {1};
    struct job job = {.run = build_and_solve};
    const struct small blocks = small_blocks(&random, 3, 5, 7, &job.optimum);
    job.small = &blocks;
    for (size_t i = 0; i < COUNT_OF(engines); i++) {
        job.settings = engines[i];
        sweep(&job);
    }
    struct small other = small_weighted(&random, 6, 8, 9);
    small_add_pins(&other, &random, 3);
    job.small = &other;
    job.optimum = small_optimum(&other);
    for (size_t i = 0; i < ENGINES_WITH_WEIGHTS; i++) {
        job.settings = engines[i];
        sweep(&job);
    }
    other = small_twin_rich(&random, 6, 8);
    job.optimum = small_optimum(&other);
    job.settings = "engine=refined branch_bounds=no";
    sweep(&job);
    other = small_parse(SMALL_LP_GAP);
    job.optimum = small_optimum(&other);
    job.settings = "engine=lp";
    sweep(&job);
}

static bc_status solve_as_before(bc_context *context, const struct job *job)
{
    bc_result *result = NULL;
    const bc_status status = bc_solve(context, job->graph, BC_MINIMIZE, &result);
    if (status == BC_OK) {
        assert_same_answer(job->graph, result, job->result);
    }
    bc_result_free(result);
    return status;
}

/* Only a long search starts threads and repairs regions. It has too many allocations to try all. */
static void a_long_search_survives_a_failed_allocation(void **state)
{
    (void)state;
    struct job job = {.settings = "threads=3 work_limit=5e6", .run = solve_as_before};
    bc_context *context = context_with(job.settings);
    bc_graph *graphs[] = {hard_graph(context), random_square(context, 120, 0.035)};
    for (size_t i = 0; i < COUNT_OF(graphs); i++) {
        bc_result *result = solved(context, graphs[i], BC_MINIMIZE);
        job.graph = graphs[i];
        job.result = result;
        for (size_t fail_at = 1; run_failing(&job, fail_at, fail_at % 2);) {
            fail_at += 1 + (size_t)((double)fail_at / (16 * test_scale()));
        }
        bc_result_free(result);
        bc_graph_free(graphs[i]);
    }
    bc_context_free(context);
}

static bc_status kernelize_and_lift(bc_context *context, const struct job *job)
{
    uint32_t cluster[SMALL_SIDE];
    memset(cluster, 0xff, sizeof cluster);
    bc_kernel *kernel = NULL;
    bc_result *lifted = NULL;
    bc_result *result = NULL;
    bc_status status = bc_kernelize(context, job->graph, &kernel);
    if (status == BC_OK) {
        status = bc_kernel_lift(context, kernel, cluster, cluster, &lifted);
    }
    if (status == BC_OK) {
        assert_sound(job->small, lifted, BC_MINIMIZE, job->optimum, "lifted");
        status = bc_solve_from(context, job->graph, job->optimum, cluster, cluster, &result);
    }
    if (status == BC_OK) {
        assert_int_equal(bc_result_outcome(result), BC_OUTCOME_YES);
    }
    bc_result_free(result);
    bc_result_free(lifted);
    bc_kernel_free(kernel);
    return status;
}

static void the_kernelizer_survives_a_failed_allocation(void **state)
{
    (void)state;
    bc_context *context = context_with("");
    struct small small = small_parse("1110000/1110000/1110000/1111000/0001100/0000011");
    const char *names[] = {"a", "b", "c", "d", "e", "f", "g"};
    for (int weighted = 0; weighted < 2; weighted++) {
        small.weight[0][0] += weighted;
        small.pin[4][3] = (int8_t)weighted;
        bc_graph *graph = small_graph(context, &small);
        bc_graph *named = NULL;
        assert_ok(context, bc_graph_with_names(context, graph, names, names, &named));
        sweep(&(struct job){"", kernelize_and_lift, &small, small_optimum(&small), named, NULL,
                            NULL});
        bc_graph_free(graph);
        bc_graph_free(named);
    }
    bc_context_free(context);
}

static bc_status check_path(bc_status status, bc_graph **graph)
{
    if (status == BC_OK) {
        assert_true(bc_graph_rows(*graph) == 2 && bc_graph_cols(*graph) == 2);
        assert_int_equal(bc_graph_edge_count(*graph), 3);
    }
    bc_graph_free(*graph);
    return status;
}

static bc_status build_from_arrays(bc_context *context, const struct job *job)
{
    (void)job;
    const uint8_t bytes[] = {1, 0, 1, 1};
    const double values[] = {2, 0, 1, 1};
    const uint64_t start[] = {0, 1, 3};
    const uint32_t row[] = {1, 1, 0};
    const uint32_t col[] = {0, 1, 0};
    bc_graph *g = NULL;
    bc_status status = check_path(bc_graph_from_dense(context, 2, 2, bytes, &g), &g);
    if (status == BC_OK) {
        status = check_path(bc_graph_from_csr(context, 2, 2, start, col, &g), &g);
    }
    if (status == BC_OK) {
        status = check_path(bc_graph_from_dense_values(context, 2, 2, values, &g), &g);
    }
    if (status == BC_OK) {
        status = check_path(bc_graph_from_values(context, 2, 2, 3, row, col, NULL, &g), &g);
    }
    return status;
}

static bc_status read_text(bc_context *context, const struct job *job)
{
    bc_graph *graph = NULL;
    return check_path(bc_graph_read_memory(context, job->text, strlen(job->text), NULL, &graph),
                      &graph);
}

static void building_and_reading_survive_a_failed_allocation(void **state)
{
    (void)state;
    const char *texts[] = {
        ",x,y\na,1,0\nb,1,1\n",
        "1 0\n1 1\n",
        "plant;insect\na;x\nb;x\nb;caf\xe9\n",
        "%%MatrixMarket matrix coordinate pattern general\n2 2 3\n1 1\n2 1\n2 2\n",
        "% bip unweighted\n1 1\n2 1\n2 2\n",
        "*Vertices 4 2\n1 \"a\"\n2 \"b\"\n3 \"x\"\n4 \"y\"\n*Edges\n1 3\n2 3\n2 4\n",
#if HAVE_EXPAT
        "<graphml><key id='s' for='node' attr.name='bipartite'/><graph>"
        "<node id='a'><data key='s'>0</data></node><node id='b'><data key='s'>0</data></node>"
        "<node id='x'><data key='s'>1</data></node><node id='y'><data key='s'>1</data></node>"
        "<edge source='a' target='x'/><edge source='b' target='x'/><edge source='b' target='y'/>"
        "</graph></graphml>",
#endif
    };
    const char *settings[] = {"", "weighted=yes threshold=0.5", "center=rows threshold=-0.25"};
    for (size_t s = 0; s < COUNT_OF(settings); s++) {
        sweep(&(struct job){.settings = settings[s], .run = build_from_arrays});
        for (size_t i = 0; i < COUNT_OF(texts); i++) {
            sweep(&(struct job){.settings = settings[s], .run = read_text, .text = texts[i]});
        }
    }
}

static bc_status write_as(bc_context *context, const struct job *job, bc_buffer **out)
{
    return strcmp(job->text, "mtx") == 0
               ? bc_graph_write_memory(context, job->graph, job->text, out)
               : bc_result_write_memory(context, job->result, job->text, out);
}

static bc_status write_and_read_back(bc_context *context, const struct job *job)
{
    bc_buffer *buffer = NULL;
    bc_status status = write_as(context, job, &buffer);
    if (status != BC_OK) {
        return status;
    }
    bc_context *healthy = context_with("");
    bc_buffer *expected = NULL;
    assert_ok(healthy, write_as(healthy, job, &expected));
    assert_string_equal(bc_buffer_data(buffer), bc_buffer_data(expected));
    bc_result *copy = NULL;
    if (strcmp(job->text, "json") == 0 || strcmp(job->text, "clusters") == 0) {
        status = bc_result_read_memory(context, job->graph, bc_buffer_data(buffer),
                                       bc_buffer_size(buffer), NULL, &copy);
        assert_true(status != BC_OK || bc_result_cost(copy) == bc_result_cost(job->result));
    }
    bc_result_free(copy);
    bc_buffer_free(expected);
    bc_buffer_free(buffer);
    bc_context_free(healthy);
    return status;
}

static void writing_survives_a_failed_allocation(void **state)
{
    (void)state;
    const char *formats[] = {"json", "clusters", "edits", "graph",   "matrix",  "biclustpy",
                             "svg",  "mtx",      "html",  "graphml", "summary", "drawing"};
    bc_context *context = context_with("engine=heuristic");
    struct random random = {2};
    const struct small small = small_random(&random, 20, 30, 0.3);
    bc_graph *bare = small_graph(context, &small);
    bc_graph *graph = NULL;
    const char *names[20];
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        names[i] = formats[i % COUNT_OF(formats)];
    }
    assert_ok(context, bc_graph_with_names(context, bare, names, NULL, &graph));
    bc_graph_free(bare);
    bc_result *result = solved(context, graph, BC_MINIMIZE);
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        sweep(&(struct job){"", write_and_read_back, NULL, 0, graph, result, formats[i]});
    }
    bc_result_free(result);
    bc_graph_free(graph);
    bc_context_free(context);
}

enum { UNCOUNTED_BYTES = 256 }; /* the record that holds the limit itself */

/* Raises the limit until it no longer stops the solve. */
static void sweep_limit(const struct small *small, int64_t optimum, const char *settings)
{
    struct ledger ledger = {0};
    const bc_allocator allocator = ledger_allocator(&ledger);
    bc_context *context = NULL;
    assert_int_equal(bc_context_new(&allocator, &context), BC_OK);
    set_options(context, settings);
    bc_graph *graph = small_graph(context, small);
    const size_t held = ledger.live_bytes;
    size_t stops = 0;
    bc_stop stop = BC_STOP_MEMORY_LIMIT;
    for (size_t room = 0; stop == BC_STOP_MEMORY_LIMIT; room += 64 + room / 50) {
        assert_ok(context, bc_option_set_int(context, "memory_limit", (int64_t)(held + room)));
        ledger.peak_bytes = held;
        bc_result *result = NULL;
        const bc_status status = bc_solve(context, graph, BC_MINIMIZE, &result);
        if (status == BC_OK) {
            assert_sound(small, result, BC_MINIMIZE, optimum, settings);
            stop = bc_result_stop(result);
            assert_true(stop != BC_STOP_FINISHED || result_is_proved(result) ||
                        strstr(settings, "heuristic"));
            stops++;
        } else {
            assert_refused(context, status, BC_ERROR_MEMORY, "memory_limit");
            assert_int_equal(stops, 0);
        }
        bc_result_free(result);
        assert_true(ledger.peak_bytes <= held + room + UNCOUNTED_BYTES);
        assert_int_equal(ledger.live_bytes, held);
    }
    assert_true(stop == BC_STOP_FINISHED && stops > 1);
    bc_graph_free(graph);
    bc_context_free(context);
}

static void the_memory_limit_is_a_stop_once_there_is_a_partition(void **state)
{
    (void)state;
    struct random random = {3};
    int64_t optimum = 0;
    const struct small small = small_blocks(&random, 3, 5, 7, &optimum);
    for (size_t i = 0; i < COUNT_OF(engines); i++) {
        sweep_limit(&small, optimum, engines[i]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_engine_survives_a_failed_allocation),
        cmocka_unit_test(a_long_search_survives_a_failed_allocation),
        cmocka_unit_test(the_kernelizer_survives_a_failed_allocation),
        cmocka_unit_test(building_and_reading_survive_a_failed_allocation),
        cmocka_unit_test(writing_survives_a_failed_allocation),
        cmocka_unit_test(the_memory_limit_is_a_stop_once_there_is_a_partition),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
