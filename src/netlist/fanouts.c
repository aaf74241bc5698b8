#include "netlist/fanouts.h"

/* Edges 2n and 2n + 1 enter gate n. Those that enter roots follow; 0 is no edge. */
typedef uint32_t Edge;

struct Fanouts {
    Edge *last; /* by node: the last of a ring, so that its successor is the first */
    Edge next[];
};

static void append_ring(Fanouts *fanouts, Node node, Edge ring)
{
    Edge last = fanouts->last[node];
    if (ring == 0)
        return;
    if (last != 0) {
        Edge first = fanouts->next[last];
        fanouts->next[last] = fanouts->next[ring];
        fanouts->next[ring] = first;
    }
    fanouts->last[node] = ring;
}

static void append_edge(Fanouts *fanouts, Lit from, Edge edge)
{
    fanouts->next[edge] = edge;
    append_ring(fanouts, lit_node(from), edge);
}

Fanouts *fanouts_new(const Netlist *net, Arena *arena)
{
    size_t edges = 2 * (size_t)net->size + netlist_root_count(net);
    Fanouts *fanouts = arena_zeroed(arena, 1, sizeof *fanouts + (edges + net->size) * sizeof(Edge));
    fanouts->last = fanouts->next + edges;
    for (Node node = net->implied_inputs + 1; node < net->size; node++) {
        if (net->kinds[node] != FRAIG_AIG)
            continue;
        append_edge(fanouts, net->gates[node].a, 2 * node);
        append_edge(fanouts, net->gates[node].b, 2 * node + 1);
    }
    Edge edge = 2 * net->size;
    for (const Ports *ports = &net->ports[FRAIG_PO]; ports < net->ports + PORT_KINDS; ports++)
        for (uint32_t i = 0; i < ports->lits.size; i++)
            append_edge(fanouts, ports->lits.at[i], edge++);
    for (uint32_t i = 0; i < net->merged.size; i++) {
        Node removed = net->merged.at[i];
        append_ring(fanouts, lit_node(net->gates[removed].a), fanouts->last[removed]);
    }
    return fanouts;
}

static FraigLit far_end(const Netlist *net, Edge edge)
{
    if (edge >= 2 * net->size) {
        uint32_t root = edge - 2 * net->size;
        Lit driver = netlist_port_lit(net, netlist_root_port(net, root));
        return lit_of(net->max_id + 1 + root) | lit_sign(driver);
    }
    Gate fanins = netlist_fanins(net, edge / 2);
    return lit_of(netlist_id(net, edge / 2)) | lit_sign(edge % 2 ? fanins.b : fanins.a);
}

void fanouts_list(const Fanouts *fanouts, const Netlist *net, Node node, Arena *arena, LitVec *list)
{
    Edge last = fanouts->last[node], edge = last;
    if (last == 0)
        return;
    do {
        edge = fanouts->next[edge];
        VEC_PUSH(arena, list, far_end(net, edge));
    } while (edge != last);
}
