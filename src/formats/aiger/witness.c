#include "formats/aiger/witness.h"

static uint32_t property_number(const Netlist *net, Port root)
{
    if (root.kind == FRAIG_BAD)
        return root.position;
    if (root.kind == FRAIG_PO)
        return netlist_count(net, FRAIG_BAD) + root.position;
    return netlist_port_index(net, root) - netlist_count(net, FRAIG_NEXT);
}

void witness_write(Sink *sink, const Witness *witness, const char *pattern, uint32_t cycles)
{
    const Netlist *net = witness->net;
    sink_format(sink, "1\nb%u\n", property_number(net, witness->root));
    sink_bytes(sink, pattern + witness->first_latch, netlist_count(net, FRAIG_LATCH));
    sink_char(sink, '\n');
    for (uint32_t inputs = netlist_count(net, FRAIG_PI); cycles-- > 0; pattern += witness->width) {
        for (uint32_t input = 0; input < inputs; input++)
            sink_char(sink, pattern[witness->inputs[input]]);
        sink_char(sink, '\n');
    }
    sink_text(sink, ".\n");
}
