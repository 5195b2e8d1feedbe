/* The tables of an analysis for programs: as CSV or TSV, and as JSON. */
#include "analysis/tables.h"
#include "io/write/document.h"
#include "io/write/escape.h"

#include <math.h>

static void put_field(struct document *document, const bc_column *column, size_t line)
{
    struct sink *sink = &document->sink;
    const double number = column->numbers ? column->numbers[line] : NAN;
    if (column->texts) {
        bc__put_field(sink, column->texts[line]);
    } else if (isnan(number)) {
        return;
    } else if (column->type == BC_TYPE_BOOL) {
        put_text(sink, number != 0 ? "true" : "false");
    } else if (column->type == BC_TYPE_INT) {
        const bool shifts = column->is_index && number >= 0;
        bc__put_int(sink, (int64_t)number + (shifts ? document->options->first_cluster : 0));
    } else {
        bc__put_real(sink, number);
    }
}

void bc__write_sheet(struct document *document)
{
    struct sink *sink = &document->sink;
    const bc_table *table = &document->sheet->table;
    for (size_t line = 0; line <= table->length && !sink->error; line++) {
        for (size_t i = 0; i < table->width; i++) {
            if (line == 0) {
                put_text(sink, table->columns[i]->name);
            } else {
                put_field(document, table->columns[i], line - 1);
            }
            put_char(sink, (char)(i + 1 < table->width ? document->delimiter : '\n'));
        }
    }
}

static void put_value(struct sink *sink, const bc_column *column, size_t line)
{
    const double number = column->numbers ? column->numbers[line] : NAN;
    if (column->texts) {
        bc__put_json_string(sink, column->texts[line]);
    } else if (!isfinite(number)) {
        put_text(sink, "null");
    } else if (column->type == BC_TYPE_BOOL) {
        put_text(sink, number != 0 ? "true" : "false");
    } else if (column->type == BC_TYPE_INT) {
        bc__put_int(sink, (int64_t)number);
    } else {
        bc__put_real(sink, number);
    }
}

static void put_key(struct sink *sink, const char *before, const char *prefix, const char *key)
{
    put_text(sink, before);
    put_char(sink, '"');
    put_text(sink, prefix);
    put_text(sink, key);
    put_text(sink, "\": ");
}

static void put_array(struct sink *sink, const bc_column *column, size_t first, size_t count)
{
    put_char(sink, '[');
    for (size_t line = first; line < first + count; line++) {
        put_text(sink, line > first ? "," : "");
        put_value(sink, column, line);
    }
    put_char(sink, ']');
}

/* The graph's vertices, from line `first` on. */
static void put_sides(struct document *document, const struct sheet *sheet, size_t first,
                      const char *before)
{
    const struct adjacency *graph = &document->graph->adjacency;
    for (size_t i = 0; i < sheet->table.width; i++) {
        const char *key = sheet->form->heading[i].key;
        for (int side = 0; key && side < 2; side++) {
            put_key(&document->sink, before, side ? "col_" : "row_", key);
            put_array(&document->sink, &sheet->column[i], first + (side ? graph->rows : 0),
                      side ? graph->cols : graph->rows);
        }
    }
}

static void put_line(struct document *document, const struct sheet *sheet, size_t line)
{
    struct sink *sink = &document->sink;
    const bool keyed = sheet->form->shape != SHAPE_TUPLES;
    const char *before = keyed ? "\n    {" : "[";
    for (size_t i = 0; i < sheet->table.width; i++) {
        const char *key = sheet->form->heading[i].key;
        if (!key) {
            continue;
        }
        if (keyed) {
            put_key(sink, before, "", key);
        } else {
            put_text(sink, before);
        }
        put_value(sink, &sheet->column[i], line);
        before = keyed ? ", " : ",";
    }
    if (sheet->form->shape == SHAPE_STEPS) {
        put_sides(document, sheet + 1, line * graph_vertices(document->graph), before);
    }
    put_char(sink, (char)(keyed ? '}' : ']'));
}

static void put_sheet(struct document *document, const struct sheet *sheet)
{
    struct sink *sink = &document->sink;
    const struct form *form = sheet->form;
    const char *before = ",\n  ";
    if (form->shape == SHAPE_SIDES) {
        put_sides(document, sheet, 0, before);
    } else if (form->key) {
        put_key(sink, before, "", form->key);
        put_char(sink, '[');
        for (size_t line = 0; line < sheet->table.length && !sink->error; line++) {
            put_text(sink, line > 0 ? "," : "");
            put_line(document, sheet, line);
        }
        put_char(sink, ']');
    } else if (form->shape != SHAPE_NONE) {
        for (size_t i = 0; i < sheet->table.width; i++) {
            if (!form->heading[i].key) {
                continue;
            }
            put_key(sink, before, "", form->heading[i].key);
            if (form->shape == SHAPE_FIELDS) {
                put_value(sink, &sheet->column[i], 0);
            } else {
                put_array(sink, &sheet->column[i], 0, sheet->table.length);
            }
        }
    }
}

void bc__put_findings_keys(struct document *document)
{
    for (size_t i = 0; i < document->tables->sheets; i++) {
        put_sheet(document, &document->tables->sheet[i]);
    }
}

static void put_names(struct document *document, const char *key, const struct names *names,
                      uint32_t first, uint32_t count)
{
    if (names->text) {
        put_key(&document->sink, ",\n  ", "", key);
        put_array(&document->sink, &(bc_column){.texts = document->tables->vertex_name}, first,
                  count);
    }
}

void bc__write_findings_json(struct document *document)
{
    static const char *const kinds[] = {"explain", "test",    "scan",
                                        "predict", "compare", "partition"};
    const struct bc_graph *graph = document->graph;
    if (document->result) {
        bc__write_json(document);
        return;
    }
    put_key(&document->sink, "{\n  ", "", "analysis");
    bc__put_json_string(&document->sink, kinds[document->tables->finding]);
    if (graph) {
        const struct adjacency *sides = &graph->adjacency;
        PUT(&document->sink, ",\n  \"rows\": @,\n  \"cols\": @", sides->rows, sides->cols);
        put_names(document, "row_names", &graph->row_names, 0, sides->rows);
        put_names(document, "col_names", &graph->col_names, sides->rows, sides->cols);
    }
    bc__put_findings_keys(document);
    put_text(&document->sink, "\n}\n");
}
