#include "io/read/read.h"

#include "io/read/formats.h"

bc_status bc__read_graph(struct call *call, const struct origin *origin, struct bc_graph **out)
{
    struct reader reader = bc__reader_open(call, origin->name);
    struct gathered cells = {.reader = &reader};
    struct input input;
    const bool gathered = bc__input_open(&input, &reader, origin) && bc__input_start_text(&input) &&
                          bc__read_mtx(&input, &cells);
    bc__input_close(&input);
    if (gathered && reader.status == BC_OK) {
        bc__gather_finish(&cells, out);
    }
    bc__arena_close(&reader.arena);
    return reader.status;
}
