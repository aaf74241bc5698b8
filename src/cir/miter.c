/* The API's calls that join two circuits in a miter. */
#include "check/comparison.h"
#include "cir/manager.h"
#include "netlist/derive.h"

static Netlist *miter_by_position(Netlist *a, Netlist *b, Arena *arena)
{
    for (FraigKind kind = FRAIG_PI; kind <= FRAIG_FAIRNESS; kind++)
        if (netlist_count(a, kind) != netlist_count(b, kind))
            trap_fail(arena->trap, FRAIG_BAD_REQUEST, "numbers of %ss are different",
                      fraig_kind_name(kind));
    MiterPlan plan = {{a, b}};
    for (uint32_t i = 0, count = netlist_source_count(b); i < count; i++)
        VEC_PUSH(arena, &plan.partners, i);
    for (uint32_t i = 0, count = netlist_root_count(a); i < count; i++) {
        Port port = netlist_root_port(a, i);
        MiterOutput output = {{netlist_port_lit(a, port), netlist_port_lit(b, port)},
                              netlist_name(a, port)};
        VEC_PUSH(arena, &plan.outputs, output);
    }
    return derive_miter(&plan, arena);
}

static Netlist *miter_by_pairing(CirMgr *mgr, Netlist *a, Netlist *b, FraigMatch match)
{
    Arena *arena = &mgr->scratch;
    Report *report = report_new(arena);
    Comparison comparison = comparison_of_two(a, b, (PairingRules){match}, report, arena);
    uint32_t sources = netlist_source_count(b);
    MiterPlan plan = {{comparison.nets[0], comparison.nets[1]},
                      {ARENA_RAW(arena, uint32_t, sources), sources, sources}};
    for (uint32_t i = 0; i < comparison.pairing.sources.size; i++) {
        const Port *ports = comparison.pairing.sources.at[i].of;
        if (ports[1].position != NO_PORT)
            plan.partners.at[netlist_port_index(b, ports[1])] =
                ports[0].position == NO_PORT ? NO_PARTNER : i;
    }
    for (uint32_t i = 0; i < comparison.roots.size; i++) {
        const Root *root = &comparison.roots.at[i];
        MiterOutput output = {{root->values[0], root->values[1]}, netlist_name(a, root->port)};
        VEC_PUSH(arena, &plan.outputs, output);
    }
    report_note_remarks(report, &mgr->watch);
    return derive_miter(&plan, arena);
}

static void build_miter(CirMgr *mgr, CirMgr *a, CirMgr *b, FraigMatch match)
{
    /* The course's miter knows no clocks, and would drop them. */
    bool is_plain =
        match == FRAIG_MATCH_ORDER && a->net->controls.size + b->net->controls.size == 0;
    Netlist *net = is_plain ? miter_by_position(a->net, b->net, &mgr->scratch)
                            : miter_by_pairing(mgr, a->net, b->net, match);
    manager_note_unknowns(mgr, a->net->unknowns.size > 0 ? a->net : b->net);
    Inputs inputs = {0};
    inputs_append(&inputs, net->arena, &a->inputs);
    inputs_append(&inputs, net->arena, &b->inputs);
    manager_install(mgr, net);
    mgr->inputs = inputs;
}

FraigStatus fraig_miter(CirMgr *mgr, CirMgr *a, CirMgr *b)
{
    return fraig_miter_matched(mgr, a, b, FRAIG_MATCH_ORDER);
}

FraigStatus fraig_miter_matched(CirMgr *mgr, CirMgr *a, CirMgr *b, FraigMatch match)
{
    RETURN_GUARDED(mgr, build_miter(mgr, a, b, match));
}
