/* Pattern files and simulation logs. Text and rows are transposed 64 by 64 bits at a time. */
#ifndef FORMATS_PATTERNS_H
#define FORMATS_PATTERNS_H

#include "io/sink.h"
#include "io/source.h"
#include "sim/program.h"

enum { BATCH = 64 };

typedef struct {
    Source *source;
    uint32_t width;                 /* digits in a pattern */
    uint64_t *packed;               /* a batch: for each 64 inputs, one word for each pattern */
    bool is_mid_line, is_free_form; /* the latter once a line has held several patterns */
    char *error;                    /* once a bad pattern has ended the file */
} PatternReader;

PatternReader patterns_open(Arena *arena, Watch *watch, const char *path, uint32_t width);
/* Reads a batch into one word of each input's row, pattern k in bit k, padded with zeros. Returns
 * the number of patterns: 0 at the end, and for a batch with a bad one. */
uint32_t patterns_read_batch(PatternReader *reader, Row *inputs, uint32_t word);

typedef struct {
    Sink *sink;
    RowLit *columns; /* of the inputs */
    uint32_t inputs, outputs;
    uint64_t *packed;
} PatternLog;

PatternLog log_open(Arena *arena, Watch *watch, const char *path, uint32_t inputs,
                    uint32_t outputs);
/* Writes the first `count` patterns of a block. Input i is in row i + 1. */
void log_block(PatternLog *log, const Row *rows, const RowLit *outputs, uint32_t count);

#endif
