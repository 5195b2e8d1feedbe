/* Counting, and the check of a partition, against exhaustive search. */
#include "api/context.h"
#include "graph/breach.h"
#include "support/calls.h"
#include "support/mix.h"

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

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(counting_agrees_with_exhaustive_search),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
