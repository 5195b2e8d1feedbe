"""A DataFrame is taken for what it is: a matrix, a sparse matrix or a list of edges."""

import datetime
import tracemalloc
import warnings

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import biclust
from support import BLOCKS

MATRIX = pd.DataFrame(BLOCKS, index=list("abcd"), columns=list("vwxyz"))
LONG = MATRIX.stack().rename_axis(["plant", "bee"]).rename("visits").reset_index()
EDGES = LONG[LONG.visits > 0]
ANSWER = [(["a", "b"], ["v", "w"]), (["c", "d"], ["x", "y", "z"])]


@pytest.mark.parametrize("data", [
    EDGES, EDGES[["plant", "bee"]], EDGES.convert_dtypes(),
    EDGES.astype({"plant": "category", "bee": "category"}), MATRIX.stack(),
    MATRIX.stack().to_frame(), EDGES.groupby(["plant", "bee"]).size()])
def test_edges_by_name(data):
    result = biclust.solve(data)
    assert (result.cost, result.named_biclusters) == (1, ANSWER)


def test_edges_by_number_keep_their_labels():
    pairs = np.argwhere(BLOCKS) * 10 + [1, 2]
    answer = [([1, 11], [2, 12]), ([21, 31], [22, 32, 42])]
    for headings in ["source", "target"], ["userId", "movieId"]:
        assert biclust.solve(pd.DataFrame(pairs, columns=headings)).named_biclusters == answer
    frame = pd.DataFrame(pairs, columns=["plant", "bee"])
    for options in {"format": "edges"}, {"row_column": "plant"}, {"col_column": 2}:
        assert biclust.solve(frame, **options).named_biclusters == answer
    with pytest.warns(biclust.Notice, match='read as a matrix.*format="edges"'):
        assert biclust.Graph(frame, weighted=True).shape == (11, 2)
    assert biclust.Graph(frame, weighted=True, format="matrix").shape == (11, 2)


def test_networkx_edge_lists():
    graph = nx.davis_southern_women_graph()
    assert biclust.solve(nx.to_pandas_edgelist(graph)).cost == 43
    with pytest.warns(biclust.Notice, match='"b" stand on both sides'):
        biclust.Graph(nx.to_pandas_edgelist(nx.path_graph("abc")))


def test_the_columns_can_be_chosen():
    frame = LONG.assign(site="meadow", year=0)
    with pytest.warns(biclust.Notice) as notices:
        assert biclust.solve(frame).named_biclusters == ANSWER
    assert "ignored 2 other columns" in str(notices[0].message)
    assert '("visits") was taken for the value, by which 9' in str(notices[1].message)
    assert reading(frame, value_column="year")[2] == 0
    assert reading(frame, value_column="none")[2] == BLOCKS.size
    assert reading(frame, row_column="bee", value_column="visits")[:2] == (list("vwxyz"),
                                                                           list("abcd"))


@pytest.mark.parametrize("data, options, cause", [
    (LONG, {"row_column": "wasp"}, "wasp"), (LONG, {"row_column": 2, "col_column": 2}, "differ"),
    (LONG.assign(site="fen"), {"value_column": "site"}, "not a finite number"),
    (LONG[["plant"]], {"format": "edges"}, "two columns"), (LONG, {"format": "mtx"}, "mtx"),
    (LONG, {"delimiter": ";"}, "only to a file"), (LONG.visits, {}, "two levels"),
    (MATRIX, {"format": "matrix", "row_column": 1}, "only to a list"),
    (MATRIX.replace({0: "no", 1: "yes"}).mask(MATRIX.cumsum() == 2), {}, "row b, column v is miss"),
    (pd.DataFrame(), {"format": "edges"}, "no columns")])
@pytest.mark.filterwarnings("ignore::biclust.Notice")
def test_bad_frames(data, options, cause):
    with pytest.raises(biclust.ArgumentError, match=cause):
        biclust.Graph(data, **options)


@pytest.mark.filterwarnings("ignore::biclust.Notice")
@pytest.mark.parametrize("fill", [0, 1, np.nan])
@pytest.mark.parametrize("options", [
    {"missing": "absent"}, {"missing": "present"}, {"missing": "free"},
    {"missing": "absent", "threshold": -1},
    {"missing": "absent", "weighted": True, "threshold": 0.5}])
def test_a_sparse_frame_means_what_a_dense_one_means(fill, options):
    dense = pd.DataFrame(np.random.default_rng(1).choice([0, 0, 1, 2, -2, np.nan], (7, 6)))
    sparse = dense.astype({column: pd.SparseDtype(float, fill) for column in range(5)})
    one, other = (biclust.solve(frame, **options) for frame in (dense, sparse))
    assert one.graph.edges.tolist() == other.graph.edges.tolist()
    assert (one.cost, one.biclusters) == (other.cost, other.biclusters)


def test_a_sparse_frame_stays_sparse():
    frame = pd.DataFrame.sparse.from_spmatrix(scipy.sparse.eye(50_000, 500))
    tracemalloc.start()
    graph = biclust.Graph(frame, missing="absent")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert graph.edge_count == 500 and peak < frame.size
    with pytest.raises(biclust.ArgumentError, match="missing"):
        biclust.Graph(MATRIX.mask(MATRIX.cumsum() == 2).astype(pd.SparseDtype(float)))


def test_nan_is_absent_in_a_sparse_frame_without_zeros():
    with pytest.warns(biclust.Notice, match="NaN that fills the sparse columns was read as absent"):
        graph = biclust.Graph(MATRIX.mask(MATRIX == 0).astype(pd.SparseDtype(float)))
    assert graph.edges.tolist() == np.argwhere(BLOCKS).tolist()


@pytest.mark.filterwarnings("ignore::biclust.Notice")
@pytest.mark.parametrize("threshold", [0.1, 0.3, 0.7])
def test_float32_has_the_edges_of_its_saved_files(tmp_path, threshold):
    tenths = np.arange(12).reshape(3, 4)
    array = (tenths / 10).astype(np.float32)
    frame = pd.DataFrame(array, index=list("abc"), columns=list("wxyz"))
    np.save(tmp_path / "saved.npy", array)
    frame.to_csv(tmp_path / "saved.csv")
    for data in (tmp_path / "saved.npy", tmp_path / "saved.csv", array, array.astype(">f4"),
                 np.ma.array(array), scipy.sparse.csr_matrix(array), frame, frame.stack(),
                 frame.astype("Float32"), frame.assign(w=[0, 0.4, 0.8]),
                 frame.astype(pd.SparseDtype(np.float32, 0))):
        assert (biclust.Graph(data, threshold=threshold).edges.tolist()
                == np.argwhere(tenths > round(threshold * 10)).tolist())


def reading(data, **options):
    """The rows, the columns, the number of edges and all the notices."""
    with warnings.catch_warnings(record=True) as notices:
        warnings.simplefilter("always")
        graph = biclust.Graph(data, **options)
    return (graph.row_names, graph.col_names, graph.edge_count,
            " ".join(str(seen.message) for seen in notices if seen.category is biclust.Notice))


@pytest.fixture(params=["pandas.DataFrame", "polars.DataFrame", "pyarrow.table"])
def make(request):
    package, function = request.param.split(".")
    return getattr(pytest.importorskip(package), function)


PLANTS, BEES = [1, 1, 2, 3, 3], [7, 8, 8, 9, 7]


@pytest.mark.parametrize("ends", [("source", "target"), ("plant_id", "bee_id"), ("i", "j")])
def test_headings_mark_ends_that_are_numbers(make, ends):
    assert reading(make(dict(zip(ends, (PLANTS, BEES))))) == ([1, 2, 3], [7, 8, 9], 5, "")


def test_marked_ends_can_stand_anywhere(make):
    frame = make({"year": [2020, 2020, 2021, 2022, 2022], "node_from": PLANTS, "node_to": BEES})
    assert reading(frame)[:3] == ([1, 2, 3], [7, 8, 9], 5)


def test_a_log_keeps_its_visits(make):
    rows, cols, edges, notices = reading(make({
        "when": [datetime.date(2020, 5, day) for day in range(1, 7)],
        "plant": ["oak", "oak", "ash", "NA", "elm", "oak"],
        "insect": ["bee", None, "bee", "fly", "fly", "bee"],
        "collected": [False, True, False, True, True, False]}))
    assert (rows, cols, edges) == (["oak", "ash", "NA", "elm"], ["bee", "fly"], 4)
    assert "1 line with a blank or missing end" in notices and 'whatever "collected"' in notices


def test_a_column_can_name_the_rows(make):
    frame = make({"site": list("abc"), "p": [1, 0, None], "q": [0, 1, 1], "r": [1.0, 0.0, 0.0]})
    assert reading(frame, missing="present") == (list("abc"), list("pqr"), 5, "")


def test_ids_that_may_be_cells_get_a_notice(make):
    assert 'format="edges"' in reading(make({"plant": PLANTS * 2, "bee": BEES * 2}))[3]
    sites = make({"site": range(11, 16), **dict(zip("pqrst", np.eye(5)))})
    assert "'site' was read as cells" in reading(sites)[3]
    assert reading(sites, row_names=True) == (list(range(11, 16)), list("pqrst"), 5, "")


@pytest.mark.parametrize("convert", [
    lambda ids: ids.astype(str), lambda ids: ids.astype("string"),
    lambda ids: ids.astype("category"), lambda ids: ids.astype(str).assign(nectar=1.0)])
def test_types_mark_ids(convert):
    frame = convert(pd.DataFrame({"plant": PLANTS, "bee": BEES}))
    assert reading(frame) == (list(frame.plant.unique()), list(frame.bee.unique()), 5, "")


def test_labels_of_any_type_come_back():
    labels = ['a "b", c', "a", "a ", "'=1", "line\nfeed", "back\\", 1, "1", (2, "x"), 2.5, "é", "#",
              pd.Timestamp(2020, 1, 2), 2**70]
    frame = pd.DataFrame({"source": labels, "target": ["u", "v"] * 7, "notes": [[1]] * 14})
    assert reading(frame)[:3] == (labels, ["u", "v"], 14)


@pytest.mark.parametrize("ids", [range(40), range(-20, 20), [10**12 + i for i in range(40)],
                                 [i / 4 for i in range(40)], [f"n{i}" for i in range(40)]])
@pytest.mark.parametrize("decimals", [1, 6])
def test_a_long_frame_is_read_as_its_file_is(tmp_path, ids, decimals):
    random = np.random.default_rng(decimals)
    frame = pd.DataFrame({"source": random.choice(np.array(ids), 5000),
                          "target": random.choice(np.array([*"abcdeghi", None]), 5000),
                          "weight": random.random(5000).round(decimals)})
    frame.to_csv(path := tmp_path / "frame.csv", index=False)
    with pytest.warns(biclust.Notice):
        ours, file = (biclust.Graph(data, weighted=True) for data in (frame, path))
    assert [str(name) for name in ours.row_names] == file.row_names
    assert (ours.col_names, ours.roles) == (file.col_names, file.roles)
    alone = range(40), range(40, 48)
    assert biclust.verify(ours, alone).score == biclust.verify(file, alone).score
    assert np.array_equal(ours.edges, file.edges)


def test_margins_are_left_out():
    table = pd.crosstab(pd.Series(PLANTS), pd.Series(BEES), margins=True)
    *read, notices = reading(table)
    assert read == [[1, 2, 3], [7, 8, 9], 5] and 'left out the row "All"' in notices
    assert reading(table.stack())[:3] == ([1, 2, 3], [7, 8, 9], 5)
    assert reading(MATRIX.assign(Gesamt=MATRIX.sum(axis=1)))[1] == list("vwxyz")
    assert reading(table, skip_rows="none", skip_columns="none")[2] == 12
    means = LONG.pivot_table("visits", "plant", "bee", margins=True)
    assert "the sums do not confirm" in reading(means)[3]


def test_annotations_are_left_out():
    for frame in MATRIX.assign(taxonomy="Plantae"), MATRIX.assign(taxonomy="Plantae").reset_index():
        *read, notices = reading(frame)
        assert read == [list("abcd"), list("vwxyz"), 11] and "as annotation" in notices
