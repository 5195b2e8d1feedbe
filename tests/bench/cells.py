"""Cell formation under constraints: the command beside an integer program on HiGHS, as Markdown.

Usage: cells.py BICLUST REFERENCE.tsv SECONDS [WORD...]

It takes the rows of REFERENCE.tsv that start with assigned- or plan-, and that hold one of the
words if any are given. HiGHS comes with SciPy. Both get one thread and SECONDS for each row.
"""
import csv
import json
import math
import subprocess
import sys
import time
from fractions import Fraction
from pathlib import Path
from statistics import median

import numpy as np
from scipy.io import mmread
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_matrix

TOLERANCE = 1e-6


class Program:
    """Each machine is paired with each part and with each other machine. All are assigned."""

    def __init__(self, rows, cols, flags):
        self.cells = np.arange(rows * cols).reshape(rows, cols)
        one, other = np.triu_indices(rows, 1)
        pairs = rows * cols + np.arange(len(one))
        # Whether a machine is the first of its cell.
        firsts = rows * cols + len(one) + np.arange(rows)
        self.size = rows * cols + len(one) + rows
        self.constraints = []
        triangles = np.stack([np.repeat(pairs, cols), self.cells[one].ravel(),
                              self.cells[other].ravel()], axis=1)
        for signs in 1 - 2 * np.eye(3):
            self.require(triangles, -np.inf, 1, signs)
        self.require(self.cells, 1, np.inf)
        self.require(self.cells.T, 1, np.inf)
        if "--cluster-rows" in flags:
            least, most = map(int, flags["--cluster-rows"].split(":"))
            self.require([pairs[(one == row) | (other == row)] for row in range(rows)],
                         least - 1, most - 1)
        if "--clusters" in flags:
            self.require(np.stack([pairs, firsts[other]], axis=1), 0, 1)
            for row in range(rows):
                self.require([[firsts[row], *pairs[other == row]]], 1, np.inf)
            self.require([firsts], int(flags["--clusters"]), int(flags["--clusters"]))

    def require(self, variables, least, most, signs=1):
        variables = np.asarray(variables)
        count, width = variables.shape
        factors = np.broadcast_to(signs, variables.shape).ravel().astype(float)
        matrix = csr_matrix((factors, variables.flatten(), np.arange(count + 1) * width),
                            shape=(count, self.size))
        self.constraints.append(LinearConstraint(matrix, least, most))

    def maximise(self, weights, seconds):
        """The pairs inside cells, or None; and a bound on their weight."""
        costs = np.zeros(self.size)
        costs[self.cells] = -weights
        result = milp(costs, constraints=self.constraints, integrality=1, bounds=Bounds(0, 1),
                      options={"time_limit": seconds, "mip_rel_gap": 0})
        if result.x is None:
            return None, math.inf
        return result.x[self.cells] > 0.5, -result.mip_dual_bound


def integer_program(path, flags, seconds):
    """Dinkelbach's method: each round asks whether the best efficacy so far can be beaten."""
    matrix = mmread(path).toarray() != 0
    program = Program(*matrix.shape, flags)
    edges = int(matrix.sum())
    started = time.perf_counter()
    score, bound = Fraction(0), 1
    while bound > score and (left := started + seconds - time.perf_counter()) > 0:
        inside, most = program.maximise(np.where(matrix, score.denominator, -score.numerator), left)
        if inside is None:
            break
        if math.isfinite(most):
            bound = min(bound, max(score, Fraction(math.floor(most + TOLERANCE),
                                                   score.denominator * edges)))
        score = max(score, Fraction(int((matrix & inside).sum()), int((matrix | inside).sum())))
    return {"score": float(score), "score_bound": float(bound), "proved": bound <= score,
            "seconds": time.perf_counter() - started}


def command(program, path, words, seconds):
    done = subprocess.run([program, "solve", path, *words, "--json", "--quiet", "--threads", "1",
                           "--time-limit", str(seconds)], capture_output=True, check=True)
    answer = json.loads(done.stdout)
    return {**answer, "proved": answer["status"] == "optimal"}


def compare(program, folder, row, seconds):
    path, words = folder / row["file"], row["flags"].split()
    runs = (command(program, path, words, seconds),
            integer_program(path, dict(zip(words[::2], words[1::2])), seconds))
    if (max(float(row["lower"]), *(run["score"] for run in runs))
            > min(float(row["upper"]), *(run["score_bound"] for run in runs)) + TOLERANCE):
        raise SystemExit(f"{row['graph']}: a score is above a bound")
    cells = (f"{run['score']:.4f} | {run['score_bound']:.4f} | {run['seconds']:.3f}"
             for run in runs)
    print(f"| {row['graph']} | {' | '.join(cells)} |", flush=True)
    return runs


def main(program, reference, seconds, *words):
    with open(reference, newline="") as file:
        rows = [row for row in csv.DictReader(file, delimiter="\t")
                if row["graph"].startswith(("assigned-", "plan-"))
                and (not words or any(word in row["graph"] for word in words))]
    print("| Input | biclust | Bound | Seconds | HiGHS | Bound | Seconds |\n" + "|---" * 7 + "|")
    runs = [compare(program, Path(reference).parent, row, float(seconds)) for row in rows]
    print()
    for name, own in zip(("biclust", "HiGHS"), zip(*runs)):
        print(f"{name} proves {sum(run['proved'] for run in own)} of {len(own)}; the median run "
              f"takes {median(run['seconds'] for run in own):.3f} s.")


if __name__ == "__main__":
    if len(sys.argv) < 4:
        raise SystemExit(__doc__)
    main(*sys.argv[1:])
