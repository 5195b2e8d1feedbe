\name{predict.biclusters}
\alias{predict.biclusters}
\alias{compare_biclusters}
\title{Place New Rows, and Compare Partitions}
\description{
\code{predict} gives each new row or column its best offer from the clusters as they stand.

\code{compare_biclusters} gives the agreement of two partitions on the names that they share.
}
\usage{
\method{predict}{biclusters}(object, newdata, ..., file = NULL)

compare_biclusters(x, y, file = NULL)
}
\arguments{
\item{object}{A result.}
\item{newdata}{Data, as for \code{\link{biclusters}}, which is read with the result's settings. Rows and
  columns are matched by name, and those that the result lacks are new. Without names, a matrix with the
  result's number of columns holds new rows.}
\item{\dots}{Options. \code{place = "rows"} or \code{"cols"} says that all of that side are new.}
\item{x, y}{Each is a result, a \code{moduleWeb}, the path of a saved solution or of a table of classes,
  a data frame of names and classes, a vector of classes, or a list of the rows' and the columns'. A
  vector without names goes with the other's rows. The class -1 is in no cluster, and \code{NA} is left
  out.}
\item{file}{Paths to write too: \file{.json}, \file{.csv} or \file{.tsv}.}
}
\value{
A list of facts and data frames, which prints as a summary. From \code{predict}, \code{vertices} has the
\code{cluster} (-1 is alone) of each row and column, whether it is \code{new}, and then its \code{margin}
over the \code{runner_up}. From \code{compare_biclusters} come \code{ari}, the adjusted Rand index;
\code{nmi}, the normalised mutual information; \code{agreement}, with both for each side; and
\code{matches}, with the closest cluster of \code{y} to each of \code{x}.
}
\examples{
path <- system.file("extdata", "southern-women.csv", package = "libbiclust")
web <- as.matrix(read.csv(path, row.names = 1, comment.char = "#"))
predict(biclusters(web[-(1:2), ], "modularity"), web[1:2, ])
compare_biclusters(biclusters(web), biclusters(web, "modularity"))
}
