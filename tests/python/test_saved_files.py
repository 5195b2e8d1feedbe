"""The files that each release saved must open in every later one."""

import pytest

import biclust
from support import ROOT

RELEASES = sorted((ROOT / "tests" / "python" / "saved").iterdir())
every_release = pytest.mark.parametrize("folder", RELEASES, ids=lambda folder: folder.name)


@every_release
@pytest.mark.parametrize("name", ["result.json", "clusters.csv", "clusters.tsv"])
def test_solutions(folder, name):
    result = biclust.verify(folder / "input.csv", folder / name, weighted=True)
    assert result.cost == 0.5
    assert result.named_biclusters == [(["a,b", "=c"], ["x", "y"]), (["é"], ["z"])]


@every_release
def test_graphs(folder):
    result = biclust.solve(folder / "graph.mtx", weighted=True)
    assert (result.cost, result.biclusters) == (0.5, [([0, 1], [0, 1]), ([2], [2])])
