#include "io/read/text/xml.h"

#if HAVE_EXPAT
#include <expat.h>

/* A small piece stays in the cache. But expat starts a token again for each piece that it spans, so
 * pieces grow while no tag ends. */
enum { LEAST_PIECE = 1 << 16, MOST_PIECE = 1 << 28 };

/* Expat passes its allocator no user pointer, so the arena has to reach it through the thread.
 * This is set only while bc__parse_xml() runs. */
static _Thread_local struct arena *expat_arena; /* NOLINT(*-non-const-global-variables) */

static void *expat_allocate(size_t bytes)
{
    return bc__allocate(expat_arena, bytes, 1);
}

static void *expat_resize(void *block, size_t bytes)
{
    return bc__reserve(expat_arena, &block, bytes, 1) ? block : NULL;
}

static void expat_release(void *block)
{
    bc__release(expat_arena, block);
}

struct parse {
    struct reader *reader;
    const struct xml_stream *stream;
    const struct xml_handlers *handlers;
    size_t wanted;
    XML_Parser parser;
    char *text;
    size_t length;
    size_t depth;
    uint64_t fed;        /* the bytes that expat was given */
    XML_Index tag_end;   /* where in them its last tag ended */
    size_t unseen_lines; /* those of simple elements */
    size_t detour;       /* expat is given at least so many bytes before the next try at one */
    struct simple_element *simple;
};

static size_t line_of(const struct parse *parse)
{
    return parse->stream->part
               ? NO_LINE
               : (size_t)XML_GetCurrentLineNumber(parse->parser) + parse->unseen_lines;
}

static const char *without_prefix(const char *name)
{
    for (const char *at = name; *at; at++) {
        name = *at == ':' ? at + 1 : name;
    }
    return name;
}

static void stop_on_failure(struct parse *parse)
{
    if (failed(parse->reader)) {
        XML_StopParser(parse->parser, XML_FALSE);
    }
}

static void handle(struct parse *parse, struct xml_tag *tag)
{
    const struct xml_handlers *handlers = parse->handlers;
    parse->wanted = LEAST_PIECE;
    tag->name = without_prefix(tag->name);
    if (!failed(parse->reader) && (tag->attributes || handlers->close)) {
        (tag->attributes ? handlers->open : handlers->close)(handlers->user, tag);
    }
}

static void on_tag(struct parse *parse, const char *name, const char **attributes)
{
    struct xml_tag tag = {attributes ? line_of(parse) : NO_LINE,
                          name,
                          attributes,
                          {parse->length ? parse->text : "", parse->length}};
    parse->length = 0;
    parse->depth = attributes ? parse->depth + 1 : parse->depth - 1;
    parse->tag_end =
        XML_GetCurrentByteIndex(parse->parser) + XML_GetCurrentByteCount(parse->parser);
    handle(parse, &tag);
    stop_on_failure(parse);
}

static void XMLCALL on_open(void *user, const XML_Char *name, const XML_Char **attributes)
{
    on_tag(user, name, attributes);
}

static void XMLCALL on_close(void *user, const XML_Char *name)
{
    on_tag(user, name, NULL);
}

static void XMLCALL on_text(void *user, const XML_Char *text, int length)
{
    struct parse *parse = user;
    if (GROW(parse->reader, parse->text, parse->length + (size_t)length)) {
        memcpy(parse->text + parse->length, text, (size_t)length);
        parse->length += (size_t)length;
    }
    stop_on_failure(parse);
}

/* Entities declared there could expand past the limit on size, and no format here has a use for
 * them. */
static void XMLCALL on_doctype(void *user, const XML_Char *name, const XML_Char *system,
                               const XML_Char *public, int has_declarations)
{
    (void)name, (void)system, (void)public;
    struct parse *parse = user;
    REQUIRE(parse->reader, !has_declarations, line_of(parse),
            "declarations inside a DOCTYPE are not read");
    stop_on_failure(parse);
}

static void feed(struct parse *parse, struct span text)
{
    struct reader *reader = parse->reader;
    const char *part = parse->stream->part;
    while (!failed(reader)) {
        const size_t piece = text.length < MOST_PIECE ? text.length : MOST_PIECE;
        const bool sound =
            XML_Parse(parse->parser, text.text, (int)piece, piece == 0) == XML_STATUS_OK;
        if (reader->arena.failed) {
            out_of_memory(reader);
        }
        REQUIRE(reader, sound, line_of(parse), "malformed XML%s%.80s: %s", part ? " in " : "",
                part ? part : "", XML_ErrorString(XML_GetErrorCode(parse->parser)));
        parse->fed += piece;
        text = span_after(text, piece);
        if (text.length == 0) {
            return;
        }
    }
}

/* Whole elements can be kept from expat while it stands just after a tag, inside the root. */
static void take_simple_elements(struct parse *parse, struct span *text)
{
    struct simple_element *simple = parse->simple;
    const bool numbered = !parse->stream->part;
    if (parse->depth == 0 || parse->tag_end != (XML_Index)parse->fed) {
        return;
    }
    size_t line = line_of(parse);
    while (bc__split_simple_element(*text, parse->stream->encoding != NULL, simple)) {
        for (struct xml_tag *tag = simple->tags; tag < simple->tags + simple->count; tag++) {
            tag->line = numbered ? line + tag->line : NO_LINE;
            handle(parse, tag);
        }
        line += simple->lines;
        parse->unseen_lines += simple->lines;
        parse->detour = 0;
        *text = span_after(*text, simple->bytes);
    }
}

/* Detours double while the short cut is of no use, so that trying it costs little. */
static void parse_piece(struct parse *parse, struct span text)
{
    for (take_simple_elements(parse, &text); text.length > 0 && !failed(parse->reader);
         take_simple_elements(parse, &text)) {
        const size_t least = parse->detour < text.length ? parse->detour : text.length;
        const char *end = memchr(text.text + least, '>', text.length - least);
        const struct span detour = end ? span_between(text.text, end + 1) : text;
        parse->detour = parse->detour < MOST_PIECE ? 2 * parse->detour + 1 : parse->detour;
        feed(parse, detour);
        text = span_after(text, detour.length);
    }
}

void bc__parse_xml(struct reader *reader, const struct xml_stream *stream,
                   const struct xml_handlers *handlers)
{
    const XML_Memory_Handling_Suite memory = {expat_allocate, expat_resize, expat_release};
    struct arena *outer = expat_arena; /* a caller's allocator could itself read a graph */
    expat_arena = &reader->arena;
    struct parse parse = {.reader = reader,
                          .stream = stream,
                          .handlers = handlers,
                          .wanted = LEAST_PIECE,
                          .simple = NEW(&reader->arena, struct simple_element, 1),
                          .parser = XML_ParserCreate_MM(stream->encoding, &memory, NULL)};
    if ((parse.parser && parse.simple) || out_of_memory(reader)) {
        XML_SetUserData(parse.parser, &parse);
        XML_SetElementHandler(parse.parser, on_open, on_close);
        XML_SetCharacterDataHandler(parse.parser, on_text);
        XML_SetStartDoctypeDeclHandler(parse.parser, on_doctype);
        for (bool more = true; more && !failed(reader);) {
            const struct span text = stream->next(stream->source, parse.wanted);
            parse.wanted *= parse.wanted < MOST_PIECE ? 2 : 1;
            more = text.length > 0;
            (more ? parse_piece : feed)(&parse, text);
        }
    }
    XML_ParserFree(parse.parser);
    bc__release(&reader->arena, parse.simple);
    expat_arena = outer;
}
#else
void bc__parse_xml(struct reader *reader, const struct xml_stream *stream,
                   const struct xml_handlers *handlers)
{
    (void)stream, (void)handlers;
    bc__reader_report(
        reader, BC_ERROR_UNSUPPORTED, NO_LINE,
        "it is XML, and this build has no expat to read GraphML; export an edge list");
}
#endif
