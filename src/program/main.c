/* Picks the shell or a one-shot command. */
#include "program/cli/oneshot.h"
#include "program/cli/process.h"
#include "program/shell/shell.h"

static Outcome run_shell(Session *session, const char *dofile)
{
    if (dofile && session_push_dofile(session, dofile) != OUTCOME_DONE) {
        arguments_print_usage(stderr);
        return OUTCOME_ERROR;
    }
    return shell_run(session);
}

static Outcome run(Session *session, const Arguments *arguments)
{
    switch (arguments->mode) {
    case MODE_SHELL:
        return run_shell(session, arguments->dofile);
    case MODE_SERIES:
        return shell_run_series(session, arguments->commands);
    case MODE_REDUCE:
        console_start_work();
        return oneshot_reduce(session, arguments);
    case MODE_CEC:
        console_start_work();
        return oneshot_cec(session, arguments);
    case MODE_HELP:
        arguments_print_help();
        break;
    case MODE_VERSION:
        printf("fraig %s\n", FRAIG_VERSION);
        break;
    }
    return OUTCOME_DONE;
}

int main(int count, char **words)
{
    static Session session;
    Arguments arguments;
    console_catch_signals();
    process_tune_heap();
    process_allow_open_files(2 * (size_t)MOST_DOFILES);
    Outcome outcome = OUTCOME_ERROR;
    if (session_open(&session) && arguments_parse(count, words, session.mgr, &arguments))
        outcome = run(&session, &arguments);
    session_close(&session);
    if (outcome != OUTCOME_ERROR && !console_flush())
        outcome = OUTCOME_ERROR;
    if (outcome == OUTCOME_INTERRUPTED)
        console_die_interrupted();
    return (int)outcome;
}
