\name{verify_biclusters}
\alias{verify_biclusters}
\alias{assert_proof_matches}
\title{Check a Partition or a Proof against the Data}
\description{
\code{verify_biclusters} recounts the edits, the modularity and the grouping efficacy of any
partition, such as another tool's, and checks that it keeps the constraints and the pins.

\code{assert_proof_matches} confirms that a file which \code{biclusters(x, proof = path)} wrote is about
\code{x}: the same weights, pins and constraints, and the same objective and resolution if either is
given. It checks no step of the proof. That is for
\code{\link{check_proof}}.
}
\usage{
verify_biclusters(x, solution, objective = "edits", ...,
                  together = NULL, apart = NULL,
                  rows_together = NULL, rows_apart = NULL,
                  cols_together = NULL, cols_apart = NULL, proof = NULL)

assert_proof_matches(x, path, objective = "edits", ...,
                     together = NULL, apart = NULL,
                     rows_together = NULL, rows_apart = NULL,
                     cols_together = NULL, cols_apart = NULL)
}
\arguments{
\item{x, objective, \dots, together, apart, rows_together, rows_apart, cols_together, cols_apart}{As for \code{\link{biclusters}}.}
\item{solution}{A result; a \code{moduleWeb} of the package bipartite; a data frame with the columns
  name, side and cluster; a list of the rows' clusters and the columns', with labels of any kind; or
  the path of a solution that the \command{biclust} command saved. Labels that have names are matched
  by name. The label -1 leaves a row or a column alone, unless others are negative too. The objective,
  resolution, constraints and weights of a result, or of its JSON, hold unless others are given.}
\item{proof}{The file of a proof, which must be about this question and this partition.}
\item{path}{The proof's file.}
}
\value{
\code{verify_biclusters} gives a result as \code{\link{biclusters}} does, whose bounds are the trivial
ones. \code{assert_proof_matches} returns \code{TRUE} invisibly, or signals an error that says what differs.
}
\examples{
x <- rbind(c(1, 1, 0), c(1, 1, 1), c(0, 0, 1))
graded <- verify_biclusters(x, list(c("a", "a", "b"), c("a", "a", "b")))
graded[c("cost", "modularity", "efficacy")]

proof <- tempfile()
biclusters(x, proof = proof)
assert_proof_matches(x, proof)
}
