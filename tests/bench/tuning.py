"""Halves and doubles each constant of lib/base/tuning.h, or switches off each method, and says what
that costs.

The program must be built with -Dc_args=-DBC_TUNABLE. Runs are limited by counted work, so the
machine need not be idle. A line gives the work, as a geometric mean over that of the defaults, the
number of proofs, and the means of the share and of the distance from the best known partition.
"""
import argparse
import json
import os
import re
import subprocess
from concurrent.futures import ThreadPoolExecutor
from fnmatch import fnmatch
from pathlib import Path
from statistics import fmean, geometric_mean

from sets import list_inputs

LIB = Path(__file__).resolve().parents[2] / "lib"
ROW = re.compile(r"^ +X\((\w+), (\w+), ([^,]+), ([^,]+), ([^,]+),", re.MULTILINE)


def variants():
    methods = re.findall(r"^ +\{bc__bid_.*", (LIB / "solve/solver.c").read_text(), re.MULTILINE)
    for row in range(len(methods)):
        yield f"methods={(1 << len(methods)) - 1 - (1 << row)}"
    for kind, name, *numbers in ROW.findall((LIB / "base/tuning.h").read_text()):
        if name != "methods":
            default, least, most = map(float, numbers)
            for value in (max(least, default / 2), min(most, default * 2)):
                yield f"{name}={value if kind == 'double' else int(value)}"


def solve(arguments, item, tuning):
    done = subprocess.run([arguments.program, "solve", item.path, *item.flags, "--json", "-v",
                           "--no-edit-lists", "--threads", "1", "--time-limit", "none",
                           "--work-limit", arguments.work], capture_output=True, text=True,
                          check=True, env={**os.environ, "BICLUST_TUNING": tuning})
    answer = json.loads(done.stdout)
    low, high = sorted((answer["score"], answer["score_bound"]))
    behind = high / item.upper if answer["objective"] == "edits" and high else (
        item.lower / low if low else 1)
    return (1 + int(re.findall(r"^work +(\d+)", done.stderr, re.MULTILINE)[-1]),
            answer["status"] == "optimal", low / high if high else 1, behind - 1)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("folders", nargs="+", type=Path, help="sets with a reference.tsv")
    parser.add_argument("--work", default="1e9", help="the limit on each solve")
    parser.add_argument("--only", action="append", metavar="GLOB", help="inputs by name")
    parser.add_argument("--proved", action="store_true", help="only those that the defaults prove")
    parser.add_argument("--vary", default="", metavar="REGEX", help="constants by name")
    arguments = parser.parse_args()
    items = [item for folder in arguments.folders for item in list_inputs(folder)
             if any(fnmatch(item.name, pattern) for pattern in arguments.only or ["*"])]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        def solve_all(tuning):
            return list(pool.map(lambda item: solve(arguments, item, tuning), items))

        if arguments.proved:
            items = [item for item, run in zip(items, solve_all("")) if run[1]]
        usual = None
        for tuning in ["", *filter(re.compile(arguments.vary).match, variants())]:
            work, proved, share, behind = zip(*solve_all(tuning))
            usual = usual or geometric_mean(work)
            print(f"{tuning or 'defaults':36} {geometric_mean(work) / usual:6.3f} {sum(proved):4}",
                  f"{fmean(share):8.3%} {fmean(behind):8.3%}", flush=True)


if __name__ == "__main__":
    main()
