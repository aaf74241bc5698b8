/* The command line. */
#ifndef PROGRAM_CLI_ARGUMENTS_H
#define PROGRAM_CLI_ARGUMENTS_H

#include "program/cli/oneshot.h"

/* With none of the first three, the shell reads standard input. */
typedef struct {
    const Oneshot *oneshot;
    const char *dofile, *series;
    Request request;
} Arguments;

/* Sets the library's options in the manager. Returns false after saying what is wrong. Either way
 * the request is the caller's to free. */
bool arguments_parse(int count, char **words, CirMgr *mgr, Arguments *arguments);

#endif
