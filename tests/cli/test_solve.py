"""What solve, kernelize and verify answer."""
import json
import re
import unittest
from pathlib import Path

from harness import WOMEN, CommandTest, edits_of, random_edges

SAMPLES = Path(__file__).resolve().parent / "version1"
# Its optimum is to insert the pair b, y.
SCORES = ",x,y\na,0.9,0.7\nb,0.8,-0.3\n"


class Solve(CommandTest):
    def test_summary_of_southern_women(self):
        done = self.biclust("solve", WOMEN)
        self.assertIn("18 rows, 14 columns, 89 edges\n43 edits, proved optimal", done.stdout)
        for line in WOMEN.read_text().splitlines()[3:]:
            self.assertEqual(done.stdout.count(line.split(",")[0]), 1)
        self.assertEqual(done.stderr, "")

    def test_a_long_summary_is_cut_short(self):
        edges = {(r, 0) for r in range(500)} | {(500 + i, 1 + i) for i in range(99)}
        text = self.biclust("solve", self.mtx(600, 100, edges)).stdout
        self.assertIn("the 20 largest of 100 biclusters", text)
        self.assertIn("Left alone: 1 row, 0 columns\n  rows:    600\n", text)
        shown, more = re.search(r"rows:(.*?)and (\d+) more", text, re.DOTALL).groups()
        self.assertEqual(shown.count(",") + int(more), 500)

    def test_the_heuristic_ends_by_itself_unless_it_is_given_time(self):
        words = ["solve", self.mtx(30, 30, random_edges(30, 30, 0.4, 1)), "--engine", "heuristic"]
        self.assert_has(self.answer(*words), stop="finished")
        self.assert_has(self.answer(*words, "--time-limit", "0.2"), stop="time_limit")

    def test_a_target_is_answered_under_every_objective(self):
        for objective, target, words, status in [
                ("edits", 42.5, "a cost of at most", "no"),
                ("modularity", 0.34, "a modularity of at least", "yes"),
                ("efficacy", 0.6, "an efficacy of at least", "no")]:
            command = ["solve", WOMEN, "--objective", objective, "--target", str(target)]
            self.assertIn(f"Is {words} {target} possible? Answer: {status}.",
                          self.biclust(*command).stdout)
            self.assert_has(self.answer(*command), target=target, status=status)

    def test_json_is_the_whole_result(self):
        for seed, engine in enumerate(["auto", "lp", "refined", "basic"]):
            edges = random_edges(6, 7, 0.4, seed)
            answer = self.answer("solve", self.mtx(6, 7, edges), "--engine", engine)
            inserted, deleted = edits_of(edges, answer)
            cost = len(inserted) + len(deleted)
            self.assert_has(answer, rows=6, cols=7, edges=len(edges), status="optimal", cost=cost,
                            lower_bound=cost, stop="finished", k=None, row_names=None,
                            inserted=sorted(map(list, inserted)), insertions=len(inserted),
                            deleted=sorted(map(list, deleted)), deletions=len(deleted))
            self.assertIsInstance(answer["cost"], int)
            self.assertIn("nodes", answer["stats"])

    def test_empty_graphs(self):
        for rows, cols in ((0, 0), (0, 2), (2, 0)):
            graph = self.mtx(rows, cols, [])
            self.assertIn("0 edits, proved", self.biclust("solve", graph, "-o", "a.json").stdout)
            self.assert_has(self.answer("verify", graph, "a.json"), cost=0, clusters=rows + cols)

    def test_k(self):
        for k, status in {"43": "yes", "42": "no", "42.9": "no", "-1": "no", "1e30": "yes",
                          str(2**63 - 1): "yes"}.items():
            self.assert_has(self.answer("solve", WOMEN, "-k", k), status=status)
        self.assertIn("42 possible? Answer: no.", self.biclust("solve", WOMEN, "-k42").stdout)

    def test_costs_and_k_are_in_the_units_of_the_input(self):
        words = "solve", self.file("scores.csv", SCORES), "--weighted"
        self.assert_has(self.answer(*words), cost=0.3, lower_bound=0.3, unit=0.1, weighted=True)
        self.assertIn("Cost 0.3, proved optimal", self.biclust(*words).stdout)
        self.assert_has(self.answer(*words, "-k", 0.3), status="yes", k=0.3)
        self.assert_has(self.answer(*words, "-k", 0.299), status="no")
        self.assert_refused(1, "weights", *words, "--engine", "refined")

    def test_limits_stop_with_an_answer(self):
        for stop, flags in {"time_limit": "--time-limit 0", "work_limit": "--work-limit 100000",
                            "gap": "--relative-gap 1"}.items():
            answer = self.answer(*self.endless(), *flags.split())
            self.assert_has(answer, status="feasible", stop=stop,
                            cost=sum(map(len, edits_of(self.edges, answer))))
        text = self.biclust(*self.endless(), "--time-limit", 0).stdout
        self.assertRegex(text, r"No proof.*\nStopped by the time limit")

    def test_a_start_is_used_and_can_be_overwritten(self):
        self.biclust("solve", WOMEN, "-o", "best.csv")
        answer = self.answer("solve", WOMEN, "--start", "best.csv", "-o", "best.csv",
                             "--work-limit", 0)
        self.assert_has(answer, cost=43)

    def test_pins(self):
        graph = self.file("graph.csv", ",x,y\na,1,0\nb,0,1\n")
        self.assert_has(self.answer("solve", graph, "--together", self.file("t.csv", "a,y\n")),
                        cost=2)
        self.assert_has(self.answer("solve", graph, "--apart", "-", input="a,x\nb,y\n"), cost=2)
        self.assert_refused(1, "pin", "solve", graph, "--together", "t.csv", "--apart", "t.csv")
        self.assert_refused(1, 'no column "q"', "solve", graph, "--apart", "-", input="a,q\n")
        bare = self.mtx(2, 2, [(0, 0), (1, 1)])
        self.assert_has(self.answer("solve", bare, "--apart", "-", input="2 2\n"), deleted=[[1, 1]])
        self.assert_refused(1, 'no row "3"', "solve", bare, "--apart", "-", input="3 1\n")

    def test_the_kernel_keeps_the_optimum(self):
        edges = random_edges(12, 9, 0.2, 5) | {(r, 9) for r in range(12, 15)}
        graph = self.mtx(15, 10, edges)
        kernel = self.answer("kernelize", graph, "-o", "kernel.mtx")
        self.assertLess(kernel["kernel_rows"], 15)
        self.assertEqual(len(kernel["row_map"]), kernel["kernel_rows"])
        self.assert_has(self.answer("solve", "kernel.mtx"), rows=kernel["kernel_rows"],
                        cols=kernel["kernel_cols"], edges=kernel["kernel_edges"],
                        cost=self.answer("solve", graph)["cost"] - kernel["forced_cost"])
        self.assertEqual(self.biclust("kernelize", graph, "-o", "-").stdout,
                         Path("kernel.mtx").read_text())
        self.assertIn(f"Forced cost: {kernel['forced_cost']}\n",
                      self.biclust("kernelize", graph).stdout)

    def test_verify(self):
        saved = self.answer("solve", WOMEN, "-o", "a.json", "-o", "a.csv", "-o", "a.tsv")
        for name in ("a.json", "a.csv", "a.tsv"):
            self.assertIn("valid solution. 43 edits", self.biclust("verify", WOMEN, name).stdout)
        self.assert_refused(1, "42", "verify", WOMEN, "-", input=json.dumps({**saved, "cost": 42}))
        self.assert_refused(1, "a.csv", "verify", self.file("scores.csv", SCORES), "a.csv")

    def test_files_saved_by_version_1_still_open(self):
        for name, cost, flags in (("result.json", 2, []), ("clusters.csv", 2, []),
                                  ("clusters.tsv", 2, []), ("weighted.json", 0.75, ["--weighted"])):
            answer = self.answer("verify", SAMPLES / "graph.csv", SAMPLES / name, *flags)
            self.assert_has(answer, cost=cost, row_clusters=[0, 0, 1], col_clusters=[0, 0, 1, 2])

    def test_files_that_version_1_saved_in_a_coarser_unit_still_open(self):
        for name, cost in (("forbidden-pair", 9.87), ("coarse", 17)):
            words = "verify", SAMPLES / f"{name}.csv", "-", "--weighted", "--json"
            text = (SAMPLES / f"{name}.json").read_text()
            done = self.biclust(*words, input=text)
            self.assertIn("saved with the weights rounded to units of", done.stderr)
            self.assert_has(json.loads(done.stdout), cost=cost, status="feasible")
            saved = json.loads(text)
            for key, step in (("cost", 2 * saved["unit"]), ("lower_bound", 2 * saved["unit"]),
                              ("edges", 2)):
                self.assert_refused(1, "graph" if key == "edges" else "the stated", *words,
                                    input=json.dumps({**saved, key: saved[key] + step}))
        self.assert_has(self.answer("solve", SAMPLES / "forbidden-pair.csv", "--weighted",
                                    "--start", SAMPLES / "forbidden-pair.json"), cost=3.54)

    def test_keys_of_version_1_are_still_written(self):
        sample = json.loads((SAMPLES / "result.json").read_text(encoding="utf-8"))
        answer = self.answer("solve", SAMPLES / "graph.csv")
        self.assertLessEqual(sample.keys(), answer.keys())


if __name__ == "__main__":
    unittest.main()
