/* What commands work on: the circuit, the order of its steps, the history and the open dofiles. */
#ifndef PROGRAM_SESSION_SESSION_H
#define PROGRAM_SESSION_SESSION_H

#include "program/session/console.h"
#include "program/session/usage.h"

enum { MOST_DOFILES = 1024, LONGEST_HINT = 512 };

/* The last step that counts for the rules on the order of commands. */
typedef enum { STEP_NO_CIRCUIT, STEP_OTHER, STEP_STRASH, STEP_SIMULATE } Step;
typedef enum { QUIT_NO, QUIT_ASK, QUIT_NOW } Quit;

typedef struct {
    CirMgr *mgr;
    Step step;
    Quit quit;
    bool commands_on_stdin; /* so that no file can be read from there */
    char **history;
    size_t history_size, history_capacity;
    FraigLines *dofiles[MOST_DOFILES];
    size_t dofile_count;
    Usage start;
    int64_t ticks_reported; /* by the last USAGE */
} Session;

/* Returns false when memory is short. */
bool session_open(Session *session);
void session_close(Session *session);
/* A further manager with the session's options and callbacks, or NULL after an error message. */
CirMgr *session_new_manager(const Session *session);

/* Adds the line, trimmed, to the history. Returns false when memory is short. */
bool session_remember(Session *session, const char *line);
Outcome session_push_dofile(Session *session, const char *path);
/* Closes the innermost dofiles until `depth` are left. */
void session_pop_dofiles(Session *session, size_t depth);

/* Turns the status of an API call into an outcome, and a message in the reference's wording. */
Outcome session_report(const CirMgr *mgr, FraigStatus status);
/* Says what to do next, but only on a terminal and outside dofiles: transcripts stay as they are.
 */
void session_hint(const Session *session, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
/* Refuses "-" while commands come from standard input. */
Outcome session_check_input(const Session *session, const char *path);

#endif
