# explain, test, scan, predict and compare, and the way to the package bipartite and back.
library(libbiclust)
options(warn = 2)

path <- system.file("extdata", "southern-women.csv", package = "libbiclust")
women <- as.matrix(read.csv(path, row.names = 1, comment.char = "#"))
modules <- biclusters(women, "modularity")

says <- function(code, text) {
  stopifnot(grepl(text, tryCatch(code, biclust_notice = conditionMessage,
                                 biclust_error = conditionMessage)[[1]]))
}

# What is firm
report <- tempfile(fileext = ".html")
firm <- explain_biclusters(women, time_limit = 60, file = report)
ties <- firm$tied_edges
stopifnot(!firm$unique, firm$ties_proved, nrow(ties) == 53, women[cbind(ties$row, ties$col)] == 1,
          ties$row_name == rownames(women)[ties$row], any(grepl("53 of the 89", readLines(report))),
          firm$vertices$cluster == c(firm$result$row_clusters, firm$result$col_clusters),
          any(grepl("not unique", capture.output(firm))), explain_biclusters(modules)$unique,
          is.na(explain_biclusters(modules, ties = FALSE)$unique),
          verify_biclusters(women[18:1, ], as.data.frame(firm))$cost == 43,
          verify_biclusters(unname(women), as.data.frame(biclusters(unname(women)))[32:1, ])$cost == 43)
says(explain_biclusters(modules, resolution = 2), "knows its question")

# Chance
chance <- test_biclusters(modules, samples = 19, threads = 1)
stopifnot(chance$p_value == 0.05, chance$null == "degrees", chance$samples$bound < modules$score,
          all.equal(chance$z, (modules$score - mean(chance$samples$score)) / sd(chance$samples$score)),
          identical(chance$samples, test_biclusters(women, "modularity", samples = 19, threads = 2)$samples),
          test_biclusters(modules, samples = 1e5, threads = 1, progress_interval = 0,
                          on_progress = function(now) now$done > 2)$stop == "hook")
says(test_biclusters(women, null = "totals"), 'null = "degrees"')

# Scans
steps <- scan_biclusters(women, "resolution", 0.5, 2)
at_one <- which(steps$steps$from < 1 & steps$steps$to > 1)
stopifnot(steps$proved, nrow(steps$steps) == 10,
          all.equal(verify_biclusters(women, subset(steps$vertices, step == at_one))$modularity, modules$score),
          scan_biclusters(women, "clusters", 1, 2, rows_apart = rbind(1:2))$steps$biclusters == 1:2,
          scan_biclusters(women, "threshold", 0.4, 0.6)$proved)
says(scan_biclusters(women, "resolution", 0.5, 2, objective = "edits"), "scan insert_cost")
grDevices::pdf(NULL)
plot(steps)

# New rows, and two partitions
earlier <- biclusters(women[-1, ], "modularity")
placed <- predict(earlier, women[1, 14:1, drop = FALSE])$vertices
stopifnot(sum(placed$new) == 1, placed$cluster[1] == earlier$row_clusters[["Laura Mandeville"]],
          all.equal(suppressWarnings(biclusters(women, start = earlier))$score, modules$score),
          compare_biclusters(modules, letters[modules$row_clusters])$ari == 1,
          compare_biclusters(as.data.frame(modules), modules)$shared == 32,
          compare_biclusters(modules, earlier)$only_first == 1)
says(biclusters(women, start = earlier), "1 more took")

# c and z are those of czvalues
if (requireNamespace("bipartite", quietly = TRUE)) {
  webs <- new.env()
  names <- c("Safariland", "memmott1999", "motten1982", "small1976", "barrett1987")
  utils::data(list = names, package = "bipartite", envir = webs)
  worst <- 0
  for (web in mget(names, webs)) {
    for (weighted in c(FALSE, TRUE)) {
      found <- biclusters(if (weighted) web else web > 0, "modularity", weighted = weighted)
      ours <- explain_biclusters(found, ties = FALSE)$vertices
      for (level in c("lower", "higher")) {
        theirs <- bipartite::czvalues(as_moduleWeb(found), weighted, level)
        side <- ours[ours$side == if (level == "lower") "row" else "column", ]
        stopifnot(is.na(side$within_degree) == is.na(theirs$z))
        worst <- max(worst, abs(side$participation - theirs$c), abs(side$within_degree - theirs$z),
                     na.rm = TRUE)
      }
    }
  }
  cat("The largest difference from czvalues:", worst, "\n")
  padded <- rbind(webs$Safariland, unvisited = 0)
  theirs <- suppressWarnings(bipartite::computeModules(padded))
  stopifnot(worst < 1e-9, compare_biclusters(as_moduleWeb(modules), modules)$ari == 1,
            all.equal(verify_biclusters(padded, theirs, "modularity", weighted = TRUE)$score,
                      theirs@likelihood))
  suppressWarnings(bipartite::plotModuleWeb(as_moduleWeb(modules)))
}
