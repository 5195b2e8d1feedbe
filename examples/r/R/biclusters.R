# Solving, and recounting a given solution.

session <- new.env()

biclusters <- function(x, objective = "edits", ..., k = NULL, start = NULL, together = NULL,
                       apart = NULL, rows_together = NULL, rows_apart = NULL, cols_together = NULL,
                       cols_apart = NULL, on_progress = NULL, on_solution = NULL) {
  options <- list(objective = if (!missing(objective) || !is.null(k)) objective, ...)
  if (length(options) > 1) {
    notice_idle(options, "write", "biclusters")
  }
  with_graph(x, options, given_pins(), earlier = start, function(job, graph) {
    if (inherits(start, "biclusters") && has_other_vertices(start, graph)) {
      saved <- tempfile(fileext = ".json")
      on.exit(unlink(saved))
      write_biclusters(start, saved, edit_lists = FALSE)
      start <- saved
    }
    if (is_string(start)) {
      checked(.Call(C_read_start, job, system_path(start)))
    }
    first <- if (!is.null(start) && !is_string(start)) clusters_of(start, graph)
    if (inherits(start, "biclusters") && is.raw(start$packed$result)) {
      # The caller, or matching by name, may have changed the clusters that were packed.
      packed <- .Call(C_take_earlier, job, start$packed$result)
      if (!is.null(packed) && identical(partition_of(packed, graph), first)) {
        first <- NULL
      }
    }
    budget <- if (!is.null(k)) to_units(k, graph)
    hooks <- lapply(list(on_progress, on_solution), as_hook, graph)
    checked(tryCatch(
      .Call(C_solve, job, budget, first[[1]], first[[2]], hooks[[1]], hooks[[2]]),
      interrupt = function(interrupt) pass_on(interrupt, result_of(job, graph))
    ))
    result_of(job, graph)
  })
}

has_other_vertices <- function(result, graph) {
  overlap <- function(own, names) any(names(own) %in% names) && !all(names(own) %in% names)
  length(result$row_clusters) != graph$rows || length(result$col_clusters) != graph$cols ||
    overlap(result$row_clusters, graph$row_names) || overlap(result$col_clusters, graph$col_names)
}

# As the only negative label, -1 is "in none". Rows without a column are alone, and the reverse.
clusters_of <- function(partition, graph) {
  partition <- as_partition(partition, graph)
  codes <- partition_of(partition, graph)
  sides <- if ("col_clusters" %in% names(partition)) c("row_clusters", "col_clusters") else 1:2
  labels <- lapply(unclass(partition)[sides], function(side) unique(as.character(side)))
  if (identical(unique(grep("^-", unlist(labels, use.names = FALSE), value = TRUE)), "-1")) {
    alone <- aligned(partition[[sides[2]]], graph$col_names, "column") == -1
    codes[[2]][alone] <- length(unlist(codes)) + 1L
  }
  codes
}

# An interrupt still ends the caller's loop or script, but the best answer so far is kept.
pass_on <- function(interrupt, result) {
  session$interrupted <- interrupt$result <- result
  signalCondition(interrupt)
  message("\nInterrupted: interrupted_biclusters() gives the best answer so far.")
  invokeRestart("abort")
}

interrupted_biclusters <- function() {
  session$interrupted
}

verify_biclusters <- function(x, solution, objective = "edits", ..., together = NULL,
                              apart = NULL, rows_together = NULL, rows_apart = NULL,
                              cols_together = NULL, cols_apart = NULL, proof = NULL) {
  options <- list(objective = if (!missing(objective)) objective, ...)
  notice_idle(options, c("solve", "write"), "verify_biclusters")
  with_graph(x, options, given_pins(), earlier = solution, function(job, graph) {
    if (is_string(solution)) {
      checked(.Call(C_recount_file, job, system_path(solution)))
    } else {
      clusters <- clusters_of(solution, graph)
      checked(.Call(C_recount, job, clusters[[1]], clusters[[2]]))
    }
    if (!is.null(proof)) {
      checked(.Call(C_match_proof, job, system_path(proof)))
    }
    result_of(job, graph)
  })
}

assert_proof_matches <- function(x, path, objective = "edits", ..., together = NULL,
                                 apart = NULL, rows_together = NULL, rows_apart = NULL,
                                 cols_together = NULL, cols_apart = NULL) {
  options <- list(objective = if (!missing(objective)) objective, ...)
  with_graph(x, options, given_pins(), function(job, graph) {
    checked(.Call(C_match_proof, job, system_path(path)))
    invisible(TRUE)
  })
}

check_proof <- function(path) {
  path <- system_path(path)
  verdict <- .Call(C_confirm_proof, path)
  if (is.null(verdict)) {
    refuse("cannot read ", path, kind = "file")
  }
  if (nzchar(verdict$refusal)) {
    refuse(path, ": the proof is refused: ", verdict$refusal, kind = "format")
  }
  if (verdict$objective == "edits") {
    scores <- c("score", "score_bound")
    verdict[scores] <- lapply(verdict[scores], function(cost) {
      tidy(cost * verdict$unit, verdict)
    })
  }
  verdict[setdiff(names(verdict), c("refusal", "unit"))]
}

# Drops the last binary digits' noise, so that three units of 0.1 are 0.3.
tidy <- function(number, graph) {
  if (graph$unit == 1) number else as.double(sprintf("%.15g", number))
}

to_units <- function(k, graph) {
  if (!is.numeric(k) || length(k) != 1 || is.na(k)) {
    refuse("k must be one number")
  }
  floor(max(-1, min(tidy(k / graph$unit, graph), 2^62)))
}

# Gives a result or an event the caller's units and names.
in_users_terms <- function(fields, graph) {
  costs <- c("cost", "lower_bound")
  fields[costs] <- lapply(fields[costs], function(cost) tidy(cost * graph$unit, graph))
  if (fields$objective == "edits") {
    fields[c("score", "score_bound")] <- fields[costs]
  }
  if (!is.null(fields$row_clusters)) {
    names(fields$row_clusters) <- graph$row_names
    names(fields$col_clusters) <- graph$col_names
  }
  fields
}

as_hook <- function(hook, graph) {
  if (is.null(hook)) {
    return(NULL)
  }
  if (!is.function(hook)) {
    refuse("on_progress and on_solution must be functions")
  }
  function(event) if (isTRUE(hook(in_users_terms(event, graph)))) TRUE
}

result_of <- function(job, graph) {
  fields <- .Call(C_get_result, job)
  if (!is.null(fields)) {
    colnames(graph$edges) <- c("row", "col")
    structure(c(in_users_terms(fields, graph), graph[c("edges", "unit", "description")],
                list(packed = .Call(C_pack, job))), class = "biclusters")
  }
}
