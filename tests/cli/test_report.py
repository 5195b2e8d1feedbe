"""The summary's words, the HTML report and GraphML."""
import csv
import re
import subprocess
import unittest
from collections import Counter
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

from harness import WOMEN, CommandTest, random_edges

GRAPHML = "{http://graphml.graphdrawing.org/xmlns}"
HOSTILE = ["<script>alert(1)</script>", "</svg><img src=x onerror=alert(1)>", "a&amp;b", "]]>",
           "\" onload=\"x", "caf\u00e9"]


class Report(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.attributes, self.texts = set(), set(), []
        self.source = Path(path).read_text(encoding="utf-8")
        self.feed(self.source)
        self.methods = re.search(r'<p id="methods">(.*)</p>', self.source)[1]
        self.table = [line.split("<td>")[1:] for line in self.source.splitlines()
                      if line.startswith("<tr><td>")]

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        self.attributes.update(name for name, _ in attrs)

    def handle_data(self, data):
        self.texts.append(data)


class Reports(CommandTest):
    def report(self, *words):
        return self.answer(*words, "-o", "a.html"), Report("a.html")

    def hostile(self):
        with open("names.csv", "w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(
                [["", *HOSTILE]] + [[name, *(int(r // 2 == c // 2 or r == 0) for c in range(6))]
                                    for r, name in enumerate(HOSTILE)])
        return "solve", "names.csv", "--objective", "efficacy"

    def test_each_field_has_its_words(self):
        words = "solve", WOMEN, "--objective"
        answer = self.answer(*words, "modularity")
        summary = self.biclust(*words, "modularity").stdout
        self.assertIn(f": 4 modules, with {answer['deletions']} of the 89 links between them.",
                      summary)
        self.assertNotRegex(summary, "insertion|deletion|Cluster")

        answer = self.answer(*words, "efficacy")
        summary = self.biclust(*words, "efficacy").stdout
        self.assertIn(f" cells, with {answer['insertions']} voids and {answer['deletions']} "
                      "exceptional elements.", summary)
        self.assertIn("\nCell 0: ", summary)
        counts = Counter(name for r, c in answer["deleted"] for name in
                         ("row " + answer["row_names"][r], "column " + answer["col_names"][c]))
        listed = re.findall(r"((?:row|column) [\w ]+) \((\d+)\)", summary)
        self.assertEqual([int(count) for _, count in listed], sorted(counts.values())[:-6:-1])
        self.assertEqual({name: counts[name] for name, _ in listed},
                         {name: int(count) for name, count in listed})

    def test_the_report_has_its_parts_and_its_table_adds_up(self):
        answer, report = self.report("solve", WOMEN, "--objective", "efficacy")
        self.assertIn("svg", report.tags)
        self.assertLessEqual({*answer["row_names"], *answer["col_names"]}, set(report.texts))
        self.assertIn(answer["input_description"], report.source)
        of_row, of_col = answer["row_clusters"], answer["col_clusters"]
        self.assertEqual({int(line[0]) for line in report.table}, set(of_row) & set(of_col))
        for number, rows, cols, inside, _, outside, voids in report.table:
            cell = int(number)
            self.assertEqual((int(rows), int(cols)), (of_row.count(cell), of_col.count(cell)))
            self.assertEqual(int(voids), sum(of_row[r] == cell for r, _ in answer["inserted"]))
            self.assertEqual(int(inside), int(rows) * int(cols) - int(voids))
            self.assertEqual(int(outside),
                             sum(cell in (of_row[r], of_col[c]) for r, c in answer["deleted"]))

    def test_the_methods_say_what_was_proved_and_no_more(self):
        methods = self.report("solve", WOMEN, "--objective", "modularity", "-o", "a.csv")[1].methods
        self.assertRegex(methods, r"of 0\.345537: .* that no partition has a higher modularity;")

        methods = self.report("verify", WOMEN, "a.csv")[1].methods
        self.assertRegex(methods, "^We scored a given partition.*Nothing was proved")

        pins = self.file("pins.csv", "Flora Price,E1\n")
        report = self.report("solve", WOMEN, "--together", pins)[1]
        self.assertIn("no partition that keeps the pins has a lower cost", report.methods)
        self.assertRegex(report.source, "Flora Price.* and column .*E1.*: together")

        graph = self.mtx(60, 60, random_edges(60, 60, 0.3, 1))
        answer, report = self.report("solve", graph, "--objective", "modularity",
                                     "--work-limit", 3000000)
        bound = re.search(r"not proved optimal.* above ([\d.]+)\.$", report.methods)[1]
        self.assertTrue(0 <= float(bound) - answer["score_bound"] < 1.1e-6)

        weights = self.file("weights.csv", ",x,y\na,0.5,-0.25\nb,1,2\n")
        self.assertIn("rounded to multiples of 0.25",
                      self.report("solve", weights, "--weighted")[1].methods)

    def test_names_stay_text_and_the_report_needs_nothing_else(self):
        report = self.report(*self.hostile())[1]
        self.assertLessEqual(set(HOSTILE), set(report.texts))
        self.assertFalse(report.tags & {"script", "img", "link", "a"})
        self.assertFalse(report.attributes & {"src", "href", "onerror", "onload"})

    def test_graphml_carries_names_and_clusters(self):
        answer = self.answer(*self.hostile(), "-o", "a.graphml")
        root = ElementTree.parse("a.graphml").getroot()
        nodes = {node.get("id"): {data.get("key"): data.text for data in node}
                 for node in root.iter(GRAPHML + "node")}
        self.assertEqual([node["label"] for node in nodes.values()], HOSTILE * 2)
        self.assertEqual([int(node["cluster"]) for node in nodes.values()],
                         answer["row_clusters"] + answer["col_clusters"])
        outside = [[int(edge.get(end)[1:]) for end in ("source", "target")]
                   for edge in root.iter(GRAPHML + "edge") if edge[0].text == "false"]
        self.assertEqual(outside, answer["deleted"])

    def test_graphml_reads_back_with_its_weights(self):
        flags = "--objective", "modularity", "--weighted"
        counts = self.file("counts.csv", ",x,y,z\na,5,1,0\nb,4,0,0\nc,0,2.5,7\n")
        first = self.answer("solve", counts, *flags, "-o", "a.graphml")
        edges = ElementTree.parse("a.graphml").iter(GRAPHML + "edge")
        self.assertEqual([float(edge[1].text) for edge in edges], [5, 1, 4, 2.5, 7])
        summary, errors = self.start("solve", "a.graphml", *flags, stdout=subprocess.PIPE,
                                     stderr=subprocess.PIPE, text=True).communicate()
        if "expat" in errors:
            self.skipTest("this build cannot read GraphML")
        self.assertIn(f"Modularity {first['score']:.6f}, proved", summary)


if __name__ == "__main__":
    unittest.main()
