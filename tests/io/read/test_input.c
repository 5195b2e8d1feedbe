/* Encodings, gzip, files, and input that spans many chunks. */
#include "io/read/cases.h"
#include "io/read/input/input.h"

#include <stdio.h>
#include <stdlib.h>

#if HAVE_ZLIB
#define ZLIB_CONST
#include <zlib.h>
#endif

#define BYTES(literal) (sizeof(literal) - 1)

/* The names are e acute, the euro sign and a character past 16 bits. */
#define TEXT "\303\251,\342\202\254\n\303\251,\360\237\220\235\n"
#define GRAPH "\303\251|\342\202\254,\360\237\220\235|11"

static void encodings_and_line_ends_read_alike(void **state)
{
    (void)state;
    static const struct reading cases[] = {
        {"\357\273\277" TEXT, GRAPH, NULL, NULL},
        {"a,x\r\na,y\rb,y\n", "a,b|x,y|11/01", NULL, NULL},
        {"\351,\200\n\303\251,y\n", "\303\251|\342\202\254,y|11", "line 1: not UTF-8", NULL},
        {"a,\303\251\na,y", "a|\303\203\302\251,y|11", NULL, "encoding=windows-1252"},
        {"\351,x\n\351,y", "\303\251|x,y|11", NULL, "encoding=Latin-1"},
        {"\351,x\n\351,y", "\303\251|x,y|11", NULL, "encoding=ANSI"},
        {"\357\273\277a,x\na,y", "a|x,y|11", NULL, "encoding=utf_8_sig"},
    };
    CHECK_READINGS(cases);
    static const uint16_t units[] = {0xfeff, 0xe9, ',', 0x20ac, '\r',
                                     '\n',   0xe9, ',', 0xd83d, 0xdc1d};
    for (size_t big = 0; big < 2; big++) {
        char bytes[sizeof units];
        for (size_t i = 0; i < COUNT(units); i++) {
            bytes[2 * i + big] = (char)(units[i] & 0xff);
            bytes[2 * i + 1 - big] = (char)(units[i] >> 8);
        }
        check_reading((struct reading){bytes, GRAPH, NULL, NULL}, sizeof bytes);
        check_reading((struct reading){bytes + 2, GRAPH, NULL, NULL}, sizeof bytes - 2);
        check_refusal(BC_ERROR_FORMAT,
                      (struct refusal){bytes, "line 2: this is not valid UTF-16", NULL},
                      sizeof bytes - 2);
    }
}

static void iconv_reads_other_encodings(void **state)
{
    (void)state;
#if HAVE_ICONV
    static const char cyrillic[] = "\317,x\n\317,y\n";
    check_reading((struct reading){cyrillic, "\320\237|x,y|11", NULL, "encoding=windows-1251"},
                  BYTES(cyrillic));
    check_reading((struct reading){cyrillic, "\320\237|x,y|11", NULL, "encoding=win1251"},
                  BYTES(cyrillic));
    static const struct refusal cases[] = {
        {"<?xml version='1.0' encoding='klingon'?>", "\"klingon\" is unknown", NULL},
        {"a,x\na,\202", "line 2: these bytes do not fit", "encoding=shift_jis"},
    };
    CHECK_REFUSALS(BC_ERROR_FORMAT, cases);
    /* A character of two bytes lies across the end of the first chunk. */
    static const char lines[] = "\n\202\240,x\n\202\240,y\n";
    char *text = test_malloc(CHUNK_BYTES + sizeof lines);
    memset(text, '#', CHUNK_BYTES - 2);
    memcpy(text + CHUNK_BYTES - 2, lines, sizeof lines);
    check_reading((struct reading){text, "\343\201\202|x,y|11", NULL, "encoding=shift_jis"},
                  strlen(text));
    test_free(text);
#else
    static const struct refusal cases[] = {
        {"<?xml version='1.0' encoding='windows-1251'?>", "no iconv", NULL}};
    CHECK_REFUSALS(BC_ERROR_UNSUPPORTED, cases);
#endif
}

static void other_kinds_of_file_are_named(void **state)
{
    (void)state;
    static const struct refusal cases[] = {
        {"\320\317\21\340....", "save the sheet as CSV", NULL},
        {"\3757zXZ", "xz", NULL},
        {"BZh91AY&SY", "bzip2", NULL},
        {"\211HDF\r\n", "HDF5", NULL},
        {"^DATASET = GDS1\n", "SOFT", NULL},
        {"{\n \"rows\": 1}", "JSON", NULL},
        {"a,x\n\351,y\n", "line 2: this is not valid UTF-8", "encoding=utf-8"},
        {"", "empty", NULL},
    };
    CHECK_REFUSALS(BC_ERROR_FORMAT, cases);
    check_refusal(BC_ERROR_FORMAT, (struct refusal){"a,x\r\na,\0y", "line 2: a NUL", NULL}, 9);
    char archive[512] = "a.csv";
    memcpy(archive + 257, "ustar", sizeof "ustar");
    check_refusal(BC_ERROR_FORMAT, (struct refusal){archive, "tar -xf", NULL}, sizeof archive);
}

/* Each padding moves the end of the first chunk to another byte of the lines that follow it. */
static void nothing_is_lost_between_chunks(void **state)
{
    (void)state;
    static const char lines[] =
        "\r\n*Vertices 2 1\r\n1 \360\237\220\235\r\n*Edges\r\n1 2\r\n1 1\r\n";
    char *text = test_malloc(CHUNK_BYTES + sizeof lines);
    for (size_t padding = CHUNK_BYTES - sizeof lines; padding <= CHUNK_BYTES; padding++) {
        memset(text, '%', padding);
        memcpy(text + padding, lines, sizeof lines);
        const size_t size = padding + BYTES(lines);
        check_reading((struct reading){text, "\360\237\220\235|2|1", NULL, "format=pajek"},
                      size - 5);
        check_refusal(BC_ERROR_FORMAT, (struct refusal){text, "line 6: both", "format=pajek"},
                      size);
        check_refusal(BC_ERROR_LIMIT,
                      (struct refusal){text, "line 1: longer", "max_line_bytes=65000"}, size);
    }
    test_free(text);
}

#if HAVE_ZLIB
static size_t gzip(const char *text, size_t size, char *out, size_t room)
{
    z_stream stream = {.next_in = (const Bytef *)text,
                       .avail_in = (uInt)size,
                       .next_out = (Bytef *)out,
                       .avail_out = (uInt)room};
    assert_int_equal(deflateInit2(&stream, 1, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY),
                     Z_OK);
    assert_int_equal(deflate(&stream, Z_FINISH), Z_STREAM_END);
    assert_int_equal(deflateEnd(&stream), Z_OK);
    return room - stream.avail_out;
}

static void gzip_is_unpacked_and_checked(void **state)
{
    (void)state;
    char packed[256] = {0};
    const size_t first = gzip(TEXT, 4, packed, sizeof packed);
    const size_t size =
        first + gzip(&TEXT[4], BYTES(TEXT) - 4, packed + first, sizeof packed - first);
    check_reading((struct reading){packed, GRAPH, NULL, NULL}, size);
    check_reading((struct reading){packed, GRAPH, NULL, NULL}, size + 9);
    check_refusal(BC_ERROR_FORMAT, (struct refusal){packed, "cut short", NULL}, size - 1);
    check_refusal(BC_ERROR_LIMIT,
                  (struct refusal){packed, "once decompressed", "max_input_bytes=9"}, size);
    packed[size - 6] ^= 1;
    check_refusal(BC_ERROR_FORMAT, (struct refusal){packed, "damaged", NULL}, size);
}
#else
static void gzip_is_unpacked_and_checked(void **state)
{
    (void)state;
    check_refusal(BC_ERROR_UNSUPPORTED, (struct refusal){"\37\213\10", "no zlib", NULL}, 3);
}
#endif

/* The memory limit shows that the text of a Matrix Market file is never held as a whole. */
static void long_input_is_streamed(void **state)
{
    (void)state;
    enum { EDGES = 5000, LINE_BYTES = 800 };
    char *text = test_malloc((size_t)(EDGES + 1) * LINE_BYTES);
    int size =
        sprintf(text, "%%%%MatrixMarket matrix coordinate pattern general\n50 100 %d\n", EDGES);
    for (int i = 0; i < EDGES; i++) {
        size += sprintf(text + size, "%d %700d\n", i / 100 + 1, i % 100 + 1);
    }
    bc_context *context = context_with("memory_limit=1000000");
    bc_graph *graph = NULL;
    assert_int_equal(bc_graph_read_memory(context, text, (size_t)size, NULL, &graph), BC_OK);
    assert_int_equal(bc_graph_edge_count(graph), EDGES);
    assert_string_equal(bc_graph_format(graph), "mtx");
    bc_graph_free(graph);
    bc_context_free(context);
    test_free(text);
}

static void bad_paths_and_arguments_are_refused(void **state)
{
    (void)state;
    bc_context *context = context_with(NULL);
    bc_graph *graph = NULL;
    assert_int_equal(bc_graph_read_file(context, "no/such.csv", &graph), BC_ERROR_IO);
    assert_error_has(context, "no/such.csv: cannot open it: ");
    assert_int_equal(bc_graph_read_file(context, ".", &graph), BC_ERROR_IO);
    assert_int_equal(bc_graph_read_file(context, NULL, &graph), BC_ERROR_ARGUMENT);
    assert_int_equal(bc_graph_read_file(NULL, "a", &graph), BC_ERROR_ARGUMENT);
    assert_int_equal(bc_graph_read_memory(context, NULL, 1, NULL, &graph), BC_ERROR_ARGUMENT);
    assert_int_equal(bc_graph_read_memory(context, "1", 1, NULL, NULL), BC_ERROR_ARGUMENT);
    assert_int_equal(bc_graph_read_memory(context, NULL, 0, NULL, &graph), BC_ERROR_FORMAT);
    assert_error_has(context, "input: it is empty");
    assert_null(graph);
    bc_context_free(context);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(encodings_and_line_ends_read_alike),
        cmocka_unit_test(iconv_reads_other_encodings),
        cmocka_unit_test(other_kinds_of_file_are_named),
        cmocka_unit_test(nothing_is_lost_between_chunks),
        cmocka_unit_test(gzip_is_unpacked_and_checked),
        cmocka_unit_test(long_input_is_streamed),
        cmocka_unit_test(bad_paths_and_arguments_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
