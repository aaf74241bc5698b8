#include "io/child.h"

#include "util/vec.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum { POLL_MILLISECONDS = 20, PIECE_BYTES = 1 << 14, KEPT_ERROR_BYTES = 1 << 16 };

/* The first three become the child's standard streams. Its input and errors are files in memory,
 * not pipes, so that neither side can block the other. */
enum { INPUT, OUTPUT, ERRORS, OUR_END, DIRECTORY, DESCRIPTORS };

typedef struct {
    Arena *arena;
    Watch *watch;
    const ChildRequest *request;
    int descriptors[DESCRIPTORS];
    pid_t process; /* 0 unless it is ours to wait for */
} Child;

static void end_child(void *memory)
{
    const Child *child = memory;
    if (child->process > 0 && kill(child->process, SIGKILL) == 0)
        while (waitpid(child->process, NULL, 0) < 0 && errno == EINTR)
            continue;
    for (int i = 0; i < DESCRIPTORS; i++)
        if (child->descriptors[i] >= 0)
            close(child->descriptors[i]);
}

static void require(const Child *child, bool has_worked)
{
    if (!has_worked)
        trap_fail(child->arena->trap, FRAIG_IO_ERROR, "cannot run %s: %m",
                  child->request->arguments[0]);
}

/* If one of our standard streams is closed, a new descriptor takes its number, and setting up the
 * child's streams would overwrite it. */
static void lift(const Child *child, int *descriptor)
{
    if (*descriptor < 0 || *descriptor > STDERR_FILENO)
        return;
    int lifted = fcntl(*descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    require(child, lifted >= 0);
    close(*descriptor);
    *descriptor = lifted;
}

static void open_descriptors(Child *child)
{
    const ChildRequest *request = child->request;
    int *descriptors = child->descriptors, ends[2];
    require(child, (descriptors[INPUT] = memfd_create("input", MFD_CLOEXEC)) >= 0);
    require(child, (descriptors[ERRORS] = memfd_create("errors", MFD_CLOEXEC)) >= 0);
    require(child, pipe2(ends, O_CLOEXEC) == 0);
    descriptors[OUR_END] = ends[0];
    descriptors[OUTPUT] = ends[1];
    if (request->directory) {
        descriptors[DIRECTORY] = open(request->directory, O_PATH | O_DIRECTORY | O_CLOEXEC);
        if (descriptors[DIRECTORY] < 0)
            trap_fail(child->arena->trap, FRAIG_IO_ERROR, "cannot run %s in \"%s\": %m",
                      request->arguments[0], request->directory);
    }
    for (int i = 0; i < DESCRIPTORS; i++)
        lift(child, &descriptors[i]);
    for (size_t done = 0; done < request->input_size;) {
        ssize_t count = pwrite(descriptors[INPUT], request->input + done,
                               request->input_size - done, (off_t)done);
        require(child, count > 0);
        done += (size_t)count;
    }
}

/* An ignored or blocked signal would stay so in the child. Both return 0 or an error number. */
static int spawn_with_usual_signals(Child *child, const posix_spawn_file_actions_t *actions)
{
    posix_spawnattr_t attributes;
    int error = posix_spawnattr_init(&attributes);
    if (error)
        return error;
    sigset_t signals;
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(&attributes, &signals);
    sigaddset(&signals, SIGPIPE);
    sigaddset(&signals, SIGXFSZ);
    posix_spawnattr_setsigdefault(&attributes, &signals);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
    union {
        const char *const *ours;
        char *const *posix; /* which leaves them unchanged, despite the type */
    } arguments = {child->request->arguments};
    pid_t process = 0;
    error = posix_spawnp(&process, *arguments.ours, actions, &attributes, arguments.posix, environ);
    child->process = error ? 0 : process;
    posix_spawnattr_destroy(&attributes);
    return error;
}

static int spawn(Child *child)
{
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error)
        return error;
    for (int stream = INPUT; stream <= ERRORS && !error; stream++)
        error = posix_spawn_file_actions_adddup2(&actions, child->descriptors[stream], stream);
    if (!error && child->request->directory)
        error = posix_spawn_file_actions_addfchdir_np(&actions, child->descriptors[DIRECTORY]);
    if (!error)
        error = spawn_with_usual_signals(child, &actions);
    posix_spawn_file_actions_destroy(&actions);
    close(child->descriptors[OUTPUT]);
    child->descriptors[OUTPUT] = -1;
    return error;
}

static void relay_output(const Child *child)
{
    const ChildRequest *request = child->request;
    struct pollfd output = {child->descriptors[OUR_END], POLLIN, 0};
    char bytes[PIECE_BYTES];
    for (ssize_t count = -1; count != 0; watch_check(child->watch, child->arena->trap)) {
        if (poll(&output, 1, POLL_MILLISECONDS) <= 0)
            continue;
        count = read(output.fd, bytes, sizeof bytes);
        require(child, count >= 0 || errno == EINTR);
        if (count > 0 && request->take_output)
            request->take_output(request->context, bytes, (size_t)count);
    }
}

/* It may work on after closing its output, so this wait too must be open to a cancel. */
static int await_status(Child *child)
{
    int status = 0;
    pid_t ended = 0;
    while ((ended = waitpid(child->process, &status, WNOHANG)) == 0) {
        watch_check(child->watch, child->arena->trap);
        poll(NULL, 0, 1);
    }
    child->process = 0;
    /* Ctrl-C reaches the child too, and its death is then no failure of its own. */
    watch_check_now(child->watch, child->arena->trap);
    if (ended < 0)
        return CHILD_STATUS_LOST;
    return WIFEXITED(status) ? WEXITSTATUS(status) : CHILD_SIGNALLED + WTERMSIG(status);
}

static char *read_errors(const Child *child)
{
    off_t end = lseek(child->descriptors[ERRORS], 0, SEEK_END), size = MIN(end, KEPT_ERROR_BYTES);
    require(child, end >= 0);
    char *text = ARENA_RAW(child->arena, char, (size_t)size + 1);
    ssize_t length = pread(child->descriptors[ERRORS], text, (size_t)size, end - size);
    require(child, length >= 0);
    while (length > 0 && strchr(" \r\n", text[length - 1]))
        length--;
    text[length] = '\0';
    return text;
}

ChildResult child_run(Arena *arena, Watch *watch, const ChildRequest *request)
{
    Child *child = arena_object(arena, sizeof *child, end_child);
    *child = (Child){arena, watch, request};
    memset(child->descriptors, -1, sizeof child->descriptors);
    open_descriptors(child);
    ChildResult result = {CHILD_NOT_INSTALLED};
    errno = spawn(child);
    if (errno != ENOENT) {
        require(child, errno == 0);
        relay_output(child);
        result.status = await_status(child);
    }
    result.errors = read_errors(child);
    arena_free(child);
    return result;
}
