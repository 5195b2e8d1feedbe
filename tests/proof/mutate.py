"""Plants the faults of faults.txt one at a time. The script `mutate` runs this.

The sources stay as they are. A changed copy of one file is compiled into one object, which the
linker takes in place of the library's own.
"""
import json
import os
import resource
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections import namedtuple
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
CONSTRAINED = ["proof_constrained"]
CHECKED = ["check_frame", *CONSTRAINED, "check_damage"]
SOLVES = ["check_solves", "scores", "constrained_solves", "limits", "agreement", "extreme_weights"]
# The programs that must notice a fault in each file, or else in its folder; the likeliest first.
TESTS = {"lib/proof": ["proof_bounds", "proof_pass", "spectral_certificate"],
         "lib/proof/constrained": CONSTRAINED,
         "lib/proof/walk.c": CONSTRAINED,
         "lib/proof/prover.c": ["proof_bounds", "check_solves"],
         "lib/proof/dual_bound.c": ["proof_bounds", "check_solves"],
         "lib/graph": [*CONSTRAINED, *SOLVES],
         "lib/graph/breach.c": ["constraints"],
         "lib/graph/constraints.c": ["constraints"],
         "lib/solve": ["constrained_search", *SOLVES, "pipeline"],
         "lib/kernel": ["kernel_rules", "agreement"],
         "lib/kernel/editable.c": ["adjacency", "kernel_rules"],
         "lib/branch": ["branch_answers", "branch_steps", "agreement"],
         "examples/check": ["check_frame", "proof_bounds", "check_damage", "proof_pass",
                            "spectral_checker"],
         "examples/check/walk.c": CHECKED,
         "examples/check/cases.c": CHECKED,
         "examples/check/biclusters.c": CHECKED}
# A fault can make a test endless. Without one, each takes a few seconds.
LIMITS = {resource.RLIMIT_CPU: 60, resource.RLIMIT_AS: 1 << 31, resource.RLIMIT_CORE: 0}

Fault = namedtuple("Fault", "title path unit old new harmless")


def read_faults():
    for block in (HERE / "faults.txt").read_text().split("\n\n"):
        title, *lines = block.strip().splitlines()
        if not title.startswith("#"):
            parts = {mark: "\n".join(line[2:] for line in lines if line[0] == mark)
                     for mark in "-+="}
            files = title.split(":")[0].split(" in ")
            path = Path(files[0])
            yield Fault(title, path, path.with_name(Path(files[-1]).name), parts["-"], parts["+"],
                        parts["="])


def tests_of(fault):
    return TESTS.get(fault.path.as_posix()) or TESTS[fault.path.parent.as_posix()]


class Build:
    def __init__(self, folder, faults):
        self.folder = folder
        targets = {name: f"tests/test_{name}" for fault in faults for name in tests_of(fault)}
        self.run("ninja", *targets.values())
        self.link = {name: shlex.split(self.run("ninja", "-t", "commands", "-s", target))
                     for name, target in targets.items()}
        self.compile = {(folder / entry["file"]).resolve(): shlex.split(entry["command"])
                        for entry in json.loads((folder / "compile_commands.json").read_text())}

    def run(self, *words):
        done = subprocess.run(words, cwd=self.folder, capture_output=True, text=True)
        if done.returncode != 0:
            raise SystemExit(done.stdout + done.stderr)
        return done.stdout

    def object_with(self, fault, scratch):
        copy = scratch / fault.path.parent.name
        shutil.copytree(ROOT / fault.path.parent, copy)
        text = (ROOT / fault.path).read_text()
        (copy / fault.path.name).write_text(text.replace(fault.old, fault.new))
        words = self.compile[ROOT / fault.unit]
        flags = next(i for i, word in enumerate(words) if word.startswith("-"))
        self.run(*words[:flags], f"-I{scratch}", *words[flags:words.index("-MD")], "-w", "-c",
                 copy / fault.unit.name, "-o", scratch / "fault.o")
        return scratch / "fault.o"

    def failure_of(self, name, scratch, *objects):
        """The first test of that program that fails, or None."""
        words = list(self.link[name])
        at = words.index("-o") + 1
        words[at:at + 1] = [scratch / name, *objects]
        self.run(*words)
        with subprocess.Popen([scratch / name], cwd=scratch, text=True, errors="replace",
                              stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
                              env={**os.environ, "CMOCKA_TEST_ABORT": "1",
                                   "BICLUST_SOURCE": str(ROOT)}) as process:
            for kind, most in LIMITS.items():
                resource.prlimit(process.pid, kind, (most, most))
            begun = [line.split()[-1] for line in process.stdout if line.startswith("[ RUN")]
        return (begun or [name])[-1] if process.returncode else None

    def first_failure(self, names, fault=None):
        with tempfile.TemporaryDirectory() as folder:
            scratch = Path(folder)
            objects = [self.object_with(fault, scratch)] if fault else []
            failures = (self.failure_of(name, scratch, *objects) for name in names)
            return next(filter(None, failures), None)


def main(folder, *words):
    faults = [fault for fault in read_faults()
              if not words or any(word in fault.title for word in words)]
    stale = [fault.title for fault in faults
             if (ROOT / fault.path).read_text().count(fault.old) != 1]
    if stale or not faults:
        raise SystemExit("These must match just one place:\n" + "\n".join(stale) if stale
                         else "No fault has such a word")
    build = Build(Path(folder).resolve(), faults)
    if failure := build.first_failure(build.link):
        raise SystemExit(f"{failure} fails without any fault")

    def failure_with(fault):
        return build.first_failure(tests_of(fault), fault)

    tally = {"caught": 0, "harmless": 0, "MISSED": 0, "NOT HARMLESS": 0}
    with ThreadPoolExecutor(int(os.environ.get("MUTATE_JOBS", os.cpu_count()))) as pool:
        for fault, failure in zip(faults, pool.map(failure_with, faults)):
            if fault.harmless:
                outcome = "NOT HARMLESS" if failure else "harmless"
            else:
                outcome = "caught" if failure else "MISSED"
            tally[outcome] += 1
            print(f"{outcome:9} {fault.title}" + (f" ({failure})" if failure else ""), flush=True)
    print(f"{len(faults)} faults:", ", ".join(f"{n} {word}" for word, n in tally.items() if n))
    raise SystemExit(tally["MISSED"] + tally["NOT HARMLESS"] > 0)


if __name__ == "__main__":
    main(*sys.argv[1:])
