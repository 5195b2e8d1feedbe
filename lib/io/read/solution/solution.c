#include "io/read/solution/solution.h"

#include "graph/partition.h"
#include "io/files.h"
#include "io/read/read.h"

/* A name without the differences that reading a table smooths out. */
static struct span key_of(struct solution *solution, struct span name)
{
    name = span_trim(name);
    if (!GROW(solution->reader, solution->key, name.length + 1)) {
        return span_of("");
    }
    char *out = solution->key;
    for (const char *at = name.text, *end = at + name.length; at < end; at++) {
        const bool space = at[0] == '\xc2' && at + 1 < end && at[1] == '\xa0';
        const bool line_end = at[0] == '\r';
        *out++ = (char)(space ? ' ' : line_end ? '\n' : *at);
        at += space || (line_end && at + 1 < end && at[1] == '\n');
    }
    return span_between(solution->key, out);
}

static struct span name_of(const struct side *side, uint32_t vertex)
{
    return span_of(side->names->text + side->names->start[vertex]);
}

static void index_names(struct solution *solution, struct side *side)
{
    struct reader *reader = solution->reader;
    for (uint32_t vertex = side->count; vertex-- > 0;) {
        const uint32_t known = side->keys.count;
        const uint32_t index =
            bc__names_intern(reader, &side->keys, key_of(solution, name_of(side, vertex)));
        if (failed(reader)) {
            return;
        }
        side->next[vertex] = index == known ? NO_NAME : side->head[index];
        side->head[index] = vertex;
    }
    NOTICE_IF(reader, side->keys.count < side->count, NO_LINE,
              "%ss that share a name were matched in order", side->noun);
}

static uint32_t numbered(const struct side *side, struct span name)
{
    uint64_t number;
    const bool known = span_to_count(name, &number) && number >= 1 && number <= side->count;
    return known ? (uint32_t)(number - 1) : NO_NAME;
}

/* The name's queue, or for a side without names the vertex itself; NO_NAME if it is unknown. */
static uint32_t look_up(struct solution *solution, struct side *side, struct span name)
{
    if (!side->names->text) {
        return numbered(side, name);
    }
    if (side->keys.count == 0) {
        index_names(solution, side);
    }
    const uint32_t index = bc__names_find(&side->keys, key_of(solution, name));
    return failed(solution->reader) ? NO_NAME : index;
}

uint32_t bc__take_vertex(struct solution *solution, struct side *side, struct span name)
{
    const uint32_t index = look_up(solution, side, name);
    uint32_t vertex = index;
    if (index != NO_NAME && side->names->text) {
        vertex = side->head[index];
        side->head[index] = vertex == NO_NAME ? NO_NAME : side->next[vertex];
    }
    /* A Matrix Market file has names only while its side files are there. */
    if (index == NO_NAME && strcmp(solution->graph->format, "mtx") == 0) {
        vertex = numbered(side, name);
    }
    return vertex != NO_NAME && once(&side->placed[vertex]) ? vertex : NO_NAME;
}

void bc__refuse_name(struct solution *solution, struct side *side, size_t line, struct span name)
{
    REFUSE(solution->reader, line,
           look_up(solution, side, name) == NO_NAME ? "the graph has no %s \"%.*s\""
                                                    : "the %s \"%.*s\" is listed again",
           side->noun, QUOTE(name));
}

static struct side open_side(struct arena *arena, const char *noun, uint32_t count,
                             const struct names *names)
{
    return (struct side){.noun = noun,
                         .count = count,
                         .names = names,
                         .cluster = NEW(arena, uint32_t, count),
                         .placed = NEW_ZEROED(arena, bool, count),
                         .alone = NEW_ZEROED(arena, bool, count),
                         .head = NEW(arena, uint32_t, count),
                         .next = NEW(arena, uint32_t, count)};
}

static void check_complete(struct reader *reader, const struct side *side)
{
    for (uint32_t vertex = 0; vertex < side->count && !failed(reader); vertex++) {
        REQUIRE(reader, side->placed[vertex] || !side->names->text, NO_LINE,
                "the %s \"%.*s\" has no cluster", side->noun, QUOTE(name_of(side, vertex)));
        REQUIRE(reader, side->placed[vertex], NO_LINE, "%s %" PRIu32 " has no cluster", side->noun,
                vertex + 1);
    }
}

/* A cluster that has only one side falls into lone vertices, so one new number a side is enough. */
static bool set_loners_apart(struct solution *solution)
{
    struct side *sides = solution->sides;
    const uint32_t vertices = graph_vertices(solution->graph);
    uint32_t *label = NEW(&solution->reader->arena, uint32_t, vertices);
    if (!label || !bc__partition_import(solution->reader->call->heap, solution->graph,
                                        sides[0].cluster, sides[1].cluster, label)) {
        return out_of_memory(solution->reader);
    }
    for (uint32_t side = 0; side < 2; side++) {
        for (uint32_t i = 0; i < sides[side].count; i++, label++) {
            sides[side].cluster[i] = sides[side].alone[i] ? vertices + side : *label;
        }
    }
    return true;
}

static void recount(struct solution *solution, struct bc_result **out)
{
    struct reader *reader = solution->reader;
    const bc_status status = bc__result_from_clusters(
        reader->call, solution->graph, solution->sides[0].cluster, solution->sides[1].cluster, out);
    /* A broken pin is the file's fault here, not the caller's. */
    REQUIRE(reader, status != BC_ERROR_ARGUMENT, NO_LINE, "%s", reader->call->messages.error);
    reader->status = failed(reader) ? reader->status : status;
    if (status == BC_OK && !bc__check_claims(solution, *out)) {
        bc__result_free(*out);
        *out = NULL;
    }
}

/* The option `encoding` speaks of the graph's file. */
static bool load_text(struct input *input, struct reader *reader, const struct origin *origin)
{
    return bc__input_open(input, reader, origin) && bc__input_start_text(input, "auto") &&
           LOAD_ALL(input);
}

static bool is_json(const struct input *input)
{
    return bc__span_starts(span_trim(input_window(input)), "{");
}

static bool read_partition(struct solution *solution)
{
    const struct bc_graph *graph = solution->graph;
    struct reader *reader = solution->reader;
    struct side *sides = solution->sides;
    sides[0] = open_side(&reader->arena, "row", graph->adjacency.rows, &graph->row_names);
    sides[1] = open_side(&reader->arena, "column", graph->adjacency.cols, &graph->col_names);
    if (reader->arena.failed) {
        return out_of_memory(reader);
    }
    (is_json(solution->input) ? bc__read_json_solution : bc__read_cluster_table)(solution);
    check_complete(reader, &sides[0]);
    check_complete(reader, &sides[1]);
    return !failed(reader) && (solution->has_other_negatives || set_loners_apart(solution));
}

bc_status bc__read_result(struct call *call, const struct bc_graph *graph,
                          const struct origin *origin, struct bc_result **out)
{
    struct reader reader = bc__reader_open(call, origin->name);
    struct input input;
    struct solution solution = {.input = &input, .reader = &reader, .graph = graph};
    if (load_text(&input, &reader, origin) && read_partition(&solution)) {
        recount(&solution, out);
    }
    bc__input_close(&input);
    bc__arena_close(&reader.arena);
    return reader.status;
}

bc_status bc__recall_saved(struct call *call, const struct origin *origin)
{
    struct stat about;
    if (origin->path && bc__stat(origin->path, &about) == 0 && !S_ISREG(about.st_mode)) {
        return BC_OK;
    }
    struct reader reader = bc__reader_open(call, origin->name);
    struct input input;
    struct solution solution = {.input = &input, .reader = &reader};
    char settings[SETTINGS_BYTES] = "";
    if (load_text(&input, &reader, origin) && is_json(&input)) {
        bc__read_json_settings(&solution, settings);
    }
    call->messages.notices = 0; /* reading the solution itself will give them */
    REQUIRE(&reader,
            failed(&reader) || !settings[0] ||
                bc__recall(&call->options, &call->messages, settings) == BC_OK,
            NO_LINE, "among its settings, %s", call->messages.error);
    bc__input_close(&input);
    bc__arena_close(&reader.arena);
    return reader.status;
}
