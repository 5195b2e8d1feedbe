#include "io/read/cases.h"

#include <stdio.h>

enum { PICTURE_BYTES = 1024 };

bc_context *context_with(const char *options)
{
    bc_context *context = NULL;
    assert_int_equal(bc_context_new(NULL, &context), BC_OK);
    char name[32];
    char value[32];
    for (int used = 0; options && sscanf(options, " %31[^=]=%31s%n", name, value, &used) == 2;
         options += used) {
        assert_int_equal(bc_option_set(context, name, value), BC_OK);
    }
    return context;
}

void assert_error_has(const bc_context *context, const char *part)
{
    if (!strstr(bc_context_error(context), part)) {
        fail_msg("\"%s\" lacks \"%s\"", bc_context_error(context), part);
    }
}

static void append(char *picture, const char *separator, const char *text)
{
    const size_t used = strlen(picture);
    (void)snprintf(picture + used, PICTURE_BYTES - used, "%s%s", separator, text);
}

static void draw(const bc_graph *graph, char picture[PICTURE_BYTES])
{
    picture[0] = '\0';
    for (uint32_t row = 0; bc_graph_row_name(graph, row); row++) {
        append(picture, row ? "," : "", bc_graph_row_name(graph, row));
    }
    append(picture, "|", "");
    for (uint32_t col = 0; bc_graph_col_name(graph, col); col++) {
        append(picture, col ? "," : "", bc_graph_col_name(graph, col));
    }
    append(picture, "|", "");
    for (uint32_t row = 0; row < bc_graph_rows(graph); row++) {
        append(picture, row ? "/" : "", "");
        for (uint32_t col = 0; col < bc_graph_cols(graph); col++) {
            const double weight = (double)bc_graph_weight(graph, row, col) * bc_graph_unit(graph);
            const bool weighted = bc_graph_is_weighted(graph);
            char cell[32];
            (void)snprintf(cell, sizeof cell, "%g", weighted ? weight : weight > 0);
            append(picture, weighted && col ? " " : "", cell);
        }
    }
}

static bool reads_right(struct reading reading, size_t size)
{
    bc_context *context = context_with(reading.options);
    bc_graph *graph = NULL;
    const bc_status status = bc_graph_read_memory(context, reading.text, size, "sample", &graph);
    char picture[PICTURE_BYTES];
    draw(graph, picture);
    bool noticed = false;
    for (size_t i = 0; i < bc_context_notice_count(context); i++) {
        noticed |= strstr(bc_context_notice(context, i),
                          reading.notice ? reading.notice : "sample: ") != NULL;
    }
    const bool right = status == BC_OK && strcmp(picture, reading.graph) == 0 &&
                       noticed == (reading.notice != NULL);
    if (!right) {
        print_error("%.200s\n=> %s, not %s %s\n", reading.text, picture, reading.graph,
                    bc_context_error(context));
        for (size_t i = 0; i < bc_context_notice_count(context); i++) {
            print_error("notice: %s\n", bc_context_notice(context, i));
        }
    }
    bc_graph_free(graph);
    bc_context_free(context);
    return right;
}

static bool is_refused(bc_status wanted, struct refusal refusal, size_t size)
{
    bc_context *context = context_with(refusal.options);
    bc_graph *graph = NULL;
    const bc_status status = bc_graph_read_memory(context, refusal.text, size, "sample", &graph);
    const char *error = bc_context_error(context);
    const bool right = status == wanted && !graph && strncmp(error, "sample: ", 8) == 0 &&
                       strstr(error, refusal.error);
    if (!right) {
        print_error("%.200s\n=> %s \"%s\", not \"%s\"\n", refusal.text, bc_status_name(status),
                    error, refusal.error);
    }
    bc_graph_free(graph);
    bc_context_free(context);
    return right;
}

void check_reading(struct reading reading, size_t size)
{
    assert_true(reads_right(reading, size));
}

void check_refusal(bc_status status, struct refusal refusal, size_t size)
{
    assert_true(is_refused(status, refusal, size));
}

void check_readings(const struct reading *cases, size_t count)
{
    size_t wrong = 0;
    for (size_t i = 0; i < count; i++) {
        wrong += !reads_right(cases[i], strlen(cases[i].text));
    }
    assert_int_equal(wrong, 0);
}

void check_refusals(bc_status status, const struct refusal *cases, size_t count)
{
    size_t wrong = 0;
    for (size_t i = 0; i < count; i++) {
        wrong += !is_refused(status, cases[i], strlen(cases[i].text));
    }
    assert_int_equal(wrong, 0);
}
