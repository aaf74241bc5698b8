/* CIRCheck: the equivalence of two files, apart from the shell's circuit. */
#include "program/commands/results.h"
#include "program/commands/table.h"

static Outcome read_side(const Session *session, const char *path, CirMgr **side)
{
    *side = session_new_manager(session);
    if (!*side || session_check_input(session, path) != OUTCOME_DONE)
        return OUTCOME_ERROR;
    FraigStatus status = fraig_read(*side, path);
    if (status == FRAIG_BAD_CIRCUIT)
        return console_error("%s: %s", path, fraig_error(*side));
    return session_report(*side, status);
}

static Outcome run_check(Call call)
{
    CirMgr *sides[2] = {NULL, NULL};
    Request request;
    FraigCheck check;
    Outcome outcome = call_request(call, 2, 2, &request);
    FraigCheckRequest wanted = request_for_check(&request);
    for (size_t i = 0; i < 2 && outcome == OUTCOME_DONE; i++)
        outcome = read_side(call.session, request.operands.at[i], &sides[i]);
    (void)fflush(stdout);
    if (outcome == OUTCOME_DONE)
        outcome = session_report(sides[0], fraig_check(sides[0], sides[1], &wanted, &check));
    if (outcome == OUTCOME_DONE) {
        results_print_check(sides[0], &check);
        outcome = results_outcome(check.verdict);
    }
    request_free(&request);
    fraig_delete(sides[0]);
    fraig_delete(sides[1]);
    return outcome;
}

const Command CHECK_COMMANDS[] = {
    {"CIRCheck", "<(string fileA)> <(string fileB)>", "decide whether two circuits are equivalent",
     "circheck old.aig new.aig -cex bug.txt", run_check, OPERAND_FILE, .oneshot = "cec"},
    {0}};
