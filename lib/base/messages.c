#include "base/messages.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>

/* The length of the well-formed, printable UTF-8 character at `text`, or 0. */
static size_t printable_length(const unsigned char *text)
{
    const unsigned lead = text[0];
    if (lead < 0x80) {
        return lead >= 0x20 && lead != 0x7f;
    }
    if (lead < 0xc2 || lead > 0xf4) {
        return 0;
    }
    const size_t length = 2 + (size_t)(lead >= 0xe0) + (size_t)(lead >= 0xf0);
    uint32_t code = lead & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xc0) != 0x80) {
            return 0;
        }
        code = code << 6 | (text[i] & 0x3fU);
    }
    static const uint32_t least[] = {0xa0, 0x800, 0x10000};
    const bool surrogate = code >= 0xd800 && code <= 0xdfff;
    return code >= least[length - 2] && code <= 0x10ffff && !surrogate ? length : 0;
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
