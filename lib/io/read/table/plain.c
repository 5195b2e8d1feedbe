#include "io/read/table/plain.h"
#include "io/read/formats/formats.h"

static bool holds_lists(struct table *table)
{
    const struct options *options = table->reader->options;
    if (options->format != FORMAT_AUTO || table->dialect.format != FORMAT_AUTO) {
        return (options->format ? options->format : (int)table->dialect.format) == FORMAT_LISTS;
    }
    return !chooses_columns(options) && !options->text_cells && table->count > 0 &&
           !bc__tool_of(table, table->records) && bc__like_lists(table);
}

/* First what is certain is set aside: by a tool's marks, and by the options. What is left decides
 * the layout, and the layout which roles there are to give. */
static enum format find_layout(struct plain *plain)
{
    struct table *table = &plain->table;
    struct reader *reader = table->reader;
    const bool lists = !failed(reader) && holds_lists(table);
    bc__table_frame(table, lists);
    if (!failed(reader) && !lists) {
        bc__apply_dialect(table);
        bc__find_header_lines(table, &plain->header);
    }
    plain->header.certain |= !failed(reader) && bc__skip_columns(table);
    plain->cells->text_cells = reader->options->text_cells || table->dialect.text_cells;
    return lists || failed(reader) ? FORMAT_LISTS
                                   : bc__choose_layout(plain, (enum format)reader->options->format);
}

static void read_table(struct gathered *cells, struct span text, bool sheet, bool partial)
{
    struct reader *reader = cells->reader;
    struct plain plain = {.table = {.reader = reader, .sheet = sheet, .partial = partial},
                          .cells = cells};
    struct table *table = &plain.table;
    bc__table_load(table, text);
    const enum format format = find_layout(&plain);
    if (failed(reader)) {
        return;
    }
    if (table->comment.text && table->dialect.format == FORMAT_AUTO) {
        bc__table_tell_comment(table, &table->comment);
    }
    if (format != FORMAT_BIFORCE) {
        (format == FORMAT_LISTS    ? bc__find_list_roles
         : format == FORMAT_MATRIX ? bc__find_matrix_roles
                                   : bc__find_edge_roles)(&plain);
    }
    bc__table_report_titles(table, has_header(&plain) ||
                                       (format == FORMAT_BIFORCE && plain.signs.heads_values));
    cells->comma_is_decimal = table->delimiter == ';';
    cells->typed = sheet;
    if (!failed(reader)) {
        (format == FORMAT_LISTS    ? bc__read_lists
         : format == FORMAT_MATRIX ? bc__read_matrix
         : format == FORMAT_EDGES  ? bc__read_edges
                                   : bc__read_biforce)(&plain);
    }
    cells->roles = bc__describe_roles(table);
    bc__release(&reader->arena, table->records - table->titles);
}

static uint64_t tightest_limit(const struct options *options)
{
    return (uint64_t)(options->max_edges < options->max_vertices ? options->max_edges
                                                                 : options->max_vertices);
}

/* The first trial comes where a graph within the limits would take as much memory, and once there
 * is enough text to tell its layout. Together the trials cost less than two readings. */
uint64_t bc__next_check(const struct reader *reader, uint64_t checked)
{
    enum { LEAST_BYTES = 1 << 20, BYTES_EACH = 32, GROWTH = 3 };
    const uint64_t limit = tightest_limit(reader->options);
    return checked ? GROWTH * checked
                   : LEAST_BYTES + BYTES_EACH * (limit < UINT32_MAX ? limit : UINT32_MAX);
}

void bc__check_limits(struct reader *reader, struct span start, bool sheet)
{
    struct messages *messages = &reader->call->messages;
    const size_t notices = messages->notices;
    while (start.length > 0 && start.text[start.length - 1] != '\n') {
        start.length--;
    }
    if (failed(reader) || start.length == 0) {
        return;
    }
    struct reader trial = bc__reader_open(reader->call, reader->name.text);
    read_table(&(struct gathered){.reader = &trial}, start, sheet, true);
    bc__arena_close(&trial.arena);
    messages->notices = notices;
    /* The rest could still mend a fault, but hardly once the lines alone are past a limit. */
    uint64_t lines = 0;
    for (struct span line; trial.status == BC_ERROR_FORMAT && bc__cut_line(&start, &line);) {
        lines += !is_filler(line);
    }
    if (trial.status != BC_ERROR_FORMAT || lines > tightest_limit(reader->options)) {
        reader->status = trial.status;
    } else {
        messages->error[0] = '\0';
    }
}

void bc__read_plain(struct input *input, struct gathered *cells)
{
    for (uint64_t checked = 0;
         bc__input_fill(input, bc__next_check(input->reader, checked)) && !input->ended;
         checked = input->end) {
        bc__check_limits(input->reader, input_window(input), false);
    }
    if (!failed(input->reader)) {
        read_table(cells, input_window(input), input->sheet, false);
    }
}
