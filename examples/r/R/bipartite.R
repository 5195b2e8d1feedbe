# To and from the class moduleWeb of the package bipartite.

as_moduleWeb <- function(x) {
  if (!inherits(x, "biclusters")) {
    refuse("x must be a result of biclusters() or verify_biclusters()")
  }
  if (!requireNamespace("bipartite", quietly = TRUE)) {
    refuse("as_moduleWeb() needs the package bipartite", kind = "unsupported")
  }
  web <- matrix(0, length(x$row_clusters), length(x$col_clusters),
                dimnames = list(labels_of(x$row_clusters), labels_of(x$col_clusters)))
  web[x$edges] <- with_result(x, list(), function(job) .Call(C_edge_weights, job, x$edges))
  # Like computeModules(), it leaves out the rows and columns without a link.
  rows <- which(rowSums(web) > 0)
  cols <- which(colSums(web) > 0)
  web <- web[rows, cols, drop = FALSE]
  order_a <- match(intersect(x$row_order, rows), rows)
  order_b <- match(intersect(x$col_order, cols), cols)
  cluster <- unname(c(x$row_clusters[rows], x$col_clusters[cols]))
  modules <- unique(cluster[c(order_a, length(rows) + order_b)])
  members <- rbind(TRUE, outer(modules, cluster, "=="))
  # Each line has its depth, a mark if it is the last at that depth, and its members' numbers.
  table <- cbind(c(0, rep(1, length(modules))), c(1, seq_along(modules) == length(modules)),
                 members * col(members))
  methods::new(methods::getClass("moduleWeb", where = asNamespace("bipartite")), originalWeb = web,
               moduleWeb = web[order_a, order_b, drop = FALSE], orderA = order_a, orderB = order_b,
               modules = table, likelihood = x$modularity)
}

# The named clusters of the rows and of the columns. Of nested modules, the outermost count.
from_module_web <- function(x) {
  web <- x@originalWeb
  members <- x@modules[x@modules[, 1] == 1, -(1:2), drop = FALSE] > 0
  cluster <- apply(members, 2, function(is_in) c(which(is_in), -1L)[1])
  names(cluster) <- unlist(dimnames(web))
  list(row_clusters = cluster[seq_len(nrow(web))], col_clusters = cluster[-seq_len(nrow(web))])
}

from_cluster_frame <- function(frame) {
  if (!all(c("name", "side", "cluster") %in% names(frame))) {
    refuse("a data frame of clusters needs the columns name, side and cluster")
  }
  if (!all(frame$side %in% c("row", "col", "column"))) {
    refuse("a side must be row or column")
  }
  cluster <- as.vector(frame$cluster)
  names(cluster) <- frame$name
  list(row_clusters = cluster[frame$side == "row"], col_clusters = cluster[frame$side != "row"])
}

# Gives a moduleWeb, or a data frame as ours, the form of a list of clusters.
as_partition <- function(x, graph = NULL) {
  if (is.data.frame(x)) {
    sides <- from_cluster_frame(x)
    # Where the graph has no names, the frame's are numbers.
    for (side in which(!is.null(graph) & c(is.null(graph$row_names), is.null(graph$col_names)))) {
      sides[[side]] <- sides[[side]][order(suppressWarnings(as.double(names(sides[[side]]))))]
    }
    return(sides)
  }
  if (!inherits(x, "moduleWeb")) {
    return(x)
  }
  sides <- from_module_web(x)
  # computeModules() has dropped the rows and columns without a link.
  wanted <- list(graph$row_names, graph$col_names)
  for (side in seq_len(if (is.null(graph)) 0 else 2)) {
    unlinked <- setdiff(seq_len(c(graph$rows, graph$cols)[side]), graph$edges[, side])
    dropped <- setdiff(wanted[[side]][unlinked], names(sides[[side]]))
    sides[[side]][dropped] <- -1L
    if (is.null(wanted[[side]]) && length(sides[[side]]) < c(graph$rows, graph$cols)[side]) {
      all <- rep(-1L, length(sides[[side]]) + length(unlinked))
      sides[[side]] <- replace(all, setdiff(seq_along(all), unlinked), sides[[side]])
    }
  }
  sides
}
