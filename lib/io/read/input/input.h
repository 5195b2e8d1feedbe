/* A source as text: a window of UTF-8 that slides over it, or grows to hold all of it. */
#ifndef BC_IO_READ_INPUT_H
#define BC_IO_READ_INPUT_H

#include "io/read/input/decode.h"
#include "io/read/input/source.h"

struct input {
    struct reader *reader;
    struct source source;
    unsigned char *raw; /* not yet decoded; at first the source's first chunk */
    size_t raw_size;
    struct decoder decoder;
    struct recoder *recoder; /* NULL unless iconv comes before the decoder */
    const char *path;        /* NULL for memory */
    bool sheet;              /* the text was made from a workbook's, with tabs */
    char *text;
    size_t at, end;  /* the unread part of `text`; at the source's end it ends in '\n' */
    size_t measured; /* no line that starts before this is too long */
    size_t line;     /* the number of the last line that was taken */
    bool drained;    /* the source has no more */
    bool ended;      /* and all of it is decoded */
    bool told_encoding;
};

/* Reads the first raw chunk, and refuses a binary format that is not read. The input must be closed
 * even if this fails. */
bool bc__input_open(struct input *input, struct reader *reader, const struct origin *origin);
void bc__input_close(struct input *input);
/* Closes its reader too, and gives the status. */
bc_status bc__input_finish(struct input *input);

/* False if the first bytes are those of a format that is not read. */
bool bc__refuse_foreign(struct reader *reader, struct span start);

/* Drops the first `used` raw bytes and reads on, for a format that is no text. */
void bc__input_more_raw(struct input *input, size_t used);

/* Decodes the first chunk, which is enough to tell the format. Refuses an empty input. `encoding`
 * is as the option takes it. */
bool bc__input_start_text(struct input *input, const char *encoding);

/* Makes a sheet's text, from the reader's arena, the whole input. It ends in a line feed. */
void bc__input_replace(struct input *input, char *text, size_t size);

/* Takes the next line, which lasts until the next call. False at the end and on failure. */
bool bc__input_line(struct input *input, struct span *line);

/* Takes whole lines of at least `wanted` bytes, if so many are left. They last likewise. */
struct span bc__input_lines(struct input *input, size_t wanted);

/* Adds to the window until it has that many bytes, or all. */
bool bc__input_fill(struct input *input, uint64_t bytes);

#define LOAD_ALL(input) bc__input_fill(input, UINT64_MAX)

static inline struct span input_window(const struct input *input)
{
    return (struct span){input->text + input->at, input->end - input->at};
}

/* The line of a place in the window. It takes linear time, so it is for messages. */
size_t bc__input_line_at(const struct input *input, const char *place);

#endif
