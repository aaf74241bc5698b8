/* Buffered input from a file, a pipe or "-". It undoes gzip, byte-order marks and UTF-16, and
 * never waits for more bytes than it was asked for. */
#ifndef IO_SOURCE_H
#define IO_SOURCE_H

#include "util/arena.h"
#include "util/watch.h"

#include <stdint.h>

enum { LONGEST_LINE = 1 << 24 };

typedef struct {
    char *data;
    char *at, *end; /* the bytes not yet consumed */
    size_t capacity;
    uint64_t passed; /* how many came before `data` */
} Buffer;

typedef struct {
    Arena *arena;
    Watch *watch;
    char *path;
    int descriptor;
    bool is_verbatim, is_exhausted;
    uint64_t file_size, file_read; /* the size is 0 if unknown */
    struct z_stream_s *inflater;
    bool inside_member; /* of a gzip file, which may hold several */
    Buffer packed;      /* for the inflater */
    Buffer wide;        /* UTF-16 */
    bool is_big_endian;
    Buffer text;
    char ending; /* of the last line: '\n', '\r', or 0 if the input ended there */
} Source;

typedef struct {
    char *at; /* followed by a NUL; valid until the source is used again */
    size_t length;
} Line;

/* A verbatim source decodes nothing, and ends lines at '\n' alone. */
Source *source_open(Arena *arena, Watch *watch, const char *path, bool is_verbatim);
/* Has `count` bytes ready in `text` unless the input ends first, and returns how many are. */
size_t source_want(Source *source, size_t count);
/* False at the end of the input. */
bool source_line(Source *source, Line *line);
/* Reads the rest of a compressed file, so that its checksum is checked. */
void source_finish(Source *source);

static inline uint64_t source_offset(const Source *source)
{
    return source->text.passed + (uint64_t)(source->text.at - source->text.data);
}

#endif
