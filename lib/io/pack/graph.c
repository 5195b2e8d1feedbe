#include "io/pack/pack.h"

#include "graph/names.h"
#include "graph/pins.h"
#include "io/pack/parcel.h"

#include <math.h>
#include <stdio.h>

/* The second adds the settings at the end; the third the rounding error and pins within a side. */
static const char *const signatures[] = {"biclust graph 1\n", "biclust graph 2\n",
                                         "biclust graph 3\n"};
enum { VERSION = 3 };

static void pack_cells(struct sink *sink, const struct bc_graph *graph)
{
    const struct adjacency *adjacency = &graph->adjacency;
    const struct weights *weights = &graph->weights;
    uint32_t *scratch = NEW(sink->arena, uint32_t, adjacency->cols);
    if (!scratch) {
        return;
    }
    bc__pack_count(sink, adjacency->rows);
    bc__pack_count(sink, adjacency->cols);
    bc__pack_count(sink, weights->start != NULL);
    bc__pack_count(sink, (uint64_t)weights->insert_cost);
    bc__pack_count(sink, weights->start ? weights->start[adjacency->rows] : adjacency->edges);
    for (uint32_t row = 0; row < adjacency->rows; row++) {
        const struct row_cells cells = bc__graph_row(graph, row, scratch);
        bc__pack_count(sink, cells.count);
        for (size_t i = 0; i < cells.count; i++) {
            bc__pack_count(sink, cells.col[i] - (i > 0 ? cells.col[i - 1] + 1 : 0));
            if (weights->start) {
                bc__pack_int(sink, cells.weight[i]);
            }
        }
    }
    bc__release(sink->arena, scratch);
    bc__pack_count(sink, graph->weighted);
    bc__pack_real(sink, graph->unit);
}

static void pack_pins(struct sink *sink, const struct bc_graph *graph)
{
    bc__pack_count(sink, graph->pin_count);
    for (size_t i = 0; i < graph->pin_count; i++) {
        bc__pack_count(sink, graph->pins[i].row);
        bc__pack_count(sink, graph->pins[i].col);
        bc__pack_count(sink, graph->pins[i].together);
    }
}

static void pack_side_pins(struct sink *sink, const struct bc_graph *graph)
{
    bc__pack_count(sink, graph->side_pin_count);
    for (size_t i = 0; i < graph->side_pin_count; i++) {
        bc__pack_count(sink, graph->side_pins[i].one);
        bc__pack_count(sink, graph->side_pins[i].other);
        bc__pack_count(sink, graph->side_pins[i].together);
    }
}

static void pack_names(struct sink *sink, const struct names *names, uint32_t count)
{
    bc__pack_count(sink, names->text != NULL);
    for (uint32_t i = 0; names->text && i < count; i++) {
        bc__pack_text(sink, names->text + names->start[i]);
    }
}

bc_status bc__graph_pack(struct call *call, const struct bc_graph *graph, struct bc_buffer **out)
{
    struct arena arena = bc__arena_open(call->heap);
    struct sink sink = bc__sink_open(&arena, -1);
    put_text(&sink, signatures[VERSION - 1]);
    pack_cells(&sink, graph);
    pack_pins(&sink, graph);
    pack_names(&sink, &graph->row_names, graph->adjacency.rows);
    pack_names(&sink, &graph->col_names, graph->adjacency.cols);
    bc__pack_text(&sink, graph->format);
    bc__pack_text(&sink, graph->description);
    bc__pack_text(&sink, graph->roles);
    bc__pack_count(&sink, graph->measure.weighing);
    bc__pack_real(&sink, graph->measure.threshold);
    bc__pack_text(&sink, graph->measure.settings);
    bc__pack_real(&sink, graph->measure.rounding_error);
    pack_side_pins(&sink, graph);
    return bc__parcel_seal(call, &sink, out);
}

bool bc__graph_fingerprint(struct heap *heap, const struct bc_graph *graph, uint64_t *out)
{
    struct arena arena = bc__arena_open(heap);
    struct sink sink = bc__sink_open(&arena, -1);
    pack_cells(&sink, graph);
    pack_pins(&sink, graph);
    if (graph->side_pin_count > 0) { /* other graphs keep the fingerprints that they had */
        pack_side_pins(&sink, graph);
    }
    const bool done = !arena.failed;
    *out = bc__checksum(sink.data, sink.used);
    bc__arena_close(&arena);
    return done;
}

/* Running out of memory shows in the two arenas, and any other fault in the parcel. */
struct unpacking {
    struct parcel parcel;
    struct arena scratch;
    struct bc_graph *graph;
    uint32_t rows, cols;
    int version;
};

static void unpack_rows(struct unpacking *from, const struct weights *cells, size_t count)
{
    struct parcel *parcel = &from->parcel;
    size_t i = cells->start[0] = 0;
    for (uint32_t row = 0; row < from->rows; row++) {
        cells->start[row + 1] = i + (size_t)bc__unpack_count(parcel, count - i);
        for (uint32_t first = 0; i < cells->start[row + 1] && !parcel->damaged; i++) {
            cells->col[i] = first + unpack_index(parcel, from->cols - first);
            first = cells->col[i] + 1;
            if (cells->weight) {
                cells->weight[i] = bc__unpack_int(parcel);
            }
        }
    }
    parcel->damaged |= i != count;
}

static bool costs_fit(const struct weights *weights, size_t count, uint64_t unlisted)
{
    if (unlisted > 0 && (uint64_t)weights->insert_cost > (uint64_t)MAX_TOTAL_COST / unlisted) {
        return false;
    }
    int64_t room = MAX_TOTAL_COST - weights->insert_cost * (int64_t)unlisted;
    for (size_t i = 0; i < count; i++) {
        if (weights->weight[i] > room || weights->weight[i] < -room) {
            return false;
        }
        room -= weights->weight[i] < 0 ? -weights->weight[i] : weights->weight[i];
    }
    return true;
}

static struct weights edges_among(struct unpacking *from, const struct weights *cells)
{
    const struct weights edges = {.start = NEW(&from->scratch, size_t, (size_t)from->rows + 1),
                                  .col = NEW(&from->scratch, uint32_t, cells->start[from->rows])};
    if (edges.start && edges.col) {
        size_t count = edges.start[0] = 0;
        for (uint32_t row = 0; row < from->rows; row++) {
            for (size_t i = cells->start[row]; i < cells->start[row + 1]; i++) {
                edges.col[count] = cells->col[i];
                count += cells->weight[i] > 0;
            }
            edges.start[row + 1] = count;
        }
    }
    return edges;
}

static bc_status status_of(struct call *call, const struct unpacking *from)
{
    if (from->scratch.failed || from->graph->arena.failed) {
        return bc__fail_memory(&call->messages);
    }
    return from->parcel.damaged ? bc__parcel_close(call, &from->parcel, "graph") : BC_OK;
}

static bc_status unpack_cells(struct call *call, struct unpacking *from)
{
    struct parcel *parcel = &from->parcel;
    struct bc_graph *graph = from->graph;
    const size_t rows = unpack_length(parcel);
    from->rows = rows < UINT32_MAX ? (uint32_t)rows : UINT32_MAX;
    from->cols = (uint32_t)bc__unpack_count(parcel, UINT32_MAX);
    const bool has_weights = bc__unpack_count(parcel, 1);
    const int64_t insert_cost = (int64_t)bc__unpack_count(parcel, MAX_TOTAL_COST);
    const size_t count = unpack_length(parcel);
    const bc_status status = bc__graph_check_size(call, from->rows, from->cols, count);
    if (status != BC_OK) {
        return status;
    }
    struct arena *home = has_weights ? &graph->arena : &from->scratch;
    struct weights cells = {NEW(home, size_t, rows + 1), NEW(home, uint32_t, count),
                            has_weights ? NEW(home, int64_t, count) : NULL, insert_cost, NULL};
    if (home->failed) {
        return bc__fail_memory(&call->messages);
    }
    unpack_rows(from, &cells, count);
    graph->weighted = bc__unpack_count(parcel, 1);
    graph->unit = bc__unpack_real(parcel);
    parcel->damaged |= !(graph->unit > 0) || isinf(graph->unit);
    if (has_weights && !parcel->damaged) {
        parcel->damaged = !costs_fit(&cells, count, (uint64_t)rows * from->cols - count);
        graph->weights = cells;
        cells = edges_among(from, &graph->weights);
    }
    if (status_of(call, from) == BC_OK &&
        !bc__adjacency_build(&graph->adjacency, &graph->arena, from->rows, from->cols, cells.start,
                             cells.col)) {
        return bc__fail_memory(&call->messages);
    }
    return status_of(call, from);
}

static bc_status unpack_pins(struct call *call, struct unpacking *from, bool within_sides)
{
    const size_t count = unpack_length(&from->parcel);
    const uint32_t vertices = from->rows + from->cols;
    uint32_t *one = NEW(&from->scratch, uint32_t, count);
    uint32_t *other = NEW(&from->scratch, uint32_t, count);
    uint8_t *together = NEW(&from->scratch, uint8_t, count);
    for (size_t i = 0; one && other && together && i < count; i++) {
        one[i] = unpack_index(&from->parcel, within_sides ? vertices : from->rows);
        other[i] = unpack_index(&from->parcel, within_sides ? vertices : from->cols);
        together[i] = (uint8_t)bc__unpack_count(&from->parcel, 1);
        from->parcel.damaged |= within_sides && one[i] == other[i];
    }
    const struct pin_list pins = {count, one, other, together, {0, within_sides ? 0 : from->rows}};
    const bc_status status = status_of(call, from);
    return status == BC_OK ? bc__graph_set_pins(call, from->graph, from->graph, &pins) : status;
}

static void unpack_names(struct unpacking *from, struct names *names, uint32_t count)
{
    struct parcel *parcel = &from->parcel;
    if (!bc__unpack_count(parcel, 1)) {
        return;
    }
    parcel->damaged |= count > (size_t)(parcel->end - parcel->next);
    const char **text = parcel->damaged ? NULL : NEW(&from->scratch, const char *, count);
    if (text) {
        for (uint32_t i = 0; i < count; i++) {
            text[i] = bc__unpack_text(parcel);
        }
        (void)bc__names_from_strings(names, &from->graph->arena, text, count);
    }
}

static const char *unpack_copy(struct unpacking *from)
{
    const char *text = bc__unpack_text(&from->parcel);
    const size_t size = strlen(text) + 1;
    char *copy = NEW(&from->graph->arena, char, size);
    return copy ? memcpy(copy, text, size) : "";
}

static void unpack_measure(struct parcel *parcel, struct measure *measure)
{
    measure->weighing = (enum weighing)bc__unpack_count(parcel, WEIGHED_BY_STRENGTH);
    measure->threshold = bc__unpack_real(parcel);
    (void)snprintf(measure->settings, sizeof measure->settings, "%s", bc__unpack_text(parcel));
}

static bc_status unpack_texts(struct call *call, struct unpacking *from)
{
    struct bc_graph *graph = from->graph;
    unpack_names(from, &graph->row_names, from->rows);
    unpack_names(from, &graph->col_names, from->cols);
    graph->format = unpack_copy(from);
    (void)snprintf(graph->description, sizeof graph->description, "%s",
                   bc__unpack_text(&from->parcel));
    graph->roles = unpack_copy(from);
    if (from->version >= 2) {
        unpack_measure(&from->parcel, &graph->measure);
    }
    if (from->version >= 3) {
        graph->measure.rounding_error = bc__unpack_real(&from->parcel);
    }
    return status_of(call, from);
}

bc_status bc__graph_unpack(struct call *call, const void *data, size_t size, struct bc_graph **out)
{
    struct unpacking from = {.version = 1};
    while (from.version < VERSION && !starts_with(data, size, signatures[from.version - 1])) {
        from.version++;
    }
    bc_status status =
        bc__parcel_open(call, &from.parcel, data, size, signatures[from.version - 1], "graph");
    if (status != BC_OK) {
        return status;
    }
    from.graph = bc__graph_new(call->heap);
    if (!from.graph) {
        return bc__fail_memory(&call->messages);
    }
    from.scratch = bc__arena_open(call->heap);
    status = unpack_cells(call, &from);
    status = status == BC_OK ? unpack_pins(call, &from, false) : status;
    status = status == BC_OK ? unpack_texts(call, &from) : status;
    if (status == BC_OK && from.version >= 3) {
        status = unpack_pins(call, &from, true);
    }
    status = status == BC_OK ? bc__parcel_close(call, &from.parcel, "graph") : status;
    bc__arena_close(&from.scratch);
    if (status == BC_OK) {
        *out = from.graph;
    } else {
        bc__graph_release(from.graph);
    }
    return status;
}
