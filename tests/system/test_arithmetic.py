"""Multipliers and adder trees of different architectures."""
import json
import random
import shutil
import unittest

from harness import Case, Circuit
from multipliers import CELLS, KINDS, architectures, generate, result_of
from rtl_sums import PAIRS, module


def faulty(architecture, size, seed):
    """One bit on its way to the tree is inverted, under one pattern of all inputs."""
    c, choice = Circuit(), random.Random(seed)
    columns = KINDS[architecture.split("-")[0]](c, size)
    column, pattern = choice.choice([bits for bits in columns if bits]), choice.getrandbits(len(c.inputs))
    column[0] = c.xor(column[0], c.equals([2 * (i + 1) for i in range(len(c.inputs))], pattern))
    return c.output("y", result_of(c, architecture, columns)), pattern


class Arithmetic(Case):
    def check(self, *arguments, status=0):
        out = self.fraig("cec", *arguments, "--json", "--time-limit", "100", status=status).out
        return {name: value for group in json.loads(out)["statistics"].values() for name, value in group.items()}

    def assert_proven_by_algebra(self, *arguments):
        statistics = self.check(*arguments)
        self.assertGreater(statistics["words_proven"], 0)
        self.assertGreater(statistics["equal_by_algebra"], 0)

    def test_booth_against_simple_products(self):
        for kind in "unsigned", "signed":
            simple, booth = architectures(kind), architectures(kind + "_booth")
            for pair in zip(simple, booth[7:] + booth[:7]):
                with self.subTest(pair):
                    generate(pair[0], 16).write(self.dir / "a.aig")
                    generate(pair[1], 16).write(self.dir / "b.aig")
                    self.assert_proven_by_algebra("a.aig", "b.aig")

    def test_wide_words_and_adder_trees(self):
        for kind, size in ("signed", 66), ("popcount", 200), ("sum_of_eight", 160):
            with self.subTest(kind):
                generate(f"{kind}-wallace-sklansky", size).write(self.dir / "a.aig")
                generate(f"{kind}-array-ripple", size).write(self.dir / "b.aig")
                self.assert_proven_by_algebra("a.aig", "b.aig")

    def test_a_miter_in_one_file(self):
        generate("unsigned-dadda-lookahead", 20).write(self.dir / "a.aig")
        generate("unsigned_booth-wallace-conditional", 20).write(self.dir / "b.aig")
        self.fraig("-c", "cirm a.aig b.aig; cirw -o miter.aig")
        self.assert_proven_by_algebra("miter.aig")

    def test_a_fault_in_one_pattern_is_found_in_each_architecture(self):
        for seed, architecture in enumerate(architectures("unsigned", "signed", "unsigned_booth", "signed_booth")):
            with self.subTest(architecture):
                generate(architecture.split("-")[0].removesuffix("_booth") + "-dadda-ripple", 16).write(self.dir / "a.aig")
                circuit, pattern = faulty(architecture, 16, seed)
                circuit.write(self.dir / "b.aig")
                self.check("a.aig", "b.aig", "--cex", "cex", status=1)
                self.assertEqual(int((self.dir / "cex").read_text().strip()[::-1], 2), pattern)

    def test_high_bits_alone(self):
        for kind in "unsigned", "signed":
            generate(f"{kind}-dadda-ripple", 20, dropped_bits=20).write(self.dir / "a.aig")
            for other in "-array-ripple", "_booth-array-kogge_stone":
                with self.subTest(kind + other):
                    generate(kind + other, 20, dropped_bits=20).write(self.dir / "b.aig")
                    self.assert_proven_by_algebra("a.aig", "b.aig")

    def test_a_rare_carry_out_of_dropped_bits_is_found(self):
        """The second product is one greater, and loses that bit."""
        generate("unsigned-dadda-ripple", 20, dropped_bits=20).write(self.dir / "a.aig")
        c = Circuit()
        columns = KINDS["unsigned"](c, 20)
        columns[0].append(1)
        c.output("y", result_of(c, "unsigned-wallace-sklansky", columns)[20:]).write(self.dir / "b.aig")
        self.check("a.aig", "b.aig", status=1)

    def map_to_cells(self, circuit):
        circuit.write(self.dir / "b.aig")
        (self.dir / "cells.genlib").write_text(CELLS)
        self.run_program("berkeley-abc", "-q", "read_library cells.genlib; read b.aig; dch; map; strash; write b.aig")

    @unittest.skipUnless(shutil.which("berkeley-abc"), "ABC is not installed")
    def test_multipliers_mapped_to_cells(self):
        generate("unsigned-array-ripple", 16).write(self.dir / "a.aig")
        for architecture in "unsigned-wallace-sklansky", "unsigned-dadda-ripple", "unsigned_booth-wallace-ripple":
            with self.subTest(architecture):
                self.map_to_cells(generate(architecture, 16))
                self.assert_proven_by_algebra("a.aig", "b.aig")

    def test_verilog_with_registers_and_other_outputs(self):
        for name, (width, *bodies) in PAIRS.items():
            with self.subTest(name):
                for file, body in zip(("a.v", "b.v"), bodies):
                    (self.dir / file).write_text(module(width, body))
                self.check("a.v", "b.v")
