"""The SVG, decoded back into cells. `verify --plot` draws partitions of the test's choosing."""
import os
import random
import re
import unittest
from pathlib import Path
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
        return {place: float(path.get("stroke-opacity"))
                for path in self.paths(kind) for place in places(path)}

    def colours(self):
        """The stroke at each (y, x), of a picture that shows the cells as they are."""
        colours = {}
        for kind in ("edges", "positive", "negative"):
            for path in self.paths(kind):
                colours.update(dict.fromkeys(places(path), path.get("stroke")))
        return colours

    def legend(self):
        """Each swatch's colour, and the text beside it."""
        parts = [part for part in self.root if part.tag in (SVG + "rect", SVG + "text")]
        return {swatch.get("fill"): label.text for swatch, label in zip(parts[1:], parts[2:])
                if swatch.tag == SVG + "rect"}

    def signs(self):
        strokes = [path.get("d") for path in self.root.find(SVG + "g").iter(SVG + "path")
                   if path.get("stroke") == "#111"]
        plus = "".join(strokes).count("v")
        return plus, "".join(strokes).count("h") - plus

    def numbers(self):
        """Beside the rows."""
        group = next(g for g in self.root.iter(SVG + "g") if g.get("class") == "numbers")
        return [text.text for text in group.iter(SVG + "text")]


def places(path):
    for move, right, down, length in re.findall(r"([Mm])(\d+) (\d+)h(\d+)", path.get("d")):
        if move == "M":
            x = y = 0
        x, y = x + int(right) + int(length), y + int(down)
        yield from ((y, place) for place in range(x - int(length), x))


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

    def table(self, rows):
        lines = [["", *range(1, len(rows[0]) + 1)]] + [[r + 1, *row] for r, row in enumerate(rows)]
        text = "".join(",".join(map(str, line)) + "\n" for line in lines)
        return self.file("cells.csv", text)

    def shown(self, picture, rows, cols):
        """The legend's text for each cell that is drawn, by its row and column."""
        names = [int(name) - 1 for name in picture.texts[-rows - cols:]]
        return {(names[y], names[rows + x]): picture.legend()[colour]
                for (y, x), colour in picture.colours().items()}

    def test_heavier_edges_are_darker_under_edits(self):
        graph = self.table([[1, 9, 154], [0, 0, 0]])
        picture = self.draw(graph, [0, 1], [0, 0, 0], "--weighted", "--insert-cost", 1)[1]
        kept = picture.marks("kept")
        self.assertLess(kept[0, 0], kept[0, 1])
        self.assertLess(kept[0, 1], kept[0, 2])

    def test_other_objectives_draw_the_edges_alone(self):
        edges = random_edges(12, 9, 0.4, 1)
        for objective, noun in (("modularity", "link"), ("efficacy", "operation")):
            picture = self.draw(self.mtx(12, 9, edges), [r % 3 for r in range(12)],
                                [c % 3 for c in range(9)], "--objective", objective)[1]
            self.assertEqual(self.shown(picture, 12, 9), dict.fromkeys(edges, noun))
            self.assertEqual(picture.signs(), (0, 0))

    def test_skewed_counts_are_told_apart_and_the_legend_is_true(self):
        chance = random.Random(1)
        counts = [[min(int(chance.paretovariate(0.8)) - 1, 154) for _ in range(20)]
                  for _ in range(15)]
        picture = self.draw(self.table(counts), [r % 2 for r in range(15)],
                            [c % 2 for c in range(20)], "--objective", "modularity", "--weighted",
                            "--resolution", 2)[1]
        shown = self.shown(picture, 15, 20)
        self.assertEqual(set(shown), {(r, c) for r in range(15) for c in range(20) if counts[r][c]})
        for (r, c), label in shown.items():
            limits = [int(limit) for limit in label.split(" to ")]
            self.assertTrue(limits[0] <= counts[r][c] <= limits[-1], (counts[r][c], label))
        self.assertIn("1", shown.values())
        self.assertEqual(len(set(shown.values())), 6)
        self.assertIn("Settings: objective modularity, resolution 2, weighted", picture.texts)
        first_block = [sum(counts[int(name) - 1]) for name in picture.texts[-35:-27]]
        self.assertEqual(first_block, sorted(first_block, reverse=True))

    def test_signed_values_have_two_hues_and_edits_keep_their_marks(self):
        chance = random.Random(2)
        values = [[round(chance.gauss(0, 1), 2) or 1 for _ in range(10)] for _ in range(14)]
        answer, picture = self.draw(self.table(values), [r % 2 for r in range(14)],
                                    [c % 2 for c in range(10)], "--weighted")
        shown = self.shown(picture, 14, 10)
        self.assertEqual(len(shown), 140)
        for (r, c), label in shown.items():
            label = re.sub(r"(.*) or less", r"-inf to \1", label.replace("or more", "to inf"))
            low, high = map(float, label.split(" to "))
            self.assertTrue(low <= values[r][c] <= high, (values[r][c], label))
        self.assertEqual(picture.signs(), (answer["insertions"], answer["deletions"]))

    def test_a_large_matrix_shows_its_density(self):
        edges = {(r, c) for r in range(1800) for c in range(4) if c < 2 or r < 900}
        edges -= {(r, 1) for r in range(0, 1800, 4)}
        picture = self.draw(self.mtx(1800, 4, edges), [r // 900 for r in range(1800)], [2] * 4,
                            "--objective", "modularity")[1]
        labels = {picture.legend()[colour] for (_, x), colour in picture.colours().items() if x < 2}
        self.assertEqual(len(labels), 2)
        self.assertEqual(len(picture.colours()), 450 * 2 + 225 * 2)
        self.assertIn("A mark covers 4 rows by 1 column. Shades show the density of links.",
                      picture.texts)

    def test_the_summary_the_table_and_the_picture_number_alike(self):
        for first in (0, 1):
            summary = self.biclust("solve", WOMEN, "--objective", "modularity", "--plot", "a.svg",
                                   "-o", "a.csv", "--first-cluster", first).stdout
            listed = re.findall(r"Module (\d+): .*\n  rows: +([^,\n]+)", summary)
            self.assertEqual([number for number, _ in listed], Picture("a.svg").numbers())
            self.assertEqual(min(int(number) for number, _ in listed), first)
            for number, woman in listed:
                self.assertIn(f"\n{woman},row,{number}\n", Path("a.csv").read_text())

    def test_shared_marks_show_each_ink_in_proportion(self):
        edges = {(r, c) for r in range(1800) for c in range(10) if r % 4}
        picture = self.draw(self.mtx(1800, 10, edges), [0] * 1800, [0] * 10)[1]
        self.assertIn("A mark covers 4 rows by 1 column. Darker means more cells.", picture.texts)
        self.assertAlmostEqual(len(picture.marks("inserted")), 4500 / 4, delta=10)
        self.assertAlmostEqual(len(picture.marks("kept")), 4500 * 3 / 4, delta=10)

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
