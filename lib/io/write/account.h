/* A result in the words of its objective's field, for the summary, the picture and the report. */
#ifndef BC_IO_WRITE_ACCOUNT_H
#define BC_IO_WRITE_ACCOUNT_H

#include "io/write/document.h"

/* Each is singular, and takes an s. */
struct vocabulary {
    const char *score, *cluster, *edge;
    const char *edge_outside, *gap_inside;
};

const struct vocabulary *bc__vocabulary(const struct bc_result *result);

enum { PHRASE_BYTES = 640 };

struct phrase {
    char text[PHRASE_BYTES];
};

void bc__append(struct phrase *phrase, const char *format, ...) PRINTF_LIKE(2, 3);
/* "3 rows" */
void bc__append_count(struct phrase *phrase, uint64_t count, const char *noun);

/* Modularity and efficacy in millionths. An open bound is rounded up, so that it stays true. */
struct score_texts bc__shown_scores(const struct bc_result *result);

/* "Cost 43, lower bound 43: proved optimal" */
struct phrase bc__verdict(const struct bc_result *result);
/* "18 rows, 14 columns, 89 edges" */
struct phrase bc__input_size(const struct bc_result *result);
/* "4 modules, with 31 of the 89 links between them" */
struct phrase bc__account(const struct bc_result *result);
/* "resolution 2, weighted, 3 pins" */
struct phrase bc__settings_in_words(const struct bc_result *result);

/* "exactly 4 cells, 3 to 8 rows in each, every column assigned"; empty if there are none. */
struct phrase bc__constraints_in_words(const struct bc_result *result);

/* "row a and row b: apart", for one of graph_all_pins(). */
void bc__put_pin(struct document *document, size_t index,
                 void put_name(struct sink *, const char *));

/* One line on the rows and columns with the most exceptional elements; nothing if none has two. */
void bc__put_bottlenecks(struct document *document, void put_name(struct sink *, const char *));

/* A line on the ties that single moves show, if there are any. */
void bc__put_free_ties(struct document *document);
/* What is firm, from the document's analysis or else from single moves. */
void bc__put_firmness(struct document *document, bool html);
/* The sentences of a methods section on ties; nothing without an analysis. */
void bc__put_tie_methods(struct document *document);

/* Sentences for a paper: what was asked, and exactly what was proved. They hold no names. */
void bc__put_methods(struct document *document);

#endif
