/* Turns bytes into a small graph and options, and checks every engine against exhaustive search. */
#include "fuzz/harness.h"
#include "support/verdict.h"

#include <stdio.h>

enum { MOST_ROWS = 7, MOST_COLS = 10 };

struct bytes {
    const uint8_t *at, *end;
};

struct question {
    struct small small;
    int64_t optimum, k;
    bool plain, limited, has_start;
    uint32_t start[MOST_ROWS + MOST_COLS];
};

/* Zeroes once the bytes run out. */
static uint32_t take(struct bytes *bytes)
{
    return bytes->at < bytes->end ? *bytes->at++ : 0;
}

static void take_matrix(struct bytes *bytes, struct question *question)
{
    struct small *small = &question->small;
    small->rows = take(bytes) % (MOST_ROWS + 1);
    small->cols = take(bytes) % (MOST_COLS + 1);
    const uint32_t kind = take(bytes);
    const int64_t scale = kind & 4 ? 1000003 : 1;
    question->plain = kind % 4 == 0;
    for (uint32_t i = 0; i < small->rows * small->cols; i++) {
        const uint32_t byte = take(bytes);
        const int64_t cost = kind & 1 ? (byte / 2 % 8) * scale + (byte / 16 % 2) : 1;
        small->weight[i / small->cols][i % small->cols] = byte & 1 ? cost : -cost;
        if (kind & 2 && byte >= 224) {
            small->pin[i / small->cols][i % small->cols] = byte >= 240 ? 1 : -1;
        }
    }
}

static void set(bc_context *context, const char *name, int64_t value)
{
    REQUIRE(bc_option_set_int(context, name, value) == BC_OK);
}

static void take_options(struct bytes *bytes, bc_context *context, struct question *question)
{
    const uint32_t flags = take(bytes);
    const uint32_t amount = take(bytes);
    set(context, "seed", take(bytes));
    set(context, "kernel", !(flags & 1));
    set(context, "threads", flags & 2 ? 2 : 1);
    REQUIRE(bc_option_set(context, "cpu", flags & 4 ? "scalar" : "auto") == BC_OK);
    question->has_start = flags & 8;
    question->limited = flags / 32 >= 4;
    if (flags / 32 == 4) {
        set(context, "work_limit", (int64_t)amount * amount * 4);
    } else if (flags / 32 == 5) {
        set(context, "absolute_gap", amount % 16);
    } else if (flags / 32 == 6) {
        REQUIRE(bc_option_set_real(context, "relative_gap", amount / 255.0) == BC_OK);
    } else if (flags / 32 == 7) {
        set(context, "branch_bounds", 0);
        set(context, "work_limit", 1000000); /* the paper's tree can be huge */
    }
    question->k = flags & 16 ? (int64_t)(amount % 5) - 2 : BC_MINIMIZE; /* from the optimum */
}

static void check_engine(bc_context *context, const bc_graph *graph,
                         const struct question *question, const char *engine, bool exact)
{
    const struct small *small = &question->small;
    const uint32_t *start = question->start;
    const int64_t start_cost =
        question->has_start ? small_cost(small, start, start + MOST_ROWS) : INT64_MAX;
    bc_result *result = NULL;
    REQUIRE(bc_option_set(context, "engine", engine) == BC_OK);
    const bc_status status =
        start_cost < INT64_MAX
            ? bc_solve_from(context, graph, question->k, start, start + MOST_ROWS, &result)
            : bc_solve(context, graph, question->k, &result);
    const char *fault = status == BC_OK
                            ? result_fault(small, result, question->k, question->optimum)
                            : bc_context_error(context);
    if (fault) {
        (void)fprintf(stderr, "%s: %s\n", engine, fault);
    }
    REQUIRE(!fault);
    REQUIRE(bc_result_cost(result) <= start_cost);
    REQUIRE(result_is_proved(result) || question->limited || !exact);
    bc_result_free(result);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct bytes bytes = {data, data + size};
    struct question question = {0};
    bc_context *context = fuzz_context();
    take_options(&bytes, context, &question);
    take_matrix(&bytes, &question);
    for (size_t v = 0; v < MOST_ROWS + MOST_COLS; v++) {
        question.start[v] = take(&bytes);
    }
    question.optimum = small_optimum(&question.small);
    bc_graph *graph = small_graph(context, &question.small);
    REQUIRE((graph == NULL) == (question.optimum == INT64_MAX));
    if (graph) {
        question.k += question.k == BC_MINIMIZE ? 0 : question.optimum;
        check_engine(context, graph, &question, "auto", true);
        check_engine(context, graph, &question, "lp", true);
        check_engine(context, graph, &question, "heuristic", false);
        if (question.plain) {
            check_engine(context, graph, &question, "refined", true);
            check_engine(context, graph, &question, "basic", true);
        }
    }
    bc_graph_free(graph);
    bc_context_free(context);
    return 0;
}
