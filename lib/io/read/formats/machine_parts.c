/* The instances of cell formation: the numbers of machines and of parts, then a line for each
 * machine with its number and those of its parts. */
#include "io/read/formats/formats.h"

static bool split_size(struct span line, uint64_t *machines, uint64_t *parts)
{
    struct span word;
    return next_count(&line, machines) && next_count(&line, parts) &&
           !bc__next_word(&line, true, &word);
}

/* The length of a line's list of parts, or -1 if it is none. */
static int64_t count_parts(struct span line)
{
    int64_t count = 0;
    uint64_t part;
    for (struct span word; bc__next_word(&line, true, &word); count++) {
        if (!span_to_count(word, &part) || part == 0) {
            return -1;
        }
    }
    return count;
}

enum likeness bc__like_machine_parts(struct span text, bool whole)
{
    struct span line;
    uint64_t machines = 0;
    uint64_t parts = 0;
    uint64_t lines = 0;
    bool sized = false;
    bool in_order = true;
    bool varied = false;
    int64_t length = 1;
    while (bc__cut_line(&text, &line) && (whole || text.length > 0)) {
        uint64_t machine;
        if (is_filler(line)) {
            continue;
        }
        if (!sized) {
            sized = split_size(line, &machines, &parts);
            if (!sized) {
                return UNLIKE;
            }
            continue;
        }
        const int64_t before = length;
        if (!next_count(&line, &machine) || machine == 0 || machine > machines ||
            (length = count_parts(line)) < 0) {
            return UNLIKE;
        }
        varied |= lines > 0 && length != before;
        in_order &= machine == ++lines;
    }
    const bool complete = whole && lines == machines && lines > 0;
    if (varied) {
        return in_order || complete ? LIKE : UNLIKE;
    }
    if (!in_order || (whole && !complete)) {
        return UNLIKE;
    }
    /* With one part for each machine, the file is an edge list too. */
    return length == 1 ? (complete ? PLAUSIBLE : UNLIKE) : LIKE;
}

void bc__read_machine_parts(struct input *input, struct gathered *cells)
{
    struct reader *reader = input->reader;
    struct span line;
    struct span word;
    uint64_t machines = 0;
    uint64_t parts = 0;
    REQUIRE(reader, next_data_line(input, &line) && split_size(line, &machines, &parts),
            input->line, "expected the numbers of machines and of parts");
    bc__gather_size(cells, input->line, machines, parts);
    uint64_t lines = 0;
    for (; next_data_line(input, &line); lines++) {
        bc__next_word(&line, true, &word);
        const uint32_t machine = bc__read_index(reader, input->line, word, "machine", machines);
        while (bc__next_word(&line, true, &word)) {
            bc__gather(cells, input->line, machine,
                       bc__read_index(reader, input->line, word, "part", parts), MARK);
        }
    }
    DESCRIBE(cells, "machine-parts", "machine-part list");
    REQUIRE(reader, lines >= machines, input->line,
            "%" PRIu64 " machines were announced and %" PRIu64 " found; the file may be cut short",
            machines, lines);
}
