#include "io/write/proof.h"

#include "base/arithmetic.h"
#include "base/number.h"
#include "base/varint.h"
#include "io/proof_file.h"
#include "io/write/target.h"

#include <errno.h>
#include <inttypes.h>

/* The format's largest number. */
#define MAX_NUMBER (((int64_t)1 << 62) - 1)

/* The sink would copy a whole certificate, so it gets one in pieces. */
enum { PIECE_BYTES = 1 << 15 };

enum { ARGUMENT_FREE, ARGUMENT_CONSTRAINED };

struct proof_writer {
    struct sink *sink;
    int64_t size, limit;
    const struct bc_graph *graph;
    const struct objective *objective;
};

static void put_raw(struct proof_writer *writer, const void *bytes, size_t count)
{
    writer->size += (int64_t)count;
    if (writer->size > writer->limit && !writer->sink->error) {
        writer->sink->error = EOVERFLOW;
    }
    put_bytes(writer->sink, bytes, count);
}

static void put_number(struct proof_writer *writer, int64_t number)
{
    uint8_t bytes[VARINT_BYTES];
    put_raw(writer, bytes, put_varint(fold_sign(number), bytes));
}

static void put_fraction(struct proof_writer *writer, struct fraction fraction)
{
    put_number(writer, fraction.over);
    put_number(writer, fraction.under);
}

static void put_row(struct proof_writer *writer, struct row_cells cells)
{
    put_number(writer, (int64_t)cells.count);
    for (int64_t before = -1; cells.count > 0;) {
        put_number(writer, *cells.col - before);
        before = *cells.col;
        put_number(writer, row_cells_next(&cells));
    }
}

static void put_whole_row(struct proof_writer *writer, uint32_t row)
{
    put_number(writer, writer->graph->adjacency.cols);
    for (uint32_t col = 0; col < writer->graph->adjacency.cols; col++) {
        put_number(writer, 1);
        put_number(writer, bc__graph_weight(writer->graph, row, col));
    }
}

/* The certificates are about the solver's model, so the file lists just the pairs that it does. */
static void put_cells(struct proof_writer *writer)
{
    const struct bc_graph *graph = writer->graph;
    const bool lists_all = bc__model_lists_all(graph, writer->objective);
    uint32_t *scratch = NEW(writer->sink->arena, uint32_t, graph->adjacency.cols);
    if (!scratch) {
        writer->sink->error = ENOMEM;
    }
    put_number(writer, lists_all ? 0 : graph->weights.insert_cost);
    for (uint32_t row = 0; row < graph->adjacency.rows && !writer->sink->error; row++) {
        if (lists_all) {
            put_whole_row(writer, row);
        } else {
            put_row(writer, bc__graph_row(graph, row, scratch));
        }
    }
}

static void put_instance(struct proof_writer *writer)
{
    const struct bc_graph *graph = writer->graph;
    put_number(writer, graph->adjacency.rows);
    put_number(writer, graph->adjacency.cols);
    char text[NUMBER_BYTES];
    const char *unit = bc__format_real(graph->unit, text);
    put_number(writer, (int64_t)strlen(unit));
    while (*unit) {
        put_number(writer, *unit++);
    }
    put_cells(writer);
    put_number(writer, (int64_t)graph->pin_count);
    for (size_t i = 0; i < graph->pin_count; i++) {
        put_number(writer, graph->pins[i].row);
        put_number(writer, graph->pins[i].col);
        put_number(writer, graph->pins[i].together);
    }
}

static void put_range(struct proof_writer *writer, struct range range)
{
    put_number(writer, range.least);
    put_number(writer, range.most == UNBOUNDED ? 0 : range.most);
}

static void put_constraints(struct proof_writer *writer, struct constraints asked)
{
    const struct bc_graph *graph = writer->graph;
    put_number(writer, (int64_t)graph->side_pin_count);
    for (size_t i = 0; i < graph->side_pin_count; i++) {
        put_number(writer, graph->side_pins[i].one);
        put_number(writer, graph->side_pins[i].other);
        put_number(writer, graph->side_pins[i].together);
    }
    put_range(writer, asked.clusters);
    for (int side = 0; side < 2; side++) {
        put_range(writer, asked.size[side]);
        put_number(writer, asked.assigned[side]);
    }
}

/* Modularity's resolution, or the efficacy that the certificates test. */
static struct fraction parameter_of(const struct objective *objective, int64_t edge_weight)
{
    if (objective->kind == BC_OBJECTIVE_EDITS || objective->gain == 0) {
        return (struct fraction){0, 1};
    }
    return objective->kind == BC_OBJECTIVE_MODULARITY
               ? (struct fraction){objective->rate, objective->gain / edge_weight}
               : (struct fraction){objective->insertion, objective->gain};
}

static void put_claim(struct proof_writer *writer, const struct bc_result *result,
                      const struct evidence *evidence)
{
    const bool edits = result->objective == BC_OBJECTIVE_EDITS;
    for (uint32_t v = 0; v < graph_vertices(writer->graph); v++) {
        put_number(writer, result->cluster[v]);
    }
    put_number(writer, result->objective);
    put_fraction(writer, parameter_of(writer->objective, result->edge_weight));
    put_number(writer, result->k == BC_MINIMIZE ? -1 : max64(-1, min64(result->k, MAX_NUMBER)));
    put_fraction(writer, edits ? (struct fraction){result->cost, 1} : evidence->score);
    put_fraction(writer, edits ? (struct fraction){result->bound, 1} : evidence->bound);
}

/* What the model has added to each pinned pair. Pinned vertices have no twins. */
static void put_pin_changes(struct proof_writer *writer, const struct model *model)
{
    const struct objective *objective = writer->objective;
    size_t arc = 0;
    for (size_t i = 0; i < model->pin_count; i++) {
        while (arc < model->start[model->pins[i].row] || model->to[arc] != model->pins[i].col) {
            arc++;
        }
        const struct pin *pin = &writer->graph->pins[i];
        const int64_t gain =
            bc__objective_gain(objective, bc__graph_weight(writer->graph, pin->row, pin->col));
        put_number(writer, model->gain[arc] - gain + (objective->rate - model->rate));
    }
}

static void put_twins(struct proof_writer *writer, const struct decomposition *parts)
{
    for (uint32_t v = 0, classes = 0; v < parts->graph_vertices; v++) {
        put_number(writer, classes - parts->merged[v]);
        classes += parts->merged[v] == classes;
    }
}

/* An empty one stands for CERTIFICATE_TRIVIAL. */
static bool is_trivial(const struct component *part)
{
    return part->bound.certificate.size == 0 && part->bound.certificate.state == TRANSCRIPT_WHOLE;
}

static void put_certificate(struct proof_writer *writer, const struct transcript *certificate)
{
    if (certificate->state != TRANSCRIPT_WHOLE && !writer->sink->error) {
        writer->sink->error = certificate->state == TRANSCRIPT_TOO_LONG ? EOVERFLOW : ENOMEM;
    }
    for (size_t at = 0; at < certificate->size && !writer->sink->error; at += PIECE_BYTES) {
        const size_t left = certificate->size - at;
        put_raw(writer, certificate->byte + at, left < PIECE_BYTES ? left : PIECE_BYTES);
    }
}

/* A part without a certificate adds nothing to the bound, and is left out. */
static void put_part(struct proof_writer *writer, const uint32_t *vertex,
                     const struct component *part)
{
    if (is_trivial(part)) {
        return;
    }
    put_number(writer, part->count);
    for (uint32_t i = 0; i < part->count; i++) {
        put_number(writer, (int64_t)vertex[i] - (i > 0 ? vertex[i - 1] : 0));
    }
    put_certificate(writer, &part->bound.certificate);
}

static void put_constrained_argument(struct proof_writer *writer, const struct decomposition *parts)
{
    put_number(writer, ARGUMENT_CONSTRAINED);
    put_twins(writer, parts);
    if (parts->count == 0 || is_trivial(&parts->part[0])) {
        put_number(writer, CERTIFICATE_TRIVIAL);
    } else {
        put_certificate(writer, &parts->part[0].bound.certificate);
    }
}

static void put_free_argument(struct proof_writer *writer, const struct evidence *evidence)
{
    const struct decomposition *parts = &evidence->decomposition;
    put_number(writer, ARGUMENT_FREE);
    if (evidence->found) {
        put_pin_changes(writer, &parts->model);
        put_twins(writer, parts);
        for (uint32_t i = 0; i < parts->count; i++) {
            put_part(writer, parts->vertex + parts->part[i].first, &parts->part[i]);
        }
    } else {
        /* No pin changes a weight, and no vertex has a twin. */
        for (size_t i = 0; i < writer->graph->pin_count + graph_vertices(writer->graph); i++) {
            put_number(writer, 0);
        }
    }
    put_number(writer, 0);
}

int64_t bc__put_proof(struct sink *sink, const struct bc_result *result,
                      const struct evidence *evidence, int64_t limit)
{
    const struct objective objective = result->objective == BC_OBJECTIVE_EDITS
                                           ? bc__edits_objective(result->graph)
                                           : evidence->objective;
    struct proof_writer writer = {sink, 0, limit, result->graph, &objective};
    put_raw(&writer, PROOF_SIGNATURE PROOF_VERSION, strlen(PROOF_SIGNATURE PROOF_VERSION));
    put_instance(&writer);
    put_constraints(&writer, bc__result_constraints(result));
    put_claim(&writer, result, evidence);
    if (evidence->decomposition.model.constraints) {
        put_constrained_argument(&writer, &evidence->decomposition);
    } else {
        put_free_argument(&writer, evidence);
    }
    put_raw(&writer, PROOF_END, strlen(PROOF_END));
    bc__sink_finish(sink);
    return writer.size;
}

bc_status bc__write_proof_check(struct call *call)
{
    struct arena arena = bc__arena_open(call->heap);
    const int error = bc__target_check(&arena, call->options.proof);
    bc__arena_close(&arena);
    return bc__target_status(call, call->options.proof, error);
}

int64_t bc__write_proof(struct call *call, const struct bc_result *result,
                        const struct evidence *evidence)
{
    const struct options *options = &call->options;
    struct arena arena = bc__arena_open(call->heap);
    struct target target;
    int64_t size = 0;
    int error = bc__target_open(&target, &arena, options->proof);
    if (!error) {
        struct sink sink = bc__sink_open(&arena, target.file);
        size = bc__put_proof(&sink, result, evidence, options->proof_limit);
        error = bc__target_close(&target, sink.error);
    }
    bc__arena_close(&arena);
    char text[CAUSE_BYTES];
    if (error == EOVERFLOW) {
        bc__notice(&call->messages,
                   "the proof was not written to %s: it takes more than %" PRId64 " bytes; raise "
                   "the option proof_limit",
                   options->proof, options->proof_limit);
    } else if (error) {
        bc__notice(&call->messages, "the proof was not written to %s: %s", options->proof,
                   error == ENOMEM ? "out of memory" : bc__target_cause(error, text));
    }
    return error ? 0 : size;
}
