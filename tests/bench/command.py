"""Runs of `biclust solve`, each in a new process."""
import json
import re
import subprocess

import numpy as np

from rivals import count_edits

QUICK_SECONDS = 0.2
QUICK_REPEATS = 5
TRACE_INTERVAL = 0.02
# A row of --verbose: seconds, score, bound, gap and nodes.
PROGRESS_ROW = re.compile(r"^ *([\d.]+) +\S+ +\S+ +([\d.]+)% +\d+$", re.MULTILINE)


def median_run(solve):
    """A quick run is repeated, and the median one counts."""
    runs = [solve()]
    while runs[0]["seconds"] < QUICK_SECONDS and len(runs) < QUICK_REPEATS:
        runs.append(solve())
    return sorted(runs, key=lambda run: run["seconds"])[len(runs) // 2]


def as_flags(options):
    return [word for name, value in options.items()
            for word in ("--" + name.replace("_", "-"), str(value))]


def share_at(run, seconds):
    """The smaller of a traced run's score and bound over the larger; 0 before any report."""
    return next((share for when, share in reversed(run["trace"]) if when <= seconds), 0)


class Command:
    def __init__(self, program):
        self.program = program

    def solve(self, path, *switches, matrix=None, **options):
        """With the `matrix`, the cost is recounted from the labels."""
        flags = as_flags(options)
        done = subprocess.run([self.program, "solve", path, "--json", "--quiet", *switches, *flags],
                              stdout=subprocess.PIPE, check=True)
        answer = json.loads(done.stdout)
        if matrix is not None:
            labels = (np.array(answer[side]) for side in ("row_clusters", "col_clusters"))
            if count_edits(matrix, *labels) != answer["cost"]:
                raise SystemExit(f"{path}: the partition does not cost {answer['cost']}")
        return {"cost": answer["cost"], "bound": answer["lower_bound"],
                "proved": answer["status"] == "optimal", "seconds": answer["seconds"],
                "nodes": answer["stats"]["nodes"], "memory": answer["stats"]["peak_memory"]}

    def traced(self, path, *switches, **options):
        """Under any objective, with the share of the bound at each report of progress."""
        flags = as_flags({**options, "progress_interval": TRACE_INTERVAL})
        flags += ["--no-edit-lists"] if self.knows(["--no-edit-lists"]) else []
        done = subprocess.run([self.program, "solve", path, "--json", "-v", *switches, *flags],
                              capture_output=True, text=True)
        if done.returncode != 0:
            raise SystemExit(f"{path}: {self.program} failed: {done.stderr}")
        answer = json.loads(done.stdout)
        return {"status": answer["status"], "seconds": answer["seconds"],
                "score": answer.get("score", answer["cost"]),
                "bound": answer.get("score_bound", answer["lower_bound"]),
                "memory": answer["stats"]["peak_memory"],
                "trace": [(float(seconds), 1 - float(gap) / 100)
                          for seconds, gap in PROGRESS_ROW.findall(done.stderr)[:-1]]}

    def knows(self, flags):
        return subprocess.run([self.program, "solve", *flags, "--help"],
                              capture_output=True).returncode == 0

    def runs_form(self, path, form):
        flags = ["--cpu", form, "--time-limit", "0"]
        return subprocess.run([self.program, "solve", path, *flags],
                              capture_output=True).returncode == 0

    def timed(self, path, *switches, **options):
        return median_run(lambda: self.solve(path, *switches, **options))
