\name{check_proof}
\alias{check_proof}
\title{Check Every Step of a Proof}
\description{
Confirms a file that \code{biclusters(x, proof = path)} wrote. It runs the code of the program
\command{biclust-check}, which shares none with the solver. It cannot be interrupted.
}
\usage{
check_proof(path)
}
\arguments{
\item{path}{The proof's file.}
}
\value{
A list of what was proved: \code{objective}, \code{resolution}, \code{score}, \code{score_bound} and
\code{optimal}, and the instance's numbers of \code{rows}, \code{cols}, \code{edges} and \code{pins};
and the constraints \code{clusters}, \code{cluster_rows} and \code{cluster_cols}, as pairs, and
\code{assign}. A proof that does not hold is an error of the class \code{"biclust_format_error"}.
}
\seealso{\code{\link{assert_proof_matches}} confirms that the instance is your data.}
\examples{
x <- rbind(c(1, 1, 0), c(1, 1, 1), c(0, 0, 1))
proof <- tempfile()
biclusters(x, "modularity", proof = proof)
assert_proof_matches(x, proof, "modularity")
check_proof(proof)$optimal
}
