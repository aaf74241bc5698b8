#include "program/cli/oneshot.h"

#include "program/cli/json.h"
#include "program/commands/designs.h"
#include "program/commands/results.h"
#include "program/commands/verdict.h"
#include "util/path.h"

/* `path` is the circuit that was being read, or NULL. */
static Outcome report(const Request *request, const CirMgr *mgr, FraigStatus status,
                      const char *path)
{
    console_hide_progress();
    if (status == FRAIG_OK || status == FRAIG_CANCELLED)
        return status == FRAIG_OK ? OUTCOME_DONE : OUTCOME_INTERRUPTED;
    if (request_value(request, OPTION_JSON))
        json_print_error(path, fraig_error(mgr));
    if (status == FRAIG_BAD_CIRCUIT)
        return designs_report_bad((Reading){status, mgr, path});
    return console_error("%s", fraig_error(mgr));
}

static Outcome read_designs(const Request *request, CirMgr *const *managers, size_t count)
{
    Reading reading = designs_read(managers, count, request);
    return report(request, reading.mgr, reading.status, reading.path);
}

static Outcome run_reduce(Session *session, const Request *request)
{
    CirMgr *mgr = session->mgr;
    const char *out = request->operands.at[1];
    Reduction reduction;
    Outcome outcome = read_designs(request, &mgr, 1);
    if (outcome == OUTCOME_DONE)
        outcome = report(request, mgr, fraig_can_write(mgr, out), NULL);
    if (outcome == OUTCOME_DONE)
        outcome = report(request, mgr, results_reduce(mgr, request, &reduction), NULL);
    if (outcome == OUTCOME_DONE)
        outcome = report(request, mgr, fraig_write(mgr, out), NULL);
    if (outcome != OUTCOME_DONE)
        return outcome;
    if (request_value(request, OPTION_JSON))
        json_print_reduction(mgr, &reduction);
    else
        results_print_summary(path_is_standard_output(out) ? stderr : stdout, &reduction);
    if (reduction.summary.timed_out)
        results_note_undecided(&reduction.summary);
    return OUTCOME_DONE;
}

static Outcome run_check(Session *session, const Request *request, CheckCall *check)
{
    size_t count = request->operands.count;
    CirMgr *sides[2] = {session->mgr, count > 1 ? session_new_manager(session) : NULL};
    FraigReport *findings = NULL;
    Outcome outcome = sides[count - 1] ? read_designs(request, sides, count) : OUTCOME_ERROR;
    if (outcome == OUTCOME_DONE)
        outcome = report(request, sides[0], request_check(request, check, sides, &findings), NULL);
    fraig_delete(sides[1]);
    if (outcome != OUTCOME_DONE)
        return outcome;
    if (request_value(request, OPTION_JSON)) {
        json_print_check(sides[0], findings);
    } else {
        verdict_print(findings);
        verdict_note_remarks(findings);
    }
    return verdict_outcome(findings->verdict);
}

static Outcome run_cec(Session *session, const Request *request)
{
    return run_check(session, request, fraig_cec);
}

static Outcome run_sec(Session *session, const Request *request)
{
    return run_check(session, request, fraig_sec);
}

const Oneshot ONESHOTS[] = {
    {.name = "reduce",
     .operands = "IN OUT",
     .least = 2,
     .most = 2,
     .writes_last = true,
     .summary = "merge all equivalent gates",
     .statuses = "0 done, 2 error",
     .example = "big.aig small.aig --time-limit 60",
     .run = run_reduce},
    {.name = "cec",
     .operands = "A [B]",
     .least = 1,
     .most = 2,
     .ignores = "effort",
     .summary = "decide whether A and B are equivalent, or the miter A is 0",
     .statuses = "0 equivalent, 1 different, 2 error, 3 undecided",
     .example = "old.aig new.aig --cex bug.txt",
     .run = run_cec},
    {.name = "sec",
     .operands = "A [B]",
     .least = 1,
     .most = 2,
     .summary = "decide whether outputs agree, or stay 0, in every cycle",
     .statuses = "0 equivalent, 1 different, 2 error, 3 undecided",
     .example = "rtl.aig gates.aig --reset rst=1 --vcd bug.vcd",
     .run = run_sec},
    {0}};
