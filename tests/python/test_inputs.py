"""Every kind of input gives the same graph, and bad input is refused with its cause."""

import subprocess
import sys

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import biclust
from support import BLOCKS, BLOCKS_ANSWER, SOUTHERN_WOMEN, random_matrix


def assert_blocks(data, **options):
    result = biclust.solve(data, **options)
    assert (result.cost, result.status, result.biclusters) == (1, "optimal", BLOCKS_ANSWER)
    assert result.graph.edges.tolist() == np.argwhere(BLOCKS).tolist()
    return result


@pytest.mark.parametrize("kind", [bool, np.uint8, np.int64, np.float16, ">f8", ">i4", object])
def test_number_types(kind):
    assert_blocks(BLOCKS.astype(kind))


def test_memory_layouts():
    assert_blocks(BLOCKS.tolist())
    for array in BLOCKS.astype(np.uint8), BLOCKS.astype(float):
        assert_blocks(np.asfortranarray(array))
        assert_blocks(np.repeat(array, 2, axis=1)[:, ::2])
        assert_blocks(array[::-1].copy()[::-1])


def test_magnitudes_are_dropped_with_a_notice_at_the_callers_line():
    with pytest.warns(biclust.Notice) as caught:
        result = assert_blocks(BLOCKS * np.array([256, 3, 5, 7, 9]))
    assert not result.graph.is_weighted
    assert caught[0].filename == __file__


@pytest.mark.parametrize("shape", [(0, 0), (0, 3), (3, 0), (2, 3)])
def test_no_edges(shape):
    for data in np.zeros(shape), pd.DataFrame(np.zeros(shape)), scipy.sparse.csr_matrix(shape):
        result = biclust.solve(data)
        assert (result.cost, result.cluster_count) == (0, sum(shape))
        assert result.insertions.shape == result.graph.edges.shape == (0, 2)


@pytest.mark.parametrize("layout", ["csr", "csc", "coo", "lil", "dok", "dia", "bsr"])
def test_sparse_layouts(layout):
    assert_blocks(scipy.sparse.coo_matrix(BLOCKS).asformat(layout))
    assert_blocks(scipy.sparse.coo_array(BLOCKS.astype(bool)).asformat(layout))


def test_sparse_repeats_add_up_and_the_input_is_untouched():
    matrix = scipy.sparse.coo_matrix(([1, -1, 0, 1], ([0, 0, 1, 1], [0, 0, 0, 1])))
    assert biclust.Graph(matrix).edges.tolist() == [[1, 1]]
    assert matrix.data.tolist() == [1, -1, 0, 1]


@pytest.mark.filterwarnings("ignore::biclust.Notice")
@pytest.mark.parametrize("options", [
    {"threshold": 1}, {"threshold": -1}, {"weighted": True, "threshold": 0.5},
    {"weighted": True, "insert_cost": 2}, {"insert_cost": 2, "delete_cost": 3}])
def test_sparse_means_what_dense_means(options):
    dense = np.random.default_rng(3).integers(-2, 4, (6, 7)) * random_matrix(6, 7, seed=4)
    results = [biclust.solve(data, **options) for data in (dense, scipy.sparse.csr_matrix(dense))]
    assert results[0].graph.edges.tolist() == results[1].graph.edges.tolist()
    assert results[0].cost == results[1].cost


def test_sparse_stays_sparse():
    result = biclust.solve(scipy.sparse.identity(200_000), memory_limit=200e6)
    assert (result.cost, result.cluster_count) == (0, 200_000)


def test_frame_keeps_its_labels():
    frame = pd.DataFrame(BLOCKS, index=["ä", "b", "c", "d"], columns=range(2001, 2006))
    result = assert_blocks(frame)
    rows, cols = result.named_biclusters[0]
    assert (rows, cols) == (["ä", "b"], [2001, 2002])
    assert frame.loc[rows, cols].all(axis=None)
    assert "ä" in result.to_text("clusters")


def test_frame_with_a_column_of_names():
    frame = pd.DataFrame({"plant": ["rose", "iris"], "bee": [1, 0], "fly": [0, 1]})
    assert biclust.solve(frame).named_biclusters == [(["rose"], ["bee"]), (["iris"], ["fly"])]


@pytest.mark.filterwarnings("ignore::biclust.Notice")
def test_missing_cells():
    hole = np.zeros(BLOCKS.shape, bool)
    hole[0, 4] = True
    for data in (np.where(hole, np.nan, BLOCKS), np.ma.array(BLOCKS, mask=hole),
                 pd.DataFrame(BLOCKS).astype("Int64").mask(hole)):
        with pytest.raises(ValueError, match="missing"):
            biclust.solve(data)
        assert_blocks(data, missing="absent")


def test_networkx_and_file_agree_on_southern_women():
    graph = nx.davis_southern_women_graph()
    result = biclust.solve(graph)
    assert (result.cost, result.is_optimal) == (43, True)
    assert result.row_names == graph.graph["top"]
    edited = graph.copy()
    for pairs, edit in (result.insertions, edited.add_edge), (result.deletions, edited.remove_edge):
        for row, col in pairs:
            edit(result.row_names[row], result.col_names[col])
    assert ({frozenset(part) for part in nx.connected_components(edited)}
            == {frozenset(rows + cols) for rows, cols in result.named_biclusters})
    for path in SOUTHERN_WOMEN, str(SOUTHERN_WOMEN):
        read = biclust.solve(path)
        assert (read.cost, read.graph.shape, len(read.col_names)) == (43, (18, 14), 14)
        assert "matrix" in read.graph.description


def test_networkx_sides_weights_and_lone_nodes():
    graph = nx.Graph()
    graph.add_nodes_from(["x", "y"], bipartite=1)
    graph.add_nodes_from([(0, 0), 7, "alone"], bipartite=0)
    graph.add_weighted_edges_from([("x", (0, 0), 5), ("x", 7, 0.25), (7, "y", 5)])
    result = biclust.solve(graph, weighted=True, insert_cost=1)
    assert result.cost == 0.25
    assert result.named_biclusters == [([(0, 0)], ["x"]), ([7], ["y"]), (["alone"], [])]
    graph.add_edge("x", "y")
    with pytest.raises(biclust.ArgumentError, match="'x' and 'y'"):
        biclust.solve(graph)
    with pytest.raises(biclust.ArgumentError, match="attribute bipartite"):
        biclust.solve(nx.path_graph(3))


def test_read_options_reach_the_reader():
    assert biclust.Graph(SOUTHERN_WOMEN, transpose=True).shape == (14, 18)
    with pytest.raises(biclust.LimitError):
        biclust.Graph(SOUTHERN_WOMEN, max_vertices=5)


def test_bad_files(tmp_path):
    with pytest.raises(OSError, match="absent.csv"):
        biclust.solve(tmp_path / "absent.csv")
    broken = tmp_path / "broken.mtx"
    broken.write_text("%%MatrixMarket matrix coordinate pattern general\n2 2 1\n3 1\n")
    with pytest.raises(biclust.FormatError, match="broken.mtx"):
        biclust.solve(broken)


@pytest.mark.parametrize("data, error, cause", [
    (None, TypeError, "NoneType"), ({"a": 1}, TypeError, "dict"),
    ([1, 0], ValueError, "2 dimensions"), (np.ones((2, 2, 2)), ValueError, "2 dimensions"),
    ([[1, 0], [1]], ValueError, "one length"), ([["a"]], ValueError, "real numbers"),
    ([[1j]], ValueError, "real numbers"), ("a\0b", ValueError, "null"),
    (scipy.sparse.coo_matrix((2**32, 1)), biclust.LimitError, "too large")])
def test_bad_input(data, error, cause):
    with pytest.raises(error, match=cause):
        biclust.solve(data)


def test_only_numpy_is_needed():
    program = ("import sys; sys.modules.update(scipy=None, pandas=None, networkx=None); "
               "import biclust; print(biclust.solve([[1, 1], [1, 0]]).cost)")
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "1\n"
