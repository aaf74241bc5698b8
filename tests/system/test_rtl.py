"""RTL, which goes through Yosys: designs of several files, registers, cells, and bad input."""
import gzip
import itertools
import json
import os
import subprocess

from harness import FRAIG, Case

OSU = "/usr/share/qflow/tech/osu018/osu018_stdcells.lib"
PLUS_ONE = "module m(input [1:0] a, output [1:0] y); assign y = a + 1; endmodule"
PLUS_ONE_GATES = "module m(input [1:0] a, output [1:0] y); assign y = {a[1] ^ a[0], ~a[0]}; endmodule"
COUNTER = """module count(input clk, rst_n, up, output [3:0] n, output odd);
  counter core(clk, rst_n, up, n);
  assign odd = ^n;
endmodule
module counter(input clk, rst_n, up, output reg [3:0] n);
  always @(posedge clk or negedge rst_n) if (!rst_n) n <= 5; else if (up) n <= n + 1;
endmodule
"""


class Rtl(Case):
    def files(self, **texts):
        for name, text in texts.items():
            path = self.dir / name.replace("__", "/").replace("_", ".")
            path.parent.mkdir(exist_ok=True, parents=True)
            path.write_bytes(text if isinstance(text, bytes) else text.encode())

    def test_bad_input_is_named_with_its_file_and_line_and_nothing_is_written(self):
        head = "module m(input [1:0] a, input e, output [1:0] y);\n  wire [1:0] w = a + 1;\n"
        for body, message in [
                ("wire [1:0] p;\n  assign p = w + p, y = p;", r'a\.v:3: net "p\[0\]" is on a combinational loop'),
                ("wire [1:0] p;\n  assign y = w & p;", r'a\.v:3: net "p\[0\]" is used but never driven'),
                ("assign y = w & a;\n  assign y = 0;", r'a\.v:\d: net "y\[0\]" is driven twice'),
                ("assign y = e ? a + 1 : 2'bz;", r'a\.v:3: net "y" depends on a tri-state'),
                ("assign y = {w[0], 1'bz};", r'a\.v:1: net "y" depends on a tri-state'),
                ("bufif1 (y[0], w[0], e);\n  assign y[1] = 0;", r'net "y" depends on a tri-state'),
                ("mystery u(w, y);", r'a\.v:3: the module or cell "mystery" is unknown'),
                ("box u(w, y);\nendmodule\nmodule box(input [1:0] a, output [1:0] y);", r'a\.v:3: module "box" is a black box'),
                ("m u(w, e, y);", r'a\.v:3: module "m" holds an instance of itself'),
                ("assign y = a ** w;", r'a\.v:3: .*"\$pow" is not supported'),
                ("assign u.t = e; one u(y);\nendmodule\nmodule one(output [1:0] y); reg t = 1; assign y = t;", r'a\.v:3: "u\.t" is assigned from outside'),
                ("reg t = 1; assign y = t; one u(e);\nendmodule\nmodule one(input e); assign m.t = e;", r'a\.v:5: "m\.t" is assigned from outside'),
                ("one #(.K(0), .L(0)) u(y); defparam u.J = 0,\n  u.L = 1;", r'a\.v:4: the defparam "L" may override .* of "u"'),
                ("defparam u.L = 1; one #(0) u(y);", r'a\.v:3: the defparam "L" may override'),
                ("assign y\u00a0= w;", r"a\.v:3: .*not ASCII"),
                ('`include "lost.vh"', r"a\.v:3: .*lost\.vh"),
                ("assign y = w +;", r"a\.v:3: Yosys says: syntax error")]:
            with self.subTest(body=body):
                self.files(a_v=f"{head}  {body}\nendmodule\n")
                self.assertRegex(self.fraig("reduce", "a.v", "out.v", status=2).err, message)
                self.assertFalse((self.dir / "out.v").exists())

    def test_an_inout_port_and_a_test_bench_are_refused(self):
        self.files(a_v="module m(inout [1:0] io, output [1:0] y); assign y = io + 1; endmodule",
                   b_v=PLUS_ONE + "\nmodule tb; reg [1:0] a; m u(a, ); endmodule")
        self.assertIn('port "io" is an inout', self.fraig("cec", "a.v", "a.v", status=2).err)
        self.assertIn("--top", self.fraig("cec", "b.v", "b.v", status=2).err)
        self.fraig("cec", "b.v", "b.v", "--top", "m")

    def test_only_rtl_needs_yosys(self):
        self.files(a_v="\n" + PLUS_ONE, b_v=PLUS_ONE_GATES)
        self.fraig("cec", "b.v", "b.v", env={"PATH": ""})
        self.assertRegex(self.fraig("cec", "a.v", "b.v", env={"PATH": ""}, status=2).err, r'a\.v:2: at "\+" .*Yosys')

    def test_names_reach_yosys_as_data_and_its_folder_is_removed(self):
        odd, top = 'my "top"; shell touch $x*.v', "a;b\"#c"
        (self.dir / odd).write_text(PLUS_ONE.replace("module m", f"module \\{top} "))
        self.files(b_v=PLUS_ONE_GATES)
        for folder in "plain", "with space":
            (self.dir / folder).mkdir()
            self.fraig("cec", odd, "b.v", "--top", top, "--top", "m", env={**os.environ, "TMPDIR": str(self.dir / folder)})
            self.assertEqual(list((self.dir / folder).iterdir()), [])

    def test_yosys_gets_decoded_text_of_included_files_too(self):
        self.files(rtl__top_v=gzip.compress(b'`include "step.vh"\r' + PLUS_ONE.replace("+ 1", "+ `STEP").encode()),
                   rtl__step_vh="`define STEP 1\r\n".encode("utf-16"), b_v=PLUS_ONE_GATES)
        self.fraig("cec", "rtl", "b.v")
        self.fraig("cec", "-", "b.v", input=PLUS_ONE.encode("utf-16"))

    def test_each_design_takes_its_own_headers_and_memory_files(self):
        text = '`include "step.vh"\n' + PLUS_ONE.replace("+ 1", "+ `STEP")
        rom = 'module m(input [1:0] a, output [1:0] y); reg [1:0] r [0:3]; initial $readmemh("r.hex", r); assign y = r[a]; endmodule'
        self.files(old__a_v=text, new__a_v=text, old__step_vh="`define STEP 1", new__step_vh="`define STEP 2",
                   old__rom_sv=rom, new__rom_sv=rom, old__r_hex="1 2 3 0", new__r_hex="1 2 3 1")
        for name in "a.v", "rom.sv":
            self.fraig("cec", f"../old/{name}", name, cwd=self.dir / "new", status=1)
        self.fraig("cec", "old/a.v", "old/rom.sv")

    def test_a_folder_reads_macros_and_packages_first_and_a_list_takes_options(self):
        top = "module m(input [1:0] a, output [1:0] y); step s(a, y); endmodule"
        step = "module step(input [1:0] a, output [1:0] y); assign y = a + `BY + p::MORE; endmodule"
        self.files(rtl__a_v=top, rtl__sub__step_sv=step, rtl__z_sv="`ifndef BY\n`define BY 1\n`endif\npackage p; localparam MORE = 0; endpackage",
                   rtl__all_f="+define+BY=2 // a step of two\nz.sv\n-f sub/more.f\n$NAME.v\n", rtl__sub__more_f="step.sv", b_v=PLUS_ONE_GATES)
        self.fraig("cec", "rtl/", "b.v")
        self.fraig("cec", "rtl/all.f", "b.v", status=1, env={**os.environ, "NAME": "a"})
        self.assertIn("rtl/all.f:4: the variable $NAME is not set", self.fraig("cec", "rtl/all.f", "b.v", status=2).err)

    def test_no_output_replaces_a_file_of_a_design(self):
        self.files(rtl__a_v=PLUS_ONE, b_v=PLUS_ONE.replace("+", "-"), c_lib="library (c) { }")
        for path in "rtl/a.v", "c.lib":
            self.assertIn("would overwrite", self.fraig("cec", "rtl", "b.v", "--liberty", "c.lib", "--vcd", path, status=2).err)
        self.assertEqual((self.dir / "rtl/a.v").read_text(), PLUS_ONE)

    def test_a_plain_file_may_use_either_standards_words(self):
        self.files(a_v=PLUS_ONE.replace("assign y = a + 1", "wire [1:0] logic = a + 1; assign y = logic"),
                   b_v="module m(input logic [1:0] a, output logic [1:0] y); always_comb y = a + 1; endmodule")
        self.fraig("cec", "a.v", "b.v")

    def test_powers_of_two_and_small_powers(self):
        module = "module m(input [2:0] a, input signed [2:0] s, output [7:0] p, q, r, t, u); assign %s; endmodule"
        self.files(a_v=module % "p = a ** 2, q = 2 ** a, r = s ** 3, t = 2 ** s, u = a ** 0",
                   b_v=module % "p = a * a, q = 1 << a, r = s * s * s, t = s < 0 ? 0 : 1 << s, u = 1")
        self.assertEqual(self.fraig("cec", "a.v", "b.v").err, "")

    def test_the_first_of_two_asynchronous_conditions_wins(self):
        module = "module m(input c, a, b, input [1:0] d, e, output reg [1:0] q); always @(posedge c, posedge a, negedge b) %s else q <= %s; endmodule"
        orders = ["if (a) q <= 1; else if (!b) q <= %s;", "if (!b) q <= %s; else if (a) q <= 1;"]
        for value, first, second in itertools.product(("2", "e"), orders, orders):
            self.files(a_v=module % (first % value, "d + 1"), b_v=module % (second % value, "{d[1] ^ d[0], ~d[0]}"))
            self.fraig("cec", "a.v", "b.v", status=int(first != second))

    def test_a_parallel_case_is_x_where_two_items_match(self):
        module = "module m(input a, b, p, q, output reg y); always @* %s case (1'b1) a: y = p; b: y = q; default: y = 0; endcase endmodule"
        self.files(a_v=module % "(* parallel_case *)", b_v=module % "", c_v=(module % "").replace("y = q", "y = p"))
        self.assertIn('can give x at these roots, and the second is then free: "y"', self.fraig("cec", "a.v", "b.v").err)
        self.fraig("cec", "b.v", "a.v", status=1)
        self.fraig("cec", "a.v", "c.v", status=1)

    def test_nothing_is_identical_to_an_x(self):
        module = "module m(input [1:0] s, input a, b, output y); assign y = %s; endmodule"
        for condition, value in ("^s === 1'bx", "b"), ("2'b1x !== s", "a"), ("s !== 2", "s == 2 ? b : a"):
            self.files(a_v=module % f"{condition} ? a : b", b_v=module % value, c_v=module % "a & b")
            self.assertEqual(self.fraig("cec", "a.v", "b.v").err, "")
            self.fraig("cec", "a.v", "c.v", status=1)

    def test_an_x_in_a_plain_case_item_is_no_wildcard(self):
        module = "module m(input [1:0] s, input a, b, output reg y);\nalways @* %s default: y = b; endcase endmodule"
        self.files(wild_v=module % "casex (s) 2'b1x: y = a;", dead_v=module % "case (s) 0, 1: y = b; 2, 3: y = a; 2'bxx: y = 0;")
        self.assertEqual(self.fraig("cec", "dead.v", "wild.v").err, "")
        for kind in "case", "casez":
            self.files(a_v=module % f"{kind} (s) 2'b1x: y = a;")
            # Later versions of Yosys drop the item themselves.
            done = subprocess.run([FRAIG, "cec", "a.v", "wild.v"], cwd=self.dir, capture_output=True, text=True, timeout=300)
            self.assertRegex(done.stdout + done.stderr, r"a\.v:2: a case item can never match|^Different")

    def test_an_initial_block_fills_a_memory(self):
        module = "module m(input c, w, input [1:0] a, output [2:0] y); %s endmodule"
        memory = "reg [2:0] r [0:3]; integer i; assign y = r[a]; initial for (i = 0; i < 4; i = i + 1) r[i] = i + %d;"
        self.files(a_v=module % (memory % 3), b_v=module % "assign y = a + 3;", c_v=module % (memory % 2),
                   d_v=module % (memory % 3 + "always @(posedge c) if (w) r[a] <= a + 3;"))
        self.assertEqual(self.fraig("cec", "a.v", "b.v").err, "")
        self.fraig("cec", "c.v", "b.v", status=1)
        self.fraig("sec", "d.v", "b.v")

    def test_translate_off_counts_after_each_vendors_word(self):
        for word in "synopsys", "pragma", "cadence":
            self.files(a_v=f"""module m(input a, b, output reg y); always @* begin y = a;
                               // {word} translate_off
                               y = b; /* {word} translate_on */ y = ~y; end endmodule""",
                       b_v="module m(input a, b, output y); assign y = ~a; endmodule")
            self.fraig("cec", "a.v", "b.v")

    def test_an_escaped_port_may_not_have_the_name_of_a_bit(self):
        self.files(a_v="module m(input [1:0] a, input \\a[0] , output y); assign y = a[0] + 1; endmodule")
        self.assertIn('two ports are named "a[0]"', self.fraig("cec", "a.v", "a.v", status=2).err)

    def test_a_bus_that_runs_the_other_way_gets_a_note(self):
        module = "module m(input e, input [%s] a, output [1:0] z, output [%s] y); assign y[0] = a[0], y[1] = e, z = 0; endmodule"
        self.files(a_v=module % ("2:0", "1:0"), b_v=module % ("0:2", "0:1"))
        notes = json.loads(self.fraig("cec", "a.v", "b.v", "--json").out)["notes"]
        self.assertEqual([(note["key"], [port["name"] for port in note["ports"]]) for note in notes], [("reversed_buses", ["a[2]", "y[1]"])])
        self.assertEqual(self.fraig("cec", "b.v", "b.v").err, "")
        self.fraig("cec", "a.v", "b.v", "--match", "order", status=1)

    def test_a_register_that_synthesis_cuts_to_one_bit_keeps_its_partner(self):
        module = "module m(input c, a, output y); reg %s r; always @(posedge c) r <= %s; assign y = r; endmodule"
        self.files(a_v=module % ("[3:0]", "a + 1"), b_v=module % ("", "~a"), c_v=module % ("", "a"))
        self.fraig("cec", "a.v", "b.v")
        self.fraig("cec", "a.v", "c.v", status=1)

    def test_a_white_box_is_a_plain_module(self):
        self.files(a_v="module top(input [1:0] a, output [1:0] y); m u(a, y); endmodule (* whitebox *) " + PLUS_ONE, b_v=PLUS_ONE_GATES)
        self.fraig("cec", "a.v", "b.v")

    def test_a_defparam_counts_and_a_bind_is_named(self):
        self.files(a_sv="""module one #(parameter K = 0, L = 0) (output [1:0] y); assign y = K + L; endmodule
                           module watcher(input [1:0] y); endmodule
                           module m(output [1:0] y); one #(.K(1)) u(y); defparam u.L = 2; endmodule
                           bind m watcher w(y);""",
                   b_v="module m(output [1:0] y); assign y = 3; endmodule")
        self.assertIn('a.sv:4: what "bind" adds', self.fraig("cec", "a.sv", "b.v", "--top", "m").err)

    def test_the_nets_of_an_interface_may_be_assigned(self):
        self.files(a_sv="""interface link; logic p, q; modport far(input p, output q); endinterface
                           module flip(link.far l); assign l.q = ~l.p; endmodule
                           module m(input a, output y); link l(); flip f(.l(l)); assign l.p = a; assign y = l.q; endmodule""",
                   b_v="module m(input a, output y); assign y = ~a; endmodule")
        self.fraig("cec", "a.sv", "b.v")

    def test_a_word_past_a_memory_is_x_and_what_a_parameter_switches_off_is_no_fault(self):
        self.files(a_v="""module m #(parameter ON = 0) (input clk, input [1:0] a, output y);
                            reg r [0:2]; wire open; always @(posedge clk) r[a] <= a[0];
                            assign y = r[a] | (ON && open);
                          endmodule""")
        notes = json.loads(self.fraig("cec", "a.v", "a.v", "--json").out)["notes"]
        self.assertEqual([(note["key"], [port["name"] for port in note["ports"]]) for note in notes], [("left_free", ["y"])])

    def test_rtl_equals_its_netlists_and_not_a_changed_one(self):
        self.files(a_v=COUNTER, wrong_v=COUNTER.replace("n <= 5", "n <= 4"))
        mapping = f"dfflibmap -liberty {OSU}; abc -liberty {OSU}; opt_clean -purge"
        for flow in "synth", f"synth -flatten; {mapping}", f"synth; {mapping}":
            self.run_program("yosys", "-q", "-p", f"read_verilog a.v; hierarchy -auto-top; {flow}; write_verilog b.v")
            self.fraig("cec", "a.v", "b.v", "--liberty", OSU)
            self.fraig("cec", "b.v", "b.v", "--liberty", OSU, env={"PATH": ""})
            out = self.fraig("-c", f"circheck wrong.v b.v -liberty {OSU} -all", status=1).out
            self.assertRegex(out, r"set \d \(core\.n\[0\]\)\s+clear \d \(core\.n\[0\]\)")

    def test_a_reduced_design_drops_into_the_place_of_the_original(self):
        self.files(a_v=COUNTER, user_v="module user(input [2:0] i, output [4:0] o); count c(i[0], i[1], i[2], o[3:0], o[4]); endmodule",
                   before_f="user.v a.v", after_f="user.v small.v")
        self.fraig("reduce", "a.v", "small.v")
        self.fraig("cec", "before.f", "after.f")
