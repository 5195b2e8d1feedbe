#include "base/statistics.h"

#include <string.h>

#define STATISTIC_ROW(field, in_group, text)                                                       \
    {{.size = sizeof(bc_info),                                                                     \
      .name = #field,                                                                              \
      .group = (in_group),                                                                         \
      .help = (text),                                                                              \
      .default_value = "",                                                                         \
      .choices = "",                                                                               \
      .maximum = (double)INT64_MAX,                                                                \
      .type = BC_TYPE_INT},                                                                        \
     offsetof(struct statistics, field)},

static const struct {
    bc_info info;
    size_t offset;
} table[] = {STATISTICS(STATISTIC_ROW)};

enum { STATISTIC_COUNT = sizeof table / sizeof *table };

const bc_info *bc__statistic_info(size_t index)
{
    return index < STATISTIC_COUNT ? &table[index].info : NULL;
}

int64_t bc__statistic(const struct statistics *statistics, const char *name)
{
    int64_t value = -1;
    for (size_t i = 0; i < STATISTIC_COUNT; i++) {
        if (strcmp(table[i].info.name, name) == 0) {
            memcpy(&value, (const char *)statistics + table[i].offset, sizeof value);
        }
    }
    return value;
}
