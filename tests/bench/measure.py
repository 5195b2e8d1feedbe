"""The benchmark's sections. Each yields a row of measurements at a time."""
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy.io import mmread, mmwrite

import rivals
from command import Command
from generate import Generator

ILP_SECONDS = 20
EARLY_SECONDS = 10
LEAST_LEIDEN_SECONDS = 0.05
# Some seconds on one thread. Every thread count and CPU form does the same search up to it.
WORK_LIMIT = 4e9
PLAIN_SECONDS = 5


@dataclass
class Setup:
    command: Command
    generator: Generator
    graphs: list[Path]
    seconds: float


def read_edges(path):
    matrix = mmread(path).tocsr() != 0
    return matrix.tocoo()


def signs(matrix):
    return np.where(matrix.toarray(), 1.0, -1.0)


def check_against(path, ours, theirs, slack):
    if theirs["cost"] < ours["bound"] - slack or ours["cost"] < theirs.get("bound", 0) - slack:
        raise SystemExit(f"{path}: {ours} contradicts {theirs}")


def compare(setup, path):
    solve, timed = setup.command.solve, setup.command.timed
    matrix = read_edges(path)
    row = {"name": path.stem, "shape": matrix.shape, "edges": matrix.nnz,
           "ours": timed(path, matrix=matrix, threads=2, time_limit=setup.seconds),
           "leiden": rivals.leiden(matrix)}
    row["in_leiden_time"] = solve(path, matrix=matrix, threads=2,
                                  time_limit=max(LEAST_LEIDEN_SECONDS, row["leiden"]["seconds"]))
    check_against(path, row["ours"], row["leiden"], 0)
    if not row["ours"]["proved"] and setup.seconds > EARLY_SECONDS:
        row["early"] = solve(path, matrix=matrix, threads=2, time_limit=EARLY_SECONDS)
    if np.prod(matrix.shape) <= rivals.MAX_ILP_CELLS:
        row["one_thread"] = timed(path, threads=1, time_limit=setup.seconds)
        row["ilp"] = rivals.integer_program(signs(matrix), min(ILP_SECONDS, setup.seconds))
        check_against(path, row["ours"], row["ilp"], 1e-3)
    return row


def graphs(setup):
    for path in setup.graphs:
        yield compare(setup, path)


def dense(setup):
    for path in setup.generator.dense_random_graphs():
        yield {"name": path.stem,
               "ours": setup.command.timed(path, threads=2, time_limit=setup.seconds)}


def scale(setup):
    for blocks in (1000, 10000, 100000):
        path = setup.generator.noisy_blocks(blocks)
        yield {"name": path.stem,
               "one": setup.command.solve(path, threads=1, time_limit=setup.seconds),
               "two": setup.command.solve(path, threads=2, time_limit=setup.seconds)}


def weighted(setup):
    for kind, *sizes in [("uniform", 10, 15), ("uniform", 20, 30), ("planted", 200, 300, 10)]:
        for seed in (1, 2, 3):
            path = setup.generator.weights(kind, *sizes, seed)
            row = {"name": path.stem, "ours": setup.command.timed(
                path, "--weighted", threads=2, time_limit=setup.seconds)}
            if sizes[0] * sizes[1] <= rivals.MAX_ILP_CELLS:
                row["ilp"] = rivals.integer_program(np.load(path), min(ILP_SECONDS, setup.seconds))
                check_against(path, row["ours"], row["ilp"], 1e-3)
            yield row


def unit_weights(setup):
    """Each graph that is soon proved, again as weights of +1 and -1."""
    signed = setup.generator.folder / "signed.mtx"
    for path in setup.graphs:
        plain = setup.command.timed(path, threads=2, time_limit=PLAIN_SECONDS)
        if plain["proved"]:
            mmwrite(str(signed), read_edges(path).astype(float), symmetry="general")
            ours = setup.command.timed(signed, "--weighted", insert_cost=1, threads=2,
                                       time_limit=setup.seconds)
            check_against(path, ours, plain, 0)
            yield {"name": path.stem, "plain": plain, "weighted": ours}


def forms(setup):
    """The same search on two threads and in each CPU form, wherever it takes over a second."""
    generator = setup.generator
    cases = [(path,) for path in setup.graphs]
    cases += [(generator.graph("random", 24, 40, 0.5, 1),), (generator.noisy_blocks(30000),),
              (generator.weights("planted", 200, 300, 10, 1), "--weighted")]
    variants = {"two": {"threads": 2}, "scalar": {"threads": 1, "cpu": "scalar"},
                "avx2": {"threads": 1, "cpu": "avx2"}}
    if not setup.command.runs_form(cases[-1][0], "avx2"):
        del variants["avx2"]
    for case in cases:
        limits = {"work_limit": int(WORK_LIMIT), "time_limit": "none"}
        one = setup.command.solve(*case, threads=1, **limits)
        if one["seconds"] < 1:
            continue
        row = {"name": case[0].stem, "one": one}
        for name, options in variants.items():
            row[name] = setup.command.solve(*case, **options, **limits)
            if any(row[name][key] != one[key] for key in ("cost", "bound")):
                raise SystemExit(f"{case[0]}: {options} gives another answer")
        yield row


def stops(setup):
    for path in setup.graphs + [setup.generator.noisy_blocks(n) for n in (10000, 100000)]:
        limits = [0.01, 0.03, 0.1, 0.3, 0.7, 1.5, 3, 6]
        late = []
        while limits and not (run := setup.command.solve(path, threads=2,
                                                         time_limit=limits[0]))["proved"]:
            late.append(run["seconds"] - limits.pop(0))
        if late:
            yield {"name": path.stem, "late": max(late)}


def branching(setup):
    """The paper's trees for "no" at one edit below the optimum, which they must walk in full."""
    for seed in range(1, 61):
        path = setup.generator.graph("random", 4 + seed % 5, 5 + seed % 7, 0.4, seed)
        k = setup.command.solve(path)["cost"] - 1
        row = {"name": path.stem, "k": k}
        for engine in ("basic", "refined"):
            for name, switches in [(engine, ["--no-branch-bounds"]), (engine + " + bounds", [])]:
                run = setup.command.solve(path, "-k", str(k), *switches, engine=engine,
                                          time_limit=2)
                if run["bound"] > k:
                    row[name] = run["nodes"]
        yield row


SECTIONS = {section.__name__: section for section in
            (graphs, dense, scale, weighted, unit_weights, forms, stops, branching)}
