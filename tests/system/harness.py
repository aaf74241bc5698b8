"""What the tests of the whole program share."""
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FRAIG = str(Path(os.environ.get("FRAIG", ROOT / "fraig")).resolve())
sys.path.insert(0, str(ROOT / "tests" / "bench"))
from circuits import DESIGNS, Circuit  # noqa: E402


def without_times(text):
    return re.sub(r"\d+\.\d{3} s\b", "0.000 s", text)


class Case(unittest.TestCase):
    """Runs in a new directory that holds a copy of dofiles/."""

    maxDiff = None

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.dir = Path(scratch.name)
        shutil.copytree(ROOT / "dofiles", self.dir / "dofiles")

    def run_program(self, *command, status=0, input=b"", **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "cwd": self.dir, **options}
        done = subprocess.run(command, input=input, timeout=300, **options)
        done.out, done.err = ((data or b"").decode(errors="replace") for data in (done.stdout, done.stderr))
        self.assertEqual(done.returncode, status, done.out[-2000:] + done.err[-2000:])
        return done

    def fraig(self, *arguments, **options):
        return self.run_program(FRAIG, *arguments, **options)

    def generate(self, design, size, name):
        DESIGNS[design](size).write(self.dir / name)

    def make_hopeless_pair(self):
        """a.aig and b.aig are equivalent, but no method will show it. miter.aig joins them."""
        self.generate("carryless_product", 32, "a.aig")
        self.generate("regrouped_carryless_product", 32, "b.aig")
        self.fraig("-c", "cirm a.aig b.aig; cirw -o miter.aig")
