#include "io/read/input/input.h"

#include <stdio.h>

static void drop_raw(struct input *input, size_t count)
{
    input->raw_size -= count;
    memmove(input->raw, input->raw + count, input->raw_size);
}

void bc__input_more_raw(struct input *input, size_t used)
{
    drop_raw(input, used);
    const size_t wanted = CHUNK_BYTES - input->raw_size;
    const size_t count = bc__source_read(&input->source, input->raw + input->raw_size, wanted);
    input->raw_size += count;
    input->drained = count < wanted;
}

bool bc__input_open(struct input *input, struct reader *reader, const struct origin *origin)
{
    *input = (struct input){.reader = reader, .path = origin->path};
    if (!bc__source_open(&input->source, reader, origin) ||
        !GROW(reader, input->raw, CHUNK_BYTES)) {
        return false;
    }
    bc__input_more_raw(input, 0);
    return reader->status == BC_OK &&
           bc__refuse_foreign(reader, (struct span){(const char *)input->raw, input->raw_size});
}

void bc__input_close(struct input *input)
{
    bc__source_close(&input->source);
#if HAVE_ICONV
    bc__recoder_close(input->recoder);
#endif
    input->recoder = NULL;
    bc__release(&input->reader->arena, input->text);
    input->text = NULL;
}

bc_status bc__input_finish(struct input *input)
{
    bc__input_close(input);
    bc__arena_close(&input->reader->arena);
    return input->reader->status;
}

size_t bc__input_line_at(const struct input *input, const char *place)
{
    size_t line = input->line + 1;
    for (const char *at = input->text + input->at; at < place; at++) {
        line += *at == '\n';
    }
    return line;
}

/* Jumps from line end to line end a whole limit at a time, so ordinary input costs nothing. */
static bool measure_lines(struct input *input)
{
    const uint64_t limit = (uint64_t)input->reader->options->max_line_bytes;
    while (input->end - input->measured > limit) {
        size_t next = input->measured + (size_t)limit + 1;
        while (next > input->measured && input->text[next - 1] != '\n') {
            next--;
        }
        if (next == input->measured) {
            return FAIL_AS(
                input->reader, BC_ERROR_LIMIT, bc__input_line_at(input, input->text + next),
                "longer than the limit of %" PRIu64 " bytes; --max-line-bytes raises it", limit);
        }
        input->measured = next;
    }
    return true;
}

static bool decode_raw(struct input *input)
{
    struct reader *reader = input->reader;
    struct decoder *decoder = &input->decoder;
    struct recoded utf8 = {input->raw, input->raw_size, 0, NULL};
#if HAVE_ICONV
    utf8 = input->recoder ? bc__recode(input->recoder, input->raw, input->raw_size, input->drained)
                          : utf8;
#endif
    if (!GROW(reader, input->text, input->end + utf8.size * DECODED_GROWTH + 1)) {
        return false;
    }
    decoder->out = input->text + input->end;
    decoder->stray = NULL;
    const size_t used =
        bc__decode(decoder, utf8.bytes, utf8.size, input->drained || input->recoder);
    drop_raw(input, input->recoder ? utf8.used : used);
    decoder->fault = decoder->fault ? decoder->fault : utf8.fault;
    if (decoder->fault) {
        return FAIL(reader, bc__input_line_at(input, decoder->out),
                    "%s; save the file as UTF-8 text, or name its --encoding", decoder->fault);
    }
    NOTICE_IF(reader, decoder->stray && once(&input->told_encoding),
              bc__input_line_at(input, decoder->stray),
              "not UTF-8, so read in the encoding Windows-1252; if names look wrong, "
              "save the file as UTF-8 or name its --encoding");
    input->end = (size_t)(decoder->out - input->text);
    input->ended = input->drained && input->raw_size == 0;
    if (input->ended && input->end > input->at && input->text[input->end - 1] != '\n') {
        input->text[input->end++] = '\n';
    }
    return measure_lines(input);
}

/* Drops the lines that were taken, and adds a chunk. */
static bool advance(struct input *input)
{
    if (input->at > 0) {
        input->end -= input->at;
        memmove(input->text, input->text + input->at, input->end);
        input->measured = input->measured > input->at ? input->measured - input->at : 0;
        input->at = 0;
    }
    bc__input_more_raw(input, 0);
    return input->reader->status == BC_OK && decode_raw(input);
}

/* What a byte-order mark of UTF-32, or an XML declaration, says. */
static struct span declared_encoding(struct span start)
{
    if (start.length >= 4 && (memcmp(start.text, "\xff\xfe\0\0", 4) == 0 ||
                              memcmp(start.text, "\0\0\xfe\xff", 4) == 0)) {
        return span_of(start.text[0] ? "UTF-32LE" : "UTF-32BE");
    }
    const char *end = memchr(start.text, '>', start.length);
    if (!end || !bc__span_starts(start, "<?xml")) {
        return span_of("auto");
    }
    struct span rest = bc__span_from(span_between(start.text, end), "encoding");
    while (rest.length > 0 && !strchr("\"'", *rest.text)) {
        rest = span_after(rest, 1);
    }
    const struct span name = span_enclosed(rest, *rest.text);
    /* Text that could be read this far is no UTF-16, whatever it was saved from. */
    return name.length == 0 || bc__span_starts(name, "utf") || bc__span_is(name, "ascii|us-ascii")
               ? span_of("auto")
               : name;
}

static void choose_decoder(struct input *input, struct span given)
{
    char name[QUOTED_BYTES + 1];
    char spelling[ENCODING_BYTES];
    (void)snprintf(name, sizeof name, "%.*s", QUOTE(given));
    const enum encoding encoding = bc__encoding_named(name, spelling);
    if (encoding < ENCODING_ICONV) {
        drop_raw(input, bc__decoder_start(&input->decoder, encoding, input->raw, input->raw_size));
        return;
    }
#if HAVE_ICONV
    REQUIRE(input->reader, encoding == ENCODING_ICONV, NO_LINE,
            "the encoding \"%s\" is unknown; name another with --encoding", name);
    input->decoder.encoding = ENCODING_UTF8;
    input->recoder = failed(input->reader) ? NULL : bc__recoder_open(input->reader, spelling);
#else
    bc__reader_report(input->reader, BC_ERROR_UNSUPPORTED, NO_LINE,
                      "it is in %s, and this build has no iconv; save it as UTF-8", name);
#endif
}

void bc__input_replace(struct input *input, char *text, size_t size)
{
    input->text = text;
    input->end = size;
    input->ended = input->sheet = true;
    measure_lines(input);
}

bool bc__input_start_text(struct input *input, const char *encoding)
{
    const struct span start = {(const char *)input->raw, input->raw_size};
    choose_decoder(input, is_auto(encoding) ? declared_encoding(start) : span_of(encoding));
    return !failed(input->reader) && decode_raw(input) &&
           (!input->ended || span_trim(input_window(input)).length > 0 ||
            FAIL(input->reader, NO_LINE, "it is empty"));
}

bool bc__input_line(struct input *input, struct span *line)
{
    for (size_t searched = 0; !failed(input->reader);) {
        const struct span window = input_window(input);
        const char *end = memchr(window.text + searched, '\n', window.length - searched);
        if (end) {
            *line = span_between(window.text, end);
            input->at += line->length + 1;
            input->line++;
            return true;
        }
        searched = window.length;
        if (input->ended || !advance(input)) {
            break;
        }
    }
    return false;
}

bool bc__input_fill(struct input *input, uint64_t bytes)
{
    /* Where the size is known, one block will do. A file past 1 GiB earns its room by growing. */
    const uint64_t size = input->source.size;
    if (!input->ended && size < (uint64_t)1 << 30 && size <= bytes &&
        !GROW(input->reader, input->text,
              (size_t)size + (size_t)CHUNK_BYTES * DECODED_GROWTH + 1)) {
        return false;
    }
    while (!input->ended && input->end - input->at < bytes && advance(input)) {
    }
    return !failed(input->reader);
}
