/* Line editing through GNU readline, with a history that outlasts the program. */
#ifndef PROGRAM_SHELL_TERMINAL_H
#define PROGRAM_SHELL_TERMINAL_H

#include <stdbool.h>

/* Returns a line that lasts until the next call, or NULL for Ctrl-D and for a signal that ends the
 * program. Ctrl-C gives an empty line, and a paste one line for each call. A command also goes into
 * the history. */
const char *terminal_read(const char *prompt, bool is_command);
/* Frees the last line, and what is left of a paste. */
void terminal_drop_lines(void);

#endif
