/* From any encoding that iconv knows to UTF-8. */
#include "io/read/input/input.h"

#if HAVE_ICONV
#include <errno.h>
#include <iconv.h>

/* What a converter can hold back, to see whether an accent follows. */
enum { HELD_BYTES = 32 };

struct recoder {
    iconv_t converter;
    bool started;
    char out[CHUNK_BYTES + HELD_BYTES];
};

struct recoder *bc__recoder_open(struct reader *reader, const char *name)
{
    struct recoder *recoder = NEW_ZEROED(&reader->arena, struct recoder, 1);
    if (!recoder || (intptr_t)(recoder->converter = iconv_open("UTF-8", name)) == -1) {
        out_of_memory(reader);
        return NULL;
    }
    return recoder;
}

void bc__recoder_close(struct recoder *recoder)
{
    if (recoder) {
        (void)iconv_close(recoder->converter);
    }
}

struct recoded bc__recode(struct recoder *recoder, unsigned char *bytes, size_t size, bool last)
{
    char *in = (char *)bytes;
    char *out = recoder->out;
    size_t left = size;
    size_t room = CHUNK_BYTES;
    const bool stopped = iconv(recoder->converter, &in, &left, &out, &room) == (size_t)-1;
    const bool faulty = stopped && errno != E2BIG && (errno != EINVAL || last);
    if (last && !stopped) {
        room += HELD_BYTES;
        (void)iconv(recoder->converter, NULL, NULL, &out, &room);
    }
    struct span text = span_between(recoder->out, out);
    if (!recoder->started && bc__span_starts(text, "\xef\xbb\xbf")) {
        text = span_after(text, 3);
    }
    recoder->started = true;
    return (struct recoded){(const unsigned char *)text.text, text.length, size - left,
                            faulty ? "these bytes do not fit the encoding" : NULL};
}
#endif
