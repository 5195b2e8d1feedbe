/* Proof files: --proof, and `verify` with a proof. Checking one is the job of biclust-check. */
#include "cli.h"

#include <inttypes.h>
#include <string.h>

/* NULL without --proof. It lasts until the context's next call. */
static const char *proof_path(const struct job *job)
{
    const char *path = NULL;
    bc_option_get(job->context, "proof", &path);
    return path && strcmp(path, "none") != 0 ? path : NULL;
}

int check_proof_path(const struct job *job)
{
    const char *path = proof_path(job);
    if (!path) {
        return EXIT_OK;
    }
    if (job->command == SOLVE &&
        (is_dash(path) || (is_standard_output(path) && strcmp(path, "/dev/null") != 0))) {
        return fail_usage("a proof is binary, and cannot share standard output with the answer");
    }
    const char *const inputs[] = {job->file,    job->start,   job->pins[0], job->pins[1],
                                  job->pins[2], job->pins[3], job->pins[4], job->pins[5]};
    for (size_t i = 0; job->command == SOLVE && i < sizeof inputs / sizeof *inputs; i++) {
        if (overwrites(path, inputs[i])) {
            return fail_usage("%s is an input, so it will not be overwritten", path);
        }
    }
    for (size_t i = 0; i < job->outputs; i++) {
        if (overwrites(job->output[i].path, path)) {
            return fail_usage("two outputs would go to %s", path);
        }
    }
    return EXIT_OK;
}

int report_proof(const struct job *job, const bc_result *result, bool with_summary)
{
    const char *path = proof_path(job);
    const int64_t bytes = bc_result_statistic(result, "proof_bytes");
    if (path && bytes > 0 && with_summary) {
        printf("Wrote a proof of %" PRId64 " bytes. To check it: biclust-check ", bytes);
        print_safely(stdout, path, SIZE_MAX);
        putchar('\n');
    }
    /* The library's notice has said why. */
    return path && bytes == 0 ? EXIT_FAILED : EXIT_OK;
}

bool is_proof(const char *path)
{
    static const char signature[] = "biclust proof ";
    char start[sizeof signature] = {0};
    FILE *file = is_dash(path) ? NULL : open_regular_file(path);
    if (!file) {
        return false;
    }
    const bool whole = fread(start, strlen(signature), 1, file) == 1;
    fclose(file);
    return whole && strcmp(start, signature) == 0;
}

int verify_proof(const struct job *job, const bc_graph *graph)
{
    if (job->outputs > 0) {
        return fail_usage("verify writes no output for a proof");
    }
    if (proof_path(job)) {
        return fail_usage("with --proof, verify takes a solution, and %s is a proof",
                          job->solution);
    }
    /* The default is a question too, which the library would not compare unless it is set. */
    if (!job->has_objective) {
        bc_option_set(job->context, "objective", "edits");
    }
    const int status =
        report(job->context, bc_proof_matches_file(job->context, graph, job->solution));
    if (!status && job->json) {
        puts("{\"proof_matches\": true}");
    } else if (!status) {
        print_input_line(job, graph);
        print_safely(stdout, job->solution, SIZE_MAX);
        fputs(" is about this graph and this question. To check its steps: biclust-check ", stdout);
        print_safely(stdout, job->solution, SIZE_MAX);
        putchar('\n');
    }
    return status;
}

int match_proof(const struct job *job, const bc_result *solution)
{
    const char *path = proof_path(job);
    return path ? report(job->context, bc_proof_matches_result(job->context, solution, path))
                : EXIT_OK;
}

void print_proof_match(const struct job *job)
{
    const char *path = proof_path(job);
    if (path) {
        print_safely(stdout, path, SIZE_MAX);
        fputs(" is about this solution. To check its steps: biclust-check ", stdout);
        print_safely(stdout, path, SIZE_MAX);
        putchar('\n');
    }
}
