/* KONECT's out.* files: "% bip TYPE", perhaps "% EDGES ROWS COLUMNS", then lines of two ids from 1,
 * an optional weight and an optional time. */
#include "io/read/formats/formats.h"

#define WEIGHT_TYPES                                                                               \
    "unweighted|positive|posweighted|signed|multisigned|weighted|multiweighted|multiposweighted|"  \
    "dynamic"

struct konect {
    struct input *input;
    struct gathered *cells;
    bool sized;   /* by the optional second comment */
    bool ratings; /* of which 0 is one like any other */
    bool told_zero;
    uint64_t announced, lines;
    double total; /* of the weights */
};

/* Leaves the words of a comment. */
static bool strip_percent(struct span *line)
{
    *line = span_trim(*line);
    if (!bc__span_starts(*line, "%")) {
        return false;
    }
    *line = span_after(*line, 1);
    return true;
}

static bool split_banner(struct span line, struct span *shape, struct span *weights)
{
    return strip_percent(&line) && bc__next_word(&line, true, shape) &&
           bc__span_is(*shape, "bip|sym|asym") &&
           (!bc__next_word(&line, true, weights) || bc__span_is(*weights, WEIGHT_TYPES));
}

bool bc__opens_konect(struct span line)
{
    return split_banner(line, &(struct span){0}, &(struct span){0});
}

static void read_comment(struct konect *konect, struct span line)
{
    struct input *input = konect->input;
    struct span shape;
    struct span weights;
    uint64_t rows;
    uint64_t cols;
    uint64_t edges;
    if (split_banner(line, &shape, &weights)) {
        REQUIRE(input->reader, bc__span_is(shape, "bip"), input->line,
                "this KONECT network is not bipartite (%.*s); --format edges reads its sources "
                "as rows and its targets as columns",
                QUOTE(shape));
        REQUIRE(input->reader, !bc__span_is(weights, "dynamic"), input->line,
                "a dynamic KONECT network lists changes over time, not one graph; with --format "
                "edges, every edge that was ever added counts");
        konect->ratings = bc__span_is(weights, "weighted|multiweighted");
        konect->cells->summed = bc__span_is(weights, "positive|multiposweighted");
    } else if (!konect->sized && konect->lines == 0 && strip_percent(&line) &&
               next_count(&line, &edges) && next_count(&line, &rows) && next_count(&line, &cols)) {
        konect->sized = true;
        konect->announced = edges;
        bc__gather_size(konect->cells, input->line, rows, cols);
        bc__gather_expect(konect->cells, input->line, edges, input->source.size);
    }
}

/* It is an edge, unless the options make a cut of their own. */
static double rating_of_zero(struct konect *konect)
{
    struct reader *reader = konect->input->reader;
    const bool cut = magnitudes_count(reader->options);
    NOTICE_IF(reader, reader->options->threshold == 0 && once(&konect->told_zero),
              konect->input->line, "a rating of 0 %s",
              cut ? "weighs nothing; a --threshold below 0 makes it an edge"
                  : "is an edge like any other; a --threshold above 0 leaves it out");
    return cut ? 0 : MARK;
}

static void read_edge(struct konect *konect, struct span line)
{
    struct gathered *cells = konect->cells;
    const size_t number = konect->input->line;
    struct span word;
    uint32_t ends[2];
    /* A comma in the first word shows that commas part the words. */
    struct span rest = line;
    bc__next_word(&rest, false, &word);
    const bool commas = memchr(word.text, ',', word.length);
    for (size_t side = 0; side < 2; side++) {
        const uint64_t count = side ? cells->cols : cells->rows;
        uint64_t id;
        bc__next_word(&line, commas, &word);
        if (!konect->sized && span_to_count(word, &id) && id > count) {
            bc__gather_size(cells, number, side ? cells->rows : id, side ? id : cells->cols);
        }
        ends[side] = bc__read_index(cells->reader, number, word, side ? "column" : "row",
                                    side ? cells->cols : cells->rows);
    }
    konect->lines++;
    struct value value = {.kind = VALUE_WORD, .number = MARK};
    if (bc__next_word(&line, commas, &word)) {
        value = bc__gather_parse(cells, number, ends[0], ends[1], word);
    }
    konect->total += value.kind == VALUE_NUMBER ? value.number : 1;
    if (konect->ratings && value.kind == VALUE_NUMBER && value.number == 0) {
        value.number = rating_of_zero(konect);
    }
    if (!value_is_absent(value)) {
        bc__gather(cells, number, ends[0], ends[1], value.number);
    }
}

void bc__read_konect(struct input *input, struct gathered *cells)
{
    struct konect konect = {.input = input, .cells = cells};
    for (struct span line; bc__input_line(input, &line);) {
        (is_filler(line) ? read_comment : read_edge)(&konect, line);
    }
    DESCRIBE(cells, "konect", "KONECT network");
    /* One line can stand for several edges, with their number as its weight. */
    REQUIRE(input->reader,
            konect.lines >= konect.announced || konect.total == (double)konect.announced,
            input->line,
            "%" PRIu64 " edges were announced and %" PRIu64 " found; the file may be cut short",
            konect.announced, konect.lines);
}
