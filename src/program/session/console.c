#include "program/session/console.h"

#include <errno.h>
#include <inttypes.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

static const double QUIET_SECONDS = 0.5, REDRAW_SECONDS = 0.1;

/* A process has one terminal and one set of signal handlers. */
static volatile sig_atomic_t caught_signal;
static struct {
    double start, next_draw;
    bool is_shown;
} progress_line;

static void note_signal(int number)
{
    if (caught_signal == 0 || caught_signal == SIGINT)
        caught_signal = number;
}

void console_catch_signals(void)
{
    static const int STOPPERS[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < sizeof STOPPERS / sizeof *STOPPERS; i++) {
        struct sigaction old;
        if (sigaction(STOPPERS[i], NULL, &old) == 0 && old.sa_handler != SIG_IGN)
            sigaction(STOPPERS[i], &(struct sigaction){.sa_handler = note_signal}, NULL);
    }
    /* As errors of write(), these can be reported and cleaned up after. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    /* If our parent left this ignored, the statuses of our children would be lost. */
    (void)signal(SIGCHLD, SIG_DFL);
}

bool console_is_interrupted(void)
{
    return caught_signal != 0;
}

bool console_resume(void)
{
    if (caught_signal == SIGINT) {
        caught_signal = 0;
        clearerr(stdout);
    }
    return caught_signal == 0;
}

void console_die_interrupted(void)
{
    int number = caught_signal ? caught_signal : SIGINT;
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

void console_start_work(void)
{
    progress_line.start = now();
    progress_line.next_draw = progress_line.start + QUIET_SECONDS;
}

void console_stop_work(void)
{
    progress_line.start = 0;
}

void console_hide_progress(void)
{
    if (progress_line.is_shown)
        (void)fputs("\r\033[K", stderr);
    progress_line.is_shown = false;
}

static void draw_progress(const FraigProgress *progress, double seconds)
{
    struct winsize window;
    const char *terminal = getenv("TERM");
    if (ioctl(STDERR_FILENO, TIOCGWINSZ, &window) != 0 ||
        (terminal && strcmp(terminal, "dumb") == 0))
        return;
    char percent[16] = "", line[128];
    if (progress->fraction >= 0)
        (void)snprintf(percent, sizeof percent, " %d%%", (int)(100 * progress->fraction));
    (void)snprintf(line, sizeof line, "%s%s, %" PRIu64 " merges, %.1f s", progress->phase, percent,
                   progress->merges, seconds);
    (void)fflush(stdout);
    (void)fprintf(stderr, "\r%.*s\033[K", window.ws_col ? window.ws_col - 1 : (int)sizeof line,
                  line);
    progress_line.is_shown = true;
}

static bool on_progress(void *context, const FraigProgress *progress)
{
    (void)context;
    double time = now();
    /* What is read or written may be the terminal itself, and the line would garble that. */
    bool may_be_terminal = progress->fraction < 0 && (strcmp(progress->phase, "reading") == 0 ||
                                                      strcmp(progress->phase, "writing") == 0);
    if (may_be_terminal && isatty(STDOUT_FILENO)) {
        console_hide_progress();
    } else if (progress_line.start > 0 && time >= progress_line.next_draw) {
        progress_line.next_draw = time + REDRAW_SECONDS;
        draw_progress(progress, time - progress_line.start);
    }
    return !console_is_interrupted();
}

static void on_note(void *context, const char *text)
{
    (void)context;
    console_say("Note: %s", text);
}

FraigCallbacks console_callbacks(void)
{
    return (FraigCallbacks){.note = on_note, .progress = on_progress};
}

static void say(const char *before, const char *format, va_list arguments, const char *after)
    __attribute__((format(printf, 2, 0)));

static void say(const char *before, const char *format, va_list arguments, const char *after)
{
    console_hide_progress();
    (void)fflush(stdout);
    (void)fputs(before, stderr);
    (void)vfprintf(stderr, format, arguments);
    (void)fputs(after, stderr);
}

void console_say(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say("", format, arguments, "\n");
    va_end(arguments);
}

Outcome console_error(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say("Error: ", format, arguments, "!!\n");
    va_end(arguments);
    return OUTCOME_ERROR;
}

bool console_flush(void)
{
    /* A stalled pipe may be the very thing that the signal was meant to end. */
    struct stat output;
    if (console_is_interrupted() && fstat(STDOUT_FILENO, &output) == 0 && S_ISFIFO(output.st_mode))
        return true;
    int cause = fflush(stdout) == 0 ? 0 : errno;
    if (!ferror(stdout) || console_is_interrupted())
        return true;
    /* A reader that has seen enough, such as head, needs no complaint. */
    if (cause != EPIPE)
        console_error("cannot write to standard output%s%s", cause ? ": " : "",
                      cause ? strerror(cause) : "");
    return false;
}
