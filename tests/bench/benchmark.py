"""Measures the command beside its rivals, and writes tables and plots. Start it by `run`."""
import argparse
import json
import sys
from pathlib import Path

import plots
import tables
from command import Command
from generate import Generator
from measure import SECTIONS, Setup


def parse_arguments():
    parser = argparse.ArgumentParser(prog="tests/bench/run", description=__doc__)
    parser.add_argument("program", help=argparse.SUPPRESS)
    parser.add_argument("graphs", nargs="*", type=Path, metavar="FOLDER_OR_MTX",
                        help="Matrix Market graphs; without any, some are generated")
    parser.add_argument("--only", action="append", choices=SECTIONS, help="can be repeated")
    parser.add_argument("--seconds", type=float, default=60, help="the limit on each solve")
    parser.add_argument("--out", type=Path, required=True, help="the folder for the results")
    parser.add_argument("--redraw", action="store_true", help="use the results saved there")
    arguments = parser.parse_intermixed_args()
    for path in arguments.graphs:
        if not (path.is_file() or any(path.glob("*.mtx"))):
            parser.error(f"{path} is neither a file nor a folder with .mtx files")
    return arguments


def list_graphs(paths, generator):
    if not paths:
        return [generator.graph("planted", blocks, 4, 6, noise, 1)
                for blocks in (3, 5, 30, 300) for noise in (0.1, 0.3, 0.5)]
    return [file for path in paths
            for file in (sorted(path.glob("*.mtx")) if path.is_dir() else [path])]


def main():
    arguments = parse_arguments()
    generator = Generator(arguments.out / "generated")
    setup = Setup(Command(arguments.program), generator, list_graphs(arguments.graphs, generator),
                  arguments.seconds)
    for name in arguments.only or SECTIONS:
        saved = arguments.out / f"{name}.json"
        if not arguments.redraw:
            rows = []
            for row in SECTIONS[name](setup):
                print(name, row["name"], file=sys.stderr)
                rows.append(row)
            saved.write_text(json.dumps(rows, indent=1))
        rows = json.loads(saved.read_text())
        text = f"## {name}\n\n{getattr(tables, name)(rows)}"
        saved.with_suffix(".md").write_text(text)
        plots.draw(name, rows, arguments.out)
        print(text, flush=True)
    print(f"The tables and plots are in {arguments.out}", file=sys.stderr)


if __name__ == "__main__":
    main()
