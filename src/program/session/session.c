#include "program/session/session.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

CirMgr *session_new_manager(const Session *session)
{
    CirMgr *mgr = fraig_new();
    if (!mgr) {
        console_error("out of memory");
        return NULL;
    }
    FraigCallbacks callbacks = console_callbacks();
    fraig_set_callbacks(mgr, &callbacks);
    if (session->mgr)
        fraig_copy_options(mgr, session->mgr);
    return mgr;
}

bool session_open(Session *session)
{
    *session = (Session){.start = usage_now()};
    session->mgr = session_new_manager(session);
    return session->mgr != NULL;
}

void session_close(Session *session)
{
    session_pop_dofiles(session, 0);
    for (size_t i = 0; i < session->history_size; i++)
        free(session->history[i]);
    free(session->history);
    fraig_delete(session->mgr);
}

bool session_remember(Session *session, const char *line)
{
    if (session->history_size == session->history_capacity) {
        size_t capacity = 2 * session->history_capacity + 16;
        char **history = realloc(session->history, capacity * sizeof *history);
        if (!history)
            return false;
        session->history = history;
        session->history_capacity = capacity;
    }
    line += strspn(line, " \t");
    size_t length = strlen(line);
    while (length > 0 && strchr(" \t", line[length - 1]))
        length--;
    char *copy = strndup(line, length);
    if (copy)
        session->history[session->history_size++] = copy;
    return copy != NULL;
}

Outcome session_push_dofile(Session *session, const char *path)
{
    if (session->dofile_count == MOST_DOFILES) {
        console_say("Error: dofile stack overflow (%d)", MOST_DOFILES);
        return OUTCOME_ERROR;
    }
    FraigStatus status =
        fraig_lines_open(session->mgr, path, &session->dofiles[session->dofile_count]);
    session->dofile_count += status == FRAIG_OK;
    return session_report(session->mgr, status);
}

void session_pop_dofiles(Session *session, size_t depth)
{
    while (session->dofile_count > depth)
        fraig_lines_close(session->dofiles[--session->dofile_count]);
}

Outcome session_report(const CirMgr *mgr, FraigStatus status)
{
    console_hide_progress();
    const char *message = fraig_error(mgr), *last_quote = strrchr(message, '"');
    if (status == FRAIG_OK)
        return OUTCOME_DONE;
    if (status == FRAIG_CANCELLED)
        return OUTCOME_INTERRUPTED;
    /* The reference gives no cause, so we add none where it is the obvious one. */
    if (status == FRAIG_CANNOT_OPEN && last_quote && strstr(last_quote, strerror(ENOENT)))
        return console_error("%.*s", (int)(last_quote + 1 - message), message);
    if (status == FRAIG_BAD_CIRCUIT)
        console_say("[ERROR] %s!!", message);
    else if (status == FRAIG_BAD_PATTERN)
        console_say("\nError: %s", message);
    else
        console_error("%s", message);
    return OUTCOME_ERROR;
}

void session_hint(const Session *session, const char *format, ...)
{
    if (session->dofile_count > 0 || !isatty(STDERR_FILENO))
        return;
    char hint[LONGEST_HINT];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(hint, sizeof hint, format, arguments);
    va_end(arguments);
    console_say("%s", hint);
}

Outcome session_check_input(const Session *session, const char *path)
{
    if (session->commands_on_stdin && strcmp(path, "-") == 0)
        return console_error("standard input holds the commands, so \"-\" cannot be read");
    return OUTCOME_DONE;
}
