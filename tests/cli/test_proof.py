"""--proof, verify with a proof, and biclust-check."""
import gzip
import json
import os
import subprocess
import unittest
from pathlib import Path

from harness import PATIENCE_SECONDS, SOURCE, WOMEN, CommandTest

CHECKER = os.path.abspath(os.environ["BICLUST_CHECK"])


class Proofs(CommandTest):
    def check(self, *words, status=0, **streams):
        done = subprocess.run([CHECKER, *words], capture_output=True, timeout=PATIENCE_SECONDS,
                              **streams)
        self.assertEqual(done.returncode, status, done.stderr)
        self.assertEqual(done.stdout if status else done.stderr, b"")
        return (done.stderr if status else done.stdout).decode()

    def proved(self, *flags, graph=WOMEN):
        self.biclust("solve", graph, "--proof", "proof", *flags)
        return self.check("proof")

    def test_the_checker_says_what_was_proved(self):
        self.assertEqual(self.proved(), "instance   18 rows, 14 columns, 89 edges, 0 pins\n"
                                        "cost       43\n"
                                        "bound      43\n"
                                        "proved     the partition is optimal\n")
        self.assertIn("no: no partition costs at most k = 42", self.proved("-k", 42))
        self.assertIn("yes: the partition costs at most k = 43", self.proved("-k", 43))
        self.assertIn("no partition is better than the bound", self.proved("--time-limit", 0))
        self.assertIn("modularity 2737/7921 = 0.3455", self.proved("--objective", "modularity"))
        self.assertIn("efficacy   63/109 = 0.5779", self.proved("--objective", "efficacy"))
        scores = self.file("scores.csv", ",a,b,c\nx,1.5,0.5,-1\ny,0.7,-0.9,-1\n")
        self.assertRegex(self.proved("--weighted", "--weight-unit", 0.1, graph=scores),
                         r"cost +5 units of 0\.1 = 0\.5\n")

    def test_the_checker_speaks_in_the_units_of_the_input(self):
        scores = self.file("scores.csv", ",a,b\nx,1.5,0.5\ny,0.7,0\n")
        self.assertIn("k = 185 units of 0.1 = 18.5",
                      self.proved("--weighted", "--insert-cost", 1, "-k", 18.5, graph=scores))
        self.assertIn("weights    in units of 0.1",
                      self.proved("--weighted", "--objective", "modularity", graph=scores))
        self.assertNotIn("resolution",
                         self.proved("--objective", "modularity", graph=self.mtx(2, 2, [])))

    def test_a_script_can_ask_for_more(self):
        self.proved("--time-limit", 0, "--clusters", "2:")
        self.assertIn("constraint at least 2 biclusters", self.check("proof"))
        done = subprocess.run([CHECKER, "--json", "proof", "--require-optimal"],
                              capture_output=True, timeout=PATIENCE_SECONDS)
        self.assertEqual(done.returncode, 1)
        self.assertIn(b"does not prove the partition optimal", done.stderr)
        self.assert_has(json.loads(done.stdout), valid=True, optimal=False, clusters=[2, None])
        self.proved("--objective", "efficacy")
        self.assert_has(json.loads(self.check("--require-optimal", "--json", "proof")), version=2,
                        optimal=True, objective="efficacy", exact_score=[63, 109], rows=18)
        self.proved("-k", 42)
        verdict = json.loads(self.check("--json", "proof"))
        self.assertEqual((verdict["k"], verdict["answer"]), (42, "no"))
        done = subprocess.run([CHECKER, "--json", WOMEN], capture_output=True,
                              timeout=PATIENCE_SECONDS)
        self.assertEqual((done.returncode, json.loads(done.stdout)["valid"]), (1, False))
        self.assertIn("Usage", self.check("proof", "proof", status=2))

    def test_long_chains_are_proved_at_once(self):
        for length, cost in ((2000, 667), (1999, 666), (1996, 665)):
            edges = [((i + 1) // 2 % 1000, i // 2) for i in range(length)]
            self.assertIn(f"bound      {cost}\nproved     the partition is optimal", self.proved(
                "--work-limit", 10**7, graph=self.mtx(1000, 1000, edges)))

    def test_verify_compares_the_question(self):
        asked = {"--objective": "modularity", "--resolution": 0.01, "--clusters": ":3",
                 "--assign": "rows",
                 "--rows-apart": self.file("pins", "Flora Price,Pearl Oglethorpe")}

        def flags(**changes):
            chosen = {**asked, **{"--" + name.replace("_", "-"): changes[name] for name in changes}}
            return [word for pair in chosen.items() if pair[1] for word in pair]

        self.proved(*flags(work_limit=10**6))
        self.biclust("verify", WOMEN, "proof", *flags(cluster_rows="1:"))
        for cause, changes in [
                ("--resolution is 0.01 there, and 1 here", {"resolution": None}),
                ("--objective is modularity there, and edits here",
                 {"objective": None, "resolution": None}),
                ("--clusters is :3 there, and none here", {"clusters": None}),
                ("--cluster-cols is none there, and 2: here", {"cluster_cols": "2:"}),
                ("--assign has the columns only here", {"assign": "all"}),
                ("that has 1 pin within a side", {"rows_apart": None}),
                ("the pins differ", {"rows_apart": None, "rows_together": "pins"})]:
            self.assert_refused(1, cause, "verify", WOMEN, "proof", *flags(**changes))

    def test_verify_ties_a_solution_to_its_proof(self):
        modules = "--objective", "modularity"
        self.biclust("solve", WOMEN, "-o", "other.csv")
        self.proved(*modules, "-o", "own.csv", "-o", "own.json")
        for words in (["own.json"], ["own.csv", *modules]):
            self.assertIn("proof is about this solution",
                          self.biclust("verify", WOMEN, *words, "--proof", "proof").stdout)
        tie = "--proof", "proof"
        self.assert_refused(1, "another question", "verify", WOMEN, "own.csv", *tie)
        self.assert_refused(1, "another partition", "verify", WOMEN, "other.csv", *tie, *modules)
        self.assert_refused(2, "is a proof", "verify", WOMEN, "proof", *tie)

    def test_verify_reads_version_1(self):
        self.biclust("verify", WOMEN, SOURCE / "tests/check/version1/women-modularity.proof",
                     "--objective", "modularity")

    def test_the_answer_names_the_proof(self):
        summary = self.biclust("solve", WOMEN, "--proof", "proof").stdout
        size = Path("proof").stat().st_size
        self.assertIn(f"a proof of {size} bytes. To check it: biclust-check proof", summary)
        self.assertEqual(self.answer("solve", WOMEN, "--proof", "proof")["stats"]["proof_bytes"],
                         size)

    def test_a_proof_can_be_streamed(self):
        os.mkfifo("pipe")
        solver = self.start("solve", WOMEN, "--proof", "pipe", stdout=subprocess.DEVNULL)
        self.assertIn("optimal", self.check("pipe"))
        self.assertEqual(solver.wait(PATIENCE_SECONDS), 0)
        self.proved()
        whole = Path("proof").read_bytes()
        self.assertIn("optimal", self.check("-", input=whole))
        self.assertIn("cut off", self.check("-", input=whole[:-9], status=1))

    def test_the_checker_names_the_step_that_fails(self):
        self.proved()
        whole = Path("proof").read_bytes()
        middle = len(whole) // 2
        self.assertRegex(self.check("-", input=whole[:middle] + whole[middle + 20:], status=1),
                         r"refused at byte \d+, in part 0")
        self.assertIn("not a proof file", self.check(WOMEN, status=1))
        self.assertIn("gzipped", self.check("-", input=gzip.compress(whole), status=1))
        self.assertIn("absent: No such file", self.check("absent", status=1))
        self.assertIn("cannot be read", self.check(".", status=1))
        self.assertIn("Usage", self.check(status=2))
        self.assertIn("Usage", self.check("--help"))

    def test_verify_ties_a_proof_to_its_graph(self):
        self.proved()
        self.assertIn("proof is about this graph", self.biclust("verify", WOMEN, "proof").stdout)
        self.assertEqual(self.answer("verify", WOMEN, "proof"), {"proof_matches": True})
        other = self.file("other.csv", WOMEN.read_text().replace(",1,", ",0,", 1))
        self.assert_refused(1, "row 1 and column 1 weigh 1 there, and -1 here",
                            "verify", other, "proof")
        self.assert_refused(2, "no output", "verify", WOMEN, "proof", "-o", "clusters.csv")

    def test_verify_reads_weights_as_the_solve_did(self):
        counts = self.file("counts.csv", ",a,b,c\nx,3.25,1,0\ny,0,2.123457,5\nz,1,0,4\n")
        flags = "--weighted", "--objective", "modularity"
        self.proved(*flags, graph=counts)
        self.assertIn("is about this graph", self.biclust("verify", counts, "proof", *flags).stdout)
        self.assert_refused(1, "the options of the solve", "verify", counts, "proof")

    def test_a_failed_proof_does_not_cost_the_answer(self):
        failures = [("proof", 100, "raise --proof-limit")]
        if os.path.exists("/dev/full"):
            failures.append(("/dev/full", "none", "No space left"))
        for path, limit, cause in failures:
            done = self.biclust("solve", WOMEN, "--proof", path, "--proof-limit", limit,
                                "-o", "clusters.csv", "--quiet", status=1)
            self.assertIn(cause, done.stderr)
            self.assertIn("43 edits, proved optimal", done.stdout)
            self.assertEqual(os.listdir(), ["clusters.csv"])

    def test_a_bad_request_is_refused_before_the_search(self):
        graph = self.file("graph.csv", WOMEN.read_text())
        self.assert_refused(1, "its folder does not exist", "solve", graph, "--proof", "no/proof")
        self.assert_refused(2, "is an input", "solve", graph, "--proof", graph)
        self.assert_refused(2, "two outputs", "solve", graph, "--proof", "a.json", "-o", "a.json")
        self.assert_refused(2, "standard output", "solve", graph, "--proof", "-")
        self.assert_refused(1, "cannot write a proof", "solve", graph, "--proof", "proof",
                            "--engine", "basic")
        self.assertEqual(os.listdir(), [graph])


if __name__ == "__main__":
    unittest.main()
