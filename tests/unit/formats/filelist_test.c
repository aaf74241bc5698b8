#include "formats/design/filelist.h"
#include "support/support.h"

#include <stdlib.h>

static void test_words_and_options(void)
{
    write_text("a b.v", "");
    write_text("c.v", "");
    write_text("inner.f", "-v ${STEM}.v # d.v\n+define+A+B=\"$c\"");
    write_text("a.f", "// e.v\n\"a b.v\" /* f.v */ -f inner.f\n+incdir+x+y -DC -sv");
    assert_int_equal(setenv("STEM", "c", 1), 0);
    FileList list = filelist_read(design_new(&work.arena, &work.watch),
                                  source_open(&work.arena, &work.watch, "a.f", false));
    assert_int_equal(list.sources.size, 2);
    assert_string_equal(list.sources.at[0], "a b.v");
    assert_string_equal(list.sources.at[1], "c.v");
    assert_int_equal(list.definitions.size, 3);
    assert_string_equal(list.definitions.at[1], "B=\"$c\"");
    assert_int_equal(list.include_directories.size, 2);
    assert_true(list.is_system_verilog);
}

static void test_errors_have_a_name_and_a_line(void)
{
    static const char *const CASES[][2] = {{"\ngone.v", "a.f:2: cannot open \"gone.v\""},
                                           {"\n-f gone.f", "a.f:2: cannot open \"gone.f\""},
                                           {"\n-f -", "a.f:2: cannot open \"-\""},
                                           {"\n-y gone", "a.f:2: cannot open \"gone\""},
                                           {"\n-D", "a.f:2: -D lacks its value"},
                                           {"\n-top m", "a.f:2: the option \"-top\""},
                                           {"\n$UNSET_/a.v", "a.f:2: the variable $UNSET_"},
                                           {"\n-f a.f", "a.f:2: lists nest more than"},
                                           {"// nothing", "a.f:1: the list names no file"}};
    for (size_t i = 0; i < LENGTH(CASES); i++) {
        write_text("a.f", CASES[i][0]);
        assert_int_equal(fraig_read(work.mgr, "a.f"), FRAIG_BAD_CIRCUIT);
        assert_contains(fraig_error(work.mgr), CASES[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(test_words_and_options),
                                       TEST(test_errors_have_a_name_and_a_line)};
    return cmocka_run_group_tests_name("formats/filelist", tests, NULL, NULL);
}
