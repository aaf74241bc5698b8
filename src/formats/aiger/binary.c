/* The AND gates of a binary AIGER file. */
#include "formats/aiger/parts.h"

#include <string.h>

enum { LONGEST_DELTA = 5, LONGEST_GATE = 2 * LONGEST_DELTA };

static noreturn void fail(const Source *source, const Header *header, Node node, const char *why)
{
    uint32_t first = header->inputs + header->latches + 1;
    trap_fail(source->arena->trap, FRAIG_BAD_CIRCUIT, "Byte %llu: AIG gate %u of %u %s",
              (unsigned long long)source_offset(source), node - first + 1, header->ands, why);
}

/* Subtracts the next number from the literal. */
static inline Lit read_fanin(Source *source, const Header *header, Node node, Lit above, Lit least)
{
    Buffer *text = &source->text;
    char *at = text->at;
    uint64_t delta = 0;
    for (int shift = 0; shift < 7 * LONGEST_DELTA; shift += 7) {
        if (at == text->end) {
            text->at = at;
            fail(source, header, node, "is cut short by the end of the file");
        }
        uint8_t byte = (uint8_t)*at++;
        delta |= (uint64_t)(byte & 0x7f) << shift;
        if (byte & 0x80)
            continue;
        if (delta < least || delta > above)
            break;
        text->at = at;
        return above - (Lit)delta;
    }
    fail(source, header, node, "has a fanin that does not come before it");
}

void aiger_read_binary_gates(Source *source, const Header *header, Netlist *net)
{
    /* Each gate takes two bytes or more. Make nodes only for as many as can be there. */
    size_t present = source_want(source, 2 * (size_t)header->ands) / 2 + 1;
    Node first = header->inputs + header->latches + 1;
    netlist_allocate(net, first + (uint32_t)MIN(header->ands, present));
    net->implied_inputs = header->inputs;
    net->and_count = header->ands;
    for (uint32_t i = 0; i < header->latches; i++) {
        net->kinds[header->inputs + 1 + i] = FRAIG_LATCH;
        net->gates[header->inputs + 1 + i].a = i;
    }
    memset(net->kinds + first, FRAIG_AIG, net->size - first);
    for (Node node = first; node < net->size; node++) {
        if (source->text.end - source->text.at < LONGEST_GATE)
            source_want(source, LONGEST_GATE);
        Lit a = read_fanin(source, header, node, lit_of(node), 1);
        net->gates[node] = (Gate){a, read_fanin(source, header, node, a, 0)};
    }
}
