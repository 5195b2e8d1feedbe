/* NumPy arrays. */
#include "io/read/cases.h"

#include <stdio.h>

#define WEIGHTED "weighted=yes"
#define DATA(literal) literal, sizeof(literal) - 1

struct array {
    const char *type, *order, *shape;
    const char *data;
    size_t size;
    const char *outcome; /* the graph, or a part of the error */
    const char *options;
};

static size_t save(const struct array *array, int version, char file[256])
{
    const size_t start = version == 1 ? 10 : 12;
    memset(file, 0, start);
    (void)sprintf(file, "\223NUMPY%c", version);
    const int length =
        sprintf(file + start, "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n",
                array->type, array->order, array->shape);
    file[8] = (char)length;
    memcpy(file + start + length, array->data, array->size);
    return start + (size_t)length + array->size;
}

static void every_type_and_order_is_read(void **state)
{
    (void)state;
    static const struct array cases[] = {
        {"|b1", "False", "2, 3", DATA("\1\1\0\0\1\1"), "||110/011", NULL},
        {"|u1", "True", "2L, 3L", DATA("\1\0\377\1\0\1"), "||110/011", NULL},
        {"|i1", "False", "1, 2", DATA("\200\177"), "||-128 127", WEIGHTED},
        {">i2", "False", "1, 2", DATA("\377\376\1\0"), "||-2 256", WEIGHTED},
        {"<i4", "False", "1, 2", DATA("\376\377\377\377\3\0\0\0"), "||-2 3", WEIGHTED},
        {"<i8", "False", "1, 1", DATA("\0\0\0\0\0\0\0\200"), "||0", NULL},
        {"<u8", "False", "1, 1", DATA("\0\0\0\0\0\0\0\200"), "||1", NULL},
        {"<f2", "False", "1, 2", DATA("\0\76\0\264"), "||1.5 -0.25", WEIGHTED},
        {">f4", "False", "1, 2", DATA("\77\300\0\0\300\0\0\0"), "||1.5 -2", WEIGHTED},
        {"<f4", "False", "1, 1", DATA("\315\314\314\75"), "||0", "threshold=0.1"},
        {"<f8", "False", "1, 1", DATA("\0\0\0\0\0\0\370\277"), "||-1.5", WEIGHTED},
        {"<f2", "False", "1, 1", DATA("\0\176"), "||1", "missing=present"},
        {"<f8", "False", "0, 4", DATA(""), "||", NULL},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        char file[256];
        const size_t size = save(&cases[i], 1 + (int)(i % 3), file);
        check_reading((struct reading){file, cases[i].outcome, NULL, cases[i].options}, size);
    }
}

static void faults_are_named(void **state)
{
    (void)state;
    static const struct array cases[] = {
        {"<f2", "False", "1, 2", DATA("\0\0\0\176"), "row 1, column 2 is missing", NULL},
        {"<f2", "False", "1, 1", DATA("\0\174"), "row 1, column 1 is infinite", NULL},
        {"|u1", "False", "2, 2", DATA("\1"), "4 cells were announced and 1 found", NULL},
        {"|u1", "False", "3,", DATA("\1\1\1"), "the shape (3,)", NULL},
        {"|u1", "False", "1, 1, 1", DATA("\1"), "two dimensions", NULL},
        {"<c16", "False", "1, 1", DATA(""), "type \"<c16\"", NULL},
        {"|O", "False", "1, 1", DATA(""), "type \"|O\"", NULL},
        {"<U1", "False", "1, 1", DATA(""), "type \"<U1\"", NULL},
        {"|u1", "2", "1, 1", DATA("\1"), "fortran_order", NULL},
    };
    char file[256];
    for (size_t i = 0; i < COUNT(cases); i++) {
        check_refusal(BC_ERROR_FORMAT, (struct refusal){file, cases[i].outcome, NULL},
                      save(&cases[i], 1, file));
    }
    check_refusal(BC_ERROR_FORMAT, (struct refusal){file, "header is cut short", NULL}, 20);
    check_refusal(BC_ERROR_FORMAT, (struct refusal){file, "version 4", NULL}, save(cases, 4, file));
    check_refusal(BC_ERROR_FORMAT, (struct refusal){"1 0", "header of a .npy", "format=npy"}, 3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_type_and_order_is_read),
        cmocka_unit_test(faults_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
