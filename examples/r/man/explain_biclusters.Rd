\name{explain_biclusters}
\alias{explain_biclusters}
\alias{test_biclusters}
\alias{scan_biclusters}
\alias{print.biclusters_tables}
\alias{as.data.frame.biclusters_tables}
\alias{plot.biclusters_scan}
\title{What Is Firm, What Is Chance, and What Holds at Other Settings}
\description{
\code{explain_biclusters} gives each row's and column's margin and role, and proves which edges are
tied: kept by some optimal partitions and cut by others.

\code{test_biclusters} tests the score against random matrices, on all cores. Its p-value is safe even
where they are not solved to the end.

\code{scan_biclusters} finds every partition that is optimal as one option goes through a range.
}
\usage{
explain_biclusters(x, ..., file = NULL, on_progress = NULL, verbose = FALSE)

test_biclusters(x, ..., file = NULL, on_progress = NULL, verbose = FALSE)

scan_biclusters(x, over, from, to, ..., file = NULL, on_progress = NULL,
                verbose = FALSE)

\method{plot}{biclusters_scan}(x, xlab = x$over, ylab = NULL, ...)
}
\arguments{
\item{x}{Data, as for \code{\link{biclusters}}; or for the first two a result.}
\item{\dots}{Options and pins, as for \code{\link{biclusters}}; a result takes only the options of a
  search, such as \code{time_limit}. \code{ties = FALSE} skips the search for ties. \code{samples} is
  100 by default, and \code{null} is \code{"degrees"} for 0/1 data, \code{"totals"} for counts under
  modularity, or else \code{"shuffle"} (each column) or \code{"shuffle-rows"}. The samples follow the
  option \code{seed}, not \code{set.seed}. For \code{plot}, graphical parameters.}
\item{over}{\code{"resolution"}, which implies modularity; \code{"threshold"}, which implies
  \code{weighted = TRUE}; \code{"insert_cost"}; or \code{"clusters"}.}
\item{from, to}{The range.}
\item{file}{Paths to write too: \file{.json}, \file{.csv} or \file{.tsv}; \file{.svg} but for a test;
  \file{.html} for the report of \code{explain_biclusters}.}
\item{on_progress}{A function of a list of \code{done}, the solves or samples so far, and
  \code{seconds}. It stops the work by returning \code{TRUE}.}
\item{verbose}{Whether to show that progress.}
\item{xlab, ylab}{The axes' labels.}
}
\value{
A list of facts and data frames, which prints as a summary. \code{as.data.frame} gives the first of the
frames. What is not known is \code{NA}, and the cluster -1 is \dQuote{alone}. \code{stop} says why the
work ended; after an interrupt, \code{\link{interrupted_biclusters}} gives what it had.
\describe{
\item{\code{explain_biclusters}}{\code{unique}, \code{ties_proved} and \code{result}. \code{vertices} has
  the \code{margin} that is lost by a move to the \code{runner_up}; \code{participation} and
  \code{within_degree}, which are c and z of \code{czvalues}; the \code{role}; and the \code{core}, which
  every optimal partition keeps together. \code{clusters} and \code{tied_edges} follow.}
\item{\code{test_biclusters}}{\code{p_value}, which counts each undecided sample against the score;
  \code{p_value_low}, which does not; \code{z}, from the partitions that were found; \code{samples};
  and \code{result}.}
\item{\code{scan_biclusters}}{\code{proved}; \code{longest}, the step that holds over the widest range;
  \code{steps}; and \code{vertices}, with the clusters of each step.}
}
}
\seealso{\code{\link{predict.biclusters}}, \code{\link{as_moduleWeb}}}
\examples{
path <- system.file("extdata", "southern-women.csv", package = "libbiclust")
modules <- biclusters(path, "modularity")
explain_biclusters(modules)
test_biclusters(modules, samples = 99, threads = 1)$p_value

steps <- scan_biclusters(path, "resolution", 0.5, 2)
plot(steps)
verify_biclusters(path, subset(steps$vertices, step == steps$longest), "modularity")
}
