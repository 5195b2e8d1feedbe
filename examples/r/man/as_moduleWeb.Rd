\name{as_moduleWeb}
\alias{as_moduleWeb}
\title{Hand a Result to the Package bipartite}
\description{
Makes the object that \code{computeModules} returns, for \code{czvalues}, \code{plotModuleWeb} and
\code{listModuleInformation}. \code{\link{verify_biclusters}} goes the other way.
}
\usage{
as_moduleWeb(x)
}
\arguments{
\item{x}{A result.}
}
\value{
A \code{moduleWeb}. Its web holds the edges' weights, which are the counts if the result is of weighted
modularity, and its \code{likelihood} is the modularity. Rows and columns without a link are left out.
One that has links but is alone is a module of its own, which \code{plotModuleWeb} cannot draw;
\code{assign = "all"} leaves none alone.
}
\examples{
if (requireNamespace("bipartite", quietly = TRUE)) {
  path <- system.file("extdata", "southern-women.csv", package = "libbiclust")
  bipartite::czvalues(as_moduleWeb(biclusters(path, "modularity")))
}
}
