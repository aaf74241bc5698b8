/* The first line of an AIGER file, and what to say of files that are something else. */
#include "formats/aiger/parts.h"

#include <string.h>

typedef struct {
    const char *mark;
    bool is_at_start;
    const char *advice;
} Foreign;

#define YOSYS_ADVICE(format, command)                                             \
    "This seems to be " format ", not AIGER. Convert it with: yosys -p '" command \
    " FILE; synth -flatten; dffunmap; aigmap; write_aiger -symbols FILE.aig'"

static const Foreign FOREIGN[] = {
    {"\xfd"
     "7zXZ",
     true, "This seems to be compressed with xz. Unpack it with: xz -dk FILE"},
    {"BZh", true, "This seems to be compressed with bzip2. Unpack it with: bzip2 -dk FILE"},
    {"\x28\xb5\x2f\xfd", true,
     "This seems to be compressed with zstd. Unpack it with: unzstd FILE"},
    {"PK\3\4", true, "This seems to be a zip archive. Unpack it with: unzip FILE"},
    {".model", false, YOSYS_ADVICE("BLIF", "read_blif")},
    {".inputs", false, YOSYS_ADVICE("BLIF", "read_blif")},
    {"module", false, YOSYS_ADVICE("Verilog", "read_verilog")},
};

/* Looks at the current line, and at a few pages after it. */
static const char *advice_for(Scanner *scanner)
{
    enum { LOOK_AHEAD = 1 << 14 };
    const Foreign *end = FOREIGN + LENGTH(FOREIGN);
    for (const Foreign *kind = FOREIGN; kind < end; kind++) {
        const char *found = strstr(scanner->start, kind->mark);
        if (found && (!kind->is_at_start || found == scanner->start))
            return kind->advice;
    }
    size_t length = source_want(scanner->source, LOOK_AHEAD);
    for (const Foreign *kind = FOREIGN; kind < end; kind++)
        if (!kind->is_at_start &&
            memmem(scanner->source->text.at, length, kind->mark, strlen(kind->mark)))
            return kind->advice;
    return NULL;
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
    if ((is_text || is_binary) && is_digit(word[3]))
        scanner_fail(scanner, word + 3, "Missing space character");
    if ((is_text || is_binary) && length == 3)
        return is_binary;

    CharVec quoted = {0};
    vec_append_text(scanner->source->arena, &quoted, word, (size_t)length);
    const char *advice = scanner->is_strict ? NULL : advice_for(scanner);
    if (advice)
        scanner_fail(scanner, NULL, "%s", advice);
    scanner_fail(scanner, NULL, "Illegal identifier \"%.*s\"", length, quoted.at);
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
