/* A result saved as JSON. The keys are located first, so that the version is judged before any
 * value whose form a later version may have changed. */
#include "io/read/solution/solution.h"

#include <stdio.h>

enum { KNOWN_VERSION = 1 };

struct member {
    const char *value, *again; /* NULL for null; and a second one, which is refused if it is read */
};

static size_t line_of(const struct json *json)
{
    return bc__input_line_at(json->input, json->at);
}

static void locate_keys(struct solution *solution)
{
    struct json json = json_in(&solution->input, false);
    struct span name;
    for (bool first = true; bc__json_next(&json, first, &name); first = false) {
        const uint32_t known = solution->members.count;
        const uint32_t key = bc__names_intern(solution->reader, &solution->members, name);
        if (key != NO_NAME && GROW(solution->reader, solution->member, (size_t)key + 1)) {
            struct json ahead = json;
            const char *value = bc__json_take(&ahead, 'n') ? NULL : ahead.at;
            struct member *member = &solution->member[key];
            *member = key < known && member->value ? (struct member){member->value, json.at}
                                                   : (struct member){value, NULL};
        }
        bc__json_skip(&json);
    }
    if (!bc__json_take(&json, '\0')) {
        bc__json_refuse(&json, "to end after its object");
    }
}

struct json bc__member(struct solution *solution, const char *key)
{
    struct json json = json_in(&solution->input, false);
    const uint32_t found = bc__names_find(&solution->members, span_of(key));
    const struct member member =
        found == NO_NAME || failed(solution->reader) ? (struct member){0} : solution->member[found];
    REQUIRE(solution->reader, !member.again, bc__input_line_at(json.input, member.again),
            "\"%s\" is given twice", key);
    json.at = member.value;
    return json;
}

struct claim bc__claim(struct solution *solution, const char *key)
{
    struct json json = bc__member(solution, key);
    struct span text;
    return json.at && bc__json_number(&json, &text) ? (struct claim){text, line_of(&json)}
                                                    : (struct claim){0};
}

static uint64_t count_of(struct reader *reader, struct claim claim, uint64_t limit,
                         uint64_t otherwise)
{
    REQUIRE(reader,
            !claim.text.text || (span_to_count(claim.text, &otherwise) && otherwise <= limit),
            claim.line, "%.*s is not a whole number from 0 to %" PRIu64, QUOTE(claim.text), limit);
    return otherwise;
}

static void check_version(struct solution *solution)
{
    struct json json = bc__member(solution, "format");
    struct span format;
    REQUIRE(solution->reader,
            !json.at || !bc__json_string(&json, &format) || bc__span_is(format, "biclust-result"),
            line_of(&json), "the format is \"%.*s\", not \"biclust-result\"", QUOTE(format));
    const struct claim stated = bc__claim(solution, "format_version");
    const uint64_t version = count_of(solution->reader, stated, UINT32_MAX, KNOWN_VERSION);
    REQUIRE(solution->reader, version <= KNOWN_VERSION, stated.line,
            "format_version %" PRIu64 " is later than the %d that libbiclust " BC_VERSION_STRING
            " reads; upgrade the library",
            version, KNOWN_VERSION);
}

static void check_size(struct solution *solution, const char *key, uint64_t actual)
{
    const struct claim claim = bc__claim(solution, key);
    const uint64_t stated = count_of(solution->reader, claim, INT64_MAX, actual);
    REQUIRE(solution->reader,
            stated == actual ||
                (strcmp(key, "edges") == 0 && bc__edges_fit_other_unit(solution, stated)),
            claim.line,
            "\"%s\" is %" PRIu64 ", but the graph has %" PRIu64
            "; was it another graph, or read with other options?",
            key, stated, actual);
}

bc_objective bc__claimed_objective(struct solution *solution)
{
    struct json json = bc__member(solution, "objective");
    struct span name;
    if (!json.at || !bc__json_string(&json, &name)) {
        return (bc_objective)solution->reader->options->objective;
    }
    bc_objective objective = BC_OBJECTIVE_EFFICACY;
    while (objective > BC_OBJECTIVE_EDITS && !bc__span_is(name, bc__objective_name(objective))) {
        objective--;
    }
    REQUIRE(solution->reader, bc__span_is(name, bc__objective_name(objective)), line_of(&json),
            "the objective \"%.*s\" is none of edits, modularity and efficacy", QUOTE(name));
    return objective;
}

static void read_side(struct solution *solution, uint8_t of_cols)
{
    struct reader *reader = solution->reader;
    struct side *side = &solution->sides[of_cols];
    const char *key = of_cols ? "col_clusters" : "row_clusters";
    struct json labels = bc__member(solution, key);
    struct json names = bc__member(solution, of_cols ? "col_names" : "row_names");
    const bool named = names.at && (!solution->graph || side->names->text);
    solution->roster.unnamed[of_cols] = !named;
    REQUIRE(reader, labels.at && *labels.at == '[', NO_LINE, "the JSON has no array \"%s\"", key);
    for (uint32_t i = 0; !failed(reader); i++) {
        const bool more = bc__json_next(&labels, i == 0, NULL);
        REQUIRE(reader, !solution->graph || more == (i < side->count), line_of(&labels),
                "\"%s\" has %s entries than the graph's %" PRIu32 " %s%s", key,
                more ? "more" : "fewer", side->count, side->noun, plural(side->count));
        REQUIRE(reader, !named || bc__json_next(&names, i == 0, NULL) == more, line_of(&names),
                "the JSON has not as many %s names as clusters", of_cols ? "column" : "row");
        char number[LABEL_BYTES];
        struct span name = named || solution->graph ? span_of("") : bc__label_of(NULL, i, number);
        struct span label;
        uint64_t whole;
        if (!more || failed(reader) || !bc__json_number(&labels, &label) ||
            (named && !bc__json_string(&names, &name))) {
            return;
        }
        const uint32_t group = bc__group_of(solution, label);
        if (!solution->graph) {
            bc__enlist(solution, name, of_cols, group);
            continue;
        }
        REQUIRE(reader, group == NO_NAME || (span_to_count(label, &whole) && whole <= UINT32_MAX),
                line_of(&labels), "%.*s is not a whole number from 0 to %" PRIu32, QUOTE(label),
                UINT32_MAX);
        /* A name that was not UTF-8 was saved with replacements, so only its place can tell. */
        if (!(named && bc__place_named(solution, side, name, group)) &&
            !((!named || bc__span_from(name, REPLACEMENT_UTF8).length > 0) &&
              place_vertex(side, i, group))) {
            bc__refuse_name(solution, side, line_of(&names), name);
        }
    }
}

void bc__read_json_solution(struct solution *solution)
{
    locate_keys(solution);
    if (solution->graph) {
        check_version(solution);
        check_size(solution, "rows", solution->sides[0].count);
        check_size(solution, "cols", solution->sides[1].count);
        check_size(solution, "edges", solution->graph->adjacency.edges);
    }
    solution->roster.from_zero = true;
    read_side(solution, 0);
    read_side(solution, 1);
}

/* Text that is cut short here is too long for bc__settings_add(), which refuses it. */
static void read_setting(struct json *json, struct span key, char settings[SETTINGS_BYTES])
{
    char name[SETTINGS_BYTES];
    char value[SETTINGS_BYTES];
    (void)snprintf(name, sizeof name, "%.*s", QUOTE(key));
    const struct span text = bc__json_scalar(json);
    (void)snprintf(value, sizeof value, "%.*s", QUOTE(text));
    REQUIRE(json->input->reader, bc__settings_add(settings, name, value), line_of(json),
            "\"%.40s\" cannot be the setting \"%.40s\"", value, name);
}

void bc__read_json_settings(struct solution *solution, char settings[SETTINGS_BYTES])
{
    locate_keys(solution);
    check_version(solution);
    const bc_objective objective = bc__claimed_objective(solution);
    struct json json = bc__member(solution, "settings");
    if (json.at) {
        struct span key;
        for (bool first = true; bc__json_next(&json, first, &key); first = false) {
            read_setting(&json, key, settings);
        }
    } else if (bc__member(solution, "objective").at) { /* release 1.1 saved only these two */
        bc__settings_add(settings, "objective", bc__objective_name(objective));
        if (objective == BC_OBJECTIVE_MODULARITY &&
            (json = bc__member(solution, "resolution")).at) {
            read_setting(&json, span_of("resolution"), settings);
        }
    }
}
