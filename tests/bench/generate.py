"""Seeded graphs and matrices, each made once and kept in a folder."""
import random
from pathlib import Path

import numpy as np


def random_edges(rows, cols, density, seed):
    rng = random.Random(seed)
    cells = ((r, c) for r in range(rows) for c in range(cols))
    return rows, cols, {cell for cell in cells if rng.random() < density}


def planted_edges(blocks, height, width, noise, seed):
    """Bicliques that lose `noise` of their edges and get as many strays, shuffled."""
    rng = random.Random(seed)
    rows, cols = blocks * height, blocks * width
    edges = {(r, r // height * width + c)
             for r in range(rows) for c in range(width) if rng.random() >= noise}
    while blocks > 1 and len(edges) < rows * width:
        r, c = rng.randrange(rows), rng.randrange(cols)
        if r // height != c // width:
            edges.add((r, c))
    row_name, col_name = rng.sample(range(rows), rows), rng.sample(range(cols), cols)
    return rows, cols, {(row_name[r], col_name[c]) for r, c in edges}


def uniform_weights(rows, cols, seed):
    return np.random.default_rng(seed).uniform(-0.7, 0.3, (rows, cols))


def planted_weights(rows, cols, blocks, seed):
    inside = np.arange(rows)[:, None] * blocks // rows == np.arange(cols) * blocks // cols
    return np.where(inside, 1.0, -1.0) + np.random.default_rng(seed).normal(0, 0.8, (rows, cols))


def write_edges(file, rows, cols, edges):
    file.write(f"%%MatrixMarket matrix coordinate pattern general\n{rows} {cols} {len(edges)}\n")
    file.writelines(f"{r + 1} {c + 1}\n" for r, c in sorted(edges))


class Generator:
    def __init__(self, folder: Path):
        self.folder = folder
        folder.mkdir(parents=True, exist_ok=True)

    def _made(self, name, mode, write):
        path = self.folder / name
        if not path.exists():
            partial = path.with_suffix(".partial")
            with partial.open(mode) as file:
                write(file)
            partial.rename(path)
        return path

    def graph(self, kind, *settings):
        make = {"random": random_edges, "planted": planted_edges}[kind]
        name = "-".join(map(str, [kind, *settings])) + ".mtx"
        return self._made(name, "w", lambda file: write_edges(file, *make(*settings)))

    def weights(self, kind, *settings):
        make = {"uniform": uniform_weights, "planted": planted_weights}[kind]
        name = "-".join(map(str, [kind, *settings])) + ".npy"
        return self._made(name, "wb", lambda file: np.save(file, make(*settings)))

    def dense_random_graphs(self):
        return [self.graph("random", rows, cols, density, 1)
                for rows, cols in [(20, 23), (16, 30), (20, 35), (24, 40)]
                for density in [0.3, 0.5, 0.6, 0.7]]

    def noisy_blocks(self, blocks):
        return self.graph("planted", blocks, 8, 12, 0.1, 1)
