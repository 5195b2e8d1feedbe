# Data frames, and matrices with margins. The library's reader tells names, annotations, cells and
# edges apart, as it does in a file.

# The most columns of numbers that can list edges: without telling headings, and with them.
narrow <- 4
widest_log <- 12

has_names <- function(frame) {
  is.character(attr(frame, "row.names"))
}

are_ids <- function(column) {
  numbers <- if (is.numeric(column)) column else suppressWarnings(as.double(as.character(column)))
  numbers <- numbers[!is.na(column)]
  isTRUE(all(numbers >= 0 & numbers == floor(numbers)) && any(numbers > 1))
}

# Headings such as from and to, or the types of the columns, show edges whose names are numbers.
lists_edges <- function(frame) {
  headings <- paste0(names(frame), ",", collapse = "")
  if (grepl("^(source|src|from|row|user)[ _.]?(id)?,(target|dst|to|col|column|item|movie)[ _.]?(id)?,",
            headings, ignore.case = TRUE)) {
    return(TRUE)
  }
  if (has_names(frame) || !length(frame) %in% 2:widest_log) {
    return(FALSE)
  }
  numbers <- vapply(frame, holds_numbers, NA)
  telling <- if (all(numbers)) {
    grepl("^(i,j,|([^,]+[ _.]id,){2})|(^|,)source[^,]*,(.*,)?target|_from,(.*,)?[^,]+_to,",
          headings, ignore.case = TRUE)
  } else {
    !any(numbers[1:2]) && any(numbers) && length(frame) <= narrow
  }
  telling && (are_ids(frame[[1]]) || are_ids(frame[[2]]))
}

is_plain_matrix <- function(frame) {
  all(vapply(frame, holds_numbers, NA)) && !lists_edges(frame)
}

# Ids that are numbers look like cells.
doubt_matrix <- function(frame) {
  if (has_names(frame) || length(frame) < 2 || nrow(frame) <= 3 || !are_ids(frame[[1]])) {
    return()
  }
  if (length(frame) <= narrow && are_ids(frame[[2]])) {
    notify('the data frame was read as a matrix; if each line is an edge, give format = "edges", ',
           "and otherwise pass as.matrix() of it")
  } else if (nrow(frame) >= 5 && isTRUE(all(diff(frame[[1]]) > 0))) {
    notify('the column "', names(frame)[1], '" was read as cells, though it rises like ids; if it ',
           "names the rows, give row_names = TRUE, and otherwise pass as.matrix() of it")
  }
}

# Only a suspicion, which the library's reader then judges.
may_have_margins <- function(x) {
  ends_in_total <- function(labels, last, sums) {
    length(labels) > 1 &&
      (any(grepl("^(all|margins?)$|(^|[^a-z])(total|sum)s?($|[^a-z])", labels[c(1, length(labels))],
                 ignore.case = TRUE, useBytes = TRUE)) ||
         (length(labels) > 2 && isTRUE(any(last != 0) && all(2 * last == sums))))
  }
  ends_in_total(rownames(x), x[nrow(x), ], colSums(x)) ||
    ends_in_total(colnames(x), x[, ncol(x)], rowSums(x))
}

spell_numbers <- function(numbers) {
  fields <- sprintf("%.15g", numbers)
  inexact <- which(suppressWarnings(as.double(fields)) != numbers | abs(numbers) >= 1e15)
  replace(fields, inexact, sprintf("%.17g", numbers[inexact]))
}

spell_text <- function(text) {
  ifelse(is.na(text), "NA", paste0('"', gsub('"', '""', text, fixed = TRUE), '"'))
}

# Spelling is slow and a list of edges repeats itself, so each different cell is spelled once.
as_fields <- function(column) {
  is_number <- holds_numbers(column) && !inherits(column, "integer64")
  cells <- if (is_number) as.double(column) else enc2utf8(as.character(column))
  distinct <- unique(cells)
  (if (is_number) spell_numbers else spell_text)(distinct)[match(cells, distinct)]
}

# `settings` are for the options that the caller did not give.
load_table <- function(job, columns, headings, row_names, options, settings) {
  settings <- c(list(header = !is.null(headings), delimiter = "comma", encoding = "utf-8"), settings)
  set_options(job, settings[setdiff(names(settings), names(options))])
  named <- !is.null(row_names)
  lines <- c(if (!is.null(headings)) paste(as_fields(c(if (named) "", headings)), collapse = ","),
             do.call(paste, c(lapply(c(if (named) list(row_names), columns), as_fields), sep = ",")))
  checked(.Call(C_read_frame, job, charToRaw(paste0(lines, "\n", collapse = ""))))
}

load_frame <- function(job, frame, options) {
  if (!all(vapply(frame, function(column) is.atomic(column) && is.null(dim(column)), NA))) {
    refuse("the columns of a data frame must be vectors, not lists or matrices")
  }
  load_table(job, unname(as.list(frame)), names(frame), if (has_names(frame)) rownames(frame),
             options, list(format = if (lists_edges(frame)) "edges"))
}

load_matrix_as_table <- function(job, x, options) {
  # cbind() leaves names blank, and a line of blanks would be no header.
  filled <- function(names) if (!is.null(names)) ifelse(nzchar(names), names, seq_along(names))
  load_table(job, lapply(seq_len(ncol(x)), function(col) as.vector(x[, col])), filled(colnames(x)),
             filled(rownames(x)), options,
             list(format = "matrix", row_names = !is.null(rownames(x))))
}
