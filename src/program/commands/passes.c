/* Commands that change or simulate the circuit, and the rules on their order. */
#include "program/commands/results.h"
#include "program/commands/table.h"
#include "util/decimal.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* The context is the word that starts the line. With printf(), these lines would take longer than
 * most passes. */
static void print_removal(void *context, const FraigRemoval *removal)
{
    char line[80], *at = line;
    console_hide_progress();
    if (console_is_interrupted())
        return;
    if (removal->survivor == FRAIG_NO_GATE) {
        at = stpcpy(at, "Sweeping: ");
        at = stpcpy(at, fraig_kind_name(removal->kind));
        at = stpcpy(at, "(");
        at = decimal_put(at, removal->id);
        at = stpcpy(at, ") removed...\n");
    } else {
        at = stpcpy(at, *(const char **)context);
        at = stpcpy(at, ": ");
        at = decimal_put(at, removal->survivor / 2);
        at = stpcpy(at, removal->survivor % 2 ? " merging !" : " merging ");
        at = decimal_put(at, removal->id);
        at = stpcpy(at, "...\n");
    }
    (void)fwrite(line, 1, (size_t)(at - line), stdout);
}

/* Has each removed gate printed behind `*verb`, or none if `verb` is NULL. */
static void announce_removals(const Session *session, const char **verb)
{
    FraigCallbacks callbacks = console_callbacks();
    callbacks.context = verb;
    callbacks.removed = verb ? print_removal : NULL;
    fraig_set_callbacks(session->mgr, &callbacks);
}

static Outcome run_aloud(Session *session, FraigStatus (*pass)(CirMgr *), const char *verb,
                         Step step)
{
    announce_removals(session, &verb);
    FraigStatus status = pass(session->mgr);
    announce_removals(session, NULL);
    if (status == FRAIG_OK || status == FRAIG_CANCELLED)
        session->step = step;
    return session_report(session->mgr, status);
}

static bool may_run(Call call)
{
    return call_has_circuit(call) && call_has_no_words(call);
}

static bool may_restructure(Call call)
{
    if (!may_run(call))
        return false;
    if (call.session->step == STEP_SIMULATE)
        console_error("circuit has been simulated!! Do \"CIRFraig\" first");
    return call.session->step != STEP_SIMULATE;
}

static Outcome run_sweep(Call call)
{
    return may_run(call) ? run_aloud(call.session, fraig_sweep, "", call.session->step)
                         : OUTCOME_ERROR;
}

static Outcome run_optimize(Call call)
{
    if (!may_restructure(call))
        return OUTCOME_ERROR;
    return run_aloud(call.session, fraig_optimize, "Simplifying", STEP_OTHER);
}

static Outcome run_strash(Call call)
{
    if (!may_restructure(call))
        return OUTCOME_ERROR;
    if (call.session->step == STEP_STRASH)
        return call_refuse(call, "circuit has been strashed",
                           "To find more equal gates, run CIRSIMulate -Random and then CIRFraig.");
    return run_aloud(call.session, fraig_strash, "Strashing", STEP_STRASH);
}

/* With no group the reference does nothing. The library would take all gates for one group before
 * any pattern, and afterwards forget that the patterns have told them apart. */
static FraigStatus fraig_within_groups(CirMgr *mgr)
{
    FraigList groups;
    FraigStatus status = fraig_list(mgr, FRAIG_LIST_GROUPS, &groups);
    bool has_groups = groups.count > 0;
    fraig_release(&groups);
    if (!has_groups)
        return status;
    FraigSummary summary;
    status = fraig_fraig(mgr, &summary);
    if (status == FRAIG_OK)
        results_note_undecided(&summary);
    return status;
}

static Outcome run_fraig(Call call)
{
    if (!may_run(call))
        return OUTCOME_ERROR;
    if (call.session->step != STEP_SIMULATE)
        return call_refuse(call, "circuit is not yet simulated",
                           "Run CIRSIMulate -Random first, or CIRREDuce for all steps in one.");
    return run_aloud(call.session, fraig_within_groups, "Fraig", STEP_OTHER);
}

static Outcome reduce(Session *session, const Request *request)
{
    Reduction reduction;
    Outcome outcome =
        session_report(session->mgr, results_reduce(session->mgr, request, &reduction));
    if (outcome == OUTCOME_ERROR)
        return outcome;
    session->step = STEP_OTHER;
    results_print_summary(stdout, &reduction);
    if (reduction.summary.timed_out)
        results_note_undecided(&reduction.summary);
    return outcome;
}

static Outcome run_reduce(Call call)
{
    if (!call_has_circuit(call))
        return OUTCOME_ERROR;
    Request request;
    Outcome outcome = call_request(call, 0, 0, &request);
    if (outcome == OUTCOME_DONE)
        outcome = reduce(call.session, &request);
    request_free(&request);
    return outcome;
}

enum { RANDOM, PATTERN_FILE, LOG };

static Outcome run_simulate(Call call)
{
    Session *session = call.session;
    if (!call_has_circuit(call))
        return OUTCOME_ERROR;
    const char *paths[] = {[RANDOM] = NULL, [PATTERN_FILE] = NULL, [LOG] = NULL};
    bool has_source = false;
    for (size_t i = 0; i < call.count; i++) {
        int flag = call_flag(call, i);
        if (flag == NO_FLAG || (flag == LOG ? paths[LOG] != NULL : has_source))
            return illegal_option(call.words[i].text);
        has_source |= flag != LOG;
        if (flag != RANDOM && !(paths[flag] = call_value(call, &i)))
            return OUTCOME_ERROR;
    }
    if (!has_source)
        return missing_option(NULL);
    if (paths[PATTERN_FILE] && session_check_input(session, paths[PATTERN_FILE]) != OUTCOME_DONE)
        return OUTCOME_ERROR;

    uint64_t count = 0;
    (void)fflush(stdout); /* the log may go there */
    FraigStatus status = fraig_simulate(session->mgr, paths[PATTERN_FILE], paths[LOG], &count);
    Outcome outcome = session_report(session->mgr, status);
    if (status == FRAIG_OK || status == FRAIG_BAD_PATTERN) {
        printf("%" PRIu64 " patterns simulated.\n", count);
        session->step = STEP_SIMULATE;
    }
    return outcome;
}

const Command PASS_COMMANDS[] = {
    {"CIRSWeep", "", "remove the gates that no output reaches", "cirsweep", run_sweep},
    {"CIROPTimize", "", "merge gates with a constant, repeated or contradictory fanin",
     "ciroptimize", run_optimize},
    {"CIRSTRash", "", "merge gates with the same two fanins", "cirstrash", run_strash},
    {"CIRSIMulate",
     "<-Random | -File <string patternFile>> [-Output (string logFile)]",
     "simulate patterns, and group the gates that look equivalent",
     "cirsimulate -random",
     run_simulate,
     OPERAND_OTHER,
     {[RANDOM] = {"-Random", NULL, "seeded random patterns, until they tell little more"},
      [PATTERN_FILE] = {"-File", "file", "the patterns in this file"},
      [LOG] = {"-Output", "file", "log each pattern and its outputs (default: no log)"}}},
    {"CIRFraig", "", "prove and merge the equivalent gates that simulation grouped", "cirfraig",
     run_fraig},
    {"CIRREDuce", "", "simulate, prove, merge and sweep, all in one step", "cirreduce", run_reduce,
     .oneshot = "reduce"},
    {0}};
