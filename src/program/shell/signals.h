/* Waiting for a key. Readline's callback interface has its signal handlers in place only while it
 * works on one, so a stop, a return to the foreground and a resize during the wait fall to us. */
#ifndef PROGRAM_SHELL_SIGNALS_H
#define PROGRAM_SHELL_SIGNALS_H

#include <stdbool.h>

/* These two bracket the editing of a line. */
void signals_catch(void);
void signals_release(void);
/* False if the user interrupted instead. */
bool signals_await_key(void);

#endif
