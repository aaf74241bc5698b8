#include "formats/graphviz.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

enum { POLL_MILLISECONDS = 20 };

typedef struct {
    FILE *input; /* a file, not a pipe, so that neither side can block the other */
    int output[2];
    pid_t process;
} Child;

const char *graphviz_format(const char *path)
{
    if (path_has_format(path, ".svg"))
        return "-Tsvg";
    return path_has_format(path, ".png") ? "-Tpng" : NULL;
}

static int await_child(Child *child)
{
    int status = 0;
    while (waitpid(child->process, &status, 0) < 0 && errno == EINTR)
        continue;
    child->process = 0;
    return status;
}

static void end_child(void *memory)
{
    Child *child = memory;
    if (child->process > 0 && kill(child->process, SIGKILL) == 0)
        await_child(child);
    if (child->input)
        (void)fclose(child->input);
    for (int i = 0; i < 2; i++)
        if (child->output[i] >= 0)
            close(child->output[i]);
}

/* Returns 0 or an error number. */
static int spawn(Child *child, const char *format)
{
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error)
        return error;
    char program[] = "dot", option[8];
    (void)snprintf(option, sizeof option, "%s", format);
    error = posix_spawn_file_actions_adddup2(&actions, fileno(child->input), STDIN_FILENO);
    if (!error)
        error = posix_spawn_file_actions_adddup2(&actions, child->output[1], STDOUT_FILENO);
    if (!error)
        error = posix_spawnp(&child->process, program, &actions, NULL,
                             (char *[]){program, option, NULL}, environ);
    posix_spawn_file_actions_destroy(&actions);
    close(child->output[1]);
    child->output[1] = -1;
    return error;
}

void graphviz_render(Sink *sink, const char *format, const char *text, size_t length)
{
    Trap *trap = sink->arena->trap;
    Child *child = arena_object(sink->arena, sizeof *child, end_child);
    *child = (Child){tmpfile(), {-1, -1}, 0};
    if (!child->input || fwrite(text, 1, length, child->input) != length ||
        fseek(child->input, 0, SEEK_SET) != 0 || pipe2(child->output, O_CLOEXEC) != 0 ||
        (errno = spawn(child, format)) != 0) {
        if (errno == ENOENT)
            trap_fail(trap, FRAIG_BAD_REQUEST,
                      "\"%s\" needs Graphviz's dot, which is not installed; install the package "
                      "graphviz, or write a .dot file",
                      sink->path);
        trap_fail(trap, FRAIG_IO_ERROR, "cannot run dot: %m");
    }
    char bytes[BUFSIZ];
    for (ssize_t count = -1; count != 0; watch_check_now(sink->watch, trap)) {
        if (poll(&(struct pollfd){child->output[0], POLLIN, 0}, 1, POLL_MILLISECONDS) <= 0)
            continue;
        count = read(child->output[0], bytes, sizeof bytes);
        if (count < 0 && errno != EINTR)
            trap_fail(trap, FRAIG_IO_ERROR, "cannot read from dot: %m");
        if (count > 0)
            sink_bytes(sink, bytes, (size_t)count);
    }
    if (await_child(child) != 0)
        trap_fail(trap, FRAIG_IO_ERROR, "dot failed to draw \"%s\"", sink->path);
}
