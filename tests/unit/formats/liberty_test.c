#include "support/reading.h"

#define MODULE "module m(input a, b, c, output reg y);\n"
static const char USER[] = MODULE "X _1_(.A(a), .B(b), .C(c), .Y(y)); endmodule";

static void write_cell(const char *groups, const char *output)
{
    CharVec text = {0};
    vec_format(&work.arena, &text,
               "library (l) {\ncell (X) {\npin (A, B, C) { direction : input; }\n%s\n"
               "pin (Y) { direction : output; %s }\n}\n}\n",
               groups, output);
    write_text("cells.lib", text.at);
}

static void test_xor_binds_tighter_than_and(void)
{
    write_cell("", "function : \"A B^C + !A'\\\n B'\";");
    assert_same_design(USER, MODULE "assign y = a & (b ^ c) | a & ~b; endmodule");
}

static void test_a_tie_cell_may_have_an_open_drain(void)
{
    write_cell("", "driver_type : open_drain; function : \"1\";");
    assert_same_design(USER, MODULE "assign y = 1; endmodule");
}

static void test_a_latch_with_a_clear(void)
{
    write_cell("latch (I, J) { enable : \"A'\"; data_in : B; clear : C; }", "function : I;");
    assert_same_design(USER, MODULE "always @* if (c) y = 0; else if (!a) y = b; endmodule");
}

static void test_the_preset_may_win(void)
{
    write_cell("ff (I, J) { clocked_on : A; next_state : J; clear : B; preset : C;\n"
               "clear_preset_var1 : H; clear_preset_var2 : L; }",
               "function : I;");
    assert_same_design(USER, MODULE "always @(posedge a, posedge b, posedge c)\n"
                                    "if (c) y <= 1; else if (b) y <= 0; else y <= ~y; endmodule");
}

static void test_cells_that_cannot_be_modelled(void)
{
    static const char *const CASES[][3] = {
        {"", "", "is a black box"},
        {"", "function : \"A +\";", "has the function \"A +\""},
        {"", "function : \"(A\";", "has the function \"(A\""},
        {"", "function : Z;", "has the function \"Z\""},
        {"", "function : A; three_state : B;", "has a tri-state output"},
        {"", "function : A; driver_type : open_drain;", "drives only one of the two values"},
        {"statetable (A, I) { }", "function : I;", "state table"},
        {"latch (I, J) { enable : A; }", "function : I;", "without a name, a clock or a next"},
        {"ff (A, I, J) { clocked_on : B; next_state : C; }", "function : I;", "reference pins"},
        {"ff (I, J) { clocked_on : A; clocked_on_also : B; }", "function : I;", "two clocks"}};
    for (size_t i = 0; i < LENGTH(CASES); i++) {
        write_cell(CASES[i][0], CASES[i][1]);
        assert_refusals(&(Refusal){USER, CASES[i][2]}, 1);
        assert_contains(fraig_error(work.mgr), "a:2: cell \"X\"");
        assert_contains(fraig_error(work.mgr), "(cells.lib:2)");
    }
}

static void test_syntax_errors_have_a_line(void)
{
    static const Refusal CASES[] = {
        {"module m;", "cells.lib:1: expected a Liberty file's \"library\""},
        {"library (l) {\ncell (X) {\narea 1;", "cells.lib:3: expected \":\" or \"(\""},
        {"library (l) {\ntable (t) { \"}\"\n", "cells.lib:3: expected \"}\""}};
    for (size_t i = 0; i < LENGTH(CASES); i++) {
        write_text("cells.lib", CASES[i][0]);
        assert_refusals(&(Refusal){USER, CASES[i][1]}, 1);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(test_xor_binds_tighter_than_and),    TEST(test_a_tie_cell_may_have_an_open_drain),
        TEST(test_a_latch_with_a_clear),          TEST(test_the_preset_may_win),
        TEST(test_cells_that_cannot_be_modelled), TEST(test_syntax_errors_have_a_line)};
    return cmocka_run_group_tests_name("formats/liberty", tests, NULL, NULL);
}
