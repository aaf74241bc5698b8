#!/usr/bin/env python3
"""Times the reading of one random netlist in each format, at a size and at a tenth of it.

  reading.py FRAIG [GATES [FOLDER]]    default: a million gates; the files stay in FOLDER
"""
import random
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from timing import timed

INPUTS = 256
REACH = 5000  # most fanins are this near, and one in ten is anywhere
KINDS = {"and": "11 1", "nand": "11 0", "or": "00 0", "nor": "00 1", "xor": "01 1\n10 1"}
FUNCTIONS = {"and": "A&B", "nand": "!(A&B)", "or": "A|B", "nor": "!(A|B)", "xor": "A^B"}


@dataclass
class Netlist:
    gates: list[tuple[str, int, int, int]]  # kind, output and two fanins
    outputs: list[int]


def generate(size: int) -> Netlist:
    choose = random.Random(1)

    def fanin(net: int) -> int:
        return choose.randrange(max(net - REACH, 0) if choose.random() < 0.9 else 0, net)

    gates = [(choose.choice(list(KINDS)), net, net - 1, fanin(net - 1)) for net in range(INPUTS, INPUTS + size)]
    return Netlist(gates, [net for _, net, _, _ in gates[-INPUTS:]])


def blif(netlist: Netlist) -> Iterator[str]:
    yield ".model top"
    yield from (f".inputs n{net}" for net in range(INPUTS))
    yield from (f".outputs n{net}" for net in netlist.outputs)
    yield from (f".names n{a} n{b} n{net}\n{KINDS[kind]}" for kind, net, a, b in netlist.gates)
    yield ".end"


def bench(netlist: Netlist) -> Iterator[str]:
    yield from (f"INPUT(n{net})" for net in range(INPUTS))
    yield from (f"OUTPUT(n{net})" for net in netlist.outputs)
    yield from (f"n{net} = {kind.upper()}(n{a}, n{b})" for kind, net, a, b in netlist.gates)


def module(netlist: Netlist, statement: Callable[[str, int, int, int], str]) -> Iterator[str]:
    yield f"module top({', '.join(f'n{net}' for net in [*range(INPUTS), *netlist.outputs])});"
    yield from (f"  input n{net};" for net in range(INPUTS))
    yield from (f"  output n{net};" for net in netlist.outputs)
    yield from (f"  wire n{net};" for _, net, _, _ in netlist.gates)
    yield from (statement(*gate) for gate in netlist.gates)
    yield "endmodule"


def primitives(netlist: Netlist) -> Iterator[str]:
    return module(netlist, lambda kind, net, a, b: f"  {kind} g{net} (n{net}, n{a}, n{b});")


def cells(netlist: Netlist) -> Iterator[str]:
    return module(netlist, lambda kind, net, a, b: f"  {kind.upper()}2 g{net} (.A(n{a}), .B(n{b}), .Y(n{net}));")


def library() -> str:
    pins = "pin (A, B) { direction : input; }"
    return "library (gates) {\n%s}\n" % "".join(
        f'  cell ({kind.upper()}2) {{ {pins} pin (Y) {{ direction : output; function : "{function}"; }} }}\n'
        for kind, function in FUNCTIONS.items())


FORMATS: dict[str, Callable[[Netlist], Iterator[str]]] = {
    "blif": blif, "bench": bench, "primitives.v": primitives, "cells.v": cells}


def main(fraig: str, largest: str = "1000000", kept: str = "") -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(kept or scratch)
        (folder / "gates.lib").write_text(library())
        for size in (int(largest) // 10, int(largest)):
            netlist = generate(size)
            for ending, write in FORMATS.items():
                path = folder / f"{size}.{ending}"
                path.write_text("\n".join(write(netlist)) + "\n")
                run = timed([fraig, "-c", f"cirread '{path}' -liberty '{folder}/gates.lib'; cirprint"])
                print(f"{ending:14}{size:9} gates {run.seconds:7.3f} s {run.megabytes:5.0f} MB"
                      f"{'' if run.text else ' FAILED'}", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:]) if 2 <= len(sys.argv) <= 4 else sys.exit(__doc__)
