# A job is one call's context in the library. Its statuses become errors, and its notices warnings.

error_kinds <- c("argument", "memory", "file", "format", "limit", "unsupported", "internal",
                 "infeasible", "no_partition")

pin_kinds <- paste0(rep(c("", "rows_", "cols_"), each = 2), c("together", "apart"))

refuse <- function(..., kind = "argument") {
  stop(errorCondition(paste0(...), class = c(paste0("biclust_", kind, "_error"), "biclust_error")))
}

notify <- function(...) {
  warning(warningCondition(paste0(...), class = "biclust_notice"))
}

checked <- function(report) {
  for (notice in report$notices) {
    notify(with_arguments(notice))
  }
  if (report$status != 0) {
    refuse(with_arguments(report$message), kind = error_kinds[report$status])
  }
}

biclust_options <- function() {
  table <- t(.Call(C_list_options))
  colnames(table) <- c("name", "group", "default", "choices", "help")
  as.data.frame(table)
}

is_string <- function(x) {
  is.character(x) && length(x) == 1 && !is.na(x) && !is.matrix(x)
}

system_path <- function(path) {
  if (!is_string(path)) {
    refuse("a path must be one string")
  }
  path <- path.expand(path)
  if (.Platform$OS.type == "windows") enc2utf8(path) else enc2native(path)
}

# An end that is NA or infinite is open.
range_text <- function(name, ends) {
  if (length(ends) != 2 || !(is.numeric(ends) || all(is.na(ends)))) {
    refuse("the option ", name, " takes a number, or a pair such as c(2, 6) or c(2, Inf)")
  }
  paste(ifelse(is.na(ends) | ends == Inf, "", sprintf("%.15g", as.double(ends))), collapse = ":")
}

option_value <- function(name, value) {
  if (name %in% c("clusters", "cluster_rows", "cluster_cols") && length(value) > 1) {
    # 2:6 reads as the range that it is on the command line.
    is_run <- is.numeric(value) && isTRUE(all(diff(value) == 1))
    return(range_text(name, if (is_run) range(value) else value))
  }
  if (!is.atomic(value) || length(value) == 0 || anyNA(value)) {
    refuse("the option ", name, " needs a value that is not NA")
  }
  if (name == "proof") {
    return(system_path(value))
  }
  if (is.logical(value)) {
    value <- ifelse(value, "yes", "no")
  } else if (is.numeric(value) && all(is.finite(value) & value == round(value))) {
    value <- sprintf("%.0f", as.double(value))
  } else if (is.numeric(value) && length(value) == 1) {
    return(as.double(value))
  }
  if (length(value) > 1 && !startsWith(name, "skip_")) {
    refuse("the option ", name, " takes one value")
  }
  enc2utf8(paste(value, collapse = ","))
}

set_options <- function(job, options) {
  if (length(options) > 0 && (is.null(names(options)) || !all(nzchar(names(options))))) {
    refuse("every option needs its name, as in time_limit = 10")
  }
  for (i in seq_along(options)) {
    name <- names(options)[i]
    # NULL keeps the default, but a misspelt name is an error with any value.
    if (!is.null(options[[i]])) {
      checked(.Call(C_set_option, job, name, option_value(name, options[[i]])))
    } else if (!name %in% biclust_options()$name) {
      refuse("there is no option ", name)
    }
  }
}

# Gives the settings of an earlier result, or of its file, to the options that were not given.
# Returns them all.
recall <- function(job, options, earlier) {
  if (is_string(earlier)) {
    checked(.Call(C_recall_file, job, system_path(earlier)))
  } else if (inherits(earlier, "biclusters")) {
    checked(.Call(C_recall, job, settings_of(earlier)))
  } else {
    return(options)
  }
  known <- biclust_options()
  for (i in which(known$group == "cells" & !known$name %in% names(options))) {
    value <- .Call(C_get_option, job, known$name[i])
    if (value != known$default[i]) {
      value <- utils::type.convert(value, as.is = TRUE)
      options[[known$name[i]]] <- if (value == "yes") TRUE else value
    }
  }
  options
}

# A result that release 1.1 saved knows only its objective.
settings_of <- function(result) {
  if (is.null(result$settings)) paste0("objective=", result$objective) else result$settings
}

notice_idle <- function(options, groups, call) {
  known <- biclust_options()
  idle <- setdiff(known$name[known$group %in% groups], c("objective", "resolution", "memory_limit"))
  for (name in intersect(names(Filter(Negate(is.null), options)), idle)) {
    notify("the option ", name, " has no effect on ", call, "()")
  }
}

with_job <- function(options, work) {
  job <- .Call(C_new_job)
  on.exit(.Call(C_close_job, job))
  set_options(job, options)
  work(job)
}

# Those of the calling function's arguments for pins that are not NULL.
given_pins <- function(frame = parent.frame()) {
  Filter(Negate(is.null), mget(pin_kinds, frame))
}

# Calls work(job, graph) with the graph of x.
with_graph <- function(x, options, pins, work, earlier = NULL) {
  with_job(options, function(job) {
    options <- recall(job, Filter(Negate(is.null), options), earlier)
    options$objective <- .Call(C_get_option, job, "objective")
    load_graph(job, x, options)
    graph <- .Call(C_get_graph, job)
    pin(job, graph, pins)
    if (inherits(earlier, "biclusters") && isTRUE(earlier$pins > 0) && length(pins) == 0) {
      notify("the result was found under pins, which are not given now")
    }
    work(job, graph)
  })
}
