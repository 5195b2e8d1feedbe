# Showing a result.

score_line <- function(x) {
  shown <- function(score) {
    if (x$objective == "edits") format(score, digits = 15, scientific = 9) else sprintf("%.6f", score)
  }
  name <- c(edits = "Cost of the edits", modularity = "Modularity", efficacy = "Grouping efficacy")
  verdict <- if (x$status == "optimal" || (x$objective != "edits" && x$score == x$score_bound)) {
    "proved optimal"
  } else {
    paste("the optimum is at", if (x$objective == "edits") "least" else "most",
          # Rounded up, an upper bound stays true.
          shown(if (x$objective == "edits") x$score_bound else ceiling(x$score_bound * 1e6) / 1e6))
  }
  answer <- if (!x$status %in% c("optimal", "feasible")) paste0("; within k: ", x$status)
  paste0(name[[x$objective]], ": ", shown(x$score), ", ", verdict, answer)
}

# A line for each cluster that has both rows and columns, in the order of the plot.
blocks_of <- function(x) {
  count <- max(0L, x$row_clusters, x$col_clusters)
  own <- x$row_clusters[x$edges[, 1]]
  blocks <- data.frame(cluster = seq_len(count), rows = tabulate(x$row_clusters, count),
                       cols = tabulate(x$col_clusters, count),
                       edges = tabulate(own[own == x$col_clusters[x$edges[, 2]]], count))
  blocks$density <- blocks$edges / blocks$rows / blocks$cols
  blocks <- blocks[unique(x$row_clusters[x$row_order]), ]
  rownames(blocks) <- NULL
  blocks[blocks$cols > 0, ]
}

print.biclusters <- function(x, ...) {
  blocks <- blocks_of(x)
  rows <- length(x$row_clusters)
  cols <- length(x$col_clusters)
  cat(score_line(x), "\n", sep = "")
  if (x$stop != "finished") {
    cat("Stopped by: ", x$stop, "\n", sep = "")
  }
  settings <- setdiff(strsplit(settings_of(x), " ")[[1]],
                      c(paste0("objective=", x$objective), "resolution=1"))
  if (length(settings) > 0) {
    cat("Settings: ", paste(sub("=", " = ", settings), collapse = ", "), "\n", sep = "")
  }
  if (isTRUE(x$pins > 0)) {
    cat(sprintf("Pins: %.0f\n", x$pins))
  }
  cat(sprintf("Rows: %d, columns: %d, edges: %d\n", rows, cols, nrow(x$edges)))
  account <- switch(
    x$objective,
    edits = sprintf("Biclusters: %d", nrow(blocks)),
    modularity = sprintf("Modules: %d, links between them: %.0f", nrow(blocks), x$deletions),
    efficacy = sprintf("Cells: %d, voids: %.0f, exceptional elements: %.0f", nrow(blocks),
                       x$insertions, x$deletions)
  )
  cat(sprintf("%s, lone rows: %d, lone columns: %d\n", account,
              rows - sum(blocks$rows), cols - sum(blocks$cols)))
  invisible(x)
}

summary.biclusters <- function(object, ...) {
  structure(list(result = object, biclusters = blocks_of(object)), class = "summary.biclusters")
}

print.summary.biclusters <- function(x, ...) {
  result <- print(x$result)
  if (result$objective == "edits") {
    cat(sprintf("Insertions: %.0f, deletions: %.0f\n", result$insertions, result$deletions))
  }
  writeLines(grep("^(Constraints|Pinned|Those are the first|Bottlenecks)", lines_in_format(result, "summary"), value = TRUE))
  cat(sprintf("Modularity: %.6f, grouping efficacy: %.6f\n\n", result$modularity, result$efficacy))
  print(x$biclusters, row.names = FALSE, digits = 3)
  invisible(x)
}

labels_of <- function(clusters) {
  if (is.null(names(clusters))) as.character(seq_along(clusters)) else names(clusters)
}

as.data.frame.biclusters <- function(x, row.names = NULL, optional = FALSE, ...) {
  sides <- unname(unclass(x)[c("row_clusters", "col_clusters")])
  data.frame(side = rep(c("row", "column"), lengths(sides)), index = sequence(lengths(sides)),
             name = unlist(lapply(sides, labels_of)), cluster = unname(unlist(sides)),
             row.names = row.names)
}

write_biclusters <- function(x, path, format = NULL, ...) {
  if (!inherits(x, "biclusters") || is.null(x$packed)) {
    refuse("x must be a result; verify_biclusters() renews one that an older version saved")
  }
  if (!is.null(format) && !is_string(format)) {
    refuse("format must be one string")
  }
  notice_idle(list(...), c("solve", "constraints", "read", "cells"), "write_biclusters")
  with_result(x, list(...), function(job) {
    checked(.Call(C_write_file, job, format, system_path(path)))
  })
  invisible(x)
}

# Calls work(job) with the result back in the library. Of one that release 1.1 saved, the edges and
# the clusters are all there is.
with_result <- function(x, options, work) {
  with_job(c(list(first_cluster = 1, objective = x$objective), options), function(job) {
    if (is.null(x$packed)) {
      shape <- lengths(x[c("row_clusters", "col_clusters")])
      checked(.Call(C_from_cells, job, shape, x$edges[, 1] - 1L, x$edges[, 2] - 1L, NULL))
      checked(.Call(C_recount, job, x$row_clusters, x$col_clusters))
    } else {
      checked(.Call(C_unpack, job, x$packed$graph, x$packed$result))
    }
    work(job)
  })
}

lines_in_format <- function(x, format) {
  with_result(x, list(), function(job) strsplit(.Call(C_write_text, job, format), "\n")[[1]])
}
