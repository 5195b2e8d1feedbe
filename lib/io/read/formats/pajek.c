/* Two-mode Pajek networks: "*Vertices n m" makes the first m of n vertices the rows. */
#include "io/read/formats/formats.h"

enum section { NONE, VERTICES, EDGES, LISTS, MATRIX, FINISHED };

struct pajek {
    struct input *input;
    struct reader *reader;
    struct gathered *cells;
    enum section section;
    uint32_t vertices;
    struct name_list labels; /* in the file's order */
    uint32_t *label_of;      /* by vertex, from 1; NULL while there are none */
    char *scratch;
    uint64_t matrix_cells; /* read so far in this section */
};

/* igraph writes a quote inside a label as \", but a label can also end in a backslash. */
static bool closes_label(const char *at, const char *end)
{
    return *at == '"' && (at + 1 == end || is_space(at[1])) &&
           (at[-1] != '\\' || !memchr(at + 1, '"', (size_t)(end - at - 1)));
}

/* A word, or a label in quotes. */
static bool next_token(struct span *rest, struct span *token)
{
    *rest = span_trim(*rest);
    const bool quoted = rest->length > 0 && rest->text[0] == '"';
    const char *end = rest->text + rest->length;
    const char *first = rest->text + quoted;
    const char *at = first;
    while (at < end && (quoted ? !closes_label(at, end) : !is_space(*at))) {
        at++;
    }
    *token = span_between(first, at);
    *rest = span_between(at < end ? at + 1 : end, end);
    return quoted || at > first;
}

bool bc__opens_pajek(struct span line)
{
    struct span word;
    return next_token(&line, &word) && bc__span_is(word, "*vertices|*network|*net");
}

static uint32_t next_vertex(struct pajek *pajek, struct span *line)
{
    struct span word;
    next_token(line, &word);
    /* In a list, a minus before a vertex is ignored, as igraph ignores it. */
    word = span_after(word, pajek->section == LISTS && word.length > 1 && word.text[0] == '-');
    return bc__read_index(pajek->reader, pajek->input->line, word, "vertex", pajek->vertices);
}

static void start_vertices(struct pajek *pajek, struct span line)
{
    const size_t number = pajek->input->line;
    struct span word;
    uint64_t all = 0;
    uint64_t rows = 0;
    REQUIRE(pajek->reader, next_token(&line, &word) && span_to_count(word, &all), number,
            "*Vertices needs the number of vertices");
    REQUIRE(pajek->reader, next_token(&line, &word) && span_to_count(word, &rows), number,
            "this is a one-mode network; a two-mode one has \"*Vertices ALL ROWS\"");
    REQUIRE(pajek->reader, rows <= all, number, "the first mode is larger than the whole network");
    bc__gather_size(pajek->cells, number, rows, all - rows);
    pajek->section = VERTICES;
    pajek->vertices = pajek->cells->rows + pajek->cells->cols;
}

static void read_label(struct pajek *pajek, struct span line)
{
    struct reader *reader = pajek->reader;
    const uint32_t vertex = next_vertex(pajek, &line);
    struct span label;
    if (failed(reader) || !next_token(&line, &label)) {
        return;
    }
    if (pajek->label_of || GET_ZEROS(reader, pajek->label_of, pajek->vertices)) {
        REQUIRE(reader, !pajek->label_of[vertex], pajek->input->line,
                "vertex %" PRIu32 " is listed twice; is a line with *Edges missing?", vertex + 1);
        pajek->label_of[vertex] = pajek->labels.count + 1;
        bc__names_append(reader, &pajek->labels,
                         bc__decode_entities(reader, &pajek->scratch, label));
    }
}

/* A vertex without a label is named by its number. */
static void name_vertices(struct pajek *pajek)
{
    struct gathered *cells = pajek->cells;
    for (uint32_t vertex = 0; pajek->label_of && vertex < pajek->vertices && !failed(pajek->reader);
         vertex++) {
        char number[LABEL_BYTES];
        const uint32_t label = pajek->label_of[vertex];
        bc__names_append(
            pajek->reader, vertex < cells->rows ? &cells->row_names : &cells->col_names,
            label ? name_at(&pajek->labels, label - 1) : bc__label_of(NULL, vertex, number));
    }
}

/* `weight` is blank for an edge without one. */
static void join(struct pajek *pajek, uint32_t from, uint32_t to, struct span weight)
{
    struct gathered *cells = pajek->cells;
    const size_t line = pajek->input->line;
    REQUIRE(pajek->reader, (from < cells->rows) != (to < cells->rows), line,
            "both ends, %" PRIu32 " and %" PRIu32 ", are on one side: the first mode is "
            "the vertices up to %" PRIu32,
            from + 1, to + 1, cells->rows);
    const uint32_t row = from < to ? from : to;
    const uint32_t col = (from < to ? to : from) - cells->rows;
    if (weight.length > 0) {
        bc__gather_text(cells, line, row, col, weight, false);
    } else {
        bc__gather(cells, line, row, col, MARK);
    }
}

static void read_edges(struct pajek *pajek, struct span line)
{
    const uint32_t from = next_vertex(pajek, &line);
    if (pajek->section == EDGES) {
        const uint32_t to = next_vertex(pajek, &line);
        struct span weight;
        next_token(&line, &weight);
        /* The weight can be left out before a drawing parameter. */
        const bool drawn =
            bc__span_is(weight, "w|c|p|s|a|ap|l|lp|lr|lphi|lc|la|fos|font|h1|h2|a1|a2|k1|k2");
        join(pajek, from, to, drawn ? span_of("") : weight);
    }
    while (pajek->section == LISTS && span_trim(line).length > 0) {
        join(pajek, from, next_vertex(pajek, &line), span_of(""));
    }
}

static void read_matrix_row(struct pajek *pajek, struct span line)
{
    struct gathered *cells = pajek->cells;
    const size_t number = pajek->input->line;
    const uint64_t row = cells->cols ? pajek->matrix_cells / cells->cols : cells->rows;
    uint64_t col = cells->cols ? pajek->matrix_cells % cells->cols : 0;
    for (struct span word; next_token(&line, &word); col++, pajek->matrix_cells++) {
        REQUIRE(pajek->reader, row < cells->rows && col < cells->cols, number,
                "more cells than a two-mode matrix of %" PRIu32 " by %" PRIu32 " has", cells->rows,
                cells->cols);
        bc__gather_text(cells, number, (uint32_t)row, (uint32_t)col, word, true);
    }
}

static void end_section(struct pajek *pajek)
{
    const uint64_t needed = (uint64_t)pajek->cells->rows * pajek->cells->cols;
    REQUIRE(pajek->reader, pajek->section != MATRIX || pajek->matrix_cells >= needed,
            pajek->input->line, "the matrix needs %" PRIu64 " cells and has %" PRIu64, needed,
            pajek->matrix_cells);
    pajek->matrix_cells = 0;
    if (pajek->section == VERTICES) {
        name_vertices(pajek);
    }
}

static void start_section(struct pajek *pajek, struct span line)
{
    const size_t number = pajek->input->line;
    struct span word;
    next_token(&line, &word);
    end_section(pajek);
    if (pajek->section == NONE && bc__span_is(word, "*vertices")) {
        start_vertices(pajek, line);
    } else if (pajek->section == NONE) {
        REQUIRE(pajek->reader, bc__span_is(word, "*network|*net"), number,
                "%.*s comes before *Vertices", QUOTE(word));
    } else if (bc__span_is(word, "*edges|*arcs")) {
        pajek->section = EDGES;
    } else if (bc__span_is(word, "*edgeslist|*arcslist")) {
        pajek->section = LISTS;
    } else if (bc__span_is(word, "*matrix")) {
        pajek->section = MATRIX;
    } else {
        REQUIRE(
            pajek->reader,
            bc__span_is(word, "*network|*net|*partition|*vector|*permutation|*cluster|*hierarchy"),
            number, "unexpected section %.*s", QUOTE(word));
        pajek->section = FINISHED;
        NOTICE(pajek->reader, number, "only the first network of this Pajek project was read");
    }
}

void bc__read_pajek(struct input *input, struct gathered *cells)
{
    struct pajek pajek = {.input = input, .reader = input->reader, .cells = cells};
    for (struct span line; pajek.section != FINISHED && next_data_line(input, &line);) {
        line = span_trim(line);
        if (bc__span_starts(line, "*")) {
            start_section(&pajek, line);
        } else if (pajek.section != NONE) {
            (pajek.section == VERTICES ? read_label
             : pajek.section == MATRIX ? read_matrix_row
                                       : read_edges)(&pajek, line);
        }
    }
    REQUIRE(input->reader, pajek.section != NONE, NO_LINE,
            "no line starts with *Vertices, as Pajek needs");
    DESCRIBE(cells, "pajek", "two-mode Pajek network");
    end_section(&pajek);
}
