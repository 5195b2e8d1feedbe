"""explain, test, scan, predict and compare."""
import csv
import json
import signal
import subprocess
import unittest
from pathlib import Path
from xml.etree import ElementTree

from harness import PATIENCE_SECONDS, WOMEN, CommandTest, random_edges

MODULARITY = "--objective", "modularity"


def lines_of(path):
    with open(path, encoding="utf-8") as file:
        return list(csv.DictReader(file))


class Analyses(CommandTest):
    def test_explain(self):
        answer = self.answer("explain", WOMEN, "-o", "firm.json", "-o", "firm.csv",
                             "-o", "firm.html")
        self.assert_has(answer, cost=43, unique=False, ties_proved=True)
        self.assertEqual(len(answer["tied_edges"]), 53)
        for key in ("margins", "runner_up", "participation", "within_degree", "cores"):
            self.assertEqual((len(answer["row_" + key]), len(answer["col_" + key])), (18, 14))
        self.assertEqual([float(line["margin"]) for line in lines_of("firm.csv")],
                         answer["row_margins"] + answer["col_margins"])
        self.assertIn("53 of the 89 edges", Path("firm.html").read_text())
        for saved in ("firm.json", "firm.csv"):
            self.assert_has(self.answer("explain", WOMEN, "--solution", saved), is_optimal=True,
                            tied_edges=answer["tied_edges"], row_cores=answer["row_cores"])
        self.assertIn("The optimum is unique", self.biclust("explain", WOMEN, *MODULARITY).stdout)
        self.assert_refused(2, "vertices, clusters, tied_edges", "explain", WOMEN,
                            "--output-format", "edits")

    def test_constraints_hold_in_each_analysis(self):
        asked = "--clusters", 2, "--assign", "all"
        answer = self.answer("explain", WOMEN, *asked)
        self.assert_has(answer, biclusters=2, ties_proved=True)
        self.assertNotIn(-1, answer["row_runner_up"])
        self.assertGreater(min(self.answer("test", WOMEN, *asked, "--samples", 3)["null_scores"]),
                           answer["score"])
        answer = self.answer("scan", WOMEN, *asked, "--over", "insert-cost", "--from", 1, "--to", 2)
        self.assertEqual({step["biclusters"] for step in answer["steps"]}, {2})
        self.assertTrue(answer["constrained"])

    def test_a_poor_solution_is_called_so(self):
        self.biclust("solve", WOMEN, *MODULARITY, "-o", "modules.csv")
        said = self.biclust("explain", WOMEN, "--solution", "modules.csv").stdout
        self.assertIn("not optimal: the optimum is 43", said)

    def test_a_solve_mentions_a_free_tie(self):
        tied = self.file("tied.csv", "1,1\n1,0\n")
        self.assertIn("Not unique", self.biclust("solve", tied, "-o", "page.html").stdout)
        self.assertIn("What is firm</h2>\n<p>The optimum is not", Path("page.html").read_text())
        self.assertNotIn("unique", self.biclust("solve", WOMEN, *MODULARITY).stdout)

    def test_names_stay_text(self):
        self.file("names.csv", ",a,b\n<b>x</b>,1,1\n=y\x1b,1,0\n")
        said = self.biclust("explain", "names.csv", "-o", "page.html", "-o", "table.csv").stdout
        self.assertNotIn("\x1b", said)
        self.assertNotIn("<b>", Path("page.html").read_text())
        self.assertIn("'=y", Path("table.csv").read_text())

    def test_test(self):
        answer = self.answer("test", WOMEN, *MODULARITY, "--samples", 19)
        self.assert_has(answer, null="degrees", p_value=0.05, p_value_low=0.05, undecided=0)
        self.assertLess(max(answer["null_bounds"]), answer["score"])
        self.assertEqual(len(answer["null_scores"]), 19)
        self.assertGreater(answer["z"], 3)
        self.assert_refused(1, "use --null degrees", "test", WOMEN, "--null", "totals")

    def test_scan(self):
        answer = self.answer("scan", WOMEN, "--over", "resolution", "--from", 0.5, "--to", 2,
                             "--plot", "scan.svg")
        self.assertEqual([step["proved"] for step in answer["steps"]], [True] * 10)
        at_one, = (step for step in answer["steps"] if step["from"] < 1 < step["to"])
        self.assert_has(self.answer("solve", WOMEN, *MODULARITY), biclusters=at_one["biclusters"],
                        row_clusters=at_one["row_clusters"], col_clusters=at_one["col_clusters"])
        self.assertIn("resolution", "".join(ElementTree.parse("scan.svg").getroot().itertext()))
        for over, low, high in (("insert-cost", 1, 2), ("threshold", 0.4, 0.5), ("clusters", 3, 4)):
            steps = self.answer("scan", WOMEN, "--over", over, "--from", low, "--to", high)["steps"]
            self.assertIn(43 / 2 if over == "threshold" else 43,
                          (steps[0]["score_from"], steps[-1]["score_to"]))
        self.assert_refused(2, "no format of test", "test", WOMEN, "-o", "page.html")
        self.assert_refused(2, "needs a range", "scan", WOMEN)
        self.assert_refused(1, "scan insert_cost", "scan", WOMEN, "--objective", "edits", "--over",
                            "resolution", "--from", 1, "--to", 2)

    def test_ctrl_c_leaves_the_steps_so_far(self):
        graph = self.mtx(150, 150, random_edges(150, 150, 0.5, 1))
        process = self.start("scan", graph, "--over", "insert-cost", "--from", 1, "--to", 2, "-v",
                             "--json", stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        self.assertIn(b"solves", process.stderr.readline())
        process.send_signal(signal.SIGINT)
        answer = json.loads(process.communicate(timeout=PATIENCE_SECONDS)[0])
        self.assertEqual(process.returncode, 130)
        self.assert_has(answer, proved=False, stop="cancelled")

    def test_predict_and_start(self):
        old = self.file("old.csv", ",a,b,c,d\nw,1,1,0,0\nx,1,1,0,0\ny,0,0,1,1\n")
        new = self.file("new.csv", ",d,c,b,a\nz,1,1,0,0\n")
        both = self.file("both.csv", ",a,b,c,d\nz,0,0,1,1\nw,1,1,0,0\ny,0,0,1,1\n")
        self.biclust("solve", old, *MODULARITY, "-o", "old.json")
        for words in ((old, "old.json", new), (both, "old.json")):
            answer = self.answer("predict", *words)
            self.assertEqual((answer["row_new"][0], answer["row_clusters"][0]), (True, 1))
        self.assert_refused(1, "predict OLD SOLUTION NEW", "predict", new, "old.json")
        done = self.biclust("solve", both, "--start", "old.json", "--work-limit", 0, "--json")
        self.assertIn("1 more took their best offers, and 1 of its own", done.stderr)
        self.assertEqual(json.loads(done.stdout)["row_clusters"], [0, 1, 0])
        self.assert_refused(1, "old.json", "verify", both, "old.json")

    def test_compare(self):
        self.biclust("solve", self.file("data.csv", ",a,b\nw,1,0\nx,1,0\ny,0,1\nz,0,1\n"),
                     "-o", "found.json")
        classes = self.file("classes.csv", "sample,type\nz,B\ny,B\nx,A\nw,A\nv,A\n")
        answer = self.answer("compare", "found.json", classes)
        self.assert_has(answer, shared=4, only_first=2, only_second=1, ari=1, nmi=1)
        self.assertEqual([(match["first"], match["second"]) for match in answer["matches"]],
                         [("0", "A"), ("1", "B")])
        self.assert_refused(1, "no partition", "compare", "found.json", self.file("one.txt", "w\n"))


if __name__ == "__main__":
    unittest.main()
