#include "formats/design/escape.h"
#include "support/reading.h"

static void test_escapes_are_undone(void)
{
    static const char LETTERS[] = "%%%0225I4 9#\\a";
    for (uint32_t seed = 0; seed < seed_count(20000); seed++) {
        Random random = {seed};
        char name[8] = {0};
        for (uint32_t i = 1 + random_below(&random, sizeof name - 1); i-- > 0;)
            name[i] = LETTERS[random_below(&random, sizeof LETTERS - 1)];
        CharVec escaped = {0}, plain = {0};
        escape_name(&work.arena, &escaped, text_of(name), "#\\", *name == 'I');
        vec_format(&work.arena, &escaped, "%s", seed % 2 ? "%%012" : "");
        assert_null(strpbrk(escaped.at, " #\\"));
        unescape_name(&work.arena, &plain, text_of(escaped.at));
        vec_format(&work.arena, &plain, "%s", "");
        assert_string_equal(plain.at, name);
        arena_free(escaped.at);
        arena_free(plain.at);
    }
}

/* Returns the text that was written. */
static const char *round_trip(const char *design, const char *path)
{
    assert_ok(read_design(work.mgr, design));
    assert_ok(fraig_write(work.mgr, path));
    const char *written = read_file(path).at;
    assert_same_design(design, written);
    return written;
}

static void test_a_clock_may_be_named_nil(void)
{
    round_trip("module m(input NIL, d, output reg q); always @(negedge NIL) q <= d; endmodule",
               "b.blif");
}

static void test_only_inputs_start_like_a_port_in_bench(void)
{
    const char *text =
        round_trip("INPUT(INPUT1)\nOUTPUT(OUTPUT1)\nOUTPUT1 = NOT(INPUT1)", "b.bench");
    assert_contains(text, "\n%4FUTPUT1 = NOT(INPUT1)");
}

static void test_registers_with_constant_controls_stay_registers(void)
{
    round_trip(".inputs d\n.outputs p q r\n.names one\n1\n.names zero\n"
               ".latch d p ah one\n.latch d q ah zero\n.latch d r re one\n",
               "b.v");
}

static void test_a_model_is_never_empty(void)
{
    assert_contains(round_trip(".inputs a\n.outputs a\n", "b.blif"), "\n.names n0\n");
}

static void test_a_module_may_have_any_name(void)
{
    static const char *const PATHS[] = {"b.v", "b.blif"};
    for (size_t i = 0; i < LENGTH(PATHS); i++)
        round_trip(".model a\fb \"c\"\n.outputs y\n.names y\n", PATHS[i]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(test_escapes_are_undone),
                                       TEST(test_a_clock_may_be_named_nil),
                                       TEST(test_only_inputs_start_like_a_port_in_bench),
                                       TEST(test_registers_with_constant_controls_stay_registers),
                                       TEST(test_a_model_is_never_empty),
                                       TEST(test_a_module_may_have_any_name)};
    return cmocka_run_group_tests_name("formats/write", tests, NULL, NULL);
}
