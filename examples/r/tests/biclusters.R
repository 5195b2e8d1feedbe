library(libbiclust)
options(warn = 2)

# Most of these graphs are noise, and rightly get advice. showing.R looks at that.
biclusters <- function(...) {
  withCallingHandlers(libbiclust::biclusters(...), biclust_notice = function(notice) {
    if (grepl("for (larger|smaller) groups try", notice$message)) invokeRestart("muffleWarning")
  })
}

path <- system.file("extdata", "southern-women.csv", package = "libbiclust")
frame <- read.csv(path, row.names = 1, comment.char = "#")
women <- as.matrix(frame)
set.seed(1)
hard <- matrix(runif(150^2) < 0.5, 150) # no search on this one ends by itself

fails <- function(code, kind, cause) {
  error <- tryCatch(code, biclust_error = identity)
  stopifnot(inherits(error, paste0("biclust_", kind, "_error")), grepl(cause, error$message))
}

scores <- function(x, result) {
  inside <- outer(result$row_clusters, result$col_clusters, "==")
  c(cost = sum(inside != (x > 0)),
    modularity = sum((x - outer(rowSums(x), colSums(x)) / sum(x))[inside]) / sum(x),
    efficacy = sum(inside & x > 0) / sum(inside | x > 0))
}

is_women <- function(x, ...) {
  result <- biclusters(x, ...)
  named <- women[names(result$row_clusters), names(result$col_clusters)]
  stopifnot(result$status == "optimal", result$cost == 43, result$lower_bound == 43,
            identical(dim(named), dim(women)), scores(named, result)[["cost"]] == 43,
            all(named[result$edges] == 1), nrow(result$edges) == sum(women))
}

# Every kind of input
long <- as.data.frame(as.table(women))
for (x in list(path, women, women > 0, frame, as.table(women), xtabs(Freq ~ ., long),
               long[long$Freq > 0, 1:2], data.frame(woman = rownames(frame), frame, row.names = NULL),
               read.csv(path, comment.char = "#"))) {
  is_women(x)
}
is_women(long, value_column = "Freq")
is_women(cbind(long, year = 1936), value_column = "Freq")
ids <- data.frame(from = c(1e5, 1e5, 7), to = c(3, 4, 5))
stopifnot(identical(biclusters(ids)$row_clusters, c("100000" = 1L, "7" = 2L)))
awkward <- c("caf\u00e9, \"au\" lait", "b")
stopifnot(identical(names(biclusters(data.frame(awkward, c("x", "y")))$row_clusters), awkward),
          length(biclusters(matrix(0, 0, 3))$col_clusters) == 3)

if (requireNamespace("Matrix", quietly = TRUE)) {
  sparse <- Matrix::Matrix(women, sparse = TRUE)
  for (x in list(sparse, sparse > 0, methods::as(sparse, "TsparseMatrix"),
                 methods::as(sparse, "nMatrix"), Matrix::Matrix(women, sparse = FALSE))) {
    is_women(x)
  }
  stopifnot(biclusters(Matrix::Diagonal(1e5))$cost == 0,
            nrow(biclusters(Matrix::Matrix(1 - diag(3), sparse = TRUE))$edges) == 6,
            nrow(biclusters(sparse, threshold = -1)$edges) == length(women))
}
if (requireNamespace("igraph", quietly = TRUE)) {
  network <- igraph::graph_from_data_frame(long[long$Freq > 0, 2:1])
  fails(biclusters(network), "argument", "attribute type")
  igraph::V(network)$type <- igraph::V(network)$name %in% colnames(women)
  is_women(network)
  igraph::E(network)$weight <- 3
  stopifnot(biclusters(network, weighted = TRUE, threshold = 1.5)$cost == 43 * 1.5)
  fails(biclusters(igraph::add_edges(network, c("E1", "E2"))), "argument", "E1 and E2")
}

# The three objectives, recounted here
for (objective in c("edits", "modularity", "efficacy")) {
  result <- biclusters(women, objective)
  own <- scores(women, result)
  stopifnot(result$status == "optimal", result$objective == objective,
            result$score == result$score_bound, min(result$row_clusters) == 1,
            all.equal(unlist(result[names(own)]), own),
            all.equal(result$score, own[[sub("edits", "cost", objective)]]))
  shuffled <- list(rev(result$row_clusters), factor(result$col_clusters))
  stopifnot(all.equal(unlist(verify_biclusters(women, shuffled)[names(own)]), own))
}
modules <- biclusters(women, "modularity")
counts <- women * matrix(rpois(length(women), 3) + 1, nrow(women))
quantitative <- biclusters(counts, "modularity", weighted = TRUE)
stopifnot(round(modules$score, 6) == 0.345537,
          all.equal(quantitative$score, scores(counts, quantitative)[["modularity"]]))

# Units, k, pins, starts and limits
tenths <- biclusters(women / 5, weighted = TRUE, threshold = 0.1)
pinned <- biclusters(women, together = cbind("Flora Price", "E1"), apart = data.frame(1, "E1"))
stopped <- biclusters(hard, work_limit = 1e5, seed = NULL)
stopifnot(tenths$cost == 4.3, tenths$score == 4.3,
          biclusters(women / 5, weighted = TRUE, threshold = 0.1, k = 4.3)$status == "yes",
          biclusters(women, k = 42.5)$status == "no", biclusters(women, k = Inf)$status == "yes",
          pinned$row_clusters[["Flora Price"]] == pinned$col_clusters[["E1"]],
          pinned$row_clusters[[1]] != pinned$col_clusters[["E1"]],
          stopped$status == "feasible", stopped$stop == "work_limit",
          biclusters(hard, start = stopped, time_limit = 0)$cost <= stopped$cost)

# Proofs
proof <- tempfile()
for (objective in c("edits", "modularity", "efficacy")) {
  proved <- biclusters(women, objective, proof = proof)
  stopifnot(proved$stats[["proof_bytes"]] == file.size(proof),
            assert_proof_matches(path, proof, objective))
}
fails(assert_proof_matches(replace(women, 1, 0), proof), "format", basename(proof))
fails(assert_proof_matches(women, proof, apart = cbind(1, 1)), "format", "pin")
fails(biclusters(women, proof = TRUE), "argument", "path")

# Conditions
fails(biclusters(women, time_limt = 1), "argument", "time_limt")
fails(biclusters(women, time_limt = NULL), "argument", "time_limt")
fails(biclusters(women, "edits", 10), "argument", "name")
fails(biclusters(women, "best"), "argument", "objective")
fails(biclusters(women, seed = 1:2), "argument", "seed")
fails(biclusters(women, transpose = TRUE), "argument", "only to a file")
fails(biclusters(replace(women, 1, NA)), "argument", "missing")
fails(biclusters(matrix("a")), "argument", "numbers")
fails(biclusters(1:3), "argument", "must be a matrix")
fails(biclusters(women, apart = cbind(0, 1)), "argument", "no row 0")
fails(biclusters(women, start = list(1, 1)), "argument", "18 row clusters")
fails(biclusters(file.path(tempdir(), "absent.csv")), "file", "absent.csv")
fails(biclusters(hard, memory_limit = 100), "memory", "memory")
stopifnot(inherits(tryCatch(biclusters(counts), warning = identity), "biclust_notice"))

# Hooks, and jumps out of them
seen <- NULL
stopifnot(biclusters(women, "modularity", on_solution = function(event) seen <<- event)$score ==
            seen$score, identical(names(seen$row_clusters), rownames(women)),
          biclusters(hard, on_progress = function(event) event$score > 0)$stop == "hook")
for (threads in 1:2) {
  caught <- tryCatch(biclusters(hard, threads = threads, time_limit = 60,
                                on_progress = function(event) stop("from the hook")),
                     error = conditionMessage)
  stopifnot(identical(caught, "from the hook"))
}
if (.Platform$OS.type == "unix") {
  caught <- tryCatch({
    system(paste("(sleep 1; kill -INT", Sys.getpid(), ")"), wait = FALSE)
    biclusters(hard, threads = 2, time_limit = 60)
  }, interrupt = identity)
  stopifnot(inherits(caught, "interrupt"), caught$result$seconds < 30,
            caught$result$cost == scores(hard, caught$result)[["cost"]],
            identical(interrupted_biclusters(), caught$result))
}

# Methods
members <- as.data.frame(modules)
blocks <- summary(modules)$biclusters
stopifnot(identical(members$name, unlist(dimnames(women))),
          identical(members$cluster[members$side == "row"], unname(modules$row_clusters)),
          sum(blocks$rows) == 18, sum(blocks$edges) == sum(women) - modules$deletions,
          capture.output(modules)[1] == "Modularity: 0.345537, proved optimal",
          any(grepl("density", capture.output(summary(stopped)))),
          identical(unserialize(serialize(modules, NULL)), modules))
picture <- tempfile(fileext = ".pdf")
pdf(picture, compress = FALSE, useKerning = FALSE)
for (result in list(modules, stopped, biclusters(diag(500)), biclusters(matrix(0, 2, 0)))) {
  plot(result)
}
invisible(dev.off())
stopifnot(any(grepl("Flora Price", readLines(picture), fixed = TRUE, useBytes = TRUE)))
