"""The estimator keeps scikit-learn's conventions."""

import pickle
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from sklearn.datasets import make_biclusters
from sklearn.exceptions import NotFittedError
from sklearn.metrics import consensus_score
from sklearn.utils.estimator_checks import parametrize_with_checks

import biclust
from biclust.sklearn import BiclusterEditing
from support import BLOCKS, BLOCKS_ANSWER, hard_matrix


@pytest.mark.filterwarnings("ignore::biclust.Notice")
@parametrize_with_checks([
    BiclusterEditing(), BiclusterEditing(weighted=True, threshold=0.5),
    BiclusterEditing("modularity"), BiclusterEditing("modularity", weighted=True),
    BiclusterEditing("efficacy")])
def test_estimator_checks(estimator, check):
    check(estimator)


@pytest.mark.parametrize("kind", [np.array, scipy.sparse.csc_matrix, pd.DataFrame])
def test_attributes(kind):
    data = kind(np.pad(BLOCKS, (0, 1)))
    model = pickle.loads(pickle.dumps(BiclusterEditing(n_jobs=-1).fit(data)))
    assert model.row_labels_.tolist() == [0, 0, 1, 1, -1]
    assert model.column_labels_.tolist() == [0, 0, 1, 1, 1, -1]
    assert [(np.flatnonzero(rows).tolist(), np.flatnonzero(cols).tolist())
            for rows, cols in zip(*model.biclusters_)] == BLOCKS_ANSWER
    assert model.get_shape(1) == model.get_submatrix(1, data).shape == (2, 3)
    assert model.get_submatrix(-1, data).sum() == 6
    assert (model.status_, model.score_, model.score_bound_) == ("optimal", 1, 1)


@pytest.mark.parametrize("seed", range(3))
def test_planted_biclusters_are_found(seed):
    data, rows, cols = make_biclusters((60, 50), 4, noise=2, minval=30, random_state=seed)
    model = BiclusterEditing(weighted=True, threshold=15).fit(data)
    assert consensus_score(model.biclusters_, (rows, cols)) == 1


def test_a_time_limit_leaves_a_bound():
    model = BiclusterEditing(time_limit=0.05).fit(hard_matrix())
    assert model.status_ == "feasible" and model.lower_bound_ < model.cost_


def test_before_fit():
    assert not hasattr(BiclusterEditing(), "rows_")
    with pytest.raises(NotFittedError):
        BiclusterEditing().get_indices(0)


def test_the_package_does_not_import_it():
    script = "import sys, biclust; sys.exit('sklearn' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0


def test_nan_is_an_unknown_cell():
    data = np.array(BLOCKS, float)
    data[0, 0] = np.nan
    model = BiclusterEditing().fit(data)
    assert model.row_labels_.tolist() == [0, 0, 1, 1]
    assert BiclusterEditing(missing="absent").fit(data).cost_ == model.cost_ + 1
    with pytest.raises(ValueError, match="NaN"):
        BiclusterEditing(missing="refuse").fit(data)


def test_a_frames_names_reach_the_result_and_the_labels_verify():
    frame = pd.DataFrame(np.pad(BLOCKS, (0, 1)), list("abcde"), list("uvwxyz"))
    model = BiclusterEditing().fit(frame)
    assert model.result_.named_biclusters[0] == (["a", "b"], ["u", "v"])
    assert biclust.verify(frame, (model.row_labels_, model.column_labels_)).cost == model.cost_
