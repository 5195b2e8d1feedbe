#!/usr/bin/env python3
"""Measures explain and scan on Beckett's webs, through the command.

analyses.py BICLUST FOLDER [ties] [scan]     FOLDER holds NAME-binary.mtx and NAME-weighted.mtx
"""

from __future__ import annotations

import json
import statistics
import subprocess
import sys
from pathlib import Path
from typing import Any


def ask(command: str, *words: object) -> Any:
    done = subprocess.run([command, *map(str, words), "--json"], capture_output=True, check=True)
    return json.loads(done.stdout)


def flags_of(web: Path, objective: str) -> list[str]:
    """Under edits, deleting a link of a weighted web costs its count, and inserting one costs 1."""
    costs = ["--insert-cost", "1"] if objective == "edits" else []
    return ["--objective", objective] + (["--weighted", *costs] if "weighted" in web.stem else [])


def measure_ties(command: str, webs: list[Path]) -> None:
    for objective in ("modularity", "edits"):
        answers = [ask(command, "explain", web, *flags_of(web, objective), "--time-limit", 10)
                   for web in webs]
        ratios = [1 + answer["explain_seconds"] / answer["seconds"] for answer in answers]
        for web, answer, ratio in zip(webs, answers, ratios):
            print(f"{web.stem}\t{objective}\t{len(answer['tied_edges'])} of {answer['edges']}\t"
                  f"{answer['ties_solves']} solves\t{answer['explain_seconds']:.4f} s\t"
                  f"{ratio:.1f}\t{'proved' if answer['ties_proved'] else 'open'}")
        print(f"{objective}: ties proved on {sum(answer['ties_proved'] for answer in answers)} of "
              f"{len(webs)}; with the solve, the median takes {statistics.median(ratios):.1f} "
              "times the solve's time")


def measure_scans(command: str, webs: list[Path]) -> None:
    answers = [ask(command, "scan", web, *flags_of(web, "modularity"), "--over", "resolution",
                   "--from", 0.5, "--to", 2, "--time-limit", 60) for web in webs]
    for web, answer in zip(webs, answers):
        print(f"{web.stem}\t{len(answer['steps'])} steps\t{answer['solves']} solves\t"
              f"{answer['seconds']:.3f} s\t{'proved' if answer['proved'] else 'open'}")
    print(f"scan: all steps proved on {sum(answer['proved'] for answer in answers)} of "
          f"{len(webs)}; median {statistics.median(a['seconds'] for a in answers):.3f} s")


def main() -> None:
    if len(sys.argv) < 3:
        raise SystemExit(__doc__)
    webs = sorted(web for web in Path(sys.argv[2]).glob("*.mtx")
                  if web.with_name(web.stem.split("-")[0] + "-weighted.mtx").exists())
    for name in sys.argv[3:] or ("ties", "scan"):
        {"ties": measure_ties, "scan": measure_scans}[name](sys.argv[1], webs)


if __name__ == "__main__":
    main()
