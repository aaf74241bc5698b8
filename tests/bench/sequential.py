#!/usr/bin/env python3
"""Times `sec` and `reduce --sequential` beside ABC's `dsec` and `&scorr`, on generated processors.

  sequential.py FRAIG
"""
import re
import sys
import tempfile
from pathlib import Path

from circuits import Circuit, Word, ripple_sum
from timing import Run, timed

ABC = "berkeley-abc"
LIMIT = 6.0
SIZES = (8, 8), (16, 16), (32, 16)  # bits in a word, and registers
SECOND_VERSIONS = {"rewritten": "dc2", "signals merged": "scorr; dc2", "retimed": "retime; strash; zero"}


def choose(c: Circuit, select: Word, words: list[Word]) -> Word:
    for bit in select:
        words = [[c.mux(bit, b, a) for a, b in zip(low, high)] for low, high in zip(words[::2], words[1::2])]
    return words[0]


def processor(width: int, registers: int) -> str:
    """As text AIGER. It has a register file, a second copy of its result, and a counter that never fills."""
    c, address = Circuit(), registers.bit_length() - 1
    data, operation = c.input("data", width), c.input("operation", 2)
    left, right, target = (c.input(name, address) for name in ("left", "right", "target"))
    inputs = len(c.inputs)
    *file, result, copy, count = (c.input(f"r{i}", width) for i in range(registers + 3))
    a, b = choose(c, left, file), choose(c, right, file)
    value = choose(c, operation, [data, ripple_sum(c, a, b)[:width], [*map(c.xor, a, b)], [*map(c.both, a, copy)]])
    following = [choose(c, [c.equals(target, i)], [word, result]) for i, word in enumerate(file)]
    wraps = c.equals(count, 9)
    following += [value, value, [c.both(bit, wraps ^ 1) for bit in ripple_sum(c, count, [1] + [0] * width)[:width]]]
    outputs = [c.xor(bit, tick) for bit, tick in zip(result, count)]
    nexts = [bit for word in following for bit in word]
    lines = [f"aag {len(c.inputs) + len(c.gates)} {inputs} {len(nexts)} {len(outputs)} {len(c.gates)}",
             *(f"{2 * node}" for node in range(1, inputs + 1)),
             *(f"{2 * node} {lit}" for node, lit in enumerate(nexts, inputs + 1)), *map(str, outputs),
             *(f"{2 * node} {x} {y}" for node, (x, y) in enumerate(c.gates, len(c.inputs) + 1))]
    return "\n".join(lines) + "\n"


def show(name: str, ours: Run, theirs: Run, note: str = "") -> bool:
    at_least = "" if theirs.text else "over "
    print(f"{name:32}{ours.seconds:7.3f} s   ABC {at_least:5}{theirs.seconds:6.3f} s{theirs.seconds / ours.seconds:8.1f}x"
          f"  {note if ours.text else 'FAILED'}", flush=True)
    return bool(ours.text)


def race(fraig: str, width: int, registers: int, folder: Path) -> bool:
    text, first, second, out = (folder / name for name in ("a.aag", "a.aig", "b.aig", "out.aig"))
    text.write_text(processor(width, registers))
    timed([fraig, "-c", f"cirread '{text}'; cirwrite -output '{first}'"])
    name = f"{registers} x {width} bits"
    ours = timed([fraig, "reduce", "--sequential", first, out])
    theirs = timed([ABC, "-q", f"&r {first}; &scl; &scorr; &ps"], LIMIT)
    sizes = re.findall(r"-> (\d+)", ours.text)[:2], re.findall(r"(?:ff|and) = *(\d+)", theirs.text)
    results = [show(f"{name}, reduced", ours, theirs, "latches/gates {}, ABC {}".format(*map("/".join, sizes)))]
    for version, script in SECOND_VERSIONS.items():
        timed([ABC, "-q", f"read {first}; {script}; write {second}"])
        results.append(show(f"{name}, {version}", timed([fraig, "sec", "--match", "order", first, second]),
                            timed([ABC, "-q", f"dsec -n {first} {second}"], LIMIT)))
    return all(results)


def main(fraig: str) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        results = [race(fraig, width, registers, Path(scratch)) for width, registers in SIZES]
    sys.exit(not all(results))


if __name__ == "__main__":
    main(sys.argv[1]) if len(sys.argv) == 2 else sys.exit(__doc__)
