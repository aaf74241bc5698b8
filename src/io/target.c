#include "io/target.h"

#include "io/attributes.h"
#include "util/random.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/magic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/vfs.h>

enum { MOST_LINKS = 40, COPY_BYTES = 1 << 14 };

typedef enum {
    WAY_DIRECT,    /* a device, a pipe or someone's open descriptor */
    WAY_TRUNCATED, /* the same, to a regular file from its start */
    WAY_RENAMED,   /* through a temporary file beside it */
    WAY_IN_PLACE   /* gathered elsewhere, and copied over the old content by the commit */
} Way;

struct Target {
    Arena *arena;
    Watch *watch;
    const char *path;
    Way way;
    char *file;         /* the path with its links followed */
    char *temporary;    /* NULL unless it exists */
    struct stat *input; /* the entry of the input that this replaces, or NULL */
    int descriptor;     /* takes the bytes */
    int other;          /* during the commit */
};

static noreturn void fail_to_open(const Target *target)
{
    int cause = errno;
    watch_check_now(target->watch, target->arena->trap);
    errno = cause;
    trap_fail(target->arena->trap, FRAIG_CANNOT_OPEN, "cannot open file \"%s\": %m", target->path);
}

static void require(const Target *target, bool has_worked)
{
    if (!has_worked)
        trap_fail(target->arena->trap, FRAIG_IO_ERROR, "cannot write \"%s\": %m", target->path);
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

/* Unlike realpath(), also follows a link to a file that does not exist yet. Returns the number of
 * the descriptor that the path leads through, as one under /dev/fd does, or -1. */
static int follow_links(Target *target)
{
    Arena *arena = target->arena;
    target->file = arena_string(arena, target->path);
    int number = -1;
    char link[PATH_MAX];
    for (int hops = 0; hops < MOST_LINKS; hops++) {
        ssize_t length = readlink(target->file, link, sizeof link - 1);
        if (length < 0)
            break;
        struct statfs system;
        if (statfs(path_beside(arena, target->file, "."), &system) == 0 &&
            system.f_type == PROC_SUPER_MAGIC)
            number = (int)strtol(basename(target->file), NULL, 10);
        link[length] = '\0';
        target->file = path_beside(arena, target->file, link);
    }
    return number;
}

static void drop_output(Target *target)
{
    if (target->descriptor >= 0)
        close(target->descriptor);
    if (target->temporary)
        unlink(target->temporary);
    target->descriptor = -1;
    target->temporary = NULL;
}

static bool open_temporary(Target *target, mode_t mode)
{
    target->way = WAY_RENAMED;
    Random random = {(uint64_t)getpid() << 32 ^ (uint64_t)(clock_seconds() * 1e9)};
    char name[32];
    do {
        (void)snprintf(name, sizeof name, ".fraig-%08x.tmp", (unsigned)random_next(&random));
        char *temporary = path_beside(target->arena, target->file, name);
        target->descriptor = open(temporary, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        target->temporary = target->descriptor >= 0 ? temporary : NULL;
    } while (!target->temporary && errno == EEXIST);
    return target->temporary != NULL;
}

/* Whether the error is about the directory's entry, so that the file itself may yet be written. */
static bool forbids_renaming(int error)
{
    return error == EACCES || error == EPERM || error == EROFS || error == EBUSY || error == EXDEV;
}

/* Foresees a rename that will fail, so that it need not come to light after the work. */
static bool is_pinned(const Target *target, const struct stat *old)
{
    struct statx file;
    struct stat directory;
    uid_t user = geteuid();
    if (statx(AT_FDCWD, target->file, 0, 0, &file) == 0 &&
        file.stx_attributes & STATX_ATTR_MOUNT_ROOT)
        return true;
    return stat(path_beside(target->arena, target->file, "."), &directory) == 0 &&
           directory.st_mode & S_ISVTX && user != 0 && user != old->st_uid &&
           user != directory.st_uid;
}

static void choose_in_place(Target *target)
{
    if (target->input)
        trap_fail(target->arena->trap, FRAIG_CANNOT_OPEN,
                  "cannot replace \"%s\": it is the input, and its directory or mount lets it only "
                  "be overwritten, which risks the one copy; write to another file",
                  target->path);
    target->way = WAY_IN_PLACE;
}

static void open_replacement(Target *target, const struct stat *old)
{
    if (!is_pinned(target, old)) {
        if (open_temporary(target, 0600)) {
            Inheritance kept =
                attributes_pass_on(target->arena, target->file, old, target->descriptor);
            require(target, kept != ATTRIBUTES_FAILED);
            if (kept == ATTRIBUTES_KEPT || target->input)
                return;
            drop_output(target);
        } else if (!forbids_renaming(errno)) {
            return;
        }
    }
    choose_in_place(target);
    target->descriptor = memfd_create("output", MFD_CLOEXEC);
}

static bool writes_to(int descriptor, const struct stat *file)
{
    struct stat opened;
    return descriptor >= 0 && fstat(descriptor, &opened) == 0 && file_is_same(&opened, file) &&
           (fcntl(descriptor, F_GETFL) & O_ACCMODE) != O_RDONLY;
}

/* One of ours that must be shared and not opened anew, or -1. Standard output may be a redirected
 * file, which a rename would cut off; ">>" must go on appending; and a socket cannot be opened. */
static int descriptor_to_share(const struct stat *file, int named)
{
    for (int stream = STDOUT_FILENO; stream <= STDERR_FILENO; stream++)
        if (writes_to(stream, file))
            return stream;
    bool is_shared =
        writes_to(named, file) && (S_ISSOCK(file->st_mode) || fcntl(named, F_GETFL) & O_APPEND);
    return is_shared ? named : -1;
}

static void open_existing(Target *target, const struct stat *old)
{
    int named = follow_links(target), shared = descriptor_to_share(old, named);
    /* Even through a descriptor, an input that still has its name is replaced whole. */
    bool is_direct = named >= 0 && !(target->input && old->st_nlink > 0);
    if (shared >= 0) {
        target->descriptor = fcntl(shared, F_DUPFD_CLOEXEC, 0);
    } else if (is_direct || !S_ISREG(old->st_mode)) {
        target->way = S_ISREG(old->st_mode) ? WAY_TRUNCATED : WAY_DIRECT;
        target->descriptor = open(target->path, O_WRONLY | O_CLOEXEC);
    } else if (eaccess(target->path, W_OK) == 0) {
        open_replacement(target, old);
    }
}

static void abandon(void *memory)
{
    Target *target = memory;
    drop_output(target);
    if (target->other >= 0)
        close(target->other);
    arena_free(target->arena);
}

static Target *prepare(Arena *arena, Watch *watch, const char *path, Inputs *inputs)
{
    /* Older than the target, so that its paths are still there when it is abandoned. */
    Arena *own = arena_child(arena);
    Target *target = arena_object(arena, sizeof *target, abandon);
    *target = (Target){own, watch, path, WAY_DIRECT, .descriptor = -1, .other = -1};
    struct stat old;
    if (strcmp(path, "-") == 0) {
        target->descriptor = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    } else if (stat(path, &old) == 0) {
        target->input = inputs_find(inputs, &old);
        open_existing(target, &old);
    } else if (errno == ENOENT && *path) {
        follow_links(target);
        open_temporary(target, 0666);
    }
    if (target->descriptor < 0)
        fail_to_open(target);
    return target;
}

Target *target_open(Arena *arena, Watch *watch, const char *path, Inputs *inputs)
{
    Target *target = prepare(arena, watch, path, inputs);
    if (target->way == WAY_TRUNCATED)
        require(target, ftruncate(target->descriptor, 0) == 0);
    return target;
}

void target_try(Arena *arena, Watch *watch, const char *path, Inputs *inputs)
{
    struct stat file;
    /* On a device or a pipe, even opening has an effect. */
    if (stat(path, &file) != 0 || S_ISREG(file.st_mode) || S_ISDIR(file.st_mode))
        arena_free(prepare(arena, watch, path, inputs));
}

void target_write(const Target *target, const char *bytes, size_t count)
{
    watch_check(target->watch, target->arena->trap);
    while (count > 0) {
        ssize_t written = write(target->descriptor, bytes, count);
        require(target, written >= 0 || errno == EINTR);
        bytes += MAX(written, 0);
        count -= (size_t)MAX(written, 0);
        if (count > 0)
            watch_check_now(target->watch, target->arena->trap);
    }
}

/* Some file systems report a failed write only here. */
static void close_checked(const Target *target, int *descriptor)
{
    int closing = *descriptor;
    *descriptor = -1;
    require(target, close(closing) == 0 || errno == EINTR);
}

/* Takes the room first, so that a full disk leaves the old content. Nothing cancels the copy. */
static void overwrite(Target *target)
{
    off_t size = lseek(target->descriptor, 0, SEEK_END);
    target->other = open(target->file, O_WRONLY | O_CLOEXEC);
    require(target, size >= 0 && target->other >= 0);
    require(target, size == 0 || fallocate(target->other, FALLOC_FL_KEEP_SIZE, 0, size) == 0 ||
                        (errno != ENOSPC && errno != EDQUOT && errno != EFBIG));
    char bytes[COPY_BYTES];
    for (off_t done = 0; done < size;) {
        ssize_t count = pread(target->descriptor, bytes, sizeof bytes, done);
        count = count > 0 ? pwrite(target->other, bytes, (size_t)count, done) : -1;
        require(target, count > 0 || errno == EINTR);
        done += MAX(count, 0);
    }
    require(target, ftruncate(target->other, size) == 0);
    close_checked(target, &target->other);
}

static void rename_into_place(Target *target)
{
    if (rename(target->temporary, target->file) != 0) {
        require(target, forbids_renaming(errno));
        choose_in_place(target);
        return;
    }
    target->temporary = NULL;
    if (target->input)
        fstat(target->descriptor, target->input);
}

void target_commit(Target *target)
{
    if (target->way == WAY_DIRECT || target->way == WAY_TRUNCATED) {
        close_checked(target, &target->descriptor);
        return;
    }
    /* Else a crash soon after the rename could leave neither the old content nor the new. */
    if (target->input)
        require(target, fsync(target->descriptor) == 0 || errno == EINVAL);
    /* Closing a duplicate tells as much, and leaves the result readable. */
    require(target, (target->other = fcntl(target->descriptor, F_DUPFD_CLOEXEC, 0)) >= 0);
    close_checked(target, &target->other);
    watch_check_now(target->watch, target->arena->trap);
    if (target->way == WAY_RENAMED)
        rename_into_place(target);
    if (target->way == WAY_IN_PLACE)
        overwrite(target);
    drop_output(target);
}
