#!/usr/bin/env python3
"""Times proofs of multipliers and adder trees.  Usage: arithmetic.py FRAIG [PAIRS]

Each row draws PAIRS pairs of architectures, 20 by default, from those of one signedness."""
import random
import subprocess
import sys
import tempfile
from pathlib import Path

from multipliers import CELLS, architectures, generate
from rtl_sums import PAIRS, module
from timing import Run, timed

LIMIT = 5
FAMILIES = [architectures(kind, kind + "_booth") for kind in ("unsigned", "signed")]

HIGH_HALVES = "high halves"

# The title, the width, the architectures, and what ABC does to the second circuit.
ROWS: list[tuple[str, int, list[list[str]], str]] = [
    *(("multipliers", size, FAMILIES, "") for size in (16, 32, 64)),
    (HIGH_HALVES, 32, FAMILIES, ""),
    ("after dc2", 32, FAMILIES, "dc2"),
    ("mapped to cells", 32, FAMILIES, "read_library cells.genlib; &get -n; &dch; &nf; &put; strash"),
    ("after if -K 6", 32, FAMILIES, "if -K 6; strash"),
    ("tables as sums of products", 32, FAMILIES, "if -K 6; sop; strash"),
    ("sums of eight words", 128, [architectures("sum_of_eight")], ""),
    ("population counts", 1024, [architectures("popcount")], "")]


def circuit(folder: Path, architecture: str, size: int, dropped_bits: int, script: str) -> Path:
    path = folder / f"{architecture}.{size}.{dropped_bits}.{''.join(filter(str.isalnum, script))}.aig"
    if not path.exists():
        generate(architecture, size, dropped_bits).write(path)
        if script:
            subprocess.run(["berkeley-abc", "-q", f"read {path.name}; {script}; write {path.name}"],
                           cwd=folder, check=True, stdout=subprocess.DEVNULL)
    return path


def show(title: str, runs: list[Run]) -> None:
    times = [run.seconds for run in runs if run.text.startswith("Equivalent")]
    figures = f"  mean {sum(times) / len(times):5.2f} s  worst {max(times):5.2f} s" if times else ""
    print(f"{title:38}{len(times):4} of {len(runs):3} proved{figures}", flush=True)


def main(fraig: str, count: int) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder, choice = Path(scratch), random.Random(1)
        (folder / "cells.genlib").write_text(CELLS)
        for title, size, families, script in ROWS:
            pairs = [choice.sample(families[i % len(families)], 2) for i in range(count)]
            dropped = size if title == HIGH_HALVES else 0
            show(f"{title}, {size} bits", [
                timed([fraig, "cec", "--match", "order", circuit(folder, a, size, dropped, ""),
                       circuit(folder, b, size, dropped, script)], LIMIT)
                for a, b in pairs])
        for name, (width, *bodies) in PAIRS.items():
            paths = [folder / "a.v", folder / "b.v"]
            for path, body in zip(paths, bodies):
                path.write_text(module(width, body))
            show(f"Verilog: {name}", [timed([fraig, "cec", *paths], LIMIT)])


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(sys.argv[1], int(sys.argv[2]) if sys.argv[2:] else 20)
