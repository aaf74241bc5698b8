/* Combinational equivalence of two netlists. */
#include "cir/manager.h"
#include "cir/match.h"
#include "formats/dimacs.h"
#include "netlist/walk.h"
#include "sweep/engine.h"

/* The ports of one circuit, in the order of the first circuit's. */
typedef struct {
    Netlist *net;
    LitVec sources, roots;
} Side;

static Side side_of(Netlist *net, const Matching *order, const char *which, Arena *arena)
{
    Node undefined = netlist_undefined(net, arena);
    if (undefined != NO_NODE)
        trap_fail(arena->trap, FRAIG_BAD_REQUEST,
                  "gate %u of the %s circuit is used but never defined", netlist_id(net, undefined),
                  which);
    Side side = {.net = net};
    for (uint32_t i = 0, count = netlist_source_count(net); i < count; i++)
        VEC_PUSH(arena, &side.sources,
                 netlist_port_lit(net, netlist_source_port(net, order ? order->sources[i] : i)));
    for (uint32_t i = 0, count = netlist_root_count(net); i < count; i++)
        VEC_PUSH(arena, &side.roots,
                 netlist_port_lit(net, netlist_root_port(net, order ? order->roots[i] : i)));
    return side;
}

/* Both circuits on shared inputs, and a target for each pair of roots. */
static Aig join(const Side sides[2], Node *second_side, Pair *targets, Arena *arena)
{
    Aig aig = aig_new(arena, sides[0].sources.size,
                      (size_t)sides[0].net->and_count + sides[1].net->and_count);
    for (const Side *side = sides; side < sides + 2; side++) {
        Lit *copy = ARENA_NEW(arena, Lit, side->net->size);
        for (uint32_t i = 0; i < side->sources.size; i++)
            copy[lit_node(side->sources.at[i])] = lit_of(i + 1);
        *second_side = aig.size;
        image_copy_gates(side->net, arena, ORDER_ANY, &aig, copy);
        for (uint32_t i = 0; i < side->roots.size; i++)
            *(side == sides ? &targets[i].a : &targets[i].b) = lit_map(copy, side->roots.at[i]);
        arena_free(copy);
    }
    return aig;
}

static FraigLit root_lit(const Side *side, uint32_t root)
{
    return lit_of(side->net->max_id + 1 + root);
}

/* Simulates the netlists themselves, so that the answer rests on nothing that the prover did. */
static LitVec differing_roots(const Side sides[2], const bool *pattern, Arena *arena)
{
    uint64_t *words[2];
    for (int s = 0; s < 2; s++) {
        words[s] = ARENA_NEW(arena, uint64_t, sides[s].net->size);
        for (uint32_t i = 0; i < sides[s].sources.size; i++)
            words[s][lit_node(sides[s].sources.at[i])] = pattern[i + 1];
        netlist_evaluate(sides[s].net, arena, words[s]);
    }
    LitVec roots = {0};
    for (uint32_t i = 0; i < sides[0].roots.size; i++)
        if ((lit_word(words[0], sides[0].roots.at[i]) ^ lit_word(words[1], sides[1].roots.at[i])) &
            1)
            VEC_PUSH(arena, &roots, root_lit(&sides[0], i));
    if (roots.size == 0)
        trap_fail(arena->trap, FRAIG_AUDIT_FAILED,
                  "simulation does not confirm the prover's counter-example");
    return roots;
}

static void report_difference(CirMgr *mgr, const Side sides[2], const bool *pattern,
                              const char *path, FraigCheck *check)
{
    Arena *arena = &mgr->scratch;
    LitVec roots = differing_roots(sides, pattern, arena), values = {0};
    for (uint32_t i = 0; i < sides[0].sources.size; i++)
        VEC_PUSH(arena, &values,
                 netlist_export(mgr->net, sides[0].sources.at[i]) | !pattern[i + 1]);
    if (path) {
        Sink *sink = sink_open(arena, &mgr->watch, path);
        for (uint32_t i = 0; i < values.size; i++)
            sink_char(sink, pattern[i + 1] ? '1' : '0');
        sink_char(sink, '\n');
        sink_commit(sink);
    }
    check->verdict = FRAIG_DIFFERENT;
    check->roots = manager_publish(mgr, roots);
    check->pattern = manager_publish(mgr, values);
}

static void report_open(CirMgr *mgr, const Side *side, const Aig *aig, Pair *targets,
                        const char *path, FraigCheck *check)
{
    LitVec roots = {0};
    for (uint32_t i = 0; i < side->roots.size; i++) {
        if (targets[i].a == targets[i].b)
            continue;
        targets[roots.size] = targets[i];
        VEC_PUSH(&mgr->scratch, &roots, root_lit(side, i));
    }
    if (path && roots.size > 0) {
        watch_phase(&mgr->watch, "writing");
        Sink *sink = sink_open(&mgr->scratch, &mgr->watch, path);
        dimacs_write(sink, aig, targets, roots.size, mgr->net);
        sink_commit(sink);
    }
    check->verdict = roots.size > 0 ? FRAIG_UNDECIDED : FRAIG_EQUIVALENT;
    check->roots = manager_publish(mgr, roots);
}

static void run_check(CirMgr *mgr, Netlist *other, FraigCheckRequest request, FraigCheck *check)
{
    Arena *arena = &mgr->scratch;
    Matching matching = match_ports(mgr->net, other, request.match, arena);
    Side sides[2];
    sides[0] = side_of(mgr->net, NULL, "first", arena);
    sides[1] = side_of(other, &matching, "second", arena);
    if (request.cex_path)
        sink_try(arena, &mgr->watch, request.cex_path);
    if (request.dimacs_path)
        sink_try(arena, &mgr->watch, request.dimacs_path);

    Pair *targets = ARENA_RAW(arena, Pair, sides[0].roots.size);
    Node second_side = 0;
    Aig aig = join(sides, &second_side, targets, arena);
    Engine engine = {arena, &mgr->watch, &mgr->settings, &mgr->tally};
    const bool *pattern = engine_check(engine, &aig, second_side, targets, sides[0].roots.size);
    watch_check(&mgr->watch, &mgr->trap);
    if (pattern)
        report_difference(mgr, sides, pattern, request.cex_path, check);
    else
        report_open(mgr, &sides[0], &aig, targets, request.dimacs_path, check);
    check->match = matching.match;
    check->seconds = clock_seconds() - mgr->watch.start;
}

FraigStatus fraig_check(CirMgr *a, CirMgr *b, const FraigCheckRequest *request, FraigCheck *check)
{
    *check = (FraigCheck){.verdict = FRAIG_UNDECIDED};
    RETURN_GUARDED(a, run_check(a, b->net, request ? *request : (FraigCheckRequest){0}, check));
}
