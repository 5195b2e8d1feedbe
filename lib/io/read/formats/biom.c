/* BIOM 1.0: a JSON object whose "rows" and "columns" have ids, and whose "data" lists either the
 * rows or [row, column, value] from 0. The keys come in any order. */
#include "base/number.h"
#include "io/read/formats/formats.h"

bool bc__opens_json(struct span text)
{
    const struct span second = span_trim(span_after(text, text.length ? 1 : 0));
    return (bc__span_starts(text, "{") && bc__span_starts(second, "\"")) ||
           (bc__span_starts(text, "[") &&
            (bc__span_starts(second, "[") || bc__span_starts(second, "{")));
}

/* R's biomformat wraps each in an array. */
static struct span read_scalar(struct json *json)
{
    const bool wrapped = bc__json_take(json, '[');
    const struct span text = bc__json_scalar(json);
    if (wrapped && !bc__json_take(json, ']')) {
        bc__json_refuse(json, "a ]");
    }
    return text;
}

static void read_ids(struct json *json, struct gathered *cells, struct name_list *names)
{
    for (uint32_t known = 0; bc__json_next(json, known == 0, NULL); known++) {
        struct span key;
        for (bool first = true; bc__json_next(json, first, &key); first = false) {
            if (bc__span_is(key, "id") && names->count == known) {
                bc__names_append(cells->reader, names, read_scalar(json));
            } else {
                bc__json_skip(json);
            }
        }
        if (names->count == known) {
            bc__json_refuse(json, "an \"id\"");
        }
        bc__gather_size(cells, NO_LINE, cells->row_names.count, cells->col_names.count);
    }
}

/* A writer that keeps a triple in one array of reals gives 0.0. */
static uint32_t read_index(struct json *json, uint32_t count)
{
    const struct span text = read_scalar(json);
    double index;
    if (!bc__parse_real(text.text, text.length, '.', &index) || index < 0 || index >= count ||
        index != floor(index)) {
        return bc__json_refuse(json, "the index from 0 of a listed row or column");
    }
    return (uint32_t)index;
}

static void read_data(struct json *json, struct gathered *cells, bool sparse)
{
    const uint32_t length = sparse ? 3 : cells->cols;
    size_t count = 0;
    for (; bc__json_next(json, count == 0, NULL); count++) {
        uint32_t place[2] = {(uint32_t)count, 0};
        uint32_t i = 0;
        if (!sparse && count == cells->rows) {
            bc__json_refuse(json, "no more rows than ids");
        }
        for (; bc__json_next(json, i == 0, NULL) && i < length; i++) {
            if (sparse && i < 2) {
                place[i] = read_index(json, i ? cells->cols : cells->rows);
            } else {
                bc__gather_text(cells, NO_LINE, place[0], sparse ? place[1] : i,
                                span_trim(read_scalar(json)), !sparse);
            }
        }
        if (i < length || json->at[-1] != ']') {
            bc__json_refuse(json,
                            sparse ? "a row, a column and a value" : "a cell for each column");
        }
    }
    if (!sparse && count != cells->rows) {
        bc__json_refuse(json, "a row for each id");
    }
}

void bc__read_biom(struct input *input, struct gathered *cells)
{
    const struct span text = LOAD_ALL(input) ? input_window(input) : span_of("");
    struct json json = {input, text.text, text.text + text.length, NULL, true};
    const bool marked =
        bc__span_from(text, "\"matrix_type\"").length > 0 && *span_trim(text).text == '{';
    const char *data = NULL;
    bool has_rows = false, has_cols = false, sparse = false, dense = false;
    struct span key;
    for (bool first = true; marked && bc__json_next(&json, first, &key); first = false) {
        if (bc__span_is(key, "rows") && !has_rows) {
            has_rows = true;
            read_ids(&json, cells, &cells->row_names);
        } else if (bc__span_is(key, "columns") && !has_cols) {
            has_cols = true;
            read_ids(&json, cells, &cells->col_names);
        } else if (bc__span_is(key, "matrix_type")) {
            const struct span type = read_scalar(&json);
            sparse = bc__span_is(type, "sparse");
            dense = bc__span_is(type, "dense");
        } else {
            data = bc__span_is(key, "data") ? json.at : data;
            bc__json_skip(&json);
        }
    }
    REQUIRE(input->reader, has_rows && has_cols && (sparse || dense) && data, NO_LINE,
            "the only JSON that is read as a graph is BIOM 1.0, with rows, columns, "
            "matrix_type and data; export a CSV table");
    DESCRIBE(cells, "biom", "BIOM 1.0 table");
    if (!failed(input->reader)) {
        json.at = data;
        read_data(&json, cells, sparse);
    }
}
