#include "netlist/draft.h"

#include "netlist/walk.h"
#include "util/random.h"
#include "util/table.h"

#include <string.h>

typedef struct {
    uint32_t id, line;
    FraigKind kind;
} Definition;

Draft draft_new(Arena *arena)
{
    return (Draft){.arena = arena, .net = netlist_new(arena)};
}

/* Each thing gets the line that it would have in a file. */
static uint32_t next_line(const Draft *draft)
{
    return 2 + netlist_source_count(draft->net) + netlist_root_count(draft->net) +
           draft->gates.size;
}

void draft_add_port(Draft *draft, FraigKind kind, FraigLit lit, const char *name)
{
    Port port = {kind, netlist_count(draft->net, kind)};
    netlist_add_port(draft->net, kind, lit, next_line(draft));
    if (name)
        netlist_set_symbol(draft->net, port, name, strlen(name));
}

void draft_add_gate(Draft *draft, uint32_t id, FraigLit a, FraigLit b)
{
    DraftGate gate = {id, next_line(draft), {a, b}};
    VEC_PUSH(draft->arena, &draft->gates, gate);
}

static uint32_t definition_count(const Draft *draft)
{
    return netlist_source_count(draft->net) + draft->gates.size;
}

/* Sources come first, as they do in a file. */
static Definition definition_at(const Draft *draft, uint32_t index)
{
    for (FraigKind kind = FRAIG_PI; kind_is_source(kind); kind++) {
        const Ports *ports = &draft->net->ports[kind];
        if (index < ports->lits.size)
            return (Definition){lit_node(ports->lits.at[index]), ports->lines.at[index], kind};
        index -= ports->lits.size;
    }
    return (Definition){draft->gates.at[index].id, draft->gates.at[index].line, FRAIG_AIG};
}

static bool same_id(const void *draft, uint32_t x, uint32_t y)
{
    return definition_at(draft, x).id == definition_at(draft, y).id;
}

void draft_check_definitions(const Draft *draft)
{
    Table table;
    table_init(&table, draft->arena, definition_count(draft));
    for (uint32_t i = 0; i < definition_count(draft); i++) {
        Definition again = definition_at(draft, i);
        uint32_t first = table_intern(&table, mix64(again.id), i, same_id, draft);
        if (first != i)
            trap_fail(draft->arena->trap, FRAIG_BAD_CIRCUIT,
                      "Line %u: Literal \"%u\" is redefined, previously defined as %s in line %u",
                      again.line, lit_of(again.id),
                      fraig_kind_name(definition_at(draft, first).kind),
                      definition_at(draft, first).line);
    }
    table_free(&table);
}

/* Gives nodes only to the IDs that occur, and returns how many there are. */
static uint32_t collect_ids(const Draft *draft)
{
    Netlist *net = draft->net;
    U32Vec ids = {0};
    VEC_PUSH(net->arena, &ids, 0);
    for (const Ports *ports = net->ports; ports < net->ports + PORT_KINDS; ports++)
        for (uint32_t i = 0; i < ports->lits.size; i++)
            VEC_PUSH(net->arena, &ids, lit_node(ports->lits.at[i]));
    for (uint32_t i = 0; i < draft->gates.size; i++) {
        VEC_PUSH(net->arena, &ids, draft->gates.at[i].id);
        VEC_PUSH(net->arena, &ids, lit_node(draft->gates.at[i].fanins.a));
        VEC_PUSH(net->arena, &ids, lit_node(draft->gates.at[i].fanins.b));
    }
    sort_u32(ids.at, ids.size);
    uint32_t size = 1;
    for (uint32_t i = 1; i < ids.size; i++)
        if (ids.at[i] != ids.at[size - 1])
            ids.at[size++] = ids.at[i];
    net->ids = arena_resize(net->arena, ids.at, size, sizeof *net->ids);
    return size;
}

static Node node_of(const Netlist *net, uint32_t id)
{
    return net->ids ? lower_bound_u32(net->ids, net->size, id) : id;
}

static Node define(const Draft *draft, uint32_t id, FraigKind kind)
{
    Node node = node_of(draft->net, id);
    if (draft->net->kinds[node] != KIND_ABSENT)
        draft_check_definitions(draft);
    draft->net->kinds[node] = (uint8_t)kind;
    return node;
}

static Lit use(Netlist *net, FraigLit lit)
{
    Node node = node_of(net, lit_node(lit));
    if (net->kinds[node] == KIND_ABSENT) {
        net->kinds[node] = FRAIG_UNDEF;
        net->undef_count++;
    }
    return lit_of(node) | lit_sign(lit);
}

static void refuse_cycles(const Draft *draft)
{
    const Netlist *net = draft->net;
    Arena *arena = arena_child(draft->arena);
    Walk walk = walk_new(net, arena);
    for (Node node = 1; node < net->size; node++) {
        walk.order.size = 0;
        Node culprit = walk_from(&walk, node);
        if (culprit != NO_NODE)
            trap_fail(arena->trap, FRAIG_BAD_CIRCUIT, "Line %u: AIG gate %u(%u) is on a cycle",
                      net->lines[culprit], netlist_export(net, lit_of(culprit)),
                      netlist_id(net, culprit));
    }
    arena_free(arena);
}

Netlist *draft_finish(Draft *draft)
{
    Netlist *net = draft->net;
    bool is_dense = net->max_id / 8 <= definition_count(draft) + 128;
    netlist_allocate(net, is_dense ? net->max_id + 1 : collect_ids(draft));
    memset(net->kinds + 1, KIND_ABSENT, net->size - 1);
    net->lines = ARENA_RAW(net->arena, uint32_t, net->size);
    for (FraigKind kind = FRAIG_PI; kind_is_source(kind); kind++)
        for (uint32_t i = 0; i < net->ports[kind].lits.size; i++)
            net->gates[define(draft, lit_node(net->ports[kind].lits.at[i]), kind)].a = i;
    for (uint32_t i = 0; i < draft->gates.size; i++)
        net->lines[define(draft, draft->gates.at[i].id, FRAIG_AIG)] = draft->gates.at[i].line;
    net->and_count = draft->gates.size;

    for (Ports *ports = net->ports; ports < net->ports + PORT_KINDS; ports++)
        for (uint32_t i = 0; i < ports->lits.size; i++)
            ports->lits.at[i] = use(net, ports->lits.at[i]);
    bool is_ordered = true;
    for (uint32_t i = 0; i < draft->gates.size; i++) {
        DraftGate gate = draft->gates.at[i];
        net->gates[node_of(net, gate.id)] =
            (Gate){use(net, gate.fanins.a), use(net, gate.fanins.b)};
        is_ordered &= lit_node(MAX(gate.fanins.a, gate.fanins.b)) < gate.id;
    }
    arena_free(draft->gates.at);
    if (!is_ordered)
        refuse_cycles(draft);
    return net;
}
