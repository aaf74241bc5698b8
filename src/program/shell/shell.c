#include "program/shell/shell.h"

#include "program/commands/table.h"
#include "program/shell/terminal.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char PROMPT[] = "fraig> ", QUESTION[] = "Are you sure to quit (Yes/No)? [No] ";

typedef struct {
    Session *session;
    Outcome outcome; /* of its own input and output */
    bool has_terminal;
    FraigLines *piped; /* standard input when it is no terminal, once it is needed */
} Shell;

static Outcome dispatch(Session *session, const Words *words)
{
    const char *name = words->at[0].text;
    const Command *command = command_find(name);
    if (command) {
        console_start_work();
        Outcome outcome = call_run((Call){session, command, words->at + 1, words->count - 1});
        return console_is_interrupted() ? OUTCOME_INTERRUPTED : outcome;
    }
    console_say("Illegal command!! (%s)", name);
    char names[LONGEST_HINT];
    if (command_suggest(name, names))
        session_hint(session, "Did you mean %s?", names);
    else
        session_hint(session, "HELp lists the commands.");
    return OUTCOME_ERROR;
}

typedef struct {
    Outcome outcome;
    bool was_blank;
    const char *rest; /* of a series */
} Execution;

static Execution execute(Session *session, const char *line, bool in_series)
{
    Words words;
    SplitResult split = words_split(line, in_series, &words);
    Execution execution = {OUTCOME_DONE, split == SPLIT_DONE && words.count == 0, words.rest};
    if (split == SPLIT_OPEN_QUOTE)
        execution.outcome = console_error("a quote is not closed after (%s)",
                                          words.count ? words.at[words.count - 1].text : "");
    else if (split == SPLIT_NO_MEMORY ||
             (words.count > 0 && !in_series && !session_remember(session, line)))
        execution.outcome = console_error("out of memory");
    else if (words.count > 0)
        execution.outcome = dispatch(session, &words);
    free(words.at);
    return execution;
}

/* Gives NULL once the innermost dofile has ended or failed, and closes it. */
static Outcome next_dofile_line(Session *session, const char **line)
{
    FraigStatus status =
        fraig_lines_next(session->mgr, session->dofiles[session->dofile_count - 1], line);
    if (!*line)
        session_pop_dofiles(session, session->dofile_count - 1);
    return session_report(session->mgr, status);
}

Outcome shell_run_series(Session *session, const char *commands)
{
    Outcome outcome = OUTCOME_DONE;
    while (outcome == OUTCOME_DONE && session->quit == QUIT_NO &&
           (commands || session->dofile_count > 0)) {
        const char *line = NULL;
        if (session->dofile_count > 0) {
            outcome = next_dofile_line(session, &line);
            outcome = line ? execute(session, line, false).outcome : outcome;
        } else {
            Execution execution = execute(session, commands, true);
            outcome = execution.outcome;
            commands = execution.rest;
        }
    }
    return outcome;
}

/* NULL at the end of standard input. */
static const char *read_input(Shell *shell, const char *prompt)
{
    CirMgr *mgr = shell->session->mgr;
    (void)fflush(stdout);
    if (shell->has_terminal)
        return terminal_read(prompt, prompt == PROMPT);
    const char *line = NULL;
    shell->session->commands_on_stdin = true;
    FraigStatus status = shell->piped ? FRAIG_OK : fraig_lines_open(mgr, "-", &shell->piped);
    if (status == FRAIG_OK)
        status = fraig_lines_next(mgr, shell->piped, &line);
    shell->outcome = session_report(mgr, status);
    return line;
}

static void echo(const char *line)
{
    printf("%s", PROMPT);
    for (; *line; line++)
        putchar(*line == '\t' ? ' ' : *line);
    putchar('\n');
}

/* NULL when there are no more commands. */
static const char *next_line(Shell *shell)
{
    Session *session = shell->session;
    const char *line = NULL;
    console_stop_work();
    bool is_typed = shell->has_terminal && session->dofile_count == 0;
    if (session->dofile_count > 0) {
        next_dofile_line(session, &line);
        line = line ? line : "";
    } else {
        line = read_input(shell, PROMPT);
    }
    if (line && !(is_typed && isatty(STDOUT_FILENO)))
        echo(line);
    return line;
}

static bool confirms_quit(Shell *shell)
{
    console_stop_work();
    if (!shell->has_terminal || !isatty(STDOUT_FILENO))
        printf("%s", QUESTION);
    const char *answer = read_input(shell, QUESTION);
    Words words = {0};
    bool is_yes = answer && words_split(answer, false, &words) == SPLIT_DONE && words.count == 1 &&
                  word_matches(words.at[0].text, "Yes");
    free(words.at);
    return is_yes;
}

/* Only someone at a terminal can carry on after a signal. */
static bool recovers(const Shell *shell)
{
    session_pop_dofiles(shell->session, 0);
    terminal_drop_lines();
    if (!shell->has_terminal || !console_resume())
        return false;
    console_say("\nInterrupted.");
    return true;
}

Outcome shell_run(Session *session)
{
    Shell shell = {.session = session, .has_terminal = isatty(STDIN_FILENO)};
    for (const char *line;
         shell.outcome == OUTCOME_DONE && session->quit == QUIT_NO && (line = next_line(&shell));) {
        bool was_blank = execute(session, line, false).was_blank;
        if (session->quit == QUIT_ASK)
            session->quit = confirms_quit(&shell) ? QUIT_NOW : QUIT_NO;
        if (console_is_interrupted() && !recovers(&shell))
            break;
        if (!was_blank)
            putchar('\n');
        if (!console_flush())
            shell.outcome = OUTCOME_ERROR;
    }
    fraig_lines_close(shell.piped);
    terminal_drop_lines();
    return console_is_interrupted() ? OUTCOME_INTERRUPTED : shell.outcome;
}
