/* The tables of known tools, whose marks say what their lines and columns are. */
#include "io/read/table/table.h"

/* "#1.2", then the numbers of rows and columns; in 1.3 also those of the annotations of each. */
static void read_gct(struct table *table, struct span version, struct span size)
{
    uint64_t numbers[4] = {[2] = 1};
    const size_t wanted = first_word_is(version, "#1.3") ? 4 : 2;
    size_t count = 0;
    for (struct span word; bc__next_word(&size, true, &word); count++) {
        if (count == wanted || !span_to_count(word, &numbers[count])) {
            return;
        }
    }
    if (count == wanted) {
        table->dialect = (struct dialect){.format = FORMAT_MATRIX,
                                          .sized = true,
                                          .rows = numbers[0],
                                          .cols = numbers[1],
                                          .annotation_columns = numbers[2],
                                          .annotation_lines = numbers[3]};
        memset(table->line_roles, ROLE_TITLE, 2);
    }
}

static void read_geo(struct table *table, struct span text)
{
    enum role role = ROLE_TITLE;
    struct span line;
    for (size_t i = 0; bc__cut_line(&text, &line); i++) {
        const bool marked = line.length > 1 && memchr(line.text, '!', 2);
        role = marked && first_word_is(line, "!series_matrix_table_end") ? ROLE_NOTE : role;
        table->line_roles[i] = role ? (uint8_t)role : table->line_roles[i];
        role = marked && first_word_is(line, "!series_matrix_table_begin") ? ROLE_NONE : role;
    }
    table->dialect.format = FORMAT_MATRIX;
    REQUIRE(table->reader, role == ROLE_NOTE || table->partial, table->lines,
            "this GEO series matrix lacks !series_matrix_table_end; it may be cut short");
}

void bc__read_preamble(struct table *table, struct span text)
{
    struct span rest = text;
    struct span first = span_of("");
    struct span second = span_of("");
    bc__cut_line(&rest, &first);
    bc__cut_line(&rest, &second);
    const struct span key = span_after(first, bc__span_starts(first, "\""));
    if (bc__span_starts(key, "!series_") ||
        (bc__span_starts(key, "!") && bc__span_from(text, "!series_matrix_table_begin").length)) {
        read_geo(table, text);
    } else if (first_word_is(first, "#1.2|#1.3")) {
        read_gct(table, first, second);
    }
    /* networkx dates its adjacency lists, below the command that wrote them. */
    if (bc__span_starts(first, "#") && bc__span_starts(second, "# GMT ")) {
        table->dialect = (struct dialect){.format = FORMAT_LISTS, .undirected = true};
        const struct span dictionary = bc__span_from(rest, "{");
        REQUIRE(table->reader, !bc__span_starts(dictionary, "{}|{'"), NO_LINE,
                "this is networkx's multiline adjacency list; save the graph with "
                "write_edgelist() or write_graphml()");
    }
}

static void set_gct_aside(struct table *table)
{
    const struct dialect *gct = &table->dialect;
    const bool skips = table->partial || memchr(table->line_roles, ROLE_SKIPPED, table->lines);
    if (table->width != 1 + gct->annotation_columns + gct->cols ||
        (!skips && table->count != 1 + gct->annotation_lines + gct->rows)) {
        REFUSE(table->reader, 2,
               "this GCT file announces %" PRIu64 " rows and %" PRIu64 " columns, which do "
               "not fit the %zu lines of %" PRIu32 " fields below; it may be cut short",
               gct->rows, gct->cols, table->count, table->width);
        return;
    }
    memset(table->column_roles + 1, ROLE_ANNOTATION, (size_t)gct->annotation_columns);
    const uint64_t last = table->records->line + gct->annotation_lines;
    for (size_t i = 1; i < table->count && table->records[i].line <= last; i++) {
        *line_role(table, &table->records[i]) = ROLE_ANNOTATION;
    }
    bc__table_sweep(table);
}

enum { MOST_HEADINGS = 6 };

/* How the first headings start, a bit for each of them that is an annotation, and the dialect. */
static const struct tool {
    const char *headings[MOST_HEADINGS + 1];
    unsigned annotations;
    bool text_cells, unnamed_rows;
    char absent;
} tools[] = {
    {.headings = {"geneid", "chr", "start", "end", "strand", "length"}}, /* featureCounts */
    {.headings = {"label", "group", "num"}, .annotations = 5},           /* mothur */
    {.headings = {"", "non-unique gene name|non.unique.gene.name"},
     .text_cells = true},                                         /* Roary, Panaroo */
    {{"hog", "og", "gene tree parent clade"}, 6, true, false, 0}, /* OrthoFinder */
    {{"# species|#species", "genes|proteins", "alg.-conn."}, 7, true, true, '*'}, /* Proteinortho */
    {{"#file", "num_found"}, 2, true, false, '.'},                                /* ABRicate */
};

const struct tool *bc__tool_of(const struct table *table, const struct record *record)
{
    for (const struct tool *tool = tools; tool < tools + sizeof tools / sizeof *tools; tool++) {
        struct splitter splitter = bc__table_fields(table, record);
        const char *const *heading = tool->headings + (table->short_header && !**tool->headings);
        while (*heading && bc__span_starts(take_field(&splitter), *heading)) {
            heading++;
        }
        if (!*heading && record->used > table->margin + (size_t)(heading - tool->headings)) {
            return tool;
        }
    }
    return NULL;
}

void bc__apply_dialect(struct table *table)
{
    const struct tool *tool = bc__tool_of(table, table->records);
    if (table->dialect.sized) {
        set_gct_aside(table);
    } else if (tool) {
        table->dialect = (struct dialect){.format = FORMAT_MATRIX,
                                          .text_cells = tool->text_cells,
                                          .unnamed_rows = tool->unnamed_rows,
                                          .absent = tool->absent};
        for (size_t c = 0; c < MOST_HEADINGS && c < table->width; c++) {
            table->column_roles[c] = tool->annotations >> c & 1 ? ROLE_ANNOTATION : ROLE_NONE;
        }
    }
}
