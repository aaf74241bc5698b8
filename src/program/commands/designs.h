/* Reading the designs that a request names, for the shell and the command line alike. */
#ifndef PROGRAM_COMMANDS_DESIGNS_H
#define PROGRAM_COMMANDS_DESIGNS_H

#include "program/commands/request.h"
#include "program/session/session.h"

/* How a reading ended. The manager has the message. */
typedef struct {
    FraigStatus status;
    const CirMgr *mgr;
    const char *path; /* of the design; NULL for a library */
} Reading;

/* Reads the first `count` operands, each into its manager, up to the first failure. */
Reading designs_read(CirMgr *const *managers, size_t count, const Request *request);
/* Makes a manager for each operand, or says why not. Either way they are the caller's to delete. */
Outcome designs_prepare(const Session *session, const Request *request, CirMgr *managers[2]);
/* Prints the error of a bad circuit, with its file in front. */
Outcome designs_report_bad(Reading reading);

#endif
