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
    struct reader *reader;
    struct json json;
    const char *value[KEYS]; /* NULL for a key that is not there, or null */
};

static size_t line_of(const struct saved *saved)
{
    return bc__input_line_at(saved->json.input, saved->json.at);
}

static void locate_keys(struct saved *saved)
{
    struct json *json = &saved->json;
    struct span name;
    for (bool first = true; bc__json_next(json, first, &name); first = false) {
        for (size_t key = 0; key < KEYS; key++) {
            if (span_equals(name, span_of(key_names[key]))) {
                REQUIRE(saved->reader, !saved->value[key], line_of(saved), "\"%s\" is given twice",
                        key_names[key]);
                struct json ahead = *json;
                saved->value[key] = bc__json_take(&ahead, 'n') ? NULL : json->at;
            }
        }
        bc__json_skip(json);
    }
    if (!bc__json_take(json, '\0')) {
        bc__json_refuse(json, "to end after its object");
    }
}

/* False for a key that is not there, and after a failure. */
static bool seek(struct saved *saved, enum key key)
{
    saved->json.at = saved->value[key] ? saved->value[key] : saved->json.at;
    return saved->value[key] && !failed(saved->reader);
}

static uint64_t count_of(struct saved *saved, struct span text, uint64_t limit)
{
    uint64_t count = 0;
    REQUIRE(saved->reader, span_to_count(text, &count) && count <= limit, line_of(saved),
            "%.*s is not a whole number from 0 to %" PRIu64, QUOTE(text), limit);
    return count;
}

static uint64_t read_count(struct saved *saved, enum key key, uint64_t limit, uint64_t otherwise)
{
    struct span text;
    return seek(saved, key) && bc__json_number(&saved->json, &text) ? count_of(saved, text, limit)
                                                                    : otherwise;
}

static struct span read_string(struct saved *saved, enum key key, const char *otherwise)
{
    struct span text;
    return seek(saved, key) && bc__json_string(&saved->json, &text) ? text : span_of(otherwise);
}

static struct saved open_saved(struct solution *solution)
{
    const struct span text = input_window(solution->input);
    struct saved saved = {
        .solution = solution,
        .reader = solution->reader,
        .json = {solution->input, text.text, text.text + text.length, NULL, false}};
    locate_keys(&saved);
    const struct span format = read_string(&saved, FORMAT, "biclust-result");
    REQUIRE(saved.reader, bc__span_is(format, "biclust-result"), line_of(&saved),
            "the format is \"%.*s\", not \"biclust-result\"", QUOTE(format));
    const uint64_t version = read_count(&saved, VERSION, UINT32_MAX, KNOWN_VERSION);
    REQUIRE(saved.reader, version <= KNOWN_VERSION, line_of(&saved),
            "format_version %" PRIu64 " is later than the %d that libbiclust " BC_VERSION_STRING
            " reads; upgrade the library",
            version, KNOWN_VERSION);
    return saved;
}

static void check_size(struct saved *saved, enum key key, uint64_t actual)
{
    const uint64_t stated = read_count(saved, key, INT64_MAX, actual);
    REQUIRE(saved->reader,
            stated == actual || (key == EDGES && bc__edges_fit_other_unit(saved->solution, stated)),
            line_of(saved),
            "\"%s\" is %" PRIu64 ", but the graph has %" PRIu64
            "; was it another graph, or read with other options?",
            key_names[key], stated, actual);
}

static struct claim read_claim(struct saved *saved, enum key key)
{
    struct span text;
    return seek(saved, key) && bc__json_number(&saved->json, &text)
               ? (struct claim){text, line_of(saved)}
               : (struct claim){0};
}

/* A score without an objective is taken to be of the caller's. */
static bc_objective read_objective(struct saved *saved)
{
    const struct span name = read_string(
        saved, OBJECTIVE, bc__objective_name((bc_objective)saved->reader->options->objective));
    bc_objective objective = BC_OBJECTIVE_EFFICACY;
    while (objective > BC_OBJECTIVE_EDITS && !bc__span_is(name, bc__objective_name(objective))) {
        objective--;
    }
    REQUIRE(saved->reader, bc__span_is(name, bc__objective_name(objective)), line_of(saved),
            "the objective \"%.*s\" is none of edits, modularity and efficacy", QUOTE(name));
    return objective;
}

static void read_claims(struct saved *saved, struct claims *claims)
{
    claims->weighted = seek(saved, WEIGHTED) && bc__json_take(&saved->json, 't');
    claims->objective = read_objective(saved);
    claims->unit = read_claim(saved, UNIT);
    claims->pins = read_claim(saved, PINS);
    claims->resolution = read_claim(saved, RESOLUTION);
    claims->score.value = read_claim(saved, SCORE);
    claims->score.bound = read_claim(saved, SCORE_BOUND);
    claims->cost.value = read_claim(saved, COST);
    claims->cost.bound = read_claim(saved, BOUND);
    claims->modularity.value = read_claim(saved, MODULARITY);
    claims->efficacy.value = read_claim(saved, EFFICACY);
}

/* Steps to entry `index` of an array that has one for each vertex. False past its end. */
static bool step_to(struct saved *saved, enum key key, uint32_t index, const struct side *side)
{
    struct json ahead = saved->json;
    ahead.at = saved->value[key];
    REQUIRE(saved->reader, index > 0 || (seek(saved, key) && bc__json_take(&ahead, '[')), NO_LINE,
            "the JSON has no array \"%s\"", key_names[key]);
    const bool more = bc__json_next(&saved->json, index == 0, NULL);
    REQUIRE(saved->reader, more == (index < side->count), line_of(saved),
            "\"%s\" has %s entries than the graph's %" PRIu32 " %s%s", key_names[key],
            more ? "more" : "fewer", side->count, side->noun, plural(side->count));
    return more && !failed(saved->reader);
}

/* The vertex that entry `index` stands for. */
static uint32_t match_name(struct saved *saved, struct side *side, uint32_t index)
{
    struct span name;
    bc__json_string(&saved->json, &name);
    const uint32_t vertex = bc__take_vertex(saved->solution, side, name);
    /* A name that was not UTF-8 was saved with replacements, so only its place can tell. */
    if (vertex == NO_NAME &&
        !(bc__span_from(name, REPLACEMENT_UTF8).length > 0 && once(&side->placed[index]))) {
        bc__refuse_name(saved->solution, side, line_of(saved), name);
    }
    return vertex == NO_NAME ? index : vertex;
}

static void read_side(struct saved *saved, enum key clusters, enum key names, struct side *side)
{
    uint32_t *named = NULL;
    if (saved->value[names] && side->names->text &&
        GROW(saved->reader, named, (size_t)side->count + 1)) {
        for (uint32_t i = 0; step_to(saved, names, i, side); i++) {
            named[i] = match_name(saved, side, i);
        }
    }
    struct span text;
    for (uint32_t i = 0; step_to(saved, clusters, i, side) && bc__json_number(&saved->json, &text);
         i++) {
        const uint32_t vertex = named ? named[i] : i;
        side->alone[vertex] = means_no_cluster(text);
        side->cluster[vertex] =
            side->alone[vertex] ? 0 : (uint32_t)count_of(saved, text, UINT32_MAX);
        side->placed[i] = true;
    }
}

/* Text that is cut short here is too long for bc__settings_add(), which refuses it. */
static void copy_word(struct span text, char word[SETTINGS_BYTES])
{
    (void)snprintf(word, SETTINGS_BYTES, "%.*s",
                   (int)(text.length < SETTINGS_BYTES ? text.length : SETTINGS_BYTES), text.text);
}

static void read_setting(struct saved *saved, struct span key, char settings[SETTINGS_BYTES])
{
    char name[SETTINGS_BYTES];
    char value[SETTINGS_BYTES];
    struct json ahead = saved->json;
    struct span text;
    copy_word(key, name);
    (bc__json_take(&ahead, '"') ? bc__json_string : bc__json_number)(&saved->json, &text);
    copy_word(text, value);
    REQUIRE(saved->reader, bc__settings_add(settings, name, value), line_of(saved),
            "\"%.40s\" cannot be the setting \"%.40s\"", value, name);
}

void bc__read_json_settings(struct solution *solution, char settings[SETTINGS_BYTES])
{
    struct saved saved = open_saved(solution);
    const bc_objective objective = read_objective(&saved);
    if (seek(&saved, SETTINGS)) {
        struct span key;
        for (bool first = true; bc__json_next(&saved.json, first, &key); first = false) {
            read_setting(&saved, key, settings);
        }
    } else if (saved.value[OBJECTIVE]) { /* release 1.1 saved only these two */
        bc__settings_add(settings, "objective", bc__objective_name(objective));
        if (objective == BC_OBJECTIVE_MODULARITY && seek(&saved, RESOLUTION)) {
            read_setting(&saved, span_of("resolution"), settings);
        }
    }
}

void bc__read_json_solution(struct solution *solution)
{
    struct saved saved = open_saved(solution);
    struct side *sides = solution->sides;
    check_size(&saved, ROWS, sides[0].count);
    check_size(&saved, COLS, sides[1].count);
    read_claims(&saved, &solution->claims);
    check_size(&saved, EDGES, solution->graph->adjacency.edges);
    read_side(&saved, ROW_CLUSTERS, ROW_NAMES, &sides[0]);
    read_side(&saved, COL_CLUSTERS, COL_NAMES, &sides[1]);
}
