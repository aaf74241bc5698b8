#include "formats/patterns.h"

#include "util/text.h"

#include <endian.h>
#include <stdio.h>
#include <string.h>

static const uint64_t EACH_BYTE = 0x0101010101010101U;
enum { LONGEST_EXCESS = 1 << 20 }; /* of a bad pattern, as far as it is read and quoted */

static size_t words_for(size_t bits)
{
    return (bits + 63) / 64;
}

/* Bit j of word i changes places with bit i of word j. */
static void transpose(uint64_t words[BATCH])
{
    uint64_t mask = UINT32_MAX;
#pragma GCC unroll 6
    for (uint32_t width = 32; width > 0; width /= 2, mask ^= mask << width) {
        for (uint32_t base = 0; base < BATCH; base += 2 * width) {
            for (uint32_t i = base; i < base + width; i++) {
                uint64_t moved = (words[i] >> width ^ words[i + width]) & mask;
                words[i] ^= moved << width;
                words[i + width] ^= moved;
            }
        }
    }
}

PatternReader patterns_open(Arena *arena, Watch *watch, const char *path, uint32_t width)
{
    Source *source = source_open(arena, watch, path, false);
    return (PatternReader){source, width,
                           .packed = ARENA_RAW(arena, uint64_t, BATCH * words_for(width))};
}

/* Packs 64 digits, eight at a time. Sets bits in `stray` if any is not '0' or '1'. */
static inline uint64_t pack_digits(const char *digits, uint64_t *stray)
{
    uint64_t bits = 0;
#pragma GCC unroll 8
    for (size_t i = 0; i < 8; i++) {
        uint64_t bytes;
        memcpy(&bytes, digits + 8 * i, sizeof bytes);
        bytes = le64toh(bytes) ^ '0' * EACH_BYTE;
        *stray |= bytes;
        bits |= bytes * 0x0102040810204080U >> 56 << 8 * i;
    }
    return bits;
}

/* False unless exactly `width` digits come next. */
static bool read_pattern(const PatternReader *reader, uint64_t *packed)
{
    size_t width = reader->width, ready = source_want(reader->source, width + 1);
    const char *digits = reader->source->text.at;
    if (ready < width || (ready > width && !is_blank(digits[width])))
        return false;
    uint64_t stray = 0;
    for (size_t i = 0; i < width / 64; i++)
        packed[BATCH * i] = pack_digits(digits + 64 * i, &stray);
    if (width % 64) {
        char rest[64];
        memset(rest, '0', sizeof rest);
        memcpy(rest, digits + width / 64 * 64, width % 64);
        packed[BATCH * (width / 64)] = pack_digits(rest, &stray);
    }
    if (stray & ~EACH_BYTE)
        return false;
    reader->source->text.at += width;
    return true;
}

static void explain_bad_pattern(PatternReader *reader)
{
    Source *source = reader->source;
    size_t length = 0, most = (size_t)reader->width + LONGEST_EXCESS;
    while (length < most && source_want(source, length + 1) > length &&
           !is_blank(source->text.at[length]))
        length++;
    const char *text = source->text.at;
    size_t size = length + 160;
    reader->error = ARENA_RAW(source->arena, char, size);
    if (length != reader->width)
        (void)snprintf(
            reader->error, size,
            "Pattern(%.*s) length(%s%zu) does not match the number of inputs(%u) in a circuit!!",
            (int)length, text, length == most ? "at least " : "", length, reader->width);
    else
        (void)snprintf(reader->error, size, "Pattern(%.*s) contains a non-0/1 character('%.1s').",
                       (int)length, text, text + strspn(text, "01"));
}

/* Moves to the next pattern. False at the end of the input. */
static bool find_pattern(PatternReader *reader)
{
    Source *source = reader->source;
    Buffer *text = &source->text;
    for (; (text->at < text->end || source_want(source, 1) > 0) && is_blank(*text->at); text->at++)
        reader->is_mid_line &= *text->at != '\n' && *text->at != '\r';
    if (text->at == text->end)
        return false;
    reader->is_free_form |= reader->is_mid_line;
    reader->is_mid_line = true;
    return true;
}

/* The reference ignores a last pattern with no white space after it. We follow it only in
 * free-form files: one pattern to a line with no final newline is how editors save them. */
static bool is_ignored(const PatternReader *reader)
{
    return reader->is_free_form && source_want(reader->source, 1) == 0;
}

uint32_t patterns_read_batch(PatternReader *reader, Row *inputs, uint32_t word)
{
    uint32_t count = 0;
    while (!reader->error && count < BATCH && find_pattern(reader)) {
        if (read_pattern(reader, reader->packed + count))
            count += !is_ignored(reader);
        else
            explain_bad_pattern(reader);
    }
    if (reader->error || count == 0)
        return 0;
    for (uint32_t first = 0; first < reader->width; first += 64) {
        uint64_t *square = reader->packed + first;
        memset(square + count, 0, (BATCH - count) * sizeof *square);
        transpose(square);
        for (uint32_t i = 0; i < MIN(64, reader->width - first); i++)
            inputs[first + i].word[word] = square[i];
    }
    return count;
}

PatternLog log_open(Arena *arena, Watch *watch, const char *path, uint32_t inputs, uint32_t outputs)
{
    PatternLog log = {sink_open(arena, watch, path), ARENA_RAW(arena, RowLit, inputs), inputs,
                      outputs,
                      ARENA_NEW(arena, uint64_t, BATCH * (words_for(inputs) + words_for(outputs)))};
    for (uint32_t i = 0; i < inputs; i++)
        log.columns[i] = lit_of(i + 1);
    return log;
}

static void pack_rows(uint64_t *packed, const Row *rows, const RowLit *lits, uint32_t count,
                      uint32_t word)
{
    for (uint32_t i = 0; i < count; i++)
        packed[i] = rows_word(rows, lits[i], word);
    for (uint32_t first = 0; first < count; first += 64)
        transpose(packed + first);
}

static void write_digits(Sink *sink, const uint64_t *packed, uint32_t count, char after)
{
    for (uint32_t first = 0; first < count; first += 64) {
        sink_reserve(sink, 64);
        for (size_t i = 0; i < 8; i++) {
            /* A copy of the eight bits in each byte, which keeps one and carries it to its top. */
            uint64_t bytes = (packed[first] >> 8 * i & 0xff) * EACH_BYTE & 0x8040201008040201U;
            bytes = htole64(((bytes + 0x7f * EACH_BYTE) >> 7 & EACH_BYTE) | '0' * EACH_BYTE);
            memcpy(sink->at + 8 * i, &bytes, sizeof bytes);
        }
        sink->at += MIN(64, count - first);
    }
    sink_char(sink, after);
}

void log_block(PatternLog *log, const Row *rows, const RowLit *outputs, uint32_t count)
{
    uint64_t *packed_outputs = log->packed + BATCH * words_for(log->inputs);
    for (uint32_t pattern = 0; pattern < count; pattern++) {
        if (pattern % BATCH == 0) {
            pack_rows(log->packed, rows, log->columns, log->inputs, pattern / BATCH);
            pack_rows(packed_outputs, rows, outputs, log->outputs, pattern / BATCH);
        }
        write_digits(log->sink, log->packed + pattern % BATCH, log->inputs, ' ');
        write_digits(log->sink, packed_outputs + pattern % BATCH, log->outputs, '\n');
    }
}
