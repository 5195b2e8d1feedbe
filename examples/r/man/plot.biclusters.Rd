\name{plot.biclusters}
\alias{plot.biclusters}
\alias{print.biclusters}
\alias{summary.biclusters}
\alias{print.summary.biclusters}
\alias{as.data.frame.biclusters}
\title{Show Biclusters}
\description{
\code{plot} draws the matrix with its clusters on the diagonal, outlined and numbered, and names a side
that has at most 120 rows or columns. Counts get shades, values of both signs two hues, and a large
matrix shows its density. Under \code{"edits"} the insertions and deletions are marked.

\code{summary} counts each bicluster, and \code{as.data.frame} lists their members.
}
\usage{
\method{plot}{biclusters}(x, main = NULL, col = NULL, ...,
     xlab = NULL, ylab = NULL, sub = NULL, legend = TRUE)
\method{print}{biclusters}(x, ...)
\method{summary}{biclusters}(object, ...)
\method{as.data.frame}{biclusters}(x, row.names = NULL, optional = FALSE, ...)
}
\arguments{
\item{x, object}{A result of \code{\link{biclusters}}.}
\item{main}{The title. By default it gives the score, its bound and the settings.}
\item{xlab, ylab, sub}{Titles, which go outside the names.}
\item{legend}{Whether to explain the colours.}
\item{col}{In place of the shades, the colours of an edge inside a bicluster, an edge outside, and a bicluster's ground.}
\item{row.names, optional}{As for \code{\link{as.data.frame}}.}
\item{\dots}{For \code{plot}: \code{font.axis}, \code{cex.axis} and \code{col.axis} for the names, and
  anything that \code{\link{title}} takes. \code{font.axis = 3} sets species in italics.}
}
\value{
\code{summary} gives a list whose data frame \code{biclusters} has the \code{cluster}, \code{rows},
\code{cols}, \code{edges} and \code{density} of each cluster with both rows and columns.
\code{as.data.frame} gives the \code{side}, \code{index}, \code{name} and \code{cluster} of each row
and column. \code{plot} and \code{print} return \code{x} invisibly.
}
\examples{
path <- system.file("extdata", "southern-women.csv", package = "libbiclust")
result <- biclusters(path)
summary(result)
head(as.data.frame(result))
plot(result)
}
