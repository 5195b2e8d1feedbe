#include "base/messages.h"

#include "base/utf8.h"

#include <stdarg.h>
#include <stdio.h>

/* The length of the well-formed, printable UTF-8 character at `text`, or 0. */
static size_t printable_length(const unsigned char *text)
{
    uint32_t code;
    const size_t length = get_utf8(text, CHARACTER_BYTES, &code);
    return length > 0 && !is_control(code) ? length : 0;
}

PRINTF_LIKE(2, 0)
static void write_message(char *message, const char *format, va_list arguments)
{
    (void)vsnprintf(message, MESSAGE_BYTES, format, arguments);
    for (char *at = message; *at;) {
        const size_t length = printable_length((const unsigned char *)at);
        if (length == 0) {
            *at++ = '?';
        }
        at += length;
    }
}

bc_status bc__fail(struct messages *messages, bc_status status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    write_message(messages->error, format, arguments);
    va_end(arguments);
    return status;
}

void bc__notice(struct messages *messages, const char *format, ...)
{
    if (messages->notices == MAX_NOTICES) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    write_message(messages->notice[messages->notices++], format, arguments);
    va_end(arguments);
}

bc_status bc__fail_memory(struct messages *messages)
{
    return bc__fail(messages, BC_ERROR_MEMORY, "out of memory, or past the option memory_limit");
}
