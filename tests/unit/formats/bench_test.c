#include "support/reading.h"

#define HEAD "INPUT(a)\nINPUT(b)\nINPUT(c)\nOUTPUT(y)\n"
#define MODULE "module m(input a, b, c, output y); "

static void test_gates(void)
{
    assert_same_design(HEAD "y = xnor(a, # c\n b, c)", MODULE "assign y = ~^{a, b, c}; endmodule");
    assert_same_design(HEAD "y = LUT 0x2 (a, b, c)", MODULE "assign y = a & ~b & ~c; endmodule");
}

static void test_the_first_gate_may_have_any_name(void)
{
    assert_same_design("module = NOT(a)\n" HEAD "y = BUF(module)", HEAD "y = NOT(a)");
}

static void test_an_empty_file_is_no_circuit(void)
{
    write_text("a.bench", "\n");
    assert_int_equal(fraig_read(work.mgr, "a.bench"), FRAIG_BAD_CIRCUIT);
    assert_contains(fraig_error(work.mgr), "a.bench:1: the file is empty");
}

static void test_errors_have_a_name_and_a_line(void)
{
    static const Refusal CASES[] = {
        {HEAD "y = MAJ(a, b, c)", "a:5: the type \"MAJ\" of gate \"y\""},
        {HEAD "y = NOT(a, b)", "a:5: the NOT gate \"y\" has too many"},
        {HEAD "y = AND()", "a:5: the AND gate \"y\" has too few"},
        {HEAD "y = AND(a,\nb c)", "a:6: expected \",\" or \")\""},
        {HEAD "y = LUT 0x18 (a, b)", "a:5: \"0x18\" is no hexadecimal table"},
        {HEAD "y = DFFRSE(a, b, gnd, gnd, gnd)", "a:5: the DFFRSE \"y\" uses its reset"},
        {HEAD, "a:4: net \"y\" is used but never driven"}};
    assert_refusals(CASES, LENGTH(CASES));
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(test_gates), TEST(test_an_empty_file_is_no_circuit),
                                       TEST(test_the_first_gate_may_have_any_name),
                                       TEST(test_errors_have_a_name_and_a_line)};
    return cmocka_run_group_tests_name("formats/bench", tests, NULL, NULL);
}
