"""Notices for a question or an answer that is likely not what was meant."""
import json
import random
import unittest

from harness import WOMEN, CommandTest


class Advice(CommandTest):
    def notices(self, *words):
        return self.biclust("solve", *words).stderr

    def expression(self):
        """Two groups of genes in two groups of samples, under each gene's own high level."""
        chance = random.Random(1)
        lines = ["," + ",".join(f"s{c}" for c in range(10))]
        for r in range(20):
            level = chance.uniform(5, 15)
            lines.append(f"g{r}," + ",".join(
                f"{level + 2 * (r % 2 == c % 2) + chance.gauss(0, 0.2):.3f}" for c in range(10)))
        return self.file("genes.csv", "\n".join(lines) + "\n")

    def test_one_block_says_what_to_try(self):
        self.assertRegex(self.notices(self.expression(), "--weighted"),
                         "20 of the 20 rows and 10 of the 10 columns.*a higher --threshold")
        self.assertIn("a higher --resolution",
                      self.notices(WOMEN, "--objective", "modularity", "--resolution", 0.1))

    def test_centring_finds_the_groups(self):
        genes, saved = self.expression(), self.file("genes.json", "")
        self.assertIn("--center rows", self.notices(genes, "--weighted"))
        self.assertEqual(self.notices(genes, "--weighted", "--center", "rows", "-o", saved), "")
        with open(saved) as file:
            answer = json.load(file)
        self.assertEqual((answer["row_clusters"], answer["cost"]), ([0, 1] * 10, 0))
        self.biclust("verify", genes, saved)

    def test_tiny_clusters_say_what_to_try(self):
        for resolution, finding in ((4, "are tiny"), (100, "left alone")):
            self.assertRegex(
                self.notices(WOMEN, "--objective", "modularity", "--resolution", resolution),
                finding + ".*a lower --resolution")

    def test_small_components_are_not_blamed_on_the_score(self):
        graph = self.mtx(20, 20, [(i, i) for i in range(20)])
        for objective in ("edits", "modularity", "efficacy"):
            self.assertEqual(self.notices(graph, "--objective", objective), "")

    def test_k_is_no_number_of_clusters(self):
        self.assertIn("not a number of clusters", self.notices(WOMEN, "-k", 10))
        self.assert_refused(1, "not a number of clusters", "solve", WOMEN, "-k", 3,
                            "--objective", "modularity")
        for k in (0, 42, 43):
            self.assertEqual(self.notices(WOMEN, "-k", k), "")

    def test_an_idle_option_is_named(self):
        for flags in (["--resolution", 2], ["--no-branch-bounds"], ["--proof-limit", 9],
                      ["--weight-unit", 2], ["--no-edit-lists"],
                      ["--no-kernel", "--objective", "modularity"],
                      ["--insert-cost", 2, "--objective", "modularity"],
                      ["--delete-cost", 2, "--objective", "efficacy"]):
            self.assertRegex(self.notices(WOMEN, *flags),
                             flags[0].replace("no-", "(no-)?") + " has no effect")
        self.assertEqual(self.notices(WOMEN, "--resolution", 1), "")


if __name__ == "__main__":
    unittest.main()
