/* Runs expat over a stream of text, with its memory taken from the reader's arena. */
#ifndef BC_IO_READ_XML_H
#define BC_IO_READ_XML_H

#include "io/read/reader.h"

struct xml_tag {
    size_t line;             /* only of an opening tag */
    const char *name;        /* without a prefix */
    const char **attributes; /* likewise; names and values in turn, up to a NULL */
    struct span text;        /* what stands between the last tag and this one */
};

/* None is called after a failure. `close` can be NULL. */
struct xml_handlers {
    void *user;
    void (*open)(void *user, const struct xml_tag *tag);
    void (*close)(void *user, const struct xml_tag *tag);
};

struct xml_stream {
    void *source;
    /* Gives about `wanted` bytes, which last until the next call; none at the end or on failure. */
    struct span (*next)(void *source, size_t wanted);
    const char *encoding; /* "UTF-8" if that is checked already; NULL to go by the declaration */
    const char *part;     /* of an archive, for messages; NULL if the text is the whole input */
};

/* BC_ERROR_UNSUPPORTED in a build without expat. */
void bc__parse_xml(struct reader *reader, const struct xml_stream *stream,
                   const struct xml_handlers *handlers);

/* A short cut past expat, which takes most of the time of a large file. It knows only small
 * elements that are whole, well-formed, and free of anything that XML would have it translate. */
enum { SIMPLE_BYTES = 2048, SIMPLE_TAGS = 32, SIMPLE_ATTRIBUTES = 8 };

struct simple_element {
    struct xml_tag tags[SIMPLE_TAGS]; /* names keep their prefix, and lines count from 0 */
    size_t count;
    size_t bytes, lines; /* that it takes up, with the text before it */
    const char *attributes[SIMPLE_TAGS][2 * SIMPLE_ATTRIBUTES + 1];
    char strings[SIMPLE_BYTES];
};

/* Splits the first element of some content into its tags. False if it is not that simple. Unless
 * the text is known to be `utf8`, it must be ASCII. */
bool bc__split_simple_element(struct span content, bool utf8, struct simple_element *out);

/* "" if it is not there. */
static inline struct span attribute_of(const struct xml_tag *tag, const char *name)
{
    for (const char **at = tag->attributes; *at; at += 2) {
        if (at[0][0] == name[0] && strcmp(at[0], name) == 0) {
            return span_of(at[1]);
        }
    }
    return span_of("");
}

static inline bool tag_is(const struct xml_tag *tag, const char *name)
{
    return tag->name[0] == name[0] && strcmp(tag->name, name) == 0;
}

#endif
