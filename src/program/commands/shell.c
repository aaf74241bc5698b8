/* Commands about the shell itself. */
#include "program/commands/table.h"

#include <stdio.h>
#include <string.h>

static Outcome run_dofile(Call call)
{
    if (!call_has_one_word_at_most(call))
        return OUTCOME_ERROR;
    if (call.count == 0)
        return missing_option(NULL);
    if (session_check_input(call.session, call.words[0].text) != OUTCOME_DONE)
        return OUTCOME_ERROR;
    return session_push_dofile(call.session, call.words[0].text);
}

static void print_term(const char *name, const char *argument)
{
    enum { COLUMN = 22 };
    int length = printf("  %s %s", name, argument ? argument : "");
    printf("%*s", length < COLUMN ? COLUMN - length : 2, "");
}

/* A command's own flags are in its usage already. */
static void print_usage(const Command *command)
{
    printf("Usage: %s%s%s", command->name, *command->usage ? " " : "", command->usage);
    Flag flag;
    for (int i = 0; (flag = command_flag(command, i)).name; i++) {
        if (!flag.option)
            continue;
        printf(" [%s", flag.name);
        if (flag.argument) {
            bool has_choices = strchr(flag.argument, '|');
            printf(has_choices ? " <" : " (string ");
            word_print_choices(stdout, flag.argument, " | ");
            putchar(has_choices ? '>' : ')');
        }
        printf(flag.option->repeats ? "]..." : "]");
    }
    putchar('\n');
}

static void print_help(const Command *command)
{
    print_usage(command);
    printf("  %c%s.\n", command->summary[0] - 'a' + 'A', command->summary + 1);
    Flag flag;
    for (int i = 0; (flag = command_flag(command, i)).name; i++) {
        print_term(flag.name, flag.argument);
        if (flag.option && flag.option->about.initial)
            printf("%s (default: %s)\n", flag.help, flag.option->about.initial);
        else
            printf("%s\n", flag.help);
    }
    const FraigOption *option = NULL;
    for (size_t i = 0; command->operand == OPERAND_OPTION && (option = fraig_option(i)); i++) {
        print_term(option->name, option->argument ? option->argument : "on|off");
        printf("%s (default: %s)\n", option->help, option->initial);
    }
    printf("Example: %s\n", command->example);
}

static Outcome run_help(Call call)
{
    if (!call_has_one_word_at_most(call))
        return OUTCOME_ERROR;
    if (call.count == 1 && !command_find(call.words[0].text))
        return illegal_option(call.words[0].text);
    if (call.count == 1) {
        print_help(command_find(call.words[0].text));
        return OUTCOME_DONE;
    }
    enum { COLUMN = 15 };
    for (const Command *command = command_after(NULL); command; command = command_after(command)) {
        int length = printf("%s:", command->name);
        printf("%*s%s\n", COLUMN - length, "", command->summary);
    }
    return OUTCOME_DONE;
}

static Outcome run_history(Call call)
{
    const Session *session = call.session;
    int64_t wanted = -1;
    if (!call_has_one_word_at_most(call))
        return OUTCOME_ERROR;
    if (call.count == 1 && !word_to_integer(call.words[0].text, &wanted))
        return illegal_option(call.words[0].text);
    size_t size = session->history_size;
    for (size_t i = wanted < 0 || (uint64_t)wanted > size ? 0 : size - (size_t)wanted; i < size;
         i++)
        printf("   %zu: %s\n", i, session->history[i]);
    return OUTCOME_DONE;
}

enum { USAGE_ALL, USAGE_TIME, USAGE_MEMORY };

static Outcome run_usage(Call call)
{
    for (size_t i = 0; i < call.count; i++) {
        if (call_flag(call, i) == NO_FLAG)
            return illegal_option(call.words[i].text);
        if (i > 0)
            return extra_option(call.words[i].text);
    }
    int flag = call.count == 0 ? USAGE_ALL : call_flag(call, 0);
    Session *session = call.session;
    if (flag != USAGE_MEMORY) {
        int64_t total = usage_ticks_since(session->start), period = total - session->ticks_reported;
        printf("Period time used : %.4g seconds\n", (double)period / TICKS_PER_SECOND);
        printf("Total time used  : %.4g seconds\n", (double)total / TICKS_PER_SECOND);
        session->ticks_reported = total;
    }
    if (flag != USAGE_TIME)
        printf("Total memory used: %.4g M Bytes\n", usage_mebibytes_since(session->start));
    return OUTCOME_DONE;
}

static Outcome run_quit(Call call)
{
    if (!call_has_one_word_at_most(call))
        return OUTCOME_ERROR;
    if (call.count == 1 && call_flag(call, 0) == NO_FLAG)
        return illegal_option(call.words[0].text);
    call.session->quit = call.count == 1 ? QUIT_NOW : QUIT_ASK;
    return OUTCOME_DONE;
}

const Command SHELL_COMMANDS[] = {
    {"DOfile", "<(string file)>", "run the commands in a file", "dofile flow.do", run_dofile,
     OPERAND_FILE},
    {"HELp", "[(string cmd)]", "list the commands, or explain one", "help cirread", run_help,
     OPERAND_COMMAND},
    {"HIStory", "[(int nPrint)]", "list the last commands, by default all", "history 10",
     run_history},
    {"USAGE",
     "[-All | -Time | -Memory]",
     "show the time and memory used",
     "usage -time",
     run_usage,
     OPERAND_OTHER,
     {[USAGE_ALL] = {"-All", NULL, "both (the default)"},
      [USAGE_TIME] = {"-Time", NULL, "processor seconds since the last USAGE, and in all"},
      [USAGE_MEMORY] = {"-Memory", NULL, "how far the peak of memory has risen since the start"}}},
    {"Quit",
     "[-Force]",
     "leave the shell",
     "quit -force",
     run_quit,
     OPERAND_OTHER,
     {{"-Force", NULL, "do not ask first (default: ask)"}}},
    {0}};
