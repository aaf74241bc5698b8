/* CIRCheck: the equivalence of two files, apart from the shell's circuit. */
#include "program/commands/results.h"
#include "program/commands/table.h"

enum { MATCH, CEX, DIMACS };

static Outcome parse(Call call, const char *paths[2], FraigCheckRequest *request)
{
    const char *values[] = {[MATCH] = NULL, [CEX] = NULL, [DIMACS] = NULL};
    size_t path_count = 0;
    for (size_t i = 0; i < call.count; i++) {
        int flag = call_flag(call, i);
        if (flag == NO_FLAG ? path_count == 2 : values[flag] != NULL)
            return extra_option(call.words[i].text);
        if (flag == NO_FLAG)
            paths[path_count++] = call.words[i].text;
        else if (!(values[flag] = call_value(call, &i)))
            return OUTCOME_ERROR;
    }
    *request = (FraigCheckRequest){FRAIG_MATCH_AUTO, values[CEX], values[DIMACS]};
    if (values[MATCH] && !results_parse_match(values[MATCH], &request->match))
        return illegal_option(values[MATCH]);
    if (path_count < 2)
        return missing_option(NULL);
    return results_spare_circuits(request, paths) ? OUTCOME_DONE : OUTCOME_ERROR;
}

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
    const char *paths[2] = {"", ""};
    CirMgr *sides[2] = {NULL, NULL};
    FraigCheckRequest request;
    FraigCheck check;
    Outcome outcome = parse(call, paths, &request);
    for (size_t i = 0; i < 2 && outcome == OUTCOME_DONE; i++)
        outcome = read_side(call.session, paths[i], &sides[i]);
    (void)fflush(stdout);
    if (outcome == OUTCOME_DONE)
        outcome = session_report(sides[0], fraig_check(sides[0], sides[1], &request, &check));
    if (outcome == OUTCOME_DONE) {
        results_print_check(sides[0], &check);
        outcome = results_outcome(check.verdict);
    }
    fraig_delete(sides[0]);
    fraig_delete(sides[1]);
    return outcome;
}

const Command CHECK_COMMANDS[] = {
    {"CIRCheck",
     "<(string fileA)> <(string fileB)> [-Match <name | order>] [-Cex (string file)] [-Dimacs "
     "(string file)]",
     "decide whether two circuits are equivalent",
     "circheck old.aig new.aig -cex bug.txt",
     run_check,
     OPERAND_FILE,
     {[MATCH] = {"-Match", "name|order", "how ports pair up (default: by name if all have one)"},
      [CEX] = {"-Cex", "file", "save the pattern that shows a difference (default: do not)"},
      [DIMACS] = {"-Dimacs", "file", "save what stays undecided, as CNF (default: do not)"}}},
    {0}};
