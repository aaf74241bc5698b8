/* The order of an AIGER file's sections, and those that are lines of literals. */
#include "formats/aiger/aiger.h"
#include "formats/aiger/parts.h"

typedef struct {
    Scanner scanner;
    Header header;
    Draft draft;
    uint64_t highest_id; /* that a root will have */
} Reader;

static void start_line(Reader *reader, const char *what)
{
    if (!scanner_next_line(&reader->scanner))
        scanner_fail(&reader->scanner, NULL, "Missing %s definition", what);
}

static FraigLit read_lit(Reader *reader, const char *what)
{
    Scanner *scanner = &reader->scanner;
    uint64_t lit = scanner_number(scanner, what);
    if (lit / 2 > reader->header.max_id)
        scanner_fail(scanner, scanner->field, "Literal \"%.*s\" exceeds maximum valid ID",
                     (int)(scanner->at - scanner->field), scanner->field);
    return (FraigLit)lit;
}

static FraigLit read_definition(Reader *reader, const char *kind, const char *what)
{
    const Scanner *scanner = &reader->scanner;
    FraigLit lit = read_lit(reader, what);
    if (lit <= LIT_TRUE)
        scanner_fail(scanner, scanner->field, "Cannot redefine constant (%u)", lit);
    if (lit_sign(lit))
        scanner_fail(scanner, scanner->field, "%s %u(%u) cannot be inverted", kind, lit,
                     lit_node(lit));
    return lit;
}

static void add_port(Reader *reader, FraigKind kind, FraigLit lit)
{
    if (!kind_is_source(kind) && ++reader->highest_id > FRAIG_MAX_ID)
        scanner_fail(&reader->scanner, NULL, "The variables and roots are past the limit of %u",
                     FRAIG_MAX_ID);
    netlist_add_port(reader->draft.net, kind, lit, reader->scanner.line_number);
}

static void read_input(Reader *reader)
{
    start_line(reader, "PI");
    add_port(reader, FRAIG_PI, read_definition(reader, "PI", "PI literal ID"));
    scanner_end_line(&reader->scanner);
}

static FraigReset read_reset(Reader *reader, FraigLit latch)
{
    Scanner *scanner = &reader->scanner;
    if (!scanner_has_more(scanner))
        return FRAIG_RESET_ZERO;
    scanner_gap(scanner);
    uint64_t value = scanner_number(scanner, "latch reset value");
    if (value > LIT_TRUE && value != latch)
        scanner_fail(scanner, scanner->field,
                     "Latch reset value %.*s is not 0, 1 or the latch's own literal (%u)",
                     (int)(scanner->at - scanner->field), scanner->field, latch);
    return value == latch      ? FRAIG_RESET_NONE
           : value == LIT_TRUE ? FRAIG_RESET_ONE
                               : FRAIG_RESET_ZERO;
}

static void read_latch(Reader *reader, uint32_t position)
{
    Netlist *net = reader->draft.net;
    start_line(reader, "latch");
    FraigLit latch = lit_of(reader->header.inputs + 1 + position);
    if (!reader->header.is_binary) {
        latch = read_definition(reader, "Latch", "latch literal ID");
        scanner_gap(&reader->scanner);
    }
    add_port(reader, FRAIG_LATCH, latch);
    add_port(reader, FRAIG_NEXT, read_lit(reader, "latch next state literal ID"));
    uint8_t reset = (uint8_t)read_reset(reader, latch);
    VEC_PUSH(net->arena, &net->resets, reset);
    scanner_end_line(&reader->scanner);
}

static void read_roots(Reader *reader, FraigKind kind, uint32_t count, const char *what)
{
    for (uint32_t i = 0; i < count; i++) {
        start_line(reader, fraig_kind_name(kind));
        add_port(reader, kind, read_lit(reader, what));
        scanner_end_line(&reader->scanner);
    }
}

/* Returns the number of literals in all properties. */
static uint32_t read_justice_sizes(Reader *reader)
{
    Netlist *net = reader->draft.net;
    uint64_t total = 0;
    for (uint32_t i = 0; i < reader->header.justice; i++) {
        start_line(reader, "justice size");
        total += scanner_number(&reader->scanner, "justice size");
        if (total > FRAIG_MAX_ID)
            scanner_fail(&reader->scanner, NULL, "The justice sizes are past the limit of %u",
                         FRAIG_MAX_ID);
        VEC_PUSH(net->arena, &net->justice_ends, (uint32_t)total);
        scanner_end_line(&reader->scanner);
    }
    return (uint32_t)total;
}

static void read_gate(Reader *reader)
{
    Scanner *scanner = &reader->scanner;
    Draft *draft = &reader->draft;
    start_line(reader, "AIG");
    uint32_t id = lit_node(read_definition(reader, "AIG gate", "AIG gate literal ID"));
    VEC_PUSH(draft->arena, &draft->gates, (DraftGate){.id = id, .line = scanner->line_number});
    scanner_gap(scanner);
    VEC_LAST(&draft->gates).fanins.a = read_lit(reader, "AIG input literal ID");
    scanner_gap(scanner);
    VEC_LAST(&draft->gates).fanins.b = read_lit(reader, "AIG input literal ID");
    scanner_end_line(scanner);
}

static void read_ports(Reader *reader)
{
    const Header *header = &reader->header;
    for (uint32_t i = 0; !header->is_binary && i < header->inputs; i++)
        read_input(reader);
    for (uint32_t i = 0; i < header->latches; i++)
        read_latch(reader, i);
    read_roots(reader, FRAIG_PO, header->outputs, "PO literal ID");
    read_roots(reader, FRAIG_BAD, header->bad, "bad state literal ID");
    read_roots(reader, FRAIG_CONSTRAINT, header->constraints, "constraint literal ID");
    read_roots(reader, FRAIG_JUSTICE, read_justice_sizes(reader), "justice literal ID");
    read_roots(reader, FRAIG_FAIRNESS, header->fairness, "fairness literal ID");
}

Netlist *aiger_read(Arena *arena, Source *source, bool is_strict)
{
    const Watch *watch = source->watch;
    Reader reader = {.scanner = {.source = source, .is_strict = is_strict},
                     .draft = draft_new(arena)};
    Netlist *net = reader.draft.net;
    reader.header = aiger_read_header(&reader.scanner);
    reader.highest_id = net->max_id = reader.header.max_id;
    reader.scanner.draft = reader.header.is_binary ? NULL : &reader.draft;
    read_ports(&reader);
    for (uint32_t i = 0; !reader.header.is_binary && i < reader.header.ands; i++)
        read_gate(&reader);
    bool may_be_cut = source->ending == 0 && reader.scanner.line_number > 1 && !is_strict;
    if (reader.header.is_binary)
        aiger_read_binary_gates(source, &reader.header, net);
    aiger_read_symbols(&reader.scanner, net);
    source_finish(source);
    arena_free(source->arena);
    if (!reader.header.is_binary)
        draft_finish(&reader.draft);
    if (may_be_cut)
        watch_note(watch,
                   "the file ends without a newline after a gate: it may have been cut short");
    return net;
}
