#include "program/cli/arguments.h"
#include "program/commands/table.h"
#include "support/support.h"

#include <ctype.h>

static void test_options_name_only_commands_that_exist(void)
{
    for (const Option *option = OPTIONS; option < OPTIONS + OPTION_COUNT; option++) {
        size_t length = 0;
        for (const Oneshot *oneshot = ONESHOTS; oneshot->name; oneshot++)
            length += option_serves(option, oneshot->name) ? strlen(oneshot->name) + 1 : 0;
        if (option->commands)
            assert_int_equal(length, strlen(option->commands) + 1);
    }
}

static void test_no_flag_takes_a_spelling_of_another(void)
{
    for (const Command *command = command_after(NULL); command; command = command_after(command)) {
        Flag flag;
        for (int i = 0; (flag = command_flag(command, i)).name; i++) {
            char *word = arena_string(&work.arena, flag.name);
            for (size_t end = strlen(word); end > 1 && !isupper(flag.name[end]); end--) {
                word[end] = '\0';
                assert_int_equal(call_flag((Call){NULL, command, &(Word){word}, 1}, 0), i);
            }
        }
    }
}

static void test_every_use_of_an_option_is_kept_in_order(void)
{
    char words[][16] = {"fraig", "--cex=one", "cec", "a", "--cex", "two", "b"};
    char *pointers[LENGTH(words)];
    for (size_t i = 0; i < LENGTH(words); i++)
        pointers[i] = words[i];
    Arguments arguments;
    assert_true(arguments_parse(LENGTH(words), pointers, work.mgr, &arguments));
    assert_int_equal(arguments.request.options[OPTION_CEX].count, 2);
    assert_string_equal(arguments.request.options[OPTION_CEX].at[0], "one");
    assert_string_equal(request_value(&arguments.request, OPTION_CEX), "two");
    request_free(&arguments.request);
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(test_options_name_only_commands_that_exist),
                                       TEST(test_no_flag_takes_a_spelling_of_another),
                                       TEST(test_every_use_of_an_option_is_kept_in_order)};
    return cmocka_run_group_tests_name("program/request", tests, NULL, NULL);
}
