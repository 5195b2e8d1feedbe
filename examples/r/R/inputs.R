# From each kind of input to the library's graph, pins and partitions.

load_graph <- function(job, x, options) {
  if (is_string(x)) {
    return(checked(.Call(C_read_file, job, system_path(x))))
  }
  for_reader <- if (length(options) > 1) {
    known <- biclust_options()
    intersect(names(options), known$name[known$group == "read"])
  }
  if (is.data.frame(x) && (length(for_reader) > 0 || !is_plain_matrix(x))) {
    return(load_frame(job, x, options))
  }
  if (is.data.frame(x)) {
    doubt_matrix(x)
    x <- as.matrix(x)
  }
  skips <- intersect(for_reader, c("skip_rows", "skip_columns"))
  is_dense <- is.matrix(x) && holds_numbers(x)
  if (length(for_reader) > is_dense * length(skips)) {
    refuse("the option ", c(setdiff(for_reader, skips), skips)[1],
           " applies only to a file or a data frame")
  }
  if (is_dense && (length(skips) > 0 || may_have_margins(x))) {
    return(load_matrix_as_table(job, x, options))
  }
  if (inherits(x, "igraph")) {
    load_igraph(job, x)
  } else if (isS4(x) && methods::is(x, "sparseMatrix") && !zeros_are_edges(options)) {
    load_sparse(job, x)
  } else if (length(dim(x)) == 2) {
    load_matrix(job, as.matrix(x))
  } else {
    refuse("x must be a matrix, a table of two dimensions, a data frame, a sparse Matrix, ",
           "a bipartite igraph or a path")
  }
}

zeros_are_edges <- function(options) {
  isTRUE(as.double(options[["threshold"]]) < 0)
}

holds_numbers <- function(x) {
  is.numeric(x) || is.logical(x)
}

name_sides <- function(job, row_names, col_names) {
  checked(.Call(C_set_names, job, enc2utf8(as.character(row_names)),
                enc2utf8(as.character(col_names))))
}

load_matrix <- function(job, x) {
  if (!holds_numbers(x)) {
    refuse("the cells of a matrix must be numbers or logical, not ", typeof(x))
  }
  transposed <- t(unclass(x))
  storage.mode(transposed) <- "double"
  checked(.Call(C_from_matrix, job, transposed))
  name_sides(job, rownames(x), colnames(x))
}

load_sparse <- function(job, x) {
  for (form in c("CsparseMatrix", "generalMatrix", "dMatrix")) {
    x <- methods::as(x, form)
  }
  checked(.Call(C_from_cells, job, dim(x), x@i, rep(seq_len(ncol(x)) - 1L, diff(x@p)), x@x))
  name_sides(job, rownames(x), colnames(x))
}

load_igraph <- function(job, x) {
  is_col <- igraph::vertex_attr(x, "type")
  if (!holds_numbers(is_col) || !all(is_col %in% 0:1)) {
    refuse("an igraph needs the vertex attribute type: FALSE for a row, TRUE for a column")
  }
  is_col <- as.logical(is_col)
  vertex_names <- igraph::vertex_attr(x, "name")
  if (is.null(vertex_names)) {
    vertex_names <- seq_along(is_col)
  }
  ends <- igraph::as_edgelist(x, names = FALSE)
  within <- which(is_col[ends[, 1]] == is_col[ends[, 2]])
  if (length(within) > 0) {
    refuse("the edge between ", paste(vertex_names[ends[within[1], ]], collapse = " and "),
           " stays within one side")
  }
  weight <- igraph::edge_attr(x, "weight")
  if (!is.null(weight) && !holds_numbers(weight)) {
    refuse("the edge attribute weight must hold numbers")
  }
  flipped <- is_col[ends[, 1]]
  ends[flipped, ] <- ends[flipped, 2:1]
  checked(.Call(C_from_cells, job, c(sum(!is_col), sum(is_col)), cumsum(!is_col)[ends[, 1]] - 1L,
                cumsum(is_col)[ends[, 2]] - 1L, if (!is.null(weight)) as.double(weight)))
  name_sides(job, vertex_names[!is_col], vertex_names[is_col])
}

# The places, from 0, of rows or columns that are given by name or by number.
places <- function(given, names, count, side) {
  by_name <- !is.numeric(given)
  found <- match(if (by_name) as.character(given) else given,
                 if (by_name) names else seq_len(count))
  if (anyNA(found)) {
    refuse("there is no ", side, " ", given[is.na(found)][1])
  }
  shared <- if (by_name) intersect(as.character(given), names[duplicated(names)])
  if (length(shared) > 0) {
    refuse("more than one ", side, " is named ", shared[1], "; give its number")
  }
  found - 1L
}

pin_ends <- function(given, graph, side, what) {
  names <- list(row = graph$row_names, column = graph$col_names)
  opposite <- setdiff(c("row", "column"), side)
  misplaced <- if (!is.numeric(given)) intersect(setdiff(given, names[[side]]), names[[opposite]])
  if (length(misplaced) > 0) {
    kind <- sub(".*_", "", what)
    refuse(what, " holds ", misplaced[1], ", which is a ", opposite, ", not a ", side, "; ", kind,
           " takes a row and then a column, rows_", kind, " two rows, and cols_", kind,
           " two columns")
  }
  places(given, names[[side]], if (side == "row") graph$rows else graph$cols, side)
}

pin <- function(job, graph, pins) {
  for (what in names(pins)) {
    pairs <- pins[[what]]
    sides <- switch(substr(what, 1, 4), rows = c("row", "row"), cols = c("column", "column"),
                    c("row", "column"))
    if (length(dim(pairs)) != 2 || ncol(pairs) != 2) {
      refuse(what, " must be a matrix or a data frame of two columns: a ", sides[1], " and a ",
             sides[2])
    }
    pairs <- as.data.frame(pairs)
    checked(.Call(C_set_pins, job, if (sides[1] == sides[2]) as.integer(sides[1] == "column"),
                  pin_ends(pairs[[1]], graph, sides[1], what),
                  pin_ends(pairs[[2]], graph, sides[2], what),
                  rep(as.raw(endsWith(what, "together")), nrow(pairs))))
  }
}

# A side's labels in the graph's order. Another tool may have sorted them, so names count.
aligned <- function(labels, names, side) {
  if (!is.null(names(labels)) && !is.null(names) && !identical(names(labels), names)) {
    if (anyDuplicated(names) || !setequal(names(labels), names)) {
      refuse("the names of the ", side, " clusters are not those of the ", side, "s")
    }
    labels <- labels[match(names, names(labels))]
  }
  as.vector(labels)
}

# The library trusts the lengths of a partition.
partition_of <- function(partition, graph) {
  sides <- c("row_clusters", "col_clusters")
  if (is.list(partition) && all(sides %in% names(partition))) {
    partition <- unclass(partition)[sides]
  }
  if (!is.list(partition) || !all(vapply(partition, is.atomic, NA)) ||
        !identical(as.double(lengths(partition)), c(graph$rows, graph$cols))) {
    refuse("a partition of this graph is a list of ", graph$rows, " row clusters and ", graph$cols,
           " column clusters")
  }
  labels <- c(aligned(partition[[1]], graph$row_names, "row"),
              aligned(partition[[2]], graph$col_names, "column"))
  if (anyNA(labels)) {
    refuse("a cluster is NA; give a lone row or column a cluster of its own")
  }
  codes <- match(labels, labels)
  list(codes[seq_len(graph$rows)], codes[graph$rows + seq_len(graph$cols)])
}
