/* Notices on names that suggest a slip in the file. */
#include "io/read/table/plain.h"

/* Writes a name without its case, a final full stop or ".0", and the width of its letters. Every
 * accented Latin letter becomes '?', whether its accent is a character of its own or not. */
static struct span loosen(struct span name, char *key)
{
    char *out = key;
    for (size_t i = 0; i < name.length; i++) {
        const unsigned char *at = (const unsigned char *)name.text + i;
        unsigned c = at[0];
        if (c == 0xef && (at[1] == 0xbc || at[1] == 0xbd)) {
            c = 0x20 + ((at[1] & 1U) << 6 | (at[2] & 0x3fU));
            i += 2;
        } else if (c >= 0xc3 && c <= 0xc5) {
            c = '?';
            i++;
        } else if (c == 0xcc && out > key) {
            c = '?';
            out--;
            i++;
        }
        *out++ = lower((char)c);
    }
    out -= out - key > 2 && out[-2] == '.' && out[-1] == '0';
    out -= out - key > 1 && out[-1] == '.';
    return span_between(key, out);
}

/* Tells of the first name that equals an earlier one, or in a list is like one. */
static void tell_pair(struct reader *reader, const struct name_list *names, const char *side,
                      bool list)
{
    struct name_list seen = {0};
    char *key = NULL;
    for (uint32_t i = 0;
         i == seen.count && i < names->count && GROW(reader, key, name_at(names, i).length + 1);
         i++) {
        const struct span name = name_at(names, i);
        const uint32_t first = bc__names_intern(reader, &seen, list ? loosen(name, key) : name);
        if (first < i && list) {
            NOTICE(reader, NO_LINE,
                   "\"%.*s\" and \"%.*s\" look alike but were read as two %ss; if they are "
                   "one, spell them the same",
                   QUOTE(name_at(names, first)), QUOTE(name), side);
        } else if (first < i) {
            NOTICE(reader, NO_LINE, "more than one %s is named \"%.*s\"; they are kept apart", side,
                   QUOTE(name));
        }
    }
    bc__names_release(reader, &seen);
}

void bc__review_names(const struct gathered *cells, bool list)
{
    for (int is_col = 0; is_col < 2 && !failed(cells->reader); is_col++) {
        const struct name_list *names = is_col ? &cells->col_names : &cells->row_names;
        tell_pair(cells->reader, names, is_col ? "column" : "row", list);
        bool told = !list;
        for (uint32_t i = 0; i < names->count && !told; i++) {
            NOTICE_IF(
                cells->reader, value_of(name_at(names, i)).kind == VALUE_MISSING && once(&told),
                NO_LINE,
                "\"%.*s\" was read as the name of a %s; delete its lines if it means a missing one",
                QUOTE(name_at(names, i)), is_col ? "column" : "row");
        }
    }
}
