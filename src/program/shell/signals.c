#include "program/shell/signals.h"

#include "program/session/console.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include <readline/readline.h>

enum { STOPPED, CONTINUED, RESIZED, EVENTS };

static const int SIGNALS[EVENTS] = {
    [STOPPED] = SIGTSTP, [CONTINUED] = SIGCONT, [RESIZED] = SIGWINCH};
static struct sigaction usual_actions[EVENTS];
static volatile sig_atomic_t is_pending[EVENTS];

static void note_event(int number)
{
    for (int event = 0; event < EVENTS; event++)
        if (SIGNALS[event] == number)
            is_pending[event] = true;
}

void signals_catch(void)
{
    for (int event = 0; event < EVENTS; event++) {
        is_pending[event] = false;
        sigaction(SIGNALS[event], NULL, &usual_actions[event]);
        if (event != STOPPED || usual_actions[event].sa_handler != SIG_IGN)
            sigaction(SIGNALS[event],
                      &(struct sigaction){.sa_handler = note_event, .sa_flags = SA_RESTART}, NULL);
    }
}

void signals_release(void)
{
    for (int event = 0; event < EVENTS; event++)
        sigaction(SIGNALS[event], &usual_actions[event], NULL);
}

/* Hands the terminal back as we found it, stops if asked, and takes it again. After "bg", taking it
 * stops us until "fg". */
static void suspend_and_redraw(void)
{
    rl_deprep_terminal();
    if (is_pending[STOPPED]) {
        signals_release();
        (void)raise(SIGTSTP);
        signals_catch();
    }
    rl_prep_terminal(1);
    is_pending[CONTINUED] = false;
    rl_reset_screen_size();
    rl_forced_update_display();
}

static bool has_news(void)
{
    return console_is_interrupted() || is_pending[STOPPED] || is_pending[CONTINUED] ||
           is_pending[RESIZED];
}

/* Signals are let in only while waiting, so that none slips between the test and the wait. */
static void await_key_or_news(void)
{
    sigset_t all, usual;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &usual);
    while (!has_news() && ppoll(&(struct pollfd){STDIN_FILENO, POLLIN, 0}, 1, NULL, &usual) < 0 &&
           errno == EINTR)
        continue;
    sigprocmask(SIG_SETMASK, &usual, NULL);
}

bool signals_await_key(void)
{
    for (await_key_or_news(); has_news(); await_key_or_news()) {
        if (console_is_interrupted())
            return false;
        if (is_pending[STOPPED] || is_pending[CONTINUED]) {
            suspend_and_redraw();
        } else {
            is_pending[RESIZED] = false;
            rl_resize_terminal();
        }
    }
    return true;
}
