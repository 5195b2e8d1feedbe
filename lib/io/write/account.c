#include "io/write/account.h"

#include "graph/blocks.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>

#define SHOWN_STEPS 1e6

const struct vocabulary *bc__vocabulary(const struct bc_result *result)
{
    static const struct vocabulary words[] = {
        [BC_OBJECTIVE_EDITS] = {"Cost", "bicluster", "edge", "deletion", "insertion"},
        [BC_OBJECTIVE_MODULARITY] = {"Modularity", "module", "link", "outside link", NULL},
        [BC_OBJECTIVE_EFFICACY] = {"Efficacy", "cell", "operation", "exceptional element", "void"}};
    return &words[result->objective];
}

void bc__append(struct phrase *phrase, const char *format, ...)
{
    const size_t used = strlen(phrase->text);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(phrase->text + used, sizeof phrase->text - used, format, arguments);
    va_end(arguments);
}

void bc__append_count(struct phrase *phrase, uint64_t count, const char *noun)
{
    bc__append(phrase, "%" PRIu64 " %s%s", count, noun, count == 1 ? "" : "s");
}

struct score_texts bc__shown_scores(const struct bc_result *result)
{
    struct score_texts texts = bc__format_scores(result);
    if (result->objective != BC_OBJECTIVE_EDITS) {
        const double score = round(result->score * SHOWN_STEPS) / SHOWN_STEPS;
        const double bound = ceil(result->score_bound * SHOWN_STEPS) / SHOWN_STEPS;
        bc__format_real(score, texts.score);
        bc__format_real(is_proved_optimal(result) ? score : bound, texts.bound);
    }
    return texts;
}

struct phrase bc__verdict(const struct bc_result *result)
{
    const struct score_texts texts = bc__shown_scores(result);
    struct phrase phrase = {""};
    bc__append(&phrase, "%s %s, %s bound %s: %s", bc__vocabulary(result)->score, texts.score,
               result->objective == BC_OBJECTIVE_EDITS ? "lower" : "upper", texts.bound,
               is_proved_optimal(result) ? "proved optimal" : "not proved");
    return phrase;
}

struct phrase bc__input_size(const struct bc_result *result)
{
    const struct adjacency *graph = &result->graph->adjacency;
    struct phrase phrase = {""};
    bc__append_count(&phrase, graph->rows, "row");
    bc__append(&phrase, ", ");
    bc__append_count(&phrase, graph->cols, "column");
    bc__append(&phrase, ", ");
    bc__append_count(&phrase, graph->edges, bc__vocabulary(result)->edge);
    return phrase;
}

static void append_links_between(struct phrase *phrase, const struct bc_result *result)
{
    bc__append(phrase, "%" PRIu64 " of the ", result->deletions);
    bc__append_count(phrase, result->graph->adjacency.edges, "link");
    bc__append(phrase, bc__count_blocks(result) > 1 ? " between them" : " outside");
    if (result->graph->weights.start && result->deletions > 0) {
        const double share = 1 - (double)result->kept_weight / (double)result->edge_weight;
        char text[NUMBER_BYTES];
        bc__append(phrase, " (%s%% of the weight)",
                   bc__format_real(round(1000 * share) / 10, text));
    }
}

struct phrase bc__account(const struct bc_result *result)
{
    const struct vocabulary *words = bc__vocabulary(result);
    struct phrase phrase = {""};
    bc__append_count(&phrase, bc__count_blocks(result), words->cluster);
    bc__append(&phrase, ", with ");
    if (result->objective == BC_OBJECTIVE_MODULARITY) {
        append_links_between(&phrase, result);
    } else {
        bc__append_count(&phrase, result->insertions, words->gap_inside);
        bc__append(&phrase, " and ");
        bc__append_count(&phrase, result->deletions, words->edge_outside);
    }
    return phrase;
}

static void append_setting(struct phrase *phrase, struct setting setting)
{
    for (char *at = setting.name; (at = strchr(at, '_'));) {
        *at = ' ';
    }
    const bool is_switch = strcmp(setting.value, "yes") == 0;
    bc__append(phrase, "%s%s%s%s", phrase->text[0] ? ", " : "", setting.name, is_switch ? "" : " ",
               is_switch ? "" : setting.value);
}

static void append_range(struct phrase *phrase, struct range range, const char *noun,
                         const char *after)
{
    char text[RANGE_BYTES];
    if (!range_is_open(range)) {
        bc__append(phrase, "%s%s %s%s%s", phrase->text[0] ? ", " : "",
                   bc__describe_range(range, text), noun,
                   plural(range.most == UNBOUNDED ? range.least : range.most), after);
    }
}

struct phrase bc__constraints_in_words(const struct bc_result *result)
{
    const struct constraints asked = bc__result_constraints(result);
    struct phrase phrase = {""};
    append_range(&phrase, asked.clusters, bc__vocabulary(result)->cluster, "");
    append_range(&phrase, asked.size[0], "row", " in each");
    append_range(&phrase, asked.size[1], "column", " in each");
    if (asked.assigned[0] || asked.assigned[1]) {
        bc__append(&phrase, "%severy %s assigned", phrase.text[0] ? ", " : "",
                   !asked.assigned[1]  ? "row"
                   : asked.assigned[0] ? "row and column"
                                       : "column");
    }
    return phrase;
}

static bool is_constraint(struct setting setting)
{
    return strncmp(setting.name, "cluster", strlen("cluster")) == 0 ||
           strcmp(setting.name, "assign") == 0;
}

struct phrase bc__settings_in_words(const struct bc_result *result)
{
    const struct bc_graph *graph = result->graph;
    struct phrase phrase = {""};
    const char *settings = result->settings;
    for (struct setting setting; bc__next_setting(&settings, &setting);) {
        /* Its place is taken by the fraction that the scores are true of. */
        if (strcmp(setting.name, "resolution") == 0) {
            bc__format_real(result->resolution, setting.value);
        }
        if (!is_constraint(setting)) {
            append_setting(&phrase, setting);
        }
    }
    if (!strstr(result->settings, "weighted=")) {
        bc__append(&phrase, graph->weighted ? ", with weights" : ", unweighted");
    }
    const struct phrase constraints = bc__constraints_in_words(result);
    bc__append(&phrase, "%s%s", constraints.text[0] ? ", " : "", constraints.text);
    if (graph_all_pins(graph) > 0) {
        bc__append(&phrase, ", ");
        bc__append_count(&phrase, graph_all_pins(graph), "pin");
    }
    return phrase;
}
