import gzip
import os
import re
import shutil
import subprocess
import sys

from harness import FRAIG, ROOT, Case, without_times


class Shell(Case):
    def test_dofiles_give_their_transcripts_under_each_kernel(self):
        shutil.copytree(ROOT / "tests" / "shell", self.dir, dirs_exist_ok=True)
        dofiles = sorted(self.dir.glob("*.do"))
        self.assertTrue(dofiles)
        for dofile in dofiles:
            for kernel in ("", "portable"):
                with self.subTest(dofile=dofile.name, kernel=kernel):
                    done = self.fraig("-File", dofile.name, stderr=subprocess.STDOUT, env={**os.environ, "FRAIG_KERNEL": kernel})
                    self.assertEqual(without_times(done.out), without_times(dofile.with_suffix(".out").read_text()))

    def test_the_examples_run_without_an_error(self):
        for dofile in (self.dir / "dofiles").glob("*.do"):
            self.assertEqual(self.fraig("-f", dofile).err, "")

    def test_a_dofile_as_people_save_it(self):
        clean = "cirr dofiles/majority.aag\ncirp -pi\n"
        expected = self.fraig("-f", "-", input=clean.encode()).out
        self.assertIn("PIs of the circuit: 1 2 3", expected)
        for saved in (clean.replace("\n", "\r\n").encode("utf-16"), clean.replace("\n", "\r").encode("utf-8-sig"),
                      clean.replace(" ", "\t").rstrip().encode(), gzip.compress(clean.encode())):
            (self.dir / "saved").write_bytes(saved)
            self.assertEqual(self.fraig("-f", "saved").out, expected)

    def test_standard_input_follows_the_dofile_and_answers_quit(self):
        (self.dir / "first").write_text("his\n")
        out = self.fraig("-f", "first", input=b"q\nno\nq\nyes\nhis\n").out
        question = "fraig> q\nAre you sure to quit (Yes/No)? [No] \n"
        self.assertEqual(out, "fraig> his\n   0: his\n\nfraig> \n" + 2 * question)

    def test_history_puts_three_spaces_before_any_number(self):
        self.assertIn("\n   9: cirp\n   10: his 2\n", self.fraig(input=b"cirp\n" * 10 + b"his 2\n").out)

    def test_usage_counts_from_the_start_of_the_program_in_hundredths(self):
        grader = ("import os, sys, time\nheld = b'x' * (300 << 20)\nwhile time.process_time() < 0.5: pass\n"
                  "os.execv(sys.argv[1], sys.argv[1:])")
        self.generate("ripple_multiplier", 128, "a.aig")
        commands = "usage; " + "cirr -r a.aig; cirsim -r; " * 20 + "usage"
        out = self.run_program(sys.executable, "-c", grader, FRAIG, "-c", commands).out
        _, first, memory, period, total, later_memory = map(float, re.findall(r": (\S+) [sM]", out))
        self.assertLess(first, 0.5)
        self.assertLess(memory, later_memory)
        self.assertLess(memory, 100)
        self.assertGreater(period, 0)
        self.assertAlmostEqual(first + period, total)
        self.assertEqual(total, round(total, 2))

    def test_cirfraig_with_no_group_changes_nothing(self):
        (self.dir / "apart.aag").write_text("aag 4 2 0 2 2\n2\n4\n6\n8\n6 2 4\n8 2 5\n")
        (self.dir / "twins.aag").write_text("aag 4 2 0 2 2\n2\n4\n6\n8\n6 2 4\n8 4 2\n")
        for name, patterns in ("all", "00\n01\n10\n11\n"), ("zeros", "00\n"), ("none", ""):
            (self.dir / name).write_text(patterns)
        out = self.fraig("-c", "cirr apart.aag; cirsim -f all; cirfraig; cirsim -f zeros; cirp -fec").out
        self.assertEqual(out, "4 patterns simulated.\n1 patterns simulated.\n")
        out = self.fraig("-c", "cirr twins.aag; cirsim -f none; cirfraig; cirstrash").out
        self.assertEqual(out, "0 patterns simulated.\nStrashing: 3 merging 4...\n")

    def test_dofiles_nest_1024_deep(self):
        (self.dir / "again").write_text("do again\n")
        done = self.fraig("-f", "again")
        self.assertEqual(done.err, "Error: dofile stack overflow (1024)\n")
        self.assertEqual(done.out.count("do again"), 1024)

    def test_each_command_has_help_whose_example_is_a_command(self):
        names = [line.split(":")[0] for line in self.fraig("-c", "help").out.splitlines()]
        self.assertIn("CIRREDuce", names)
        for name in names:
            lines = self.fraig("-c", f"help {name}").out.splitlines()
            self.assertEqual(lines[0].split()[:2], ["Usage:", name])
            self.assertEqual(lines[-1].split()[:2], ["Example:", name.lower()])

    def test_drawings_go_through_dot_with_odd_names_intact(self):
        (self.dir / "odd.aag").write_bytes(b'aag 1 1 0 1 0\n2\n3\ni0 a"b\\N<&amp;\no0 caf\xe9\n')
        done = self.fraig("-c", "cirr odd.aag; cirdraw -o '$(x).svg'; cirdraw -o odd.png")
        svg = (self.dir / "$(x).svg").read_text()
        self.assertEqual(done.err, "")
        self.assertIn("a&quot;b\\N&lt;&amp;amp;", svg)
        self.assertIn("café", svg)
        self.assertTrue((self.dir / "odd.png").read_bytes().startswith(b"\x89PNG"))
        done = self.fraig("-c", "cirr odd.aag; cirdraw -o other.svg", env={"PATH": str(self.dir)}, status=2)
        self.assertIn("needs Graphviz's dot", done.err)
        self.assertEqual([path.name for path in self.dir.glob("*other*")] + list(self.dir.glob(".*")), [])

    def test_a_picture_ending_gives_that_picture_or_an_error(self):
        for ending, start in ("pdf", b"%PDF"), ("EPS", b"%!PS"), ("jpg", b"\xff\xd8"), ("gif", b"GIF"), ("gv", b"digraph"):
            self.fraig("-c", f"cirr dofiles/majority.aag; cirdraw -o a.{ending}")
            self.assertTrue((self.dir / f"a.{ending}").read_bytes().startswith(start), ending)
        (self.dir / "dot").write_text("#!/bin/sh\necho no such format >&2; exit 1\n")
        (self.dir / "dot").chmod(0o755)
        done = self.fraig("-c", "cirr dofiles/majority.aag; cirdraw -o a.psd", env={"PATH": str(self.dir)}, status=2)
        self.assertIn('dot failed to draw "a.psd": no such format', done.err)
        self.assertFalse((self.dir / "a.psd").exists())

    def test_a_drawing_dims_what_a_sweep_removes(self):
        def dimmed(commands):
            return re.findall(r"^  n(\d+) \[.*gray", self.fraig("-c", commands).out, re.MULTILINE)

        (self.dir / "a.aag").write_text("aag 7 2 0 1 3\n2\n4\n6\n6 2 2\n8 6 4\n10 9 14\n")
        swept = re.findall(r"\((\d+)\) removed", self.fraig("-c", "cirr a.aag; cirsw").out)
        self.assertEqual((sorted(dimmed("cirr a.aag; cirdraw")), swept), (["4", "5", "7"],) * 2)
        self.assertEqual(dimmed("cirr a.aag; cirdraw 4"), ["4"])
        self.assertEqual(dimmed("cirr a.aag; cirsw; cirdraw"), [])
        self.assertEqual(self.fraig("-c", "cirr a.aag; cirdraw -o a.svg").err, "")
        for output, status in (2, 0), (802, 2):
            (self.dir / "a.aag").write_text(f"aag 401 1 0 1 400\n2\n{output}\n" + "".join(f"{lit + 2} {lit} 2\n" for lit in range(2, 802, 2)))
            done = self.fraig("-c", "cirr a.aag; cirdraw", status=status)
            self.assertIn("more than 300" if status else "too many to draw", done.out + done.err)
