"""Notices and errors speak of keywords, not of the command's flags."""

import numpy as np
import pytest

import biclust
from biclust._keywords import with_keywords
from support import BLOCKS, SOUTHERN_WOMEN


@pytest.mark.parametrize("message, expected", [
    ("give --header no", "give header=False"),
    ("give --format edges if so, or --format matrix.",
     'give format="edges" if so, or format="matrix".'),
    ("--skip-columns 1 --row-names yes", "skip_columns=1 row_names=True"),
    ("--transpose swaps; --no-edit-lists leaves", "transpose=True swaps; edit_lists=False leaves"),
    ("--max-edges raises it", "`max_edges` raises it"),
    ("--delimiter comma, --skip-rows 2-5", 'delimiter="comma", skip_rows="2-5"'),
    ('"a --header" in a--sheet; biom convert --to-tsv', None)])
def test_flags_become_keywords(message, expected):
    assert with_keywords(message, biclust.options()) == (expected or message)


def test_a_readers_error_names_a_keyword(tmp_path):
    (tmp_path / "a.csv").write_text(",x,y\na,1,NA\nb,0,1\n")
    with pytest.raises(biclust.Error, match="missing") as caught:
        biclust.solve(tmp_path / "a.csv")
    assert "--" not in str(caught.value)


def test_degenerate_answers():
    with pytest.warns(biclust.Notice, match="one bicluster holds.*a higher `threshold`"):
        biclust.solve(np.arange(1, 101).reshape(10, 10), weighted=True)
    with pytest.warns(biclust.Notice, match='stars.*objective="modularity"'):
        biclust.solve(np.vstack([np.eye(4, dtype=int).repeat(4, axis=0), [1, 1, 0, 0]]))


def test_k_is_no_number_of_clusters():
    with pytest.warns(biclust.Notice, match="not a number of clusters"):
        biclust.solve(SOUTHERN_WOMEN, k=10)


def test_idle_options():
    result = biclust.solve(BLOCKS)
    for call in (lambda: biclust.solve(BLOCKS, resolution=2),
                 lambda: biclust.solve(BLOCKS, edit_lists=False),
                 lambda: biclust.verify(BLOCKS, result, time_limit=1),
                 lambda: biclust.kernelize(BLOCKS, seed=1)):
        with pytest.warns(biclust.Notice, match="has no effect"):
            call()
    with pytest.raises(biclust.ArgumentError, match="threshold"):
        result.to_text("json", threshold=1)
