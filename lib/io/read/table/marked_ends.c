/* Headings that mark the two ends of an edge list, wherever they stand. */
#include "io/read/table/plain.h"

enum family { SOURCE_TARGET, FROM_TO, PARTNERS, FAMILIES };

static const char *const end_words[FAMILIES][2] = {
    {"source|src", "target|dst"},
    {"from", "to"},
    {"plant|flower|host|prey|resource|lower",
     "pollinator|visitor|insect|bee|animal|herbivore|frugivore|parasite|parasitoid|predator|"
     "consumer|higher"}};

struct marked {
    const struct column *column;
    struct span stem; /* the rest of its heading */
    int rank;
};

/* Its text is NULL unless the heading starts or ends with one of the words. */
static struct span stem_of(struct span heading, enum family family, size_t side)
{
    const char *words = end_words[family][side];
    const struct span first = bc__first_word(heading);
    const struct span last = bc__last_word(heading);
    if (family == SOURCE_TARGET && bc__span_starts(heading, side ? "target" : "source")) {
        return span_after(heading, strlen("source"));
    }
    return bc__span_is(first, words)  ? span_after(heading, first.length)
           : bc__span_is(last, words) ? span_between(heading.text, last.text)
                                      : (struct span){NULL, 0};
}

/* The word itself, or else a heading such as sourceTaxonName, or else the first with the word. */
static struct marked best_marked(const struct plain *plain, enum family family, size_t side)
{
    enum { POOR = 1, GROUP = 4, OTHER = 8, NAME = 10, EXACT = 20, BLANKS = 3 };
    struct marked best = {0};
    for (size_t c = plain->indexed; c < plain->columns.count; c++) {
        const struct column *column = &plain->columns.at[c];
        const struct span heading = column->heading;
        const struct span stem = column->top.kind == VALUE_TEXT && !column->top_recurs
                                     ? stem_of(heading, family, side)
                                     : (struct span){NULL, 0};
        if (!stem.text || (family != SOURCE_TARGET && bc__holds_times(&plain->table, column)) ||
            (family == PARTNERS &&
             !(holds_text(column) &&
               (!stem.length || bc__means(heading, MEANS_NAME) || bc__means(heading, MEANS_ID))))) {
            continue;
        }
        const size_t blanks = column->body.kinds[VALUE_BLANK];
        const int kind = bc__means(heading, MEANS_NAME)    ? NAME
                         : bc__means(heading, MEANS_GROUP) ? GROUP
                                                           : OTHER;
        const int rank = stem.length == 0                   ? EXACT
                         : 2 * blanks >= plain->table.count ? POOR
                                                            : kind - (blanks ? BLANKS : 0);
        best = rank > best.rank ? (struct marked){column, stem, rank} : best;
    }
    return best;
}

static enum marking marking_of(const struct plain *plain, enum family family, struct marked from,
                               struct marked to)
{
    const struct signs *signs = &plain->signs;
    const bool text = holds_text(from.column) && holds_text(to.column);
    const bool alike = bc__span_like(from.stem, to.stem);
    const bool stemmed = alike && from.stem.length > 0;
    const bool ids = stemmed && (bc__means(from.column->heading, MEANS_ID) ||
                                 bc__span_starts(from.stem, "node|vertex|taxon|species|id|_node"));
    const bool prefixed = bc__span_starts(from.column->heading, "source") &&
                          bc__span_starts(to.column->heading, "target");
    /* In "drug,target,source" the source is a reference, and the first two columns keep their
     * order. */
    const bool ordered = from.column < to.column ||
                         (stemmed && from.column > plain->columns.at + plain->indexed + 1);
    /* Numbers headed from and to may be a range beside two columns of names. */
    const bool named =
        text || ids ||
        (!from.stem.length && signs->width - signs->value_columns + signs->text_first < 3);
    if (family != PARTNERS && !(ordered && (prefixed || (alike && named)))) {
        return UNMARKED;
    }
    /* A matrix can have such annotations too. */
    const bool like_matrix = 2 * signs->value_columns > signs->width &&
                             (2 * signs->sparse_columns > signs->value_columns ||
                              (signs->first.distinct && signs->text_first));
    return ids || (text && ((stemmed && family != PARTNERS) || !like_matrix)) ? SURE : MARKED;
}

enum marking bc__find_marked_ends(const struct plain *plain, const struct column *ends[2])
{
    for (enum family family = 0; family < FAMILIES; family++) {
        const struct marked from = best_marked(plain, family, 0);
        const struct marked to = from.column ? best_marked(plain, family, 1) : from;
        const enum marking marking =
            from.column == to.column || !to.column ? UNMARKED : marking_of(plain, family, from, to);
        if (marking != UNMARKED) {
            const bool swap = family == PARTNERS && to.column < from.column;
            ends[swap] = from.column;
            ends[!swap] = to.column;
            return marking;
        }
    }
    return UNMARKED;
}
