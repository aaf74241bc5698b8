#include "support/reading.h"

#define HEAD ".model m\n.inputs a b\n.outputs y\n"

static void test_covers(void)
{
    assert_same_design(HEAD ".names a \\ \n b y # c \\\n0- 0\n# c\n\n-1\t0",
                       "module m(input a, b, output y); assign y = a & ~b; endmodule");
    assert_same_design(HEAD ".names a b y\n1\\\n0 1\n", HEAD ".names a b y\n10 1\n");
    assert_same_design(HEAD ".names a b y\n", HEAD ".names y\n0\n");
}

static void test_a_clock_is_an_input(void)
{
    assert_same_design(HEAD ".clock c\n.latch a y fe c\n",
                       "module m(input a, b, c, output reg y); always @(negedge c) y <= a;\n"
                       "endmodule");
}

static void test_errors_have_a_name_and_a_line(void)
{
    static const Refusal CASES[] = {
        {HEAD ".names a \\\nb y\n1 1\n", "a:6: a row of \"y\" must have 2"},
        {HEAD ".names a b y\n1x 1\n", "a:5: a row of \"y\" holds 'x'"},
        {HEAD ".names a y\n1 1\n0 0\n", "a:6: the rows of \"y\" must all end in 1"},
        {HEAD "1 1\n", "a:4: \"1\" follows no .names"},
        {HEAD ".latch a y as b\n", "a:4: latch \"y\" has the type \"as b\""},
        {HEAD ".latch a y 4\n", "a:4: the initial value of latch \"y\""},
        {HEAD ".subckt m a\n", "a:4: the connection \"a\""},
        {HEAD ".search other.blif\n", "a:4: \".search\" is not supported"},
        {HEAD ".end\n.names y\n", "a:5: .names stands outside any model"},
        {HEAD ".names a\n.names y\n", "a:4: net \"a\" is an input"}};
    assert_refusals(CASES, LENGTH(CASES));
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(test_covers), TEST(test_a_clock_is_an_input),
                                       TEST(test_errors_have_a_name_and_a_line)};
    return cmocka_run_group_tests_name("formats/blif", tests, NULL, NULL);
}
