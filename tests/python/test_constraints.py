"""Constraints on the clusters, and pins within a side."""

import itertools
import math
import pickle

import numpy as np
import pandas as pd
import pytest

import biclust
from biclust.sklearn import BiclusterEditing
from support import BLOCKS, inside, partitions, random_matrix, recount, signs

NAMED = pd.DataFrame(BLOCKS, index=list("abcd"), columns=list("pqrst"))


@pytest.mark.parametrize("value, text", [
    (2, "2"), (2.0, "2"), (np.int64(2), "2"), ((2, 6), "2:6"), ([None, 6], ":6"), ("2:", "2:"),
    ((2, None), "2:"), ((2.0, math.inf), "2:"), (np.array([1, 2]), "1:2"), ((None, None), None),
    (None, None)])
def test_a_range_is_a_number_or_a_pair(value, text):
    assert biclust.solve(BLOCKS, clusters=value).settings.get("clusters") == text


@pytest.mark.parametrize("value", [0, -1, 2.5, (3, 2), (1, 2, 3), (1.5, 2), True, range(2, 4), "a"])
def test_a_bad_range_is_refused(value):
    with pytest.raises(biclust.ArgumentError, match="cluster_rows"):
        biclust.solve(BLOCKS, cluster_rows=value)


@pytest.mark.parametrize("seed", range(3))
def test_the_answer_is_the_best_that_keeps_them(seed):
    weights = signs(random_matrix(4, 4, seed))
    costs = [np.abs(weights)[(rows[:, None] == cols) != (weights > 0)].sum()
             for rows in partitions(4) if rows.max() == 1 and rows[0] != rows[1]
             for cols in map(np.array, itertools.product((0, 1), repeat=4)) if cols.sum() == 2]
    result = biclust.solve(weights > 0, clusters=2, cluster_cols=(None, 2), assign="all",
                           rows_apart=[(0, 1)])
    assert result.is_optimal and result.cost == recount(weights, result) == min(costs)
    assert result.bicluster_count == 2 and list(inside(result).sum(axis=1)) == [2] * 4


def test_lone_vertices_are_no_biclusters():
    result = biclust.solve(np.diag([1, 1, 0]))
    assert (result.bicluster_count, result.cluster_count) == (2, 4)


def test_pins_by_name_and_by_index_survive_a_pickle():
    graph = biclust.Graph(NAMED, rows_apart=[("d", "c")], cols_together=[(0, "t")], apart=[(0, 2)])
    result = pickle.loads(pickle.dumps(biclust.solve(graph, clusters=(None, 3))))
    assert result.graph.rows_apart.tolist() == [[2, 3]]
    assert result.graph.cols_together.tolist() == [[0, 4]]
    assert result.graph.apart.tolist() == [[0, 2]]
    assert len(result.graph.rows_together) == len(result.graph.cols_apart) == 0
    assert result.row_clusters[2] != result.row_clusters[3]
    assert result.col_clusters[0] == result.col_clusters[4]
    assert "Constraints: at most 3 biclusters." in result.summary()
    assert "Pinned row c and row d: apart." in result.summary()


@pytest.mark.parametrize("pins, words", [
    ({"rows_apart": [("a", "p")]}, "'p', which is a column, not a row"),
    ({"together": [("a", "b")]}, "rows_together two rows"),
    ({"cols_apart": [("p", "p")]}, "pinned to itself"),
    ({"cols_apart": [(0, 5)]}, "there are 5 columns"),
    ({"rows_apart": [0, 1]}, r"\(row, row\) pairs"),
    ({"rows_apart": [("a", "b")], "together": [("a", "p"), ("b", "p")]}, "contradict")])
def test_a_bad_pin_is_refused(pins, words):
    with pytest.raises(biclust.ArgumentError, match=words):
        biclust.solve(NAMED, **pins)


def test_what_cannot_be_kept_is_refused():
    with pytest.raises(biclust.InfeasibleError, match="need 6 rows, but there are 4"):
        biclust.solve(BLOCKS, clusters=2, cluster_rows=3)
    with pytest.raises(biclust.UnsupportedError, match="cannot keep"):
        biclust.kernelize(BLOCKS, rows_apart=[(0, 1)])
    with pytest.raises(biclust.ArgumentError, match="belongs to solve"):
        biclust.Graph(BLOCKS, clusters=2)
    with pytest.raises(biclust.ArgumentError, match="it has 2 biclusters"):
        biclust.verify(BLOCKS, biclust.solve(BLOCKS), clusters=1)


def test_a_start_is_repaired(tmp_path):
    free = biclust.solve(BLOCKS)
    free.write(tmp_path / "free.json")
    for start in (free, tmp_path / "free.json", (free.row_clusters, free.col_clusters)):
        with pytest.warns(biclust.Notice, match="repaired"):
            result = biclust.solve(BLOCKS, start=start, clusters=1, assign="all")
        assert result.cost == 9


@pytest.mark.filterwarnings("ignore::biclust.Notice")
def test_a_bound_does_not_outlive_its_constraints():
    one = biclust.solve(BLOCKS, clusters=1, assign="all")
    assert biclust.solve(BLOCKS, start=one).cost == 9
    assert biclust.solve(BLOCKS, start=one, clusters="none", work_limit=0).lower_bound <= 1
    parted = biclust.solve(BLOCKS, rows_apart=[(2, 3)])
    assert parted.lower_bound > 1 >= biclust.solve(BLOCKS, start=parted, work_limit=0).lower_bound


def test_a_proof_is_tied_to_its_question_and_its_partition(tmp_path):
    path = tmp_path / "proof"
    result = biclust.solve(BLOCKS, objective="modularity", clusters=3, proof=path)
    biclust.verify(BLOCKS, result, proof=path)
    with pytest.warns(biclust.Notice, match="the proof is about modularity"):
        biclust.assert_proof_matches(BLOCKS, path, clusters=3)
    with pytest.raises(biclust.FormatError, match="is 1 there, and 2 here"):
        biclust.verify(BLOCKS, result, proof=path, resolution=2)
    with pytest.raises(biclust.FormatError, match="another partition"):
        biclust.verify(BLOCKS, ([0, 1, 2, 0], [2, 1, 0, 0, 0]), objective="modularity", clusters=3,
                       proof=path)


def test_the_estimator_takes_n_clusters():
    model = BiclusterEditing(n_clusters=3, assign="all").fit(BLOCKS)
    assert model.n_clusters_ == 3 and min(*model.row_labels_, *model.column_labels_) == 0
    assert model.set_params(n_clusters=(None, 1), assign="none").fit(BLOCKS).n_clusters_ == 1
