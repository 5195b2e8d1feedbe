"""explain(), test(), scan(), predict() and compare(), and the estimator's predict()."""

import pickle
import signal
import sys

import numpy as np
import pandas as pd
import pytest
from sklearn.metrics import adjusted_rand_score, normalized_mutual_info_score

import biclust
from biclust.sklearn import BiclusterEditing
from support import BLOCKS, SOUTHERN_WOMEN, hard_matrix, random_matrix

WOMEN = pd.read_csv(SOUTHERN_WOMEN, index_col=0, comment="#")


def test_explain_gives_frames_with_the_callers_names(tmp_path):
    firm = biclust.explain(WOMEN.set_axis(range(100, 114), axis=1), time_limit=60)
    assert (firm.unique, firm.ties_proved, firm.result.cost, firm.stop) == (
        False, True, 43, "finished")
    assert list(firm.vertices.name) == [*WOMEN.index, *range(100, 114)]
    assert list(firm.vertices.cluster) == [*firm.result.row_clusters, *firm.result.col_clusters]
    assert list(firm.tied_edges.col_name) == list(100 + firm.tied_edges.col)
    assert len(firm.tied_edges) == firm.tied_count == 53
    assert firm.clusters.edges_inside.sum() == 89 - len(firm.result.deletions)
    firm.write(tmp_path / "ties.csv", "tied_edges")
    assert len(pd.read_csv(tmp_path / "ties.csv")) == 53
    copy = pickle.loads(pickle.dumps(firm))
    assert copy.vertices.equals(firm.vertices) and "53 of the 89" in repr(copy)
    with pytest.raises(biclust.ArgumentError, match="pickled"):
        copy.to_text("json")


def test_without_pandas_a_table_is_a_dict(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    firm = biclust.explain(biclust.solve(BLOCKS), ties=False)
    assert list(firm.vertices["margin"]) == [2, 2, 3, 3, 2, 2, 2, 2, 2] and firm.unique is None


def test_a_result_keeps_its_question():
    result = biclust.solve(WOMEN, objective="modularity", resolution=2, clusters=3, assign="all")
    firm = biclust.explain(result)
    assert firm.optimum == result.score and (firm.vertices.runner_up != -1).all()
    with pytest.raises(biclust.ArgumentError, match="knows its question"):
        biclust.explain(result, resolution=1)


def test_joblib_gives_what_threads_give():
    whole = biclust.test(WOMEN, objective="modularity", samples=19, seed=3)
    spread = biclust.test(whole.result, samples=19, seed=3, n_jobs=2)
    assert spread.facts == whole.facts and spread.samples.equals(whole.samples)
    assert whole.p_value == 0.05 and whole.null == "degrees"
    assert whole.z == pytest.approx((whole.score - whole.samples.score.mean())
                                    / whole.samples.score.std())
    with pytest.raises(biclust.UnsupportedError, match='null="shuffle"'):
        biclust.test(BLOCKS * np.arange(1.5, 6), weighted=True, threshold=1, null="degrees")


def test_an_interrupt_leaves_what_there_is(capsys, request):
    # A shell's background job starts with the signal ignored.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, before))
    with pytest.raises(biclust.Interrupted) as caught:
        biclust.scan(hard_matrix(), "insert_cost", 0.5, 2, verbose=True, progress_interval=0.01,
                     on_progress=lambda now: signal.raise_signal(signal.SIGINT))
    assert not caught.value.result.proved and len(caught.value.result.steps) > 0
    assert "solves" in capsys.readouterr().err


@pytest.mark.parametrize("over, low, high, settings", [
    ("resolution", 0.5, 2, {"objective": "modularity"}), ("insert_cost", 0.5, 2, {}),
    ("threshold", 0.2, 0.8, {"weighted": True})])
def test_each_step_is_what_a_solve_finds(over, low, high, settings):
    data = random_matrix(7, 8, seed=2) if over != "threshold" else (
        np.random.default_rng(2).integers(0, 100, (6, 7)) / 100)
    found = biclust.scan(data, over, low, high, apart=[(0, 0)])
    assert found.proved and len(found.steps) > 1 and found.to_text("svg").startswith("<svg")
    assert found.longest == found.steps.share.idxmax()
    for step in found.steps.itertuples():
        asked = {**settings, over: round((step[2] + step.to) / 2, 4), "apart": [(0, 0)]}
        assert biclust.verify(data, found.partition(step.step), **asked).score == pytest.approx(
            biclust.solve(data, **asked).score)


def test_new_rows_are_matched_by_name(tmp_path):
    earlier = biclust.solve(WOMEN[1:], objective="modularity")
    earlier.write(tmp_path / "earlier.json")
    for placed in (biclust.predict(earlier, WOMEN.iloc[:1, ::-1]),
                   biclust.predict(earlier, WOMEN.to_numpy()[:1]),
                   biclust.predict(tmp_path / "earlier.json", WOMEN)):
        assert list(placed.vertices.query("new").cluster) == [earlier.row_clusters[0]]
    with pytest.warns(biclust.Notice, match="1 more took their best offers, and 1 of its own"):
        assert biclust.solve(WOMEN[:-1], start=earlier).is_optimal
    with pytest.raises(biclust.ArgumentError, match="14 columns"):
        biclust.predict(earlier, BLOCKS)
    centred = biclust.solve(WOMEN[1:], center="cols", weighted=True)
    with pytest.raises(biclust.UnsupportedError, match="centred on other means"):
        biclust.predict(centred, WOMEN[:3])


def test_the_estimator_predicts():
    model = BiclusterEditing().fit(pd.DataFrame(np.vstack([np.zeros(5), BLOCKS])))
    new = np.array([[0, 0, 1, 1, 0], [1, 1, 0, 0, 0], [0, 0, 0, 0, 0]])
    assert list(model.predict(new)) == [model.row_labels_[3], model.row_labels_[1], -1]
    assert list(BiclusterEditing(weighted=True).fit(BLOCKS - 0.5).predict(new[2:])) == [-1]


@pytest.mark.parametrize("seed", range(5))
def test_agreement_is_that_of_scikit_learn(seed):
    one, other = np.random.default_rng(seed).integers(0, 2 + seed, (2, 40))
    names = [f"gene, {number}" for number in range(40)]
    found = biclust.compare(dict(zip(names, one)), pd.Series(other, names)[::-1])
    assert found.ari == pytest.approx(adjusted_rand_score(one, other))
    assert found.nmi == pytest.approx(normalized_mutual_info_score(one, other))


def test_a_result_is_compared_with_classes():
    result = biclust.solve(WOMEN, objective="modularity")
    classes = [f"class {cluster}" for cluster in result.row_clusters]
    for other in (classes, pd.DataFrame({"kind": classes}, WOMEN.index)[::-1],
                  (result.row_clusters, result.col_clusters), result):
        found = biclust.compare(result, other)
        assert (found.ari, found.only_second) == (1, 0) and found.matches.mutual.all()
