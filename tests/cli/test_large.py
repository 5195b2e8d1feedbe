"""Answers with far more insertions than edges are written in little memory."""
import json
import os
import subprocess
import unittest

from harness import CommandTest


class Large(CommandTest):
    def one_block(self, size):
        """A diagonal, all in one cluster."""
        labels = {"row_clusters": [0] * size, "col_clusters": [0] * size}
        return ("verify", self.mtx(size, size, [(i, i) for i in range(size)]),
                self.file("block.json", json.dumps(labels)))

    def test_the_memory_limit_holds_while_writing(self):
        words = *self.one_block(1000), "--memory-limit", 1000000
        self.assertEqual(len(self.answer(*words)["inserted"]), 999000)
        self.biclust(*words, "--plot", "a.svg")
        self.biclust(*words, "-o", "edits.csv", "--output-format", "edits")
        self.assertGreater(os.path.getsize("edits.csv"), 10 * 1000000)

    def test_a_picture_that_passes_the_limit_does_not_lose_the_answer(self):
        done = self.biclust(*self.one_block(450), "--memory-limit", 400000, "--plot", "a.svg",
                            "--json", "--no-edit-lists", status=1)
        self.assertIn("--memory-limit", done.stderr)
        self.assertEqual(json.loads(done.stdout)["cost"], 450 * 449)
        self.assertFalse(os.path.exists("a.svg"))

    def test_the_notice_comes_before_the_lists(self):
        process = self.start(*self.one_block(3000), "--json", stdout=subprocess.PIPE,
                             stderr=subprocess.PIPE, text=True)
        self.assertIn("--no-edit-lists", process.stderr.readline())
        self.assertEqual(process.stdout.readline(), "{\n")

    def test_without_the_lists_it_still_verifies(self):
        words = self.one_block(3000)
        done = self.biclust(*words, "--no-edit-lists", "-o", "a.json")
        self.assertEqual(done.stderr, "")
        self.assertLess(os.path.getsize("a.json"), 100000)
        answer = self.answer("verify", words[1], "a.json", "--no-edit-lists")
        self.assert_has(answer, insertions=3000 * 2999, inserted=None, deleted=None)


if __name__ == "__main__":
    unittest.main()
