#include "cir/manager.h"
#include "support/reading.h"

static const char *module_of(const char *ports, const char *body)
{
    CharVec text = {0};
    vec_format(&work.arena, &text, "module m(%s);\n%s\nendmodule\n", ports, body);
    return text.at;
}

static const char *output_of(const char *expression)
{
    CharVec text = {0};
    vec_format(&work.arena, &text, "assign y = %s;", expression);
    return module_of("output [7:0] y", text.at);
}

static void test_expressions_have_the_widths_of_the_standard(void)
{
    static const char *const CASES[][2] = {
        {"~2'b01", "254"},          {"{~2'b01}", "2"},        {"~2'b01 == 3'b110", "1"},
        {"2'b01 ~^ 2'b11", "253"},  {"~&2'b01", "1"},         {"~ &2'b01", "255"},
        {"1 | 2 ^ 3 & 6", "1"},     {"1 & 2 == 2", "1"},      {"1 ? 2 : 0 ? 3 : 4", "2"},
        {"1 ? 0 ? 2 : 3 : 4", "3"}, {"4'sb1000 | 8'd0", "8"}, {"{2{1'b1, 2'o4}}", "36"},
        {"4 'h 1_F", "15"},         {"4'd20", "4"},           {"2 && 4", "1"}};
    for (size_t i = 0; i < LENGTH(CASES); i++)
        assert_same_design(output_of(CASES[i][0]), output_of(CASES[i][1]));
}

static const char *process_of(const char *body)
{
    return module_of("input c, r, s, a, b, d, e, output reg q", body);
}

static void test_nested_statements(void)
{
    static const char *const CASES[][2] = {
        {"always @(posedge c) if (a) if (b) q <= 0; else q <= d;",
         "always @(posedge c) q <= a ? ~b & d : q;"},
        {"always @(posedge c) if (a) begin if (b) q <= 0; end else q <= d;",
         "always @(posedge c) q <= a ? ~b & q : d;"},
        {"always @(posedge c) begin q <= d; if (a) ; else if (b) q <= e; begin end end",
         "always @(posedge c) q <= ~a & b ? e : d;"},
        {"always @(posedge c or negedge r) begin if (!r) q <= 1; else if (a) if (b) q <= d; end",
         "\\$_DFFE_PN1P_ f(.C(c), .R(r), .E(a & b), .D(d), .Q(q));"},
        {"always @(posedge c, posedge r, posedge s) if (s) q <= 1; else if (r) q <= 0; else q <= "
         "d;",
         "\\$_DFFSR_PPP_ f(.C(c), .S(s), .R(r & ~s), .D(d), .Q(q));"},
        {"always @* if (r) q = 0; else if (!e) q = d;",
         "\\$_DLATCH_NP0_ f(.E(e), .R(r), .D(d), .Q(q));"}};
    for (size_t i = 0; i < LENGTH(CASES); i++)
        assert_same_design(process_of(CASES[i][0]), process_of(CASES[i][1]));
}

static void test_what_is_not_understood_is_left_to_yosys(void)
{
    static const char *const BODIES[] = {
        "assign q = a + b;",
        "assign q = a === b;",
        "assign q = {2{a} & b};",
        "assign q = {a, 1};",
        "assign q = '1;",
        "assign q = a[0];",
        "wire [1:0] w; assign q = w[2];",
        "wire [1:0] w; assign q = w[0:1];",
        "wire [7:0] w = 4'sb1000;",
        "assign q = w; wire [1:0] w;",
        "and g[1:0] (q, a, b);",
        "and (weak0, weak1) (q, a, b);",
        "assert property (a);",
        "/* synopsys translate_off */",
        "(* init = \"1\" *) wire w;",
        "(* init = 1 *) reg w = 0;",
        "always @(posedge c) q <= #1d & e;",
        "always @(posedge c) q = d;",
        "always @(a) q = a;",
        "always @* if (a) q = b; else q = d;",
        "always @* if (a) q = b; else if (d) q = q;",
        "always @* if (a) begin q = b; q = ~q; end",
        "always @(posedge c, posedge r) q <= d;",
        "always @(posedge c, posedge r) if (!r) q <= 0; else q <= d;",
        "always @(posedge c, posedge r) if (r) begin if (a) q <= 0; end else q <= d;",
        "reg p; always @(posedge c, posedge r) if (r) p <= 0; else begin p <= d; q <= d; end",
        "always @(posedge c, posedge r) begin if (r) q <= 0; q <= d; end"};
    for (size_t i = 0; i < LENGTH(BODIES); i++) {
        assert_refusals(&(Refusal){process_of(BODIES[i]), "Yosys, which is not installed"}, 1);
        assert_contains(fraig_error(work.mgr), "a:2: at \"");
    }
}

static void test_depth_takes_no_stack(void)
{
    enum { DEPTH = 200000 };
    CharVec brackets = {0}, choices = {0};
    vec_format(&work.arena, &choices, "always @(posedge c) ");
    for (int i = 0; i < 2 * DEPTH; i++) {
        vec_format(&work.arena, &brackets, "%s%s", i == DEPTH ? "5" : "", i < DEPTH ? "~(" : ")");
        vec_format(&work.arena, &choices, "if (a) ");
    }
    assert_same_design(output_of(brackets.at), output_of("5"));
    assert_refusals(&(Refusal){process_of(choices.at), "Yosys"}, 1);
}

static void test_narrow_connections(void)
{
#define PART "module p(input [2:0] i, output [2:0] o); assign o = i; endmodule\n"
#define TOP "module m(input signed [1:0] a, output [2:0] y); "
    assert_same_design(PART TOP "p u(a, y); endmodule", TOP "assign y = {a[1], a}; endmodule");
    assert_same_design(PART TOP "p u(a[1:0], y); endmodule", TOP "assign y = {a}; endmodule");
    assert_refusals(&(Refusal){PART TOP "p u(~a[0], y); endmodule",
                               "a:2: port \"i\" of \"p\" (instance u) is wider"},
                    1);
}

/* Yosys's "write_verilog -noexpr" has no other place for it. */
static void test_an_attribute_gives_a_cell_its_initial_value(void)
{
    assert_ok(read_design(work.mgr, "module m(c, d, q); input c, d;\n"
                                    "(* src = \"init\", init = 3'bx01 *) output [2:0] q;\n"
                                    "\\$_DFF_P_ f0(.C(c), .D(d), .Q(q[0])),\n"
                                    "f1(.C(c), .D(d), .Q(q[1])), f2(.C(c), .D(d), .Q(q[2]));\n"
                                    "endmodule"));
    const uint8_t starts[] = {FRAIG_RESET_ONE, FRAIG_RESET_ZERO, FRAIG_RESET_NONE};
    assert_int_equal(work.mgr->net->resets.size, LENGTH(starts));
    assert_memory_equal(work.mgr->net->resets.at, starts, sizeof starts);
}

static void test_an_attribute_of_0_is_off(void)
{
    assert_same_design("(* blackbox = 0 *) module m(output y); assign y = 1; endmodule",
                       "y = vdd()\nOUTPUT(y)");
}

static void test_errors_have_a_name_and_a_line(void)
{
    static const Refusal CASES[] = {
        {"module m(output y);\nassign y = w;\nendmodule", "a:2: net \"w\" is used but never"},
        {"module m(output y);\nassign y = 0;\nnot (y, 0);\nendmodule", "a:3: net \"y\" is driven"},
        {"module m(output y);\nassign y = ~y;\nendmodule", "a:2: net \"y\" is on a comb"},
        {"module m(output y);\nassign y = 1'bz;\nendmodule", "a:2: net \"y\" depends on a tri"},
        {"module m(input a, output reg y);\nalways begin y = a; end\nendmodule",
         "a:2: module \"m\" has an always block without"},
        {"module m(output y);\nbox u(y);\nendmodule", "a:2: the module or cell \"box\""},
        {"module m(output y);\nwire [9999999:0] w;", "a:2: \"w\" is past the limit"},
        {"module m(output y);\nassign y = é;\nendmodule", "a:2: at \"é\""},
        {"module m(output y);\nassign y =", "a:2: syntax error: the file ends inside module"}};
    assert_refusals(CASES, LENGTH(CASES));
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(test_expressions_have_the_widths_of_the_standard),
                                       TEST(test_nested_statements),
                                       TEST(test_what_is_not_understood_is_left_to_yosys),
                                       TEST(test_depth_takes_no_stack),
                                       TEST(test_narrow_connections),
                                       TEST(test_an_attribute_gives_a_cell_its_initial_value),
                                       TEST(test_an_attribute_of_0_is_off),
                                       TEST(test_errors_have_a_name_and_a_line)};
    return cmocka_run_group_tests_name("formats/verilog", tests, NULL, NULL);
}
