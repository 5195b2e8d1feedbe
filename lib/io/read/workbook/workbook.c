/* Finds the parts of a workbook through their relationships, and chooses the sheet. */
#include "io/read/workbook/workbook.h"

#if HAVE_MINIZIP
enum part { BOOK, SHEET, STRINGS, STYLES, PARTS };
enum { PATH_BYTES = 256, LIST_BYTES = 320 };

struct workbook {
    struct reader *reader;
    struct name_list sheets, ids;
    struct name_list charts; /* the ids of the sheets that have no cells */
    uint32_t first_visible, visible;
    struct span chosen;           /* the id of that sheet */
    struct span folder;           /* of the part whose relationships are being read */
    char path[PARTS][PATH_BYTES]; /* empty if there is no such part */
    struct dates dates;
    bool is_book, uncomputed;
};

/* The attribute r:id, under any prefix. */
static struct span relation_of(const struct xml_tag *tag)
{
    const char **at = tag->attributes;
    while (*at && !bc__span_ends(span_of(*at), ":id")) {
        at += 2;
    }
    return span_of(*at ? at[1] : "");
}

static void open_in_book(void *user, const struct xml_tag *tag)
{
    struct workbook *book = user;
    book->is_book |= tag_is(tag, "workbook");
    book->dates.from_1904 |= bc__span_is(attribute_of(tag, "date1904"), "1|true");
    book->uncomputed |= bc__span_is(attribute_of(tag, "fullCalcOnLoad"), "1|true");
    if (!tag_is(tag, "sheet")) {
        return;
    }
    if (bc__span_is(attribute_of(tag, "state"), "visible|") &&
        bc__names_find(&book->charts, relation_of(tag)) == NO_NAME && book->visible++ == 0) {
        book->first_visible = book->sheets.count;
    }
    bc__names_append(book->reader, &book->sheets, attribute_of(tag, "name"));
    bc__names_append(book->reader, &book->ids, relation_of(tag));
}

/* A target is a URI, from the root or from the folder. */
static void resolve(struct span folder, const char *target, char path[PATH_BYTES])
{
    size_t length = *target == '/' ? 0 : folder.length;
    memcpy(path, folder.text, length);
    for (const char *at = target; *at && length + 1 < PATH_BYTES; at++) {
        const bool starts = length == 0 || path[length - 1] == '/';
        if (starts && strncmp(at, "../", 3) == 0) {
            for (length -= length > 0; length > 0 && path[length - 1] != '/'; length--) {
            }
            at += 2;
        } else if (!starts || (*at != '/' && strncmp(at, "./", 2) != 0)) {
            path[length++] = (char)(*at == '\\' ? '/' : *at);
        }
    }
    path[length] = '\0';
}

static void open_in_relations(void *user, const struct xml_tag *tag)
{
    struct workbook *book = user;
    const struct span type = attribute_of(tag, "Type");
    const struct span id = attribute_of(tag, "Id");
    const enum part part = book->chosen.text && span_equals(id, book->chosen) ? SHEET
                           : bc__span_ends(type, "/sharedStrings")            ? STRINGS
                           : bc__span_ends(type, "/styles")                   ? STYLES
                           : bc__span_ends(type, "/officeDocument") && !book->folder.text[0]
                               ? BOOK
                               : PARTS;
    if (part != PARTS) {
        resolve(book->folder, attribute_of(tag, "Target").text, book->path[part]);
    }
    if (bc__span_ends(type, "/chartsheet") || bc__span_ends(type, "/dialogsheet")) {
        bc__names_intern(book->reader, &book->charts, id);
    }
}

/* Those of a part, or for "" those of the whole package. */
static void read_relations(struct archive *archive, struct workbook *book, const char *part)
{
    char path[PATH_BYTES + sizeof "_rels/.rels"];
    const char *slash = strrchr(part, '/');
    const char *name = slash ? slash + 1 : part;
    book->folder = span_between(part, name);
    (void)snprintf(path, sizeof path, "%.*s_rels/%s.rels", (int)book->folder.length, part, name);
    if (*part || bc__archive_has(archive, path)) {
        bc__archive_parse(archive, path, (struct xml_handlers){book, open_in_relations, NULL});
    }
}

static const char *list_sheets(const struct workbook *book, char list[LIST_BYTES])
{
    size_t used = 0;
    for (uint32_t i = 0; i < book->sheets.count; i++) {
        if (used + QUOTED_BYTES + sizeof ", \"\", ..." > LIST_BYTES) {
            (void)snprintf(list + used, LIST_BYTES - used, ", ...");
            break;
        }
        used += (size_t)snprintf(list + used, LIST_BYTES - used, "%s\"%.*s\"", i ? ", " : "",
                                 QUOTE(name_at(&book->sheets, i)));
    }
    return list;
}

/* A name comes before a number, as sheets are often named after years. */
static uint32_t choose_sheet(struct workbook *book)
{
    const struct span option = span_of(book->reader->options->sheet);
    char list[LIST_BYTES] = "";
    uint64_t number = 0;
    if (is_auto(option.text)) {
        NOTICE_IF(book->reader, book->visible > 1, NO_LINE,
                  "read the first of the sheets %s; --sheet chooses another",
                  list_sheets(book, list));
        return book->first_visible;
    }
    for (uint32_t i = 0; i < book->sheets.count; i++) {
        if (bc__span_like(name_at(&book->sheets, i), option)) {
            return i;
        }
    }
    REQUIRE(book->reader,
            span_to_count(option, &number) && number > 0 && number <= book->sheets.count, NO_LINE,
            "--sheet \"%.*s\" is none of the sheets %s", QUOTE(option), list_sheets(book, list));
    return failed(book->reader) ? 0 : (uint32_t)number - 1;
}

static void read_grid(struct archive *archive, struct grid *grid)
{
    static const char other[] =
        "this is a zip archive, but no .xlsx workbook; unpack it, and name the file inside";
    struct reader *reader = grid->reader;
    struct workbook book = {.reader = reader, .path[BOOK] = "xl/workbook.xml"};
    read_relations(archive, &book, "");
    REQUIRE(reader, !bc__archive_has(archive, "xl/workbook.bin"), NO_LINE,
            "this is a binary workbook (.xlsb); save it as .xlsx, or save the sheet as CSV");
    REQUIRE(reader, bc__archive_has(archive, book.path[BOOK]), NO_LINE, other);
    read_relations(archive, &book, book.path[BOOK]);
    bc__archive_parse(archive, book.path[BOOK], (struct xml_handlers){&book, open_in_book, NULL});
    REQUIRE(reader, book.is_book, NO_LINE, other);
    REQUIRE(reader, book.sheets.count > 0, NO_LINE, "the workbook has no sheet");
    if (failed(reader)) {
        return;
    }
    const uint32_t chosen = choose_sheet(&book);
    book.chosen = name_at(&book.ids, chosen);
    read_relations(archive, &book, book.path[BOOK]);
    if (bc__archive_has(archive, book.path[STRINGS])) {
        bc__read_cells(archive, book.path[STRINGS], &book.dates, false, grid);
    }
    if (*book.path[STYLES]) {
        bc__read_styles(reader, archive, book.path[STYLES], &book.dates);
    }
    bc__read_cells(archive, book.path[SHEET], &book.dates, book.uncomputed, grid);
    REQUIRE(reader, grid->count > 0, NO_LINE, "the sheet \"%.*s\" is %s; --sheet chooses another",
            QUOTE(name_at(&book.sheets, chosen)),
            bc__names_find(&book.charts, book.chosen) == NO_NAME ? "empty" : "a chart");
}

void bc__unpack_sheet(struct input *input)
{
    struct grid grid = {.reader = input->reader};
    struct archive *archive = bc__archive_open(input);
    if (archive) {
        read_grid(archive, &grid);
        bc__archive_close(archive);
    }
    if (!failed(input->reader)) {
        bc__grid_to_input(&grid, input);
    }
}
#else
void bc__unpack_sheet(struct input *input)
{
    bc__reader_report(input->reader, BC_ERROR_UNSUPPORTED, NO_LINE,
                      "it is a workbook or a zip archive, and this build has no minizip; save the "
                      "sheet as CSV, or unpack it");
}
#endif
