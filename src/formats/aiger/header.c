/* The first line of an AIGER file. */
#include "formats/aiger/foreign.h"
#include "formats/aiger/parts.h"

#include <string.h>

/* A copy of the current line and a few pages after it. Reading those invalidates the line. */
static CharVec look_ahead(const Scanner *scanner)
{
    Source *source = scanner->source;
    CharVec text = {0};
    vec_append_text(source->arena, &text, scanner->start, (size_t)(scanner->end - scanner->start));
    VEC_PUSH(source->arena, &text, '\n');
    size_t count = source_want(source, FOREIGN_LOOK_AHEAD);
    vec_append_text(source->arena, &text, source->text.at, MIN(count, FOREIGN_LOOK_AHEAD));
    return text;
}

static noreturn void fail_identifier(const Scanner *scanner, int length, bool lacks_space)
{
    size_t column = (size_t)(scanner->field - scanner->start);
    Scanner copy = *scanner;
    if (!scanner->is_strict) {
        CharVec text = look_ahead(scanner);
        const char *advice = foreign_advice(text.at, text.size);
        if (advice)
            scanner_fail(scanner, NULL, "%s", advice);
        copy.start = text.at;
    }
    if (lacks_space)
        scanner_fail(&copy, copy.start + column + 3, "Missing space character");
    scanner_fail(&copy, NULL, "Illegal identifier \"%.*s\"", length, copy.start + column);
}

/* Returns whether the file is binary. */
static bool read_identifier(Scanner *scanner)
{
    if (!scanner_next_line(scanner) || scanner->at == scanner->end)
        scanner_fail(scanner, NULL, "Missing \"aag\"");
    int length = scanner_word(scanner);
    const char *word = scanner->field;
    bool is_text = (scanner->is_strict ? strncmp : strncasecmp)(word, "aag", 3) == 0;
    bool is_binary = !scanner->is_strict && strncasecmp(word, "aig", 3) == 0;
    if (!(is_text || is_binary) || length != 3)
        fail_identifier(scanner, length, (is_text || is_binary) && is_digit(word[3]));
    return is_binary;
}

static uint32_t read_count(Scanner *scanner, const char *what)
{
    if (scanner->at < scanner->end)
        scanner_gap(scanner);
    uint64_t count = scanner_number(scanner, what);
    if (count > FRAIG_MAX_ID)
        scanner_fail(scanner, scanner->field, "The %s is past the limit of %u", what, FRAIG_MAX_ID);
    return (uint32_t)count;
}

static uint32_t read_optional_count(Scanner *scanner, const char *what)
{
    return scanner_has_more(scanner) ? read_count(scanner, what) : 0;
}

Header aiger_read_header(Scanner *scanner)
{
    Header header = {.is_binary = read_identifier(scanner)};
    header.max_id = read_count(scanner, "number of variables");
    header.inputs = read_count(scanner, "number of PIs");
    header.latches = read_count(scanner, "number of latches");
    header.outputs = read_count(scanner, "number of POs");
    header.ands = read_count(scanner, "number of AIGs");
    header.bad = read_optional_count(scanner, "number of bad states");
    header.constraints = read_optional_count(scanner, "number of constraints");
    header.justice = read_optional_count(scanner, "number of justice properties");
    header.fairness = read_optional_count(scanner, "number of fairness constraints");
    scanner_end_line(scanner);

    uint32_t defined = header.inputs + header.latches + header.ands;
    if (header.max_id < defined)
        scanner_fail(scanner, NULL, "Number of variables is too small (%u)", header.max_id);
    if (scanner->is_strict && header.latches > 0)
        scanner_fail(scanner, NULL, "Illegal latches");
    if (header.is_binary && header.max_id != defined)
        scanner_fail(scanner, NULL,
                     "Number of variables (%u) must be I + L + A (%u) in a binary file",
                     header.max_id, defined);
    if (header.is_binary && (scanner->source->ending == '\r' || scanner->source->wide.data))
        scanner_fail(scanner, NULL,
                     "This binary file has been converted as if it were text, which damages it. "
                     "Copy the original again, in binary mode");
    return header;
}
