/* What a writer works from, and the writers. */
#ifndef BC_IO_WRITE_DOCUMENT_H
#define BC_IO_WRITE_DOCUMENT_H

#include "base/number.h"
#include "graph/edits.h"
#include "io/write/sink.h"

/* A writer that cannot allocate just returns: the failure stays in `scratch`. */
struct document {
    struct sink sink;
    struct arena scratch;
    struct messages *messages;
    const struct options *options;
    const struct bc_graph *graph;
    const struct bc_result *result; /* NULL when the graph itself is written */
    const struct bc_tables *tables; /* of an analysis, or NULL */
    const struct sheet *sheet;      /* the one of them that is written as a table */
    char delimiter;                 /* of a table */
};

void bc__write_json(struct document *document);
void bc__write_clusters(struct document *document);
void bc__write_edits(struct document *document);
void bc__write_matrix(struct document *document);
void bc__write_edited_edges(struct document *document);
void bc__write_edited_mtx(struct document *document);
void bc__write_graph_mtx(struct document *document);
void bc__write_biclustpy(struct document *document);
void bc__write_svg(struct document *document);
void bc__write_drawing(struct document *document);
void bc__write_report(struct document *document);
void bc__write_graphml(struct document *document);
void bc__write_summary(struct document *document);

/* These write an analysis. The JSON of one that has a result adds its keys to the result's. */
void bc__write_sheet(struct document *document);
void bc__write_findings_json(struct document *document);
void bc__put_findings_keys(struct document *document);
void bc__write_findings(struct document *document);
void bc__write_scan_chart(struct document *document);

/* Whether bc__write_graph_mtx() has to list every cell. */
bool bc__mtx_is_dense(const struct bc_graph *graph);

/* NULL for a side without names. */
static inline const char *name_in(const struct names *names, uint32_t index)
{
    return names->text ? names->text + names->start[index] : NULL;
}

/* What people are shown; JSON always counts from 0. */
static inline int64_t cluster_number(const struct document *document, uint32_t cluster)
{
    return cluster + document->options->first_cluster;
}

/* In the units of the input. */
const char *bc__format_cost(const struct bc_graph *graph, int64_t cost, char text[NUMBER_BYTES]);
void bc__put_cost(struct document *document, int64_t cost);

/* Unlike the outcome, this also tells of the answer to a question with k. */
static inline bool is_proved_optimal(const struct bc_result *result)
{
    return result->objective == BC_OBJECTIVE_EDITS ? result->cost == result->bound
                                                   : result->score == result->score_bound;
}

/* As opposed to a partition that was handed in, and only counted. */
static inline bool was_searched(const struct bc_result *result)
{
    return result->statistics.peak_memory > 0;
}

struct score_texts {
    char score[NUMBER_BYTES], bound[NUMBER_BYTES];
};

/* The two are the same only for a proved optimum. */
struct score_texts bc__format_scores(const struct bc_result *result);

/* The visitor gets `user`. */
void bc__put_edits(struct document *document, enum edit_kinds kinds, edit_visitor *put, void *user);

/* Cluster c has member[start[c]] up to member[start[c + 1]], rising. */
struct members {
    uint32_t *start, *member;
};

/* Of the result's rows and of its columns. False without memory. */
bool bc__list_members(struct document *document, struct members *rows, struct members *cols);

static inline uint32_t member_count(const struct members *members, uint32_t cluster)
{
    return members->start[cluster + 1] - members->start[cluster];
}

static inline int64_t digits_in(uint64_t number)
{
    int64_t digits = 1;
    for (; number >= 10; number /= 10) {
        digits++;
    }
    return digits;
}

#endif
