/* Results as one JSON object on standard output. */
#ifndef PROGRAM_CLI_JSON_H
#define PROGRAM_CLI_JSON_H

#include "program/commands/results.h"

void json_print_reduction(const CirMgr *mgr, const Reduction *reduction);
void json_print_check(const CirMgr *mgr, const FraigReport *report);
/* The file may be NULL. */
void json_print_error(const char *file, const char *message);

#endif
