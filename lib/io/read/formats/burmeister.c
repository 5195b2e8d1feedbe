/* A formal context (.cxt): "B", its name, the numbers of objects and of attributes, a line for the
 * name of each, and then a line of X and . for each object. */
#include "io/read/formats/formats.h"

bool bc__opens_burmeister(struct span text)
{
    struct span line;
    size_t counts = 0;
    if (!bc__cut_line(&text, &line) || !span_equals(span_trim(line), span_of("B"))) {
        return false;
    }
    for (size_t i = 0; i < 3 && bc__cut_line(&text, &line); i++) {
        uint64_t count;
        counts += span_to_count(span_trim(line), &count);
    }
    return counts >= 2;
}

static struct span next_filled(struct input *input, const char *what)
{
    for (struct span line; bc__input_line(input, &line);) {
        if (span_trim(line).length > 0) {
            return span_trim(line);
        }
    }
    REFUSE(input->reader, input->line, "the Burmeister context ends before %s", what);
    return span_of("");
}

void bc__read_burmeister(struct input *input, struct gathered *cells)
{
    struct reader *reader = input->reader;
    struct span line = span_of("");
    uint64_t size[2] = {0};
    REQUIRE(reader,
            bc__input_line(input, &line) && span_equals(span_trim(line), span_of("B")) &&
                bc__input_line(input, &line),
            NO_LINE, "a Burmeister context starts with the line \"B\"");
    /* Some writers leave out the line of the name. */
    for (size_t i = !failed(reader) && span_to_count(span_trim(line), size); i < 2; i++) {
        REQUIRE(reader, span_to_count(next_filled(input, "its size"), &size[i]), input->line,
                "expected the numbers of objects and of attributes, each on a line");
    }
    bc__gather_size(cells, input->line, size[0], size[1]);
    for (uint32_t i = 0; i < cells->rows + cells->cols && !failed(reader); i++) {
        bc__names_append(reader, i < cells->rows ? &cells->row_names : &cells->col_names,
                         next_filled(input, "its last name"));
    }
    for (uint32_t row = 0; row < cells->rows && cells->cols > 0 && !failed(reader); row++) {
        line = next_filled(input, "its last row");
        REQUIRE(reader, line.length == cells->cols, input->line,
                "expected a row of %" PRIu32 " cells, not \"%.*s\"", cells->cols, QUOTE(line));
        for (uint32_t col = 0; col < cells->cols && !failed(reader); col++) {
            if (line.text[col] != '.') {
                bc__gather_text(cells, input->line, row, col, (struct span){line.text + col, 1},
                                true);
            }
        }
    }
    DESCRIBE(cells, "burmeister", "Burmeister context");
    REQUIRE(reader, !next_data_line(input, &line), input->line,
            "more rows than the %" PRIu32 " announced", cells->rows);
}
