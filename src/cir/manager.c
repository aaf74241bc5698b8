#include "cir/manager.h"

#include "cir/options.h"
#include "netlist/walk.h"

#include <stdlib.h>

void manager_begin(CirMgr *mgr)
{
    trap_clear(&mgr->trap);
    watch_start(&mgr->watch, &mgr->callbacks);
}

FraigStatus manager_end(CirMgr *mgr)
{
    arena_release(&mgr->scratch);
    return mgr->trap.status;
}

Netlist *manager_blank_netlist(Arena *arena)
{
    Netlist *net = netlist_new(arena);
    netlist_allocate(net, 1);
    return net;
}

static void populate(CirMgr *mgr)
{
    mgr->net = mgr->empty = manager_blank_netlist(&mgr->lasting);
    options_reset(&mgr->settings, &mgr->trap);
}

static FraigStatus try_to_populate(CirMgr *mgr)
{
    RETURN_GUARDED(mgr, populate(mgr));
}

CirMgr *fraig_new(void)
{
    CirMgr *mgr = calloc(1, sizeof *mgr);
    if (!mgr)
        return NULL;
    arena_init(&mgr->lasting, &mgr->trap);
    arena_init(&mgr->scratch, &mgr->trap);
    if (try_to_populate(mgr) == FRAIG_OK)
        return mgr;
    fraig_delete(mgr);
    return NULL;
}

void fraig_delete(CirMgr *mgr)
{
    if (!mgr)
        return;
    arena_release(&mgr->lasting);
    trap_clear(&mgr->trap);
    free(mgr);
}

void manager_forget_fanouts(CirMgr *mgr)
{
    arena_free(mgr->fanouts);
    mgr->fanouts = NULL;
}

void manager_forget_values(CirMgr *mgr)
{
    arena_free(mgr->values);
    mgr->values = NULL;
}

void manager_rewired(CirMgr *mgr)
{
    manager_forget_fanouts(mgr);
    groups_free(&mgr->groups);
    netlist_changed(mgr->net);
}

void fraig_clear(CirMgr *mgr)
{
    manager_rewired(mgr);
    manager_forget_values(mgr);
    if (mgr->net != mgr->empty)
        arena_free(mgr->net->arena);
    mgr->net = mgr->empty;
    mgr->inputs = (Inputs){0};
    mgr->random_runs = 0;
}

void manager_install(CirMgr *mgr, Netlist *net)
{
    fraig_clear(mgr);
    arena_adopt(&mgr->lasting, net->arena);
    mgr->net = net;
}

const char *fraig_error(const CirMgr *mgr)
{
    return trap_message(&mgr->trap);
}

void fraig_set_callbacks(CirMgr *mgr, const FraigCallbacks *callbacks)
{
    mgr->callbacks = callbacks ? *callbacks : (FraigCallbacks){0};
}

void manager_note_unknowns(const CirMgr *mgr, const Netlist *net)
{
    if (net->unknowns.size > 0)
        watch_note(&mgr->watch, "the design has unknown values (x), which count as 0 here");
}

void manager_close_summary(CirMgr *mgr, FraigSummary *summary)
{
    summary->gates_after = mgr->net->and_count;
    summary->undecided = (uint32_t)mgr->tally.undecided;
    summary->timed_out = mgr->watch.timed_out && summary->undecided > 0;
    summary->seconds = clock_seconds() - mgr->watch.start;
    if (mgr->watch.cancelled)
        trap_spring(&mgr->trap, FRAIG_CANCELLED);
}

FraigList manager_publish(CirMgr *mgr, LitVec lits)
{
    arena_adopt(&mgr->lasting, lits.at);
    return (FraigList){lits.at, lits.size};
}

void fraig_release(FraigList *list)
{
    arena_free(list->lits);
    *list = (FraigList){0};
}

Node manager_node(CirMgr *mgr, uint32_t id)
{
    const Netlist *net = mgr->net;
    Node node = netlist_find(net, id);
    if (node == NO_NODE && (id <= net->max_id || id - net->max_id > netlist_root_count(net)))
        trap_fail(&mgr->trap, FRAIG_BAD_REQUEST, "Gate(%u) not found", id);
    return node;
}
