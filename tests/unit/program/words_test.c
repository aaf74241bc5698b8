#include "program/session/words.h"
#include "support/support.h"

#include <stdlib.h>

/* The words, each in brackets, and then what is left of a series. */
static const char *split(const char *line, bool in_series)
{
    Words words;
    CharVec text = {0};
    SplitResult result = words_split(line, in_series, &words);
    for (size_t i = 0; i < words.count; i++)
        vec_format(&work.arena, &text, "[%s]", words.at[i].text);
    vec_format(&work.arena, &text, "%s", words.rest ? words.rest : "");
    free(words.at);
    return result == SPLIT_DONE ? text.at : "open quote";
}

static void test_quotes_comments_and_pasted_characters(void)
{
    setenv("HOME", "/home/me", 1);
    assert_string_equal(split(" a\t'b c' \"\" it's ", false), "[a][b c][][it's]");
    assert_string_equal(split("a b#c d//e # f", false), "[a][b#c][d//e]");
    assert_string_equal(split("// all", false), "");
    assert_string_equal(split("a \u2013s\u00a0\u201cb c\u201d", false), "[a][-s][b c]");
    assert_string_equal(split("~/a b~/ '~/c d'", false), "[/home/me/a][b~/][/home/me/c d]");
    assert_string_equal(split("a \"b", false), "open quote");
}

static void test_a_semicolon_ends_a_command_only_in_a_series(void)
{
    assert_string_equal(split("a 'b;c'; d", true), "[a][b;c] d");
    assert_string_equal(split("a # b; c\nd", true), "[a]d");
    assert_string_equal(split("a; d", false), "[a;][d]");
}

static void test_capitals_are_the_shortest_form(void)
{
    assert_true(word_matches("cirsw", "CIRSWeep") && word_matches("CirSweeP", "CIRSWeep"));
    assert_false(word_matches("cirs", "CIRSWeep") || word_matches("cirsweeps", "CIRSWeep"));
    assert_false(word_matches("-", "-File") || word_matches("", "Quit"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(test_quotes_comments_and_pasted_characters),
                                       TEST(test_a_semicolon_ends_a_command_only_in_a_series),
                                       TEST(test_capitals_are_the_shortest_form)};
    return cmocka_run_group_tests_name("program/words", tests, NULL, NULL);
}
