"""Runs of `biclust solve`, each in a new process."""
import json
import subprocess

import numpy as np

from rivals import count_edits

QUICK_SECONDS = 0.2
QUICK_REPEATS = 5


class Command:
    def __init__(self, program):
        self.program = program

    def solve(self, path, *switches, matrix=None, **options):
        """With the `matrix`, the cost is recounted from the labels."""
        flags = [word for name, value in options.items()
                 for word in ("--" + name.replace("_", "-"), str(value))]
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

    def runs_form(self, path, form):
        flags = ["--cpu", form, "--time-limit", "0"]
        return subprocess.run([self.program, "solve", path, *flags],
                              capture_output=True).returncode == 0

    def timed(self, path, *switches, **options):
        """A quick run is repeated, and the median one counts."""
        runs = [self.solve(path, *switches, **options)]
        while runs[0]["seconds"] < QUICK_SECONDS and len(runs) < QUICK_REPEATS:
            runs.append(self.solve(path, *switches, **options))
        return sorted(runs, key=lambda run: run["seconds"])[len(runs) // 2]
