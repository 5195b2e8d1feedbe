/* Numbers as a sheet shows them. */
#include "base/number.h"
#include "io/read/workbook/workbook.h"

#if HAVE_MINIZIP
/* Days are counted so that 1 January 1900 is 1, and as if that year had been a leap year. */
enum { DAY_SECONDS = 86400, START_OF_1904 = 1462, MARCH_1900 = 61, YEAR_10000 = 2958466 };

struct styles {
    struct reader *reader;
    struct dates *dates;
    struct name_list formats[2]; /* the ids of those that the workbook defines: numbers, dates */
    bool in_cell_styles;
};

/* It has y, d or h outside quotes, brackets and escapes, or m or s before any place for a digit. */
static bool shows_date(struct span code)
{
    char closing = 0;
    bool digits = false;
    for (size_t i = 0; i < code.length; i++) {
        const char c = lower(code.text[i]);
        if (closing) {
            closing = (char)(c == closing ? 0 : closing);
        } else if (c == '"' || c == '[') {
            closing = (char)(c == '[' ? ']' : c);
        } else if (strchr("\\_*", c)) {
            i++;
        } else if (strchr(digits ? "ydh" : "ydhms", c)) {
            return true;
        } else {
            digits |= strchr("0#?", c) != NULL;
        }
    }
    return false;
}

/* Those from 27 to 36 and from 50 on are East Asia's and Thailand's. */
static bool is_built_in_date(struct span text)
{
    uint64_t id;
    return span_to_count(text, &id) &&
           ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
            (id >= 50 && id <= 58) || (id >= 71 && id <= 81));
}

static void open_element(void *user, const struct xml_tag *tag)
{
    struct styles *styles = user;
    struct dates *dates = styles->dates;
    const struct span id = attribute_of(tag, "numFmtId");
    styles->in_cell_styles =
        tag_is(tag, "cellXfs") || (styles->in_cell_styles && !tag_is(tag, "cellStyleXfs"));
    if (tag_is(tag, "numFmt")) {
        bc__names_intern(styles->reader,
                         &styles->formats[shows_date(attribute_of(tag, "formatCode"))], id);
    } else if (styles->in_cell_styles && tag_is(tag, "xf") &&
               GROW(styles->reader, dates->is_date, dates->styles + 1)) {
        dates->is_date[dates->styles++] =
            bc__names_find(&styles->formats[1], id) != NO_NAME ||
            (is_built_in_date(id) && bc__names_find(&styles->formats[0], id) == NO_NAME);
    }
}

void bc__read_styles(struct reader *reader, struct archive *archive, const char *part,
                     struct dates *dates)
{
    struct styles styles = {.reader = reader, .dates = dates};
    bc__archive_parse(archive, part, (struct xml_handlers){&styles, open_element, NULL});
}

/* Years are taken to start in March, which puts a leap day at the end. */
static int write_day(int serial, char date[SHOWN_BYTES])
{
    enum { MARCH_1600 = -109511, ERA_DAYS = 146097 };
    const int days = serial + (serial < MARCH_1900) - MARCH_1600;
    const int of_era = days % ERA_DAYS;
    const int year = (of_era - of_era / 1460 + of_era / 36524 - of_era / (ERA_DAYS - 1)) / 365;
    const int of_year = of_era - (365 * year + year / 4 - year / 100);
    const int month = (5 * of_year + 2) / 153;
    return snprintf(date, SHOWN_BYTES, "%d-%02d-%02d",
                    1600 + days / ERA_DAYS * 400 + year + (month >= 10), (month + 2) % 12 + 1,
                    of_year - (153 * month + 2) / 5 + 1);
}

/* Excel writes 1.1 as 1.1000000000000001, and Java 12345678 as 1.2345678E7. */
static struct span shorten(struct span number, char shown[SHOWN_BYTES])
{
    enum { EXACT_DIGITS = 15 };
    double value;
    double again;
    if (!memchr(number.text, '.', number.length) ||
        (number.length <= EXACT_DIGITS && number.text[number.length - 1] != '0' &&
         !memchr(number.text, 'E', number.length)) ||
        !bc__parse_real(number.text, number.length, '.', &value)) {
        return number;
    }
    const struct span brief = span_of(bc__format_real(value, shown));
    return bc__parse_real(brief.text, brief.length, '.', &again) && again == value ? brief : number;
}

struct span bc__shown_number(const struct dates *dates, uint64_t style, struct span number,
                             char shown[SHOWN_BYTES])
{
    double days;
    if (style >= dates->styles || !dates->is_date[style] ||
        !bc__parse_real(number.text, number.length, '.', &days) || days < 0 || days >= YEAR_10000) {
        return shorten(number, shown);
    }
    const int64_t seconds = llround(days * DAY_SECONDS);
    const int time = (int)(seconds % DAY_SECONDS);
    const int day = (int)(seconds / DAY_SECONDS);
    const int used = day ? write_day(day + (dates->from_1904 ? START_OF_1904 : 0), shown) : 0;
    if (time || !day) {
        (void)snprintf(shown + used, (size_t)(SHOWN_BYTES - used), " %02d:%02d:%02d", time / 3600,
                       time / 60 % 60, time % 60);
    }
    return span_trim(span_of(shown));
}
#endif
