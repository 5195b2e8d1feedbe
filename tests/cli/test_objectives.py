"""Modularity and efficacy: what solve shows, and what verify recounts."""
import json
import re
import unittest
import xml.etree.ElementTree as ET
from fractions import Fraction
from pathlib import Path

from harness import WOMEN, CommandTest, edits_of, random_edges

COUNTS = ",x,y,z\na,5,1,0\nb,4,0,0\nc,0,2,7\n"
COUNTED = {(0, 0): 5, (0, 1): 1, (1, 0): 4, (2, 1): 2, (2, 2): 7}


def modularity(weights, answer, resolution=1):
    of_row, of_col = answer["row_clusters"], answer["col_clusters"]
    total = sum(weights.values())
    inside = sum(weight for (r, c), weight in weights.items() if of_row[r] == of_col[c])
    expected = sum(one * other for (r, _), one in weights.items()
                   for (_, c), other in weights.items() if of_row[r] == of_col[c])
    return (inside - resolution * expected / total) / total


def efficacy(edges, answer):
    inserted, deleted = edits_of(edges, answer)
    return (len(edges) - len(deleted)) / (len(edges) + len(inserted))


class Objectives(CommandTest):
    def unproved(self, objective):
        graph = self.mtx(60, 60, random_edges(60, 60, 0.3, 1))
        return "solve", graph, "--objective", objective, "--work-limit", 1000000

    def test_the_summary_and_the_plot_lead_with_the_score(self):
        for objective, score in (("modularity", "Modularity 0.345537"),
                                 ("efficacy", "Efficacy 0.577982")):
            done = self.biclust("solve", WOMEN, "--objective", objective, "--plot", "a.svg",
                                "-o", "a.xml")
            self.assertTrue(done.stdout.splitlines()[1].startswith(score + ", proved optimal: "))
            self.assertEqual(done.stderr, "")
            self.assertIn(f">{score}, upper bound {score[-8:]}: proved optimal<",
                          Path("a.svg").read_text())
            root = ET.parse("a.xml").getroot()
            self.assertEqual(root.get("is_opt"), "True")
            self.assertAlmostEqual(float(root.get("obj_val")), float(score[-8:]), 6)

    def test_a_stopped_run_shows_an_upper_bound(self):
        for objective in ("modularity", "efficacy"):
            done = self.biclust(*self.unproved(objective), "-v", "-o", "a.json", "-o", "a.svg",
                                "-o", "a.xml")
            answer = json.loads(Path("a.json").read_text())
            self.assert_has(answer, objective=objective, status="feasible", lower_bound=0)
            bound = re.search(r"the best found.*\n.*the upper bound is ([\d.]+),", done.stdout)[1]
            self.assertTrue(0 <= float(bound) - answer["score_bound"] < 1.1e-6)
            self.assertEqual(done.stderr.split()[:3], ["seconds", objective, "bound"])
            self.assertRegex(done.stderr, rf" {answer['score']:.6f} +{bound} ")
            self.assertIn(": not proved<", Path("a.svg").read_text())
            self.assertEqual(ET.parse("a.xml").getroot().get("is_opt"), "False")

    def test_no_edits_are_no_proof_of_modularity(self):
        """At this resolution a whole biclique scores less than its vertices alone."""
        words = self.file("graph.csv", ",x,y\na,1,1\nb,1,1\n"), "--objective", "modularity"
        self.biclust("solve", words[0], "-o", "whole.csv")
        self.biclust("verify", *words, "whole.csv", "--resolution", 2, "-o", "a.svg", "-o", "a.xml")
        self.assertIn("Modularity -1, upper bound 1: not proved", Path("a.svg").read_text())
        self.assertEqual(ET.parse("a.xml").getroot().get("is_opt"), "False")

    def test_verify_counts_three_scores_of_any_partition(self):
        edges = random_edges(7, 9, 0.4, 2)
        graph = self.mtx(7, 9, edges)
        labels = {"row_clusters": [r % 3 for r in range(7)],
                  "col_clusters": [c % 4 for c in range(9)]}
        saved = self.file("other.json", json.dumps(labels))
        scores = {"edits": sum(map(len, edits_of(edges, labels))),
                  "modularity": modularity(dict.fromkeys(edges, 1), labels, 0.5),
                  "efficacy": efficacy(edges, labels)}
        for objective, score in scores.items():
            answer = self.answer("verify", graph, saved, "--objective", objective,
                                 "--resolution", 0.5)
            self.assert_has(answer, objective=objective, status="feasible", resolution=0.5,
                            cost=scores["edits"])
            self.assertAlmostEqual(answer["score"], score, 12)
            self.assertAlmostEqual(answer["modularity"], scores["modularity"], 12)
            self.assertAlmostEqual(answer["efficacy"], scores["efficacy"], 12)
        self.assertIn(f"\nModularity {scores['modularity']:.6f} at resolution 0.5, "
                      f"efficacy {scores['efficacy']:.6f}.\n",
                      self.biclust("verify", graph, saved, "--resolution", 0.5).stdout)

    def test_verify_checks_what_is_stated(self):
        for objective in ("edits", "modularity", "efficacy"):
            saved = self.answer("solve", WOMEN, "--objective", objective, "--resolution", 1.5)
            self.biclust("verify", WOMEN, "-", input=json.dumps(saved))
            wrong_way = 1 if objective == "edits" else -0.001
            for key, cause in {"score": "the stated", "score_bound": "bound",
                               "modularity": "stated modularity", "efficacy": "stated efficacy",
                               "resolution": "stated modularity"}.items():
                self.assert_refused(1, cause, "verify", WOMEN, "-",
                                    input=json.dumps({**saved, key: saved[key] + wrong_way}))
        self.assert_refused(1, '"nestedness" is none of', "verify", WOMEN, "-",
                            input=json.dumps({**saved, "objective": "nestedness"}))

    def test_a_start_can_come_from_another_resolution(self):
        words = "solve", WOMEN, "--objective", "modularity"
        self.biclust(*words, "--resolution", 2, "-o", "a.json")
        done = self.biclust(*words, "--start", "a.json", "--resolution", 1)
        self.assertIn("saved at a resolution of 2", done.stderr)
        self.assertIn("Modularity 0.345537, proved", done.stdout)

    def test_counts_are_weights_under_modularity(self):
        words = self.file("counts.csv", COUNTS), "--objective", "modularity", "--weighted"
        answer = self.answer("solve", *words, "-o", "a.json")
        self.assert_has(answer, status="optimal", row_clusters=[0, 0, 1], col_clusters=[0, 1, 1])
        self.assertAlmostEqual(answer["score"], modularity(COUNTED, answer), 12)
        self.assertAlmostEqual(self.answer("verify", *words, "a.json")["score"], answer["score"])
        self.assert_has(self.answer("info", *words), edges=5, unit=1)

    def test_the_resolution_that_was_used_is_saved(self):
        words = (self.file("counts.csv", COUNTS), "--objective", "modularity", "--weighted",
                 "--weight-unit", 1e-6, "--resolution", 0.333337)
        done = self.biclust("solve", *words, "-o", "a.json")
        taken = Fraction(re.search(r"taken as (\d+/\d+)", done.stderr)[1])
        answer = json.loads(Path("a.json").read_text())
        self.assertAlmostEqual(answer["resolution"], float(taken), 12)
        self.assertAlmostEqual(answer["score"], modularity(COUNTED, answer, taken), 12)
        self.biclust("verify", *words, "a.json")

    def test_stars_bring_a_hint(self):
        edges = {(r, r // 4) for r in range(12)} | {(0, 1)}
        graph = self.mtx(12, 3, edges)
        done = self.biclust("solve", graph)
        self.assertRegex(done.stderr, r"^biclust: note: 3 of the 3 biclusters are stars.*"
                                      r"--objective modularity or --objective efficacy\n$")
        self.assertNotIn("stars", done.stdout)
        self.assertEqual(self.biclust("solve", graph, "--json").stderr, done.stderr)
        for flags in (["-k", 5], ["--objective", "efficacy"]):
            self.assertEqual(self.biclust("solve", graph, *flags).stderr, "")

    def test_a_graph_without_edges_scores_0(self):
        for objective in ("modularity", "efficacy"):
            for rows, cols in ((0, 0), (2, 3)):
                words = self.mtx(rows, cols, []), "--objective", objective
                for answer in (self.answer("solve", *words, "-o", "a.json"),
                               self.answer("verify", *words, "a.json")):
                    self.assert_has(answer, status="optimal", score=0, score_bound=0, modularity=0,
                                    efficacy=0)

    def test_bad_requests(self):
        for objective in ("modularity", "efficacy"):
            words = "solve", WOMEN, "--objective", objective
            self.assert_refused(1, "k is a number of edits", *words, "-k", 40)
            for engine in ("basic", "refined"):
                self.assert_refused(1, f"cannot solve for {objective}", *words, "--engine", engine)
        self.assert_refused(2, "--resolution", "solve", WOMEN, "--resolution", -1)

    def test_bad_cells(self):
        words = "solve", "-", "--objective", "modularity"
        negative = ",x,y\na,1,-2\nb,0,3\n"
        self.assert_refused(1, 'row "a" and column "y" is negative', *words, "--weighted",
                            input=negative)
        self.assert_has(self.answer(*words, input=negative), edges=2, score=0.5)
        huge = ",x,y\na,1e15,3\nb,0,1e15\n"
        self.assert_refused(1, "modularity could overflow", *words, "--weighted",
                            "--weight-unit", 1, input=huge)
        self.assertIn("rounded to 0", self.biclust(*words, "--weighted", input=huge).stderr)


if __name__ == "__main__":
    unittest.main()
