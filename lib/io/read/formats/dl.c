/* UCINET's two-mode DL: "DL NR=3 NC=2", more keywords, perhaps labels, then "DATA:". */
#include "io/read/formats/formats.h"

enum side { ROW, COL, SIDES };
enum form { FULL_MATRIX, EDGE_LIST, NODE_LIST };

#define CONVERT "; export the network from UCINET as a two-mode full matrix, or as CSV"

struct dl {
    struct input *input;
    struct reader *reader;
    struct gathered *cells;
    struct span rest; /* of the line */
    enum form form;
    uint64_t size[SIDES];
    bool embedded[SIDES]; /* the data has labels in place of numbers */
    struct name_list *names[SIDES];
    /* A label has no case. Each key is one in lower case, and leads to its first vertex. */
    struct name_list keys[SIDES];
    uint32_t *vertex_of[SIDES];
    char *key;
};

static bool is_separator(char c)
{
    return is_space(c) || c == ',' || c == '=';
}

/* A word, or a label in quotes. */
static bool word_in(struct span *rest, struct span *word)
{
    const char *at = rest->text;
    const char *end = at + rest->length;
    while (at < end && is_separator(*at)) {
        at++;
    }
    const bool quoted = at < end && *at == '"';
    const char *first = at += quoted;
    while (at < end && (quoted ? *at != '"' : !is_separator(*at))) {
        at++;
    }
    *word = span_between(first, at);
    *rest = span_between(at + (at < end), end);
    return quoted || at > first;
}

bool bc__opens_dl(struct span text)
{
    struct span word;
    uint64_t count;
    if (!word_in(&text, &word) || !bc__span_is(word, "dl") || !word_in(&text, &word)) {
        return false;
    }
    if (bc__span_is(word, "n|nr|nc|nm")) {
        return word_in(&text, &word) && span_to_count(word, &count);
    }
    return bc__span_is(word, "format|labels|row|col|column|diagonal|matrix|level") &&
           bc__span_from(text, "data:").length > 0;
}

/* From this line or a later one. It lasts until the next call. */
static bool next_word(struct dl *dl, struct span *word)
{
    while (failed(dl->reader) || !word_in(&dl->rest, word)) {
        if (!bc__input_line(dl->input, &dl->rest)) {
            dl->rest = *word = span_of("");
            return false;
        }
    }
    return true;
}

static struct span need_word(struct dl *dl)
{
    struct span word;
    REQUIRE(dl->reader, next_word(dl, &word), dl->input->line, "this UCINET DL file is cut short");
    return word;
}

static void check_word(const struct dl *dl, struct span word, bool known)
{
    REQUIRE(dl->reader, known, dl->input->line, "\"%.*s\" is not read in UCINET DL" CONVERT,
            QUOTE(word));
}

/* The vertex with that label, which is added if it is new. With `exact`, only its own spelling
 * finds a vertex, so that a list of labels can tell a from A. */
static uint32_t find_label(struct dl *dl, enum side side, struct span label, bool exact)
{
    struct name_list *keys = &dl->keys[side];
    const uint32_t known = keys->count;
    const uint32_t spelled = bc__names_find(dl->names[side], label);
    if (spelled != NO_NAME) {
        return spelled;
    }
    if (!GROW(dl->reader, dl->key, label.length + 1) ||
        !GROW(dl->reader, dl->vertex_of[side], known + 1)) {
        return 0;
    }
    for (size_t i = 0; i < label.length; i++) {
        dl->key[i] = lower(label.text[i]);
    }
    const uint32_t key = bc__names_intern(dl->reader, keys, (struct span){dl->key, label.length});
    if (key < known && !exact) {
        return dl->vertex_of[side][key];
    }
    dl->vertex_of[side][known] = bc__names_intern(dl->reader, dl->names[side], label);
    REQUIRE(dl->reader, dl->names[side]->count <= dl->size[side], dl->input->line,
            "\"%.*s\" is one %s more than the %" PRIu64 " announced", QUOTE(label),
            side == ROW ? "row" : "column", dl->size[side]);
    return failed(dl->reader) ? 0 : dl->vertex_of[side][known];
}

static void read_labels(struct dl *dl, enum side side)
{
    for (uint64_t i = 0; i < dl->size[side] && !failed(dl->reader); i++) {
        const struct span label = need_word(dl);
        REQUIRE(dl->reader, find_label(dl, side, label, true) == i, dl->input->line,
                "the label \"%.*s\" is listed twice", QUOTE(label));
    }
}

/* What follows ROW or COLUMN, or for SIDES the bare word LABELS. */
static void read_labelling(struct dl *dl, enum side side, struct span word)
{
    if (side != SIDES && bc__span_is(word, "labels:")) {
        read_labels(dl, side);
        return;
    }
    check_word(dl, word, bc__span_is(word, "labels"));
    word = need_word(dl);
    check_word(dl, word, bc__span_is(word, "embedded|embedded:"));
    dl->embedded[ROW] |= side != COL;
    dl->embedded[COL] |= side != ROW;
}

static void read_keyword(struct dl *dl, struct span word)
{
    const enum side side = bc__span_is(word, "nr|row") ? ROW : COL;
    if (bc__span_is(word, "nr|nc")) {
        word = need_word(dl);
        check_word(dl, word, span_to_count(word, &dl->size[side]));
        bc__gather_size(dl->cells, dl->input->line, dl->size[ROW], dl->size[COL]);
    } else if (bc__span_is(word, "row|col|column")) {
        read_labelling(dl, side, need_word(dl));
    } else if (bc__span_is(word, "labels")) {
        read_labelling(dl, SIDES, word);
    } else if (bc__span_is(word, "format")) {
        word = need_word(dl);
        dl->form = bc__span_is(word, "edgelist2|el2")   ? EDGE_LIST
                   : bc__span_is(word, "nodelist2|nl2") ? NODE_LIST
                                                        : FULL_MATRIX;
        check_word(dl, word, dl->form != FULL_MATRIX || bc__span_is(word, "fullmatrix|fm"));
    } else if (bc__span_is(word, "level|matrix")) {
        word = need_word(dl);
        check_word(dl, word, bc__span_is(word, "labels:"));
        need_word(dl);
    } else if (bc__span_is(word, "n|nm")) {
        REQUIRE(dl->reader, word.length == 2 && bc__span_is(need_word(dl), "1"), dl->input->line,
                "this UCINET DL file has one mode, or several matrices" CONVERT);
    } else {
        check_word(dl, word, bc__span_is(word, "dl|diagonal|present"));
    }
}

/* The next label inside a full matrix. If the labels were listed too, the list gives the order. */
static uint32_t next_label(struct dl *dl, enum side side, uint32_t place)
{
    if (dl->embedded[side] && dl->keys[side].count > 0) {
        return find_label(dl, side, need_word(dl), false);
    }
    if (dl->embedded[side]) {
        bc__names_append(dl->reader, dl->names[side], need_word(dl));
    }
    return place;
}

static void read_matrix(struct dl *dl)
{
    struct gathered *cells = dl->cells;
    uint32_t *order = NULL;
    for (uint32_t col = 0; dl->embedded[COL] && col < cells->cols && !failed(dl->reader) &&
                           GROW(dl->reader, order, col + 1);
         col++) {
        order[col] = next_label(dl, COL, col);
    }
    for (uint32_t place = 0; place < cells->rows && !failed(dl->reader); place++) {
        const uint32_t row = next_label(dl, ROW, place);
        for (uint32_t col = 0; col < cells->cols && !failed(dl->reader); col++) {
            const struct span word = span_trim(need_word(dl));
            bc__gather_text(cells, dl->input->line, row, order ? order[col] : col, word, true);
        }
    }
    struct span word;
    REQUIRE(dl->reader, !next_word(dl, &word), dl->input->line,
            "more cells than a matrix of %" PRIu32 " by %" PRIu32 " has", cells->rows, cells->cols);
}

static uint32_t find_vertex(struct dl *dl, enum side side, struct span word)
{
    return dl->embedded[side] && word.length > 0
               ? find_label(dl, side, word, false)
               : bc__read_index(dl->reader, dl->input->line, word, side == ROW ? "row" : "column",
                                dl->size[side]);
}

static void read_list(struct dl *dl, struct span word)
{
    const uint32_t row = find_vertex(dl, ROW, word);
    while (!failed(dl->reader) && word_in(&dl->rest, &word)) {
        const uint32_t col = find_vertex(dl, COL, word);
        if (dl->form == EDGE_LIST && word_in(&dl->rest, &word)) {
            bc__gather_text(dl->cells, dl->input->line, row, col, span_trim(word), false);
            const bool more = word_in(&dl->rest, &word);
            check_word(dl, word, !more);
        } else {
            bc__gather(dl->cells, dl->input->line, row, col, MARK);
        }
    }
}

void bc__read_dl(struct input *input, struct gathered *cells)
{
    struct dl dl = {.input = input,
                    .reader = input->reader,
                    .cells = cells,
                    .rest = span_of(""),
                    .names = {&cells->row_names, &cells->col_names}};
    struct span word;
    while (!bc__span_is(word = need_word(&dl), "data:") && !failed(dl.reader)) {
        read_keyword(&dl, word);
    }
    REQUIRE(dl.reader, dl.size[ROW] && dl.size[COL], input->line,
            "a two-mode UCINET DL file needs NR and NC");
    if (dl.form == FULL_MATRIX) {
        read_matrix(&dl);
    }
    while (next_word(&dl, &word)) {
        read_list(&dl, word);
    }
    /* Labels that are embedded in lists name only the vertices that have edges. */
    for (enum side side = ROW; side < SIDES; side++) {
        while (!failed(dl.reader) && dl.names[side]->count > 0 &&
               dl.names[side]->count < dl.size[side]) {
            bc__names_append(dl.reader, dl.names[side], span_of(""));
        }
    }
    DESCRIBE(cells, "dl", "two-mode UCINET DL network");
}
