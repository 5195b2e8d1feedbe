/* A partition without its graph: a saved solution, or a table of names and classes. */
#include "analysis/analysis.h"
#include "io/read/read.h"
#include "io/read/solution/solution.h"
#include "io/read/text/fields.h"
#include "io/read/text/json.h"

#include <stdio.h>

#define CLASS_WORDS "cluster|class|label|group|module|cell|community|category|type"

static const struct form facts = {"facts", NULL, SHAPE_FIELDS, {KEYED("clusters", BC_TYPE_INT)}};

static const struct form vertex_form = {
    "vertices",
    "vertices",
    SHAPE_RECORDS,
    {KEYED("name", BC_TYPE_TEXT), KEYED("side", BC_TYPE_TEXT), KEYED("cluster", BC_TYPE_TEXT)}};

struct gathering {
    struct reader *reader;
    struct input *input;
    struct roster roster; /* without its texts; a group is a label's index, or NO_NAME if alone */
    struct name_list names, labels;
    struct scratch scratch;
};

static bool add_entry(struct gathering *gathering, struct span label, uint8_t side)
{
    struct reader *reader = gathering->reader;
    struct roster *roster = &gathering->roster;
    if (roster->count >= reader->options->max_vertices) {
        return FAIL_AS(reader, BC_ERROR_LIMIT, NO_LINE, "it lists more than --max-vertices allows");
    }
    const uint32_t group =
        means_no_cluster(label) ? NO_NAME : bc__names_intern(reader, &gathering->labels, label);
    if (!failed(reader) && GROW(reader, roster->entry, (size_t)roster->count + 1)) {
        roster->entry[roster->count++] = (struct member_entry){NULL, group, side};
    }
    return !failed(reader);
}

/* `at` holds the places of the side's clusters and of its names. */
static bool read_json_side(struct gathering *gathering, struct json json, const char *const at[2],
                           uint8_t side)
{
    struct reader *reader = gathering->reader;
    const uint32_t first = gathering->roster.count;
    struct span text;
    json.at = at[0];
    for (bool opens = true; bc__json_next(&json, opens, NULL); opens = false) {
        if (!bc__json_number(&json, &text) || !add_entry(gathering, text, side)) {
            return false;
        }
    }
    gathering->roster.unnamed[side] = !at[1];
    json.at = at[1];
    for (bool opens = true; at[1] && bc__json_next(&json, opens, NULL); opens = false) {
        if (!bc__json_string(&json, &text) || !bc__names_append(reader, &gathering->names, text)) {
            return false;
        }
    }
    for (uint32_t i = first; !at[1] && i < gathering->roster.count && !failed(reader); i++) {
        char number[LABEL_BYTES];
        (void)snprintf(number, sizeof number, "%" PRIu32, i - first + 1);
        bc__names_append(reader, &gathering->names, span_of(number));
    }
    REQUIRE(reader, gathering->names.count == gathering->roster.count, NO_LINE,
            "the JSON has not as many %s names as clusters", side ? "column" : "row");
    return !failed(reader);
}

static bool read_json(struct gathering *gathering)
{
    static const char *const keys[2][2] = {{"row_clusters", "row_names"},
                                           {"col_clusters", "col_names"}};
    const struct span text = input_window(gathering->input);
    struct json json = {.input = gathering->input, .at = text.text, .end = text.text + text.length};
    const char *at[2][2] = {{NULL, NULL}, {NULL, NULL}};
    struct span key;
    for (bool opens = true; bc__json_next(&json, opens, &key); opens = false) {
        for (int i = 0; i < 4; i++) {
            struct json ahead = json;
            if (span_equals(key, span_of(keys[i / 2][i % 2])) && !bc__json_take(&ahead, 'n')) {
                at[i / 2][i % 2] = json.at;
            }
        }
        bc__json_skip(&json);
    }
    gathering->roster.from_zero = true;
    REQUIRE(gathering->reader, at[0][0] && at[1][0], NO_LINE,
            "the JSON has no arrays \"row_clusters\" and \"col_clusters\"");
    json.string = NULL;
    return !failed(gathering->reader) && read_json_side(gathering, json, at[0], 0) &&
           read_json_side(gathering, json, at[1], 1);
}

enum { NAME, SIDE, CLASS, ROLES, NO_COLUMN = -1 };

/* Without such headings, the first column holds the names and the second the classes. Says whether
 * the line is a header. */
static bool find_columns(struct splitter splitter, int column[ROLES])
{
    static const char *const words[ROLES] = {"name", "side", CLASS_WORDS};
    column[NAME] = column[SIDE] = column[CLASS] = NO_COLUMN;
    bool is_header = false;
    struct field field;
    for (int i = 0; i < INT16_MAX && bc__next_field(&splitter, &field); i++) {
        is_header |= i == 0 && (field.span.length == 0 || bc__span_is(field.span, "id"));
        for (int role = 0; role < ROLES; role++) {
            if (column[role] == NO_COLUMN && bc__span_is(field.span, words[role])) {
                column[role] = i;
                is_header = true;
            }
        }
    }
    column[NAME] = column[NAME] != NO_COLUMN ? column[NAME] : column[CLASS] == 0;
    while (column[CLASS] == NO_COLUMN || column[CLASS] == column[NAME] ||
           column[CLASS] == column[SIDE]) {
        column[CLASS]++;
    }
    return is_header;
}

/* A name without a class is left out. */
static bool take_record(struct gathering *gathering, size_t line, const struct field fields[ROLES])
{
    struct reader *reader = gathering->reader;
    const struct span side = fields[SIDE].span;
    struct span text;
    if (fields[CLASS].span.length == 0 || bc__span_is(fields[CLASS].span, "na|nan")) {
        return true;
    }
    if (side.length > 0 && !bc__span_is(side, "row|col|column")) {
        return FAIL(reader, line, "the side must be row or col, not \"%.*s\"", QUOTE(side));
    }
    return bc__field_name(reader, &gathering->scratch, fields[NAME], &text) &&
           bc__names_append(reader, &gathering->names, text) &&
           bc__field_name(reader, &gathering->scratch, fields[CLASS], &text) &&
           add_entry(gathering, text, side.length == 0 ? EITHER_SIDE : !bc__span_is(side, "row"));
}

/* That of the first line: a tab if it has one, and else the commoner of the comma and the
 * semicolon.
 */
static char choose_delimiter(struct span text)
{
    size_t commas = 0;
    size_t semicolons = 0;
    for (size_t i = 0; i < text.length && text.text[i] != '\n'; i++) {
        if (text.text[i] == '\t') {
            return '\t';
        }
        commas += text.text[i] == ',';
        semicolons += text.text[i] == ';';
    }
    return (char)(semicolons > commas ? ';' : commas > 0 ? ',' : SPACES);
}

static bool read_table(struct gathering *gathering)
{
    struct span rest = input_window(gathering->input);
    const char *end = rest.text + rest.length;
    size_t line = 1;
    if (names_delimiter(rest.text, end)) {
        rest = span_after(rest, strlen("sep=;\n"));
        line++;
    }
    const char delimiter = choose_delimiter(rest);
    int column[ROLES];
    for (bool first = true; rest.length > 0; line++, first = false) {
        struct splitter splitter = split_at(rest.text, end, delimiter);
        const bool is_header = first && find_columns(splitter, column);
        struct field field = {span_of(""), false};
        struct field fields[ROLES] = {field, field, field};
        for (int64_t i = 0; bc__next_field(&splitter, &field); i++) {
            for (int role = 0; role < ROLES; role++) {
                fields[role] = column[role] == i ? field : fields[role];
            }
        }
        if (splitter.open_quote) {
            return FAIL(gathering->reader, line, "a quote is opened and never closed");
        }
        if (!is_header && !take_record(gathering, line, fields)) {
            return false;
        }
        line += splitter.line_feeds;
        rest = span_between(splitter.at, end);
    }
    return gathering->roster.count > 0 ||
           FAIL(gathering->reader, NO_LINE,
                "this is no partition: neither a saved solution, nor a table of names and classes");
}

static const char *copy_texts(struct arena *arena, const struct name_list *list)
{
    const size_t size = list->count > 0 ? list->start[list->count] : 0;
    char *text = NEW(arena, char, size);
    return text && size > 0 ? memcpy(text, list->text, size) : text;
}

static void keep_roster(struct bc_tables *tables, const struct gathering *gathering)
{
    static const char *const sides[] = {"row", "col", ""};
    struct arena *arena = &tables->arena;
    const uint32_t count = gathering->roster.count;
    const char *names = copy_texts(arena, &gathering->names);
    const char *labels = copy_texts(arena, &gathering->labels);
    struct roster *roster = NEW(arena, struct roster, 1);
    struct member_entry *entry = NEW(arena, struct member_entry, count);
    const char **label = NEW(arena, const char *, count);
    const struct sheet *sheet = bc__add_sheet(tables, &vertex_form, count);
    if (!sheet) {
        return;
    }
    *roster = gathering->roster;
    roster->entry = entry;
    roster->label = label;
    for (; roster->groups < gathering->labels.count; roster->groups++) {
        label[roster->groups] = labels + gathering->labels.start[roster->groups];
    }
    const char **column[] = {bc__texts(sheet, "name"), bc__texts(sheet, "side"),
                             bc__texts(sheet, "cluster")};
    for (uint32_t i = 0; i < count; i++) {
        entry[i] = gathering->roster.entry[i];
        column[NAME][i] = entry[i].name = names + gathering->names.start[i];
        column[SIDE][i] = sides[entry[i].side];
        column[CLASS][i] = entry[i].group == NO_NAME ? "-1" : label[entry[i].group];
        if (entry[i].group == NO_NAME) {
            label[entry[i].group = roster->groups++] = NULL;
        }
    }
    tables->roster = roster;
    FACT(tables, "clusters") = roster->groups;
}

bc_status bc__read_partition(struct call *call, const struct origin *origin, struct bc_tables **out)
{
    struct reader reader = bc__reader_open(call, origin->name);
    struct input input;
    struct gathering gathering = {.reader = &reader, .input = &input};
    struct bc_tables *tables = NULL;
    if (bc__input_open(&input, &reader, origin) && bc__input_start_text(&input, "auto") &&
        LOAD_ALL(&input) &&
        (bc__span_starts(span_trim(input_window(&input)), "{") ? read_json(&gathering)
                                                               : read_table(&gathering))) {
        tables = bc__tables_new(call->heap, FINDING_PARTITION, &facts, NULL, NULL);
    }
    if (tables) {
        keep_roster(tables, &gathering);
    }
    bc__input_close(&input);
    bc__arena_close(&reader.arena);
    return bc__tables_deliver(call, tables, reader.status, out);
}

static bc_status result_of(struct call *call, const struct bc_tables *placed,
                           struct bc_result **out)
{
    const struct bc_graph *graph = placed->graph;
    const double *number = bc__numbers(&placed->sheet[1], "cluster");
    struct arena arena = bc__arena_open(call->heap);
    uint32_t *cluster = NEW(&arena, uint32_t, graph_vertices(graph));
    /* A cluster that has only one side falls into lone vertices. */
    for (uint32_t v = 0; cluster && v < graph_vertices(graph); v++) {
        cluster[v] = number[v] < 0 ? UINT32_MAX - (v < graph->adjacency.rows) : (uint32_t)number[v];
    }
    const bc_status status =
        cluster
            ? bc__result_from_clusters(call, graph, cluster, cluster + graph->adjacency.rows, out)
            : bc__fail_memory(&call->messages);
    bc__arena_close(&arena);
    return status;
}

bc_status bc__read_partial_result(struct call *call, const struct bc_graph *graph,
                                  const struct origin *origin, bc_status status,
                                  struct bc_result **out)
{
    struct messages *messages = &call->messages;
    char refusal[MESSAGE_BYTES];
    memcpy(refusal, messages->error, sizeof refusal);
    struct bc_tables *known = NULL;
    struct bc_tables *placed = NULL;
    bc_status second = bc__read_partition(call, origin, &known);
    if (second == BC_OK) {
        second = bc__extend(call, known->roster, graph, &placed);
    }
    const double added = placed ? FACT(placed, "new_rows") + FACT(placed, "new_cols") : 0;
    const double absent = placed ? FACT(placed, "absent") : 0;
    messages->notices = 0;
    if (added + absent > 0) {
        messages->error[0] = '\0';
        bc__notice(messages,
                   "the solution has %" PRIu32 " of the graph's rows and columns; %" PRIu32
                   " more took their best offers, and %" PRIu32 " of its own are not in the graph",
                   (uint32_t)FACT(placed, "matched"), (uint32_t)added, (uint32_t)absent);
        status = result_of(call, placed, out);
    } else if (second == BC_ERROR_MEMORY) {
        status = second;
    } else {
        memcpy(messages->error, refusal, sizeof refusal);
    }
    bc__tables_free(known);
    bc__tables_free(placed);
    return status;
}
