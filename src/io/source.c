#include "io/source.h"

#include "util/vec.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

enum { BUFFER_BYTES = 1 << 16, LEAST_ROOM = 1 << 12, GZIP_WINDOW = 15 + 16 };

/* Produces at least one byte and at most `room`, or 0 at the end. */
typedef size_t Pull(Source *source, char *into, size_t room);

static size_t available(const Buffer *buffer)
{
    return (size_t)(buffer->end - buffer->at);
}

static Buffer buffer_new(Arena *arena)
{
    char *data = ARENA_RAW(arena, char, BUFFER_BYTES + 1);
    return (Buffer){data, data, data, BUFFER_BYTES, 0};
}

/* The buffer grows only when it is full, so its size follows the bytes that really came. */
static bool refill(Source *source, Buffer *buffer, Pull *pull)
{
    size_t kept = available(buffer);
    if (buffer->at != buffer->data)
        memmove(buffer->data, buffer->at, kept);
    buffer->passed += (uint64_t)(buffer->at - buffer->data);
    buffer->at = buffer->data;
    buffer->end = buffer->data + kept;
    if (buffer->capacity - kept < LEAST_ROOM) {
        buffer->data = arena_resize(source->arena, buffer->data, 2 * buffer->capacity + 1, 1);
        buffer->capacity *= 2;
        buffer->at = buffer->data;
        buffer->end = buffer->data + kept;
    }
    watch_check(source->watch, source->arena->trap);
    size_t count =
        pull(source, buffer->end, MIN(buffer->capacity - kept, 16 * (size_t)BUFFER_BYTES));
    buffer->end += count;
    return count > 0;
}

static size_t pull_file(Source *source, char *into, size_t room)
{
    while (!source->is_exhausted) {
        ssize_t count = read(source->descriptor, into, room);
        if (count > 0) {
            source->file_read += (uint64_t)count;
            if (source->file_read <= source->file_size)
                source->watch->progress.fraction =
                    (double)source->file_read / (double)source->file_size;
            return (size_t)count;
        }
        source->is_exhausted = count == 0;
        if (count < 0 && errno != EINTR)
            trap_fail(source->arena->trap, FRAIG_IO_ERROR, "cannot read \"%s\": %m", source->path);
        if (count < 0)
            watch_check_now(source->watch, source->arena->trap);
    }
    return 0;
}

static noreturn void fail_damaged(const Source *source, const char *why)
{
    trap_fail(source->arena->trap, FRAIG_IO_ERROR, "cannot read \"%s\": %s at byte %llu",
              source->path, why,
              (unsigned long long)(source->file_read - available(&source->packed)));
}

/* Tar and tapes leave zeros after a gzip stream, and scripts and editors white space. */
static bool is_padding(char byte)
{
    return byte == 0 || byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static size_t pull_inflated(Source *source, char *into, size_t room)
{
    z_stream *stream = source->inflater;
    Buffer *packed = &source->packed;
    stream->next_out = (Bytef *)into;
    stream->avail_out = (uInt)room;
    while (stream->avail_out == room) {
        if (available(packed) == 0 && !refill(source, packed, pull_file) && !source->inside_member)
            return 0;
        if (!source->inside_member && is_padding(*packed->at)) {
            packed->at++;
            continue;
        }
        stream->next_in = (Bytef *)packed->at;
        stream->avail_in = (uInt)available(packed);
        int status = inflate(stream, Z_NO_FLUSH);
        packed->at = (char *)stream->next_in;
        source->inside_member = status != Z_STREAM_END;
        if (status == Z_MEM_ERROR)
            trap_spring(source->arena->trap, FRAIG_NO_MEMORY);
        if (status == Z_STREAM_END)
            inflateReset(stream);
        else if (status != Z_OK)
            fail_damaged(source, status == Z_BUF_ERROR ? "the gzip data is cut short"
                                                       : "the gzip data is damaged");
    }
    return room - stream->avail_out;
}

static size_t pull_bytes(Source *source, char *into, size_t room)
{
    return source->inflater ? pull_inflated(source, into, room) : pull_file(source, into, room);
}

static uint32_t unit_at(const Source *source, size_t index)
{
    const uint8_t *bytes = (const uint8_t *)source->wide.at + 2 * index;
    return (uint32_t)bytes[!source->is_big_endian] << 8 | bytes[source->is_big_endian];
}

static char *put_utf8(char *into, uint32_t code)
{
    static const uint8_t LEADS[] = {0, 0xc0, 0xe0, 0xf0};
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *into++ = (char)(LEADS[more] | code >> 6 * more);
    while (more-- > 0)
        *into++ = (char)(0x80 | (code >> 6 * more & 0x3f));
    return into;
}

static size_t pull_narrowed(Source *source, char *into, size_t room)
{
    Buffer *wide = &source->wide;
    char *next = into;
    while (next + 4 <= into + room) {
        bool is_pair = available(wide) >= 2 && unit_at(source, 0) >> 10 == 0xd800 >> 10;
        if (available(wide) < (is_pair ? 4 : 2)) {
            if (next == into && refill(source, wide, pull_bytes))
                continue;
            if (next == into && available(wide) > 0)
                fail_damaged(source, "the UTF-16 text ends inside a character");
            break;
        }
        uint32_t code = unit_at(source, 0);
        is_pair = is_pair && unit_at(source, 1) >> 10 == 0xdc00 >> 10;
        if (is_pair)
            code = 0x10000 + ((code & 0x3ff) << 10 | (unit_at(source, 1) & 0x3ff));
        wide->at += is_pair ? 4 : 2;
        next = put_utf8(next, code);
    }
    return (size_t)(next - into);
}

size_t source_want(Source *source, size_t count)
{
    while (available(&source->text) < count &&
           refill(source, &source->text, source->wide.data ? pull_narrowed : pull_bytes))
        continue;
    return available(&source->text);
}

static bool starts_with(Source *source, const char *mark)
{
    for (size_t i = 0; mark[i]; i++)
        if (source_want(source, i + 1) <= i || source->text.at[i] != mark[i])
            return false;
    return true;
}

static void end_inflater(void *stream)
{
    inflateEnd(stream);
}

/* What was read so far becomes the input of a further stage. */
static void push_stage(Source *source, Buffer *stage)
{
    Buffer fresh = buffer_new(source->arena);
    *stage = source->text;
    source->text = fresh;
}

static void detect_encoding(Source *source)
{
    if (starts_with(source, "\x1f\x8b")) {
        push_stage(source, &source->packed);
        source->inflater = arena_object(source->arena, sizeof(z_stream), end_inflater);
        if (inflateInit2(source->inflater, GZIP_WINDOW) != Z_OK)
            trap_spring(source->arena->trap, FRAIG_NO_MEMORY);
    }
    source->is_big_endian = starts_with(source, "\xfe\xff");
    if (source->is_big_endian || starts_with(source, "\xff\xfe")) {
        source->text.at += 2;
        push_stage(source, &source->wide);
    }
    if (starts_with(source, "\xef\xbb\xbf"))
        source->text.at += 3;
}

static void close_source(void *memory)
{
    const Source *source = memory;
    if (source->descriptor >= 0)
        close(source->descriptor);
}

Source *source_open(Arena *arena, Watch *watch, const char *path, bool is_verbatim)
{
    Source *source = arena_object(arena, sizeof *source, close_source);
    *source = (Source){arena, watch, .descriptor = -1, .is_verbatim = is_verbatim};
    source->path = arena_string(arena, path);
    source->text = buffer_new(arena);
    source->descriptor = strcmp(path, "-") == 0 ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                                : open(path, O_RDONLY | O_CLOEXEC);
    struct stat status;
    bool is_open = source->descriptor >= 0 && fstat(source->descriptor, &status) == 0;
    if (!is_open || S_ISDIR(status.st_mode)) {
        int cause = is_open ? EISDIR : errno;
        watch_check_now(watch, arena->trap);
        errno = cause;
        trap_fail(arena->trap, FRAIG_CANNOT_OPEN, "cannot open file \"%s\": %m", path);
    }
    source->file_size = S_ISREG(status.st_mode) ? (uint64_t)status.st_size : 0;
    if (!is_verbatim)
        detect_encoding(source);
    return source;
}

bool source_line(Source *source, Line *line)
{
    Buffer *text = &source->text;
    if (source->ending == '\r' && source_want(source, 1) > 0 && *text->at == '\n')
        text->at++;
    char other_ending = source->is_verbatim ? '\n' : '\r';
    size_t length = 0;
    do {
        if (length > LONGEST_LINE)
            trap_fail(source->arena->trap, FRAIG_IO_ERROR,
                      "cannot read \"%s\": the line at byte %llu is longer than %d bytes",
                      source->path, (unsigned long long)source_offset(source), LONGEST_LINE);
        const char *next = text->at + length;
        *text->end = '\n';
        while (*next != '\n' && *next != other_ending)
            next++;
        length = (size_t)(next - text->at);
    } while (length == available(text) && source_want(source, length + 1) > length);

    *line = (Line){text->at, length};
    bool has_ending = length < available(text);
    source->ending = (char)(has_ending ? text->at[length] : 0);
    text->at[length] = '\0';
    text->at += length + has_ending;
    return has_ending || length > 0;
}

void source_finish(Source *source)
{
    while (source->inflater && source_want(source, 1) > 0)
        source->text.at = source->text.end;
}
