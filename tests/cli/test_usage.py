"""Flags, help and exit statuses."""
import re
import unittest

from harness import SOURCE, WOMEN, CommandTest


class Usage(CommandTest):
    def test_version(self):
        self.assertRegex(self.biclust("--version").stdout, r"^biclust \d+\.\d+\.\d+\n$")

    def test_help_has_examples_and_fits_a_terminal(self):
        for words in (["--help"], ["help"], ["solve", "-h"], ["help", "verify"], ["info", "-h"]):
            text = self.biclust(*words).stdout
            self.assertIn("Examples:", text)
            self.assertLessEqual(max(map(len, text.splitlines())), 80)
        self.assertNotIn("--engine", self.biclust("info", "--help").stdout)

    def test_the_man_page_has_every_flag_and_no_other(self):
        flags = set(re.findall(r"--[a-z][a-z-]+", self.biclust("--help").stdout))
        self.assertLessEqual({"--no-kernel", "--time-limit", "--weighted"}, flags)
        page = (SOURCE / "docs" / "biclust.1").read_text().replace("\\-", "-")
        entries = " ".join(re.findall(r"^\.TP\n(.*)", page, re.MULTILINE))
        self.assertEqual(set(re.findall(r"--[a-z][a-z-]+", entries)), flags)

    def test_bad_usage(self):
        self.assert_refused(2, "name a command")
        self.assert_refused(2, '"sovle" is no command', "sovle", WOMEN)
        self.assert_refused(2, "needs a FILE", "solve")
        self.assert_refused(2, "SOLUTION", "verify", WOMEN)
        self.assert_refused(2, "standard input", "verify", "-", "-")
        self.assert_refused(2, "--engine does not apply to info", "info", WOMEN, "--engine", "lp")
        self.assert_refused(2, "--plot does not apply", "kernelize", WOMEN, "--plot", "a.svg")
        for cause, flags in {
            "did you mean --time-limit?": "--timelimit 5",
            "unknown flag -x": "-x",
            "unknown flag --no-seed": "--no-seed",
            "--seed needs a value": "--seed",
            "--json takes no value": "--json=1",
            "--no-kernel takes no value": "--no-kernel=no",
            "refined": "--engine fast",
            "error: --time-limit takes": "--time-limit -1",
            "--threads": "--threads many",
            '"1x"': "-k 1x",
            '"nan"': "-k nan",
            '"extra"': "extra",
            "--start is given twice": "--start a --start b",
            "only one output": "--json -o -",
            "once for each -o": "-o a.csv -o b.csv --output-format edits",
            "more than 16 outputs": " ".join(f"-o {i}.csv" for i in range(17)),
        }.items():
            with self.subTest(flags):
                self.assert_refused(2, cause, "solve", WOMEN, *flags.split())

    def test_bad_input(self):
        self.assert_refused(1, "absent.csv", "solve", "absent.csv")
        self.assert_refused(1, "standard input", "solve", "-", input=",x,y\na,1,0\nb,1,0,1,1\n")
        self.assert_refused(1, "max-input-bytes", "info", "-", "--max-input-bytes", 10,
                            input=WOMEN.read_text())

    def test_ways_to_spell_a_flag(self):
        for flags, rows in {"--transpose": 14, "--transpose=yes": 14, "--transpose no": 18,
                            "--transpose --no-transpose": 18, "--threshold -1 --header": 18,
                            "--header yes --format=matrix": 18}.items():
            self.assert_has(self.answer("info", *flags.split(), WOMEN), rows=rows)
        for flag in ("-k50", "-k=50"):
            self.assert_has(self.answer("solve", flag, WOMEN), k=50)
        self.file("-odd.csv", "plant,bee\na,x\nb,x\n")
        self.assertIn("3 edges", self.biclust("info", "--no-header", "--", "-odd.csv").stdout)

    def test_info(self):
        self.assert_has(self.answer("info", "-", input=WOMEN.read_text()), rows=18, cols=14,
                        edges=89, input_format="matrix", weighted=False, has_row_names=True)
        text = self.biclust("info", WOMEN).stdout
        self.assertRegex(text, r"matrix.*: 18 rows, 14 columns, 89 edges\n")
        self.assertIn("E1, E2, E3, ...", text)

    def test_notices_go_to_standard_error_even_when_quiet(self):
        done = self.biclust("solve", "-", "--quiet", "--json", input="a,x\na,x\nb,x\n")
        self.assertIn("biclust: note: ", done.stderr)
        self.assertTrue(done.stdout.startswith("{"))


if __name__ == "__main__":
    unittest.main()
