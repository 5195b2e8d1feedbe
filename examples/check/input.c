/* Reading, memory, and the way out of a check that fails. */
#include "check.h"

#include <setjmp.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

static const char last_line[] = "\nend\n";
static const char cut_off[] = "the file is cut off";

struct block {
    struct block *before;
    int64_t items[];
};

struct verdict progress;
static FILE *input;
static jmp_buf way_out;
static struct block *newest;
static int nesting;

_Noreturn void refuse(const char *why)
{
    progress.refusal = why;
    longjmp(way_out, 1);
}

void nest(int levels)
{
    nesting += levels;
    require(nesting <= MAX_NESTING, "branches are nested too deeply");
}

void *allocate(int64_t count, size_t size)
{
    require(count >= 0 && (uint64_t)count < PTRDIFF_MAX / 2 / size, "there is not enough memory");
    struct block *block = calloc(1, sizeof *block + (size_t)count * size);
    require(block != NULL, "there is not enough memory");
    block->before = newest;
    newest = block;
    return block->items;
}

void release(const void *block)
{
    for (bool found = false; newest && !found;) {
        struct block *freed = newest;
        found = freed->items == block;
        newest = freed->before;
        free(freed);
    }
}

void *copy(const void *items, int64_t count, size_t size)
{
    void *block = allocate(count, size);
    return count > 0 ? memcpy(block, items, (size_t)count * size) : block;
}

void *extend(void *items, int64_t count, size_t size)
{
    if ((count & (count - 1)) != 0) {
        return items;
    }
    void *larger = allocate(2 * count + 1, size);
    return count > 0 ? memcpy(larger, items, (size_t)count * size) : larger;
}

static int read_byte(void)
{
    const int byte = getc(input);
    require(byte != EOF, byte == EOF && ferror(input) ? "the file cannot be read" : cut_off);
    progress.bytes++;
    return byte;
}

static void read_text(const char *text, const char *otherwise)
{
    for (; *text; text++) {
        require(read_byte() == *text, otherwise);
    }
}

/* Seven bits a byte, the lowest first. The very lowest is the sign. */
int64_t read_number(int64_t least, int64_t most)
{
    uint64_t bits = 0;
    for (int shift = 0, byte = 0x80; byte >= 0x80; shift += 7) {
        require(shift < 63, "a number is too long");
        byte = read_byte();
        bits |= (uint64_t)(byte & 0x7f) << shift;
    }
    const int64_t number = bits & 1 ? -(int64_t)(bits >> 1) - 1 : (int64_t)(bits >> 1);
    require(least <= number && number <= most, "a number is out of its range");
    return number;
}

/* A file that was cut off is refused before any work, unless it comes through a pipe. */
static void look_at_the_end(void)
{
    char end[sizeof last_line] = {0};
    fpos_t here;
    if (fgetpos(input, &here) == 0 && fseek(input, -(long)strlen(last_line), SEEK_END) == 0) {
        require(fread(end, strlen(last_line), 1, input) == 1 && strcmp(end, last_line) == 0,
                "the file is cut off, or has more after its last line");
        require(fsetpos(input, &here) == 0, "the file cannot be read");
    }
}

struct verdict check_proof(FILE *file)
{
    input = file;
    nesting = 0;
    progress = (struct verdict){.part = -1, .root = -1};
    if (setjmp(way_out) == 0) {
        read_text("biclust proof ", "this is not a proof file; if it is gzipped, unpack it");
        progress.version = read_byte() - '0';
        require((progress.version == 1 || progress.version == 2) && read_byte() == '\n',
                "the format's version is not 1 or 2, so it needs a newer checker");
        look_at_the_end();
        check_claim(&progress);
        read_text(last_line, "the proof goes on after its last part");
        require(getc(input) == EOF, "the file has more after its last line");
    }
    release(NULL);
    return progress;
}
