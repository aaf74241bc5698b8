#include "formats/aiger/foreign.h"
#include "support/support.h"

static void test_each_kind_is_named_when_it_is_read(void)
{
    static const char *const CASES[][2] = {
        {"\3757zXZ", "xz -dk"},
        {"BZh91AY", "bzip2 -dk"},
        {"\x28\xb5\x2f\xfd", "unzstd"},
        {"PK\3\4", "unzip"},
        {"7z\xbc\xaf\x27\x1c", "7z x"},
        {"aig2 3 2 0 1 1\n\6\2\2", "aig2"},
        {"version https://git-lfs.github.com/spec/v1\n", "git lfs pull"},
        {"# a module of two inputs\r.i 2\r.o 1\r11 1\r", "read_pla"},
        {"\ufeffINORDER = a b;\nOUTORDER = y;\n", "read_eqn"},
        {"-- the top module\nLIBRARY  IEEE;\n", "VHDL"},
        {"\n\n  entity top is\n", "VHDL"},
    };
    for (size_t i = 0; i < LENGTH(CASES); i++) {
        assert_int_equal(read_text(work.mgr, CASES[i][0]), FRAIG_BAD_CIRCUIT);
        assert_contains(fraig_error(work.mgr), CASES[i][1]);
    }
}

static void test_other_text_keeps_its_own_error(void)
{
    assert_int_equal(read_text(work.mgr, "aig2 1 0 1 1\n"), FRAIG_BAD_CIRCUIT);
    assert_contains(fraig_error(work.mgr), "Line 1, Col 4: Missing space character");
    assert_int_equal(read_text(work.mgr, "notes on a module\n"), FRAIG_BAD_CIRCUIT);
    assert_contains(fraig_error(work.mgr), "Illegal identifier \"notes\"");
}

static void test_only_the_given_bytes_count(void)
{
    assert_null(foreign_advice(".i 2", 3));
    assert_non_null(foreign_advice("\0\n.i 2", 6));
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(test_each_kind_is_named_when_it_is_read),
                                       TEST(test_other_text_keeps_its_own_error),
                                       TEST(test_only_the_given_bytes_count)};
    return cmocka_run_group_tests_name("formats/foreign", tests, NULL, NULL);
}
