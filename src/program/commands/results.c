#include "program/commands/results.h"

void results_print_summary(FILE *stream, const FraigSummary *summary)
{
    (void)fprintf(stream, "gates %u -> %u, levels %u -> %u, merges %u, undecided %u, %.3f s\n",
                  summary->gates_before, summary->gates_after, summary->levels_before,
                  summary->levels_after, summary->merges, summary->undecided, summary->seconds);
}

void results_note_undecided(const FraigSummary *summary)
{
    const char *pairs = summary->undecided == 1 ? "pair is" : "pairs are";
    if (summary->timed_out)
        console_say(
            "Note: the time limit was reached. The merges proven so far are made; %u %s undecided.",
            summary->undecided, pairs);
    else if (summary->undecided > 0)
        console_say("Note: %u %s undecided and not merged. A higher CIREFFort may decide more.",
                    summary->undecided, pairs);
}

const char *results_port_noun(FraigKind kind)
{
    static const char *const NOUNS[] = {
        "input",     "latch",      "output",          "next state",
        "bad state", "constraint", "justice literal", "fairness constraint"};
    return NOUNS[kind];
}

const char *results_match_name(FraigMatch match)
{
    return match == FRAIG_MATCH_NAME ? "name" : "order";
}

static void print_ports(const CirMgr *mgr, const char *title, const FraigList *list,
                        bool with_values)
{
    printf("%s%s\n", title, list->count == 0 ? " none" : "");
    for (uint32_t i = 0; i < list->count && !console_is_interrupted(); i++) {
        FraigGate gate;
        fraig_gate(mgr, list->lits[i] / 2, &gate);
        printf("  %s %u", results_port_noun(gate.kind), gate.position);
        if (gate.name)
            printf(" (%s)", gate.name);
        if (with_values)
            printf(" = %d", list->lits[i] % 2 == 0);
        putchar('\n');
    }
}

void results_print_check(const CirMgr *first, const FraigCheck *check)
{
    static const char *const VERDICTS[] = {"Equivalent", "Different",
                                           "Undecided at the time limit"};
    printf("%s (ports matched by %s, %.3f s)\n", VERDICTS[check->verdict],
           results_match_name(check->match), check->seconds);
    if (check->verdict == FRAIG_UNDECIDED)
        print_ports(first, "Still open:", &check->roots, false);
    if (check->verdict != FRAIG_DIFFERENT)
        return;
    print_ports(first, "These differ:", &check->roots, false);
    print_ports(first, "Under these values:", &check->pattern, true);
    if (fraig_count(first, FRAIG_LATCH) > 0)
        printf("Latches count as free inputs, so this state may be unreachable.\n");
}

Outcome results_outcome(FraigVerdict verdict)
{
    if (verdict == FRAIG_EQUIVALENT)
        return OUTCOME_DONE;
    return verdict == FRAIG_DIFFERENT ? OUTCOME_DIFFERENT : OUTCOME_UNDECIDED;
}
