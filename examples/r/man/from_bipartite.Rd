\name{from_bipartite}
\alias{from_bipartite}
\title{Coming from computeModules of the Package bipartite}
\description{
\code{computeModules(web)} searches for a high Barber modularity, in Beckett's quantitative form. It
cannot tell how far from the highest it stopped. \code{\link{biclusters}} maximises the same score and
proves a bound, so one run is enough.
}
\section{Translation}{
With \code{m <- biclusters(web, "modularity", weighted = TRUE)}:
\tabular{ll}{
\strong{bipartite} \tab \strong{libbiclust} \cr
\code{computeModules(web)} \tab \code{m} \cr
\code{computeModules(1 * (web > 0))} \tab \code{biclusters(web > 0, "modularity")} \cr
\code{metaComputeModules} \tab not needed once \code{m$status} is \code{"optimal"} \cr
\code{@likelihood} \tab \code{m$score}; no partition is above \code{m$score_bound} \cr
\code{@orderA}, \code{@orderB} \tab \code{m$row_order}, \code{m$col_order} \cr
\code{@moduleWeb} \tab \code{web[m$row_order, m$col_order]} \cr
\code{listModuleInformation} \tab \code{as.data.frame(m)}, \code{summary(m)} \cr
\code{plotModuleWeb} \tab \code{plot(m)} \cr
\code{czvalues} \tab \code{explain_biclusters(m)$vertices} \cr
\code{nullmodel}, and a z-score \tab \code{test_biclusters(m)} \cr
\code{steps} \tab \code{time_limit}, in seconds
}
}
\section{Differences}{
\itemize{
\item Counts are used only with \code{weighted = TRUE}. Without it every interaction counts once, and
  a warning says so.
\item There is no time limit by default, and a large web with a dense core may never be proved. Give
  \code{time_limit}, and report \code{score} with \code{score_bound}.
\item Several partitions can share the highest score. The same \code{seed} gives the same one, and
  \code{\link{explain_biclusters}} proves which links they disagree on.
\item There are no modules within modules, as with \code{deep = TRUE}. A \code{resolution} above 1
  gives smaller modules.
\item \code{\link{as_moduleWeb}} makes a result a \code{moduleWeb}, for the functions that need one.
}
\code{\link{verify_biclusters}} gives the score of modules that you already have.
}
\examples{
path <- system.file("extdata", "southern-women.csv", package = "libbiclust")
web <- as.matrix(read.csv(path, row.names = 1, comment.char = "#"))
m <- biclusters(web, "modularity", weighted = TRUE)
m

test_biclusters(m, samples = 99, threads = 1)
}
