#include "program/commands/table.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

static const Command *const FAMILIES[] = {
    FILE_COMMANDS,  PRINT_COMMANDS,   GATE_COMMANDS,  PASS_COMMANDS,
    CHECK_COMMANDS, SETTING_COMMANDS, SHELL_COMMANDS, NULL};

const Command *command_after(const Command *previous)
{
    const Command *next = NULL;
    for (const Command *const *family = FAMILIES; *family; family++)
        for (const Command *command = *family; command->name; command++)
            if ((!previous || strcasecmp(command->name, previous->name) > 0) &&
                (!next || strcasecmp(command->name, next->name) < 0))
                next = command;
    return next;
}

const Command *command_find(const char *word)
{
    for (const Command *const *family = FAMILIES; *family; family++)
        for (const Command *command = *family; command->name; command++)
            if (word_matches(word, command->name))
                return command;
    return NULL;
}

enum { LONGEST_WORD = 24 };

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static bool same_letter(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* The fewest insertions, deletions, changes and swaps that turn the word into a form of the name.
 */
static size_t distance(const char *word, const char *name)
{
    size_t edits[LONGEST_WORD + 1][LONGEST_WORD + 1], length = strlen(word), best = LONGEST_WORD;
    for (size_t j = 0; j <= strlen(name); j++) {
        for (size_t i = 0; i <= length; i++) {
            edits[i][j] = i + j;
            if (i > 0 && j > 0)
                edits[i][j] = least(least(edits[i - 1][j], edits[i][j - 1]) + 1,
                                    edits[i - 1][j - 1] + !same_letter(word[i - 1], name[j - 1]));
            if (i > 1 && j > 1 && same_letter(word[i - 1], name[j - 2]) &&
                same_letter(word[i - 2], name[j - 1]))
                edits[i][j] = least(edits[i][j], edits[i - 2][j - 2] + 1);
        }
        if (j > 0 && !isupper((unsigned char)name[j]))
            best = least(best, edits[length][j]);
    }
    return best;
}

/* Newcomers leave out the "CIR". */
static const char *stem_of(const Command *command)
{
    return strncmp(command->name, "CIR", 3) == 0 ? command->name + 3 : command->name;
}

static const Command *nearest_to(const char *word)
{
    if (strlen(word) > LONGEST_WORD)
        return NULL;
    if (strcasecmp(word, "exit") == 0)
        return command_find("quit");
    const Command *nearest = NULL;
    size_t best = least(strlen(word) / 3, 2) + 1;
    for (const Command *command = command_after(NULL); command; command = command_after(command)) {
        size_t edits = distance(word, command->name);
        if (strlen(word) > 3)
            edits = least(edits, distance(word, stem_of(command)));
        if (edits < best) {
            best = edits;
            nearest = command;
        }
    }
    return nearest;
}

static const Command *next_begun_by(const char *word, const Command *command)
{
    size_t length = strlen(word);
    do
        command = command_after(command);
    while (command && strncasecmp(word, command->name, length) != 0 &&
           (length < 3 || strncasecmp(word, stem_of(command), length) != 0));
    return command;
}

bool command_suggest(const char *word, char names[LONGEST_HINT])
{
    const Command *command = *word ? next_begun_by(word, NULL) : NULL;
    if (!command) {
        command = nearest_to(word);
        return command && snprintf(names, LONGEST_HINT, "%s", command->name) > 0;
    }
    for (size_t length = 0; command && length < LONGEST_HINT;) {
        const Command *next = next_begun_by(word, command);
        const char *before = length == 0 ? "" : next ? ", " : " or ";
        length +=
            (size_t)snprintf(names + length, LONGEST_HINT - length, "%s%s", before, command->name);
        command = next;
    }
    return true;
}
