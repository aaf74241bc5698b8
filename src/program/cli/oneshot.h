/* "fraig reduce" and "fraig cec". */
#ifndef CLI_ONESHOT_H
#define CLI_ONESHOT_H

#include "program/cli/arguments.h"
#include "program/session/session.h"

Outcome oneshot_reduce(Session *session, const Arguments *arguments);
Outcome oneshot_cec(Session *session, const Arguments *arguments);

#endif
