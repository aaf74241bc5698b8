/* "fraig reduce" and "fraig cec". */
#ifndef PROGRAM_CLI_ONESHOT_H
#define PROGRAM_CLI_ONESHOT_H

#include "program/cli/arguments.h"
#include "program/session/session.h"

Outcome oneshot_reduce(Session *session, const Arguments *arguments);
Outcome oneshot_cec(Session *session, const Arguments *arguments);

#endif
