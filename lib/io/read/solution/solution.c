#include "io/read/solution/solution.h"

#include "graph/partition.h"
#include "io/files.h"
#include "io/read/read.h"

/* A name without the differences that reading a table smooths out. */
static bool make_key(struct solution *solution, struct span name, struct span *key)
{
    name = span_trim(name);
    if (!RESERVE(&solution->reader->arena, solution->key, name.length)) {
        return out_of_memory(solution->reader);
    }
    char *out = solution->key;
    for (const char *at = name.text, *end = at + name.length; at < end; at++) {
        const bool space = at[0] == '\xc2' && at + 1 < end && at[1] == '\xa0';
        const bool line_end = at[0] == '\r';
        *out++ = (char)(space ? ' ' : line_end ? '\n' : *at);
        at += space || (line_end && at + 1 < end && at[1] == '\n');
    }
    *key = span_between(solution->key, out);
    return true;
}

static struct span name_of(const struct side *side, uint32_t vertex)
{
    return span_of(side->names->text + side->names->start[vertex]);
}

static bool index_names(struct solution *solution, struct side *side)
{
    struct reader *reader = solution->reader;
    side->head = NEW(&reader->arena, uint32_t, side->count);
    side->next = NEW(&reader->arena, uint32_t, side->count);
    if (!side->head || !side->next) {
        return out_of_memory(reader);
    }
    for (uint32_t vertex = side->count; vertex-- > 0;) {
        const uint32_t known = side->keys.count;
        struct span key;
        if (!make_key(solution, name_of(side, vertex), &key)) {
            return false;
        }
        const uint32_t index = bc__names_intern(reader, &side->keys, key);
        if (index == NO_NAME) {
            return false;
        }
        side->next[vertex] = index == known ? NO_NAME : side->head[index];
        side->head[index] = vertex;
    }
    if (side->keys.count < side->count) {
        bc__reader_notice(reader, NO_LINE, "%ss that share a name were matched in order",
                          side->noun);
    }
    return true;
}

static uint32_t numbered(const struct side *side, struct span name)
{
    uint64_t number;
    const bool known = span_to_count(name, &number) && number >= 1 && number <= side->count;
    return known ? (uint32_t)(number - 1) : NO_NAME;
}

/* The name's queue, or for a side without names the vertex itself; NO_NAME if it is unknown. */
static bool look_up(struct solution *solution, struct side *side, struct span name, uint32_t *index)
{
    if (!side->names->text) {
        *index = numbered(side, name);
        return true;
    }
    struct span key;
    if ((!side->head && !index_names(solution, side)) || !make_key(solution, name, &key)) {
        return false;
    }
    *index = bc__names_find(&side->keys, key);
    return true;
}

bool bc__take_vertex(struct solution *solution, struct side *side, struct span name,
                     uint32_t *vertex)
{
    uint32_t index;
    if (!look_up(solution, side, name, &index)) {
        return false;
    }
    *vertex = index;
    if (index != NO_NAME && side->names->text) {
        *vertex = side->head[index];
        side->head[index] = *vertex == NO_NAME ? NO_NAME : side->next[*vertex];
    }
    /* A Matrix Market file has names only while its side files are there. */
    if (index == NO_NAME && strcmp(solution->graph->format, "mtx") == 0) {
        *vertex = numbered(side, name);
    }
    if (*vertex == NO_NAME || side->placed[*vertex]) {
        *vertex = NO_NAME;
    } else {
        side->placed[*vertex] = true;
    }
    return true;
}

bool bc__refuse_name(struct solution *solution, struct side *side, size_t line, struct span name)
{
    uint32_t index;
    return look_up(solution, side, name, &index) &&
           FAIL(solution->reader, line,
                index == NO_NAME ? "the graph has no %s \"%.*s\""
                                 : "the %s \"%.*s\" is listed again",
                side->noun, QUOTE(name));
}

static bool open_side(struct solution *solution, struct side *side, const char *noun,
                      uint32_t count, const struct names *names)
{
    struct arena *arena = &solution->reader->arena;
    *side = (struct side){.noun = noun,
                          .count = count,
                          .names = names,
                          .cluster = NEW(arena, uint32_t, count),
                          .placed = NEW_ZEROED(arena, bool, count),
                          .alone = NEW_ZEROED(arena, bool, count)};
    return !arena->failed || out_of_memory(solution->reader);
}

static bool check_complete(struct reader *reader, const struct side *side)
{
    for (uint32_t vertex = 0; vertex < side->count; vertex++) {
        if (!side->placed[vertex]) {
            return side->names->text ? FAIL(reader, NO_LINE, "the %s \"%.*s\" has no cluster",
                                            side->noun, QUOTE(name_of(side, vertex)))
                                     : FAIL(reader, NO_LINE, "%s %" PRIu32 " has no cluster",
                                            side->noun, vertex + 1);
        }
    }
    return true;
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
    struct bc_result *result = NULL;
    const bc_status status =
        bc__result_from_clusters(reader->call, solution->graph, solution->sides[0].cluster,
                                 solution->sides[1].cluster, &result);
    if (status == BC_ERROR_ARGUMENT) {
        /* A broken pin is the file's fault here, not the caller's. */
        bc__reader_fail(reader, BC_ERROR_FORMAT, NO_LINE, "%s", reader->call->messages.error);
    } else if (status != BC_OK) {
        reader->status = status;
    } else if (bc__check_claims(solution, result)) {
        *out = result;
    } else {
        bc__result_free(result);
    }
}

/* The option `encoding` speaks of the graph's file. */
static bool load_text(struct input *input)
{
    return bc__input_start_text(input, "auto") && bc__input_load(input);
}

static bool is_json(const struct input *input)
{
    return bc__span_starts(span_trim(input_window(input)), "{");
}

static bool read_partition(struct solution *solution)
{
    const struct bc_graph *graph = solution->graph;
    struct input *input = solution->input;
    if (!load_text(input) ||
        !open_side(solution, &solution->sides[0], "row", graph->adjacency.rows,
                   &graph->row_names) ||
        !open_side(solution, &solution->sides[1], "column", graph->adjacency.cols,
                   &graph->col_names)) {
        return false;
    }
    return (is_json(input) ? bc__read_json_solution(solution) : bc__read_cluster_table(solution)) &&
           check_complete(solution->reader, &solution->sides[0]) &&
           check_complete(solution->reader, &solution->sides[1]) &&
           (solution->has_other_negatives || set_loners_apart(solution));
}

bc_status bc__read_result(struct call *call, const struct bc_graph *graph,
                          const struct origin *origin, struct bc_result **out)
{
    struct reader reader = bc__reader_open(call, origin->name);
    struct input input;
    struct solution solution = {.input = &input, .reader = &reader, .graph = graph};
    if (bc__input_open(&input, &reader, origin) && read_partition(&solution)) {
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
    const bool loaded = bc__input_open(&input, &reader, origin) && load_text(&input);
    call->messages.notices = 0; /* reading the solution itself will give them */
    if (loaded && is_json(&input) && bc__read_json_settings(&solution, settings) && settings[0] &&
        bc__recall(&call->options, &call->messages, settings) != BC_OK) {
        bc__reader_fail(&reader, BC_ERROR_FORMAT, NO_LINE, "among its settings, %s",
                        call->messages.error);
    }
    bc__input_close(&input);
    bc__arena_close(&reader.arena);
    return reader.status;
}
