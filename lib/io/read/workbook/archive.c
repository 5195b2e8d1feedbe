/* The XML parts of a zip archive, through minizip. */
#include "io/read/workbook/workbook.h"

#if HAVE_MINIZIP
#if __has_include(<minizip/unzip.h>)
#include <minizip/unzip.h>
#else
#include <unzip.h>
#endif

enum { IGNORE_CASE = 2 };

struct archive {
    struct reader *reader;
    unzFile zip;
    unsigned char *bytes;
    size_t size, at;
    char *piece;
};

static voidpf ZCALLBACK open_bytes(voidpf archive, const void *path, int mode)
{
    (void)path, (void)mode;
    return archive;
}

static uLong ZCALLBACK read_bytes(voidpf user, voidpf stream, void *out, uLong wanted)
{
    (void)stream;
    struct archive *archive = user;
    const size_t left = archive->size - archive->at;
    const size_t count = wanted < left ? (size_t)wanted : left;
    memcpy(out, archive->bytes + archive->at, count);
    archive->at += count;
    return (uLong)count;
}

static ZPOS64_T ZCALLBACK tell_bytes(voidpf user, voidpf stream)
{
    (void)stream;
    return ((const struct archive *)user)->at;
}

static long ZCALLBACK seek_bytes(voidpf user, voidpf stream, ZPOS64_T offset, int origin)
{
    (void)stream;
    struct archive *archive = user;
    const size_t base = origin == ZLIB_FILEFUNC_SEEK_END   ? archive->size
                        : origin == ZLIB_FILEFUNC_SEEK_CUR ? archive->at
                                                           : 0;
    if (offset > archive->size - base) {
        return -1;
    }
    archive->at = base + (size_t)offset;
    return 0;
}

static int ZCALLBACK report_no_fault(voidpf user, voidpf stream)
{
    (void)user, (void)stream;
    return 0;
}

static void require_sound(const struct archive *archive, bool sound)
{
    REQUIRE(archive->reader, sound, NO_LINE,
            "this zip archive or workbook is damaged or cut short");
}

/* Before zlib 1.3, minizip misses the sizes in zip64's extra field. So in the directory's current
 * entry, those that fit are copied to where other archives have them. */
static void narrow_entry(struct archive *archive)
{
    enum { EXTRA_LENGTH = 30, NAME_LENGTH = 28, FIXED_BYTES = 46, ZIP64 = 1 };
    static const size_t places[] = {24, 20, 42}; /* of the two sizes and the offset */
    const uint64_t offset = unzGetOffset64(archive->zip);
    if (offset > archive->size || archive->size - offset < FIXED_BYTES) {
        return;
    }
    unsigned char *entry = archive->bytes + offset;
    size_t at = FIXED_BYTES + (size_t)get_bits(entry + NAME_LENGTH, 2, false);
    size_t end = at + (size_t)get_bits(entry + EXTRA_LENGTH, 2, false);
    end = end <= archive->size - offset ? end : 0;
    while (at + 4 <= end && (size_t)get_bits(entry + at, 2, false) != ZIP64) {
        at += 4 + (size_t)get_bits(entry + at + 2, 2, false);
    }
    for (size_t i = 0; i < 3 && at + 12 <= end; i++) {
        if (memcmp(entry + places[i], "\xff\xff\xff\xff", 4) == 0) {
            if (memcmp(entry + at + 8, "\0\0\0\0", 4) != 0) {
                return;
            }
            memmove(entry + places[i], entry + at + 4, 4);
            at += 8;
        }
    }
}

/* minizip never unpacks more of a part than the archive's directory announces. */
static void check_size(struct archive *archive)
{
    uint64_t room = (uint64_t)archive->reader->options->max_input_bytes;
    int status = unzGoToFirstFile(archive->zip);
    for (; status == UNZ_OK; status = unzGoToNextFile(archive->zip)) {
        unz_file_info64 about = {0};
        narrow_entry(archive);
        require_sound(archive, unzGetCurrentFileInfo64(archive->zip, &about, NULL, 0, NULL, 0, NULL,
                                                       0) == UNZ_OK);
        if (about.uncompressed_size > room) {
            bc__refuse_size(archive->reader, " once unpacked");
        }
        room -= about.uncompressed_size;
    }
    require_sound(archive, status == UNZ_END_OF_LIST_OF_FILE);
}

struct archive *bc__archive_open(struct input *input)
{
    struct reader *reader = input->reader;
    struct archive *archive = NULL;
    if (!GROW(reader, archive, 1)) {
        return NULL;
    }
    *archive = (struct archive){.reader = reader};
    while (input->raw_size > 0 && GROW(reader, archive->bytes, archive->size + input->raw_size)) {
        memcpy(archive->bytes + archive->size, input->raw, input->raw_size);
        archive->size += input->raw_size;
        bc__input_more_raw(input, input->raw_size);
    }
    zlib_filefunc64_def calls = {.zopen64_file = open_bytes,
                                 .zread_file = read_bytes,
                                 .ztell64_file = tell_bytes,
                                 .zseek64_file = seek_bytes,
                                 .zclose_file = report_no_fault,
                                 .zerror_file = report_no_fault,
                                 .opaque = archive};
    archive->zip = failed(reader) ? NULL : unzOpen2_64("", &calls);
    require_sound(archive, archive->zip);
    if (archive->zip) {
        check_size(archive);
    }
    return archive;
}

void bc__archive_close(struct archive *archive)
{
    (void)unzClose(archive->zip);
    bc__release(&archive->reader->arena, archive->bytes);
}

bool bc__archive_has(struct archive *archive, const char *part)
{
    return !failed(archive->reader) && unzGoToFirstFile(archive->zip) == UNZ_OK &&
           unzLocateFile(archive->zip, part, IGNORE_CASE) == UNZ_OK;
}

static struct span next_piece(void *source, size_t wanted)
{
    struct archive *archive = source;
    if (!GROW(archive->reader, archive->piece, wanted)) {
        return span_of("");
    }
    const int count = unzReadCurrentFile(archive->zip, archive->piece, (unsigned)wanted);
    /* Closing the part compares its checksum. */
    require_sound(archive,
                  count > 0 || (count == 0 && unzCloseCurrentFile(archive->zip) == UNZ_OK));
    return (struct span){archive->piece, count > 0 ? (size_t)count : 0};
}

void bc__archive_parse(struct archive *archive, const char *part, struct xml_handlers handlers)
{
    require_sound(archive,
                  bc__archive_has(archive, part) && unzOpenCurrentFile(archive->zip) == UNZ_OK);
    bc__parse_xml(archive->reader, &(struct xml_stream){archive, next_piece, NULL, part},
                  &handlers);
}
#endif
