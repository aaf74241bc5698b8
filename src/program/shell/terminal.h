/* Line editing through GNU readline, with a history that outlasts the program. */
#ifndef PROGRAM_SHELL_TERMINAL_H
#define PROGRAM_SHELL_TERMINAL_H

#include <stdbool.h>

/* Returns a line from malloc, or NULL for Ctrl-D and for a signal that ends the program. Ctrl-C
 * gives an empty line. A command also goes into the history. */
char *terminal_read(const char *prompt, bool is_command);

#endif
