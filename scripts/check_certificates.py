#!/usr/bin/env python3
"""Has the program certify known cases in every metric, and verify.py check each certificate.

The cases are those of cases.jsonl, tracks.jsonl and crossings.jsonl in a folder of test data.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any

import verify

SMALL = 100_000  # bytes of input, about 5,000 vertices
LARGE_TOO = ("river_mamore_2018", "great_britain_0")
Case = dict[str, Any]


def arguments(case: Case, data: Path, scratch: Path) -> list[str]:
    paths = [data / name for name in case.get("files", [])]
    for points in case.get("curves", [case["points"]] if "points" in case else []):
        paths.append(scratch / f"{len(paths)}.csv")
        paths[-1].write_text("x,y\n" + "".join(f"{x},{y}\n" for x, y in points))
    spans = [f"--{key}={case[key][0]}:{case[key][1]}" for key in ("red", "blue") if key in case]
    return [*map(str, paths), *spans, *case.get("flags", [])]


def check(command: list[str], file: Path) -> int:
    """Returns the number of bars."""
    run = subprocess.run([*command, "--certificate", file], capture_output=True, text=True)
    verify.require(run.returncode == 0, run.stderr)
    proof = verify.read(file.read_text())
    verify.require(proof["distance"] == float(run.stdout), "it is of another distance")
    verify.verify(proof)
    return sum(len(part.get("barrier", [])) for part in proof["parts"])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("names", nargs="*", help="cases to take, in place of the usual ones")
    parser.add_argument("--program", default="build/geoleash")
    options = parser.parse_args()

    def is_wanted(case: Case) -> bool:
        size = sum((options.data / name).stat().st_size for name in case.get("files", []))
        return case["name"] in (options.names or LARGE_TOO) or (size < SMALL and not options.names)

    lists = [options.data / f"{name}.jsonl" for name in ("cases", "tracks", "crossings")]
    cases = [json.loads(line) for path in lists for line in path.read_text().splitlines()]
    sizes: Counter[int] = Counter()
    failed = 0
    with tempfile.TemporaryDirectory() as scratch:
        for case in filter(is_wanted, cases):
            command = [options.program, "distance", *arguments(case, options.data, Path(scratch))]
            for metric in verify.NORMS:
                try:
                    sizes[check([*command, "--metric", metric], Path(scratch, "proof.json"))] += 1
                except ValueError as fault:
                    failed += 1
                    print(f"{case['name']} in {metric}: {fault}")
    print("barriers by their bars:", dict(sorted(sizes.items())))
    print(f"{sizes.total()} passed, {failed} failed")
    return 1 if failed or not sizes else 0


if __name__ == "__main__":
    sys.exit(main())
