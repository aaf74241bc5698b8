#include "program/cli/oneshot.h"

#include "program/cli/json.h"
#include "program/commands/results.h"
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
        return console_error("%s: %s", path, fraig_error(mgr));
    return console_error("%s", fraig_error(mgr));
}

static Outcome run_reduce(Session *session, const Request *request)
{
    CirMgr *mgr = session->mgr;
    const char *in = request->operands.at[0], *out = request->operands.at[1];
    FraigSummary summary;
    Outcome outcome = report(request, mgr, fraig_read(mgr, in), in);
    if (outcome == OUTCOME_DONE)
        outcome = report(request, mgr, fraig_can_write(mgr, out), NULL);
    if (outcome == OUTCOME_DONE)
        outcome = report(request, mgr, fraig_reduce(mgr, &summary), NULL);
    if (outcome == OUTCOME_DONE)
        outcome = report(request, mgr, fraig_write(mgr, out), NULL);
    if (outcome != OUTCOME_DONE)
        return outcome;
    if (request_value(request, OPTION_JSON))
        json_print_reduction(mgr, &summary);
    else
        results_print_summary(path_is_standard_output(out) ? stderr : stdout, &summary);
    if (summary.timed_out)
        results_note_undecided(&summary);
    return OUTCOME_DONE;
}

static Outcome run_cec(Session *session, const Request *request)
{
    CirMgr *sides[2] = {session->mgr, session_new_manager(session)};
    FraigCheckRequest wanted = request_for_check(request);
    FraigCheck check;
    Outcome outcome = sides[1] ? OUTCOME_DONE : OUTCOME_ERROR;
    for (size_t i = 0; i < 2 && outcome == OUTCOME_DONE; i++)
        outcome = report(request, sides[i], fraig_read(sides[i], request->operands.at[i]),
                         request->operands.at[i]);
    if (outcome == OUTCOME_DONE)
        outcome = report(request, sides[0], fraig_check(sides[0], sides[1], &wanted, &check), NULL);
    fraig_delete(sides[1]);
    if (outcome != OUTCOME_DONE)
        return outcome;
    (request_value(request, OPTION_JSON) ? json_print_check : results_print_check)(sides[0],
                                                                                   &check);
    return results_outcome(check.verdict);
}

const Oneshot ONESHOTS[] = {{.name = "reduce",
                             .operands = "IN OUT",
                             .least = 2,
                             .most = 2,
                             .writes_last = true,
                             .summary = "merge all equivalent gates",
                             .statuses = "0 done, 2 error",
                             .example = "big.aig small.aig --time-limit 60",
                             .run = run_reduce},
                            {.name = "cec",
                             .operands = "A B",
                             .least = 2,
                             .most = 2,
                             .ignores = "effort",
                             .summary = "decide whether two circuits are equivalent",
                             .statuses = "0 equivalent, 1 different, 2 error, 3 undecided",
                             .example = "old.aig new.aig --cex bug.txt",
                             .run = run_cec},
                            {0}};
