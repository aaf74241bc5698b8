"""Checks and reductions over cycles: starts, resets, unknown values, constraints and their files."""
import itertools
import json
import os
import random
import re
import shutil
import subprocess
import unittest

from harness import FRAIG, Case
from sequential import ABC, processor


class Machine:
    """A small AIGER file, and what it does."""

    def __init__(self, text):
        header, *lines = text.splitlines()
        _, inputs, latches, outputs, gates, bad, constraints = [*map(int, header.split()[1:]), 0, 0][:7]
        rows = (list(map(int, line.split())) for line in lines)
        take = lambda count: list(itertools.islice(rows, count))
        self.inputs = [row[0] for row in take(inputs)]
        self.latches = [(row + [0])[:3] for row in take(latches)]
        self.outputs = [row[0] for row in take(outputs + bad)]
        self.constraints = [row[0] for row in take(constraints)]
        self.gates = {row[0]: row[1:] for row in take(gates)}

    def starts(self):
        return itertools.product(*((first,) if first < 2 else (0, 1) for _, _, first in self.latches))

    def step(self, state, inputs):
        """The outputs, whether the constraints hold, and the next state."""
        known = {0: 0, **dict(zip(self.inputs, inputs)), **{row[0]: bit for row, bit in zip(self.latches, state)}}

        def value(lit):
            if lit & ~1 not in known:
                known[lit & ~1] = int(all(map(value, self.gates[lit & ~1])))
            return known[lit & ~1] ^ lit & 1

        return ([*map(value, self.outputs)], all(map(value, self.constraints)),
                tuple(value(row[1]) for row in self.latches))

    def first_failure(self):
        """The first cycle in which an output can be 1, or None."""
        seen, front = set(), set(self.starts())
        for cycle in itertools.count():
            steps = [self.step(state, inputs) for state in front
                     for inputs in itertools.product((0, 1), repeat=len(self.inputs))]
            if not front or any(allowed and any(outputs) for outputs, allowed, _ in steps):
                return cycle if front else None
            seen |= front
            front = {state for _, allowed, state in steps if allowed} - seen


def random_miter(choose):
    inputs, latches, gates = 2, choose.randint(1, 5), choose.randint(4, 14)
    top = inputs + latches + gates
    constraints = [f"{2 * choose.randint(inputs + latches + 1, top) + 1}"] * choose.randrange(2)
    below = lambda node: choose.randrange(2, 2 * node)
    return "\n".join([f"aag {top} {inputs} {latches} 0 {gates} 1 {len(constraints)}", "2", "4",
                      *(f"{2 * n} {below(top)} {choose.choice((0, 0, 0, 1, 2 * n))}" for n in range(3, 3 + latches)),
                      f"{2 * top}", *constraints,
                      *(f"{2 * n} {below(n)} {below(n)}" for n in range(3 + latches, top + 1)), ""])


X = None


class Design:
    """Registers and outputs as trees over the inputs, the registers, constants and X."""

    INPUTS = "go", "d"

    def __init__(self, first, following, outputs):
        self.first, self.following, self.outputs = first, following, outputs

    @staticmethod
    def value(tree, known):
        """In Verilog's three values."""
        if not isinstance(tree, tuple):
            return known.get(tree, tree)
        a, b, c = [*(Design.value(branch, known) for branch in tree[1:]), X, X][:3]
        if tree[0] == "?":
            return b if a == 1 or b == c else c if a == 0 else X
        if tree[0] == "&" and 0 in (a, b):
            return 0
        return X if X in (a, b) else a & b if tree[0] == "&" else a ^ b

    @staticmethod
    def text(tree):
        if not isinstance(tree, tuple):
            return {X: "1'bx", 0: "1'b0", 1: "1'b1"}.get(tree, tree)
        return ("({} ? {} : {})" if tree[0] == "?" else f"({{}} {tree[0]} {{}})").format(*map(Design.text, tree[1:]))

    def verilog(self):
        lines = ["reg [1:0] s;", *(f"reg {name};" for name in self.first if "[" not in name)]
        lines += [f"initial {name} = {self.text(value)};" for name, value in self.first.items() if value is not X]
        lines += [f"always @(posedge clk) {name} <= {self.text(tree)};" for name, tree in self.following.items()]
        lines += [f"assign y[{i}] = {self.text(tree)};" for i, tree in enumerate(self.outputs)]
        return module("\n".join(lines), "input clk, go, d, output [1:0] y")

    def states(self, values, lasting):
        """What may stand for each X. A register in `lasting` keeps its X."""
        return set(itertools.product(*((0, 1) if value is X and name not in lasting else (value,)
                                       for name, value in zip(self.first, values))))

    def step(self, state, inputs, lasting=()):
        known = dict(zip([*self.INPUTS, *self.first], inputs + state))
        return ([self.value(tree, known) for tree in self.outputs],
                self.states([self.value(self.following[name], known) for name in self.first], lasting))

    def allows(self, other, lasting, copies):
        """Whether each run of the other design is one of its own. `copies` start equal, and must stay so."""
        agree = lambda state: len({bit for name, bit in zip(other.first, state) if name in copies}) < 2
        own = frozenset(self.states(self.first.values(), lasting))
        front = [(state, own) for state in other.states(other.first.values(), ()) if agree(state)]
        seen = set(front)
        for state, own in front:
            for inputs in itertools.product((0, 1), repeat=len(self.INPUTS)):
                shown, following = other.step(state, inputs)
                steps = (self.step(each, inputs, lasting) for each in own)
                matching = frozenset().union(*(states for outputs, states in steps
                                               if all(a in (X, b) for a, b in zip(outputs, shown))))
                if not matching or not agree(state):
                    return False
                front += {(each, matching) for each in following} - seen
                seen.update(front)
        return True


def random_designs(choose):
    """A design with x, and what a tool that is sometimes wrong might make of it."""
    names = ["s[0]", "s[1]", "r"]

    def tree(depth, leaves):
        if depth == 0 or choose.random() < 0.15:
            return choose.choice(leaves)
        operator = choose.choice("&^??")
        return (operator, *(tree(depth - 1, leaves) for _ in range(3 if operator == "?" else 2)))

    leaves = [*Design.INPUTS, *names]
    first = {name: choose.choice((X, X, 0, 1)) for name in names}
    following = {name: choose.choice([tree(2, leaves + [X]), ("?", tree(1, leaves), X, tree(1, leaves)),
                                      ("?", "go", choose.choice((X, 0, "d")), name)]) for name in names}
    a = Design(first, following, [tree(1, leaves), tree(2, leaves + [X])])

    renamed = dict(zip(names, choose.choice([names, ["s[1]", "s[0]", "r"], ["s[0]", "s[1]", "t"]])))
    reads = {**renamed, "r": choose.choice((0, 1, "d"))} if choose.random() < 0.3 else renamed
    fault_rate = choose.choice((0, 0.04))

    def made(part):
        if isinstance(part, tuple):
            return (part[0], *map(made, part[1:]))
        if part is X or choose.random() < fault_rate:
            return choose.choice((0, 1, X, *Design.INPUTS, *reads.values()))
        return reads.get(part, part)

    return a, Design({renamed[name]: X if choose.random() < 3 * fault_rate else first[name] for name in names},
                     {renamed[name]: made(following[name]) for name in names}, [*map(made, a.outputs)])


def module(body, ports="input clk, rst, go, d, output y"):
    return f"module m({ports});\n{body}\nendmodule\n"


class Sequential(Case):
    def write(self, **files):
        for name, text in files.items():
            (self.dir / name.replace("_", ".")).write_text(text)

    def sec(self, a, b, *options, status=0):
        self.write(a_v=a, b_v=b)
        return json.loads(self.fraig("sec", "a.v", "b.v", "--json", *options, status=status).out)

    def noted(self, result, key):
        return [port["name"] for note in result["notes"] if note["key"] == key for port in note["ports"]]

    def test_miters_agree_with_a_search_and_their_witnesses_replay(self):
        statuses = set()
        for seed in range(80):
            text = random_miter(random.Random(seed))
            miter = Machine(text)
            failure = miter.first_failure()
            is_stuck = not any(miter.step(state, inputs)[1] for state in miter.starts()
                               for inputs in itertools.product((0, 1), repeat=2))
            status = 2 if is_stuck else int(failure is not None)
            statuses.add(status)
            self.write(m_aag=text)
            self.fraig("sec", "m.aag", "--cex", "w", status=status)
            if status != 1:
                continue
            found, name, state, *cycles, end = (self.dir / "w").read_text().splitlines()
            self.assertEqual((found, name, len(cycles), end), ("1", "b0", failure + 1, "."))
            state = tuple(map(int, state))
            self.assertIn(state, miter.starts())
            for inputs in cycles:
                outputs, allowed, state = miter.step(state, map(int, inputs))
                self.assertTrue(allowed)
            self.assertEqual(outputs, [1])
        self.assertEqual(statuses, {0, 1, 2})

    def test_a_reduction_keeps_names_starts_and_constraints(self):
        self.write(a_aag="aag 8 1 5 1 2 0 1\n2\n4 2\n6 2\n8 8 8\n10 2 10\n12 12 1\n16\n4\n14 4 6\n16 14 8\n"
                         "i0 d\nl0 p\nl1 twin\nl2 loose\nl3 unread\nl4 one\no0 y\nc0 fair\n")
        summary = json.loads(self.fraig("reduce", "--sequential", "--json", "a.aag", "b.aag").out)
        self.assertEqual((summary["latches_before"], summary["latches_after"], summary["gates_after"]), (5, 2, 1))
        self.assertEqual((self.dir / "b.aag").read_text().split("c\n")[0],
                         "aag 4 1 2 1 1 0 1\n2\n4 2\n6 6 6\n8\n4\n8 4 6\ni0 d\nl0 p\nl1 loose\no0 y\nc0 fair\n")
        self.assertIn("latches 5 -> 2, gates 2 -> 1", self.fraig("-c", "cirr a.aag; cirred -seq").out)

    def test_a_reduction_drops_the_bits_that_a_counter_never_uses(self):
        for last, bits in (9, 4), (16, 5):
            self.write(a_v=module(f"reg [7:0] n = 0; always @(posedge clk) n <= n == {last} ? 0 : n + 1; assign y = ^n;"))
            self.assertIn(f"latches 8 -> {bits},", self.fraig("reduce", "--sequential", "a.v", "b.v").out)

    def test_a_reduction_keeps_clocks_and_asynchronous_resets(self):
        self.write(a_v=module("reg p = 0, q = 0, r = 0; always @(negedge clk) {p, q} <= {d, d};"
                              "always @(negedge clk or posedge rst) if (rst) r <= 0; else r <= p & q; assign y = r;"),
                   c_v=module("reg p = 0, r = 0; always @(negedge clk) p <= d;"
                              "always @(negedge clk or posedge rst) if (rst) r <= 0; else r <= p; assign y = r;"))
        self.assertIn("latches 3 -> 2", self.fraig("reduce", "--sequential", "a.v", "b.v").out)
        self.fraig("cec", "b.v", "c.v")

    def test_each_assumption_about_the_start_is_stated(self):
        a = module("reg same, old, tied, held; always @(posedge clk) {same, old, tied} <= {d, go, 1'b1};"
                   "always @(posedge clk or posedge rst) if (rst) held <= 1; else held <= d;"
                   "assign y = same ^ old ^ tied ^ held;")
        b = a.replace("old", "renamed").replace("^ tied", "^ 1'b1")
        result = self.sec(a, b)
        self.assertEqual([self.noted(result, f"start_as_{key}") for key in ("namesake", "twin", "loaded", "reset")],
                         [["same", "same"], ["old", "renamed"], ["tied"], ["held", "held"]])
        self.assertEqual(self.noted(self.sec(b, a, status=1), "depends_on_start"), ["tied"])
        self.assertIn("tied", self.noted(self.sec(a, b, "--init", "zero", status=1), "start_at_zero"))

    def test_a_constant_may_rest_on_twins(self):
        a = module("reg p, q, apart; always @(posedge clk) {p, q, apart} <= {d, d, p ^ q}; assign y = apart | p & q;")
        b = module("reg p; always @(posedge clk) p <= d; assign y = p;")
        self.assertEqual(self.noted(self.sec(a, b), "start_as_loaded"), ["apart"])

    def test_registers_of_the_second_design_start_equal_only_as_copies(self):
        def lockstep(first, load, other):
            return module(f"reg {first}, {other}; always @(posedge clk) begin {other} <= go; {load} end "
                          f"assign y = p ^ q ^ !{other};")

        load = "if (go) {p, q} <= {d, d};"
        reset = "if (rst) {p, q} <= 0; else " + load
        renamed = re.sub(r"\b([pq])\b", r"\1\1", lockstep("p, q", load, "u"))
        self.sec(lockstep("p = 0, q = 0", load, "u"), renamed, status=1)
        self.sec(lockstep("p, q", reset, "u"), lockstep("p, q", reset, "v"), "--reset", "rst=1")
        self.sec(lockstep("p, q", reset, "u"), lockstep("p, q", load, "v"), "--reset", "rst=1", status=1)
        third = "reg r; always @(posedge clk) if (rst) r <= 0; else if (go) r <= d; assign y = p & r ^"
        self.sec(lockstep("p, q", reset, "u").replace("assign y = p ^", third), lockstep("p, q", load, "u"),
                 "--reset", "rst=1", status=1)
        one = module("reg r; always @(posedge clk) if (go) r <= d; assign y = r;")
        two = module(f"reg p, q; always @(posedge clk) {load} assign y = rst ? p : q;")
        self.assertEqual(self.noted(self.sec(one, two), "start_as_twin"), ["r", "p", "q"])

    def test_names_that_changed_places_do_not_tie_their_registers(self):
        body = "reg p, q, {0}, early = 1; always @(posedge clk) {{{1}, {0}, early}} <= {{d, go, rst, 1'b0}};"
        self.sec(module(body.format("u", "p, q") + "assign y = !early & (p ^ q ^ u);"),
                 module(body.format("v", "q, p") + "assign y = p ^ q ^ !early & v;"), status=1)

    def test_sampling_a_set_or_clear_is_stated(self):
        a = module("reg r = 0; always @(posedge clk or posedge rst) if (rst) r <= 0; else r <= d; assign y = r;")
        b = module("reg t = 0; always @(posedge clk) t <= d & !rst; assign y = t & !rst;")
        self.assertEqual(self.noted(self.sec(a, b), "controls_sampled"), ["r"])

    def test_a_reset_lasts_for_its_cycles(self):
        a = module("reg [2:0] s; always @(posedge clk) s <= {s, d & !rst}; assign y = s[2];")
        b = module("reg [2:0] t; always @(posedge clk) t <= {t, !d | rst}; assign y = !t[2];")
        self.sec(a, b, "--reset", "rst=1:3")
        result = self.sec(a, b, "--reset", "rst=1:2", "--reset", "go=1", status=1)
        self.assertEqual((result["differences"][0]["cycle"], self.noted(result, "reset")), (2, ["rst", "go"]))
        for wrong in "rst", "rst=2", "rst=1:", "rst=1:0", "rst=1:1001", "rst=1:2x", "y=1":
            self.assertIn(wrong.split("=")[0], self.sec(a, b, "--reset", wrong, status=2)["message"])
        self.assertIn("same input", self.sec(a, b, "--reset", "rst=1", "--reset=rst=0", status=2)["message"])
        self.assertIn("zero", self.sec(a, b, "--init", "one", status=2)["message"])
        self.fraig("-c", "cirverify a.v b.v -reset rst=1:3 -reset go=0 -init zero")

    def test_a_one_hot_register_finds_its_state(self):
        a = module("reg [2:0] s; always @(posedge clk or posedge rst) if (rst) s <= 0; else s <= s + go;"
                   "assign y = ^s;")
        b = module("reg [7:0] s; always @(posedge clk or posedge rst) if (rst) s <= 1; else if (go) s <= {s, s[7]};"
                   "assign y = s[1] | s[2] | s[4] | s[7];")
        self.sec(a, b)
        self.assertEqual(self.sec(a, b.replace("s[7];\n", "s[6];\n"), status=1)["differences"][0]["cycle"], 6)

    @unittest.skipUnless(shutil.which(ABC), "ABC is not installed")
    def test_a_retimed_design_is_proven(self):
        self.write(a_aag=processor(16, 16))
        self.fraig("-c", "cirread a.aag; cirwrite -output a.aig")
        self.run_program(ABC, "-s", "-q", "read a.aig; retime -M 2; strash; zero; write b.aig")
        self.assertNotEqual(*((self.dir / name).read_bytes().split()[3] for name in ("a.aig", "b.aig")))
        self.fraig("sec", "a.aig", "b.aig", "--match", "order", "--effort", "10")

    def test_an_x_frees_the_second_design_and_no_more(self):
        a = module("reg r = 0; always @(posedge clk) r <= go ? d : 1'bx; assign y = r;")
        b = a.replace("go ? d : 1'bx", "d")
        self.sec(a, b)
        self.sec(a, module("reg renamed = 0; always @(posedge clk) if (go) renamed <= d; assign y = renamed;"))
        self.sec(a, b.replace("<= d", "<= !d"), status=1)
        self.assertEqual(self.noted(self.sec(b, a, status=1), "loads_any_value"), ["r"])
        void = module("reg r; always @(posedge clk) if (go) r <= 1'bx; assign y = d & r;")
        self.assertEqual(self.noted(self.sec(void, module("assign y = d;")), "always_x"), ["r"])
        self.sec(void, module("assign y = 1;"), status=1)

    def test_a_reencoded_state_stays_x(self):
        a = module("reg [1:0] s; always @(posedge clk) s <= rst ? 2'b01 : go & d & key == 77 ? 2'bx : go ? {s, s[1]} : s;"
                   "assign y = s == 2'b10;", "input clk, rst, go, d, input [19:0] key, output y")
        b = a.replace("2'b01", "2'b10").replace("2'bx", "2'b11").replace("s == 2'b10;", "s[0];")
        self.assertEqual(self.noted(self.sec(a, b, "--reset", "rst=1"), "holds_x"), ["s[0]", "s[1]"])
        self.sec(a, b.replace("== 77", "== 78"), "--reset", "rst=1", status=1)

    def test_the_rules_for_x_pass_only_what_a_search_of_all_runs_allows(self):
        keys, statuses = set(), set()
        for seed in range(int(os.environ.get("FRAIG_TEST_SEEDS", 300))):
            a, b = random_designs(random.Random(seed))
            self.write(a_v=a.verilog(), b_v=b.verilog())
            done = subprocess.run([FRAIG, "sec", "a.v", "b.v", "--json"], cwd=self.dir, capture_output=True, timeout=300)
            result = json.loads(done.stdout)
            statuses.add(done.returncode)
            self.assertIn(done.returncode, (0, 1, 3), f"seed {seed}: {result}")
            if done.returncode == 0:
                keys |= {note["key"] for note in result["notes"]}
                lasting = self.noted(result, "always_x") + self.noted(result, "holds_x")
                twins = set(self.noted(result, "start_as_twin"))
                groups = [group for size in (2, 3) for group in itertools.combinations(b.first, size) if twins & {*group}]
                self.assertTrue(any(a.allows(b, lasting, copies) for copies in [(), *groups]), f"seed {seed}")
        self.assertLessEqual({0, 1}, statuses)
        self.assertLessEqual({"left_free", "holds_x", "keeps_value", "always_x", "loads_any_value"}, keys)

    def test_constraints_are_compared_and_then_assumed(self):
        sticky = "aag 3 1 1 1 1 0 1\n2\n4 7\n{output}\n{constraint}\n6 3 5\n"
        self.write(a_aag=sticky.format(output=4, constraint=3), b_aag=sticky.format(output=0, constraint=3),
                   c_aag=sticky.format(output=4, constraint=1))
        self.assertIn("constraints are assumed", self.fraig("sec", "a.aag", "b.aag").err)
        self.assertIn("constraint 0", self.fraig("sec", "a.aag", "c.aag", status=1).out)
        self.assertIn("are not compared", self.fraig("sec", "a.aag", "b.aag", "--reset", "i0=0").err)
        self.assertIn("no run satisfies", self.fraig("sec", "a.aag", "b.aag", "--reset", "i0=1", status=2).err)

    def test_every_differing_output_gets_its_trace(self):
        ports = "input clk, go, output [2:0] y"
        a = module("reg [1:0] n = 0; always @(posedge clk) n <= n + go; assign y = {n == 3, go, n == 1};", ports)
        result = self.sec(a, module("assign y = {1'b0, go, 1'b0};", ports), "--all", "--vcd", "w.vcd", status=1)
        self.assertEqual([(each["cycle"], each["outputs"][0]["name"], each["outputs"][0]["first"])
                          for each in result["differences"]], [(1, "y[0]", "1"), (3, "y[2]", "1")])
        self.assertEqual(len(re.findall(r"^#", (self.dir / "w.vcd").read_text(), re.M)), 2 + 4 + 1)
        self.assertIn("in cycle 1:\n  output 0 (y[0])\n", self.fraig("sec", "a.v", "b.v", status=1).out)

    def test_what_stays_open_is_saved_with_its_start(self):
        a = module("reg [17:0] n = 1; reg any; always @(posedge clk) begin n <= n + 1; any <= any ^ d; end "
                   "assign y = n == 300 && any;")
        result = self.sec(a, module("assign y = 0;"), "--effort", "1", "--reset", "rst=1:2", "--miter", "open.aag",
                          "--time-limit", "0.000001", status=3)
        self.assertEqual((result["timed_out"], result["open"][0]["name"]), (True, "y"))
        rest = json.loads(self.fraig("sec", "open.aag", "--json", status=1).out)
        self.assertEqual(rest["differences"][0]["cycle"], 299 - 2)

    def test_an_induction_that_fails_is_no_difference(self):
        a = module("reg [29:0] n = 0; always @(posedge clk) n <= n + go; assign y = &n;")
        result = self.sec(a, a.replace("n + go", "n + (go & n != 1 << 28)"), "--effort", "1", status=3)
        self.assertFalse(result["timed_out"])
        self.assertRegex(self.noted(result, "parted_first")[0], r"n\[\d+\]")

    def test_another_clock_is_refused_by_name(self):
        a = module("reg r; always @(posedge clk) r <= d; assign y = r;")
        self.assertIn("clock", self.sec(a, a.replace("posedge", "negedge"), status=2)["message"])
        self.assertIn('"r"', self.sec(a, a.replace("posedge clk", "posedge (clk & go)"), status=2)["message"])
        self.assertIn('"r"', self.fraig("reduce", "--sequential", "b.v", "c.v", status=2).err)
