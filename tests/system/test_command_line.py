import json
import os
import signal
import subprocess
import time

from harness import FRAIG, ROOT, Case, Circuit

RIPPLE, PREFIX, MAJORITY = "dofiles/ripple.aag", "dofiles/prefix.aag", "dofiles/majority.aag"


class CommandLine(Case):
    def test_wrong_calls_say_why_and_exit_2(self):
        for arguments, message in [
                (["-x"], 'Error: unknown argument "-x"!!\nUsage: '), (["-f", "nope"], 'Error: cannot open file "nope"!!\nUsage: '),
                (["reduce", RIPPLE], "two files must follow"), (["reduce", "nope", "out"], "No such file"),
                (["cec", RIPPLE, "dofiles/demo.do"], "dofiles/demo.do: Line 1: Illegal identifier"),
                (["--threads", "many"], "is no value for threads"), (["--seed"], "missing value"),
                (["reduce", RIPPLE, "-", "--json"], "--json takes standard output"), (["--cex", "x"], "no use for"),
                (["reduce", RIPPLE, "/dev/stdout", "--json"], "--json takes standard output"),
                (["cec", RIPPLE, PREFIX, "--cex", f"./{PREFIX}"], "would overwrite"),
                (["-c", f"circheck {RIPPLE} {PREFIX} -dimacs {RIPPLE}"], "would overwrite")]:
            done = self.fraig(*arguments, status=2)
            self.assertIn(message, done.err)
            self.assertEqual(done.out, "")

    def test_help_and_cirset_know_the_same_options(self):
        self.assertRegex(self.fraig("--version").out, r"^fraig \d+\.\d+\.\d+\n$")
        shown = dict(line.split() for line in self.fraig("--seed=5", "--audit", "-c", "cirset effort 7; cirset").out.splitlines())
        self.assertEqual((shown["seed"], shown["audit"], shown["effort"]), ("5", "on", "7"))
        for name in shown:
            self.assertIn(f"--{name}", self.fraig("--help").out)

    def test_each_command_has_its_own_help_and_an_example_that_runs(self):
        for name in "big.aig", "old.aig", "new.aig":
            self.fraig("reduce", MAJORITY, name)
        for command, own, foreign in ("reduce", "--effort", "--cex"), ("cec", "--cex", "--effort"):
            out = self.fraig(command, "--help").out
            self.assertTrue(out.startswith(f"Usage: fraig {command} "))
            self.assertIn(own, out)
            self.assertNotIn(foreign, out)
            self.fraig(*out.split("Example: fraig ")[1].split())
        self.fraig("--effort", "5", "--match", "x", "cec", RIPPLE, "--match=ORDER", "--", PREFIX)
        self.assertIn("--match takes name or order", self.fraig("cec", RIPPLE, PREFIX, "--match", "x", status=2).err)

    def test_bash_completion_follows_the_command(self):
        def offers(*words):
            script = ('. "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); '
                      '_fraig "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[@]}"')
            return self.run_program("bash", "-c", script, ROOT / "packaging/completion.bash", FRAIG, *words).out.split()

        self.assertEqual(offers("--seed", "3", "re"), ["reduce"])
        self.assertEqual(offers("cec", "a", "--ce"), ["--cex"])
        self.assertEqual(offers("reduce", "--ce") + offers("cec", "-F") + offers("cec", "re") + offers("-File", "re"), [])
        self.assertEqual(offers("cec", "--match", ""), ["name", "order"])
        self.assertEqual(offers("cec", "--match", "=", "o"), ["order"])

    def test_abc_converts_its_formats_as_we_advise(self):
        self.fraig("reduce", MAJORITY, "plain.aig")
        for name, writer in ("a.pla", "collapse; write_pla"), ("a.eqn", "write_eqn"), ("a.aig", "write_aiger -c"):
            self.run_program("berkeley-abc", "-q", f"read plain.aig; {writer} {name}")
            advice = self.fraig("cec", name, name, status=2).err.split("Convert it with: ")[1].rstrip("!\n")
            self.run_program("sh", "-c", advice.replace("FILE", name))
            self.fraig("cec", "plain.aig", "NEW.aig", "--match", "order")
            (self.dir / "NEW.aig").unlink()

    def test_a_series_stops_at_the_first_failure_with_its_status(self):
        (self.dir / "zero.aag").write_text("aag 0 0 0 1 0\n0\n")
        (self.dir / "one.aag").write_text("aag 0 0 0 1 0\n1\n")
        self.assertEqual(self.fraig("-c", "cirr zero.aag; cirp -po;").out, "POs of the circuit: 1\n")
        self.assertEqual(self.fraig("-c", "cirp; help", status=2).out, "")
        self.assertNotIn("CIRRead", self.fraig("-c", "circheck zero.aag one.aag; help", status=1).out)

    def test_reduce_works_in_place_and_in_a_pipe(self):
        piped = self.fraig("reduce", "-", "-", input=(self.dir / MAJORITY).read_bytes())
        self.assertRegex(piped.err, r"^gates 9 -> 4, levels 3 -> 3, merges 1, undecided 0, ")
        self.fraig("reduce", MAJORITY, MAJORITY)
        self.assertEqual((self.dir / MAJORITY).read_text(), piped.out)

    def test_json_is_one_object_with_escaped_names(self):
        for name, output in ("a.aag", 2), ("b.aag", 0):
            (self.dir / name).write_bytes(b'aag 1 1 0 1 0\n2\n%d\ni0 "q\\\t\xe9\no0 \xc3\xa9\n' % output)
        result = json.loads(self.fraig("cec", "a.aag", "b.aag", "--json", status=1).out)
        self.assertEqual(result["inputs"], [{"kind": "input", "position": 0, "name": '"q\\\té', "value": 1}])
        self.assertEqual((result["result"], result["match"], result["outputs"][0]["name"]), ("different", "name", "é"))
        self.fraig("-c", f"cirm {RIPPLE} {PREFIX}; cirw -o miter.aig")
        result = json.loads(self.fraig("reduce", "miter.aig", "out.aig", "--json", "--audit").out)
        pairs = result["statistics"]["pairs"]
        self.assertEqual(sum(count for name, count in pairs.items() if name.startswith("equal")), result["merges"])
        self.assertEqual((result["gates_after"], pairs["audited"]), (0, result["merges"]))
        self.assertEqual(json.loads(self.fraig("reduce", "nope", "x", "--json", status=2).out)["result"], "error")

    def test_a_counter_example_replays_in_the_shell(self):
        (self.dir / "a.aag").write_text("aag 3 1 1 1 1\n2\n4 6\n4\n6 2 5\n")
        (self.dir / "b.aag").write_text("aag 2 1 1 1 0\n2\n4 0\n4\n")
        out = self.fraig("cec", "a.aag", "b.aag", "--cex", "cex", status=1).out
        self.assertIn("  next state 0\n", out)
        self.assertIn("may be unreachable", out)
        logs = [self.fraig("-c", f"cirr {name}; cirsim -f cex -o -").out.split("\n")[0] for name in ("a.aag", "b.aag")]
        self.assertEqual(logs, ["10 01", "10 00"])

    def test_time_limits(self):
        self.make_hopeless_pair()
        self.assertIn("(product[31])", self.fraig("cec", "a.aig", "b.aig", "--time-limit", "0.3", status=3).out)
        done = self.fraig("reduce", "miter.aig", "out.aig", "--effort", "0", "--time-limit", "0.3")
        self.assertIn("time limit was reached", done.err)
        self.assertLess((self.dir / "out.aig").stat().st_size, (self.dir / "miter.aig").stat().st_size)
        self.assertRegex(self.fraig("-c", "cirr miter.aig; cireff 1; cirsim -r; cirfraig").err, r"Note: \d+ pairs are undecided")

    def test_cadical_decides_what_a_check_leaves_open(self):
        limit = ["--time-limit", "0.000001", "--dimacs", "open.cnf"]
        self.fraig("cec", RIPPLE, PREFIX, *limit, status=3)
        self.run_program("cadical", "-q", "open.cnf", status=20)
        rare, never = Circuit(), Circuit()
        rare.output("y", [rare.equals(rare.input("x", 41)[1:], 0x123456789A)]).write(self.dir / "a.aag")
        never.output("y", [0]).input("x", 41)
        never.write(self.dir / "b.aag")
        self.fraig("cec", "a.aag", "b.aag", *limit, status=3)
        model = self.run_program("cadical", "-q", "open.cnf", status=10).out.split()
        comments = [line.split() for line in (self.dir / "open.cnf").read_text().splitlines() if line.startswith("c input")]
        self.assertEqual({name: variable in model for _, _, variable, _, name in comments},
                         {f"x[{bit + 1}]": bool(0x123456789A >> bit & 1) for bit in range(40)})

    def test_a_signal_leaves_the_output_file_alone(self):
        self.make_hopeless_pair()
        (self.dir / "out.aig").write_text("old")
        os.mkfifo(self.dir / "pipe")
        for number in signal.SIGINT, signal.SIGTERM:
            child = subprocess.Popen([FRAIG, "reduce", "pipe", "out.aig", "--effort", "0"], cwd=self.dir,
                                     preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
            self.addCleanup(child.kill)
            (self.dir / "pipe").write_bytes((self.dir / "miter.aig").read_bytes())
            time.sleep(0.1)
            child.send_signal(number)
            self.assertEqual(child.wait(60), -number)
            self.assertEqual((self.dir / "out.aig").read_text(), "old")
            self.assertEqual(list(self.dir.glob(".*")), [])

    def test_a_signal_ends_a_listing_that_nobody_reads(self):
        gates = range(4, 200_000, 2)
        (self.dir / "chain.aag").write_text(f"aag {len(gates) + 1} 1 0 1 {len(gates)}\n2\n{gates[-1]}\n"
                                            + "".join(f"{lit} {lit - 2} 1\n" for lit in gates))
        with subprocess.Popen([FRAIG, "-c", "cirr chain.aag; ciropt"], cwd=self.dir, stdout=subprocess.PIPE) as child:
            self.assertEqual(child.stdout.readline(), b"Simplifying: 1 merging 2...\n")
            time.sleep(0.2)
            child.terminate()
            self.assertEqual(child.wait(60), -signal.SIGTERM)

    def test_a_bad_output_path_is_found_before_the_work(self):
        self.make_hopeless_pair()
        self.assertIn("cannot open", self.fraig("reduce", "miter.aig", "nope/out.aig", "--effort", "0", status=2).err)
        self.assertIn("cannot open", self.fraig("cec", "a.aig", "b.aig", "--dimacs", "nope/cnf", status=2).err)

    def test_unreadable_commands_are_an_error(self):
        self.assertIn("is not text", self.fraig(input=b"his\nx\0y\n", status=2).err)

    def test_lost_output_is_an_error(self):
        with open("/dev/full", "wb") as full:
            self.assertIn("standard output", self.fraig("cec", RIPPLE, PREFIX, stdout=full, status=2).err)

    def test_the_result_is_the_same_for_any_threads_kernel_and_engine(self):
        self.generate("register_file", 150, "a.aig")
        self.generate("reordered_register_file", 150, "b.aig")
        self.fraig("-c", "cirm a.aig b.aig; cirw -o miter.aig")
        results = {self.fraig("-c", "cirr miter.aig; cirsim -r; cirfraig", "--threads", threads, "--engine", engine,
                              env={**os.environ, "FRAIG_KERNEL": kernel}).out
                   for threads, kernel, engine in [("1", "", "all"), ("4", "portable", "all"), ("2", "", "minisat")]}
        self.assertEqual(len(results), 1)
        self.assertIn("Fraig: 0 merging", results.pop())
