/* All commands. Each file of handlers ends with its entries, closed by an empty one. */
#ifndef PROGRAM_COMMANDS_TABLE_H
#define PROGRAM_COMMANDS_TABLE_H

#include "program/commands/command.h"

extern const Command FILE_COMMANDS[], PRINT_COMMANDS[], GATE_COMMANDS[], PASS_COMMANDS[],
    CHECK_COMMANDS[], SETTING_COMMANDS[], SHELL_COMMANDS[];

/* The next in alphabetical order, or the first for NULL. NULL after the last. */
const Command *command_after(const Command *previous);
/* The command that the word abbreviates, or NULL. */
const Command *command_find(const char *word);
/* Lists the commands that an unknown word begins, or else the one nearest to it, as "A, B or C".
 * Returns false if there is none. */
bool command_suggest(const char *word, char names[LONGEST_HINT]);

#endif
