/* CIRCheck and CIRVerify: the equivalence of two files, apart from the shell's circuit. */
#include "program/commands/designs.h"
#include "program/commands/table.h"
#include "program/commands/verdict.h"

#include <stdio.h>

static Outcome check(CirMgr *const sides[2], const Request *request, CheckCall *kind)
{
    Reading reading = designs_read(sides, request->operands.count, request);
    if (reading.status == FRAIG_BAD_CIRCUIT)
        return designs_report_bad(reading);
    if (reading.status != FRAIG_OK)
        return session_report(reading.mgr, reading.status);
    (void)fflush(stdout);
    FraigReport *report = NULL;
    Outcome outcome = session_report(sides[0], request_check(request, kind, sides, &report));
    if (outcome != OUTCOME_DONE)
        return outcome;
    verdict_print(report);
    verdict_note_remarks(report);
    return verdict_outcome(report->verdict);
}

static Outcome run_either(Call call, CheckCall *kind)
{
    CirMgr *sides[2] = {NULL, NULL};
    Request request;
    Outcome outcome = call_request(call, 1, 2, &request);
    if (outcome == OUTCOME_DONE)
        outcome = designs_prepare(call.session, &request, sides);
    if (outcome == OUTCOME_DONE)
        outcome = check(sides, &request, kind);
    request_free(&request);
    fraig_delete(sides[0]);
    fraig_delete(sides[1]);
    return outcome;
}

static Outcome run_check(Call call)
{
    return run_either(call, fraig_cec);
}

static Outcome run_sec(Call call)
{
    return run_either(call, fraig_sec);
}

const Command CHECK_COMMANDS[] = {
    {"CIRCheck", "<(string fileA)> [(string fileB)]",
     "decide whether two circuits are equivalent, or one miter is 0",
     "circheck old.aig new.aig -cex bug.txt", run_check, OPERAND_FILE, .oneshot = "cec"},
    {"CIRVerify", "<(string fileA)> [(string fileB)]",
     "decide whether two circuits agree, or one miter is 0, in every cycle",
     "cirverify rtl.aig gates.aig -reset rst=1", run_sec, OPERAND_FILE, .oneshot = "sec"},
    {0}};
