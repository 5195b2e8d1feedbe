"""Constraints on the clusters, and pins within a side."""
import os
import re
import unittest
from collections import Counter
from pathlib import Path

from harness import WOMEN, CommandTest

BLOCKS = ",p,q,r,s,t\na,1,1,0,0,0\nb,1,1,1,0,0\nc,0,0,1,1,1\nd,0,0,1,1,1\n"


class Constraints(CommandTest):
    def setUp(self):
        super().setUp()
        self.blocks = self.file("blocks.csv", BLOCKS)

    def test_the_answer_keeps_and_repeats_them(self):
        words = ("solve", WOMEN, "--clusters", 4, "--cluster-rows", "3:6", "--cluster-cols", ":5",
                 "--assign", "all", "--work-limit", 10**7,
                 "--rows-apart", self.file("apart", "Evelyn Jefferson,Theresa Anderson\n"),
                 "--cols-together", self.file("together", "E14,E1\n"))
        answer = self.answer(*words)
        self.assert_has(answer, biclusters=4, clusters=4, pins=2)
        self.assert_has(answer["settings"], clusters="4", cluster_rows="3:6", cluster_cols=":5",
                        assign="all")
        rows, cols = answer["row_clusters"], answer["col_clusters"]
        self.assertLessEqual(set(Counter(rows).values()), {3, 4, 5, 6})
        self.assertLessEqual(max(Counter(cols).values()), 5)
        self.assertTrue(rows[0] != rows[2] and cols[0] == cols[13])
        summary = self.biclust(*words, "-o", "report.html").stdout
        for text in (summary, re.sub("<[^>]*>", "", Path("report.html").read_text())):
            self.assertIn("exactly 4 biclusters, 3 to 6 rows in each, at most 5 columns in each, "
                          "every row and column assigned", text)
            self.assertIn("row Evelyn Jefferson and row Theresa Anderson: apart", text)
            self.assertIn("column E1 and column E14: together", text)

    def test_lone_vertices_are_no_biclusters(self):
        self.assert_has(self.answer("solve", self.mtx(3, 3, [(0, 0), (1, 1)])), clusters=4,
                        biclusters=2)

    def test_a_clash_is_named(self):
        joined = "--rows-together", self.file("joined", "a,b\nb,c\n")
        parted = "--rows-apart", self.file("parted", "a,d\n")
        for cause, *flags in [
                ("2 clusters of at least 3 rows need 6 rows, but there are 4",
                 "--clusters", 2, "--cluster-rows", "3:"),
                ("5 clusters of at least 1 row need 5 rows", "--clusters", "5:"),
                ("2 clusters of at most 2 columns can hold 4, but 5 columns must be assigned",
                 "--clusters", ":2", "--cluster-cols", ":2", "--assign", "cols"),
                ("to assign 5 columns, at most 2 to a cluster, takes 3 clusters; 3 clusters of at "
                 "least 2 rows need 6", "--cluster-cols", ":2", "--cluster-rows", 2,
                 "--assign", "all"),
                ('pins put 3 rows into the cluster of row "a", but it can have at most 2',
                 "--cluster-rows", ":2", *joined),
                ("but the other clusters leave it at most 2", "--clusters", 3, *joined),
                ('row "a" and row "d" are pinned apart and may not be alone',
                 "--clusters", 1, "--assign", "rows", *parted)]:
            self.assert_refused(1, cause, "solve", self.blocks, "-o", "out.csv", *flags)
        self.assertNotIn("out.csv", os.listdir())

    def test_a_search_without_a_partition_says_why(self):
        words = ("solve", self.blocks, "--clusters", 2, "--assign", "rows",
                 "--rows-apart", self.file("triangle", "a,b\nb,c\na,c\n"))
        self.assert_refused(1, "proved that no partition keeps", *words)
        self.assert_refused(1, "before it found a partition", *words, "--work-limit", 0)

    def test_a_size_that_nothing_can_have_gets_a_notice(self):
        self.assertIn("a bicluster needs 5 rows and the graph has 4",
                      self.biclust("solve", self.blocks, "--cluster-rows", "5:").stderr)

    def test_a_bad_range_is_bad_usage(self):
        for value in ("0", ":0", "3:2", "-1", "1.5", "1:2:3", "many", "", "4294967296"):
            self.assert_refused(2, "--clusters takes a whole number", "solve", self.blocks,
                                "--clusters", value)

    def test_a_bad_pin_is_named(self):
        for cause, flag, line in [
                ('"p" is a column, not a row', "--rows-apart", "a,p"),
                ('"a" is a row, not a column', "--cols-together", "a,b"),
                ("--rows-apart two rows", "--apart", "a,b"),
                ('the graph has no row "z"', "--rows-together", "a,z"),
                ('row "a" is pinned to itself', "--rows-together", "a,a")]:
            self.assert_refused(1, cause, "solve", self.blocks, flag, self.file("pins", line))
        self.assert_refused(1, 'row "a" and row "c" are pinned apart, and also together through '
                            'row "b", column "r"', "solve", self.blocks,
                            "--together", self.file("across", "b,r\nc,r"),
                            "--rows-together", self.file("joined", "b,a"),
                            "--rows-apart", self.file("parted", "c,a"))

    def test_who_cannot_keep_them_refuses(self):
        pins = "--cols-apart", self.file("pins", "p,q")
        self.assert_refused(1, "the reduction rules cannot keep constraints", "kernelize",
                            self.blocks, "--clusters", 2)
        self.assert_refused(1, "cannot keep pins within a side", "kernelize", self.blocks, *pins)
        for engine in ("basic", "refined"):
            for flags in (pins, ("--assign", "all")):
                self.assert_refused(1, f"the engine {engine} cannot keep", "solve", self.blocks,
                                    "--engine", engine, *flags)

    def test_verify_checks_them(self):
        table = self.file("table.csv", "name,side,cluster\n" + "".join(
            f"{name},{'row' if name < 'p' else 'column'},{cluster}\n"
            for name, cluster in zip("abcdpqrst", "001100112")))
        self.assertIn("Constraints: exactly 2 biclusters, every row assigned.", self.biclust(
            "verify", self.blocks, table, "--clusters", 2, "--assign", "rows").stdout)
        for cause, *flags in [
                ("it has 2 biclusters, but must have at least 3", "--clusters", "3:"),
                ('the cluster of row "a" has 2 rows, but must have exactly 1', "--cluster-rows", 1),
                ('column "t" is alone, but every column must be assigned', "--assign", "all"),
                ('row "c" and row "d" are pinned apart', "--rows-apart", self.file("pins", "d,c"))]:
            self.assert_refused(1, cause, "verify", self.blocks, table, *flags)

    def test_a_saved_answer_remembers_them(self):
        self.biclust("solve", self.blocks, "--clusters", 1, "--assign", "all", "-o", "one.json")
        self.assertIn("exactly 1 bicluster,",
                      self.biclust("verify", self.blocks, "one.json").stdout)
        again = "solve", self.blocks, "--start", "one.json"
        self.assert_has(self.answer(*again), biclusters=1, cost=9)
        self.assert_has(self.answer(*again, "--clusters", "none"), biclusters=2, cost=1)

    def test_a_start_is_repaired(self):
        across = "--apart", self.file("across", "a,t")
        self.biclust("solve", self.blocks, *across, "-o", "free.json")
        for flags in (("--clusters", 3), ("--rows-apart", self.file("pins", "c,d"))):
            done = self.biclust("solve", self.blocks, "--start", "-", *across, *flags,
                                input=Path("free.json").read_text())
            self.assertIn("so it is repaired", done.stderr)
            self.assertNotIn("not given now", done.stderr)

    def test_k_within_the_rounding_error_gets_a_warning(self):
        scores = self.file("scores.csv", ",a,b\nx,5,5\ny,5,-1.04\n")
        words = "solve", scores, "--weighted", "--weight-unit"
        for unit, k, warned in [(0.1, 1, True), (0.1, 0.99, True), (0.1, 1.2, False),
                                (0.1, 0.8, False), (0.01, 1.04, False)]:
            notices = self.biclust(*words, unit, "-k", k).stderr
            self.assertEqual("within the rounding error" in notices, warned, (unit, k))


if __name__ == "__main__":
    unittest.main()
