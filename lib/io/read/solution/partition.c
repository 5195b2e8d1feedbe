/* A partition without its graph: a saved solution, or a table of names and classes. */
#include "analysis/analysis.h"
#include "io/read/read.h"
#include "io/read/solution/solution.h"

static const struct form facts = {"facts", NULL, SHAPE_FIELDS, {KEYED("clusters", BC_TYPE_INT)}};

static const struct form vertex_form = {
    "vertices",
    "vertices",
    SHAPE_RECORDS,
    {KEYED("name", BC_TYPE_TEXT), KEYED("side", BC_TYPE_TEXT), KEYED("cluster", BC_TYPE_TEXT)}};

void bc__enlist(struct solution *solution, struct span name, uint8_t side, uint32_t group)
{
    struct reader *reader = solution->reader;
    struct roster *roster = &solution->roster;
    if (roster->count >= reader->options->max_vertices) {
        bc__reader_report(reader, BC_ERROR_LIMIT, NO_LINE,
                          "it lists more than --max-vertices allows");
    } else if (bc__names_append(reader, &solution->names, name) &&
               GROW(reader, roster->entry, (size_t)roster->count + 1)) {
        roster->entry[roster->count++] = (struct member_entry){NULL, group, side};
    }
}

static const char *copy_texts(struct arena *arena, const struct name_list *list)
{
    const size_t size = list->count > 0 ? list->start[list->count] : 0;
    char *text = NEW(arena, char, size);
    return text && size > 0 ? memcpy(text, list->text, size) : text;
}

static void keep_roster(struct bc_tables *tables, const struct solution *solution)
{
    static const char *const sides[] = {"row", "col", ""};
    struct arena *arena = &tables->arena;
    const uint32_t count = solution->roster.count;
    const char *names = copy_texts(arena, &solution->names);
    const char *labels = copy_texts(arena, &solution->labels);
    struct roster *roster = NEW(arena, struct roster, 1);
    struct member_entry *entry = NEW(arena, struct member_entry, count);
    const char **label = NEW(arena, const char *, count);
    const struct sheet *sheet = bc__add_sheet(tables, &vertex_form, count);
    if (!sheet) {
        return;
    }
    *roster = solution->roster;
    roster->entry = entry;
    roster->label = label;
    for (; roster->groups < solution->labels.count; roster->groups++) {
        label[roster->groups] = labels + solution->labels.start[roster->groups];
    }
    const char **name = bc__texts(sheet, "name");
    const char **side = bc__texts(sheet, "side");
    const char **cluster = bc__texts(sheet, "cluster");
    for (uint32_t i = 0; i < count; i++) {
        entry[i] = solution->roster.entry[i];
        name[i] = entry[i].name = names + solution->names.start[i];
        side[i] = sides[entry[i].side];
        cluster[i] = entry[i].group == NO_NAME ? "-1" : label[entry[i].group];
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
    struct solution solution = {.reader = &reader};
    bc__read_solution(&solution, origin);
    struct bc_tables *tables =
        failed(&reader) ? NULL : bc__tables_new(call->heap, FINDING_PARTITION, &facts, NULL, NULL);
    if (tables) {
        keep_roster(tables, &solution);
    }
    return bc__tables_deliver(call, tables, bc__input_finish(&solution.input), out);
}

static bc_status result_of(struct call *call, struct bc_tables *placed, struct bc_result **out)
{
    const struct bc_graph *graph = placed->graph;
    const double *number = bc__numbers(&placed->sheet[1], "cluster");
    uint32_t *cluster = NEW(&placed->arena, uint32_t, graph_vertices(graph));
    /* A cluster that has only one side falls into lone vertices. */
    for (uint32_t v = 0; cluster && v < graph_vertices(graph); v++) {
        cluster[v] = number[v] < 0 ? UINT32_MAX - (v < graph->adjacency.rows) : (uint32_t)number[v];
    }
    return cluster ? bc__result_from_clusters(call, graph, cluster, cluster + graph->adjacency.rows,
                                              out)
                   : bc__fail_memory(&call->messages);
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
