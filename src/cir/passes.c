/* The passes that remove gates. Those that merge work on an image and bring back a proxy. */
#include "aig/simplify.h"
#include "cir/manager.h"
#include "netlist/walk.h"
#include "sweep/engine.h"

static void sweep(CirMgr *mgr)
{
    Netlist *net = mgr->net;
    const FraigCallbacks *callbacks = &mgr->callbacks;
    const U32Vec *nodes = netlist_order(net, &mgr->scratch, ORDER_ANY);
    bool *reached = ARENA_NEW(&mgr->scratch, bool, net->size);
    for (uint32_t i = 0; i < nodes->size; i++)
        reached[nodes->at[i]] = true;
    for (Node node = net->implied_inputs + 1; node < net->size; node++) {
        FraigKind kind = net->kinds[node];
        if (reached[node] || (kind != FRAIG_AIG && kind != FRAIG_UNDEF))
            continue;
        net->kinds[node] = KIND_ABSENT;
        --*(kind == FRAIG_AIG ? &net->and_count : &net->undef_count);
        if (callbacks->removed)
            callbacks->removed(callbacks->context,
                               &(FraigRemoval){netlist_id(net, node), kind, FRAIG_NO_GATE});
    }
    manager_forget_fanouts(mgr);
}

FraigStatus fraig_sweep(CirMgr *mgr)
{
    RETURN_GUARDED(mgr, sweep(mgr));
}

static uint32_t merge(CirMgr *mgr, const Image *image, const Lit *proxy)
{
    uint32_t merges = image_merge(image, mgr->net, proxy, &mgr->callbacks);
    if (merges > 0) {
        /* They hold only if each x is 0. */
        manager_note_unknowns(mgr, mgr->net);
        mgr->net->unknowns.size = 0;
        manager_rewired(mgr);
    }
    return merges;
}

static void simplify(CirMgr *mgr, Rules rules)
{
    Image image = image_of(mgr->net, &mgr->scratch, ORDER_DFS, SOURCES_REACHED);
    merge(mgr, &image, aig_simplify(&image.aig, &mgr->scratch, rules));
}

FraigStatus fraig_optimize(CirMgr *mgr)
{
    RETURN_GUARDED(mgr, simplify(mgr, RULE_TRIVIAL));
}

FraigStatus fraig_strash(CirMgr *mgr)
{
    RETURN_GUARDED(mgr, simplify(mgr, RULE_TWINS));
}

typedef enum { WITHIN_GROUPS, ANYWHERE } Reach;

static uint32_t prove_and_merge(CirMgr *mgr, Reach reach)
{
    Arena *arena = arena_child(&mgr->scratch);
    Image image =
        image_of(mgr->net, arena, reach == WITHIN_GROUPS ? ORDER_DFS : ORDER_ANY, SOURCES_REACHED);
    uint32_t *labels = reach == WITHIN_GROUPS ? groups_labels(&mgr->groups, &image, arena) : NULL;
    arena_free(image.copy);
    netlist_changed(mgr->net); /* as it is about to be; the prover can use the memory */
    Engine engine = {arena, &mgr->watch, &mgr->settings, &mgr->tally};
    uint32_t merges = merge(mgr, &image, engine_reduce(engine, &image.aig, labels));
    groups_free(&mgr->groups);
    arena_free(arena);
    return merges;
}

static void reduce(CirMgr *mgr, Reach reach, FraigSummary *summary)
{
    Netlist *net = mgr->net;
    *summary = (FraigSummary){.gates_before = net->and_count};
    summary->levels_before = netlist_levels(net, &mgr->scratch);
    summary->merges = prove_and_merge(mgr, reach);
    if (reach == ANYWHERE)
        sweep(mgr);
    summary->levels_after =
        summary->merges ? netlist_levels(net, &mgr->scratch) : summary->levels_before;
    manager_close_summary(mgr, summary);
}

FraigStatus fraig_fraig(CirMgr *mgr, FraigSummary *summary)
{
    RETURN_GUARDED(mgr, reduce(mgr, WITHIN_GROUPS, summary ? summary : &(FraigSummary){0}));
}

FraigStatus fraig_reduce(CirMgr *mgr, FraigSummary *summary)
{
    RETURN_GUARDED(mgr, reduce(mgr, ANYWHERE, summary ? summary : &(FraigSummary){0}));
}
