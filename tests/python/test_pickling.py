"""Graphs and results cross to other processes, as joblib and Dask send them."""

import pickle

import joblib
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import biclust
from support import BLOCKS, SOUTHERN_WOMEN, hard_matrix, random_matrix

GRAPHS = {
    "file": lambda: biclust.Graph(SOUTHERN_WOMEN),
    "labels": lambda: biclust.Graph(pd.DataFrame(BLOCKS, index=[1.5, (2, 3), "é", 4])),
    "weights": lambda: biclust.Graph(np.random.default_rng(1).normal(size=(6, 7)), weighted=True),
    "unknown": lambda: biclust.Graph([[1, np.nan], [0, 1]], missing="free"),
    "pins": lambda: biclust.Graph(BLOCKS, together=[(0, 4)], apart=[(0, 0)]),
    "counts": lambda: biclust.Graph(BLOCKS * [1, 2, 3, 4, 5], objective="modularity",
                                    weighted=True),
    "empty": lambda: biclust.Graph(np.zeros((0, 3))),
}


def copy_of(thing):
    return pickle.loads(pickle.dumps(thing))


@pytest.mark.parametrize("kind", GRAPHS)
def test_a_copy_gives_the_same_answer(kind):
    graph = GRAPHS[kind]()
    result, again = biclust.solve(graph), biclust.solve(copy_of(graph))
    assert (again.objective, again.score) == (result.objective, result.score)
    assert again.named_biclusters == result.named_biclusters
    assert copy_of(result).to_text("json") == result.to_text("json")
    assert copy_of(result).named_biclusters == result.named_biclusters


@pytest.mark.parametrize("keywords", [{}, {"k": 10}, {"objective": "efficacy"}])
def test_a_stopped_result_keeps_its_bound(keywords):
    result = biclust.solve(hard_matrix(), work_limit=1e6, **keywords)
    copy = copy_of(biclust.Interrupted(result)).result
    for field in "status", "stop", "score", "score_bound", "is_optimal", "seconds", "stats":
        assert getattr(copy, field) == getattr(result, field)


def test_a_sparse_graph_stays_small():
    graph = biclust.Graph(scipy.sparse.identity(10**5) * 3, weighted=True, threshold=1)
    assert len(pickle.dumps(graph)) < 10 * graph.edge_count


def test_damage_is_refused():
    data = pickle.dumps(biclust.Graph(SOUTHERN_WOMEN))
    with pytest.raises(biclust.FormatError, match="damaged"):
        pickle.loads(data.replace(b"Flora", b"Fauna"))


def test_a_kernel_says_what_can_be_pickled():
    kernel = biclust.kernelize(random_matrix(6, 7, seed=1))
    assert copy_of(kernel.graph).edges.tolist() == kernel.graph.edges.tolist()
    with pytest.raises(TypeError, match="its graph"):
        pickle.dumps(kernel)


def test_joblib_spreads_a_sweep_of_thresholds():
    cells = np.random.default_rng(2).normal(size=(8, 9))
    graphs = [biclust.Graph(cells, weighted=True, threshold=t) for t in (-0.5, 0, 0.5, 1)]
    spread = joblib.Parallel(2)(joblib.delayed(biclust.solve)(graph) for graph in graphs)
    assert [(result.cost, result.biclusters) for result in spread] == [
        (result.cost, result.biclusters) for result in map(biclust.solve, graphs)]


def test_a_dask_cluster():
    distributed = pytest.importorskip("distributed")
    # Even without a dashboard each node serves HTTP, by default on every interface.
    local = {"host": "127.0.0.1", "port": 0, "dashboard": False, "dashboard_address": "127.0.0.1:0"}
    worker = {"cls": distributed.Nanny, "options": {**local, "nthreads": 1}}
    with distributed.SpecCluster({"one": worker, "other": worker},
                                 {"cls": distributed.Scheduler, "options": local}) as cluster:
        with distributed.Client(cluster) as client:
            graphs = [make() for make in GRAPHS.values()]
            spread = client.gather(client.map(biclust.solve, graphs))
            with joblib.parallel_backend("dask"):
                tested = biclust.test(SOUTHERN_WOMEN, samples=10, n_jobs=-1)
        assert [(result.score_bound, result.named_biclusters) for result in spread] == [
            (result.score_bound, result.named_biclusters) for result in map(biclust.solve, graphs)]
        assert tested.samples.equals(biclust.test(SOUTHERN_WOMEN, samples=10).samples)
