/* The whole result as one JSON object, a key to a line. */
#include "graph/blocks.h"
#include "io/write/document.h"
#include "io/write/escape.h"

#include <inttypes.h>
#include <math.h>

/* Rises only if a key changes its meaning, never for a new key. */
enum { FORMAT_VERSION = 1 };

enum { LONG_LISTS_MEGABYTES = 100 };

static struct sink *key(struct sink *sink, const char *name)
{
    put_text(sink, ",\n  \"");
    put_text(sink, name);
    put_text(sink, "\": ");
    return sink;
}

static void put_cost_key(struct document *document, const char *name, int64_t cost)
{
    key(&document->sink, name);
    bc__put_cost(document, cost);
}

static void put_input(struct sink *sink, const struct bc_graph *graph)
{
    bc__put_int(key(sink, "rows"), graph->adjacency.rows);
    bc__put_int(key(sink, "cols"), graph->adjacency.cols);
    bc__put_int(key(sink, "edges"), (int64_t)graph->adjacency.edges);
    bc__put_json_string(key(sink, "input_format"), graph->format ? graph->format : "");
    bc__put_json_string(key(sink, "input_description"), graph->description);
    put_text(key(sink, "weighted"), graph->weighted ? "true" : "false");
    bc__put_real(key(sink, "unit"), graph->unit);
}

/* The values are text, as bc_option_set() takes them. */
static void put_settings(struct sink *sink, const char *settings)
{
    const char *before = "";
    put_char(sink, '{');
    for (struct setting setting; bc__next_setting(&settings, &setting); before = ", ") {
        put_text(sink, before);
        bc__put_json_string(sink, setting.name);
        put_text(sink, ": ");
        bc__put_json_string(sink, setting.value);
    }
    put_char(sink, '}');
}

static void put_scores(struct sink *sink, const struct bc_result *result)
{
    const struct score_texts texts = bc__format_scores(result);
    bc__put_json_string(key(sink, "objective"), bc__objective_name(result->objective));
    put_text(key(sink, "score"), texts.score);
    put_text(key(sink, "score_bound"), texts.bound);
    bc__put_real(key(sink, "modularity"), result->objective == BC_OBJECTIVE_MODULARITY
                                              ? result->score
                                              : bc__result_modularity(result));
    bc__put_real(key(sink, "resolution"), result->resolution);
    bc__put_real(key(sink, "efficacy"), fraction_value(bc__result_efficacy(result)));
}

static void put_answer(struct document *document)
{
    struct sink *sink = &document->sink;
    const struct bc_result *result = document->result;
    if (result->k != BC_OPTIMIZE) {
        put_cost_key(document, "k", result->k);
    }
    if (isfinite(result->target)) {
        bc__put_real(key(sink, "target"), result->target);
    }
    bc__put_json_string(key(sink, "status"), bc__outcome_name(result->outcome));
    bc__put_json_string(key(sink, "stop"), bc__stop_name(result->stop));
    put_scores(sink, result);
    put_cost_key(document, "cost", result->cost);
    put_cost_key(document, "lower_bound", result->bound);
    bc__put_real(key(sink, "seconds"), round(result->seconds * 1e9) / 1e9);
    bc__put_int(key(sink, "clusters"), result->clusters);
    bc__put_int(key(sink, "biclusters"), bc__count_blocks(result));
    bc__put_int(key(sink, "insertions"), (int64_t)result->insertions);
    bc__put_int(key(sink, "deletions"), (int64_t)result->deletions);
}

static void put_statistics(struct sink *sink, const struct statistics *statistics)
{
    const char *before = "{\"";
#define PUT_STATISTIC(name, group, help)                                                           \
    put_text(sink, before);                                                                        \
    PUT(sink, #name "\": @", statistics->name);                                                    \
    before = ", \"";
    STATISTICS(PUT_STATISTIC)
#undef PUT_STATISTIC
    put_char(sink, '}');
}

static void put_indices(struct sink *sink, const uint32_t *index, uint32_t count)
{
    put_char(sink, '[');
    for (uint32_t i = 0; i < count; i++) {
        PUT(sink, i ? ",@" : "@", index[i]);
    }
    put_char(sink, ']');
}

static void put_names(struct sink *sink, const char *name, const struct names *names,
                      uint32_t count)
{
    if (!names->text) {
        return;
    }
    put_char(key(sink, name), '[');
    for (uint32_t i = 0; i < count; i++) {
        put_text(sink, i ? "," : "");
        bc__put_json_string(sink, name_in(names, i));
    }
    put_char(sink, ']');
}

struct pair_list {
    struct sink *sink;
    const char *pattern;
};

static bool put_pair(void *user, uint32_t row, uint32_t col, int64_t weight)
{
    (void)weight;
    struct pair_list *list = user;
    PUT(list->sink, list->pattern, row, col);
    list->pattern = ",[@,@]";
    return !list->sink->error;
}

static void put_pairs(struct document *document, const char *name, enum edit_kinds kind)
{
    put_char(key(&document->sink, name), '[');
    bc__put_edits(document, kind, put_pair, &(struct pair_list){&document->sink, "[@,@]"});
    put_char(&document->sink, ']');
}

/* It counts every index at its longest, so that the notice comes early rather than late. */
static void notice_long_lists(struct document *document)
{
    const struct adjacency *graph = &document->graph->adjacency;
    const uint64_t edits = document->result->insertions + document->result->deletions;
    const int64_t each = digits_in(graph->rows) + digits_in(graph->cols) + (int64_t)strlen("[,],");
    const double megabytes = ceil((double)edits * (double)each / 1e6);
    if (megabytes >= LONG_LISTS_MEGABYTES) {
        bc__notice(document->messages,
                   "the JSON lists %" PRIu64 " edits, in up to %" PRIu64
                   " MB; --no-edit-lists leaves \"inserted\" and \"deleted\" out",
                   edits, (uint64_t)megabytes);
    }
}

void bc__write_json(struct document *document)
{
    struct sink *sink = &document->sink;
    const struct bc_graph *graph = document->graph;
    const struct bc_result *result = document->result;
    const uint32_t rows = graph->adjacency.rows;
    const uint32_t cols = graph->adjacency.cols;
    if (document->options->edit_lists) {
        notice_long_lists(document);
    }
    PUT(sink, "{\n  \"format\": \"biclust-result\",\n  \"format_version\": @", FORMAT_VERSION);
    put_input(sink, graph);
    put_settings(key(sink, "settings"), result->settings);
    bc__put_int(key(sink, "pins"), (int64_t)graph_all_pins(graph));
    put_answer(document);
    put_statistics(key(sink, "stats"), &result->statistics);
    put_names(sink, "row_names", &graph->row_names, rows);
    put_names(sink, "col_names", &graph->col_names, cols);
    put_indices(key(sink, "row_clusters"), result->cluster, rows);
    put_indices(key(sink, "col_clusters"), result->cluster + rows, cols);
    put_indices(key(sink, "row_order"), result->order, rows);
    put_indices(key(sink, "col_order"), result->order + rows, cols);
    if (document->options->edit_lists) {
        put_pairs(document, "inserted", INSERTIONS);
        put_pairs(document, "deleted", DELETIONS);
    }
    if (document->tables) {
        bc__put_findings_keys(document);
    }
    put_text(sink, "\n}\n");
}
