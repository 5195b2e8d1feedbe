#include "api/context.h"
#include "base/statistics.h"

const bc_info *bc_option_info(size_t index)
{
    return bc__option_info(index);
}

const bc_info *bc_statistic_info(size_t index)
{
    return bc__statistic_info(index);
}

/* NULL, after a message, if the context, the name or the other argument is missing. */
static struct call *enter(bc_context *context, const char *name, const char *missing)
{
    struct call *call = bc__enter(context);
    if (call && (!name || missing)) {
        bc__fail_null(call, name ? missing : "name");
        return NULL;
    }
    return call;
}

bc_status bc_option_set(bc_context *context, const char *name, const char *value)
{
    struct call *call = enter(context, name, value ? NULL : "value");
    return call ? bc__option_set(&call->options, &call->messages, name, value) : BC_ERROR_ARGUMENT;
}

bc_status bc_option_set_int(bc_context *context, const char *name, int64_t value)
{
    struct call *call = enter(context, name, NULL);
    return call ? bc__option_set_int(&call->options, &call->messages, name, value)
                : BC_ERROR_ARGUMENT;
}

bc_status bc_option_set_real(bc_context *context, const char *name, double value)
{
    struct call *call = enter(context, name, NULL);
    return call ? bc__option_set_real(&call->options, &call->messages, name, value)
                : BC_ERROR_ARGUMENT;
}

bc_status bc_option_get(bc_context *context, const char *name, const char **out)
{
    struct call *call = bc__enter_making(context, out);
    if (!call) {
        return BC_ERROR_ARGUMENT;
    }
    const bc_status status =
        name ? bc__option_get(&call->options, &call->messages, name, context->option_text)
             : bc__fail_null(call, "name");
    *out = status == BC_OK ? context->option_text : NULL;
    return status;
}

bc_status bc_option_get_int(bc_context *context, const char *name, int64_t *out)
{
    struct call *call = enter(context, name, out ? NULL : "out");
    return call ? bc__option_get_int(&call->options, &call->messages, name, out)
                : BC_ERROR_ARGUMENT;
}

bc_status bc_option_get_real(bc_context *context, const char *name, double *out)
{
    struct call *call = enter(context, name, out ? NULL : "out");
    return call ? bc__option_get_real(&call->options, &call->messages, name, out)
                : BC_ERROR_ARGUMENT;
}
