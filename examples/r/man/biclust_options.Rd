\name{biclust_options}
\alias{biclust_options}
\title{List the Options}
\description{
Every option is an argument of \code{\link{biclusters}}. Those of the group \code{"solve"} steer the
search, those of \code{"constraints"} set the number and the sizes of the clusters, those of
\code{"cells"} turn values into edges and weights, and those of \code{"read"} apply
to a file or a data frame. \code{TRUE} and \code{FALSE} stand for \code{"yes"} and \code{"no"}.
}
\usage{
biclust_options()
}
\value{
A data frame with each option's \code{name}, \code{group}, \code{default}, \code{choices} (the words
that it takes) and \code{help}.
}
\examples{
subset(biclust_options(), group == "cells", c(name, default, help))
}
