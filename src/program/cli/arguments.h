/* The command line. */
#ifndef PROGRAM_CLI_ARGUMENTS_H
#define PROGRAM_CLI_ARGUMENTS_H

#include "program/session/console.h"

#include <stdio.h>

typedef enum { MODE_SHELL, MODE_SERIES, MODE_REDUCE, MODE_CEC, MODE_HELP, MODE_VERSION } Mode;

typedef struct {
    Mode mode;
    const char *dofile, *commands;
    const char *paths[2];
    FraigCheckRequest request;
    bool wants_json;
} Arguments;

/* Sets the library's options in the manager. Returns false after saying what is wrong. */
bool arguments_parse(int count, char **words, CirMgr *mgr, Arguments *arguments);
void arguments_print_usage(FILE *stream);
void arguments_print_help(void);

#endif
