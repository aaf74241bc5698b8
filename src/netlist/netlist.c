#include "netlist/netlist.h"

_Static_assert(FRAIG_PI == 0, "zeroed memory must read as PIs");

Netlist *netlist_new(Arena *parent)
{
    Arena *arena = arena_child(parent);
    Netlist *net = ARENA_NEW(arena, Netlist, 1);
    net->arena = arena;
    VEC_PUSH(arena, &net->text, '\0');
    return net;
}

void netlist_allocate(Netlist *net, uint32_t size)
{
    net->kinds = ARENA_NEW(net->arena, uint8_t, size);
    net->gates = ARENA_RAW(net->arena, Gate, size);
    net->size = net->capacity = size;
    net->kinds[0] = FRAIG_CONST;
}

void netlist_reserve(Netlist *net)
{
    if (net->size < net->capacity)
        return;
    uint32_t capacity = net->size + net->size / 2 + 16;
    net->kinds = arena_resize(net->arena, net->kinds, capacity, sizeof *net->kinds);
    net->gates = arena_resize(net->arena, net->gates, capacity, sizeof *net->gates);
    if (net->ids)
        net->ids = arena_resize(net->arena, net->ids, capacity, sizeof *net->ids);
    if (net->lines)
        net->lines = arena_resize(net->arena, net->lines, capacity, sizeof *net->lines);
    net->capacity = capacity;
}

Node netlist_append(Netlist *net, FraigKind kind, Gate gate)
{
    Node node = net->size++;
    net->max_id++;
    net->kinds[node] = (uint8_t)kind;
    net->gates[node] = gate;
    if (net->ids)
        net->ids[node] = net->max_id;
    if (net->lines)
        net->lines[node] = 0;
    net->and_count += kind == FRAIG_AIG;
    return node;
}

Node netlist_find(const Netlist *net, uint32_t id)
{
    Node node = net->ids ? lower_bound_u32(net->ids, net->size, id) : id;
    if (node >= net->size || netlist_id(net, node) != id || net->kinds[node] >= KIND_ABSENT)
        return NO_NODE;
    return node;
}

uint32_t netlist_count(const Netlist *net, FraigKind kind)
{
    switch (kind) {
    case FRAIG_AIG:
        return net->and_count;
    case FRAIG_CONST:
        return 1;
    case FRAIG_UNDEF:
        return net->undef_count;
    default:
        return net->ports[kind].lits.size + (kind == FRAIG_PI ? net->implied_inputs : 0);
    }
}

uint32_t netlist_source_count(const Netlist *net)
{
    return netlist_port_index(net, (Port){FRAIG_LATCH, netlist_count(net, FRAIG_LATCH)});
}

uint32_t netlist_root_count(const Netlist *net)
{
    return netlist_port_index(net, (Port){FRAIG_FAIRNESS, netlist_count(net, FRAIG_FAIRNESS)});
}

static Port port_from(const Netlist *net, FraigKind kind, uint32_t index)
{
    for (; index >= netlist_count(net, kind); kind++)
        index -= netlist_count(net, kind);
    return (Port){kind, index};
}

Port netlist_source_port(const Netlist *net, uint32_t index)
{
    return port_from(net, FRAIG_PI, index);
}

Port netlist_root_port(const Netlist *net, uint32_t index)
{
    return port_from(net, FRAIG_PO, index);
}

uint32_t netlist_port_index(const Netlist *net, Port port)
{
    uint32_t index = port.position;
    for (FraigKind kind = kind_is_source(port.kind) ? FRAIG_PI : FRAIG_PO; kind < port.kind; kind++)
        index += netlist_count(net, kind);
    return index;
}

Port netlist_port_of(const Netlist *net, Node source)
{
    return (Port){net->kinds[source],
                  source <= net->implied_inputs ? source - 1 : net->gates[source].a};
}

Lit netlist_port_lit(const Netlist *net, Port port)
{
    uint32_t implied = port.kind == FRAIG_PI ? net->implied_inputs : 0;
    if (port.position < implied)
        return lit_of(port.position + 1);
    return netlist_resolve(net, net->ports[port.kind].lits.at[port.position - implied]);
}

LitVec netlist_roots(const Netlist *net, Arena *arena)
{
    LitVec roots = {0};
    VEC_RESERVE(arena, &roots, netlist_root_count(net));
    for (const Ports *ports = &net->ports[FRAIG_PO]; ports < net->ports + PORT_KINDS; ports++)
        for (uint32_t i = 0; i < ports->lits.size; i++)
            VEC_PUSH(arena, &roots, netlist_resolve(net, ports->lits.at[i]));
    return roots;
}

void netlist_add_port(Netlist *net, FraigKind kind, Lit lit, uint32_t line)
{
    Ports *ports = &net->ports[kind];
    VEC_RESERVE(net->arena, &ports->lines, 1);
    VEC_PUSH(net->arena, &ports->lits, lit);
    VEC_PUSH(net->arena, &ports->lines, line);
}

uint32_t netlist_symbol_count(const Netlist *net, FraigKind kind)
{
    if (kind == FRAIG_JUSTICE)
        return net->justice_ends.size;
    return kind == FRAIG_NEXT ? 0 : netlist_count(net, kind);
}

const char *netlist_symbol(const Netlist *net, Port port)
{
    const U32Vec *names = &net->ports[port.kind].names;
    if (port.position >= names->size || names->at[port.position] == 0)
        return NULL;
    return net->text.at + names->at[port.position];
}

void netlist_set_symbol(Netlist *net, Port port, const char *name, size_t length)
{
    U32Vec *names = &net->ports[port.kind].names;
    if (!names->at) {
        uint32_t count = MAX(netlist_symbol_count(net, port.kind), port.position + 1);
        *names = (U32Vec){ARENA_NEW(net->arena, uint32_t, count), count, count};
    }
    while (names->size <= port.position)
        VEC_PUSH(net->arena, names, 0);
    names->at[port.position] = netlist_add_text(net, name, length);
}

uint32_t netlist_add_text(Netlist *net, const char *text, size_t length)
{
    uint32_t offset = net->text.size;
    VEC_RESERVE(net->arena, &net->text, length + 1);
    vec_append_text(net->arena, &net->text, text, length);
    VEC_PUSH(net->arena, &net->text, '\0');
    return offset;
}

const char *netlist_name(const Netlist *net, Port port)
{
    const U32Vec *ends = &net->justice_ends;
    if (port.kind == FRAIG_NEXT)
        port.kind = FRAIG_LATCH;
    else if (port.kind == FRAIG_JUSTICE)
        port.position = lower_bound_u32(ends->at, ends->size, port.position + 1);
    return netlist_symbol(net, port);
}

Control netlist_control(const Netlist *net, uint32_t latch)
{
    if (latch >= net->controls.size)
        return (Control){TRIGGER_IMPLIED};
    Control control = net->controls.at[latch];
    return (Control){control.trigger, netlist_resolve(net, control.clock),
                     netlist_resolve(net, control.set), netlist_resolve(net, control.clear)};
}

void netlist_add_controls(const Netlist *net, Arena *arena, LitVec *lits)
{
    for (uint32_t latch = 0; latch < net->controls.size; latch++) {
        Control control = netlist_control(net, latch);
        VEC_PUSH(arena, lits, control.clock);
        VEC_PUSH(arena, lits, control.set);
        VEC_PUSH(arena, lits, control.clear);
    }
}

const char *fraig_kind_name(FraigKind kind)
{
    static const char *const NAMES[] = {"PI",      "LATCH",    "PO",  "NEXT",  "BAD",  "CONSTRAINT",
                                        "JUSTICE", "FAIRNESS", "AIG", "CONST", "UNDEF"};
    return (size_t)kind < LENGTH(NAMES) ? NAMES[kind] : "";
}
