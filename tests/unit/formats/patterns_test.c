#include "support/support.h"

#include <unistd.h>

/* Each output is the inverse of its input. */
static void load_inverters(uint32_t width)
{
    Circuit circuit = {.aig = aig_new(&work.arena, width, 0)};
    for (Node input = 1; input <= width; input++)
        VEC_PUSH(&work.arena, &circuit.outputs, lit_not(lit_of(input)));
    load_circuit(work.mgr, &circuit);
}

static uint64_t simulate(const char *patterns, FraigStatus expected)
{
    uint64_t count = 0;
    write_text("patterns", patterns);
    assert_int_equal(fraig_simulate(work.mgr, "patterns", "log", &count), expected);
    return count;
}

static void test_patterns_of_any_width_and_number_reach_the_log(void)
{
    static const uint32_t WIDTHS[] = {1, 7, 63, 64, 65, 200}, COUNTS[] = {1, 63, 64, 65, 512, 1100};
    Random random = {1};
    for (size_t test = 0; test < LENGTH(WIDTHS) * LENGTH(COUNTS); test++) {
        uint32_t width = WIDTHS[test / LENGTH(COUNTS)], count = COUNTS[test % LENGTH(COUNTS)];
        CharVec patterns = {0}, expected = {0};
        for (uint32_t i = 0; i < count; i++) {
            char in[201] = "", out[201] = "";
            for (uint32_t bit = 0; bit < width; bit++) {
                in[bit] = "01"[random_below(&random, 2)];
                out[bit] = in[bit] == '0' ? '1' : '0';
            }
            vec_format(&work.arena, &patterns, "%s%s", in, i % 3 ? "\n" : " \t\r\n");
            vec_format(&work.arena, &expected, "%s %s\n", in, out);
        }
        load_inverters(width);
        assert_int_equal(simulate(patterns.at, FRAIG_OK), count);
        assert_string_equal(read_file("log").at, expected.at);
    }
}

static void test_a_bad_pattern_drops_its_batch_alone(void)
{
    load_inverters(2);
    CharVec patterns = {0};
    for (int i = 0; i < 70; i++)
        vec_format(&work.arena, &patterns, "10\n");
    vec_format(&work.arena, &patterns, "12\n");
    assert_int_equal(simulate(patterns.at, FRAIG_BAD_PATTERN), 64);
    assert_string_equal(fraig_error(work.mgr), "Pattern(12) contains a non-0/1 character('2').");
    assert_int_equal(simulate("1\n0\n", FRAIG_BAD_PATTERN), 0);
    assert_contains(fraig_error(work.mgr),
                    "Pattern(1) length(1) does not match the number of inputs(2)");
    assert_int_equal(read_file("log").size, 64 * strlen("10 01\n"));
}

static void test_a_last_line_needs_no_newline_except_in_a_free_form_file(void)
{
    load_inverters(2);
    assert_int_equal(simulate("00\n01\n10", FRAIG_OK), 3);
    assert_int_equal(simulate("00 01\n10\n", FRAIG_OK), 3);
    assert_int_equal(simulate("00 01\n10", FRAIG_OK), 2);
}

static void test_a_log_cannot_replace_its_own_patterns(void)
{
    load_inverters(1);
    assert_int_equal(symlink("patterns", "log"), 0);
    simulate("1\n", FRAIG_BAD_REQUEST);
    assert_string_equal(read_file("patterns").at, "1\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(test_patterns_of_any_width_and_number_reach_the_log),
        TEST(test_a_bad_pattern_drops_its_batch_alone),
        TEST(test_a_last_line_needs_no_newline_except_in_a_free_form_file),
        TEST(test_a_log_cannot_replace_its_own_patterns)};
    return cmocka_run_group_tests_name("formats/patterns", tests, NULL, NULL);
}
