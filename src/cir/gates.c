/* Looking at a circuit: single gates, and lists of them. */
#include "cir/manager.h"
#include "netlist/walk.h"

uint32_t fraig_count(const CirMgr *mgr, FraigKind kind)
{
    return (unsigned)kind <= FRAIG_UNDEF ? netlist_count(mgr->net, kind) : 0;
}

uint32_t fraig_port(const CirMgr *mgr, FraigKind kind, uint32_t position)
{
    const Netlist *net = mgr->net;
    Port port = {kind, position};
    if ((unsigned)kind >= PORT_KINDS || position >= netlist_count(net, kind))
        return FRAIG_NO_GATE;
    if (kind_is_source(kind))
        return netlist_id(net, lit_node(netlist_port_lit(net, port)));
    return net->max_id + 1 + netlist_port_index(net, port);
}

static void describe_port(const CirMgr *mgr, Port port, FraigGate *gate)
{
    const Netlist *net = mgr->net;
    uint32_t implied = port.kind == FRAIG_PI ? net->implied_inputs : 0;
    Lit lit = netlist_port_lit(net, port);
    gate->kind = port.kind;
    gate->position = port.position;
    gate->name = netlist_name(net, port);
    gate->line =
        port.position < implied ? 0 : net->ports[port.kind].lines.at[port.position - implied];
    gate->value = mgr->values ? lit_word(mgr->values, lit) : 0;
    if (port.kind == FRAIG_LATCH)
        gate->reset = net->resets.at[port.position];
    if (!kind_is_source(port.kind))
        gate->fanins[gate->fanin_count++] = netlist_export(net, lit);
}

bool fraig_gate(const CirMgr *mgr, uint32_t id, FraigGate *gate)
{
    const Netlist *net = mgr->net;
    *gate = (FraigGate){.id = id};
    if (id > net->max_id && id - net->max_id <= netlist_root_count(net)) {
        describe_port(mgr, netlist_root_port(net, id - net->max_id - 1), gate);
        return true;
    }
    Node node = netlist_find(net, id);
    if (node == NO_NODE)
        return false;
    gate->kind = net->kinds[node];
    gate->value = mgr->values ? mgr->values[node] : 0;
    if (kind_is_source(gate->kind))
        describe_port(mgr, netlist_port_of(net, node), gate);
    if (gate->kind == FRAIG_AIG) {
        Gate fanins = netlist_fanins(net, node);
        gate->line = net->lines ? net->lines[node] : 0;
        gate->fanins[gate->fanin_count++] = netlist_export(net, fanins.a);
        gate->fanins[gate->fanin_count++] = netlist_export(net, fanins.b);
    }
    return true;
}

static void add_node(CirMgr *mgr, LitVec *list, Node node)
{
    VEC_PUSH(&mgr->scratch, list, netlist_export(mgr->net, lit_of(node)));
}

static void add_root(CirMgr *mgr, LitVec *list, uint32_t root)
{
    VEC_PUSH(&mgr->scratch, list, lit_of(mgr->net->max_id + 1 + root));
}

static void list_dfs(CirMgr *mgr, LitVec *list)
{
    Walk walk = walk_new(mgr->net, &mgr->scratch);
    LitVec roots = netlist_roots(mgr->net, &mgr->scratch);
    for (uint32_t root = 0; root < roots.size; root++) {
        walk.order.size = 0;
        walk_from(&walk, lit_node(roots.at[root]));
        for (uint32_t i = 0; i < walk.order.size; i++)
            add_node(mgr, list, walk.order.at[i]);
        add_root(mgr, list, root);
    }
}

static bool is_undefined(const Netlist *net, Lit lit)
{
    return net->kinds[lit_node(netlist_resolve(net, lit))] == FRAIG_UNDEF;
}

static void list_floating(CirMgr *mgr, LitVec *list)
{
    const Netlist *net = mgr->net;
    for (Node node = net->implied_inputs + 1; node < net->size; node++)
        if (net->kinds[node] == FRAIG_AIG &&
            (is_undefined(net, net->gates[node].a) || is_undefined(net, net->gates[node].b)))
            add_node(mgr, list, node);
    LitVec roots = netlist_roots(net, &mgr->scratch);
    for (uint32_t root = 0; root < roots.size; root++)
        if (is_undefined(net, roots.at[root]))
            add_root(mgr, list, root);
}

static void list_unused(CirMgr *mgr, LitVec *list)
{
    const Netlist *net = mgr->net;
    bool *used = ARENA_NEW(&mgr->scratch, bool, net->size);
    netlist_mark_used(net, used);
    for (Node node = 1; node < net->size; node++)
        if (!used[node] && (kind_is_source(net->kinds[node]) || net->kinds[node] == FRAIG_AIG))
            add_node(mgr, list, node);
}

static void list_groups(CirMgr *mgr, LitVec *list)
{
    for (Node node = 0; mgr->groups.first && node < mgr->net->size; node++)
        if (lit_node(mgr->groups.first[node]) == node)
            add_node(mgr, list, node);
}

static FraigList make_list(CirMgr *mgr, FraigListing listing)
{
    static void (*const LISTERS[])(CirMgr *, LitVec *) = {[FRAIG_LIST_DFS] = list_dfs,
                                                          [FRAIG_LIST_FLOATING] = list_floating,
                                                          [FRAIG_LIST_UNUSED] = list_unused,
                                                          [FRAIG_LIST_GROUPS] = list_groups};
    if ((size_t)listing >= LENGTH(LISTERS))
        trap_fail(&mgr->trap, FRAIG_BAD_REQUEST, "there is no listing %d", (int)listing);
    LitVec list = {0};
    LISTERS[listing](mgr, &list);
    return manager_publish(mgr, list);
}

FraigStatus fraig_list(CirMgr *mgr, FraigListing listing, FraigList *list)
{
    *list = (FraigList){0};
    RETURN_GUARDED(mgr, *list = make_list(mgr, listing));
}

static FraigList list_fanouts(CirMgr *mgr, uint32_t id)
{
    Node node = manager_node(mgr, id);
    if (!mgr->fanouts)
        mgr->fanouts = fanouts_new(mgr->net, &mgr->lasting);
    LitVec list = {0};
    if (node != NO_NODE)
        fanouts_list(mgr->fanouts, mgr->net, node, &mgr->scratch, &list);
    return manager_publish(mgr, list);
}

FraigStatus fraig_fanouts(CirMgr *mgr, uint32_t id, FraigList *list)
{
    *list = (FraigList){0};
    RETURN_GUARDED(mgr, *list = list_fanouts(mgr, id));
}

static FraigList list_group(CirMgr *mgr, uint32_t id)
{
    const Groups *groups = &mgr->groups;
    Node node = manager_node(mgr, id);
    LitVec list = {0};
    if (node != NO_NODE && groups->first && groups->first[node] != LIT_NONE) {
        Node member = lit_node(groups->first[node]);
        do {
            add_node(mgr, &list, member);
            VEC_LAST(&list) |= lit_sign(groups->first[member] ^ groups->first[node]);
        } while ((member = groups->next[member]) != 0);
    }
    return manager_publish(mgr, list);
}

FraigStatus fraig_group(CirMgr *mgr, uint32_t id, FraigList *list)
{
    *list = (FraigList){0};
    RETURN_GUARDED(mgr, *list = list_group(mgr, id));
}
