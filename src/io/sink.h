/* Buffered output to a target. A path that ends in ".gz" is compressed. */
#ifndef IO_SINK_H
#define IO_SINK_H

#include "io/target.h"
#include "util/decimal.h"

#include <stdint.h>

enum { SINK_BYTES = 1 << 16 };

typedef struct {
    Arena *arena;
    Watch *watch;
    const char *path;
    Target *target;
    struct z_stream_s *deflater;
    char *at;
    char buffer[SINK_BYTES];
} Sink;

Sink *sink_open(Arena *arena, Watch *watch, const char *path);
/* For a circuit, which may replace a file that it was read from. */
Sink *sink_open_over(Arena *arena, Watch *watch, const char *path, Inputs *inputs);
/* Fails as opening would, so that a bad path does not come to light after an hour of work. */
void sink_try(Arena *arena, Watch *watch, const char *path);
void sink_flush(Sink *sink);
void sink_commit(Sink *sink);

void sink_bytes(Sink *sink, const char *bytes, size_t count);
void sink_text(Sink *sink, const char *text);
/* For short pieces; names go through sink_text(). */
void sink_format(Sink *sink, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* Writes the number, and then one character. */
void sink_number(Sink *sink, uint32_t number, char after);

/* Whether the path has this ending in any case, before a possible ".gz". */
bool path_has_format(const char *path, const char *ending);

/* Makes room at `at` for a piece of at most SINK_BYTES. */
static inline void sink_reserve(Sink *sink, size_t count)
{
    if ((size_t)(sink->buffer + SINK_BYTES - sink->at) < count)
        sink_flush(sink);
}

static inline void sink_char(Sink *sink, char byte)
{
    sink_reserve(sink, 1);
    *sink->at++ = byte;
}

#endif
