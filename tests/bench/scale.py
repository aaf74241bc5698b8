#!/usr/bin/env python3
"""Shows how time and memory grow with circuits of extreme shapes.  Usage: scale.py FRAIG"""
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from circuits import Circuit, ripple_sum
from timing import timed


def wide_and(size: int) -> Circuit:
    c = Circuit()
    return c.output("y", [c.equals(c.input("x", size + 1), -1)])


def parity_chain(size: int) -> Circuit:
    c = Circuit()
    inputs, chain = c.input("x", 1000), 0
    for i in range(size // 3):
        chain = c.xor(chain, inputs[i * i % 997])
    return c.output("y", [chain])


def priority_encoder(size: int) -> Circuit:
    c, grants, none = Circuit(), [], 1
    for request in c.input("request", size // 2):
        grants.append(c.both(none, request))
        none = c.both(none, request ^ 1)
    return c.output("grant", grants)


def nand_chain(size: int) -> Circuit:
    """Each link is nearly constant, and none is the first to use an input."""
    c, chain = Circuit(), 1
    inputs = c.input("x", size)
    for a, b in zip(inputs[::2], inputs[1::2]):
        chain = c.both(chain, c.both(a, b) ^ 1)
    return c.output("y", [chain])


def many_fanouts(size: int) -> Circuit:
    c = Circuit()
    enable, *data = c.input("x", size + 1)
    return c.output("y", [c.both(enable, lit) for lit in data])


def one_group(size: int) -> Circuit:
    """Each gate equals the first, and no two have the same fanins."""
    c = Circuit()
    a, b, *others = c.input("x", size // 2 + 2)
    first = c.both(a, b)
    return c.output("y", [c.both(first, c.either(a, lit)) for lit in others])


def many_adders(size: int) -> Circuit:
    c = Circuit()
    words = [c.input(f"w{i}", 32) for i in range(size // 3000 + 1)]
    for i, (a, b) in enumerate(zip(words, words[1:])):
        for _ in range(10):
            a, b = b, ripple_sum(c, a[7:] + a[:7], b)[:32]
        c.output(f"sum{i}", b)
    return c


SHAPES: list[tuple[Callable[[int], Circuit], int]] = [
    (wide_and, 5_000_000), (parity_chain, 5_000_000), (many_fanouts, 1_000_000), (one_group, 2_000_000),
    (many_adders, 10_000_000), (priority_encoder, 500_000), (nand_chain, 200_000)]


def main(fraig: str) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        path, out = Path(scratch) / "in.aig", Path(scratch) / "out.aig"
        for shape, largest in SHAPES:
            for size in (largest // 10, largest):
                circuit = shape(size)
                circuit.write(path)
                flow = f"cirr {path}; ciropt; cirstr; cirsim -r; cirfraig; cirsw; cirg 1 -fanout 1; cirw -o {out}"
                runs = timed([fraig, "reduce", path, out]), timed([fraig, "-c", flow])
                print(f"{shape.__name__:14}{len(circuit.gates):9} gates", *(
                    f"  {title} {run.seconds:6.2f} s {run.megabytes:5.0f} MB{'' if run.text else ' FAILED'}"
                    for title, run in zip(("reduce", "course flow"), runs)), flush=True)


if __name__ == "__main__":
    main(sys.argv[1]) if len(sys.argv) == 2 else sys.exit(__doc__)
