library(libbiclust)

# The rows, columns and edges of x as it is read, and the notices on that.
reading <- function(x, ...) {
  notices <- character()
  result <- withCallingHandlers(biclusters(x, ...), biclust_notice = function(notice) {
    notices <<- c(notices, notice$message)
    invokeRestart("muffleWarning")
  })
  list(size = c(length(result$row_clusters), length(result$col_clusters), nrow(result$edges)),
       rows = names(result$row_clusters),
       notices = grep("groups try|magnitudes", notices, value = TRUE, invert = TRUE))
}

reads <- function(x, size, notice = NULL, ...) {
  read <- reading(x, ...)
  stopifnot(read$size == size,
            if (is.null(notice)) length(read$notices) == 0 else any(grepl(notice, read$notices)))
}

# Ids that are numbers
ids <- data.frame(plant = c(1, 1, 2, 3, 3), bee = c(7, 8, 8, 9, 7))
reads(ids, c(5, 2, 10), 'format = "edges"')
reads(ids, c(3, 3, 5), format = "edges")
reads(data.frame(lapply(ids, factor), nectar = 5:1), c(3, 3, 5))
reads(stats::setNames(ids, c("plant_id", "bee_id")), c(3, 3, 5))
reads(data.frame(year = 2020, source = ids$plant, target = ids$bee), c(3, 3, 5), "ignored")
stopifnot(identical(reading(data.frame(from = c(1.1, 2.2), to = 3))$rows, c("1.1", "2.2")))
sites <- data.frame(site = 11:15, diag(5))
reads(sites, c(5, 6, 10), '"site" was read as cells')
reads(sites, c(5, 5, 5), row_names = TRUE)
if (requireNamespace("Matrix", quietly = TRUE)) {
  reads(Matrix::summary(Matrix::sparseMatrix(c(1, 2, 3, 3), c(1, 2, 3, 1), x = 1)), c(3, 3, 4))
}

# Margins
counts <- table(c("x", "x", "y"), c("u", "v", "v"))
reads(addmargins(counts), c(2, 2, 3), 'left out the row "Sum"')
reads(addmargins(counts, 2), c(2, 2, 3), 'left out the column "Sum"')
reads(as.data.frame.matrix(addmargins(counts)), c(2, 2, 3), "left out")
reads(as.data.frame(addmargins(counts)), c(2, 2, 3), "left out")
reads(cbind(diag(3) + 1, total = 4), c(3, 3, 9), "left out")
reads(addmargins(counts), c(3, 3, 8), skip_rows = "none", skip_columns = "none")

# Text that is NA
marks <- data.frame(site = c("a", "b", "c"), p = c("yes", NA, "no"), q = c("no", "yes", "yes"))
stopifnot(grepl("row b, column p is missing", tryCatch(biclusters(marks), error = conditionMessage)))
reads(marks, c(3, 2, 4), missing = "present")
visits <- data.frame(day = as.Date("2020-05-01") + 0:4, plant = c("oak", "oak", "ash", "NA", "elm"),
                     insect = c("bee", NA, "bee", "fly", "fly"), caught = c(0, 1, 0, 1, 1))
reads(visits, c(4, 2, 4), "1 line with a blank or missing end")
