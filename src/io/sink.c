#include "io/sink.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <zlib.h>

enum { GZIP_WINDOW = 15 + 16, GZIP_MEMORY = 8, LONGEST_PIECE = 256 };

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

static void end_deflater(void *stream)
{
    deflateEnd(stream);
}

Sink *sink_open_over(Arena *arena, Watch *watch, const char *path, Inputs *inputs)
{
    Sink *sink = ARENA_NEW(arena, Sink, 1);
    sink->arena = arena;
    sink->watch = watch;
    sink->path = path;
    sink->at = sink->buffer;
    if (ends_with(path, strlen(path), ".gz")) {
        sink->deflater = arena_object(arena, sizeof(z_stream), end_deflater);
        if (deflateInit2(sink->deflater, Z_DEFAULT_COMPRESSION, Z_DEFLATED, GZIP_WINDOW,
                         GZIP_MEMORY, Z_DEFAULT_STRATEGY) != Z_OK)
            trap_spring(arena->trap, FRAIG_NO_MEMORY);
    }
    sink->target = target_open(arena, watch, path, inputs);
    return sink;
}

Sink *sink_open(Arena *arena, Watch *watch, const char *path)
{
    return sink_open_over(arena, watch, path, NULL);
}

void sink_try(Arena *arena, Watch *watch, const char *path)
{
    target_try(arena, watch, path, NULL);
}

static void drain(Sink *sink, int mode)
{
    size_t count = (size_t)(sink->at - sink->buffer);
    sink->at = sink->buffer;
    z_stream *stream = sink->deflater;
    if (!stream) {
        target_write(sink->target, sink->buffer, count);
        return;
    }
    char packed[SINK_BYTES / 4];
    stream->next_in = (Bytef *)sink->buffer;
    stream->avail_in = (uInt)count;
    do {
        stream->next_out = (Bytef *)packed;
        stream->avail_out = sizeof packed;
        deflate(stream, mode);
        target_write(sink->target, packed, sizeof packed - stream->avail_out);
    } while (stream->avail_out == 0);
}

void sink_flush(Sink *sink)
{
    drain(sink, Z_NO_FLUSH);
}

void sink_commit(Sink *sink)
{
    drain(sink, Z_FINISH);
    target_commit(sink->target);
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
    sink_reserve(sink, LONGEST_NUMBER + 1);
    sink->at = decimal_put(sink->at, number);
    *sink->at++ = after;
}
