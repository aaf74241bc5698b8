#include "program/shell/terminal.h"

#include "program/session/console.h"
#include "program/shell/complete.h"
#include "program/shell/signals.h"

#include <fcntl.h>
#include <limits.h>
#include <locale.h>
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
    bool is_set_up, has_text;
    char *text;                  /* what was entered: several lines if it was pasted */
    char *rest;                  /* its lines that have not been given out; may be NULL */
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

static void take_text(char *text)
{
    terminal.text = terminal.rest = text;
    terminal.has_text = true;
    rl_callback_handler_remove();
}

static void abandon_text(void)
{
    rl_free_line_state();
    rl_callback_sigcleanup();
    rl_point = rl_end;
    rl_redisplay();
    (void)fputs("^C\n", rl_outstream);
    rl_callback_handler_remove();
}

/* False if the user interrupted. */
static bool edit(const char *prompt)
{
    if (!terminal.is_set_up)
        set_up();
    else
        rl_reset_screen_size(); /* the window may have changed while a command ran */
    terminal.has_text = false;
    using_history();
    signals_catch();
    rl_callback_handler_install(prompt, take_text);
    while (!terminal.has_text && signals_await_key())
        rl_callback_read_char();
    if (!terminal.has_text)
        abandon_text();
    else if (!terminal.text)
        (void)fputc('\n', rl_outstream);
    signals_release();
    return terminal.has_text;
}

void terminal_drop_lines(void)
{
    free(terminal.text);
    terminal.text = terminal.rest = NULL;
}

const char *terminal_read(const char *prompt, bool is_command)
{
    bool is_pasted = terminal.rest && *terminal.rest;
    if (!is_pasted) {
        terminal_drop_lines();
        if (!edit(prompt))
            return console_resume() ? "" : NULL;
    }
    const char *line = strsep(&terminal.rest, "\r\n");
    if (terminal.rest)
        terminal.rest += strspn(terminal.rest, "\r\n");
    if (is_pasted) /* shown again, above its own output */
        (void)fprintf(rl_outstream, "%s%s\n", prompt, line);
    if (line && is_command)
        remember(line);
    return line;
}
