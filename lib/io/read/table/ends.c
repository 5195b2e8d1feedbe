/* Lists in which an edge's two ends come in either order, as networkx writes them. */
#include "base/arithmetic.h"
#include "io/read/table/plain.h"

enum side { UNSEEN, ROW, COL };

/* A vertex is a row's index, or comes after the rows for a name that only a column has. In the
 * forest, 2v stands for the side of v and 2v + 1 for the other one. */
struct ends {
    struct gathered *cells;
    uint32_t vertices;
    uint32_t *vertex_of; /* by column */
    uint32_t *forest;
    uint32_t shared; /* a row whose name is also a column's, or NO_NAME */
};

/* Says whether a name is on both sides. */
static bool match_names(struct ends *ends)
{
    const struct gathered *cells = ends->cells;
    ends->vertices = cells->rows + cells->cols;
    ends->shared = NO_NAME;
    if (!GROW(cells->reader, ends->vertex_of, (size_t)cells->cols + 1)) {
        return false;
    }
    for (uint32_t col = cells->cols; col-- > 0;) {
        const uint32_t row = bc__names_find(&cells->row_names, name_at(&cells->col_names, col));
        ends->vertex_of[col] = row == NO_NAME ? cells->rows + col : row;
        ends->shared = row == NO_NAME ? ends->shared : row;
    }
    return ends->shared != NO_NAME && GROW(cells->reader, ends->forest, 2 * (size_t)ends->vertices);
}

/* The first cell that closes an odd cycle, or the number of cells. */
static size_t find_conflict(struct ends *ends)
{
    const struct gathered *cells = ends->cells;
    uint32_t *forest = ends->forest;
    for (uint32_t i = 0; i < 2 * ends->vertices; i++) {
        forest[i] = i;
    }
    for (size_t i = 0; i < cells->count; i++) {
        /* The roots of a vertex's two sides differ only in their last bit. */
        const uint32_t from = forest_find(forest, 2 * cells->row[i]);
        const uint32_t to = forest_find(forest, 2 * ends->vertex_of[cells->col[i]]);
        if (from == to) {
            return i;
        }
        const uint32_t later = from > to ? from : to;
        const uint32_t earlier = from > to ? to : from;
        forest[later] = earlier ^ 1;
        forest[later ^ 1] = earlier;
    }
    return cells->count;
}

/* In each component, the first end of its first edge is a row. */
static void renumber(struct ends *ends)
{
    struct gathered *cells = ends->cells;
    uint8_t *side;
    uint32_t *index;
    if (!GET_ZEROS(cells->reader, side, 2 * (size_t)ends->vertices) ||
        !GET_ZEROS(cells->reader, index, ends->vertices)) {
        return;
    }
    struct name_list names[2] = {{0}};
    for (uint32_t vertex = 0; vertex < ends->vertices; vertex++) {
        const bool was_row = vertex < cells->rows;
        if (!was_row && ends->vertex_of[vertex - cells->rows] != vertex) {
            continue;
        }
        const uint32_t root = forest_find(ends->forest, 2 * vertex);
        if (side[root] == UNSEEN) {
            side[root] = was_row ? ROW : COL;
            side[root ^ 1] = was_row ? COL : ROW;
        }
        struct name_list *list = &names[side[root] == COL];
        index[vertex] = list->count;
        bc__names_append(cells->reader, list,
                         was_row ? name_at(&cells->row_names, vertex)
                                 : name_at(&cells->col_names, vertex - cells->rows));
    }
    for (size_t i = 0; i < cells->count; i++) {
        const uint32_t from = cells->row[i];
        const uint32_t to = ends->vertex_of[cells->col[i]];
        const bool in_order = side[forest_find(ends->forest, 2 * from)] == ROW;
        cells->row[i] = index[in_order ? from : to];
        cells->col[i] = index[in_order ? to : from];
    }
    bc__names_release(cells->reader, &cells->row_names);
    bc__names_release(cells->reader, &cells->col_names);
    cells->row_names = names[0];
    cells->col_names = names[1];
    bc__gather_size(cells, NO_LINE, names[0].count, names[1].count);
}

static bool sort(struct ends *ends, bool marked)
{
    struct gathered *cells = ends->cells;
    struct reader *reader = cells->reader;
    const bool asked = reader->options->undirected == ANSWER_YES;
    const struct span shared = name_at(&cells->row_names, ends->shared);
    const size_t conflict = find_conflict(ends);
    if (conflict < cells->count && asked) {
        return FAIL(
            reader, NO_LINE,
            "the graph is not bipartite: the edge of \"%.*s\" and \"%.*s\" closes an odd cycle",
            QUOTE(name_at(&cells->row_names, cells->row[conflict])),
            QUOTE(name_at(&cells->col_names, cells->col[conflict])));
    }
    const bool sorted = conflict == cells->count && (asked || marked);
    NOTICE_IF(reader, !asked && (marked || conflict == cells->count), NO_LINE,
              "names such as \"%.*s\" stand on both sides, %s", QUOTE(shared),
              sorted   ? "so the ends were sorted into two sides, of which --transpose swaps the "
                         "rows and columns; to keep the order of the ends, give --undirected no"
              : marked ? "and the graph is not bipartite, so each was read as a row and as a column"
                       : "and each was read as a row and as a column; if the ends come in either "
                         "order, give --undirected");
    if (sorted) {
        renumber(ends);
    }
    return sorted;
}

bool bc__sort_ends(struct gathered *cells, bool marked)
{
    struct ends ends = {.cells = cells};
    return cells->reader->options->undirected != ANSWER_NO && !failed(cells->reader) &&
           match_names(&ends) && sort(&ends, marked);
}
