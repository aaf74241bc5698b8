/* The API's reduction over cycles. Latches go too, so it makes a new netlist. */
#include "cir/manager.h"
#include "induction/induction.h"
#include "netlist/draft.h"
#include "netlist/image.h"
#include "netlist/lower.h"
#include "netlist/walk.h"

/* A set or clear may act between two clock edges, which cycles cannot show. So a latch that has one
 * is cut: it is an input of the machine, and its next state, set and clear are targets. */
enum { PINS_OF_A_CUT = 3 };

typedef struct {
    Netlist *net;
    Arena *arena;
    U32Vec cut; /* the positions of those latches */
} Reduction;

static bool has_control(const Netlist *net, uint32_t latch)
{
    Control control = netlist_control(net, latch);
    return control.set != LIT_FALSE || control.clear != LIT_FALSE;
}

static Node source_node(const Netlist *net, FraigKind kind, uint32_t position)
{
    return lit_node(netlist_port_lit(net, (Port){kind, position}));
}

/* ---- To the machine ---- */

static void add_target(Machine *machine, Arena *arena, const Lit *copy, Lit lit)
{
    VEC_PUSH(arena, &machine->targets, (Pair){lit_map(copy, lit), LIT_FALSE});
}

/* The pins of the cut latches, and then the roots other than next states. */
static void add_targets(const Reduction *reduction, Machine *machine, const Lit *copy)
{
    const Netlist *net = reduction->net;
    for (uint32_t i = 0; i < reduction->cut.size; i++) {
        uint32_t latch = reduction->cut.at[i];
        add_target(machine, reduction->arena, copy,
                   netlist_port_lit(net, (Port){FRAIG_NEXT, latch}));
        add_target(machine, reduction->arena, copy, netlist_control(net, latch).set);
        add_target(machine, reduction->arena, copy, netlist_control(net, latch).clear);
    }
    for (uint32_t i = 0, count = netlist_root_count(net); i < count; i++)
        if (netlist_root_port(net, i).kind != FRAIG_NEXT)
            add_target(machine, reduction->arena, copy,
                       netlist_port_lit(net, netlist_root_port(net, i)));
}

static Machine machine_of(Reduction *reduction)
{
    Netlist *net = reduction->net;
    Arena *arena = reduction->arena;
    const bool *is_observed = netlist_observed_latches(net, arena);
    uint32_t latches = netlist_count(net, FRAIG_LATCH);
    U32Vec kept = {ARENA_RAW(arena, uint32_t, latches), 0, latches};
    for (uint32_t latch = 0; latch < latches; latch++) {
        if (is_observed[latch] && has_control(net, latch))
            VEC_PUSH(arena, &reduction->cut, latch);
        else if (is_observed[latch])
            kept.at[kept.size++] = latch;
    }
    uint32_t pis = netlist_count(net, FRAIG_PI), inputs = pis + reduction->cut.size;
    Machine machine = {aig_new(arena, inputs + kept.size, net->and_count),
                       inputs,
                       kept.size,
                       .next = ARENA_RAW(arena, Lit, kept.size),
                       .start = aig_new(arena, kept.size, 0),
                       .initial = ARENA_RAW(arena, Lit, kept.size),
                       .origin = kept.at,
                       .constraint = LIT_TRUE};
    Lit *copy = ARENA_NEW(arena, Lit, net->size);
    for (uint32_t i = 0; i < pis; i++)
        copy[source_node(net, FRAIG_PI, i)] = lit_of(i + 1);
    for (uint32_t i = 0; i < reduction->cut.size; i++)
        copy[source_node(net, FRAIG_LATCH, reduction->cut.at[i])] = lit_of(pis + i + 1);
    for (uint32_t i = 0; i < kept.size; i++)
        copy[source_node(net, FRAIG_LATCH, kept.at[i])] = lit_of(machine_latch(&machine, i));
    image_copy_gates(net, arena, ORDER_ANY, &machine.aig, copy);
    for (uint32_t i = 0; i < kept.size; i++) {
        uint8_t reset = net->resets.at[kept.at[i]];
        machine.next[i] = lit_map(copy, netlist_port_lit(net, (Port){FRAIG_NEXT, kept.at[i]}));
        machine.initial[i] = reset == FRAIG_RESET_NONE ? lit_of(i + 1) : reset == FRAIG_RESET_ONE;
    }
    add_targets(reduction, &machine, copy);
    arena_free(copy);
    return machine;
}

/* ---- And back. The machine's nodes are the new IDs, and names keep their offsets. ---- */

static void copy_offset(U32Vec *to, Arena *arena, const U32Vec *from, uint32_t position)
{
    if (from->size > 0)
        VEC_PUSH(arena, to, position < from->size ? from->at[position] : 0);
}

static void copy_naming(Netlist *to, const Netlist *from)
{
    to->format = from->format;
    to->module = from->module;
    to->text.size = 0;
    vec_append_text(to->arena, &to->text, from->text.at, from->text.size);
    for (uint32_t i = 0; i < from->header.size; i++)
        VEC_PUSH(to->arena, &to->header, from->header.at[i]);
    for (uint32_t i = 0; i < from->justice_ends.size; i++)
        VEC_PUSH(to->arena, &to->justice_ends, from->justice_ends.at[i]);
    for (FraigKind kind = FRAIG_PI; kind <= FRAIG_FAIRNESS; kind++)
        for (uint32_t i = 0; kind != FRAIG_LATCH && i < from->ports[kind].names.size; i++)
            VEC_PUSH(to->arena, &to->ports[kind].names, from->ports[kind].names.at[i]);
}

/* `pins` are its next state, set and clear. Latches must be added in the order of their nodes. */
static void add_latch(Draft *draft, const Netlist *from, uint32_t latch,
                      const Pair pins[PINS_OF_A_CUT])
{
    Netlist *to = draft->net;
    draft_add_port(draft, FRAIG_LATCH, lit_of(netlist_source_count(to) + 1), NULL);
    draft_add_port(draft, FRAIG_NEXT, pins[0].a, NULL);
    VEC_PUSH(to->arena, &to->resets, from->resets.at[latch]);
    copy_offset(&to->ports[FRAIG_LATCH].names, to->arena, &from->ports[FRAIG_LATCH].names, latch);
    copy_offset(&to->aliases, to->arena, &from->aliases, latch);
    if (from->controls.size == 0)
        return;
    Control control = netlist_control(from, latch);
    if (control.trigger != TRIGGER_IMPLIED)
        control.clock = lit_of(netlist_port_of(from, lit_node(control.clock)).position + 1) |
                        lit_sign(control.clock);
    VEC_PUSH(to->arena, &to->controls,
             (Control){control.trigger, control.clock, pins[1].a, pins[2].a});
}

static Netlist *netlist_of(const Reduction *reduction, const Machine *machine)
{
    const Netlist *from = reduction->net;
    Draft draft = draft_new(reduction->arena);
    copy_naming(draft.net, from);
    for (uint32_t i = 0, count = netlist_count(from, FRAIG_PI); i < count; i++)
        draft_add_port(&draft, FRAIG_PI, lit_of(i + 1), NULL);
    const Pair *target = machine->targets.at;
    for (uint32_t i = 0; i < reduction->cut.size; i++, target += PINS_OF_A_CUT)
        add_latch(&draft, from, reduction->cut.at[i], target);
    for (uint32_t i = 0; i < machine->latches; i++)
        add_latch(&draft, from, machine->origin[i], (Pair[PINS_OF_A_CUT]){{machine->next[i]}});
    for (uint32_t i = 0, count = netlist_root_count(from); i < count; i++)
        if (netlist_root_port(from, i).kind != FRAIG_NEXT)
            draft_add_port(&draft, netlist_root_port(from, i).kind, (target++)->a, NULL);
    const Aig *aig = &machine->aig;
    for (Node node = aig->first_gate; node < aig->size; node++)
        draft_add_gate(&draft, node, aig->gates[node].a, aig->gates[node].b);
    draft.net->max_id = aig->size - 1;
    return draft_finish(&draft);
}

static void reduce(CirMgr *mgr, FraigSummary *summary)
{
    Netlist *net = mgr->net;
    Arena *arena = &mgr->scratch;
    *summary = (FraigSummary){.gates_before = net->and_count, .gates_after = net->and_count};
    summary->levels_before = summary->levels_after = netlist_levels(net, arena);
    netlist_lower(net, arena, "a reduction over cycles needs one clock edge");
    Node undefined = netlist_undefined(net, arena);
    if (undefined != NO_NODE)
        trap_fail(&mgr->trap, FRAIG_BAD_REQUEST, "gate %u is used but never defined",
                  netlist_id(net, undefined));
    manager_note_unknowns(mgr, net);

    Reduction reduction = {net, arena};
    Machine machine = machine_of(&reduction);
    netlist_changed(net); /* the prover can use the memory */
    machine = induction_reduce(
        induction_engine((Engine){arena, &mgr->watch, &mgr->settings, &mgr->tally}), &machine);
    Netlist *reduced = netlist_of(&reduction, &machine);
    Inputs inputs = {0};
    inputs_append(&inputs, reduced->arena, &mgr->inputs);
    summary->levels_after = netlist_levels(reduced, arena);
    manager_install(mgr, reduced);
    mgr->inputs = inputs;
    summary->merges = (uint32_t)mgr->watch.progress.merges;
    manager_close_summary(mgr, summary);
}

FraigStatus fraig_reduce_sequential(CirMgr *mgr, FraigSummary *summary)
{
    RETURN_GUARDED(mgr, reduce(mgr, summary ? summary : &(FraigSummary){0}));
}
