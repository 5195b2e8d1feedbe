/* The command line, and the verdict in words. */
#include "verdict.h"

#include <errno.h>
#include <float.h>
#include <inttypes.h>
#include <string.h>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

static const char usage[] =
    "Usage: biclust-check [--require-optimal] [--json] FILE\n"
    "Checks a proof from `biclust solve --proof FILE`. For standard input, give -.\n"
    "  --require-optimal  fail unless the bound meets the partition's score\n"
    "  --json             print the verdict as JSON\n"
    "Exits with 0 if the proof holds, and with 1 if not.\n";

static const char *const objective_name[] = {"edits", "modularity", "efficacy"};
static const char *const assign_name[] = {"none", "rows", "cols", "all"};

struct request {
    const char *path;
    bool require_optimal, json, help, misused;
};

/* Floating point is only for show. A cost is in the units of the input. */
static double shown(const struct verdict *verdict, struct quotient score)
{
    const double value = (double)score.over * (verdict->objective == EDITS ? verdict->unit : 1) /
                         (double)score.under;
    return value > DBL_MAX ? DBL_MAX : value < -DBL_MAX ? -DBL_MAX : value;
}

static void print_cost(const struct verdict *verdict, int64_t cost)
{
    if (verdict->unit == 1) {
        printf("%" PRId64 "\n", cost);
    } else {
        printf("%" PRId64 " units of %.15g = %.15g\n", cost, verdict->unit,
               shown(verdict, (struct quotient){cost, 1}));
    }
}

static void print_score(const char *name, const struct verdict *verdict, struct quotient score)
{
    printf("%-11s", name);
    if (verdict->objective == EDITS) {
        print_cost(verdict, score.over);
    } else {
        printf("%" PRId64 "/%" PRId64 " = %.9f\n", score.over, score.under, shown(verdict, score));
    }
}

static const char *assigned(const struct verdict *verdict)
{
    return assign_name[verdict->assigned[0] + 2 * verdict->assigned[1]];
}

static void print_range(struct interval range, const char *what)
{
    if (range.most == 0 && range.least > 0) {
        printf("constraint at least %" PRId64 " %s\n", range.least, what);
    } else if (range.least == 0 && range.most > 0) {
        printf("constraint at most %" PRId64 " %s\n", range.most, what);
    } else if (range.least < range.most) {
        printf("constraint %" PRId64 " to %" PRId64 " %s\n", range.least, range.most, what);
    } else if (range.most > 0) {
        printf("constraint exactly %" PRId64 " %s\n", range.most, what);
    }
}

/* "yes", "no", or NULL if the proof answers no question. */
static const char *answer(const struct verdict *verdict)
{
    return verdict->k < 0                      ? NULL
           : verdict->score.over <= verdict->k ? "yes"
           : verdict->bound.over > verdict->k  ? "no"
                                               : NULL;
}

/* Without edges, every resolution gives the same scores, and the file names none. */
static bool has_resolution(const struct verdict *verdict)
{
    return verdict->objective == MODULARITY && verdict->edges > 0;
}

static void print_verdict(const struct verdict *verdict)
{
    printf("instance   %" PRId64 " rows, %" PRId64 " columns, %" PRId64 " edges, %" PRId64
           " pins\n",
           verdict->rows, verdict->cols, verdict->edges, verdict->pins);
    print_range(verdict->clusters, "biclusters");
    print_range(verdict->size[0], "rows in each");
    print_range(verdict->size[1], "columns in each");
    if (verdict->assigned[0] || verdict->assigned[1]) {
        printf("constraint assign %s\n", assigned(verdict));
    }
    if (verdict->objective != EDITS && verdict->unit != 1) {
        printf("weights    in units of %.15g\n", verdict->unit);
    }
    if (has_resolution(verdict)) {
        printf("resolution %" PRId64 "/%" PRId64 "\n", verdict->parameter.over,
               verdict->parameter.under);
    }
    print_score(verdict->objective == EDITS ? "cost" : objective_name[verdict->objective], verdict,
                verdict->score);
    print_score("bound", verdict, verdict->bound);
    printf("proved     %s\n",
           verdict->optimal ? "the partition is optimal" : "no partition is better than the bound");
    if (answer(verdict)) {
        printf("proved     %s: %s partition costs at most k = ", answer(verdict),
               verdict->score.over <= verdict->k ? "the" : "no");
        print_cost(verdict, verdict->k);
    }
}

static void print_json_range(const char *key, struct interval range)
{
    printf(",\n  \"%s\": [%" PRId64 ", ", key, range.least);
    if (range.most > 0) {
        printf("%" PRId64 "]", range.most);
    } else {
        printf("null]");
    }
}

static void print_json_score(const char *key, const struct verdict *verdict, struct quotient score)
{
    printf(",\n  \"%s\": %.15g,\n  \"exact_%s\": [%" PRId64 ", %" PRId64 "]", key,
           shown(verdict, score), key, score.over, score.under);
}

static void print_json(const struct verdict *verdict)
{
    if (verdict->refusal) {
        printf("{\n  \"valid\": false,\n  \"optimal\": false,\n  \"refusal\": \"%s\",\n"
               "  \"byte\": %" PRId64 "\n}\n",
               verdict->refusal, verdict->bytes);
        return;
    }
    printf("{\n  \"valid\": true,\n  \"optimal\": %s,\n  \"version\": %" PRId64
           ",\n  \"rows\": %" PRId64 ",\n  \"cols\": %" PRId64 ",\n  \"edges\": %" PRId64
           ",\n  \"pins\": %" PRId64 ",\n  \"unit\": %.15g",
           verdict->optimal ? "true" : "false", verdict->version, verdict->rows, verdict->cols,
           verdict->edges, verdict->pins, verdict->unit);
    print_json_range("clusters", verdict->clusters);
    print_json_range("cluster_rows", verdict->size[0]);
    print_json_range("cluster_cols", verdict->size[1]);
    printf(",\n  \"assign\": \"%s\",\n  \"objective\": \"%s\"", assigned(verdict),
           objective_name[verdict->objective]);
    if (has_resolution(verdict)) {
        print_json_score("resolution", verdict, verdict->parameter);
    }
    print_json_score("score", verdict, verdict->score);
    print_json_score("score_bound", verdict, verdict->bound);
    if (verdict->k >= 0) {
        print_json_score("k", verdict, (struct quotient){verdict->k, 1});
        printf(",\n  \"answer\": \"%s\"", answer(verdict) ? answer(verdict) : "unknown");
    }
    printf("\n}\n");
}

static void print_refusal(const char *path, const struct verdict *verdict)
{
    fprintf(stderr, "biclust-check: %s: refused at byte %" PRId64, path, verdict->bytes);
    if (verdict->part >= 0) {
        fprintf(stderr, ", in part %" PRId64, verdict->part);
    }
    if (verdict->root >= 0) {
        fprintf(stderr, ", at its vertex %" PRId64, verdict->root);
    }
    fprintf(stderr, ": %s\n", verdict->refusal);
}

static struct request parse(int argc, char **argv)
{
    struct request request = {0};
    for (int i = 1; i < argc; i++) {
        const char *word = argv[i];
        if (strcmp(word, "--require-optimal") == 0) {
            request.require_optimal = true;
        } else if (strcmp(word, "--json") == 0) {
            request.json = true;
        } else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
            request.help = true;
        } else {
            request.misused |= request.path || (word[0] == '-' && word[1] != '\0');
            request.path = word;
        }
    }
    return request;
}

int main(int argc, char **argv)
{
    const struct request request = parse(argc, argv);
    if (request.help || request.misused || !request.path) {
        fputs(usage, request.help ? stdout : stderr);
        return request.help ? 0 : 2;
    }
#ifdef _WIN32
    _setmode(_fileno(stdin), _O_BINARY);
#endif
    FILE *file = strcmp(request.path, "-") == 0 ? stdin : fopen(request.path, "rb");
    if (!file) {
        fprintf(stderr, "biclust-check: %s: %s\n", request.path, strerror(errno));
        return 1;
    }
    const struct verdict verdict = check_proof(file);
    fclose(file);
    if (request.json) {
        print_json(&verdict);
    } else if (!verdict.refusal) {
        print_verdict(&verdict);
    }
    const bool printed = fflush(stdout) == 0;
    const bool falls_short = request.require_optimal && !verdict.optimal;
    if (verdict.refusal) {
        print_refusal(request.path, &verdict);
    } else if (falls_short) {
        fprintf(stderr,
                "biclust-check: %s: the bound holds, but does not prove the partition "
                "optimal\n",
                request.path);
    }
    return verdict.refusal || falls_short || !printed;
}
