# A result's question, its words, its pictures and files, and the checking of proofs.
library(libbiclust)
options(warn = 2)

path <- system.file("extdata", "southern-women.csv", package = "libbiclust")
women <- as.matrix(read.csv(path, row.names = 1, comment.char = "#"))
set.seed(1)
counts <- women * 3^sample(0:4, length(women), replace = TRUE)

says <- function(code, text) {
  stopifnot(grepl(text, tryCatch(code, biclust_notice = conditionMessage,
                                 biclust_error = conditionMessage)[[1]]))
}

# A result remembers its question, and is matched by name
first <- biclusters(counts, "modularity", weighted = TRUE, resolution = 1.5)
saved <- tempfile(fileext = ".json")
write_biclusters(first, saved)
turned <- counts[18:1, 14:1]
for (again in list(biclusters(turned, start = first), verify_biclusters(turned, first),
                   verify_biclusters(turned, saved))) {
  stopifnot(again$settings == first$settings, all.equal(again$score, first$score))
}
edits <- biclusters(women)
stopifnot(biclusters(women, "edits", start = first)$cost == 43,
          biclusters(women, k = 43, start = first)$status == "yes",
          verify_biclusters(women[18:1, ], edits)$cost == 43,
          verify_biclusters(diag(c(1, 0, 0)), list(c(1, -1, -1), c(1, -1, -1)))$cost == 0)

# Notices, in R's words
says(biclusters(matrix(1:100, 10), weighted = TRUE), "one bicluster holds.*a higher `threshold`")
says(biclusters(women, resolution = 2), 'no effect.*objective = "modularity"')
says(verify_biclusters(women, edits, time_limit = 1), "time_limit has no effect")
says(biclusters(women, k = 10), "not a number of clusters")
says(biclusters(women, start = biclusters(women, apart = cbind(1, 1))), "under pins")
stopifnot(libbiclust:::with_arguments('give --header no, not "--sheet 1"; --transpose swaps') ==
            'give header = FALSE, not "--sheet 1"; transpose = TRUE swaps')

# Each field's words, and the same numbers everywhere
cells <- biclusters(women, "efficacy")
table <- tempfile(fileext = ".csv")
report <- tempfile(fileext = ".html")
write_biclusters(cells, table)
write_biclusters(cells, report)
stopifnot(any(grepl("^Modules: .*links between them", capture.output(first))),
          any(grepl("^Cells: .*voids.*exceptional", capture.output(cells))),
          any(grepl("^Bottlenecks", capture.output(summary(cells)))),
          identical(read.csv(table)$cluster, as.data.frame(cells)$cluster),
          identical(grep("^<h3>Cell", readLines(report), value = TRUE),
                    paste0("<h3>Cell ", summary(cells)$biclusters$cluster, "</h3>")))

# The lines of a PDF that set text, and where each text starts
drawn <- function(...) {
  file <- tempfile(fileext = ".pdf")
  pdf(file, compress = FALSE, useKerning = FALSE)
  plot(...)
  dev.off()
  grep(" Tj$", readLines(file, warn = FALSE), value = TRUE, useBytes = TRUE)
}
line_of <- function(lines, text) grep(paste0("(", text, ")"), lines, fixed = TRUE, value = TRUE)
place_of <- function(lines, text) as.double(strsplit(line_of(lines, text), " ")[[1]][8:9])
font_of <- function(lines, text) sub(" .*", "", line_of(lines, text))
plain <- drawn(first)
titled <- drawn(first, xlab = "Events", ylab = "Women", font.axis = 3)
stopifnot(any(grepl("resolution 1.5, weighted", plain)), any(grepl(" to 81", plain)),
          place_of(titled, "Events")[2] + 10 < place_of(titled, "E14")[2],
          place_of(titled, "Women")[1] < place_of(titled, "Katherina Rogers")[1],
          font_of(titled, "Flora Price") != font_of(plain, "Flora Price"),
          length(line_of(drawn(edits), paste(edits$deletions, "deleted"))) == 1,
          length(line_of(drawn(edits, col = 1:3), "outside")) == 1)

# As release 1.1 saved it
old <- structure(unclass(cells)[setdiff(names(cells), c("packed", "settings", "pins"))],
                 class = "biclusters")
stopifnot(length(line_of(drawn(old), "Flora Price")) == 1, length(capture.output(summary(old))) > 4,
          verify_biclusters(women, old)$score == cells$score)
says(write_biclusters(old, report), "verify_biclusters")

# Proofs
proof <- tempfile()
for (objective in c("modularity", "efficacy", "edits")) {
  result <- biclusters(women, objective, proof = proof)
  verdict <- check_proof(proof)
  stopifnot(verdict$optimal, verdict$objective == objective, all.equal(verdict$score, result$score))
}
invisible(biclusters(women / 5, weighted = TRUE, threshold = 0.1, proof = proof))
stopifnot(check_proof(proof)$score_bound == 4.3)
bytes <- readBin(proof, "raw", file.size(proof))
writeBin(bytes[-(length(bytes) - 9)], proof)
says(check_proof(proof), "the proof is refused")
says(check_proof(tempfile()), "cannot read")

stopifnot(grepl("^The libbiclust authors", format(citation("libbiclust"), "text")))

# Going on from a result keeps its bound, unless its clusters or the data have changed.
web <- as.matrix(read.csv(system.file("extdata", "southern-women.csv", package = "libbiclust"),
                          row.names = 1, comment.char = "#"))
proved <- biclusters(web)
going_on <- function(x, start) suppressWarnings(biclusters(x, start = start, work_limit = 1))
moved <- proved
moved$row_clusters[] <- 1L
stopifnot(going_on(web, proved)$lower_bound == 43, going_on(web, moved)$lower_bound < 43,
          going_on(replace(web, 1, 0), proved)$lower_bound < 42)

centred <- biclusters(web * 1:18, weighted = TRUE, center = "rows")
stopifnot(centred$score == biclusters(web * 1:18 - rowMeans(web * 1:18), weighted = TRUE)$score,
          verify_biclusters(web * 1:18, centred)$score == centred$score)
