#include "formats/detect.h"

#include "formats/aiger/foreign.h"
#include "formats/blif/blif.h"
#include "formats/verilog/verilog.h"
#include "io/sink.h"

enum { LONGEST_WORD = 1 << 12 };

/* NUL past the end. */
static char peek(Source *source, size_t offset)
{
    return (char)(source_want(source, offset + 1) > offset ? source->text.at[offset] : 0);
}

static size_t past_comments(Source *source, size_t at)
{
    for (char byte; (byte = peek(source, at)); at++) {
        if (byte == '#' || (byte == '/' && peek(source, at + 1) == '/')) {
            while (!strchr("\r\n", peek(source, at + 1)))
                at++;
        } else if (byte == '/' && peek(source, at + 1) == '*') {
            for (at += 2; peek(source, at) && peek(source, at + 1); at++)
                if (peek(source, at) == '*' && peek(source, at + 1) == '/')
                    break;
            at++;
        } else if (!is_blank(byte)) {
            break;
        }
    }
    return MIN(at, source_want(source, at));
}

static Content by_ending(Source *source)
{
    static const struct {
        const char *ending;
        Content content;
    } ENDINGS[] = {{".v", CONTENT_VERILOG},
                   {".sv", CONTENT_VERILOG},
                   {".blif", CONTENT_BLIF},
                   {".bench", CONTENT_BENCH}};
    for (size_t i = 0; i < LENGTH(ENDINGS); i++) {
        if (!path_has_format(source->path, ENDINGS[i].ending))
            continue;
        size_t count = source_want(source, FOREIGN_LOOK_AHEAD);
        return foreign_advice(source->text.at, count) ? CONTENT_AIGER : ENDINGS[i].content;
    }
    return CONTENT_AIGER;
}

/* As in "y = AND(", which EQN's "y = a * b" is not. */
static bool is_bench_gate(Source *source, size_t at)
{
    at = past_comments(source, at + 1);
    size_t start = at;
    while (is_letter(peek(source, at)))
        at++;
    return at > start && peek(source, past_comments(source, at)) == '(';
}

Content detect(Source *source)
{
    size_t start = past_comments(source, 0), end = start;
    char first = peek(source, start);
    if (first == '`' || (first == '(' && peek(source, start + 1) == '*'))
        return CONTENT_VERILOG;
    while (end - start < LONGEST_WORD && !strchr("(=#\\/", peek(source, end)) &&
           !is_blank(peek(source, end)))
        end++;
    char next = peek(source, past_comments(source, end));
    bool is_bench = next == '=' && is_bench_gate(source, past_comments(source, end));
    Text word = text_between(source->text.at + start, source->text.at + end);
    if ((text_is_in_any_case(word, "aag") || text_is_in_any_case(word, "aig")) && is_digit(next))
        return CONTENT_AIGER;
    if (path_has_format(source->path, ".f"))
        return CONTENT_LIST;
    if (is_bench)
        return CONTENT_BENCH;
    if (blif_starts_with(word))
        return CONTENT_BLIF;
    if (verilog_starts_with(word))
        return CONTENT_VERILOG;
    if (next == '(' && (text_is_in_any_case(word, "INPUT") || text_is_in_any_case(word, "OUTPUT")))
        return CONTENT_BENCH;
    return next == '(' && text_is(word, "library") ? CONTENT_LIBERTY : by_ending(source);
}
