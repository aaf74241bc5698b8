#include "program/shell/complete.h"

#include "program/commands/table.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <readline/readline.h>

enum { MOST_CHOICES = 64, LONGEST_CHOICE = 24 };

/* Readline's generator takes no context. */
static struct {
    char words[MOST_CHOICES][LONGEST_CHOICE];
    size_t count, next;
} choices;

/* Offers each of the words that '|' separates. Capitals would replace what was typed, and stand
 * for a value such as N, so names are offered in lower case. */
static void offer(const char *words)
{
    for (; *words && choices.count < MOST_CHOICES; words += *words == '|') {
        size_t length = strcspn(words, "|");
        char *word = choices.words[choices.count++];
        (void)snprintf(word, LONGEST_CHOICE, "%.*s", (int)length, words);
        for (; *word; word++)
            *word = (char)tolower((unsigned char)*word);
        words += length;
    }
}

static void offer_commands(void)
{
    for (const Command *command = command_after(NULL); command; command = command_after(command))
        offer(command->name);
}

/* The names of the options, or the values of the one that is named. */
static void offer_options(const char *name)
{
    const FraigOption *option = NULL;
    for (size_t i = 0; (option = fraig_option(i)); i++) {
        const char *values = option->argument ? option->argument : "on|off";
        if (!name)
            offer(option->name);
        else if (strcasecmp(name, option->name) == 0)
            offer(isupper((unsigned char)*values)
                      ? values + strcspn(values, "|") + (strchr(values, '|') != NULL)
                      : values);
    }
}

/* Offers what may follow the words of a call. Returns true if that is a file. */
static bool offer_next(Call call, const char *text)
{
    const Command *command = call.command;
    int flag = call.count > 0 ? call_flag(call, call.count - 1) : NO_FLAG;
    const char *argument = flag == NO_FLAG ? NULL : command_flag(command, flag).argument;
    if (argument && strchr(argument, '|'))
        offer(argument);
    if (argument)
        return strcasecmp(argument, "file") == 0;
    if (command->operand == OPERAND_FILE && *text != '-')
        return true;
    if (command->operand == OPERAND_COMMAND && call.count == 0)
        offer_commands();
    if (command->operand == OPERAND_OPTION && call.count < 2)
        offer_options(call.count == 0 ? NULL : call.words[0].text);
    for (int i = 0; command_flag(command, i).name; i++)
        offer(command_flag(command, i).name);
    return false;
}

static char *next_choice(const char *text, int has_started)
{
    if (!has_started)
        choices.next = 0;
    while (choices.next < choices.count)
        if (strncasecmp(choices.words[choices.next++], text, strlen(text)) == 0)
            return strdup(choices.words[choices.next - 1]);
    return NULL;
}

static char **complete(const char *text, int start, int end)
{
    (void)end;
    choices.count = 0;
    bool is_file = false;
    char *before = strndup(rl_line_buffer, (size_t)start);
    Words words = {0};
    if (before && words_split(before, false, &words) != SPLIT_NO_MEMORY) {
        const Command *command = words.count > 0 ? command_find(words.at[0].text) : NULL;
        if (words.count == 0)
            offer_commands();
        else if (command)
            is_file = offer_next((Call){NULL, command, words.at + 1, words.count - 1}, text);
    }
    free(words.at);
    free(before);
    rl_attempted_completion_over = !is_file;
    return is_file ? NULL : rl_completion_matches(text, next_choice);
}

void complete_install(void)
{
    static char separators[] = " \t\"'";
    rl_attempted_completion_function = complete;
    rl_completer_word_break_characters = separators;
    rl_completer_quote_characters = "\"'";
    rl_filename_quote_characters = " \t#";
}
