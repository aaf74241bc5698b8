#include "formats/aiger/aiger.h"

#include "io/sink.h"
#include "netlist/walk.h"

typedef struct {
    const Netlist *net;
    Sink *sink;
    const U32Vec *nodes;
    Lit *renumbered; /* by node, for a binary file; NULL for text, which keeps the IDs */
    uint32_t max_id, ands;
} Writer;

static inline FraigLit written(const Writer *writer, Lit lit)
{
    if (!writer->renumbered)
        return netlist_export(writer->net, lit);
    return lit_node(lit) <= writer->net->implied_inputs ? lit : lit_map(writer->renumbered, lit);
}

static FraigLit written_port(const Writer *writer, FraigKind kind, uint32_t position)
{
    return written(writer, netlist_port_lit(writer->net, (Port){kind, position}));
}

static void renumber(Writer *writer, Arena *arena)
{
    const Netlist *net = writer->net;
    Lit *renumbered = writer->renumbered = ARENA_RAW(arena, Lit, net->size);
    uint32_t id = net->implied_inputs;
    for (FraigKind kind = FRAIG_PI; kind_is_source(kind); kind++)
        for (uint32_t i = 0; i < net->ports[kind].lits.size; i++)
            renumbered[lit_node(net->ports[kind].lits.at[i])] = lit_of(++id);
    for (uint32_t i = 0; i < writer->nodes->size; i++)
        if (net->kinds[writer->nodes->at[i]] == FRAIG_AIG)
            renumbered[writer->nodes->at[i]] = lit_of(++id);
    writer->max_id = id;
}

static void write_header(const Writer *writer)
{
    const Netlist *net = writer->net;
    uint32_t counts[] = {writer->max_id,
                         netlist_count(net, FRAIG_PI),
                         netlist_count(net, FRAIG_LATCH),
                         netlist_count(net, FRAIG_PO),
                         writer->ands,
                         netlist_count(net, FRAIG_BAD),
                         netlist_count(net, FRAIG_CONSTRAINT),
                         net->justice_ends.size,
                         netlist_count(net, FRAIG_FAIRNESS)};
    size_t length = LENGTH(counts);
    while (length > 5 && counts[length - 1] == 0)
        length--;
    sink_text(writer->sink, writer->renumbered ? "aig " : "aag ");
    for (size_t i = 0; i < length; i++)
        sink_number(writer->sink, counts[i], i + 1 < length ? ' ' : '\n');
}

static void write_lits(const Writer *writer, FraigKind kind)
{
    for (uint32_t i = 0, count = netlist_count(writer->net, kind); i < count; i++)
        sink_number(writer->sink, written_port(writer, kind, i), '\n');
}

static void write_latch(const Writer *writer, uint32_t position)
{
    FraigLit latch = written_port(writer, FRAIG_LATCH, position);
    FraigReset reset = writer->net->resets.at[position];
    if (!writer->renumbered)
        sink_number(writer->sink, latch, ' ');
    sink_number(writer->sink, written_port(writer, FRAIG_NEXT, position),
                reset == FRAIG_RESET_ZERO ? '\n' : ' ');
    if (reset != FRAIG_RESET_ZERO)
        sink_number(writer->sink, reset == FRAIG_RESET_ONE ? LIT_TRUE : latch, '\n');
}

static void write_ports(const Writer *writer)
{
    const Netlist *net = writer->net;
    if (!writer->renumbered)
        write_lits(writer, FRAIG_PI);
    for (uint32_t i = 0; i < net->resets.size; i++)
        write_latch(writer, i);
    write_lits(writer, FRAIG_PO);
    write_lits(writer, FRAIG_BAD);
    write_lits(writer, FRAIG_CONSTRAINT);
    for (uint32_t i = 0, start = 0; i < net->justice_ends.size; start = net->justice_ends.at[i++])
        sink_number(writer->sink, net->justice_ends.at[i] - start, '\n');
    write_lits(writer, FRAIG_JUSTICE);
    write_lits(writer, FRAIG_FAIRNESS);
}

static inline char *put_delta(char *at, uint32_t delta)
{
    for (; delta > 0x7f; delta >>= 7)
        *at++ = (char)(0x80 | (delta & 0x7f));
    *at++ = (char)delta;
    return at;
}

static inline void write_gate(const Writer *writer, Node node)
{
    Gate fanins = netlist_fanins(writer->net, node);
    FraigLit out = written(writer, lit_of(node));
    FraigLit a = written(writer, fanins.a), b = written(writer, fanins.b);
    Sink *sink = writer->sink;
    if (writer->renumbered) {
        sink_reserve(sink, 2 * (size_t)LONGEST_NUMBER);
        sink->at = put_delta(put_delta(sink->at, out - MAX(a, b)), MAX(a, b) - MIN(a, b));
    } else {
        sink_number(sink, out, ' ');
        sink_number(sink, a, ' ');
        sink_number(sink, b, '\n');
    }
}

static void write_symbols(const Writer *writer)
{
    for (FraigKind kind = FRAIG_PI; kind <= FRAIG_FAIRNESS; kind++) {
        uint32_t count =
            MIN(writer->net->ports[kind].names.size, netlist_symbol_count(writer->net, kind));
        for (uint32_t i = 0; i < count; i++) {
            const char *name = netlist_symbol(writer->net, (Port){kind, i});
            if (!name)
                continue;
            sink_char(writer->sink, SYMBOL_LETTERS[kind]);
            sink_number(writer->sink, i, ' ');
            sink_text(writer->sink, name);
            sink_char(writer->sink, '\n');
        }
    }
}

void aiger_write(Netlist *net, Arena *arena, Watch *watch, const char *path, Inputs *inputs)
{
    watch_phase(watch, "writing");
    bool is_binary = path_has_format(path, ".aig");
    Writer writer = {.net = net,
                     .nodes = netlist_order(net, arena, is_binary ? ORDER_ANY : ORDER_DFS),
                     .max_id = net->max_id};
    for (uint32_t i = 0; i < writer.nodes->size; i++)
        writer.ands += net->kinds[writer.nodes->at[i]] == FRAIG_AIG;
    if (is_binary) {
        Node undefined = netlist_undefined(net, arena);
        if (undefined != NO_NODE)
            trap_fail(arena->trap, FRAIG_BAD_REQUEST,
                      "cannot write \"%s\" as binary AIGER, because gate %u is undefined; "
                      "a text file (.aag) can hold it",
                      path, netlist_id(net, undefined));
        renumber(&writer, arena);
    }
    writer.sink = sink_open_over(arena, watch, path, inputs);
    write_header(&writer);
    write_ports(&writer);
    for (uint32_t i = 0; i < writer.nodes->size; i++)
        if (net->kinds[writer.nodes->at[i]] == FRAIG_AIG)
            write_gate(&writer, writer.nodes->at[i]);
    write_symbols(&writer);
    /* Yosys loses the first of these lines in an empty circuit, so both start with a "c". */
    sink_text(writer.sink, "c\ncreated by fraig\n");
    sink_commit(writer.sink);
}
