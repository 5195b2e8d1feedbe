/* A reader for each format. It takes the input from its start, and names the format in `cells`. */
#ifndef BC_IO_READ_FORMATS_H
#define BC_IO_READ_FORMATS_H

#include "io/read/gather.h"
#include "io/read/input.h"

/* Whether a trimmed line is the one that opens a file of the format. */
bool bc__opens_mtx(struct span line);

bool bc__read_mtx(struct input *input, struct gathered *cells);

/* Whether a line holds no data: it is empty, a comment or the fence around pasted code. */
static inline bool is_filler(struct span line)
{
    struct span word;
    return !bc__next_word(&line, true, &word) || word.text[0] == '%' || word.text[0] == '#' ||
           word.text[0] == '`';
}

/* Takes the next line that is no filler. False at the end and on failure. */
static inline bool next_data_line(struct input *input, struct span *line)
{
    while (bc__input_line(input, line)) {
        if ((line->length > 0 && is_digit(line->text[0])) || !is_filler(*line)) {
            return true;
        }
    }
    return false;
}

#endif
