/* The symbol table of an AIGER file. */
#include "formats/aiger/aiger.h"
#include "formats/aiger/parts.h"

#include <string.h>

/* "c0 name" names a constraint. ABC puts binary data straight after a comment's "c". */
static bool starts_comments(Scanner *scanner)
{
    if (*scanner->at != 'c' || (!scanner->is_strict && is_digit(scanner->at[1])))
        return false;
    scanner->at++;
    if (scanner->is_strict)
        scanner_end_line(scanner);
    return true;
}

static FraigKind read_kind(Scanner *scanner)
{
    const char *letter = *scanner->at ? strchr(SYMBOL_LETTERS, *scanner->at) : NULL;
    FraigKind kind = letter ? (FraigKind)(letter - SYMBOL_LETTERS) : FRAIG_NEXT;
    if (kind == FRAIG_NEXT || (scanner->is_strict && kind != FRAIG_PI && kind != FRAIG_PO))
        scanner_fail(scanner, scanner->at, "Illegal symbol type (%.1s)", scanner->at);
    scanner->at++;
    return kind;
}

/* A name is all the rest of the line. Only in a file with stray white space elsewhere is white
 * space around it taken to be stray too. */
static void read_name(Scanner *scanner)
{
    bool may_be_empty = scanner->at < scanner->end && !scanner->is_strict;
    if (may_be_empty && (scanner->is_untidy || *scanner->at != ' ')) {
        scanner_gap(scanner);
        while (scanner->end > scanner->at && is_blank(scanner->end[-1]))
            scanner->end--;
    } else if (scanner->at < scanner->end && *scanner->at++ != ' ') {
        scanner_fail(scanner, scanner->at - 1, "Missing space character");
    }
    if (scanner->at == scanner->end && !may_be_empty)
        scanner_fail(scanner, NULL, "Missing \"symbolic name\"");
    for (const char *at = scanner->at; at < scanner->end; at++) {
        uint8_t byte = (uint8_t)*at;
        bool is_tolerated = !scanner->is_strict && (byte == '\t' || byte > 0x7f);
        if ((byte < ' ' || byte > '~') && !is_tolerated)
            scanner_fail(scanner, at, "Symbolic name contains un-printable char(%d)", (int8_t)byte);
    }
}

void aiger_read_symbols(Scanner *scanner, Netlist *net)
{
    while (scanner_next_line(scanner)) {
        scanner_expect_field(scanner);
        if (starts_comments(scanner))
            return;
        FraigKind kind = read_kind(scanner);
        uint64_t position = scanner_number(scanner, "symbol index");
        if (position >= netlist_symbol_count(net, kind))
            scanner_fail(scanner, NULL, "%s index is too big (%.*s)", fraig_kind_name(kind),
                         (int)(scanner->at - scanner->field), scanner->field);
        Port port = {kind, (uint32_t)position};
        read_name(scanner);
        if (scanner->at == scanner->end)
            continue; /* an empty name is none */
        if (netlist_symbol(net, port))
            scanner_fail(scanner, NULL, "Symbolic name for \"%c%u\" is redefined",
                         SYMBOL_LETTERS[kind], port.position);
        netlist_set_symbol(net, port, scanner->at, (size_t)(scanner->end - scanner->at));
    }
}
