#include "graph/blocks.h"

static uint32_t run_length(const uint32_t *label, const uint32_t *order, uint32_t count,
                           uint32_t cluster)
{
    uint32_t length = 0;
    while (length < count && label[order[length]] == cluster) {
        length++;
    }
    return length;
}

bool bc__next_block(const struct bc_result *result, struct bicluster *block)
{
    const struct adjacency *graph = &result->graph->adjacency;
    const uint32_t top = block->top += block->rows;
    const uint32_t left = block->left += block->cols;
    block->rows = block->cols = 0;
    if (top == graph->rows) {
        return false;
    }
    block->cluster = result->cluster[result->order[top]];
    block->cols = run_length(result->cluster + graph->rows, result->order + graph->rows + left,
                             graph->cols - left, block->cluster);
    if (block->cols > 0) {
        block->rows =
            run_length(result->cluster, result->order + top, graph->rows - top, block->cluster);
    }
    return block->cols > 0;
}

uint32_t bc__count_blocks(const struct bc_result *result)
{
    uint32_t count = 0;
    for (struct bicluster block = {0}; bc__next_block(result, &block);) {
        count++;
    }
    return count;
}
