\name{biclusters}
\alias{biclusters}
\alias{libbiclust}
\alias{libbiclust-package}
\alias{interrupted_biclusters}
\title{Find Biclusters, with a Proved Bound}
\description{
Splits the rows and columns of a matrix into disjoint blocks that optimise one of three scores, and
proves how far from the optimum the answer can be.
}
\usage{
biclusters(x, objective = "edits", ..., k = NULL, start = NULL,
           together = NULL, apart = NULL,
           rows_together = NULL, rows_apart = NULL,
           cols_together = NULL, cols_apart = NULL,
           on_progress = NULL, on_solution = NULL)

interrupted_biclusters()
}
\arguments{
\item{x}{A numeric or logical matrix, a table of two dimensions, a data frame, a sparse matrix of the
  package \pkg{Matrix}, a bipartite \pkg{igraph}, or the path of a file. See Input.}
\item{objective}{\code{"edits"}: the fewest insertions and deletions that leave disjoint complete
  blocks. \code{"modularity"}: the highest Barber modularity. \code{"efficacy"}: the highest
  grouping efficacy, where a cluster may hold only rows or only columns.}
\item{\dots}{Any of \code{\link{biclust_options}()} by name, such as \code{time_limit = 10},
  \code{threads = "auto"}, \code{weighted = TRUE}, \code{threshold}, \code{resolution}, \code{seed}
  or \code{proof = "answer.proof"}. \code{NULL} keeps the default. By default the search uses one
  thread, and goes on until it has a proof. It does not use \R's random numbers.}
\item{k}{Only decide whether edits that cost at most \code{k} are enough. It is no number of
  clusters.}
\item{start}{A partition to improve: a result, the path of a saved one, or a list of the rows'
  clusters and the columns'. A result's objective, resolution, constraints and weights hold unless
  others are given; its pins do not. On the same problem it keeps its bound. One that breaks a
  constraint is repaired, with a notice.}
\item{together, apart}{A matrix or a data frame of two columns. Each line gives a row and a column,
  by name or by number, that must, or must not, share a cluster.}
\item{rows_together, rows_apart, cols_together, cols_apart}{The same for two rows, or two columns,
  and a bicluster.}
\item{on_progress, on_solution}{Functions that get a list as the search goes on, and for each better
  partition. It has \code{objective}, \code{score}, \code{score_bound}, \code{cost},
  \code{lower_bound} and \code{seconds}; and \code{nodes}, or \code{row_clusters} and
  \code{col_clusters}. Returning \code{TRUE} stops the search.}
}
\section{Constraints}{
A bicluster has a row and a column; any other row or column is alone. The option \code{clusters} says
how many biclusters there are, and \code{cluster_rows} and \code{cluster_cols} how many rows and
columns each has. They take a number, or a pair of the least and the most, such as \code{c(2, 6)} or
\code{c(2, Inf)}. \code{assign = "rows"}, \code{"cols"} or \code{"all"} says who may not be alone.
The bound then holds for the partitions that keep all this.

If there is none, the error has the class \code{"biclust_infeasible_error"}. If the search stops
before it finds one, the class is \code{"biclust_no_partition_error"}.
}
\section{Input}{
A cell above \code{threshold} (0) is an edge. With \code{weighted = TRUE} an edit costs the cell's
distance from the threshold; under modularity the cells are then the edges' weights.
\code{center = "rows"}, \code{"cols"} or \code{"both"} takes the means away first. \code{NA} is an
error unless \code{missing} is \code{"absent"}, \code{"present"} or \code{"free"}.

A data frame of numbers is a matrix. Any other is read as its CSV file would be: as a matrix whose
first column names the rows, or as a list of edges with an optional column of values. So is one whose
first two columns have headings such as \code{from} and \code{to}. The options \code{format},
\code{row_column}, \code{col_column} and \code{value_column} settle a doubt. In messages, line 1 is
the header. A line whose end is \code{NA} is left out, with a notice.

Margins, as \code{addmargins} makes them, are left out with a notice if the sums confirm them.
\code{skip_rows = "none"} and \code{skip_columns = "none"} keep them.

The rows of an igraph are its vertices whose \code{type} is \code{FALSE}, and its cells are the edge
attribute \code{weight}, or 1. Vertices without a \code{name} are named by their ids.

A file can be a table, a list of edges, Matrix Market, Pajek or another of the library's formats.
Gzipped files need zlib when the package is installed, GraphML needs expat, and Excel workbooks need
both and minizip.
}
\value{
A list of the class \code{"biclusters"}, with \link[=plot.biclusters]{methods} to show it. It holds
only plain vectors, so it can be saved or sent between processes. All numbering starts at 1.
\item{status}{\code{"optimal"} or \code{"feasible"}; with \code{k}, \code{"yes"}, \code{"no"} or
  \code{"unknown"}.}
\item{objective, score, score_bound}{The chosen score of this partition, and a value that no
  partition can beat. The two are equal exactly when it is optimal.}
\item{cost, lower_bound}{The cost of this partition's edits, in the input's units, and a lower bound
  on the cost of every partition.}
\item{modularity, efficacy}{These scores of this partition, whatever the objective.}
\item{row_clusters, col_clusters}{A cluster for each row and column, with their names. A lone row or
  column has a cluster of its own.}
\item{bicluster_count}{How many clusters have both rows and columns.}
\item{row_order, col_order}{The orders that put the clusters on the diagonal.}
\item{insertions, deletions}{How many there are.}
\item{edges}{A matrix with the row and the column of each edge of the input.}
\item{stop, seconds, stats}{Why the search ended, how long it took, and its counters.}
\item{settings, pins}{The options that put the question, as text, and the number of pins.}
\item{packed}{The graph and the result as bytes, for \code{plot} and \code{\link{write_biclusters}}.}
\item{unit, description}{The multiple that weights were rounded to, and how a file was read.}
}
\section{Interrupts and Conditions}{
An interrupt stops the search and reaches the caller as usual. The best answer so far is the
condition's \code{result}, and \code{interrupted_biclusters()} returns the last such answer, or
\code{NULL}.

An error has the class \code{"biclust_error"}, and one of \code{"biclust_argument_error"},
\code{"biclust_file_error"}, \code{"biclust_format_error"}, \code{"biclust_limit_error"},
\code{"biclust_memory_error"}, \code{"biclust_unsupported_error"} and
\code{"biclust_internal_error"}. Notices, such as that magnitudes were dropped, that an option has no
effect or that one block holds nearly everything, are warnings of the
class \code{"biclust_notice"}. A stop by a limit is neither.
}
\seealso{\code{\link{verify_biclusters}}, and \link{from_bipartite} for those who know
\code{computeModules}.}
\examples{
# 18 women at 14 events (Davis, Gardner and Gardner, 1941)
path <- system.file("extdata", "southern-women.csv", package = "libbiclust")
women <- read.csv(path, row.names = 1, comment.char = "#")

biclusters(women)
modules <- biclusters(women, "modularity", time_limit = 10)
split(names(modules$row_clusters), modules$row_clusters)
plot(modules)

biclusters(women, apart = cbind("Evelyn Jefferson", "E8"))
biclusters(women, "modularity", clusters = 3, cluster_rows = c(2, Inf), assign = "all")
}
