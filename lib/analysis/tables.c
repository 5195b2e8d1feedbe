#include "analysis/tables.h"

#include "base/check.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

static struct bc_result *copy_result(struct arena *arena, const struct bc_result *result)
{
    const size_t vertices = graph_vertices(result->graph);
    struct bc_result *copy = NEW(arena, struct bc_result, 1);
    uint32_t *words = NEW(arena, uint32_t, 2 * vertices);
    if (!copy || !words) {
        return NULL;
    }
    *copy = *result;
    copy->arena = (struct arena){0};
    copy->cluster = memcpy(words, result->cluster, vertices * sizeof *words);
    copy->order = memcpy(words + vertices, result->order, vertices * sizeof *words);
    return copy;
}

struct bc_tables *bc__tables_new(struct heap *heap, enum finding finding, const struct form *facts,
                                 const struct bc_graph *graph, const struct bc_result *result)
{
    struct arena arena = bc__arena_open(heap);
    struct bc_tables *tables = NEW_ZEROED(&arena, struct bc_tables, 1);
    if (!tables) {
        bc__arena_close(&arena);
        return NULL;
    }
    tables->arena = arena;
    tables->finding = finding;
    tables->graph = graph ? bc__graph_retain(graph) : NULL;
    tables->result = result ? copy_result(&tables->arena, result) : NULL;
    if (!bc__add_sheet(tables, facts, 1)) {
        bc__tables_free(tables);
        return NULL;
    }
    return tables;
}

void bc__tables_free(struct bc_tables *tables)
{
    if (tables) {
        bc__graph_release(tables->graph);
        bc__arena_close(&tables->arena);
    }
}

bc_status bc__tables_deliver(struct call *call, struct bc_tables *tables, bc_status status,
                             struct bc_tables **out)
{
    if (status == BC_OK && (!tables || tables->arena.failed)) {
        status = bc__fail_memory(&call->messages);
    }
    if (status == BC_OK) {
        *out = tables;
    } else {
        bc__tables_free(tables);
    }
    return status;
}

static bc_column new_column(struct arena *arena, const struct column_form *heading, size_t length)
{
    const bool is_text = heading->type == BC_TYPE_TEXT;
    double *numbers = is_text ? NULL : NEW(arena, double, length);
    const char **texts = is_text ? NEW(arena, const char *, length) : NULL;
    for (size_t i = 0; numbers && i < length; i++) {
        numbers[i] = NAN;
    }
    for (size_t i = 0; texts && i < length; i++) {
        texts[i] = "";
    }
    const bool is_index = heading->type == TYPE_INDEX;
    return (bc_column){
        sizeof(bc_column), heading->name, numbers, texts, is_index ? BC_TYPE_INT : heading->type,
        is_index};
}

struct sheet *bc__add_sheet(struct bc_tables *tables, const struct form *form, size_t length)
{
    CHECK(tables->sheets < MOST_SHEETS);
    struct sheet *sheet = &tables->sheet[tables->sheets++];
    size_t width = 0;
    for (; width < MOST_COLUMNS && form->heading[width].name; width++) {
        sheet->column[width] = new_column(&tables->arena, &form->heading[width], length);
        sheet->columns[width] = &sheet->column[width];
    }
    sheet->form = form;
    sheet->table = (bc_table){sizeof(bc_table), form->name, length, width, sheet->columns};
    return tables->arena.failed ? NULL : sheet;
}

static void name_side(struct arena *arena, const struct names *names, uint32_t count,
                      const char **name)
{
    enum { DIGITS = sizeof "4294967295" };
    char *numbers = names->text ? NULL : bc__allocate(arena, count, DIGITS);
    for (uint32_t i = 0; i < count && !arena->failed; i++) {
        name[i] = names->text ? names->text + names->start[i] : numbers;
        if (!names->text) {
            numbers += 1 + snprintf(numbers, DIGITS, "%" PRIu32, i + 1);
        }
    }
}

const char **bc__vertex_names(struct arena *arena, const struct bc_graph *graph)
{
    const struct adjacency *sides = &graph->adjacency;
    const char **name = NEW(arena, const char *, graph_vertices(graph));
    if (name) {
        name_side(arena, &graph->row_names, sides->rows, name);
        name_side(arena, &graph->col_names, sides->cols, name + sides->rows);
    }
    return arena->failed ? NULL : name;
}

struct sheet *bc__add_vertices(struct bc_tables *tables, const struct form *form, size_t times)
{
    const struct adjacency *graph = &tables->graph->adjacency;
    const uint32_t vertices = graph_vertices(tables->graph);
    tables->vertex_name = bc__vertex_names(&tables->arena, tables->graph);
    struct sheet *sheet = bc__add_sheet(tables, form, times * vertices);
    if (!sheet) {
        return NULL;
    }
    const char **name = bc__texts(sheet, "name");
    const char **side = bc__texts(sheet, "side");
    double *index = bc__numbers(sheet, "index");
    for (size_t i = 0; i < sheet->table.length; i++) {
        const uint32_t v = (uint32_t)(i % vertices);
        name[i] = tables->vertex_name[v];
        side[i] = v < graph->rows ? "row" : "col";
        index[i] = adjacency_member(graph, v);
    }
    return sheet;
}

const bc_column *bc__column(const struct sheet *sheet, const char *name)
{
    size_t i = 0;
    while (strcmp(sheet->column[i].name, name) != 0) {
        i++;
        CHECK(i < sheet->table.width);
    }
    return &sheet->column[i];
}

double *bc__numbers(const struct sheet *sheet, const char *name)
{
    return (double *)bc__column(sheet, name)->numbers;
}

const char **bc__texts(const struct sheet *sheet, const char *name)
{
    return (const char **)bc__column(sheet, name)->texts;
}

void bc__set_line(const struct sheet *sheet, size_t line, const double *numbers)
{
    for (size_t i = 0; i < sheet->table.width; i++) {
        if (sheet->column[i].numbers) {
            ((double *)sheet->column[i].numbers)[line] = *numbers++;
        }
    }
}
