/* The program's side of the terminal: messages, the progress line and signals. */
#ifndef PROGRAM_SESSION_CONSOLE_H
#define PROGRAM_SESSION_CONSOLE_H

#include "fraig.h"

/* How a command ended. These are also the exit statuses. */
typedef enum {
    OUTCOME_DONE,
    OUTCOME_DIFFERENT,
    OUTCOME_ERROR,
    OUTCOME_UNDECIDED,
    OUTCOME_INTERRUPTED = 130
} Outcome;

/* From here on SIGINT, SIGTERM and SIGHUP stop the work in hand and leave files whole. */
void console_catch_signals(void);
bool console_is_interrupted(void);
/* Lets work go on after Ctrl-C. False if the signal was one that must end the program. */
bool console_resume(void);
/* Ends the program by the signal that interrupted it, so that a calling script stops too. */
void console_die_interrupted(void);

/* Starts the half second after which progress is shown. */
void console_start_work(void);
/* No progress is shown until work starts again. */
void console_stop_work(void);
void console_hide_progress(void);
/* Show progress, print notes, and cancel on a signal. */
FraigCallbacks console_callbacks(void);

/* Prints a line on standard error, in order with standard output. */
void console_say(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* The same in the reference's frame, "Error: ...!!". Returns OUTCOME_ERROR. */
Outcome console_error(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* Flushes standard output. Says so and returns false if any of it was lost. */
bool console_flush(void);

#endif
