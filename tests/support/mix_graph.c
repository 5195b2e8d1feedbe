/* Hands a mix of constraints to the library. */
#include "support/mix.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static void append_limits(char text[MIX_TEXT_BYTES], const char *name, struct limits limits)
{
    char most[16] = "";
    if (limits.most != MIX_OPEN) {
        (void)snprintf(most, sizeof most, "%" PRIu32, limits.most);
    }
    const size_t used = strlen(text);
    (void)snprintf(text + used, MIX_TEXT_BYTES - used, " %s=%" PRIu32 ":%s", name, limits.least,
                   most);
}

const char *mix_settings(const struct mix *mix, char text[MIX_TEXT_BYTES])
{
    static const char *const assign[] = {"none", "rows", "cols", "all"};
    (void)snprintf(text, MIX_TEXT_BYTES, "assign=%s",
                   assign[mix->assigned[0] + 2 * mix->assigned[1]]);
    append_limits(text, "clusters", mix->clusters);
    append_limits(text, "cluster_rows", mix->size[0]);
    append_limits(text, "cluster_cols", mix->size[1]);
    return text;
}

bc_graph *mix_graph(bc_context *context, const struct small *small, const struct mix *mix)
{
    bc_graph *graph = small_graph(context, small);
    for (const struct side_pin *pin = mix->pin; graph && pin < mix->pin + mix->pin_count; pin++) {
        const uint8_t together = pin->together;
        bc_graph *pinned = NULL;
        bc_graph_with_side_pins(context, graph, pin->side, 1, &pin->one, &pin->other, &together,
                                &pinned);
        bc_graph_free(graph);
        graph = pinned;
    }
    return graph;
}

void mix_print(const struct small *small, const struct mix *mix)
{
    char text[MIX_TEXT_BYTES];
    (void)fprintf(stderr, "%s\n", mix_settings(mix, text));
    for (uint32_t r = 0; r < small->rows; r++) {
        for (uint32_t c = 0; c < small->cols; c++) {
            (void)fprintf(stderr, "%4" PRId64 "%c", small->weight[r][c],
                          "a t"[small->pin[r][c] + 1]);
        }
        (void)fputc('\n', stderr);
    }
    for (const struct side_pin *pin = mix->pin; pin < mix->pin + mix->pin_count; pin++) {
        (void)fprintf(stderr, "%s %" PRIu32 " and %" PRIu32 " %s\n", pin->side ? "columns" : "rows",
                      pin->one, pin->other, pin->together ? "together" : "apart");
    }
}
