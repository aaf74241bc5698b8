/* Building a circuit through the API. Each step reserves all it needs before it changes anything.
 */
#include "cir/manager.h"

#include <string.h>

static Lit import(CirMgr *mgr, FraigLit lit)
{
    Node node = manager_node(mgr, lit_node(lit));
    if (node == NO_NODE)
        trap_fail(&mgr->trap, FRAIG_BAD_REQUEST, "Gate(%u) is a root, and cannot drive anything",
                  lit_node(lit));
    return lit_of(node) | lit_sign(lit);
}

static Netlist *prepare(CirMgr *mgr)
{
    if (mgr->net == mgr->empty)
        manager_install(mgr, manager_blank_netlist(&mgr->scratch));
    if (mgr->net->max_id + netlist_root_count(mgr->net) + 2 > FRAIG_MAX_ID)
        trap_fail(&mgr->trap, FRAIG_BAD_REQUEST, "the circuit is at the limit of %u gates",
                  FRAIG_MAX_ID);
    netlist_reserve(mgr->net);
    return mgr->net;
}

static void finish(CirMgr *mgr)
{
    manager_rewired(mgr);
    manager_forget_values(mgr);
}

static void reserve_port(Netlist *net, FraigKind kind)
{
    VEC_RESERVE(net->arena, &net->ports[kind].lits, 1);
    VEC_RESERVE(net->arena, &net->ports[kind].lines, 1);
}

/* Reserves and names the next port of a kind. It is the last step that can fail. */
static void name_next_port(CirMgr *mgr, FraigKind kind, const char *name)
{
    for (const char *at = name; at && *at; at++)
        if (((uint8_t)*at < ' ' && *at != '\t') || *at == '\x7f')
            trap_fail(&mgr->trap, FRAIG_BAD_REQUEST, "a name cannot hold the control character %d",
                      *at);
    reserve_port(mgr->net, kind);
    if (!name || !*name)
        return;
    /* A name from fraig_gate() lies in the text that is about to grow. */
    name = arena_string(&mgr->scratch, name);
    netlist_set_symbol(mgr->net, (Port){kind, netlist_count(mgr->net, kind)}, name, strlen(name));
}

static Lit add_source(CirMgr *mgr, FraigKind kind, const char *name)
{
    Netlist *net = prepare(mgr);
    name_next_port(mgr, kind, name);
    Lit source = lit_of(netlist_append(net, kind, (Gate){netlist_count(net, kind), 0}));
    netlist_add_port(net, kind, source, 0);
    finish(mgr);
    return source;
}

static void add_input(CirMgr *mgr, const char *name, FraigLit *input)
{
    Lit source = add_source(mgr, FRAIG_PI, name);
    *input = netlist_export(mgr->net, source);
}

FraigStatus fraig_add_input(CirMgr *mgr, const char *name, FraigLit *input)
{
    RETURN_GUARDED(mgr, add_input(mgr, name, input));
}

static FraigLit add_latch(CirMgr *mgr, const char *name, FraigReset reset)
{
    if ((unsigned)reset > FRAIG_RESET_NONE)
        trap_fail(&mgr->trap, FRAIG_BAD_REQUEST, "there is no reset value %d", (int)reset);
    Netlist *net = prepare(mgr);
    reserve_port(net, FRAIG_NEXT);
    VEC_RESERVE(net->arena, &net->resets, 1);
    Lit latch = add_source(mgr, FRAIG_LATCH, name);
    netlist_add_port(net, FRAIG_NEXT, latch, 0);
    VEC_PUSH(net->arena, &net->resets, (uint8_t)reset);
    return netlist_export(net, latch);
}

FraigStatus fraig_add_latch(CirMgr *mgr, const char *name, FraigReset reset, FraigLit *latch)
{
    RETURN_GUARDED(mgr, *latch = add_latch(mgr, name, reset));
}

static void set_next(CirMgr *mgr, FraigLit latch, FraigLit next)
{
    Netlist *net = mgr->net;
    Node node = lit_node(import(mgr, latch));
    if (net->kinds[node] != FRAIG_LATCH || lit_sign(latch))
        trap_fail(&mgr->trap, FRAIG_BAD_REQUEST, "literal %u is not that of a latch", latch);
    net->ports[FRAIG_NEXT].lits.at[netlist_port_of(net, node).position] = import(mgr, next);
    finish(mgr);
}

FraigStatus fraig_set_next(CirMgr *mgr, FraigLit latch, FraigLit next)
{
    RETURN_GUARDED(mgr, set_next(mgr, latch, next));
}

static FraigLit add_and(CirMgr *mgr, FraigLit a, FraigLit b)
{
    Netlist *net = prepare(mgr);
    Node node = netlist_append(net, FRAIG_AIG, (Gate){import(mgr, a), import(mgr, b)});
    finish(mgr);
    return netlist_export(net, lit_of(node));
}

FraigStatus fraig_add_and(CirMgr *mgr, FraigLit a, FraigLit b, FraigLit *gate)
{
    RETURN_GUARDED(mgr, *gate = add_and(mgr, a, b));
}

static void add_output(CirMgr *mgr, const char *name, FraigLit driver)
{
    Netlist *net = prepare(mgr);
    Lit lit = import(mgr, driver);
    name_next_port(mgr, FRAIG_PO, name);
    netlist_add_port(net, FRAIG_PO, lit, 0);
    finish(mgr);
}

FraigStatus fraig_add_output(CirMgr *mgr, const char *name, FraigLit driver)
{
    RETURN_GUARDED(mgr, add_output(mgr, name, driver));
}
