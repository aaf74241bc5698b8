/* The commands of the command line, such as "fraig cec". Each is declared once: parsing, help and
 * completion come from that entry, and from the options that name it. */
#ifndef PROGRAM_CLI_ONESHOT_H
#define PROGRAM_CLI_ONESHOT_H

#include "program/commands/request.h"
#include "program/session/session.h"

typedef struct {
    const char *name;
    const char *operands;
    size_t least, most;  /* of the operands: one or two */
    bool writes_last;    /* operand; it reads the others */
    const char *ignores; /* the library's options that it accepts to no effect, such as "a|b" */
    const char *summary, *statuses, *example;
    Outcome (*run)(Session *session, const Request *request);
} Oneshot;

/* Closed by an empty entry. */
extern const Oneshot ONESHOTS[];

#endif
