/* A reader for each format. It takes the input from its start, and names the format in `cells`. */
#ifndef BC_IO_READ_FORMATS_H
#define BC_IO_READ_FORMATS_H

#include "io/read/gather.h"
#include "io/read/input/input.h"

/* Whether a text, or for the first three one line of it, starts as the format does. */
bool bc__opens_mtx(struct span line);
bool bc__opens_konect(struct span line);
bool bc__opens_pajek(struct span line);
bool bc__opens_xml(struct span text);
bool bc__opens_json(struct span text);
bool bc__opens_gml(struct span text);
bool bc__opens_dl(struct span text);
bool bc__opens_burmeister(struct span text);
bool bc__opens_npy(const struct input *input);

/* A machine-part list has no such line. `whole` says that `text` is more than the file's start. */
enum likeness { UNLIKE, PLAUSIBLE, LIKE };
enum likeness bc__like_machine_parts(struct span text, bool whole);

void bc__read_mtx(struct input *input, struct gathered *cells);
void bc__read_konect(struct input *input, struct gathered *cells);
void bc__read_pajek(struct input *input, struct gathered *cells);
void bc__read_graphml(struct input *input, struct gathered *cells);
void bc__read_machine_parts(struct input *input, struct gathered *cells);
void bc__read_gml(struct input *input, struct gathered *cells);
void bc__read_dl(struct input *input, struct gathered *cells);
void bc__read_biom(struct input *input, struct gathered *cells);
void bc__read_burmeister(struct input *input, struct gathered *cells);
/* A matrix, an edge list, lists or Bi-Force's input. */
void bc__read_plain(struct input *input, struct gathered *cells);

/* A table is held whole before its roles are known. So that the limits act before that, its start
 * is read on trial each time that so many bytes are held; `checked` is how many there were last
 * time. */
uint64_t bc__next_check(const struct reader *reader, uint64_t checked);
void bc__check_limits(struct reader *reader, struct span start, bool sheet);

/* These two take raw bytes. A workbook is not read, but replaced by the text of one sheet. */
void bc__read_npy(struct input *input, struct gathered *cells);
void bc__unpack_sheet(struct input *input);

/* Names the rows and columns after 10x's files beside the path `matrix`, which can be NULL. */
void bc__read_side_files(const char *matrix, struct gathered *cells);

/* Turns &#268; or &uuml; into its character, and \" into a quote, as Pajek and GML write them. Any
 * other text stays. The result lasts until the next use of `scratch`. */
struct span bc__decode_entities(struct reader *reader, char **scratch, struct span text);

/* Whether a line holds no data: it is empty, a comment or the fence around pasted code. */
static inline bool is_filler(struct span line)
{
    struct span word;
    return !bc__next_word(&line, true, &word) || word.text[0] == '%' || word.text[0] == '#' ||
           word.text[0] == '`';
}

/* Takes the next line that is no filler. False at the end and on failure. */
static inline bool next_data_line(struct input *input, struct span *line)
{
    while (bc__input_line(input, line)) {
        if ((line->length > 0 && is_digit(line->text[0])) || !is_filler(*line)) {
            return true;
        }
    }
    return false;
}

/* Nodes with attributes and the edges between them, as GraphML and GML list them. Edges may come
 * before their nodes, so both are collected first and sorted into sides at the end. */

/* A node's attributes come first, each before the ones that stand in for it. */
enum attribute { BIPARTITE, TYPE, NAME, LABEL, CAPTION, WEIGHT, OTHER };

/* Zeroed but for `cells`, it is empty. Texts are indices into `texts` from 1, and 0 is none. */
struct network {
    struct gathered *cells;
    struct name_list node_ids, texts;
    uint32_t fallback[OTHER + 1];
    struct node *nodes;
    uint32_t *declared; /* the nodes in the file's order */
    struct edge *edges;
    size_t declared_count, edge_count;
    /* The ids of the last edges wait here, so that looking them up can overlap. */
    struct name_list waiting;
    bool has_weights; /* the file knows the attribute WEIGHT */
};

/* Of a node, or of an edge, by the name that the file gives it. */
enum attribute bc__node_attribute(struct span name);
enum attribute bc__edge_attribute(const struct options *options, struct span name);

void bc__network_add_node(struct network *network, size_t line, struct span id);
void bc__network_add_edge(struct network *network, size_t line, struct span source,
                          struct span target);

/* Gives an attribute to the last node, or the weight to the last edge. Blank text is ignored. */
void bc__network_set(struct network *network, enum attribute attribute, struct span text);
void bc__network_set_default(struct network *network, enum attribute attribute, struct span text);

/* Fills the cells. */
void bc__network_finish(struct network *network);

#endif
