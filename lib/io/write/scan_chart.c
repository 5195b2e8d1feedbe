/* The picture of a scan: the number of biclusters above the score, with the longest steps shaded.
 */
#include "io/write/grid.h"

#include <math.h>

enum {
    WIDTH = 720,
    LEFT = 80,
    RIGHT = WIDTH - 30,
    TOP = 84,
    PANEL = 170,
    GAP = 24,
    FOOT = 56,
    PADDING = 12,
    MOST_TICKS = 6,
    MOST_SHADED = 3,
    LABEL_WIDTH = 44
};

struct ruler {
    double low, high;
    int64_t start, end; /* in pixels */
    bool whole;
};

static int64_t at(const struct ruler *ruler, double value)
{
    const double span = ruler->high - ruler->low;
    const double share = span > 0 ? (value - ruler->low) / span : 0.5;
    return ruler->start + (int64_t)round(share * (double)(ruler->end - ruler->start));
}

static void put_label(struct sink *sink, int64_t x, int64_t y, const char *style, const char *text)
{
    PUT(sink, "<text x=\"@\" y=\"@\" ", x, y);
    put_text(sink, style);
    put_char(sink, '>');
    put_text(sink, text);
    put_text(sink, "</text>\n");
}

/* Writes round values within the ruler, and returns how many. */
static int choose_ticks(const struct ruler *ruler, double tick[MOST_TICKS + 1])
{
    const double least = (ruler->high - ruler->low) / MOST_TICKS;
    if (!(least > 0)) {
        tick[0] = ruler->low;
        return 1;
    }
    const double power = pow(10, floor(log10(least)));
    const double ratio = least / power;
    const double step = fmax(ruler->whole, power * (ratio <= 1   ? 1
                                                    : ratio <= 2 ? 2
                                                    : ratio <= 5 ? 5
                                                                 : 10));
    const double first = ceil(ruler->low / step - 1e-9);
    int count = 0;
    for (; count <= MOST_TICKS && (first + count) * step <= ruler->high + 1e-9 * step; count++) {
        tick[count] = (first + count) * step;
    }
    return count;
}

struct chart {
    struct document *document;
    const struct sheet *steps;
    const double *from, *to;
    struct ruler x;
};

/* A line from `first` to `last` for each step. */
static void put_panel(const struct chart *chart, int64_t top, const char *title, const char *first,
                      const char *last)
{
    struct sink *sink = &chart->document->sink;
    const double *end[2] = {bc__numbers(chart->steps, first), bc__numbers(chart->steps, last)};
    const double *proved = bc__numbers(chart->steps, "proved");
    const size_t steps = chart->steps->table.length;
    struct ruler y = {INFINITY, -INFINITY, top + PANEL - PADDING, top + PADDING, end[0] == end[1]};
    for (size_t i = 0; i < 2 * steps; i++) {
        y.low = fmin(y.low, end[i % 2][i / 2]);
        y.high = fmax(y.high, end[i % 2][i / 2]);
    }
    double tick[MOST_TICKS + 1];
    for (int i = steps > 0 ? choose_ticks(&y, tick) : 0; i-- > 0;) {
        PUT(sink, "<path d=\"M@ @H@\" stroke=\"#ddd\"/>\n", LEFT, at(&y, tick[i]), RIGHT);
        put_label(sink, LEFT - 6, at(&y, tick[i]) + 4, "text-anchor=\"end\"",
                  bc__figure(tick[i], 6).text);
    }
    PUT(sink, "<path d=\"M@ @V@H@\" fill=\"none\" stroke=\"#555\"/>\n", LEFT, top, top + PANEL,
        RIGHT);
    PUT(sink, "<g transform=\"translate(22 @) rotate(-90)\">", top + PANEL / 2);
    put_label(sink, 0, 0, "text-anchor=\"middle\"", title);
    put_text(sink, "</g>\n");
    for (size_t i = 0; i < steps; i++) {
        const bool point = chart->from[i] == chart->to[i];
        PUT(sink, "<path d=\"M@ @L@ @\" stroke-linecap=\"round\" stroke-width=\"@\" ",
            at(&chart->x, chart->from[i]), at(&y, end[0][i]), at(&chart->x, chart->to[i]),
            at(&y, end[1][i]), point ? 9 : 3);
        put_text(sink, proved[i] != 0 ? "stroke=\"#0b5394\"/>\n"
                                      : "stroke=\"#d95f02\" stroke-dasharray=\"2 6\"/>\n");
    }
}

static void shade_longest(const struct chart *chart, int64_t bottom)
{
    struct sink *sink = &chart->document->sink;
    size_t line[MOST_SHADED];
    const size_t count = bc__least_lines(bc__numbers(chart->steps, "share"), -1,
                                         chart->steps->table.length, line, MOST_SHADED);
    for (size_t i = 0; i < count; i++) {
        const int64_t left = at(&chart->x, chart->from[line[i]]);
        const int64_t width = at(&chart->x, chart->to[line[i]]) - left;
        PUT(sink,
            "<rect x=\"@\" y=\"@\" width=\"@\" height=\"@\" fill=\"#6fa8dc\" opacity=\"0.@\"/>\n",
            left, TOP, width, bottom - TOP, MOST_SHADED - (int64_t)i);
        if (width >= LABEL_WIDTH || i == 0) {
            PUT(sink,
                "<text x=\"@\" y=\"@\" text-anchor=\"middle\" font-size=\"12\">step @</text>\n",
                left + width / 2, TOP - 6, cluster_number(chart->document, (uint32_t)line[i]));
        }
    }
}

void bc__write_scan_chart(struct document *document)
{
    struct sink *sink = &document->sink;
    const struct bc_tables *tables = document->tables;
    const struct sheet *steps = &tables->sheet[1];
    const char *over = TEXT_FACT(tables, "over");
    const char *objective = TEXT_FACT(tables, "objective");
    const bool by_count = strcmp(over, "clusters") == 0;
    const struct chart chart = {document,
                                steps,
                                bc__numbers(steps, "from"),
                                bc__numbers(steps, "to"),
                                {FACT(tables, "from"), FACT(tables, "to"),
                                 LEFT + (by_count ? GAP : 0), RIGHT - (by_count ? GAP : 0),
                                 by_count}};
    const int64_t bottom = TOP + PANEL + (by_count ? 0 : GAP + PANEL);
    struct phrase title = {""};
    bc__append_count(&title, steps->table.length, "partition");
    bc__append(&title, " under %s: %s", objective,
               FACT(tables, "proved") != 0 ? "proved optimal" : "those in orange are not proved");
    PUT(sink,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"@\" height=\"@\" viewBox=\"0 0 @ @\" "
        "role=\"img\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\" "
        "fill=\"#111\">\n"
        "<title>The best partitions over a range</title>\n"
        "<rect width=\"@\" height=\"@\" fill=\"#fff\"/>\n",
        WIDTH, bottom + FOOT, WIDTH, bottom + FOOT, WIDTH, bottom + FOOT);
    put_label(sink, 20, 32, "font-size=\"17\" font-weight=\"bold\"", title.text);
    if (!by_count) {
        put_label(sink, 20, 52, "fill=\"#555\"", "Those that hold longest are shaded.");
        shade_longest(&chart, bottom);
        put_panel(&chart, TOP, "biclusters", "biclusters", "biclusters");
    }
    put_panel(&chart, bottom - PANEL, strcmp(objective, "edits") == 0 ? "cost" : objective,
              "score_from", "score_to");
    double tick[MOST_TICKS + 1];
    for (int i = choose_ticks(&chart.x, tick); i-- > 0;) {
        PUT(sink, "<path d=\"M@ @v5\" stroke=\"#555\"/>\n", at(&chart.x, tick[i]), bottom);
        put_label(sink, at(&chart.x, tick[i]), bottom + 19, "text-anchor=\"middle\"",
                  bc__figure(tick[i], 9).text);
    }
    put_label(sink, (LEFT + RIGHT) / 2, bottom + 42, "text-anchor=\"middle\"",
              strcmp(over, "insert_cost") == 0 ? "cost of an insertion" : over);
    put_text(sink, "</svg>\n");
}
