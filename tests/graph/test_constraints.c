/* Counting, and the check of a partition, against exhaustive search. */
#include "api/context.h"
#include "graph/breach.h"
#include "support/allocator.h"
#include "support/calls.h"
#include "support/mix.h"

#include <string.h>

static struct mix mix_of(const struct constraints *tight, struct mix mix)
{
    mix.clusters = (struct limits){tight->clusters.least, tight->clusters.most};
    for (int side = 0; side < 2; side++) {
        mix.size[side] = (struct limits){tight->size[side].least, tight->size[side].most};
        mix.assigned[side] = tight->assigned[side];
    }
    return mix;
}

/* The first labelling keeps the mix, and the others are ever further from it. */
static void compare_checks(bc_context *context, const bc_graph *graph, const struct tall *tall,
                           const struct mix *mix, const struct constraints *tight,
                           const struct optimum *optimum, struct random *random)
{
    const uint32_t vertices = tall->rows + tall->cols;
    const struct mix tightened = mix_of(tight, *mix);
    uint32_t label[2 * SMALL_SIDE];
    uint32_t scratch[4 * SMALL_SIDE];
    for (uint32_t v = 0; v < vertices; v++) {
        const uint32_t own = v < tall->rows ? optimum->rows[v] : optimum->cols[v - tall->rows];
        label[v] = own < vertices ? own : vertices - 1 - (v < tall->rows && tall->cols > 0);
    }
    for (int round = 0; round < 12 && vertices > 0; round++) {
        const struct labels labels = {label, label + tall->rows};
        const bool kept = mix_is_kept(mix, tall, labels);
        const struct breach breach = bc__find_breach(tight, tall->rows, vertices, label, scratch);
        assert_int_equal(mix_is_kept(&tightened, tall, labels), kept);
        assert_int_equal(breach.kind == BREACH_NONE, kept);
        assert_int_equal(bc__check_partition(&context->call, graph, label) == BC_OK, kept);
        if (bc__binding(tight, graph) == BINDS_NOTHING) {
            assert_int_equal(tall_keeps_pins(tall, labels), kept);
        }
        label[random_below(random, vertices)] = random_below(random, vertices);
    }
}

static void counting_agrees_with_exhaustive_search(void **state)
{
    (void)state;
    int seen[BINDS_MORE + 2] = {0};
    for (uint64_t seed = 0; (double)seed < 4000 * test_scale(); seed++) {
        struct random random = random_stream(seed, 18);
        const uint32_t rows = random_below(&random, 5);
        struct small small = small_random(&random, rows, random_below(&random, 5), 0.5);
        const struct mix mix = mix_random(&random, &small);
        const struct tall tall = tall_of(&small);
        char settings[MIX_TEXT_BYTES];
        bc_context *context = context_with(mix_settings(&mix, settings));
        bc_graph *graph = mix_graph(context, &small, &mix);
        assert_non_null(graph);
        struct arena arena = bc__arena_open(context->call.heap);
        struct constraints tight;
        const bc_status status = bc__constraints_of(&context->call, &arena, graph, &tight);
        const struct optimum optimum = mix_optimum(&mix, &tall, (struct question){0});
        if (status == BC_OK) {
            assert_true(optimum.exists || tight.pin_count > 0);
            compare_checks(context, graph, &tall, &mix, &tight, &optimum, &random);
        } else {
            assert_int_equal(status, BC_ERROR_INFEASIBLE);
            assert_false(optimum.exists);
        }
        seen[status == BC_OK ? bc__binding(&tight, graph) : BINDS_MORE + 1]++;
        bc__arena_close(&arena);
        bc_graph_free(graph);
        bc_context_free(context);
    }
    for (size_t kind = 0; kind < COUNT_OF(seen); kind++) {
        assert_true(seen[kind] > 0);
    }
}

static const uint32_t one[] = {2, 0, 0, 1};
static const uint32_t other[] = {0, 1, 2, 3};
static const uint8_t together[] = {0, 7, 0, 0};

static void pins_within_a_side_are_listed_once_and_in_order(void **state)
{
    (void)state;
    bc_context *context = context_with("");
    bc_graph *graph = random_square(context, 4, 0.5);
    bc_graph *pinned = NULL;
    assert_ok(context, bc_graph_with_side_pins(context, graph, BC_SIDE_COLS, 4, one, other,
                                               together, &pinned));
    uint32_t low[3];
    uint32_t high[3];
    uint8_t kind[3];
    assert_int_equal(bc_graph_side_pin_count(pinned, BC_SIDE_COLS), 3);
    assert_int_equal(bc_graph_side_pin_count(pinned, BC_SIDE_ROWS) + bc_graph_pin_count(pinned), 0);
    bc_graph_side_pins(pinned, BC_SIDE_COLS, low, high, kind);
    assert_memory_equal(low, ((uint32_t[]){0, 0, 1}), sizeof low);
    assert_memory_equal(high, ((uint32_t[]){1, 2, 3}), sizeof high);
    assert_memory_equal(kind, ((uint8_t[]){1, 0, 0}), sizeof kind);
    bc_graph_free(pinned);

    assert_refused(context,
                   bc_graph_with_side_pins(context, graph, 2, 4, one, other, together, &pinned),
                   BC_ERROR_ARGUMENT, "BC_SIDE_ROWS");
    assert_refused(context,
                   bc_graph_with_side_pins(context, graph, 0, 4, one, NULL, together, &pinned),
                   BC_ERROR_ARGUMENT, "other is NULL");
    assert_refused(context,
                   bc_graph_with_side_pins(context, NULL, 0, 4, one, other, together, &pinned),
                   BC_ERROR_ARGUMENT, "graph is NULL");
    assert_int_equal(bc_graph_side_pin_count(NULL, BC_SIDE_ROWS), 0);
    bc_graph_free(graph);
    bc_context_free(context);
}

/* Pins a graph, packs and unpacks it, and reads a solution that breaks its pins. */
static bc_status pin_pack_and_read(bc_context *context, const bc_graph *graph)
{
    static const char saved[] = "{\"row_clusters\": [0,0,0,0], \"col_clusters\": [0,0,0,0]}";
    bc_graph *pinned = NULL;
    bc_graph *copy = NULL;
    bc_buffer *packed = NULL;
    bc_result *result = NULL;
    bc_status status =
        bc_graph_with_side_pins(context, graph, BC_SIDE_ROWS, 4, one, other, together, &pinned);
    if (status == BC_OK && (status = bc_graph_pack(context, pinned, &packed)) == BC_OK) {
        status = bc_graph_unpack(context, bc_buffer_data(packed), bc_buffer_size(packed), &copy);
    }
    if (status == BC_OK) {
        status = bc_result_read_memory(context, copy, saved, strlen(saved), NULL, &result);
        assert_int_not_equal(status, BC_OK);
    }
    if (status == BC_ERROR_FORMAT) {
        assert_refused(context, status, BC_ERROR_FORMAT, "row 0 and row 2 are pinned apart");
        status = bc_start_read_memory(context, copy, saved, strlen(saved), NULL, &result);
    }
    bc_graph_free(copy);
    bc_graph_free(pinned);
    bc_buffer_free(packed);
    assert_int_equal(bc_result_bicluster_count(result), status == BC_OK);
    bc_result_free(result);
    return status;
}

static void every_allocation_can_fail(void **state)
{
    (void)state;
    for (size_t after = 1, failures = 1; failures > 0; after++) {
        struct ledger ledger = {0};
        const bc_allocator allocator = ledger_allocator(&ledger);
        bc_context *context = NULL;
        assert_int_equal(bc_context_new(&allocator, &context), BC_OK);
        set_options(context, "clusters=2:3");
        bc_graph *graph = random_square(context, 4, 0.5);
        ledger.fail_at = ledger.calls + after;
        const bc_status status = pin_pack_and_read(context, graph);
        failures = ledger.failures;
        assert_true(status == BC_OK || (status == BC_ERROR_MEMORY && failures > 0));
        const char *kept = NULL;
        assert_ok(context, bc_option_get(context, "clusters", &kept));
        assert_string_equal(kept, "2:3");
        bc_graph_free(graph);
        bc_context_free(context);
        assert_int_equal(ledger.live_bytes, 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(counting_agrees_with_exhaustive_search),
        cmocka_unit_test(pins_within_a_side_are_listed_once_and_in_order),
        cmocka_unit_test(every_allocation_can_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
