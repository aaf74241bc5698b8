/* The text lines of an AIGER file, field by field, with the reference program's error messages.
 * A strict scanner accepts exactly one space between fields, and no other white space. */
#ifndef FORMATS_AIGER_SCANNER_H
#define FORMATS_AIGER_SCANNER_H

#include "io/source.h"
#include "netlist/draft.h"
#include "util/text.h"

typedef struct {
    Source *source;
    bool is_strict;
    bool is_untidy;     /* has had white space that a strict scanner refuses */
    const Draft *draft; /* if not NULL, a redefinition in it is reported before a later error */
    uint32_t line_number;
    const char *start, *at, *end; /* of the line */
    const char *field;            /* the start of the last one */
} Scanner;

/* Both name the line. With a place in the line, they also name its column. */
noreturn void scanner_fail(const Scanner *scanner, const char *place, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Moves to the next line that counts. False at the end of the file. */
bool scanner_next_line(Scanner *scanner);
/* Passes the white space before a field that is not the first of its line. */
void scanner_gap(Scanner *scanner);
/* Fails if white space stands where a field should start. */
void scanner_expect_field(const Scanner *scanner);
/* Passes a field, and returns its length. */
int scanner_word(Scanner *scanner);
/* Reads a field as a number. One that is too large for 32 bits comes back larger than those. */
uint64_t scanner_number(Scanner *scanner, const char *what);
/* Whether an optional field follows. Never so for a strict scanner. */
bool scanner_has_more(const Scanner *scanner);
void scanner_end_line(Scanner *scanner);

#endif
