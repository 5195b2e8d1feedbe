"""Usage: known_classes.py FOLDER

Compares the clusters with known classes, beside SpectralCoclustering, as Markdown. The folder holds
docterm-classic3.mtx and expr-golub.csv. It needs scikit-learn, pandas and the installed binding.
"""
import sys
import warnings
from pathlib import Path
from statistics import mean

import numpy as np
import pandas as pd
import scipy.io
from sklearn.cluster import SpectralCoclustering
from sklearn.datasets import load_digits
from sklearn.metrics import adjusted_rand_score

import biclust
from tables import table

SEEDS = range(3)
WORK = 3e8
SMALL = 5
MODULARITY = {"objective": "modularity"}
COUNTS = {"objective": "modularity", "weighted": True}


def planted():
    """Four blocks of 30 x 20, three deviations above the noise. Other rows are a fifth class."""
    cells = np.random.default_rng(1).normal(size=(300, 200))
    for block in range(4):
        cells[30 * block:30 * block + 30, 20 * block:20 * block + 20] += 3
    return cells, np.minimum(np.arange(300) // 30, 4)


def cases(folder):
    """Each has the classes of its rows. The two files keep each class together."""
    classic3 = scipy.io.mmread(folder / "docterm-classic3.mtx").tocsr()
    yield "Classic3", classic3, np.repeat([0, 1, 2], [1033, 1460, 1398]), [MODULARITY]
    golub = pd.read_csv(folder / "expr-golub.csv", index_col=0).T.to_numpy()
    yield "Golub", golub, np.repeat([0, 1], [27, 11]), [
        {"weighted": True}, {"weighted": True, "center": "cols"}, COUNTS | {"center": "cols"}]
    pixels, digit = load_digits(return_X_y=True)
    yield "Digits", pixels[:, pixels.any(axis=0)], digit, [
        COUNTS, {"weighted": True, "center": "both"}, COUNTS | {"center": "cols"}]
    yield "Planted blocks", *planted(), [{"weighted": True, "threshold": 1.5}]


def spectral(cells, classes, seed):
    # It needs values of at least 0.
    lifted = cells - cells.min() if cells.min() < 0 else cells
    model = SpectralCoclustering(len(set(classes)), random_state=seed).fit(lifted)
    return adjusted_rand_score(classes, model.row_labels_)


def ours(cells, classes, seed, settings):
    """Rows in no bicluster count as one class; for the second score, so do those in a small one."""
    result = biclust.solve(cells, engine="heuristic", work_limit=WORK, seed=seed, **settings)
    rows, cols = (np.bincount(side, minlength=result.cluster_count)[result.row_clusters]
                  for side in (result.row_clusters, result.col_clusters))
    every, large = (np.where(np.minimum(rows, cols) >= least, result.row_clusters, -1)
                    for least in (1, SMALL))
    return len(set(every)), adjusted_rand_score(classes, every), adjusted_rand_score(classes, large)


def flags(settings):
    return " ".join(f"--{name}" + ("" if value is True else f" {value}")
                    for name, value in settings.items())


def lines(folder):
    for name, cells, classes, choices in cases(folder):
        rival = mean(spectral(cells, classes, seed) for seed in SEEDS)
        for settings in choices:
            groups, *scores = zip(*(ours(cells, classes, seed, settings) for seed in SEEDS))
            yield [name, len(set(classes)), f"`{flags(settings)}`", round(mean(groups)),
                   *(f"{mean(score):.2f}" for score in scores), f"{rival:.2f}"]


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    print(table(["Data", "Classes", "Settings", "Groups", "Agreement", "Without small ones",
                 "`SpectralCoclustering`"], lines(Path(sys.argv[1]))))
