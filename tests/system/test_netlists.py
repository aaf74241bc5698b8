"""Our readers and writers of netlists, held to Yosys and ABC. FRAIG_TEST_SEEDS makes the run long."""
import os
import re
import shutil
import subprocess
import unittest
from pathlib import Path
from random import Random

import netlists
from harness import FRAIG, Case

SEEDS = range(int(os.environ.get("FRAIG_TEST_SEEDS", 20)))
ABC = shutil.which("berkeley-abc") or shutil.which("abc")
needs_abc = unittest.skipUnless(ABC, "ABC is not installed")
needs_yosys = unittest.skipUnless(shutil.which("yosys"), "Yosys is not installed")


class Netlists(Case):
    def write(self, name, text):
        (self.dir / name).write_text(text, encoding="utf-8")

    def run_yosys(self, readings, writer="write_blif"):
        """Each script reads a design, which is then saved in its plainest form under its name."""
        self.write("script.ys", "".join(
            f"design -reset; {script}; proc; flatten; simplemap; techmap t:$lut; opt_clean -purge; {writer} {name}\n"
            for name, script in readings.items()))
        self.run_program("yosys", "-q", "-q", "-s", "script.ys")

    def run_abc(self, paths, then=""):
        self.write("script.abc", "".join(f"read {path}; strash; {then}write_blif {path}.abc\n" for path in paths))
        self.run_program(ABC, "-s", "-f", "script.abc")

    def cec(self, *arguments):
        """Without a PATH, so that no reader can fall back on Yosys."""
        return subprocess.run([FRAIG, "cec", "--threads", "1", *arguments], cwd=self.dir, env={"PATH": ""},
                              capture_output=True, text=True, errors="replace", timeout=300)

    def assert_equivalent(self, path, *arguments):
        done = self.cec(path, *arguments)
        with self.subTest(path):
            self.assertEqual(done.returncode, 0, done.stdout + done.stderr + (self.dir / path).read_text(encoding="utf-8"))


class Readers(Netlists):
    @needs_yosys
    def test_blif(self):
        for seed in SEEDS:
            self.write(f"{seed}.blif", netlists.blif(Random(seed)))
        self.run_yosys({f"{seed}.yosys": f"read_blif {seed}.blif; hierarchy -top top" for seed in SEEDS})
        for seed in SEEDS:
            self.assert_equivalent(f"{seed}.blif", f"{seed}.yosys")

    @needs_abc
    def test_bench(self):
        for seed in SEEDS:
            self.write(f"{seed}.bench", netlists.bench(Random(seed)))
        self.run_abc(f"{seed}.bench" for seed in SEEDS)
        for seed in SEEDS:
            self.assert_equivalent(f"{seed}.bench", f"{seed}.bench.abc")

    def write_verilog(self, has_signs):
        for seed in SEEDS:
            self.write(f"{seed}.v", netlists.verilog(Random(seed), has_signs))
        self.run_yosys({f"{seed}.yosys": f"read_verilog {seed}.v; hierarchy -top top" for seed in SEEDS})

    @needs_yosys
    def test_verilog(self):
        self.write_verilog(has_signs=False)
        for seed in SEEDS:
            self.assert_equivalent(f"{seed}.v", f"{seed}.yosys", "--top", "top")

    @needs_yosys
    def test_signed_verilog_is_read_rightly_or_left_to_yosys(self):
        self.write_verilog(has_signs=True)
        read = [seed for seed in SEEDS if "through Yosys" not in self.cec(f"{seed}.v", "--top", "top").stderr]
        self.assertGreater(len(read), len(SEEDS) / 5)
        for seed in read:
            self.assert_equivalent(f"{seed}.v", f"{seed}.yosys", "--top", "top")

    @needs_yosys
    def test_liberty(self):
        for seed in SEEDS:
            for ending, text in zip(["lib", "v"], netlists.liberty(Random(seed))):
                self.write(f"{seed}.{ending}", text)
        self.run_yosys({f"{seed}.yosys": f"read_liberty {seed}.lib; read_verilog {seed}.v; hierarchy -top top"
                        for seed in SEEDS})
        for seed in SEEDS:
            self.assert_equivalent(f"{seed}.v", f"{seed}.yosys", "--liberty", f"{seed}.lib")

    @needs_yosys
    def test_the_cells_of_yosys_behave_as_its_models(self):
        models = Path(shutil.which("yosys")).resolve().parents[1] / "share/yosys/simcells.v"
        if not models.exists():
            self.skipTest("Yosys's models are elsewhere")
        ports, instances = [], []
        for name, pins in re.findall(r"^module \\(\$_\w+) \((.*)\);", models.read_text(), re.MULTILINE):
            *inputs, output = pins.split(", ")
            if name not in ("$_TBUF_", "$_FF_"):  # a tri-state, and no clock
                ports.append(f"output y{len(ports)}")
                bound = "".join(f".{pin}({pin}), " for pin in inputs)
                instances.append(f"\\{name} _{len(ports)}_ ({bound}.{output}(y{len(ports) - 1}));\n")
        self.assertGreater(len(instances), 100)
        self.write("top.v", f"module top(input AD, {', '.join('ABCDEFGHIJKLMNOPRSTUV')}, {', '.join(ports)});\n"
                            f"{''.join(instances)}endmodule\n")
        self.write("models.v", (models.read_text() + (self.dir / "top.v").read_text()).replace("\\$_", "model_"))
        self.assert_equivalent("top.v", "top.v")
        self.fraig("cec", "models.v", "top.v", "--top", "top")


class Writers(Netlists):
    ENDINGS = ["blif", "bench", "v"]

    def write_all(self, names, most_latches):
        for seed in SEEDS:
            self.write(f"{seed}.aag", netlists.aiger(Random(seed), names if seed % 8 else [], most_latches))
        self.write("write.do", "".join(f"cirr -r {seed}.aag\n" + "".join(f"cirw -o {seed}.{ending}\n" for ending in self.ENDINGS)
                                       for seed in SEEDS) + "q -f\n")
        self.fraig("-File", "write.do")

    def symbols(self, path):
        text = self.fraig("-c", f"cirr {path}; cirw").out
        return sorted(re.findall(r"^([ilo])\d+ (.*)$", text, re.MULTILINE))

    def test_any_name_comes_back(self):
        self.write_all(netlists.HOSTILE_NAMES, most_latches=3)
        for seed in SEEDS:
            symbols = self.symbols(f"{seed}.aag")
            # A latch whose name looks made up takes that of an output that repeats it.
            may_rename = any(kind == "l" and name.startswith("$") for kind, name in symbols)
            for path in (f"{seed}.{ending}" for ending in self.ENDINGS):
                self.assert_equivalent(path, f"{seed}.aag", "--match", "name" if symbols else "order")
                found = self.symbols(path)
                for symbol in (each for each in symbols if each[0] != "l" or not may_rename):
                    self.assertEqual(found.count(symbol), symbols.count(symbol), (path, symbol, found))

    @needs_yosys
    def test_yosys_reads_them(self):
        # It reorders ports, so each name comes once.
        self.write_all(list(dict.fromkeys(netlists.HOSTILE_NAMES)), most_latches=0)
        readers = {f"{seed}.{ending}": reader for seed in SEEDS for ending, reader in [("v", "verilog"), ("blif", "blif")]}
        self.run_yosys({f"{path}.yosys": f"read_{reader} {path}" for path, reader in readers.items()}, "write_verilog")
        for path in readers:
            # Yosys makes an inout of a BLIF input that is also an output.
            if path.endswith(".v") or "inout" not in (self.dir / f"{path}.yosys").read_text(encoding="utf-8"):
                self.assert_equivalent(path, f"{path}.yosys")

    @needs_abc
    def test_abc_reads_them(self):
        # It crashes on the other names, wherever they come from.
        self.write_all([name for name in netlists.HOSTILE_NAMES if name.isascii() and name != "1'b0"], most_latches=3)
        paths = [f"{seed}.{ending}" for seed in SEEDS for ending in ["blif", "bench"]]
        self.run_abc(paths, then="short_names; ")
        for path in paths:
            self.assert_equivalent(path, f"{path}.abc", "--match", "order")
