#include "io/read/reader.h"

#include <stdarg.h>
#include <stdio.h>

/* A longer path loses its start, so that the cause still fits in the message. */
enum { NAME_BYTES = 240 };

struct reader bc__reader_open(struct call *call, const char *name)
{
    struct span shown = span_of(name ? name : "input");
    if (shown.length > NAME_BYTES) {
        shown = span_after(shown, shown.length - NAME_BYTES);
    }
    return (struct reader){.call = call,
                           .options = &call->options,
                           .arena = bc__arena_open(call->heap),
                           .name = shown};
}

void bc__reader_report(struct reader *reader, bc_status status, size_t line, const char *format,
                       ...)
{
    char message[MESSAGE_BYTES];
    if (failed(reader)) {
        return;
    }
    const char *name = reader->name.text;
    const int used = line == NO_LINE
                         ? snprintf(message, MESSAGE_BYTES, "%s: ", name)
                         : snprintf(message, MESSAGE_BYTES, "%s: line %zu: ", name, line);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message + used, MESSAGE_BYTES - (size_t)used, format, arguments);
    va_end(arguments);
    /* A quoted line is easier to recognise with spaces than with the mark for a control code. */
    for (char *tab = strchr(message, '\t'); tab; tab = strchr(tab, '\t')) {
        *tab = ' ';
    }
    if (status == BC_OK) {
        bc__notice(&reader->call->messages, "%s", message);
    } else {
        reader->status = bc__fail(&reader->call->messages, status, "%s", message);
    }
}
