# What an answer means: what is firm, what is chance, and what holds at other settings.

in_group <- function(options, group) {
  known <- biclust_options()
  options[names(options) %in% known$name[known$group == group]]
}

# NULL if the job has no tables.
tables_of <- function(job, kind, result = NULL) {
  tables <- .Call(C_get_tables, job)
  if (length(tables) == 0) {
    return(NULL)
  }
  frames <- lapply(tables[-1], function(columns) {
    if (!is.null(columns$side)) {
      columns$side[columns$side == "col"] <- "column"
    }
    list2DF(columns)
  })
  structure(c(tables$facts, frames, if (!is.null(result)) list(result = result)),
            summary = trimws(.Call(C_write_text, job, "summary"), whitespace = "\n"),
            class = c(paste0("biclusters_", kind), "biclusters_tables"))
}

deliver <- function(job, kind, file, result = NULL) {
  for (path in file) {
    checked(.Call(C_write_tables, job, system_path(path)))
  }
  tables_of(job, kind, result)
}

# Runs explain, test or scan on the job's result or graph.
analyse <- function(job, kind, file, on_progress, verbose, result = NULL, over = "", range = c(0, 0)) {
  if (!is.null(on_progress) && !is.function(on_progress)) {
    refuse("on_progress must be a function")
  }
  shown <- FALSE
  on.exit(if (shown) message())
  hook <- function(event) {
    if (isTRUE(verbose)) {
      shown <<- TRUE
      message(sprintf("\r%s %.0f   time %.1f s", if (kind == "test") "samples decided" else "solves",
                      event$nodes, event$seconds), appendLF = FALSE)
    }
    if (!is.null(on_progress) && isTRUE(on_progress(list(done = event$nodes, seconds = event$seconds)))) TRUE
  }
  checked(tryCatch(.Call(C_analyse, job, kind, over, as.double(range), hook),
                   interrupt = function(interrupt) pass_on(interrupt, tables_of(job, kind, result))))
  deliver(job, kind, file, result)
}

# A solve that comes first gets at most `share` of the time limit.
analyse_result <- function(x, options, kind, share, file, on_progress, verbose) {
  own <- c(in_group(options, "analysis"), in_group(options, "write"))
  search <- in_group(options, "solve")
  search <- search[!names(search) %in% c("objective", "resolution")]
  if (!inherits(x, "biclusters")) {
    for_solve <- options[!seq_along(options) %in% match(names(own), names(options))]
    limit <- if (is.numeric(search[["time_limit"]])) search[["time_limit"]]
    if (!is.null(limit)) {
      for_solve[["time_limit"]] <- share * limit
    }
    x <- do.call(biclusters, c(list(x), for_solve))
    if (!is.null(limit)) {
      search[["time_limit"]] <- max(0, limit - x$seconds)
    }
  } else if (length(options) > length(own) + length(search)) {
    refuse("a result knows its question, so only the options of a search can go with it")
  }
  if (kind == "test" && is.null(search[["threads"]])) {
    search[["threads"]] <- "auto"
  }
  with_result(x, c(own, search), function(job) analyse(job, kind, file, on_progress, verbose, x))
}

explain_biclusters <- function(x, ..., file = NULL, on_progress = NULL, verbose = FALSE) {
  analyse_result(x, list(...), "explain", 1, file, on_progress, verbose)
}

test_biclusters <- function(x, ..., file = NULL, on_progress = NULL, verbose = FALSE) {
  analyse_result(x, list(...), "test", 0.5, file, on_progress, verbose)
}

scan_biclusters <- function(x, over, from, to, ..., file = NULL, on_progress = NULL,
                            verbose = FALSE) {
  if (!is_string(over) || !is.numeric(c(from, to)) || length(c(from, to)) != 2) {
    refuse('a scan needs a range, as in over = "resolution", from = 0.5, to = 2')
  }
  options <- Filter(Negate(is.null), list(...))
  # The graph is made at the top of the range, where the most cells are not edges.
  implied <- if (over == "resolution") {
    list(objective = "modularity")
  } else if (is.null(options[["objective"]]) || identical(options[["objective"]], "edits")) {
    switch(chartr("-", "_", over), threshold = list(weighted = TRUE, threshold = to),
           insert_cost = list(insert_cost = 1))
  }
  options <- c(list(first_cluster = 1), options, implied[!names(implied) %in% names(options)])
  is_pin <- names(options) %in% pin_kinds
  with_graph(x, options[!is_pin], options[is_pin], function(job, graph) {
    analyse(job, "scan", file, on_progress, verbose, over = over, range = c(from, to))
  })
}

predict.biclusters <- function(object, newdata, ..., file = NULL) {
  if (is.null(object$packed)) {
    refuse("verify_biclusters() renews a result that an older version saved")
  }
  object$pins <- 0
  with_graph(newdata, list(first_cluster = 1, ...), list(), earlier = object, function(job, graph) {
    checked(.Call(C_predict_from, job, object$packed$graph, object$packed$result))
    deliver(job, "predict", file)
  })
}

# Labels without names go with the other partition's, in their order, or count from 1.
classes_of <- function(labels, side, other) {
  if (!is.null(names(labels))) {
    return(data.frame(name = names(labels), side = side, cluster = as.character(labels)))
  }
  places <- if (inherits(other, "biclusters")) {
    if (side == "col") other$col_clusters else other$row_clusters
  } else {
    labels
  }
  if (length(labels) != length(places)) {
    refuse("there are ", length(labels), " classes without names for ", length(places), " places")
  }
  data.frame(name = labels_of(places), side = if (side == "") "row" else side,
             cluster = as.character(labels))
}

# A path, or the bytes of a table, as the library reads them.
partition_source <- function(x, other) {
  if (is_string(x) && is.null(names(x))) {
    return(system_path(x))
  }
  if (inherits(x, "biclusters") || inherits(x, "moduleWeb")) {
    x <- as_partition(x)
  }
  frame <- if (is.data.frame(x)) {
    if (length(x) == 1) data.frame(name = rownames(x), cluster = x[[1]]) else x
  } else if (is.list(x) && length(x) >= 2) {
    sides <- if ("col_clusters" %in% names(x)) unclass(x)[c("row_clusters", "col_clusters")] else x
    rbind(classes_of(sides[[1]], "row", other), classes_of(sides[[2]], "col", other))
  } else if (is.atomic(x)) {
    classes_of(x, "", other)
  } else {
    refuse("a partition is a result, a path, a data frame, a vector of classes or a list of two")
  }
  lines <- c(paste(as_fields(names(frame)), collapse = ","),
             do.call(paste, c(unname(lapply(frame, as_fields)), sep = ",")))
  charToRaw(paste0(lines, "\n", collapse = ""))
}

compare_biclusters <- function(x, y, file = NULL) {
  with_job(list(), function(job) {
    checked(.Call(C_compare_two, job, partition_source(x, y), partition_source(y, x)))
    deliver(job, "compare", file)
  })
}

print.biclusters_tables <- function(x, ...) {
  writeLines(attr(x, "summary"))
  invisible(x)
}

as.data.frame.biclusters_tables <- function(x, row.names = NULL, optional = FALSE, ...) {
  Find(is.data.frame, unclass(x))
}

plot.biclusters_scan <- function(x, xlab = x$over, ylab = NULL, ...) {
  steps <- x$steps
  by_count <- x$over == "clusters"
  height <- if (by_count) steps$score_from else steps$biclusters
  if (is.null(ylab)) {
    ylab <- if (!by_count) "biclusters" else if (x$objective == "edits") "cost" else x$objective
  }
  graphics::plot(c(x$from, x$to), range(height), type = "n", xlab = xlab, ylab = ylab, ...)
  if (by_count) {
    graphics::points(steps$from, height, pch = ifelse(steps$proved, 19, 1))
  } else {
    frame <- graphics::par("usr")
    graphics::rect(steps$from[x$longest], frame[3], steps$to[x$longest], frame[4], col = "#d4e5f5",
                   border = NA)
    graphics::segments(steps$from, height, steps$to, lwd = 3, lty = ifelse(steps$proved, 1, 3))
    graphics::box()
  }
  invisible(x)
}
