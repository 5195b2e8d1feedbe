#include "graph/adjacency.h"

#include "graph/words.h"

/* Plain rows may take this many words for each vertex, and one more for each edge: then they are
 * about as small as sparse ones, and every graph of up to 256 x 256 has them. */
enum { PLAIN_WORDS_PER_VERTEX = 4 };

/* Where a sparse column stands while the rows are read in order. */
struct column_cursor {
    uint32_t block_end; /* 1 + the index of its last word, or 0 */
    uint32_t degree;
    size_t words; /* first their number, then the place after its last one */
};

static bool build_plain(struct adjacency *graph, struct arena *arena, const size_t *start,
                        const uint32_t *col)
{
    const uint32_t rows = graph->rows;
    const uint32_t row_words = words_for(graph->cols);
    const uint32_t col_words = words_for(rows);
    uint64_t *word =
        NEW_ZEROED(arena, uint64_t, (size_t)rows * row_words + (size_t)graph->cols * col_words);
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

/* Counts each column's words and edges, and returns the words of both sides together. */
static size_t count_sparse(uint32_t rows, const size_t *start, const uint32_t *col,
                           struct column_cursor *cursor)
{
    size_t total = 0;
    for (uint32_t r = 0; r < rows; r++) {
        uint32_t block = UINT32_MAX;
        for (size_t i = start[r]; i < start[r + 1]; i++) {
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
    const uint64_t plain = (uint64_t)rows * words_for(cols) + (uint64_t)cols * words_for(rows);
    if (plain <= PLAIN_WORDS_PER_VERTEX * (uint64_t)vertices + edges) {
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
    const uint32_t first = vertex < graph->rows ? graph->rows : 0;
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
    const uint32_t other = search_u ? v : u;
    const uint32_t member = other < graph->rows ? other : other - graph->rows;
    const uint32_t place = bitrow_find(row, member / 64);
    return place < row->words && (row->word[place] & word_bit(member));
}
