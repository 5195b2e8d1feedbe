"""A result remembers its question, and finds its rows and columns again by name."""

import pickle

import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import biclust
from support import BLOCKS, SOUTHERN_WOMEN

WOMEN = pd.read_csv(SOUTHERN_WOMEN, index_col=0, comment="#")
COUNTS = WOMEN * np.random.default_rng(1).integers(1, 9, WOMEN.shape)


@pytest.mark.parametrize("data, settings", [
    (COUNTS, dict(objective="modularity", resolution=2, weighted=True)),
    (WOMEN.to_numpy(), dict(weighted=True, threshold=1 / 3))])
def test_start_and_verify_ask_the_same_question(data, settings, tmp_path):
    first = biclust.solve(data, **settings)
    first.write(tmp_path / "a.json")
    for saved in first, pickle.loads(pickle.dumps(first)), tmp_path / "a.json":
        for source in data, first.graph:
            for again in biclust.solve(source, start=saved), biclust.verify(source, saved):
                assert again.settings == first.settings
                assert again.score == pytest.approx(first.score, abs=1e-12)
    assert biclust.solve(data, **first.settings).score == first.score


@pytest.mark.parametrize("objective", ["edits", "modularity", "efficacy"])
def test_going_on_keeps_the_bound(objective, tmp_path):
    def again(data, start, **options):
        return biclust.solve(data, start=start, time_limit=0, **options)

    first = biclust.solve(WOMEN, objective=objective)
    assert again(WOMEN, first).score_bound == first.score
    assert again(WOMEN, pickle.loads(pickle.dumps(first))).status == "optimal"
    assert not again(WOMEN, first, proof=tmp_path / "a.proof").is_optimal
    assert not again(WOMEN.assign(E1=0), first).is_optimal
    assert not again(WOMEN, (first.row_clusters, first.col_clusters), **first.settings).is_optimal


def test_going_on_keeps_a_bound_that_leaves_a_gap():
    first = biclust.solve(WOMEN, 30)
    assert biclust.solve(WOMEN, start=first, time_limit=0).lower_bound == first.lower_bound > 30


def test_centring_is_that_of_numpy():
    values = COUNTS.to_numpy()
    by_rows = values - values.mean(axis=1, keepdims=True)
    for center, centred in {"rows": by_rows, "cols": values - values.mean(axis=0),
                            "both": by_rows - by_rows.mean(axis=0)}.items():
        for data in COUNTS, COUNTS.stack(), scipy.sparse.csr_matrix(values):
            graph = biclust.Graph(data, center=center, weighted=True)
            assert graph.edges.tolist() == np.argwhere(centred > 1e-9).tolist()


def test_a_keyword_wins():
    first = biclust.solve(WOMEN, objective="modularity", resolution=2, weighted=True)
    assert biclust.solve(WOMEN, start=first, resolution=1).score == pytest.approx(0.345537, 1e-5)
    assert biclust.solve(WOMEN, start=first, objective="edits").cost == 43
    assert biclust.solve(WOMEN, 43, start=first).status == "yes"
    for_edits = biclust.Graph(WOMEN, weighted=True, threshold=0.5)
    assert biclust.solve(for_edits, start=first).cost == 21.5


def test_a_result_is_matched_by_name():
    result = biclust.solve(WOMEN)
    turned = WOMEN.iloc[::-1, ::-1]
    assert biclust.verify(turned, result).cost == 43
    assert biclust.solve(turned, start=result, time_limit=0).cost == 43
    labels = (pd.Series(result.row_clusters, WOMEN.index),
              pd.Series(result.col_clusters, WOMEN.columns))
    assert biclust.verify(turned, labels).cost == 43
    numbered = pd.DataFrame(WOMEN.to_numpy())
    assert biclust.verify(numbered[::-1], biclust.solve(numbered)).cost == 43
    assert biclust.verify(WOMEN.to_numpy(), result).cost == 43


def test_names_that_do_not_match():
    result = biclust.solve(WOMEN)
    with pytest.warns(biclust.Notice, match="by position"):
        assert biclust.verify(WOMEN.rename(index=str.upper), result).cost == 43
    with pytest.raises(biclust.ArgumentError, match="no row 'Nobody'"):
        biclust.verify(WOMEN.rename(index={"Flora Price": "Nobody"}), result)
    twice = WOMEN.rename(columns={"E2": "E1"})
    with pytest.raises(biclust.ArgumentError, match="share"):
        biclust.verify(twice.iloc[:, ::-1], biclust.solve(twice))


def test_minus_one_is_in_no_cluster():
    assert biclust.verify(np.diag([1, 0, 0]), ([0, -1, -1], [0, -1, -1])).cost == 0


@pytest.mark.parametrize("data", [WOMEN, SOUTHERN_WOMEN])
def test_pins_take_names(data):
    for pins in [("Flora Price", "E1")], [(17, "E1")], pd.DataFrame([["Flora Price", "E1"]]):
        assert biclust.Graph(data, together=pins).together.tolist() == [[17, 0]]
    with pytest.raises(biclust.ArgumentError, match="'E1', which is a column"):
        biclust.solve(data, apart=[("E1", "Flora Price")])
    with pytest.raises(biclust.ArgumentError, match="have no names"):
        biclust.solve(BLOCKS, apart=[("a", "b")])


def test_verify_takes_pins():
    pins = [("Flora Price", "E1")]
    pinned = biclust.solve(WOMEN, together=pins)
    assert biclust.verify(WOMEN, pinned, together=pins).cost == pinned.cost
    with pytest.raises(biclust.ArgumentError, match="breaks a pin"):
        biclust.verify(WOMEN, pinned, apart=pins)
    with pytest.warns(biclust.Notice, match="under pins"):
        biclust.solve(WOMEN, start=pinned)
