/* Picks the shell or a one-shot command. */
#include "program/cli/arguments.h"
#include "program/cli/help.h"
#include "program/cli/process.h"
#include "program/shell/shell.h"

static Outcome run_shell(Session *session, const char *dofile)
{
    if (dofile && session_push_dofile(session, dofile) != OUTCOME_DONE) {
        help_print_usage(stderr);
        return OUTCOME_ERROR;
    }
    return shell_run(session);
}

static Outcome run(Session *session, const Arguments *arguments)
{
    const Request *request = &arguments->request;
    if (request_value(request, OPTION_HELP)) {
        help_print(arguments->oneshot);
        return OUTCOME_DONE;
    }
    if (request_value(request, OPTION_VERSION)) {
        printf("fraig %s\n", FRAIG_VERSION);
        return OUTCOME_DONE;
    }
    if (arguments->oneshot) {
        console_start_work();
        return arguments->oneshot->run(session, request);
    }
    return arguments->series ? shell_run_series(session, arguments->series)
                             : run_shell(session, arguments->dofile);
}

int main(int count, char **words)
{
    static Session session;
    Arguments arguments = {0};
    console_catch_signals();
    process_tune_heap();
    process_allow_open_files(2 * (size_t)MOST_DOFILES);
    Outcome outcome = OUTCOME_ERROR;
    if (session_open(&session) && arguments_parse(count, words, session.mgr, &arguments))
        outcome = run(&session, &arguments);
    request_free(&arguments.request);
    session_close(&session);
    if (outcome != OUTCOME_ERROR && !console_flush())
        outcome = OUTCOME_ERROR;
    if (outcome == OUTCOME_INTERRUPTED)
        console_die_interrupted();
    return (int)outcome;
}
