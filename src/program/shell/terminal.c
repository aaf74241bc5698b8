#include "program/shell/terminal.h"

#include "program/session/console.h"
#include "program/shell/complete.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <locale.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <readline/history.h>
#include <readline/readline.h>

enum { HISTORY_LINES = 1000 };

/* Readline has one state for the process, and its callback takes no context. */
static struct {
    bool is_set_up, has_line;
    char *line;
    char history_path[PATH_MAX]; /* empty if there is nowhere to keep it */
} terminal;

static void find_history(char path[PATH_MAX])
{
    const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
    int length = -1;
    if (state && *state == '/')
        length = snprintf(path, PATH_MAX, "%s/fraig/history", state);
    else if (home && *home)
        length = snprintf(path, PATH_MAX, "%s/.local/state/fraig/history", home);
    if (length < 0 || length >= PATH_MAX)
        *path = '\0';
}

/* Each line is appended at once, so that shells side by side keep each other's. */
static void save_last_line(char *path)
{
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, 0700);
        *slash = '/';
    }
    int descriptor = open(path, O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
    if (descriptor >= 0 && close(descriptor) == 0)
        append_history(1, path);
}

static void set_up(void)
{
    terminal.is_set_up = true;
    (void)setlocale(LC_CTYPE, "");
    rl_readline_name = "fraig";
    rl_outstream = isatty(STDOUT_FILENO) ? stdout : stderr;
    complete_install();
    find_history(terminal.history_path);
    if (*terminal.history_path) {
        history_truncate_file(terminal.history_path, HISTORY_LINES);
        read_history(terminal.history_path);
    }
}

static void remember(const char *line)
{
    const HIST_ENTRY *last = history_get(history_base + history_length - 1);
    if (line[strspn(line, " \t")] == '\0' || (last && strcmp(last->line, line) == 0))
        return;
    add_history(line);
    if (*terminal.history_path)
        save_last_line(terminal.history_path);
}

static void take_line(char *line)
{
    terminal.line = line;
    terminal.has_line = true;
    rl_callback_handler_remove();
}

/* Signals are let in only while waiting, so that none slips between the test and the wait. */
static bool await_key(void)
{
    sigset_t all, usual;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &usual);
    while (!console_is_interrupted() &&
           ppoll(&(struct pollfd){STDIN_FILENO, POLLIN, 0}, 1, NULL, &usual) < 0 && errno == EINTR)
        continue;
    sigprocmask(SIG_SETMASK, &usual, NULL);
    return !console_is_interrupted();
}

static char *abandon_line(void)
{
    rl_free_line_state();
    rl_callback_sigcleanup();
    rl_point = rl_end;
    rl_redisplay();
    (void)fputs("^C\n", rl_outstream);
    rl_callback_handler_remove();
    return console_resume() ? strdup("") : NULL;
}

char *terminal_read(const char *prompt, bool is_command)
{
    if (!terminal.is_set_up)
        set_up();
    terminal.has_line = false;
    using_history();
    rl_callback_handler_install(prompt, take_line);
    while (!terminal.has_line) {
        if (!await_key())
            return abandon_line();
        rl_callback_read_char();
    }
    if (!terminal.line)
        (void)fputc('\n', rl_outstream);
    else if (is_command)
        remember(terminal.line);
    return terminal.line;
}
