"""Bicluster Editing with proved optima: the Python binding of libbiclust.

    result = biclust.solve(matrix)
    result.cost, result.is_optimal, result.biclusters
"""

from ._analyses import compare, explain, predict, scan, test
from ._biclustpy import Algorithm, compute_bi_clusters, save_bi_clusters_as_xml
from ._context import Info, options, statistics
from ._errors import (ArgumentError, Error, FileError, FormatError, InfeasibleError, InternalError,
                      LimitError, NoPartitionError, Notice, OutOfMemoryError, UnsupportedError)
from ._graph import Graph
from ._hooks import Progress, Reduction, Solution, Step
from ._kernel import Kernel, kernelize
from ._native import lib as _lib
from ._result import Result
from ._solve import Interrupted, assert_proof_matches, solve, verify
from ._tables import Tables

__version__: str = _lib.bc_version().decode()

__all__ = [
    "solve", "kernelize", "verify", "assert_proof_matches", "options", "statistics",
    "explain", "test", "scan", "predict", "compare", "Tables",
    "Algorithm", "compute_bi_clusters", "save_bi_clusters_as_xml",
    "Graph", "Kernel", "Result", "Info", "Progress", "Reduction", "Solution", "Step",
    "Error", "ArgumentError", "FileError", "FormatError", "InternalError", "LimitError",
    "OutOfMemoryError", "UnsupportedError", "InfeasibleError", "NoPartitionError", "Interrupted",
    "Notice",
]
