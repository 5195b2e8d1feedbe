/* Names come from anywhere, and must stay text in whatever they are written into. */
#ifndef BC_IO_WRITE_ESCAPE_H
#define BC_IO_WRITE_ESCAPE_H

#include "io/write/sink.h"

/* The character at *text, which it moves on; U+FFFD for a byte that is not UTF-8. */
uint32_t bc__next_character(const char **text);

/* With its quotes. */
void bc__put_json_string(struct sink *sink, const char *text);

/* For content or an attribute. False if it has over `most` characters, and so ends in an ellipsis.
 */
bool bc__put_xml_text(struct sink *sink, const char *text, size_t most);

/* For one line that a person reads: control codes become '?'. It is cut short likewise. */
void bc__put_plain_text(struct sink *sink, const char *text, size_t most);

/* For CSV or TSV: quoted where needed, and behind an apostrophe if it could be a formula. */
void bc__put_field(struct sink *sink, const char *text);

#endif
