"""The SVG, decoded back into cells. `verify --plot` draws partitions of the test's choosing."""
import os
import random
import re
import unittest
from xml.etree import ElementTree

from harness import WOMEN, CommandTest, edits_of, random_edges

SVG = "{http://www.w3.org/2000/svg}"


class Picture:
    def __init__(self, path):
        self.root = ElementTree.parse(path).getroot()
        self.texts = [text.text for text in self.root.iter(SVG + "text")]

    def paths(self, kind):
        return [path for path in self.root.iter(SVG + "path") if path.get("class") == kind]

    def marks(self, kind):
        """The opacity at each (y, x) that has this ink."""
        marks = {}
        for path in self.paths(kind):
            for move, right, down, length in re.findall(r"([Mm])(\d+) (\d+)h(\d+)", path.get("d")):
                if move == "M":
                    x = y = 0
                x, y = x + int(right) + int(length), y + int(down)
                for place in range(x - int(length), x):
                    marks[y, place] = float(path.get("stroke-opacity"))
        return marks


class Pictures(CommandTest):
    def draw(self, graph, row_clusters, col_clusters, *flags):
        lines = [f"{i + 1},row,{cluster}\n" for i, cluster in enumerate(row_clusters)]
        lines += [f"{i + 1},col,{cluster}\n" for i, cluster in enumerate(col_clusters)]
        self.file("a.csv", "name,side,cluster\n" + "".join(lines))
        return self.answer("verify", graph, "a.csv", "--plot", "a.svg", *flags), Picture("a.svg")

    def test_every_cell_is_drawn_in_its_place(self):
        for rows, cols in ((0, 0), (1, 1), (12, 9), (130, 20), (200, 150)):
            edges = random_edges(rows, cols, 0.4, rows)
            answer, picture = self.draw(self.mtx(rows, cols, edges), [r % 4 for r in range(rows)],
                                        [c % 5 for c in range(cols)])
            inserted, deleted = edits_of(edges, answer)
            kinds = {"kept": edges - deleted, "inserted": inserted, "deleted": deleted}
            for kind, cells in kinds.items():
                self.assertEqual({(answer["row_order"][y], answer["col_order"][x])
                                  for y, x in picture.marks(kind)}, cells)
                self.assertIn(f"{len(cells)} {kind}", picture.texts)
            self.assertEqual(picture.paths("biclusters")[0].get("d").count("z"), min(rows, 4))

    def test_southern_women_has_names_and_the_verdict(self):
        answer = self.answer("solve", WOMEN, "--plot", "a.svg")
        texts = Picture("a.svg").texts
        self.assertEqual(texts[0], "Cost 43, lower bound 43: proved optimal")
        self.assertEqual(texts[-32:], [answer["row_names"][r] for r in answer["row_order"]]
                         + [answer["col_names"][c] for c in answer["col_order"]])

    def test_heavier_cells_are_darker(self):
        graph = self.file("scores.csv", ",1,2,3\n1,0.1,0.6,1\n2,-1,-1,-1\n")
        kept = self.draw(graph, [0, 1], [0, 0, 0], "--weighted")[1].marks("kept")
        self.assertLess(kept[0, 0], kept[0, 1])
        self.assertLess(kept[0, 1], kept[0, 2])

    def test_shared_marks_show_each_ink_in_proportion(self):
        edges = {(r, c) for r in range(1800) for c in range(10) if r % 4}
        picture = self.draw(self.mtx(1800, 10, edges), [0] * 1800, [0] * 10)[1]
        self.assertIn("A mark covers 4 rows by 1 column. Darker means more cells.", picture.texts)
        self.assertAlmostEqual(len(picture.marks("inserted")), 4500 / 4, delta=1)
        self.assertAlmostEqual(len(picture.marks("kept")), 4500 * 3 / 4, delta=1)

    def test_noise_that_fills_every_mark_stays_under_two_megabytes(self):
        chance = random.Random(1)
        edges = {(2 * y + i % 2, 2 * x + i // 2) for y in range(450) for x in range(450)
                 for i in range(chance.choice((1, 2, 4)))}
        self.assertGreater(len(edges), 300000)
        halves = [i // 450 for i in range(900)]
        self.draw(self.mtx(900, 900, edges), halves, halves)
        self.assertLess(os.path.getsize("a.svg"), 2000000)


if __name__ == "__main__":
    unittest.main()
