#include "analysis/analysis.h"
#include "api/advice.h"
#include "api/context.h"
#include "io/read/read.h"
#include "io/write/write.h"

bc_status bc_explain(bc_context *context, const bc_result *result, bc_tables **out)
{
    struct call *call = bc__enter_making(context, out);
    if (!call) {
        return BC_ERROR_ARGUMENT;
    }
    return result ? bc__explain(call, result, out) : bc__fail_null(call, "result");
}

bc_status bc_test(bc_context *context, const bc_result *result, bc_tables **out)
{
    struct call *call = bc__enter_making(context, out);
    if (!call) {
        return BC_ERROR_ARGUMENT;
    }
    return result ? bc__test(call, result, out) : bc__fail_null(call, "result");
}

bc_status bc_test_join(bc_context *context, const bc_result *result, size_t count,
                       const double *scores, const double *bounds, bc_stop stop, bc_tables **out)
{
    struct call *call = bc__enter_making(context, out);
    if (!call) {
        return BC_ERROR_ARGUMENT;
    }
    if (!result || (count > 0 && (!scores || !bounds))) {
        return bc__fail_null(call, !result ? "result" : !scores ? "scores" : "bounds");
    }
    return bc__test_join(call, result, &(struct samples){count, scores, bounds, stop}, out);
}

bc_status bc_scan(bc_context *context, const bc_graph *graph, const char *over, double from,
                  double to, bc_tables **out)
{
    struct call *call = bc__enter_making(context, out);
    if (!call) {
        return BC_ERROR_ARGUMENT;
    }
    if (!graph || !over) {
        return bc__fail_null(call, graph ? "over" : "graph");
    }
    const bc_status status = bc__review_question(call, graph, BC_OPTIMIZE);
    return status == BC_OK ? bc__scan(call, graph, over, from, to, out) : status;
}

bc_status bc_predict(bc_context *context, const bc_result *result, const bc_graph *graph,
                     bc_tables **out)
{
    struct call *call = bc__enter_making(context, out);
    if (!call) {
        return BC_ERROR_ARGUMENT;
    }
    return result && graph ? bc__predict(call, result, graph, out)
                           : bc__fail_null(call, result ? "graph" : "result");
}

bc_status bc_partition_read_file(bc_context *context, const char *path, bc_tables **out)
{
    struct call *call = bc__enter_making(context, out);
    if (!call) {
        return BC_ERROR_ARGUMENT;
    }
    return path ? bc__read_partition(call, &(struct origin){.path = path, .name = path}, out)
                : bc__fail_null(call, "path");
}

bc_status bc_partition_read_memory(bc_context *context, const void *data, size_t size,
                                   const char *name, bc_tables **out)
{
    struct call *call = bc__enter_making(context, out);
    if (!call) {
        return BC_ERROR_ARGUMENT;
    }
    const struct origin origin = {.data = data, .size = size, .name = name};
    return data || !size ? bc__read_partition(call, &origin, out) : bc__fail_null(call, "data");
}

static bc_status check_partition(struct call *call, const bc_tables *tables, const char *argument)
{
    if (!tables) {
        return bc__fail_null(call, argument);
    }
    return tables->roster ? BC_OK
                          : bc__fail(&call->messages, BC_ERROR_ARGUMENT,
                                     "the argument %s must come from bc_partition_read_file() or "
                                     "bc_partition_read_memory()",
                                     argument);
}

bc_status bc_extend(bc_context *context, const bc_tables *partition, const bc_graph *graph,
                    bc_tables **out)
{
    struct call *call = bc__enter_making(context, out);
    bc_status status = call ? check_partition(call, partition, "partition") : BC_ERROR_ARGUMENT;
    if (status == BC_OK) {
        status =
            graph ? bc__extend(call, partition->roster, graph, out) : bc__fail_null(call, "graph");
    }
    return status;
}

bc_status bc_compare(bc_context *context, const bc_tables *first, const bc_tables *second,
                     bc_tables **out)
{
    struct call *call = bc__enter_making(context, out);
    bc_status status = call ? check_partition(call, first, "first") : BC_ERROR_ARGUMENT;
    if (status == BC_OK && (status = check_partition(call, second, "second")) == BC_OK) {
        status = bc__compare(call, first->roster, second->roster, out);
    }
    return status;
}

const bc_table *bc_tables_get(const bc_tables *tables, size_t index)
{
    return tables && index < tables->sheets ? &tables->sheet[index].table : NULL;
}

void bc_tables_free(bc_tables *tables)
{
    bc__tables_free(tables);
}

static struct write_request for_tables(const bc_tables *tables, const char *format,
                                       const char *path)
{
    return (struct write_request){tables->graph, tables->result, false, format, path, tables};
}

bc_status bc_tables_write_file(bc_context *context, const bc_tables *tables, const char *format,
                               const char *path)
{
    struct call *call = bc__enter(context);
    if (!call) {
        return BC_ERROR_ARGUMENT;
    }
    if (!tables || !path) {
        return bc__fail_null(call, tables ? "path" : "tables");
    }
    const struct write_request request = for_tables(tables, format, path);
    return bc__write_file(call, &request);
}

bc_status bc_tables_write_memory(bc_context *context, const bc_tables *tables, const char *format,
                                 bc_buffer **out)
{
    struct call *call = bc__enter_making(context, out);
    if (!call) {
        return BC_ERROR_ARGUMENT;
    }
    if (!tables || !format) {
        return bc__fail_null(call, tables ? "format" : "tables");
    }
    const struct write_request request = for_tables(tables, format, NULL);
    return bc__write_memory(call, &request, out);
}
