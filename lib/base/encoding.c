#include "base/encoding.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#if HAVE_ICONV
#include <iconv.h>
#endif

/* In lower case, with `dash` for each dash, underscore and space, or without them if that is 0. */
static void respell(const char *name, char dash, char out[ENCODING_BYTES])
{
    size_t length = 0;
    for (; *name && length + 1 < ENCODING_BYTES; name++) {
        const bool upper = *name >= 'A' && *name <= 'Z';
        out[length] = (char)(strchr("-_ ", *name) ? dash : upper ? *name - 'A' + 'a' : *name);
        length += out[length] != '\0';
    }
    out[length] = '\0';
}

/* What follows a slash, such as //IGNORE, would let iconv drop letters in silence. */
static bool iconv_knows(const char *name)
{
#if HAVE_ICONV
    iconv_t converter = iconv_open("UTF-8", name);
    return (intptr_t)converter != -1 && iconv_close(converter) == 0 && *name && !strchr(name, '/');
#else
    (void)name;
    return false;
#endif
}

enum encoding bc__encoding_named(const char *name, char spelling[ENCODING_BYTES])
{
    static const char own[ENCODING_ICONV][64] = {
        " auto ", " utf8 utf8sig utf8bom cp65001 ", " utf16le ", " utf16be ",
        " windows1252 win1252 cp1252 ansi iso88591 latin1 latin l1 "};
    char forms[4][ENCODING_BYTES];
    char word[ENCODING_BYTES + 2];
    (void)snprintf(forms[0], ENCODING_BYTES, "%s", name);
    respell(name, '-', forms[1]);
    respell(name, 0, forms[2]);
    (void)snprintf(word, sizeof word, " %s ", forms[2]);
    for (enum encoding encoding = 0; encoding < ENCODING_ICONV; encoding++) {
        if (strstr(own[encoding], word)) {
            return encoding;
        }
    }
    /* win1251 and windows1251 are the code page cp1251. */
    (void)snprintf(forms[3], ENCODING_BYTES,
                   strcmp(forms[2], "macroman") == 0 ? "macintosh" : "cp%.60s",
                   forms[2] + strspn(forms[2], "windos"));
    for (size_t i = 0; i < 4; i++) {
        if (iconv_knows(forms[i])) {
            memcpy(spelling, forms[i], ENCODING_BYTES);
            return ENCODING_ICONV;
        }
    }
    return ENCODING_UNKNOWN;
}
