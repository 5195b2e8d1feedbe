"""The textbook integer program, solved by HiGHS, and Leiden. Only the solvers are timed."""
import time

import igraph
import leidenalg
import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_matrix

MAX_ILP_CELLS = 720


def integer_program(weights, seconds):
    """A 0/1 variable for each cell, and an inequality against each induced path of four."""
    rows, cols = weights.shape
    a, b, p, q = (axis.ravel() for axis in np.indices((rows, rows, cols, cols)))
    a, b, p, q = (axis[(a != b) & (p != q)] for axis in (a, b, p, q))
    variables = np.stack([a * cols + p, b * cols + p, b * cols + q, a * cols + q], axis=1)
    paths = csr_matrix(
        (np.tile([1, 1, 1, -1], len(a)), variables.ravel(), np.arange(len(a) + 1) * 4),
        shape=(len(a), rows * cols))
    started = time.perf_counter()
    result = milp(-weights.ravel(), constraints=LinearConstraint(paths, -np.inf, 2), integrality=1,
                  bounds=Bounds(0, 1), options={"time_limit": seconds, "mip_rel_gap": 0})
    spent = time.perf_counter() - started
    worth = float(weights.clip(0).sum())
    return {"cost": worth + (result.fun or 0),
            "bound": max(0, worth + (result.mip_dual_bound if result.x is not None else -worth)),
            "proved": result.status == 0,
            "seconds": min(spent, seconds)}


def leiden(matrix):
    """One run on the bipartite constant Potts model, which at resolution 1/2 is this problem."""
    rows, cols = matrix.shape
    graph = igraph.Graph(n=rows + cols, edges=np.stack([matrix.row, matrix.col + rows], axis=1))
    graph.vs["type"] = [0] * rows + [1] * cols
    started = time.perf_counter()
    layers = leidenalg.CPMVertexPartition.Bipartite(graph, resolution_parameter_01=0.5)
    optimiser = leidenalg.Optimiser()
    optimiser.set_rng_seed(1)
    optimiser.optimise_partition_multiplex(layers, layer_weights=[1, -1, -1], n_iterations=-1)
    spent = time.perf_counter() - started
    label = np.array(layers[0].membership)
    return {"cost": count_edits(matrix, label[:rows], label[rows:]), "seconds": spent}


def count_edits(matrix, row_label, col_label):
    clusters = sum(matrix.shape)
    kept = np.sum(row_label[matrix.row] == col_label[matrix.col])
    inside = np.bincount(row_label, minlength=clusters) @ np.bincount(col_label, minlength=clusters)
    return int(matrix.nnz - 2 * kept + inside)
