#!/usr/bin/env python3
"""Races fraig against Berkeley ABC's fastest command for each case.

Usage: race.py FRAIG [FOLDER]

Without a folder it generates its circuits. With one, it reduces each AIGER file in it, and checks
each against ABC's dc2 rewrite of it. A run that fails or takes too long counts as the limit.
"""
import re
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from circuits import DESIGNS
from timing import Run, timed

ABC = "berkeley-abc"
LIMIT = 20.0
PAIRS = [("ripple_adder", "prefix_adder", 512), ("barrel_shifter", "decoded_shifter", 128),
         ("ripple_multiplier", "prefix_multiplier", 32), ("ripple_multiplier", "commuted_multiplier", 10),
         ("register_file", "reordered_register_file", 1000)]
Case = tuple[str, Path, Path, Path]  # its name, a circuit to reduce, and two to compare


def generated(fraig: str, scratch: Path) -> Iterator[Case]:
    a, b, miter = scratch / "a.aig", scratch / "b.aig", scratch / "miter.aig"
    for first, second, size in PAIRS:
        DESIGNS[first](size).write(a)
        DESIGNS[second](size).write(b)
        subprocess.run([fraig, "-c", f"cirmiter {a} {b}; cirwrite -o {miter}"], check=True)
        yield f"{second} {size}", miter, a, b


def from_folder(fraig: str, scratch: Path, folder: Path) -> Iterator[Case]:
    a, b = scratch / "a.aig", scratch / "b.aig"
    for path in sorted(folder.glob("*.a[ai]g*")):
        b.unlink(missing_ok=True)
        if subprocess.run([fraig, "-c", f'cirread "{path}"; cirwrite -o {a}']).returncode == 0:
            subprocess.run([ABC, "-q", f"&r {a}; &dc2; &w {b}"], capture_output=True)
        if b.exists():
            yield path.name, a, a, b
        else:
            print(f"{path.name}: skipped, because it could not be converted and rewritten")


def fastest(scripts: list[str], success: str) -> Run:
    best = Run(LIMIT, 0, "")
    for script in scripts:
        run = timed([ABC, "-q", script], best.seconds)
        if success in run.text and run.seconds < best.seconds:
            best = run
    return best


def show(name: str, ours: Run, peer: Run, note: str) -> float:
    ratio = peer.seconds / (ours.seconds if ours.text else LIMIT)
    print(f"{name:40}{ours.seconds:7.3f} s {ours.megabytes:4.0f} MB   ABC {peer.seconds:7.3f} s "
          f"{peer.megabytes:4.0f} MB {ratio:7.1f}x  {note}", flush=True)
    return ratio


def race_reduce(fraig: str, name: str, path: Path, scratch: Path) -> float:
    peer = fastest([f"&r {path}; &fraig {engine} -C 1000; &w {scratch / 'abc.aig'}; &ps" for engine in ("-y", "-x")], "and =")
    ours = timed([fraig, "reduce", path, scratch / "out.aig"], LIMIT)
    gates = [(re.findall(pattern, run.text) or ["?"])[0] for pattern, run in ((r"-> (\d+)", ours), (r"and = *(\d+)", peer))]
    return show(f"reduce {name}", ours, peer, f"{gates[0]} gates, ABC {gates[1]}")


def race_cec(fraig: str, name: str, a: Path, b: Path) -> float:
    peer = fastest([f"{command} {a} {b}" for command in ("&cec -y", "cec -n", "&cec")], "are equivalent")
    ours = timed([fraig, "cec", "--match", "order", a, b], LIMIT)
    return show(f"cec    {name}", ours, peer, "proved" if ours.text else "NOT PROVED")


def main(fraig: str, folder: str = "") -> None:
    with tempfile.TemporaryDirectory() as directory:
        scratch = Path(directory)
        cases = from_folder(fraig, scratch, Path(folder)) if folder else generated(fraig, scratch)
        ratios = [(race_reduce(fraig, name, path, scratch), race_cec(fraig, name, a, b)) for name, path, a, b in cases]
    if not ratios:
        sys.exit(f"there is no AIGER file to race on in {folder}")
    for title, column in zip(("reduce", "cec"), zip(*ratios)):
        print(f"{title}: {statistics.geometric_mean(column):.1f}x ABC's speed (geometric mean), worst {min(column):.1f}x")


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) in (2, 3) else sys.exit(__doc__)
