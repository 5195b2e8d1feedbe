/* Excel workbooks. */
#include "io/read/cases.h"
#include "io/read/zip.h"

#include <stdio.h>
#include <stdlib.h>

#define ROWS(rows) "<worksheet><sheetData>" rows "</sheetData></worksheet>"
#define ROW(cells) "<row>" cells "</row>"
#define WORD(text) "<c t='inlineStr'><is><t>" text "</t></is></c>"
#define NUMBER(text) "<c><v>" text "</v></c>"
#define STYLED(style, text) "<c s='" style "'><v>" text "</v></c>"
#define HEADER ROW("<c/>" WORD("p") WORD("q"))

#define FORMULA(text, result) "<c><f>" text "</f><v>" result "</v></c>"

/* The sample workbook, in which `text` stands for one part unless it is NULL. */
static char *workbook_with(enum part part, const char *text, size_t *size)
{
    struct zip_part parts[PARTS];
    sample_workbook(parts);
    if (text) {
        parts[part] = (struct zip_part){parts[part].name, text, strlen(text)};
    }
    return zip_parts(parts, PARTS, size);
}

static void read_with(enum part part, struct reading reading)
{
    size_t size;
    char *zip = workbook_with(part, reading.text, &size);
    reading.text = zip;
    check_reading(reading, size);
    free(zip);
}

static void refuse_with(enum part part, bc_status status, struct refusal refusal)
{
    size_t size;
    char *zip = workbook_with(part, refusal.text, &size);
    refusal.text = zip;
    check_refusal(status, refusal, size);
    free(zip);
}

/* The same, with a sheet beside another part. */
static char *workbook_of(enum part part, const char *text, const char *sheet, size_t *size)
{
    struct zip_part parts[PARTS];
    sample_workbook(parts);
    parts[part] = (struct zip_part){parts[part].name, text, strlen(text)};
    parts[SHEET] = (struct zip_part){parts[SHEET].name, sheet, strlen(sheet)};
    return zip_parts(parts, PARTS, size);
}

static void read_beside(enum part part, const char *text, struct reading reading)
{
    size_t size;
    char *zip = workbook_of(part, text, reading.text, &size);
    reading.text = zip;
    check_reading(reading, size);
    free(zip);
}

/* A build without minizip must say so, and can show no more. */
static void need_minizip(void)
{
#if !HAVE_MINIZIP
    refuse_with(SHEET, BC_ERROR_UNSUPPORTED, (struct refusal){NULL, "no minizip", NULL});
    skip();
#endif
}

static void a_sheet_is_read_as_a_table(void **state)
{
    (void)state;
    need_minizip();
    static const struct reading cases[] = {
        {NULL, "a|u|2", NULL, "weighted=yes"},
        {ROWS(HEADER ROW(WORD("5\" nail") "<c t='b'><v>1</v></c><c t='b'><v>0</v></c>")),
         "5\" nail|p,q|10", NULL, NULL},
        {ROWS("<row r='3'><c r='C3' t='str'><v>p</v></c>" WORD(
             "q") "</row>"
                  "<row r='5'><c r='B5' t='s'><v>0</v></c><c r='D5'><f>1+1</f><v>2</v></c></row>"),
         "a|p,q|01", NULL, NULL},
        {ROWS(HEADER ROW(WORD("a\nb") "<c t='e'><v>#N/A</v></c>" NUMBER("1"))), "a b|p,q|11", NULL,
         "missing=present"},
        {ROWS(HEADER ROW(WORD("a") NUMBER("1.125") NUMBER("1250.5"))), "a|p,q|01", NULL,
         "threshold=2"},
        {"<worksheet>" ROW(WORD("a") WORD("u") NUMBER("1"))
             ROW("<c/>" WORD("v") NUMBER("1")) "<mergeCell ref='A1:A2'/></worksheet>",
         "a|u,v|11", NULL, NULL},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        read_with(SHEET, cases[i]);
    }
    read_with(STRINGS, (struct reading){"<sst><si><r><t>a</t></r><r><t>b</t></r><rPh><t>c</t></rPh>"
                                        "</si><si><t>u</t></si></sst>",
                                        "ab|u|1", NULL, NULL});
}

static void dates_are_names_and_no_numbers(void **state)
{
    (void)state;
    need_minizip();
    read_with(SHEET, (struct reading){ROWS(ROW("<c/>" STYLED("1", "43890") STYLED("2", "59.5"))
                                               ROW(WORD("a") STYLED("3", "4") NUMBER("0"))),
                                      "a|2020-02-29,1900-02-28 12:00:00|10", NULL, NULL});
}

static void sheets_are_chosen_by_name_or_number(void **state)
{
    (void)state;
    need_minizip();
    static const struct reading cases[] = {
        {NULL, "b|v|1", NULL, "sheet=2020"},
        {NULL, "b|v|1", NULL, "sheet=2"},
        {NULL, "a|u|1", NULL, "sheet=june"},
        {"<workbook><sheet name='A' state='hidden' r:id='1'/><sheet name='B' r:id='2'/></workbook>",
         "b|v|1", NULL, NULL},
        {"<workbook><sheet name='A' r:id='1'/><sheet name='B' r:id='2'/></workbook>", "a|u|1",
         "\"A\", \"B\"; --sheet", NULL},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        read_with(BOOK, cases[i]);
    }
    refuse_with(BOOK, BC_ERROR_FORMAT,
                (struct refusal){NULL, "none of the sheets \"June\", \"2020\"", "sheet=3"});
}

static void faults_are_named(void **state)
{
    (void)state;
    need_minizip();
    static const struct refusal cases[] = {
        {ROWS(""), "\"June\" is empty", NULL},
        {"<worksheet>", "malformed XML in xl/1.xml", NULL},
        {ROWS(ROW("<c t='s'><v>2</v></c>")), "damaged cell", NULL},
        {ROWS(ROW("<c r='XFE1'><v>2</v></c>")), "damaged cell", NULL},
        {ROWS(ROW("<c r='B1'><v>1</v></c><c r='A1'><v>1</v></c>")), "out of order", NULL},
        {ROWS(HEADER ROW(WORD("a") NUMBER("1") NUMBER("0"))
                  ROW(WORD("b") NUMBER("1") "<c><f>B3</f></c>")),
         "line 3: row b, column q holds \"=B3\"", NULL},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        refuse_with(SHEET, BC_ERROR_FORMAT, cases[i]);
    }
    size_t size;
    char *zip = workbook_with(SHEET, NULL, &size);
    check_refusal(BC_ERROR_FORMAT, (struct refusal){zip, "cut short", NULL}, size - 30);
    char *name = memchr(zip, 'J', size);
    while (memcmp(name, "June", 4) != 0) {
        name++;
    }
    name[3] = 'o';
    check_refusal(BC_ERROR_FORMAT, (struct refusal){zip, "damaged", NULL}, size);
    free(zip);
}

static void other_archives_are_named(void **state)
{
    (void)state;
    need_minizip();
    static const char *const cases[][2] = {
        {"a.csv", "unpack it"}, {"xl/workbook.bin", ".xlsb"}, {"data.npy", ".npz"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        size_t size;
        char *zip = zip_parts(&(struct zip_part){cases[i][0], "a,u\n", 4}, 1, &size);
        check_refusal(BC_ERROR_FORMAT, (struct refusal){zip, cases[i][1], NULL}, size);
        free(zip);
    }
}

/* Neither needs more memory than the archive itself. */
static void a_workbook_past_the_limit_is_not_unpacked(void **state)
{
    (void)state;
    need_minizip();
    static const char limits[] = "max_input_bytes=100000 memory_limit=2000000";
    enum { LAST_SIZE_FROM_END = 22 + 22 + sizeof "xl/2.xml" - 1 };
    size_t size;
    char *zip = workbook_with(SHEET, NULL, &size);
    zip[size - LAST_SIZE_FROM_END + 3] = 0x7f;
    check_refusal(BC_ERROR_LIMIT, (struct refusal){zip, "once unpacked", limits}, size);
    free(zip);
    refuse_with(SHEET, BC_ERROR_LIMIT,
                (struct refusal){ROWS(ROW("<c r='XFD1048576'><v>1</v></c>")), "as text", limits});
}

static void cells_keep_their_types(void **state)
{
    (void)state;
    need_minizip();
    static const struct reading cases[] = {
        {ROWS(HEADER ROW(WORD("a") NUMBER("1.125") WORD("1.200,5"))), "a|p,q|01", NULL,
         "threshold=2"},
        {ROWS(HEADER ROW(NUMBER("1.1000000000000001") NUMBER("1") NUMBER("0"))
                  ROW(NUMBER("1.2345678E7") NUMBER("1") NUMBER("1"))),
         "1.1,12345678|p,q|10/11", NULL, NULL},
        {ROWS(HEADER ROW(WORD("_x005F_x0041_ _xD83D__xDC1D__x000D_") NUMBER("1") NUMBER("0"))),
         "_x0041_ \360\237\220\235|p,q|10", NULL, NULL},
        {ROWS(HEADER ROW(WORD("# nests") "<c t='e'><v>#NEW!</v></c>" NUMBER("0"))),
         "# nests|p,q|10", NULL, "missing=present"},
        {"<worksheet>" HEADER ROW(WORD("a") WORD("x")) "<mergeCell ref='B2:C2'/></worksheet>",
         "a|p,q|11", "merged cell", NULL},
        {ROWS(HEADER ROW(WORD("a") NUMBER("1") NUMBER("0") "<c r='XFD2'><v>1</v></c>")
                  ROW("<c r='XFD3'><v>1</v></c>")),
         "a|p,q|10", "left out 2 cells far to the right", "memory_limit=1000000"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        read_with(SHEET, cases[i]);
    }
    read_beside(STYLES,
                "<styleSheet><numFmt numFmtId='14' formatCode='0.0 m'/><numFmt numFmtId='170' "
                "formatCode='mmmm'/>"
                "<cellXfs><xf numFmtId='14'/><xf numFmtId='58'/><xf numFmtId='170'/><xf "
                "numFmtId='45'/></cellXfs></styleSheet>",
                (struct reading){
                    ROWS(ROW("<c/>" STYLED("1", "43890") STYLED("2", "43891") STYLED("3", "0.5"))
                             ROW(WORD("a") NUMBER("4") NUMBER("0") NUMBER("1"))),
                    "a|2020-02-29,2020-03-01,12:00:00|101", NULL, NULL});
}

static void a_placeholder_is_no_result(void **state)
{
    (void)state;
    need_minizip();
    static const char book[] =
        "<workbook><sheet name='A' r:id='1'/><calcPr fullCalcOnLoad='1'/></workbook>";
    static const char sheet[] = ROWS(HEADER ROW(WORD("a") NUMBER("1") NUMBER("1"))
                                         ROW(WORD("b") NUMBER("1") FORMULA("B3", "0")));
    read_with(SHEET, (struct reading){sheet, "a,b|p,q|11/10", NULL, NULL});
    read_beside(
        BOOK, book,
        (struct reading){ROWS(HEADER ROW(WORD("a") FORMULA("1+1", "2") FORMULA("1-1", "0"))),
                         "a|p,q|10", "may only hold its place", NULL});
    size_t size;
    char *zip = workbook_of(BOOK, book, sheet, &size);
    check_refusal(BC_ERROR_FORMAT, (struct refusal){zip, "holds \"=B3\"", NULL}, size);
    free(zip);
}

static void the_limits_act_while_a_sheet_is_read(void **state)
{
    (void)state;
    need_minizip();
    enum { LINES = 100000 };
    static const char line[] = ROW("<c t='s'><v>0</v></c><c t='s'><v>1</v></c>");
    char *sheet = test_calloc(LINES + 1, sizeof line);
    /* The sheet is never closed, which only a reader that gets to its end can find. */
    char *end = sheet + snprintf(sheet, sizeof line, "<worksheet>");
    for (size_t i = 0; i < LINES; i++, end += sizeof line - 1) {
        memcpy(end, line, sizeof line);
    }
    refuse_with(SHEET, BC_ERROR_LIMIT, (struct refusal){sheet, "--max-edges", "max_edges=1000"});
    test_free(sheet);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sheet_is_read_as_a_table),
        cmocka_unit_test(dates_are_names_and_no_numbers),
        cmocka_unit_test(sheets_are_chosen_by_name_or_number),
        cmocka_unit_test(faults_are_named),
        cmocka_unit_test(other_archives_are_named),
        cmocka_unit_test(a_workbook_past_the_limit_is_not_unpacked),
        cmocka_unit_test(cells_keep_their_types),
        cmocka_unit_test(a_placeholder_is_no_result),
        cmocka_unit_test(the_limits_act_while_a_sheet_is_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
