library(libbiclust)

x <- rbind(a = c(1, 1, 0, 0, 0), b = c(1, 1, 1, 0, 0), c = c(0, 0, 1, 1, 1), d = c(0, 0, 1, 1, 1))
colnames(x) <- c("p", "q", "r", "s", "t")

fails <- function(call, kind, words) {
  error <- tryCatch(call, error = identity)
  stopifnot(inherits(error, paste0("biclust_", kind, "_error")), grepl(words, error$message))
}

# Ranges
one <- biclusters(x, clusters = 1, assign = "all")
stopifnot(one$bicluster_count == 1, one$cost == 9, biclusters(x)$bicluster_count == 2)
asked <- function(...) sub("objective=edits ?", "", biclusters(x, ...)$settings)
stopifnot(asked(clusters = c(2, 6)) == "clusters=2:6", asked(clusters = 2:6) == "clusters=2:6",
          asked(clusters = c(NA, 6)) == "clusters=:6", asked(clusters = ":6") == "clusters=:6",
          asked(cluster_rows = c(2, Inf)) == "cluster_rows=2:", asked(clusters = Inf) == "")
fails(biclusters(x, clusters = c(1, 2, 4)), "argument", "a pair such as")
fails(biclusters(x, clusters = c(3, 2)), "argument", "rising range")
fails(biclusters(x, clusters = 2.5), "argument", "whole number")
fails(biclusters(x, clusters = 2, cluster_rows = 3), "infeasible", "need 6 rows, but there are 4")

# Pins within a side
parted <- biclusters(x, rows_apart = cbind("c", "d"), cols_together = cbind(1, 5))
stopifnot(parted$row_clusters[["c"]] != parted$row_clusters[["d"]], parted$pins == 2,
          parted$col_clusters[["p"]] == parted$col_clusters[["t"]],
          "Pinned row c and row d: apart." %in% capture.output(summary(parted)))
fails(biclusters(x, rows_apart = cbind("a", "p")), "argument", "p, which is a column, not a row")
fails(biclusters(x, apart = cbind("a", "b")), "argument", "rows_apart two rows")

# Earlier answers
free <- biclusters(x)
saved <- tempfile(fileext = ".json")
write_biclusters(free, saved)
fails(verify_biclusters(x, free, clusters = 1), "argument", "it has 2 biclusters")
fails(verify_biclusters(x, saved, clusters = 1), "format", "it has 2 biclusters")
stopifnot(verify_biclusters(x, one)$settings == one$settings)
for (start in list(free, saved)) {
  notice <- tryCatch(biclusters(x, start = start, clusters = 1), warning = conditionMessage)
  stopifnot(grepl("repaired", notice))
}

# Proofs
proof <- tempfile()
proved <- biclusters(x, "efficacy", clusters = c(3, Inf), assign = "rows", proof = proof)
verdict <- check_proof(proof)
stopifnot(verdict$clusters == c(3, Inf), verdict$assign == "rows", verdict$score == proved$score)
invisible(verify_biclusters(x, proved, proof = proof))
fails(assert_proof_matches(x, proof, "efficacy"), "format", "another question")
