#include "program/cli/oneshot.h"

#include "program/cli/json.h"
#include "program/commands/results.h"
#include "util/path.h"

/* `path` is the circuit that was being read, or NULL. */
static Outcome report(const Arguments *arguments, const CirMgr *mgr, FraigStatus status,
                      const char *path)
{
    console_hide_progress();
    if (status == FRAIG_OK || status == FRAIG_CANCELLED)
        return status == FRAIG_OK ? OUTCOME_DONE : OUTCOME_INTERRUPTED;
    if (arguments->wants_json)
        json_print_error(path, fraig_error(mgr));
    if (status == FRAIG_BAD_CIRCUIT)
        return console_error("%s: %s", path, fraig_error(mgr));
    return console_error("%s", fraig_error(mgr));
}

Outcome oneshot_reduce(Session *session, const Arguments *arguments)
{
    CirMgr *mgr = session->mgr;
    const char *in = arguments->paths[0], *out = arguments->paths[1];
    FraigSummary summary;
    Outcome outcome = report(arguments, mgr, fraig_read(mgr, in), in);
    if (outcome == OUTCOME_DONE)
        outcome = report(arguments, mgr, fraig_can_write(mgr, out), NULL);
    if (outcome == OUTCOME_DONE)
        outcome = report(arguments, mgr, fraig_reduce(mgr, &summary), NULL);
    if (outcome == OUTCOME_DONE)
        outcome = report(arguments, mgr, fraig_write(mgr, out), NULL);
    if (outcome != OUTCOME_DONE)
        return outcome;
    if (arguments->wants_json)
        json_print_reduction(mgr, &summary);
    else
        results_print_summary(path_is_standard_output(out) ? stderr : stdout, &summary);
    if (summary.timed_out)
        results_note_undecided(&summary);
    return OUTCOME_DONE;
}

Outcome oneshot_cec(Session *session, const Arguments *arguments)
{
    CirMgr *sides[2] = {session->mgr, session_new_manager(session)};
    FraigCheck check;
    Outcome outcome = sides[1] ? OUTCOME_DONE : OUTCOME_ERROR;
    for (size_t i = 0; i < 2 && outcome == OUTCOME_DONE; i++)
        outcome = report(arguments, sides[i], fraig_read(sides[i], arguments->paths[i]),
                         arguments->paths[i]);
    if (outcome == OUTCOME_DONE)
        outcome = report(arguments, sides[0],
                         fraig_check(sides[0], sides[1], &arguments->request, &check), NULL);
    fraig_delete(sides[1]);
    if (outcome != OUTCOME_DONE)
        return outcome;
    (arguments->wants_json ? json_print_check : results_print_check)(sides[0], &check);
    return results_outcome(check.verdict);
}
