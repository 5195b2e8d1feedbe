"""A bicluster estimator for scikit-learn, which no other module of this package imports."""

from __future__ import annotations

import inspect
import numbers
from typing import Any, Optional, Union

import numpy as np
from joblib import effective_n_jobs
from numpy.typing import NDArray
from sklearn.base import BaseEstimator, BiclusterMixin
from sklearn.utils import check_random_state, validation

from ._analyses import predict
from ._native import Indices
from ._solve import solve

__all__ = ["BiclusterEditing"]

_Range = Union[None, int, tuple[Optional[int], Optional[int]]]

# It was renamed in scikit-learn 1.6.
_FINITE = ("ensure_all_finite"
           if "ensure_all_finite" in inspect.signature(validation.check_array).parameters
           else "force_all_finite")


class BiclusterEditing(BiclusterMixin, BaseEstimator):  # type: ignore[misc]
    """Disjoint biclusters with a proved bound. Unless told, it finds their number by itself.

    Parameters
    ----------
    objective : {"edits", "modularity", "efficacy"}, default="edits"
        The score to optimise.
    n_clusters : int, pair (least, most) or None, default=None
        The number of biclusters. In a pair, None is no limit.
    cluster_rows, cluster_cols : int, pair (least, most) or None, default=None
        How many rows, and how many columns, each bicluster has.
    assign : {"none", "rows", "cols", "all"}, default="none"
        Who must be in a bicluster, and so cannot get the label -1.
    weighted : bool, default=False
        Let an edit cost the cell's distance from the threshold. Under modularity, take the cells
        as the edges' weights.
    threshold : float, default=0.0
        A cell above it is an edge.
    center : {"none", "rows", "cols", "both"}, default="none"
        Take each row's mean, or each column's, from the cells before the threshold applies.
    resolution : float, default=1.0
        For modularity: above 1 it gives smaller biclusters.
    missing : {"free", "absent", "present", "refuse"}, default="free"
        What NaN means. A free cell costs nothing, inside a bicluster or outside.
    time_limit : float or None, default=60.0
        Seconds after which the best answer so far is kept.
    n_jobs : int or None, default=None
        Threads; -1 is one for each core. Their number does not change the answer.
    random_state : int, RandomState instance or None, default=None
        The seed, which can decide between equally good answers.

    Attributes
    ----------
    rows_, columns_ : boolean arrays of shape (n_clusters_, n_rows) and (n_clusters_, n_columns)
        The members of each bicluster.
    row_labels_, column_labels_ : integer arrays of shape (n_rows,) and (n_columns,)
        The bicluster of each row and column, or -1 for one that is in none.
    n_clusters_ : int
        The number of biclusters. Each has both rows and columns.
    status_ : {"optimal", "feasible"}
    score_, score_bound_ : float
        The objective's value, and one that no partition can beat.
    cost_, lower_bound_ : float
        The cost of the edits, and a lower bound on that of every partition.
    result_ : biclust.Result
        All of the answer, with its edits, its plot and a DataFrame's names.
    n_features_in_, feature_names_in_
        As in every estimator.
    """

    # For an estimator that was pickled before it had these parameters.
    missing, center, assign = "free", "none", "none"
    n_clusters: _Range = None
    cluster_rows: _Range = None
    cluster_cols: _Range = None

    def __init__(self, objective: str = "edits", *, n_clusters: _Range = None,
                 cluster_rows: _Range = None, cluster_cols: _Range = None, assign: str = "none",
                 weighted: bool = False, threshold: float = 0.0,
                 center: str = "none", resolution: float = 1.0, missing: str = "free",
                 time_limit: float | None = 60.0, n_jobs: int | None = None,
                 random_state: int | np.random.RandomState | None = None) -> None:
        self.objective = objective
        self.n_clusters = n_clusters
        self.cluster_rows = cluster_rows
        self.cluster_cols = cluster_cols
        self.assign = assign
        self.weighted = weighted
        self.threshold = threshold
        self.center = center
        self.resolution = resolution
        self.missing = missing
        self.time_limit = time_limit
        self.n_jobs = n_jobs
        self.random_state = random_state

    def _checked(self, X: Any, reset: bool) -> tuple[Any, str | None]:
        """The cells, and the option `missing` if they need it."""
        # The method became a function in scikit-learn 1.6.
        validate = getattr(validation, "validate_data", None) or BaseEstimator._validate_data
        cells = validate(self, X, accept_sparse="csr", reset=reset,
                         **{_FINITE: "allow-nan" if self._allows_nan() else True})
        values = cells if isinstance(cells, np.ndarray) else cells.data
        if self._needs_counts() and (values < 0).any():
            raise ValueError("Negative values in data passed to BiclusterEditing with weighted "
                             "modularity")
        return cells, self.missing if np.isnan(values).any() else None

    def fit(self, X: Any, y: object = None) -> BiclusterEditing:
        """Finds the biclusters of a dense or sparse matrix. y is ignored."""
        cells, missing = self._checked(X, reset=True)
        named = hasattr(X, "iloc")
        seed = (self.random_state if isinstance(self.random_state, numbers.Integral)
                else check_random_state(self.random_state).randint(2**31 - 1))
        every_cell = {"format": "matrix", "skip_rows": "none", "skip_columns": "none"}
        options: dict[str, Any] = every_cell if named else {}
        result = solve(X if named else cells, **options,
                       missing=missing,
                       objective=self.objective, weighted=self.weighted,
                       threshold=self.threshold, center=self.center, resolution=self.resolution,
                       clusters=self.n_clusters, cluster_rows=self.cluster_rows,
                       cluster_cols=self.cluster_cols, assign=self.assign,
                       time_limit=self.time_limit, seed=seed,
                       threads="auto" if self.n_jobs == -1 else effective_n_jobs(self.n_jobs))
        two_sided = np.intersect1d(result.row_clusters, result.col_clusters)
        label = np.full(result.cluster_count, -1, np.intp)
        label[two_sided] = np.arange(len(two_sided))
        self.row_labels_: Indices = label[result.row_clusters]
        self.column_labels_: Indices = label[result.col_clusters]
        self.n_clusters_ = len(two_sided)
        self.status_ = result.status
        self.score_, self.score_bound_ = result.score, result.score_bound
        self.cost_, self.lower_bound_ = result.cost, result.lower_bound
        self.result_ = result
        return self

    def predict(self, X: Any) -> Indices:
        """The bicluster that makes each row of X its best offer, or -1 if it is better alone."""
        validation.check_is_fitted(self)
        cells, missing = self._checked(X, reset=False)
        placed = predict(self.result_, cells, place="rows", missing=missing).vertices
        clusters = np.asarray(placed["cluster"])[:cells.shape[0]]
        two_sided = np.intersect1d(self.result_.row_clusters, self.result_.col_clusters)
        labels: Indices = np.where(clusters < 0, -1, np.searchsorted(two_sided, clusters))
        return labels

    # Made only on demand: a large sparse matrix can have very many biclusters.
    @property
    def rows_(self) -> NDArray[np.bool_]:
        return np.equal.outer(np.arange(self.n_clusters_), self.row_labels_)

    @property
    def columns_(self) -> NDArray[np.bool_]:
        return np.equal.outer(np.arange(self.n_clusters_), self.column_labels_)

    def get_indices(self, i: int) -> tuple[Indices, Indices]:
        """The row indices and the column indices of bicluster i."""
        validation.check_is_fitted(self)
        label = range(self.n_clusters_)[i]
        return (np.flatnonzero(self.row_labels_ == label),
                np.flatnonzero(self.column_labels_ == label))

    # scikit-learn asks for the first before 1.6, and for the second since.
    def _more_tags(self) -> dict[str, bool]:
        return {"requires_positive_X": self._needs_counts(), "allow_nan": self._allows_nan()}

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.sparse = True
        tags.input_tags.positive_only = self._needs_counts()
        tags.input_tags.allow_nan = self._allows_nan()
        return tags

    def _allows_nan(self) -> bool:
        return self.missing != "refuse"

    def _needs_counts(self) -> bool:
        return self.objective == "modularity" and self.weighted and self.center == "none"
