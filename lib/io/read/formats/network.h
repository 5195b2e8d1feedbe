/* Nodes with attributes and the edges between them, as GraphML and GML list them. Edges may come
 * before their nodes, so both are collected first and sorted into sides at the end. */
#ifndef BC_IO_READ_NETWORK_H
#define BC_IO_READ_NETWORK_H

#include "io/read/gather.h"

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
