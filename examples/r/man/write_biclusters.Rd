\name{write_biclusters}
\alias{write_biclusters}
\title{Write a Report, a Network or a Table}
\description{
Saves a result. Clusters have the numbers that they have in \R, except in JSON and XML, where they
start at 0.
}
\usage{
write_biclusters(x, path, format = NULL, ...)
}
\arguments{
\item{x}{A result of \code{\link{biclusters}}.}
\item{path}{The file. Its extension chooses the format: \file{.html} for a report with the picture and
  sentences for a methods section, \file{.graphml} for Gephi and Cytoscape, \file{.svg} for the
  picture, \file{.csv} or \file{.tsv} for the clusters, and \file{.json} for the whole result.}
\item{format}{A format by name, such as \code{"edits"} or \code{"matrix"}.}
\item{\dots}{\code{edit_lists = FALSE} leaves the lists of edits, which can be huge, out of JSON.}
}
\value{\code{x}, invisibly.}
\examples{
path <- system.file("extdata", "southern-women.csv", package = "libbiclust")
write_biclusters(biclusters(path, "modularity"), tempfile(fileext = ".html"))
}
