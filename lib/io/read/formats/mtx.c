/* Matrix Market: a banner, comments, the size, then the entries. */
#include "io/read/formats/formats.h"

struct market {
    struct input *input;
    struct gathered *cells;
    bool array, pattern;
    bool mirrored, skew; /* one triangle stands for both, negated if skew */
    bool commas;         /* a spreadsheet has put commas between the numbers */
    uint64_t announced, found;
    uint32_t row, col; /* an array's next cell */
};

bool bc__opens_mtx(struct span line)
{
    return first_word_is(line, "%%MatrixMarket|%MatrixMarket");
}

static void read_banner(struct market *market)
{
    static const char allowed[][48] = {"matrix", "coordinate|array",
                                       "pattern|integer|unsigned-integer|real|double",
                                       "general|symmetric|skew-symmetric|hermitian"};
    struct input *input = market->input;
    struct span line;
    struct span words[4];
    do {
        if (!bc__input_line(input, &line)) {
            REFUSE(input->reader, NO_LINE, "no line starts with %%%%MatrixMarket");
            return;
        }
    } while (!bc__opens_mtx(line));
    bc__next_word(&line, true, &words[0]);
    for (size_t i = 0; i < 4; i++) {
        bc__next_word(&line, true, &words[i]);
        REQUIRE(input->reader, bc__span_is(words[i], allowed[i]), input->line,
                "the Matrix Market banner has \"%.*s\" where one of %s is needed", QUOTE(words[i]),
                allowed[i]);
    }
    market->array = bc__span_is(words[1], "array");
    market->pattern = bc__span_is(words[2], "pattern");
    market->mirrored = !bc__span_is(words[3], "general");
    market->skew = bc__span_is(words[3], "skew-symmetric");
    DESCRIBE(market->cells, "mtx", "Matrix Market (%.*s %.*s %.*s)", QUOTE(words[1]),
             QUOTE(words[2]), QUOTE(words[3]));
    REQUIRE(input->reader, !(market->pattern && (market->array || market->skew)), input->line,
            "a pattern can be neither an array nor skew-symmetric");
}

static void read_size(struct market *market)
{
    struct input *input = market->input;
    struct span line = span_of("");
    struct span word;
    uint64_t rows = 0;
    uint64_t cols = 0;
    if (!next_data_line(input, &line)) {
        REFUSE(input->reader, input->line, "the file ends before the line with its size");
        return;
    }
    market->commas = memchr(line.text, ',', line.length);
    REQUIRE(input->reader,
            next_count(&line, &rows) && next_count(&line, &cols) &&
                (market->array || next_count(&line, &market->announced)) &&
                !bc__next_word(&line, true, &word),
            input->line, "expected the size, as the numbers of %s",
            market->array ? "rows and columns" : "rows, columns and entries");
    REQUIRE(input->reader, !market->mirrored || rows == cols, input->line,
            "a symmetric matrix must be square");
    bc__gather_size(market->cells, input->line, rows, cols);
    bc__gather_expect(market->cells, input->line, market->announced, input->source.size);
    if (market->array) {
        market->announced =
            market->mirrored ? (rows * cols + rows) / 2 - (market->skew ? rows : 0) : rows * cols;
        market->row = market->skew;
    }
}

/* `word` is the value, unless the matrix is a pattern. */
static void add_entry(struct market *market, uint32_t row, uint32_t col, struct span word)
{
    struct gathered *cells = market->cells;
    const size_t line = market->input->line;
    const struct value value = market->pattern
                                   ? (struct value){.kind = VALUE_NUMBER, .number = MARK}
                                   : bc__gather_parse(cells, line, row, col, word);
    REQUIRE(cells->reader, value.kind == VALUE_NUMBER || value.kind == VALUE_MISSING, line,
            "the entry has no number as its value");
    (market->array ? gather_dense : bc__gather)(cells, line, row, col, value.number);
    if (market->mirrored && row != col) {
        (market->array ? gather_dense : bc__gather)(cells, line, col, row,
                                                    market->skew ? -value.number : value.number);
    }
}

static void count_entry(struct market *market)
{
    REQUIRE(market->input->reader, market->found++ < market->announced, market->input->line,
            "more entries than the %" PRIu64 " announced", market->announced);
}

static void read_coordinates(struct market *market, struct span line)
{
    struct reader *reader = market->input->reader;
    const size_t number = market->input->line;
    struct span word;
    count_entry(market);
    bc__next_word(&line, market->commas, &word);
    const uint32_t row = bc__read_index(reader, number, word, "row", market->cells->rows);
    bc__next_word(&line, market->commas, &word);
    const uint32_t col = bc__read_index(reader, number, word, "column", market->cells->cols);
    if (!market->pattern) {
        bc__next_word(&line, market->commas, &word);
    }
    add_entry(market, row, col, word);
    REQUIRE(reader, line.length == 0 || !bc__next_word(&line, market->commas, &word), number,
            "\"%.*s\" follows the entry%s", QUOTE(word),
            market->pattern ? ", but a pattern has no values" : "");
}

/* An array runs down its columns; a mirrored one leaves out what is above the diagonal. */
static void read_array_values(struct market *market, struct span line)
{
    for (struct span word; bc__next_word(&line, market->commas, &word);) {
        count_entry(market);
        add_entry(market, market->row, market->col, word);
        if (++market->row == market->cells->rows) {
            market->col++;
            market->row = market->mirrored ? market->col + market->skew : 0;
        }
    }
}

void bc__read_mtx(struct input *input, struct gathered *cells)
{
    struct market market = {.input = input, .cells = cells};
    read_banner(&market);
    read_size(&market);
    for (struct span line; next_data_line(input, &line);) {
        (market.array ? read_array_values : read_coordinates)(&market, line);
    }
    REQUIRE(input->reader, market.found >= market.announced, input->line,
            "%" PRIu64 " %s announced and %" PRIu64 " found; the file may be cut short",
            market.announced, market.announced == 1 ? "entry was" : "entries were", market.found);
    /* A skew array implies a diagonal of zeros, which are edges under a negative threshold. */
    for (uint32_t i = 0; market.array && market.skew && i < cells->rows; i++) {
        gather_dense(cells, input->line, i, i, 0);
    }
    bc__read_side_files(input->path, cells);
}
