/* Setting the options from a result, or from a saved one. */
#include "api/context.h"
#include "base/settings.h"
#include "io/read/read.h"

bc_status bc_option_recall(bc_context *context, const char *settings)
{
    struct call *call = bc__enter(context);
    if (!call) {
        return BC_ERROR_ARGUMENT;
    }
    return settings ? bc__recall(&call->options, &call->messages, settings)
                    : bc__fail_null(call, "settings");
}

bc_status bc_option_recall_file(bc_context *context, const char *path)
{
    struct call *call = bc__enter(context);
    if (!call) {
        return BC_ERROR_ARGUMENT;
    }
    return path ? bc__recall_saved(call, &(struct origin){.path = path, .name = path})
                : bc__fail_null(call, "path");
}

bc_status bc_option_recall_memory(bc_context *context, const void *data, size_t size,
                                  const char *name)
{
    struct call *call = bc__enter(context);
    if (!call) {
        return BC_ERROR_ARGUMENT;
    }
    return data || !size
               ? bc__recall_saved(call, &(struct origin){.data = data, .size = size, .name = name})
               : bc__fail_null(call, "data");
}
