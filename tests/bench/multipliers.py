#!/usr/bin/env python3
"""Generates multipliers and adder trees.  Usage: multipliers.py KIND-TREE-ADDER SIZE FILE"""
import sys
from collections.abc import Callable
from itertools import product
from pathlib import Path

from circuits import Adder, Circuit, Word, prefix_sum, ripple_sum

Columns = list[list[int]]  # the bits of each weight; what overflows the last column is dropped
Span = tuple[int, int]  # whether some columns generate a carry, and whether they pass one on


def place(columns: Columns, weight: int, bit: int) -> None:
    if weight < len(columns) and bit != 0:
        columns[weight].append(bit)


def place_constant(columns: Columns, value: int) -> Columns:
    for weight in range(len(columns)):
        place(columns, weight, value >> weight & 1)
    return columns


def simple_products(c: Circuit, a: Word, b: Word, signed: bool) -> Columns:
    """A bit of negative weight is placed inverted, since -x = !x - 1."""
    columns: Columns = [[] for _ in a + b]
    constant = 0
    for (j, y), (i, x) in product(enumerate(b), enumerate(a)):
        negative = signed and (i == len(a) - 1) != (j == len(b) - 1)
        place(columns, i + j, c.both(x, y) ^ negative)
        constant -= negative << (i + j)
    return place_constant(columns, constant)


def booth_products(c: Circuit, a: Word, b: Word, signed: bool) -> Columns:
    """Radix 4: each row is -2, -1, 0, 1 or 2 times a."""
    columns: Columns = [[] for _ in a + b]
    wide = a + a[-1:] if signed else a + [0, 0]
    digits = [0] + b + (b[-1:] * (len(b) % 2) if signed else [0, 0])
    constant = 0
    for row in range(0, len(digits) - 2, 2):
        low, middle, negative = digits[row : row + 3]
        once = c.xor(low, middle)
        twice = c.both(once ^ 1, c.xor(middle, negative))
        for i, (x, below) in enumerate(zip(wide, [0] + wide)):
            bit = c.xor(c.either(c.both(once, x), c.both(twice, below)), negative)
            place(columns, row + i, bit ^ (i == len(wide) - 1))
        place(columns, row, negative)
        constant -= 1 << (row + len(wide) - 1)
    return place_constant(columns, constant)


def add_bits(c: Circuit, bits: list[int], columns: Columns, weight: int) -> None:
    """A half or full adder."""
    x, y, z = (bits + [0])[:3]
    half = c.xor(x, y)
    place(columns, weight, c.xor(half, z))
    place(columns, weight + 1, c.either(c.both(x, y), c.both(half, z)))


def array_tree(c: Circuit, columns: Columns) -> Columns:
    """Each stage takes one more bit of each column into a sum in carry-save form."""
    while max(map(len, columns)) > 2:
        reduced: Columns = [[] for _ in columns]
        lowest = next(weight for weight, bits in enumerate(columns) if len(bits) > 1)
        for weight, bits in enumerate(columns):
            if len(bits) > 2 or weight == lowest:
                add_bits(c, bits[:3], reduced, weight)
            else:
                reduced[weight] += bits
        columns = [new + old[3:] for new, old in zip(reduced, columns)]
    return columns


def wallace_tree(c: Circuit, columns: Columns) -> Columns:
    """Each stage adds all that it can."""
    while max(map(len, columns)) > 2:
        reduced: Columns = [[] for _ in columns]
        for weight, bits in enumerate(columns):
            for first in range(0, len(bits) - 1, 3):
                add_bits(c, bits[first : first + 3], reduced, weight)
            reduced[weight] += bits[-1:] if len(bits) % 3 == 1 else []
        columns = reduced
    return columns


def dadda_tree(c: Circuit, columns: Columns) -> Columns:
    """Each stage adds no more than it must."""
    heights = [2]
    while heights[-1] < max(map(len, columns)):
        heights.append(heights[-1] * 3 // 2)
    for height in reversed(heights[:-1]):
        reduced: Columns = [[] for _ in columns]
        for weight, bits in enumerate(columns):
            while (excess := len(bits) + len(reduced[weight]) - height) > 0:
                taken = min(excess, 2) + 1
                add_bits(c, bits[:taken], reduced, weight)
                bits = bits[taken:]
            reduced[weight][:0] = bits
        columns = reduced
    return columns


def joined(c: Circuit, low: Span, high: Span) -> Span:
    return c.either(high[0], c.both(high[1], low[0])), c.both(high[1], low[1])


def sum_from_carries(c: Circuit, a: Word, b: Word, carries: Word) -> Word:
    return [c.xor(c.xor(x, y), carry) for x, y, carry in zip(a, b, [0] + carries)] + carries[-1:]


def lookahead_sum(c: Circuit, a: Word, b: Word) -> Word:
    """Groups of four, level upon level, in which each carry is a sum of products."""

    def flat(spans: list[Span]) -> Span:
        generates, passes = 0, 1
        for generate, propagate in reversed(spans):
            generates, passes = c.either(generates, c.both(passes, generate)), c.both(passes, propagate)
        return generates, passes

    def carries_into(spans: list[Span]) -> Word:
        groups = [spans[first : first + 4] for first in range(0, len(spans), 4)]
        entering = carries_into([flat(group) for group in groups]) if len(groups) > 1 else [0]
        return [flat([(carry, 0)] + group[:i])[0] for group, carry in zip(groups, entering) for i in range(len(group))]

    spans = [(c.both(x, y), c.either(x, y)) for x, y in zip(a, b)]
    return sum_from_carries(c, a, b, carries_into(spans + [(0, 0)])[1:])


def kogge_stone_sum(c: Circuit, a: Word, b: Word) -> Word:
    spans = [(c.both(x, y), c.xor(x, y)) for x, y in zip(a, b)]
    for level in range((len(a) - 1).bit_length()):
        spans[1 << level :] = [joined(c, low, high) for low, high in zip(spans, spans[1 << level :])]
    return sum_from_carries(c, a, b, [generate for generate, _ in spans])


def conditional_sum(c: Circuit, a: Word, b: Word) -> Word:
    def both_ways(x: Word, y: Word) -> list[Word]:
        """The sums for a carry of 0 and of 1."""
        if len(x) == 1:
            half = c.xor(x[0], y[0])
            return [[half, c.both(x[0], y[0])], [half ^ 1, c.either(x[0], y[0])]]
        middle = len(x) // 2
        without, carried = both_ways(x[middle:], y[middle:])
        return [low[:-1] + [c.mux(low[-1], one, zero) for one, zero in zip(carried, without)]
                for low in both_ways(x[:middle], y[:middle])]

    return both_ways(a, b)[0]


# Each kind makes its inputs, and the bits that are to be added.
KINDS: dict[str, Callable[[Circuit, int], Columns]] = {
    "unsigned": lambda c, size: simple_products(c, c.input("a", size), c.input("b", size), False),
    "signed": lambda c, size: simple_products(c, c.input("a", size), c.input("b", size), True),
    "unsigned_booth": lambda c, size: booth_products(c, c.input("a", size), c.input("b", size), False),
    "signed_booth": lambda c, size: booth_products(c, c.input("a", size), c.input("b", size), True),
    "popcount": lambda c, size: [c.input("a", size)] + [[] for _ in range(size.bit_length() - 1)],
    "sum_of_eight": lambda c, size: [list(bits) for bits in zip(*(c.input(name, size) for name in "abcdefgh"))],
}
TREES = {"array": array_tree, "wallace": wallace_tree, "dadda": dadda_tree}
ADDERS: dict[str, Adder] = {"ripple": ripple_sum, "lookahead": lookahead_sum, "conditional": conditional_sum,
                            "sklansky": prefix_sum, "kogge_stone": kogge_stone_sum}

# A library for ABC to map to: the area, the delay and the function of each cell.
CELLS = "GATE zero 0 Y=CONST0;\nGATE one 0 Y=CONST1;\n" + "".join(
    f"GATE cell{i} {area} Y={function}; PIN * UNKNOWN 1 999 {delay} 0 {delay} 0\n"
    for i, (area, delay, function) in enumerate([
        (3, 1, "A"), (2, 0.6, "!A"), (3, 1, "!(A*B)"), (3, 1.2, "!(A+B)"), (4, 1.6, "A*B"), (4, 1.8, "A+B"),
        (4, 1.3, "!(A*B*C)"), (4, 1.7, "!(A+B+C)"), (4, 1.5, "!(A*B+C)"), (4, 1.5, "!((A+B)*C)"),
        (5, 1.8, "!(A*B+C*D)"), (5, 1.8, "!((A+B)*(C+D))"), (6, 2, "A*!B+!A*B"), (6, 2, "A*B+!A*!B"),
        (7, 2.4, "A*C+B*!C"), (8, 2.4, "A*B+B*C+A*C")]))


def architectures(*kinds: str) -> list[str]:
    return ["-".join(parts) for parts in product(kinds, TREES, ADDERS)]


def result_of(c: Circuit, architecture: str, columns: Columns) -> Word:
    _, tree, adder = architecture.split("-")
    reduced = TREES[tree](c, columns)
    a, b = ([(bits + [0, 0])[row] for bits in reduced] for row in range(2))
    return ADDERS[adder](c, a, b)[:-1]


def generate(architecture: str, size: int, dropped_bits: int = 0) -> Circuit:
    c = Circuit()
    return c.output("y", result_of(c, architecture, KINDS[architecture.split("-")[0]](c, size))[dropped_bits:])


if __name__ == "__main__":
    if len(sys.argv) != 4 or sys.argv[1] not in architectures(*KINDS):
        sys.exit(f"{__doc__}\nKinds: {', '.join(KINDS)}\nTrees: {', '.join(TREES)}\nAdders: {', '.join(ADDERS)}")
    generate(sys.argv[1], int(sys.argv[2])).write(Path(sys.argv[3]))
