#include "io/read/solution/solution.h"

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

/* The first vertex of that name without a cluster, or else the last; NO_NAME if it is unknown. */
static uint32_t look_up(struct solution *solution, struct side *side, struct span name)
{
    if (side->names->text && side->keys.count == 0) {
        index_names(solution, side);
    }
    const uint32_t index = bc__names_find(&side->keys, key_of(solution, name));
    if (index == NO_NAME || failed(solution->reader)) {
        /* A Matrix Market file has names only while its side files are there. */
        uint64_t number;
        return (!side->names->text || strcmp(solution->graph->format, "mtx") == 0) &&
                       span_to_count(name, &number) && number >= 1 && number <= side->count
                   ? (uint32_t)(number - 1)
                   : NO_NAME;
    }
    while (side->placed[side->head[index]] && side->next[side->head[index]] != NO_NAME) {
        side->head[index] = side->next[side->head[index]];
    }
    return side->head[index];
}

bool bc__place_named(struct solution *solution, struct side *side, struct span name, uint32_t group)
{
    const uint32_t vertex = look_up(solution, side, name);
    return vertex != NO_NAME && place_vertex(side, vertex, group);
}

void bc__refuse_name(struct solution *solution, struct side *side, size_t line, struct span name)
{
    REFUSE(solution->reader, line,
           look_up(solution, side, name) == NO_NAME ? "the graph has no %s \"%.*s\""
                                                    : "the %s \"%.*s\" is listed again",
           side->noun, QUOTE(name));
}

uint32_t bc__group_of(struct solution *solution, struct span label)
{
    if (span_equals(label, span_of("-1"))) {
        return NO_NAME;
    }
    solution->has_other_negatives |= bc__span_starts(label, "-");
    return bc__names_intern(solution->reader, &solution->labels, label);
}

static struct side open_side(struct arena *arena, const char *noun, uint32_t count,
                             const struct names *names)
{
    return (struct side){.noun = noun,
                         .count = count,
                         .names = names,
                         .cluster = NEW(arena, uint32_t, count),
                         .placed = NEW_ZEROED(arena, bool, count),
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

static void recount(struct solution *solution, struct bc_result **out)
{
    struct reader *reader = solution->reader;
    const struct side *sides = solution->sides;
    /* A cluster that has only one side falls into lone vertices, so each side needs just one. */
    for (uint32_t row = 0; row < sides->count && !solution->has_other_negatives; row++) {
        sides->cluster[row] -= sides->cluster[row] == NO_NAME;
    }
    const bc_status status = bc__result_from_clusters(reader->call, solution->graph,
                                                      sides[0].cluster, sides[1].cluster, out);
    /* A broken pin is the file's fault here, not the caller's. */
    REQUIRE(reader, status != BC_ERROR_ARGUMENT, NO_LINE, "%s", reader->call->messages.error);
    reader->status = failed(reader) ? reader->status : status;
    if (status == BC_OK && !bc__check_claims(solution, *out)) {
        bc__result_free(*out);
        *out = NULL;
    }
}

/* Says whether the text is JSON. The option `encoding` speaks of the graph's file. */
static bool load(struct solution *solution, const struct origin *origin)
{
    struct input *input = &solution->input;
    return bc__input_open(input, solution->reader, origin) && bc__input_start_text(input, "auto") &&
           LOAD_ALL(input) && bc__span_starts(span_trim(input_window(input)), "{");
}

void bc__read_solution(struct solution *solution, const struct origin *origin)
{
    const bool is_json = load(solution, origin);
    if (!failed(solution->reader) &&
        (!solution->reader->arena.failed || out_of_memory(solution->reader))) {
        (is_json ? bc__read_json_solution : bc__read_cluster_table)(solution);
    }
}

bc_status bc__read_result(struct call *call, const struct bc_graph *graph,
                          const struct origin *origin, struct bc_result **out)
{
    struct reader reader = bc__reader_open(call, origin->name);
    struct solution solution = {
        .reader = &reader,
        .graph = graph,
        .sides = {open_side(&reader.arena, "row", graph->adjacency.rows, &graph->row_names),
                  open_side(&reader.arena, "column", graph->adjacency.cols, &graph->col_names)}};
    bc__read_solution(&solution, origin);
    check_complete(&reader, &solution.sides[0]);
    check_complete(&reader, &solution.sides[1]);
    if (!failed(&reader)) {
        recount(&solution, out);
    }
    return bc__input_finish(&solution.input);
}

bc_status bc__recall_saved(struct call *call, const struct origin *origin)
{
    struct stat about;
    if (origin->path && bc__stat(origin->path, &about) == 0 && !S_ISREG(about.st_mode)) {
        return BC_OK;
    }
    struct reader reader = bc__reader_open(call, origin->name);
    struct solution solution = {.reader = &reader};
    char settings[SETTINGS_BYTES] = "";
    if (load(&solution, origin)) {
        bc__read_json_settings(&solution, settings);
    }
    call->messages.notices = 0; /* reading the solution itself will give them */
    REQUIRE(&reader,
            failed(&reader) || !settings[0] ||
                bc__recall(&call->options, &call->messages, settings) == BC_OK,
            NO_LINE, "among its settings, %s", call->messages.error);
    return bc__input_finish(&solution.input);
}
