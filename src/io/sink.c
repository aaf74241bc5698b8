#include "io/sink.h"

#include "util/path.h"
#include "util/random.h"
#include "util/vec.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

enum { MOST_LINKS = 40, GZIP_WINDOW = 15 + 16, GZIP_MEMORY = 8, LONGEST_PIECE = 256 };

static bool ends_with(const char *path, size_t length, const char *ending)
{
    size_t size = strlen(ending);
    return length >= size && strncasecmp(path + length - size, ending, size) == 0;
}

bool path_has_format(const char *path, const char *ending)
{
    size_t length = strlen(path);
    return ends_with(path, length - (ends_with(path, length, ".gz") ? 3 : 0), ending);
}

static noreturn void fail_to_open(const Sink *sink)
{
    int cause = errno;
    watch_check_now(sink->watch, sink->arena->trap);
    errno = cause;
    trap_fail(sink->arena->trap, FRAIG_CANNOT_OPEN, "cannot open file \"%s\": %m", sink->path);
}

static noreturn void fail_to_write(const Sink *sink)
{
    trap_fail(sink->arena->trap, FRAIG_IO_ERROR, "cannot write \"%s\": %m", sink->path);
}

/* The path of `name` in the directory of `neighbour`. */
static char *path_beside(Arena *arena, const char *neighbour, const char *name)
{
    const char *slash = strrchr(neighbour, '/');
    CharVec path = {0};
    vec_append_text(arena, &path, neighbour,
                    slash && *name != '/' ? (size_t)(slash + 1 - neighbour) : 0);
    vec_append_text(arena, &path, name, strlen(name) + 1);
    return path.at;
}

/* Unlike realpath(), also follows a link to a file that does not exist yet. */
static void follow_links(Sink *sink)
{
    sink->target = arena_string(sink->arena, sink->path);
    char link[PATH_MAX];
    for (int hops = 0; hops < MOST_LINKS; hops++) {
        ssize_t length = readlink(sink->target, link, sizeof link - 1);
        if (length < 0)
            return;
        link[length] = '\0';
        sink->target = path_beside(sink->arena, sink->target, link);
    }
}

static void open_temporary(Sink *sink, const struct stat *old)
{
    follow_links(sink);
    Random random = {(uint64_t)getpid() << 32 ^ (uint64_t)(clock_seconds() * 1e9)};
    char name[32];
    do {
        (void)snprintf(name, sizeof name, ".fraig-%08x.tmp", (unsigned)random_next(&random));
        char *temporary = path_beside(sink->arena, sink->target, name);
        sink->descriptor =
            open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, old ? 0600 : 0666);
        sink->temporary = sink->descriptor >= 0 ? temporary : NULL;
    } while (!sink->temporary && errno == EEXIST);
    if (!sink->temporary || !old)
        return;
    /* Only root may give a file away; others can at best keep its group. */
    bool keeps_group = fchown(sink->descriptor, old->st_uid, old->st_gid) == 0 ||
                       fchown(sink->descriptor, (uid_t)-1, old->st_gid) == 0;
    if (fchmod(sink->descriptor, old->st_mode & (keeps_group ? 07777 : 0777)) != 0 &&
        errno != EPERM)
        fail_to_write(sink);
}

/* Standard output may be a redirected file, as with "/dev/stdout": a rename would cut it off. */
static int standard_stream(const struct stat *file)
{
    struct stat stream;
    for (int descriptor = STDOUT_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fstat(descriptor, &stream) == 0 && file_is_same(&stream, file))
            return descriptor;
    return -1;
}

static void open_descriptor(Sink *sink)
{
    struct stat old;
    if (strcmp(sink->path, "-") == 0) {
        sink->descriptor = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    } else if (stat(sink->path, &old) != 0) {
        if (errno == ENOENT && *sink->path)
            open_temporary(sink, NULL);
    } else if (standard_stream(&old) >= 0) {
        sink->descriptor = fcntl(standard_stream(&old), F_DUPFD_CLOEXEC, 0);
    } else if (!S_ISREG(old.st_mode)) {
        sink->descriptor = open(sink->path, O_WRONLY | O_CLOEXEC);
    } else if (access(sink->path, W_OK) == 0) {
        open_temporary(sink, &old);
    }
    if (sink->descriptor < 0)
        fail_to_open(sink);
}

static void abandon(void *memory)
{
    const Sink *sink = memory;
    if (sink->descriptor >= 0)
        close(sink->descriptor);
    if (sink->temporary)
        unlink(sink->temporary);
    arena_free(sink->arena);
}

static void end_deflater(void *stream)
{
    deflateEnd(stream);
}

Sink *sink_open(Arena *arena, Watch *watch, const char *path)
{
    /* Older than the sink, so that its paths are still there when it is abandoned. */
    Arena *own = arena_child(arena);
    Sink *sink = arena_object(arena, sizeof *sink, abandon);
    sink->arena = own;
    sink->watch = watch;
    sink->path = path;
    sink->descriptor = -1;
    sink->at = sink->buffer;
    if (ends_with(path, strlen(path), ".gz")) {
        sink->deflater = arena_object(own, sizeof(z_stream), end_deflater);
        if (deflateInit2(sink->deflater, Z_DEFAULT_COMPRESSION, Z_DEFLATED, GZIP_WINDOW,
                         GZIP_MEMORY, Z_DEFAULT_STRATEGY) != Z_OK)
            trap_spring(arena->trap, FRAIG_NO_MEMORY);
    }
    open_descriptor(sink);
    return sink;
}

void sink_try(Arena *arena, Watch *watch, const char *path)
{
    struct stat file;
    /* On a device or a pipe, even opening has an effect. */
    if (stat(path, &file) != 0 || S_ISREG(file.st_mode) || S_ISDIR(file.st_mode))
        arena_free(sink_open(arena, watch, path));
}

static void write_all(const Sink *sink, const char *bytes, size_t count)
{
    watch_check(sink->watch, sink->arena->trap);
    while (count > 0) {
        ssize_t written = write(sink->descriptor, bytes, count);
        if (written < 0 && errno != EINTR)
            fail_to_write(sink);
        bytes += MAX(written, 0);
        count -= (size_t)MAX(written, 0);
        if (count > 0)
            watch_check_now(sink->watch, sink->arena->trap);
    }
}

static void drain(Sink *sink, int mode)
{
    size_t count = (size_t)(sink->at - sink->buffer);
    sink->at = sink->buffer;
    z_stream *stream = sink->deflater;
    if (!stream) {
        write_all(sink, sink->buffer, count);
        return;
    }
    char packed[SINK_BYTES / 4];
    stream->next_in = (Bytef *)sink->buffer;
    stream->avail_in = (uInt)count;
    do {
        stream->next_out = (Bytef *)packed;
        stream->avail_out = sizeof packed;
        deflate(stream, mode);
        write_all(sink, packed, sizeof packed - stream->avail_out);
    } while (stream->avail_out == 0);
}

void sink_flush(Sink *sink)
{
    drain(sink, Z_NO_FLUSH);
}

void sink_commit(Sink *sink)
{
    drain(sink, Z_FINISH);
    int descriptor = sink->descriptor;
    sink->descriptor = -1;
    if (close(descriptor) != 0 && errno != EINTR)
        fail_to_write(sink);
    if (!sink->temporary)
        return;
    watch_check_now(sink->watch, sink->arena->trap);
    if (rename(sink->temporary, sink->target) != 0)
        fail_to_write(sink);
    sink->temporary = NULL;
}

void sink_bytes(Sink *sink, const char *bytes, size_t count)
{
    for (size_t piece; count > 0; bytes += piece, count -= piece) {
        piece = MIN(count, SINK_BYTES / 16);
        sink_reserve(sink, piece);
        memcpy(sink->at, bytes, piece);
        sink->at += piece;
    }
}

void sink_text(Sink *sink, const char *text)
{
    sink_bytes(sink, text, strlen(text));
}

void sink_format(Sink *sink, const char *format, ...)
{
    sink_reserve(sink, LONGEST_PIECE);
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(sink->at, LONGEST_PIECE, format, arguments);
    va_end(arguments);
    sink->at += MIN(length, LONGEST_PIECE - 1);
}

void sink_number(Sink *sink, uint32_t number, char after)
{
    char digits[2 * LONGEST_NUMBER] = {0}, *first = digits + LONGEST_NUMBER;
    do
        *--first = (char)('0' + number % 10);
    while ((number /= 10) > 0);
    sink_reserve(sink, LONGEST_NUMBER + 1);
    memcpy(sink->at, first, LONGEST_NUMBER);
    sink->at += digits + LONGEST_NUMBER - first;
    *sink->at++ = after;
}
