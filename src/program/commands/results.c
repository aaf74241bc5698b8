#include "program/commands/results.h"

FraigStatus results_reduce(CirMgr *mgr, const Request *request, Reduction *reduction)
{
    *reduction = (Reduction){.is_sequential = request_value(request, OPTION_SEQUENTIAL) != NULL,
                             .latches_before = fraig_count(mgr, FRAIG_LATCH)};
    FraigStatus status = (reduction->is_sequential ? fraig_reduce_sequential
                                                   : fraig_reduce)(mgr, &reduction->summary);
    reduction->latches_after = fraig_count(mgr, FRAIG_LATCH);
    return status;
}

void results_print_summary(FILE *stream, const Reduction *reduction)
{
    const FraigSummary *summary = &reduction->summary;
    if (reduction->is_sequential)
        (void)fprintf(stream, "latches %u -> %u, ", reduction->latches_before,
                      reduction->latches_after);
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
