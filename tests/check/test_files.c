/* Proofs as files: saved ones, failed writes, and matching one against a graph. */
#include "check/solving.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>

static const char path[] = "test_check_files.proof";

static void write_bytes(const void *bytes, size_t size)
{
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
}

static void assert_refusal(struct verdict verdict, const char *words)
{
    if (!verdict.refusal || !strstr(verdict.refusal, words)) {
        fail_msg("expected \"%s\", not: %s", words, verdict.refusal ? verdict.refusal : "accepted");
    }
}

/* Returns how many there are. */
static size_t confirm_saved(int version)
{
    char name[FILENAME_MAX];
    const size_t length = (size_t)snprintf(name, sizeof name, "%s/tests/check/version%d/",
                                           getenv("BICLUST_SOURCE"), version);
    DIR *folder = opendir(name);
    assert_non_null(folder);
    size_t files = 0;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        if (strstr(entry->d_name, ".proof")) {
            (void)snprintf(name + length, sizeof name - length, "%s", entry->d_name);
            const struct contents proof = contents_of(name);
            const char *refusal = verdict_on(proof.byte, proof.size).refusal;
            free(proof.byte);
            if (refusal) {
                fail_msg("%s: %s", name, refusal);
            }
            files++;
        }
    }
    assert_int_equal(closedir(folder), 0);
    return files;
}

/* These files never change. Together they use each kind of certificate, event and step. */
static void saved_proofs_still_hold(void **state)
{
    (void)state;
    assert_true(confirm_saved(1) >= 22);
    assert_true(confirm_saved(2) >= 5);
}

static struct contents proof_for(bc_context *context, const bc_graph *graph)
{
    bc_result_free(solved(context, graph, BC_MINIMIZE));
    return contents_of(path);
}

static void a_file_that_is_not_whole_is_refused(void **state)
{
    (void)state;
    const struct small small = small_parse(SMALL_LP_GAP);
    bc_context *context = proving_context(path, 0);
    bc_graph *graph = small_graph(context, &small);
    const struct contents proof = proof_for(context, graph);
    for (size_t size = 0; size < proof.size; size++) {
        const struct verdict verdict = verdict_on(proof.byte, size);
        assert_refusal(verdict, "cut off");
        assert_in_range(verdict.bytes, 0, strlen("biclust proof 1\n")); /* before any step */
    }
    for (size_t size = strlen("biclust proof 1\n"); size < 90; size++) {
        write_bytes(proof.byte, size);
        assert_refused(context, bc_proof_matches_file(context, graph, path), BC_ERROR_FORMAT,
                       "the proof is cut off");
    }
    proof.byte[proof.size] = '\n';
    assert_refusal(verdict_on(proof.byte, proof.size + 1), "more after its last line");

    proof.byte[strlen("biclust proof ")] = '3';
    write_bytes(proof.byte, proof.size);
    assert_refusal(verdict_on(proof.byte, proof.size), "needs a newer checker");
    assert_refused(context, bc_proof_matches_file(context, graph, path), BC_ERROR_FORMAT, "newer");

    write_bytes("a,b\n", 4);
    assert_refusal(verdict_on("a,b\n", 4), "not a proof");
    assert_refused(context, bc_proof_matches_file(context, graph, path), BC_ERROR_FORMAT,
                   "not a proof");
    assert_refused(context, bc_proof_matches_file(context, graph, "no such file"), BC_ERROR_IO,
                   "no such file");
    assert_refused(context, bc_proof_matches_file(context, NULL, path), BC_ERROR_ARGUMENT, "graph");
    assert_refused(context, bc_proof_matches_file(context, graph, NULL), BC_ERROR_ARGUMENT, "path");
    free(proof.byte);
    bc_graph_free(graph);
    bc_context_free(context);
}

static void assert_differs(bc_context *context, const struct small *small, const char *words)
{
    bc_graph *graph = small_graph(context, small);
    assert_refused(context, bc_proof_matches_file(context, graph, path), BC_ERROR_FORMAT, words);
    bc_graph_free(graph);
}

static void every_difference_from_the_graph_is_named(void **state)
{
    (void)state;
    bc_context *context = proving_context(path, 0);
    for (uint64_t seed = 0; seed < 20; seed++) {
        struct random random = random_stream(seed, 0);
        struct small small =
            seed % 2 ? small_weighted(&random, 4, 6, 3) : small_random(&random, 4, 6, 0.4);
        small.pin[1][2] = 1;
        bc_graph *graph = small_graph(context, &small);
        free(proof_for(context, graph).byte);
        assert_ok(context, bc_proof_matches_file(context, graph, path));
        bc_graph_free(graph);
        for (uint32_t i = 0; i < 3 * 4 * 6; i++) {
            struct small other = small;
            int64_t *weight = &other.weight[i / 6 % 4][i % 6];
            *weight = i < 24 ? (*weight == -1 ? 1 : -1) : *weight + (i < 48 ? 1 : -2);
            char words[64];
            (void)snprintf(words, sizeof words, "row %u and column %u weigh", i / 6 % 4 + 1,
                           i % 6 + 1);
            assert_differs(context, &other, words);
        }
        small.pin[1][2] = -1;
        assert_differs(context, &small, "the pins differ at row 2 and column 3");
        small.pin[1][2] = 0;
        assert_differs(context, &small, "that has 1 pin, and this has 0");
        small.cols--;
        assert_differs(context, &small, "that is 4 x 6, and this is 4 x 5");
    }
    bc_context_free(context);
}

static void the_unit_must_match(void **state)
{
    (void)state;
    const uint32_t end[] = {0, 1};
    bc_context *context = proving_context(path, 0);
    bc_graph *graph[2] = {NULL, NULL};
    for (int i = 0; i < 2; i++) {
        const double unit = i ? 0.5 : 2;
        const double weight[] = {2 * unit, 3 * unit};
        assert_ok(context, bc_option_set_real(context, "weight_unit", unit));
        assert_ok(context,
                  bc_graph_from_weights(context, 2, 2, 2, end, end, weight, unit, &graph[i]));
    }
    free(proof_for(context, graph[0]).byte);
    assert_refused(context, bc_proof_matches_file(context, graph[1], path), BC_ERROR_FORMAT,
                   "in units of 2, and these in units of 0.5");
    bc_graph_free(graph[0]);
    bc_graph_free(graph[1]);
    bc_context_free(context);
}

static void assert_answer_without_proof(bc_context *context, const bc_graph *graph,
                                        const char *words)
{
    bc_result *result = solved(context, graph, BC_MINIMIZE);
    assert_notice(context, words);
    assert_int_equal(bc_result_outcome(result), BC_OUTCOME_OPTIMAL);
    assert_int_equal(bc_result_statistic(result, "proof_bytes"), 0);
    bc_result_free(result);
}

static void a_failed_write_still_gives_the_answer(void **state)
{
    (void)state;
    const struct small small = small_parse(SMALL_LP_GAP);
    bc_context *context = proving_context(path, 0);
    bc_graph *graph = small_graph(context, &small);
    const struct contents proof = proof_for(context, graph);
    const int64_t limits[] = {0, 100, (int64_t)proof.size / 2, (int64_t)proof.size - 1};
    write_bytes("old", 3);
    for (size_t i = 0; i < COUNT_OF(limits); i++) {
        assert_ok(context, bc_option_set_int(context, "proof_limit", limits[i]));
        assert_answer_without_proof(context, graph, "raise the option proof_limit");
    }
    const struct contents kept = contents_of(path);
    assert_int_equal(kept.size, 3);

    assert_ok(context, bc_option_set_int(context, "proof_limit", (int64_t)proof.size));
    bc_result *result = solved(context, graph, BC_MINIMIZE);
    assert_confirmed(context, graph, result);
    bc_result_free(result);
#ifdef __linux__
    set_options(context, "proof=/dev/full");
    assert_answer_without_proof(context, graph, "No space left");
#endif
    set_options(context, "proof=no/such/folder");
    assert_refused(context, bc_solve(context, graph, BC_MINIMIZE, &result), BC_ERROR_IO,
                   "its folder does not exist");
    free(kept.byte);
    free(proof.byte);
    bc_graph_free(graph);
    bc_context_free(context);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(saved_proofs_still_hold),
        cmocka_unit_test(a_file_that_is_not_whole_is_refused),
        cmocka_unit_test(every_difference_from_the_graph_is_named),
        cmocka_unit_test(the_unit_must_match),
        cmocka_unit_test(a_failed_write_still_gives_the_answer),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    return failed ? failed : remove(path);
}
