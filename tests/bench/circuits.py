#!/usr/bin/env python3
"""Generates circuits of our own.  Usage: circuits.py DESIGN SIZE FILE"""
import random
import sys
from collections.abc import Callable
from pathlib import Path

Word = list[int]


class Circuit:
    """A combinational AIG. All inputs must be made before the first gate."""

    def __init__(self) -> None:
        self.inputs: list[str] = []
        self.gates: list[tuple[int, int]] = []
        self.outputs: list[tuple[str, int]] = []

    def input(self, name: str, width: int) -> Word:
        first = len(self.inputs) + 1
        self.inputs += [f"{name}[{i}]" for i in range(width)]
        return [2 * (first + i) for i in range(width)]

    def output(self, name: str, word: Word) -> "Circuit":
        self.outputs += [(f"{name}[{i}]", lit) for i, lit in enumerate(word)]
        return self

    def both(self, a: int, b: int) -> int:
        if min(a, b) < 2:
            return max(a, b) if min(a, b) else 0
        self.gates.append((max(a, b), min(a, b)))
        return 2 * (len(self.inputs) + len(self.gates))

    def either(self, a: int, b: int) -> int:
        return self.both(a ^ 1, b ^ 1) ^ 1

    def mux(self, select: int, high: int, low: int) -> int:
        return self.either(self.both(select, high), self.both(select ^ 1, low))

    def xor(self, a: int, b: int) -> int:
        return self.mux(a, b ^ 1, b)

    def equals(self, word: Word, value: int) -> int:
        result = 1
        for i, lit in enumerate(word):
            result = self.both(result, lit ^ (~value >> i & 1))
        return result

    def write(self, path: Path) -> None:
        binary, count = path.suffix == ".aig", len(self.inputs)
        lines = [f"{path.suffix[1:]} {count + len(self.gates)} {count} 0 {len(self.outputs)} {len(self.gates)}"]
        lines += [] if binary else [str(2 * i + 2) for i in range(count)]
        data = bytearray("".join(f"{line}\n" for line in lines + [str(lit) for _, lit in self.outputs]).encode())
        for node, (a, b) in enumerate(self.gates, count + 1):
            if not binary:
                data += b"%d %d %d\n" % (2 * node, a, b)
                continue
            for delta in (2 * node - a, a - b):
                while delta > 127:
                    data.append(delta & 127 | 128)
                    delta >>= 7
                data.append(delta)
        symbols = [f"i{i} {name}\n" for i, name in enumerate(self.inputs)]
        symbols += [f"o{i} {name}\n" for i, (name, _) in enumerate(self.outputs)]
        path.write_bytes(data + "".join(symbols).encode())


def ripple_sum(c: Circuit, a: Word, b: Word) -> Word:
    total, carry = [], 0
    for x, y in zip(a, b):
        total.append(c.xor(c.xor(x, y), carry))
        carry = c.either(c.both(x, y), c.both(carry, c.either(x, y)))
    return total + [carry]


def prefix_sum(c: Circuit, a: Word, b: Word) -> Word:
    """Sklansky's parallel-prefix adder."""
    halves = [c.xor(x, y) for x, y in zip(a, b)]
    carries, passes = [c.both(x, y) for x, y in zip(a, b)], halves[:]
    span = 1
    while span < len(a):
        for i in range(len(a)):
            if i & span:
                below = i // span * span - 1
                carries[i] = c.either(carries[i], c.both(passes[i], carries[below]))
                if i >= 2 * span:
                    passes[i] = c.both(passes[i], passes[below])
        span *= 2
    return [c.xor(half, carry) for half, carry in zip(halves, [0] + carries)] + carries[-1:]


Adder = Callable[[Circuit, Word, Word], Word]


def adder(width: int, add: Adder) -> Circuit:
    c = Circuit()
    return c.output("sum", add(c, c.input("a", width), c.input("b", width)))


def multiplier(width: int, add: Adder, commuted: bool = False) -> Circuit:
    c = Circuit()
    a, b = [c.input("a", width), c.input("b", width)][:: -1 if commuted else 1]
    product = [0] * width
    for row, bit in enumerate(b):
        product[row:] = add(c, product[row:], [c.both(x, bit) for x in a])
    return c.output("product", product)


def carryless_product(width: int, regrouped: bool = False) -> Circuit:
    """Of three words, as polynomials modulo x^width + x^7 + x^3 + x^2 + 1. With no carries, there are no sums."""
    c = Circuit()

    def times(a: Word, b: Word) -> Word:
        product = [0] * width
        for bit in b:
            product = [c.xor(old, c.both(x, bit)) for old, x in zip(product, a)]
            a = [c.xor(x, a[-1]) if i in (2, 3, 7) else x for i, x in enumerate(a[-1:] + a[:-1])]
        return product

    a, b, d = (c.input(name, width) for name in "abc")
    return c.output("product", times(a, times(b, d)) if regrouped else times(times(a, b), d))


def barrel_shifter(width: int) -> Circuit:
    c = Circuit()
    word, amount = c.input("a", width), c.input("k", (width - 1).bit_length())
    for stage, bit in enumerate(amount):
        word = [c.mux(bit, high, low) for high, low in zip([0] * 2**stage + word, word)]
    return c.output("shifted", word)


def decoded_shifter(width: int) -> Circuit:
    c = Circuit()
    word, amount = c.input("a", width), c.input("k", (width - 1).bit_length())
    result = [0] * width
    for distance in range(width):
        chosen = c.equals(amount, distance)
        result = [c.either(old, c.both(chosen, lit)) for old, lit in zip(result, [0] * distance + word)]
    return c.output("shifted", result)


def register_file(count: int, reordered: bool = False) -> Circuit:
    """Control logic: registers behind sparse address decoders, so many gates are nearly constant."""
    c, choice = Circuit(), random.Random(count)
    address, data = c.input("address", 20), c.input("data", 16)
    registers = [c.input(f"r{i}", 16) for i in range(count)]
    read = [0] * 16
    for i, register in enumerate(registers):
        value = choice.getrandbits(20)
        backwards = int(f"{value:020b}"[::-1], 2)
        write = c.equals(address[::-1], backwards) if reordered else c.equals(address, value)
        c.output(f"next{i}", [c.mux(write, new, old) for new, old in zip(data, register)])
        chosen = c.equals(address[::-1], backwards)
        read = [c.either(old, c.both(chosen, lit)) for old, lit in zip(read, register)]
    return c.output("read", read)


DESIGNS: dict[str, Callable[[int], Circuit]] = {
    "ripple_adder": lambda size: adder(size, ripple_sum),
    "prefix_adder": lambda size: adder(size, prefix_sum),
    "ripple_multiplier": lambda size: multiplier(size, ripple_sum),
    "prefix_multiplier": lambda size: multiplier(size, prefix_sum),
    "commuted_multiplier": lambda size: multiplier(size, ripple_sum, commuted=True),
    "carryless_product": carryless_product,
    "regrouped_carryless_product": lambda size: carryless_product(size, regrouped=True),
    "barrel_shifter": barrel_shifter,
    "decoded_shifter": decoded_shifter,
    "register_file": register_file,
    "reordered_register_file": lambda size: register_file(size, reordered=True),
}

if __name__ == "__main__":
    if len(sys.argv) != 4 or sys.argv[1] not in DESIGNS:
        sys.exit(f"{__doc__}\nDesigns: {', '.join(DESIGNS)}")
    DESIGNS[sys.argv[1]](int(sys.argv[2])).write(Path(sys.argv[3]))
