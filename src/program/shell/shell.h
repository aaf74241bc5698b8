/* Runs commands from dofiles, a pipe, the terminal or a string. */
#ifndef PROGRAM_SHELL_SHELL_H
#define PROGRAM_SHELL_SHELL_H

#include "program/session/session.h"

/* Runs the open dofiles and then standard input, with prompts and echo. Failed commands do not
 * stop it, and do not show in its outcome. */
Outcome shell_run(Session *session);
/* Runs commands separated by semicolons, without echo, up to the first that does not succeed. */
Outcome shell_run_series(Session *session, const char *commands);

#endif
