"""A saved solution remembers its question."""
import json
import os
import threading
import unittest
from pathlib import Path

from harness import WOMEN, CommandTest

VALUES = ",x,y,z\na,5,1,0\nb,4,0,NA\nc,0,2,7\nd,0.1,3,6\n"


class Settings(CommandTest):
    def test_verify_and_start_ask_the_saved_question(self):
        graph = self.file("values.csv", VALUES)
        for flags in (["--objective", "modularity", "--resolution", 2, "--weighted"],
                      ["--weighted", "--threshold", repr(2 / 3), "--insert-cost", 3]):
            saved = self.answer("solve", graph, *flags, "--missing", "free", "-o", "a.json")
            for again in (self.answer("verify", graph, "a.json"),
                          self.answer("verify", graph, "-", input=json.dumps(saved)),
                          self.answer("solve", graph, "--start", "a.json")):
                self.assert_has(again, settings=saved["settings"], objective=saved["objective"])
                self.assertAlmostEqual(again["score"], saved["score"], 12)
        self.assertEqual(float(saved["settings"]["threshold"]), 2 / 3)

    def test_a_flag_wins_even_with_its_default(self):
        self.biclust("solve", WOMEN, "--objective", "modularity", "--resolution", 2, "-o", "a.json")
        words = "solve", WOMEN, "--start", "a.json"
        self.assert_has(self.answer(*words), objective="modularity", resolution=2)
        self.assert_has(self.answer(*words, "--resolution", 1), objective="modularity",
                        resolution=1)
        for flags in (["--objective", "edits"], ["-k", 43],
                      ["--engine", "refined", "--time-limit", 0]):
            self.assert_has(self.answer(*words, *flags), objective="edits", resolution=1)

    def test_a_file_without_settings_gives_its_objective_and_resolution(self):
        saved = self.answer("solve", WOMEN, "--objective", "modularity", "--resolution", 2)
        del saved["settings"]
        self.assert_has(self.answer("verify", WOMEN, "-", input=json.dumps(saved)),
                        objective="modularity", resolution=2)

    def test_a_pipe_is_read_once(self):
        saved = json.dumps(self.answer("solve", WOMEN, "--objective", "efficacy"))
        os.mkfifo("pipe")
        threading.Thread(target=Path("pipe").write_text, args=(saved,), daemon=True).start()
        self.assert_has(self.answer("verify", WOMEN, "pipe"), objective="efficacy")

    def test_a_file_sets_nothing_but_the_question(self):
        saved = self.answer("solve", WOMEN)
        saved["settings"]["proof"] = "planted"
        done = self.biclust("solve", WOMEN, "--start", "-", input=json.dumps(saved))
        self.assertIn('"proof" is unknown', done.stderr)
        self.assertFalse(Path("planted").exists())
        for settings, cause in (({"threshold": "high"}, "threshold"), ([], "an object"),
                                ({"missing": "a b=c"}, "cannot be the setting")):
            self.assert_refused(1, cause, "verify", WOMEN, "-",
                                input=json.dumps({**saved, "settings": settings}))

    def test_lost_pins_are_noticed(self):
        pins = "--together", self.file("pins.csv", "Flora Price,E1\n")
        self.biclust("solve", WOMEN, *pins, "-o", "a.json")
        self.assertIn("under pins", self.biclust("verify", WOMEN, "a.json").stderr)
        self.assertEqual(self.biclust("verify", WOMEN, "a.json", *pins).stderr, "")

    def test_minus_one_is_in_no_cluster(self):
        graph = self.mtx(3, 3, [(0, 0)])
        lines = "name,side,cluster\n1,row,{0}\n2,row,-1\n3,row,-1\n1,col,{0}\n2,col,-1\n3,col,-1\n"
        for text, cost in ((lines.format(0), 0), (lines.format(-2), 4),
                           ('{"row_clusters": [4294967295,-1,-1], '
                            '"col_clusters": [4294967295,-1,-1]}', 0)):
            self.assert_has(self.answer("verify", graph, "-", input=text), cost=cost)


if __name__ == "__main__":
    unittest.main()
