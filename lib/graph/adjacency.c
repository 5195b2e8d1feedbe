#include "graph/adjacency.h"

#include "base/run.h"

#include <string.h>

/* Plain rows may take this many words for each vertex, and one more for each edge: then they are
 * about as small as sparse ones, and every graph of up to 256 x 256 has them. */
enum { PLAIN_WORDS_PER_VERTEX = 4 };

/* Where a sparse column stands while the rows are read in order. */
struct column_cursor {
    uint32_t block_end; /* 1 + the index of its last word, or 0 */
    uint32_t degree;
    size_t words; /* first their number, then the place after its last one */
};

static uint64_t plain_words(const struct adjacency *graph)
{
    return (uint64_t)graph->rows * words_for(graph->cols) +
           (uint64_t)graph->cols * words_for(graph->rows);
}

static bool suits_plain_rows(const struct adjacency *graph)
{
    const uint64_t vertices = (uint64_t)graph->rows + graph->cols;
    return plain_words(graph) <= PLAIN_WORDS_PER_VERTEX * vertices + graph->edges;
}

/* A count that does not fit is one that no allocation can meet. */
static size_t as_size(uint64_t count)
{
    return count < SIZE_MAX ? (size_t)count : SIZE_MAX;
}

static bool build_plain(struct adjacency *graph, struct arena *arena, const size_t *start,
                        const uint32_t *col)
{
    const uint32_t rows = graph->rows;
    const uint32_t row_words = words_for(graph->cols);
    const uint32_t col_words = words_for(rows);
    uint64_t *word = NEW_ZEROED(arena, uint64_t, as_size(plain_words(graph)));
    if (!word) {
        return false;
    }
    uint64_t *col_word = word + (size_t)rows * row_words;
    for (uint32_t r = 0; r < rows; r++, word += row_words) {
        graph->of[r] = (struct bitrow){word, NULL, row_words, (uint32_t)(start[r + 1] - start[r])};
        for (size_t i = start[r]; i < start[r + 1]; i++) {
            word[col[i] / 64] |= word_bit(col[i]);
            col_word[(size_t)col[i] * col_words + r / 64] |= word_bit(r);
        }
    }
    for (uint32_t c = 0; c < graph->cols; c++, col_word += col_words) {
        uint32_t degree = 0;
        for (uint32_t i = 0; i < col_words; i++) {
            degree += word_count(col_word[i]);
        }
        graph->of[rows + c] = (struct bitrow){col_word, NULL, col_words, degree};
    }
    return true;
}

static uint32_t col_ahead(const uint32_t *col, size_t place, size_t end)
{
    return col[place < end ? place : end - 1];
}

/* Counts each column's words and edges, and returns the words of both sides together. */
static size_t count_sparse(uint32_t rows, const size_t *start, const uint32_t *col,
                           struct column_cursor *cursor)
{
    size_t total = 0;
    for (uint32_t r = 0; r < rows; r++) {
        uint32_t block = UINT32_MAX;
        for (size_t i = start[r]; i < start[r + 1]; i++) {
            PREFETCH(&cursor[col_ahead(col, i + PREFETCH_AHEAD, start[rows])]);
            struct column_cursor *column = &cursor[col[i]];
            const size_t opens = column->block_end != r / 64 + 1;
            column->block_end = r / 64 + 1;
            column->words += opens;
            column->degree++;
            total += opens + (block != col[i] / 64);
            block = col[i] / 64;
        }
    }
    return total;
}

static bool build_sparse(struct adjacency *graph, struct arena *arena, const size_t *start,
                         const uint32_t *col, struct column_cursor *cursor)
{
    const size_t total = count_sparse(graph->rows, start, col, cursor);
    uint64_t *word = NEW_ZEROED(arena, uint64_t, total);
    uint32_t *index = NEW(arena, uint32_t, total);
    if (!word || !index) {
        return false;
    }
    const size_t end = start[graph->rows];
    size_t used = 0;
    for (uint32_t c = 0; c < graph->cols; c++) {
        const uint32_t words = (uint32_t)cursor[c].words;
        graph->of[graph->rows + c] =
            (struct bitrow){word + used, index + used, words, cursor[c].degree};
        cursor[c] = (struct column_cursor){.words = used};
        used += words;
    }
    for (uint32_t r = 0; r < graph->rows; r++) {
        const size_t first = used;
        uint32_t block = UINT32_MAX;
        for (size_t i = start[r]; i < start[r + 1]; i++) {
            used += block != col[i] / 64;
            block = col[i] / 64;
            index[used - 1] = block;
            word[used - 1] |= word_bit(col[i]);

            const size_t soon = cursor[col_ahead(col, i + PREFETCH_AHEAD, end)].words;
            PREFETCH(&cursor[col_ahead(col, i + PREFETCH_AHEAD + PREFETCH_AHEAD, end)]);
            PREFETCH(word + soon);
            PREFETCH(index + soon);
            struct column_cursor *column = &cursor[col[i]];
            column->words += column->block_end != r / 64 + 1;
            column->block_end = r / 64 + 1;
            index[column->words - 1] = r / 64;
            word[column->words - 1] |= word_bit(r);
        }
        graph->of[r] = (struct bitrow){word + first, index + first, (uint32_t)(used - first),
                                       (uint32_t)(start[r + 1] - start[r])};
    }
    return true;
}

bool bc__adjacency_build(struct adjacency *out, struct arena *arena, uint32_t rows, uint32_t cols,
                         const size_t *start, const uint32_t *col)
{
    const size_t vertices = (size_t)rows + cols;
    const uint64_t edges = rows ? start[rows] - start[0] : 0;
    *out = (struct adjacency){rows, cols, edges, NEW(arena, struct bitrow, vertices)};
    if (!out->of) {
        return false;
    }
    if (suits_plain_rows(out)) {
        return build_plain(out, arena, start, col);
    }
    struct column_cursor *cursor = NEW_ZEROED(arena, struct column_cursor, cols);
    const bool built = cursor && build_sparse(out, arena, start, col, cursor);
    bc__release(arena, cursor);
    return built;
}

uint32_t bc__adjacency_list(const struct adjacency *graph, uint32_t vertex, uint32_t *out)
{
    const struct bitrow row = graph->of[vertex];
    const uint32_t first = adjacency_opposite(graph, vertex);
    uint32_t count = 0;
    for (uint32_t i = 0; count < row.degree; i++) {
        const uint32_t base = first + 64 * bitrow_block(&row, i);
        for (uint64_t word = row.word[i]; word; word &= word - 1) {
            out[count++] = base + word_lowest(word);
        }
    }
    return count;
}

bool bc__adjacency_has(const struct adjacency *graph, uint32_t u, uint32_t v)
{
    const bool search_u = graph->of[u].words <= graph->of[v].words;
    const struct bitrow *row = &graph->of[search_u ? u : v];
    const uint32_t member = adjacency_member(graph, search_u ? v : u);
    const uint32_t place = bitrow_find(row, member / 64);
    return place < row->words && (row->word[place] & word_bit(member));
}

/* Fills a row with the new numbers of a vertex's neighbours. It clears its own words, because to
 * clear all rows at once would delay a stop. */
static void renumber_row(struct bitrow *row, const struct adjacency *whole, uint32_t vertex,
                         const uint32_t *member_of)
{
    uint32_t block = UINT32_MAX;
    memset(row->word, 0, row->words * sizeof *row->word);
    for (struct neighbours n = neighbours_of(whole, vertex); neighbours_next(&n);) {
        const uint32_t member = member_of[n.vertex];
        if (row->index && block != member / 64) {
            block = member / 64;
            row->index[row->words] = block;
            row->word[row->words++] = 0;
        }
        row->word[row->index ? row->words - 1 : member / 64] |= word_bit(member);
    }
}

bool bc__adjacency_extract(struct adjacency *out, struct arena *arena, struct run *run,
                           const struct adjacency *whole, const uint32_t *vertex, uint32_t count,
                           uint32_t *scratch)
{
    *out = (struct adjacency){.of = NEW(arena, struct bitrow, count)};
    uint64_t sparse_words = 0;
    for (uint32_t i = 0; i < count; i++) {
        const struct bitrow *row = &whole->of[vertex[i]];
        const bool is_row = vertex[i] < whole->rows;
        scratch[vertex[i]] = is_row ? out->rows++ : out->cols++;
        out->edges += is_row ? row->degree : 0;
        /* Closing the gaps spreads a word over two at most. */
        sparse_words += row->degree < 2 * row->words ? row->degree : 2 * row->words;
        if (run && bc__run_charge(run, 1)) {
            return false;
        }
    }
    const bool plain = suits_plain_rows(out);
    uint64_t *word = NEW(arena, uint64_t, as_size(plain ? plain_words(out) : sparse_words));
    uint32_t *index = plain ? NULL : NEW(arena, uint32_t, as_size(sparse_words));
    if (!out->of || !word || (!plain && !index)) {
        return false;
    }
    size_t used = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t words = plain ? words_for(i < out->rows ? out->cols : out->rows) : 0;
        out->of[i] = (struct bitrow){word + used, plain ? NULL : index + used, words,
                                     whole->of[vertex[i]].degree};
        renumber_row(&out->of[i], whole, vertex[i], scratch);
        used += out->of[i].words;
        if (run && bc__run_charge(run, adjacency_work(whole, vertex[i]))) {
            return false;
        }
    }
    return true;
}

uint32_t bc__bitrow_combine(enum cpu cpu, enum set_operation operation, uint64_t *out,
                            const struct bitrow *a, const struct bitrow *b)
{
    if (!a->index) {
        return bc__words_combine(cpu, operation, out, a->word, b->word, a->words);
    }
    uint32_t count = 0;
    for (uint32_t i = 0; i < a->words; i++) {
        const uint32_t place = bitrow_find(b, a->index[i]);
        const uint64_t word =
            word_combine(operation, a->word[i], place < b->words ? b->word[place] : 0);
        count += word_count(word);
        if (out) {
            out[i] = word;
        }
    }
    return count;
}
