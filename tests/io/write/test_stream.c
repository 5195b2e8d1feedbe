/* Writing through a hook. */
#include "example.h"

#include <stdlib.h>
#include <string.h>

enum { NAME_BYTES = 3 * 40000 };

struct comparison {
    const char *expected;
    size_t pieces, stop_at;
};

static int32_t compare_piece(void *user, const char *text, size_t size)
{
    struct comparison *comparison = user;
    assert_int_equal(strlen(text), size);
    assert_int_not_equal(text[0] & 0xc0, 0x80); /* it starts with a whole character */
    assert_memory_equal(text, comparison->expected, size);
    comparison->expected += size;
    return ++comparison->pieces == comparison->stop_at;
}

/* Its first name is many pieces long, in characters of three bytes. */
static struct example long_example(void)
{
    static char name[NAME_BYTES + 1];
    for (size_t i = 0; i < NAME_BYTES; i++) {
        name[i] = "\xe2\x82\xac"[i % 3];
    }
    return example_new(NULL, (const char *[]){name, "b", "c"}, NULL);
}

static void the_pieces_make_up_every_format(void **state)
{
    (void)state;
    static const char *const formats[] = {"json",    "clusters", "edits",    "graph",
                                          "matrix",  "svg",      "html",     "graphml",
                                          "summary", "drawing",  "biclustpy"};
    struct example example = long_example();
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        bc_buffer *whole;
        assert_int_equal(
            bc_result_write_memory(example.context, example.result, formats[i], &whole), BC_OK);
        struct comparison comparison = {bc_buffer_data(whole), 0, 0};
        assert_int_equal(bc_result_write_stream(example.context, example.result, formats[i],
                                                compare_piece, &comparison),
                         BC_OK);
        assert_string_equal(comparison.expected, "");
        bc_buffer_free(whole);
    }
    example_free(&example);
}

static void a_hook_can_stop_it(void **state)
{
    (void)state;
    struct example example = long_example();
    bc_buffer *whole;
    assert_int_equal(bc_result_write_memory(example.context, example.result, "json", &whole),
                     BC_OK);
    struct comparison comparison = {bc_buffer_data(whole), 0, 2};
    assert_int_equal(
        bc_result_write_stream(example.context, example.result, "json", compare_piece, &comparison),
        BC_ERROR_IO);
    assert_int_equal(comparison.pieces, 2);
    assert_int_equal(bc_result_write_stream(example.context, example.result, "json", NULL, NULL),
                     BC_ERROR_ARGUMENT);
    bc_buffer_free(whole);
    example_free(&example);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_pieces_make_up_every_format),
                                       cmocka_unit_test(a_hook_can_stop_it)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
