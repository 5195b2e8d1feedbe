/* A result saved as JSON. The keys are located first, so that the version is judged before any
 * value whose form a later version may have changed. */
#include "io/read/solution/solution.h"
#include "io/read/text/json.h"

#include <stdio.h>

enum { KNOWN_VERSION = 1 };

enum key {
    FORMAT,
    VERSION,
    ROWS,
    COLS,
    EDGES,
    WEIGHTED,
    UNIT,
    OBJECTIVE,
    RESOLUTION,
    SCORE,
    SCORE_BOUND,
    COST,
    BOUND,
    MODULARITY,
    EFFICACY,
    ROW_CLUSTERS,
    COL_CLUSTERS,
    ROW_NAMES,
    COL_NAMES,
    SETTINGS,
    PINS,
    KEYS
};

static const char key_names[KEYS][16] = {
    "format",      "format_version", "rows",       "cols",         "edges",        "weighted",
    "unit",        "objective",      "resolution", "score",        "score_bound",  "cost",
    "lower_bound", "modularity",     "efficacy",   "row_clusters", "col_clusters", "row_names",
    "col_names",   "settings",       "pins"};

struct saved {
    struct solution *solution;
    struct json json;
    const char *value[KEYS]; /* NULL for a key that is not there, or null */
};

static size_t line_of(const struct saved *saved)
{
    return bc__input_line_at(saved->json.input, saved->json.at);
}

static bool locate_member(struct saved *saved)
{
    struct json *json = &saved->json;
    struct span name;
    if (!bc__json_string(json, &name)) {
        return false;
    }
    if (!bc__json_take(json, ':')) {
        return bc__json_refuse(json, "a colon");
    }
    for (size_t key = 0; key < KEYS; key++) {
        if (!span_equals(name, span_of(key_names[key]))) {
            continue;
        }
        if (saved->value[key]) {
            return FAIL(saved->solution->reader, line_of(saved), "\"%s\" is given twice",
                        key_names[key]);
        }
        struct json ahead = *json;
        saved->value[key] = bc__json_take(&ahead, 'n') ? NULL : json->at;
    }
    return bc__json_skip(json);
}

static bool locate_keys(struct saved *saved)
{
    struct json *json = &saved->json;
    if (!bc__json_take(json, '{')) {
        return bc__json_refuse(json, "an object");
    }
    bool closed = bc__json_take(json, '}');
    while (!closed) {
        if (!locate_member(saved)) {
            return false;
        }
        closed = bc__json_take(json, '}');
        if (!closed && !bc__json_take(json, ',')) {
            return bc__json_refuse(json, "a comma or a closing brace");
        }
    }
    return bc__json_take(json, '\0') || bc__json_refuse(json, "to end after its object");
}

static bool seek(struct saved *saved, enum key key)
{
    if (saved->value[key]) {
        saved->json.at = saved->value[key];
    }
    return saved->value[key];
}

static bool read_count(struct saved *saved, uint64_t limit, uint64_t *out)
{
    struct span text;
    return bc__json_number(&saved->json, &text) &&
           ((span_to_count(text, out) && *out <= limit) ||
            FAIL(saved->solution->reader, line_of(saved),
                 "%.*s is not a whole number from 0 to %" PRIu64, QUOTE(text), limit));
}

static bool check_format(struct saved *saved)
{
    struct reader *reader = saved->solution->reader;
    struct span format = span_of("biclust-result");
    uint64_t version = KNOWN_VERSION;
    if (seek(saved, FORMAT) && !bc__json_string(&saved->json, &format)) {
        return false;
    }
    if (!bc__span_is(format, "biclust-result")) {
        return FAIL(reader, line_of(saved), "the format is \"%.*s\", not \"biclust-result\"",
                    QUOTE(format));
    }
    if (seek(saved, VERSION) && !read_count(saved, UINT32_MAX, &version)) {
        return false;
    }
    return version <= KNOWN_VERSION ||
           FAIL(reader, line_of(saved),
                "format_version %" PRIu64 " is later than the %d that libbiclust " BC_VERSION_STRING
                " reads; upgrade the library",
                version, KNOWN_VERSION);
}

static bool check_size(struct saved *saved, enum key key, uint64_t actual)
{
    uint64_t stated = actual;
    return (!seek(saved, key) || read_count(saved, INT64_MAX, &stated)) &&
           (stated == actual ||
            (key == EDGES && bc__edges_fit_other_unit(saved->solution, stated)) ||
            FAIL(saved->solution->reader, line_of(saved),
                 "\"%s\" is %" PRIu64 ", but the graph has %" PRIu64
                 "; was it another graph, or read with other options?",
                 key_names[key], stated, actual));
}

static bool read_claim(struct saved *saved, enum key key, struct claim *claim)
{
    if (!seek(saved, key)) {
        return true;
    }
    claim->line = line_of(saved);
    return bc__json_number(&saved->json, &claim->text);
}

/* A score without an objective is taken to be of the caller's. */
static bool read_objective(struct saved *saved, bc_objective *objective)
{
    struct span name;
    *objective = (bc_objective)saved->solution->reader->options->objective;
    if (!seek(saved, OBJECTIVE)) {
        return true;
    }
    if (!bc__json_string(&saved->json, &name)) {
        return false;
    }
    for (*objective = BC_OBJECTIVE_EDITS; *objective <= BC_OBJECTIVE_EFFICACY; ++*objective) {
        if (bc__span_is(name, bc__objective_name(*objective))) {
            return true;
        }
    }
    return FAIL(saved->solution->reader, line_of(saved),
                "the objective \"%.*s\" is none of edits, modularity and efficacy", QUOTE(name));
}

static bool read_claims(struct saved *saved, struct claims *claims)
{
    claims->weighted = seek(saved, WEIGHTED) && bc__json_take(&saved->json, 't');
    return read_objective(saved, &claims->objective) && read_claim(saved, UNIT, &claims->unit) &&
           read_claim(saved, PINS, &claims->pins) &&
           read_claim(saved, RESOLUTION, &claims->resolution) &&
           read_claim(saved, SCORE, &claims->score.value) &&
           read_claim(saved, SCORE_BOUND, &claims->score.bound) &&
           read_claim(saved, COST, &claims->cost.value) &&
           read_claim(saved, BOUND, &claims->cost.bound) &&
           read_claim(saved, MODULARITY, &claims->modularity.value) &&
           read_claim(saved, EFFICACY, &claims->efficacy.value);
}

/* Steps to entry `index` of an array that must have `count`; at `count`, past its end. */
static bool step_to(struct saved *saved, enum key key, uint32_t index, const struct side *side)
{
    struct json *json = &saved->json;
    if (index == 0 && !(seek(saved, key) && bc__json_take(json, '['))) {
        return FAIL(saved->solution->reader, NO_LINE, "the JSON has no array \"%s\"",
                    key_names[key]);
    }
    const bool ended = bc__json_take(json, ']');
    bc__json_take(json, ',');
    return ended == (index == side->count) ||
           FAIL(saved->solution->reader, line_of(saved),
                "\"%s\" has %s entries than the graph's %" PRIu32 " %s%s", key_names[key],
                ended ? "fewer" : "more", side->count, side->noun, plural(side->count));
}

static bool has_replacement(struct span name)
{
    while (name.length > 0 && !bc__span_starts(name, "\xef\xbf\xbd")) {
        name = span_after(name, 1);
    }
    return name.length > 0;
}

/* Finds the vertex that each entry stands for. */
static bool match_names(struct saved *saved, enum key key, struct side *side, uint32_t *vertex)
{
    for (uint32_t i = 0; i < side->count; i++) {
        struct span name;
        if (!step_to(saved, key, i, side) || !bc__json_string(&saved->json, &name) ||
            !bc__take_vertex(saved->solution, side, name, &vertex[i])) {
            return false;
        }
        /* A name that was not UTF-8 was saved with replacements, so only its place can tell. */
        if (vertex[i] == NO_NAME && has_replacement(name) && !side->placed[i]) {
            vertex[i] = i;
            side->placed[i] = true;
        }
        if (vertex[i] == NO_NAME) {
            return bc__refuse_name(saved->solution, side, line_of(saved), name);
        }
    }
    return step_to(saved, key, side->count, side);
}

static bool read_cluster(struct saved *saved, struct side *side, uint32_t vertex)
{
    struct json ahead = saved->json;
    struct span text;
    uint64_t cluster = 0;
    if (!bc__json_number(&ahead, &text)) {
        return false;
    }
    side->alone[vertex] = means_no_cluster(text);
    if (side->alone[vertex]) {
        saved->json = ahead;
    } else if (!read_count(saved, UINT32_MAX, &cluster)) {
        return false;
    }
    side->cluster[vertex] = (uint32_t)cluster;
    return true;
}

static bool read_side(struct saved *saved, enum key clusters, enum key names, struct side *side)
{
    struct reader *reader = saved->solution->reader;
    uint32_t *vertex = NULL;
    if (saved->value[names] && side->names->text) {
        vertex = NEW(&reader->arena, uint32_t, side->count);
        if (!vertex) {
            return out_of_memory(reader);
        }
        if (!match_names(saved, names, side, vertex)) {
            return false;
        }
    }
    for (uint32_t i = 0; i < side->count; i++) {
        if (!step_to(saved, clusters, i, side) ||
            !read_cluster(saved, side, vertex ? vertex[i] : i)) {
            return false;
        }
        side->placed[i] = true;
    }
    return step_to(saved, clusters, side->count, side);
}

static struct saved open_saved(struct solution *solution)
{
    const struct span text = input_window(solution->input);
    return (struct saved){
        .solution = solution,
        .json = {.input = solution->input, .at = text.text, .end = text.text + text.length}};
}

/* Text that is cut short here is too long for bc__settings_add(), which refuses it. */
static bool read_word(struct json *json, char word[SETTINGS_BYTES])
{
    struct json ahead = *json;
    struct span text;
    if (!(bc__json_take(&ahead, '"') ? bc__json_string(json, &text)
                                     : bc__json_number(json, &text))) {
        return false;
    }
    (void)snprintf(word, SETTINGS_BYTES, "%.*s",
                   (int)(text.length < SETTINGS_BYTES ? text.length : SETTINGS_BYTES), text.text);
    return true;
}

static bool read_setting(struct saved *saved, const char *name, char settings[SETTINGS_BYTES])
{
    char value[SETTINGS_BYTES];
    return read_word(&saved->json, value) &&
           (bc__settings_add(settings, name, value) ||
            FAIL(saved->solution->reader, line_of(saved),
                 "\"%.40s\" cannot be the setting \"%.40s\"", value, name));
}

static bool read_settings(struct saved *saved, char settings[SETTINGS_BYTES])
{
    struct json *json = &saved->json;
    if (!bc__json_take(json, '{')) {
        return bc__json_refuse(json, "an object");
    }
    /* locate_keys() has checked the syntax. */
    for (char name[SETTINGS_BYTES]; !bc__json_take(json, '}'); bc__json_take(json, ',')) {
        if (!read_word(json, name) || !bc__json_take(json, ':') ||
            !read_setting(saved, name, settings)) {
            return false;
        }
    }
    return true;
}

bool bc__read_json_settings(struct solution *solution, char settings[SETTINGS_BYTES])
{
    struct saved saved = open_saved(solution);
    bc_objective objective;
    if (!locate_keys(&saved) || !check_format(&saved) || !read_objective(&saved, &objective)) {
        return false;
    }
    if (seek(&saved, SETTINGS)) {
        return read_settings(&saved, settings);
    }
    /* Release 1.1 saved only these two. */
    return !saved.value[OBJECTIVE] ||
           (bc__settings_add(settings, "objective", bc__objective_name(objective)) &&
            (objective != BC_OBJECTIVE_MODULARITY || !seek(&saved, RESOLUTION) ||
             read_setting(&saved, "resolution", settings)));
}

bool bc__read_json_solution(struct solution *solution)
{
    struct saved saved = open_saved(solution);
    struct side *sides = solution->sides;
    return locate_keys(&saved) && check_format(&saved) &&
           check_size(&saved, ROWS, sides[0].count) && check_size(&saved, COLS, sides[1].count) &&
           read_claims(&saved, &solution->claims) &&
           check_size(&saved, EDGES, solution->graph->adjacency.edges) &&
           read_side(&saved, ROW_CLUSTERS, ROW_NAMES, &sides[0]) &&
           read_side(&saved, COL_CLUSTERS, COL_NAMES, &sides[1]);
}
