"""A result as a plot, a summary and files."""

import json

import matplotlib.figure
import matplotlib.pyplot
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import biclust
from support import SOUTHERN_WOMEN

matplotlib.use("agg")


def drawn(result):
    figure = matplotlib.figure.Figure()
    ax = figure.add_subplot()
    assert result.plot(ax=ax) is ax
    figure.draw_without_rendering()
    return ax


def texts(labels):
    return [label.get_text() for label in labels]


def test_the_plot_shows_each_count_under_its_names():
    women = pd.read_csv(SOUTHERN_WOMEN, index_col=0, comment="#")
    counts = women * 3 ** np.random.default_rng(1).integers(0, 5, women.shape)
    result = biclust.solve(counts, objective="modularity", weighted=True, resolution=1.5)
    ax = drawn(result)
    shown = counts.loc[texts(ax.get_yticklabels()), texts(ax.get_xticklabels())].to_numpy()
    lightness = ax.images[0].get_array()[..., :3].sum(axis=2)
    by_count = [set(lightness[shown == count]) for count in np.unique(shown)]
    assert all(len(shades) == 1 for shades in by_count)
    assert (np.diff([min(shades) for shades in by_count]) < 0).all()
    assert "resolution 1.5, weighted" in ax.get_title() and ax.get_legend().get_texts()
    assert not ax.lines

    numbers = texts(ax.child_axes[0].get_yticklabels())
    assert len(numbers) == len(ax.patches) > 1
    for number, outline in zip(numbers, ax.patches):
        rows = texts(ax.get_yticklabels())[outline.get_y():][:outline.get_height()]
        assert set(rows) == set(result.named_biclusters[int(number)][0])


def test_edits_keep_their_marks():
    result = biclust.solve(SOUTHERN_WOMEN)
    assert [len(line.get_xdata()) for line in drawn(result).lines] == [
        len(result.insertions), len(result.deletions)]


@pytest.mark.parametrize("data", [
    np.zeros((0, 0)), np.zeros((2, 0)), np.zeros((2, 3)), scipy.sparse.eye(2000),
    pd.DataFrame(np.eye(2), ["$\\frac$", "a\nb"], ["_x", "y" * 99])])
def test_odd_input_gets_a_figure_of_its_own(data):
    ax = biclust.solve(data, objective="efficacy").plot()
    ax.figure.draw_without_rendering()
    assert "proved optimal" in ax.get_title()
    matplotlib.pyplot.close(ax.figure)


def test_summary_report_and_graphml(tmp_path):
    result = biclust.solve(SOUTHERN_WOMEN, objective="modularity")
    assert result.summary().startswith("Modularity 0.345537, proved optimal: 4 modules")
    assert "Flora Price" in result.to_text("html")
    result.write(tmp_path / "a.graphml")
    network = nx.read_graphml(tmp_path / "a.graphml")
    assert [cluster for _, cluster in network.nodes(data="cluster")] == [
        *result.row_clusters, *result.col_clusters]
    assert "inserted" not in json.loads(result.to_text("json", edit_lists=False))
