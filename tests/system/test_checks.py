"""What a check compares and reports: pairing, registers, unknown values, constraints and patterns."""
import itertools
import json
import os
import pty
import random
import re

from harness import Case

X = "x"
OPERATORS = {"&": lambda a, b: 0 if 0 in (a, b) else X if X in (a, b) else 1,
             "|": lambda a, b: 1 if 1 in (a, b) else X if X in (a, b) else 0,
             "^": lambda a, b: X if X in (a, b) else a ^ b}


def random_formula(choose, depth):
    """Its Verilog, and its value as the standard has it."""
    kind = choose.choice("&|^??~") if depth else choose.choice("aaaaaxx01")
    if kind == "a":
        bit = choose.randrange(3)
        return f"a[{bit}]", lambda a: a[bit]
    if not depth:
        return f"1'b{kind}", lambda a: X if kind == X else int(kind)
    (p, f), (q, g), (r, h) = (random_formula(choose, choose.randrange(depth)) for _ in range(3))
    if kind == "~":
        return f"~({p})", lambda a: OPERATORS["^"](f(a), 1)
    if kind == "?":
        return f"({p} ? {q} : {r})", lambda a: g(a) if f(a) == 1 or g(a) == h(a) else h(a) if f(a) == 0 else X
    return f"({p} {kind} {q})", lambda a: OPERATORS[kind](f(a), g(a))


def register(event="posedge clk", body="q <= d;", ports="clk, e, r, d", declaration="output reg q"):
    return f"module m(input {ports}, {declaration}); always @({event}) {body} endmodule"


class Checks(Case):
    def check(self, a, b, *options, status=0):
        for name, text in ("a", a), ("b", b):
            (self.dir / name).write_text(text)
        return json.loads(self.fraig("cec", "a", "b", "--json", *options, status=status, env={"PATH": ""}).out)

    def notes(self, result):
        return {note["key"]: [port["name"] for port in note["ports"]] for note in result["notes"]}

    def test_unknown_values_follow_verilog_under_every_pattern(self):
        patterns, seen = list(itertools.product((0, 1), repeat=3)), set()
        for seed in range(int(os.environ.get("FRAIG_TEST_SEEDS", 12))):
            choose = random.Random(seed)
            sides = [[random_formula(choose, 3) for _ in range(60)] for _ in range(2)]
            sides[1][:10] = sides[0][:10]
            texts = ["module m(input [2:0] a, output [59:0] y);" + "".join(
                f"assign y[{i}] = {text};" for i, (text, _) in enumerate(side)) + "endmodule" for side in sides]
            values = [[(f(a), g(a)) for a in patterns] for (_, f), (_, g) in zip(*sides)]
            result = self.check(*texts, "--all", status=1)
            self.assertEqual(sorted(port["position"] for port in result["outputs"]),
                             [i for i, pairs in enumerate(values) if any(X != p != q for p, q in pairs)], seed)
            for difference in result["differences"]:
                for port in difference["outputs"]:
                    pair = values[port["position"]][patterns.index(tuple(map(int, difference["pattern"])))]
                    self.assertEqual((port["first"], port["second"]), tuple(map(str, pair)))
                    seen.add(pair)
            self.assertEqual(self.notes(self.check(texts[0], texts[0]))["left_free"],
                             [f"y[{i}]" for i, pairs in enumerate(values) if any(p == X for p, _ in pairs)], seed)
        self.assertEqual(seen, {(0, 1), (1, 0), (0, X), (1, X)})

    def test_an_x_is_no_zero_in_a_miter_but_is_one_outside_a_check(self):
        (self.dir / "x.v").write_text("module m(input a, output y); assign y = a & 1'bx; endmodule")
        self.assertIn("input 0 (a) = 1", self.fraig("cec", "x.v", status=1).out)
        self.assertEqual(self.fraig("reduce", "x.v", "zero.v").err.count("count as 0"), 1)
        self.fraig("cec", "zero.v")

    def test_each_control_of_a_register_is_compared(self):
        reset = register("posedge clk or posedge r", "if (r) q <= 0; else q <= d;")
        latch = register("*", "if (e) q <= d;")
        for a, b, kinds in [
                (register(), register("negedge clk"), ["clock"]), (register(), register("posedge (clk & e)"), ["clock"]),
                (reset, register(), ["clear"]), (reset, reset.replace("<= 0", "<= 1"), ["set", "clear"]),
                (reset, reset.replace("<= d", "<= d | r"), []), (reset, reset.replace("<= d", "<= d | e"), ["next state"]),
                (latch, latch.replace("<= d", "<= d & e"), []), (latch, latch.replace("(e)", "(e | r)"), ["enable"]),
                (register("negedge clk"), register("posedge ~clk"), [])]:
            with self.subTest(b=b):
                result = self.check(a, b, "--all", status=int(bool(kinds)))
                self.assertCountEqual([port["kind"] for port in result["outputs"]], kinds)
        self.assertIn('"q" is a flip-flop in the second', self.check(latch, register(), status=2)["message"])

    def test_against_aiger_one_clock_edge_is_implied_and_a_clear_is_logic(self):
        reset = register("posedge clk or posedge r", "if (r) q <= 0; else q <= d;", "clk, r, d")
        aiger = "aag 5 2 1 1 2\n2\n4\n6 8 6\n%d\n8 4 3\n10 6 3\ni0 r\ni1 d\nl0 q\no0 q\n"
        self.assertEqual(self.notes(self.check(reset, aiger % 10)), {"implied_clock": ["clk"], "clock_input": ["clk"]})
        self.check(reset, aiger % 6, status=1)
        two = "module m(input clk, r, d, output reg q, p); always @(posedge clk) q <= d; always @(%s) %s p <= d; endmodule"
        for event, body, why in [("negedge clk", "", "uses the other clock edge"), ("posedge r", "", "has another clock"),
                                 ("posedge (clk & r)", "", "has a clock that is gated"), ("*", "if (r)", "is a level-sensitive latch"),
                                 ("posedge clk or posedge p", "if (p) p <= 0; else", "has a set or clear on a loop")]:
            self.assertIn(f'register "p" {why}', self.check(two % (event, body), aiger % 10, status=2)["message"])
            self.assertIn(f'register "p" {why}', self.fraig("reduce", "a", "out.aig", status=2).err)

    def test_a_miter_keeps_the_clocks(self):
        self.check(register(), register("negedge clk"), status=1)
        self.fraig("-c", "cirmiter a b; cirwrite -o miter.aig")
        self.fraig("cec", "miter.aig", status=1)

    def test_registers_pair_up_by_aliases_and_by_the_names_that_synthesis_gives(self):
        rtl = "module m(input c, d, output y); reg [1:0] n; always @(posedge c) n <= {n[0], d}; assign y = n[1] & d; endmodule"
        cells = r"""module m(input c, d, output y); assign y = n7 & d;
                      \$_DFF_P_ \n_reg[1] (.C(c), .D(n8), .Q(n7)); \$_DFF_P_ n_reg_0_ (.C(c), .D(d), .Q(n8)); endmodule"""
        self.assertEqual(self.notes(self.check(rtl, cells)), {"paired_by_word": ["n[0]", "n[1]"]})
        aliased = rtl.replace("n;", "s; wire [1:0] n = s;").replace("c) n <=", "c) s <=")
        self.assertEqual(self.notes(self.check(rtl, aliased)), {"paired_by_word": ["n[0]", "n[1]"]})
        self.assertIn("fraig sec", self.check(rtl, re.sub(r"\bn\b", "s", rtl), status=2)["message"])

    def test_a_cell_that_stores_the_inverse_pairs_up_with_its_register(self):
        inverse = r"module m(input clk, e, r, d, output q); \$_DFF_P_ _1_ (.C(clk), .D(~d), .Q(_2_)); assign q = ~_2_; endmodule"
        self.check(register(), inverse)

    def test_an_unread_register_of_verilog_needs_no_partner(self):
        spare = register(body="begin q <= d; s <= q; end").replace("always", "reg s; always")
        self.assertEqual(self.notes(self.check(spare, register())), {"unread_latches": ["s"]})
        self.check(spare.replace("q <= d", "q <= d | s"), register(), status=2)

    def test_unnamed_latches_pair_up_by_position_whether_or_not_an_output_reads_them(self):
        (self.dir / "a.aag").write_text("aag 4 1 2 1 1\n2\n4 2\n6 3\n8\n8 4 0\n")
        self.fraig("-c", "cirread a.aag; cirwrite -output b.v")
        self.fraig("cec", "a.aag", "b.v")

    def test_a_one_bit_vector_pairs_up_with_a_plain_name_and_no_other_bit(self):
        verilog = "module m(input [%s] a, output y); assign y = ^a; endmodule"
        blif = ".inputs %s\n.outputs y\n.names %s y\n1 1\n.end\n"
        self.check(verilog % "0:0", blif % ("a", "a"))
        self.check(verilog % "0:0", blif % ("a[1]", "a[1]"), status=2)
        self.check(verilog % "1:0", blif % ("a a[1]", "a"), status=2)

    def test_netlists_without_outputs_are_not_equivalent(self):
        for text in ".inputs a\n.names a y\n1 1\n.end\n", "INPUT(a)\n":
            self.assertIn("no outputs to compare", self.check(text, text, status=2)["message"])

    def test_a_message_about_thousands_of_ports_stays_short(self):
        a, b = ("".join(f"INPUT({name}{i})\n" for i in range(5000)) + f"OUTPUT(y)\ny = NOT({name}0)" for name in "pq")
        self.assertLess(len(self.check(a, b, status=2)["message"]), 400)
        result = self.check(a, b, "--common", status=1)
        self.assertEqual([(len(note["text"]) < 200, len(note["ports"])) for note in result["notes"]], [(True, 5000)] * 2)

    def test_constraints_that_nothing_satisfies_are_reported(self):
        aiger = "aag 1 1 0 1 0 0 2\n2\n%d\n2\n%d\n"
        self.assertIn("no input satisfies", self.check(aiger % (0, 3), aiger % (1, 3), "--assume", status=2)["message"])
        self.assertIn("constraints_assumed", self.notes(self.check(aiger % (1, 2), aiger % (2, 2), "--assume")))
        self.assertEqual(self.check(aiger % (0, 2), aiger % (2, 2), "--assume", status=1)["inputs"][0]["value"], 1)
        (self.dir / "miter").write_text(aiger % (3, 2))
        self.assertIn("Different (outputs compared with 0", self.fraig("cec", "miter", status=1).out)
        for command in (["cec", "--assume"], ["sec"]):
            self.assertIsNone(json.loads(self.fraig(*command, "miter", "--json").out)["match"])

    def test_a_pattern_replays_on_either_design(self):
        a = "INPUT(p)\nINPUT(q)\nINPUT(r)\nOUTPUT(y)\nn = NOR(q, r)\ny = AND(p, n)\n"
        b = "INPUT(r)\nINPUT(q)\nINPUT(p)\nOUTPUT(y)\ny = gnd\n"
        self.check(a, b, "--cex", "a.txt", "--second-cex", "b.txt", status=1)
        logs = [self.fraig("-c", f"cirr {name}; cirsim -f {name}.txt -o -").out.split("\n")[0] for name in "ab"]
        self.assertEqual(logs, ["100 1", "001 0"])

    def test_a_terminal_and_a_waveform_show_buses_and_both_values(self):
        module = "module m(input [7:0] a, input [0:1] b, output [4:0] y); assign y = {%s, a[3:0]}; endmodule"
        self.check(module % "a == 8'h2c && b == 1", module % "1'b0", "--vcd", "waves.vcd", status=1)
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        self.fraig("cec", "a", "b", stdout=theirs, status=1)
        os.close(theirs)
        self.assertEqual(os.read(ours, 4096).decode().splitlines()[1:], [
            "These differ:", "  y[4:0] = 5'h1c in the first, 5'h0c in the second",
            "Under these values:", "  a[7:0] = 8'h2c", "  b[0:1] = 2'h1"])
        waves = (self.dir / "waves.vcd").read_text()
        values = {code: value for value, code in re.findall(r"^b(\d+) (\S+)$", waves, re.MULTILINE)}
        self.assertEqual([(name, values[code]) for code, name in re.findall(r"\$var wire \d+ (\S+) (.*) \$end", waves)],
                         [("a [7:0]", "00101100"), ("b [0:1]", "01"), ("y [4:0]", "11100"), ("y [4:0]", "01100")])

    def test_the_cnf_is_there_whatever_the_verdict_and_the_proof_only_for_equivalent(self):
        files = ["--cnf", "m.cnf", "--proof", "m.drat"]
        self.make_hopeless_pair()
        self.fraig("cec", "a.aig", "b.aig", "--time-limit", "0.1", *files, status=3)
        self.assertEqual([path.name for path in self.dir.glob("m.*")], ["m.cnf"])
        self.check(register(), register(body="q <= d & e;"), *files, status=1)
        self.run_program("cadical", "-q", "m.cnf", status=10)
        self.assertEqual([path.name for path in self.dir.glob("m.*")] + list(self.dir.glob(".*")), ["m.cnf"])
        self.fraig("-c", "circheck dofiles/ripple.aag dofiles/prefix.aag -cnf m.cnf -proof m.drat")
        self.run_program("cadical", "-q", "m.cnf", status=20)
        self.assertTrue((self.dir / "m.drat").read_text().endswith("\n0\n"))
