/* What a partition says of each vertex and each bicluster, in time that grows with the cells. */
#ifndef BC_ANALYSIS_ROLES_H
#define BC_ANALYSIS_ROLES_H

#include "analysis/places.h"
#include "analysis/tables.h"

/* Both take the tables' result in the places, and are false without memory. The first adds
 * "vertices", but for its cores and tied edges, and the second "clusters". */
bool bc__describe_vertices(struct bc_tables *tables, struct places *places, struct arena *scratch);
bool bc__describe_clusters(struct bc_tables *tables, struct places *places, struct arena *scratch);

#endif
