#include "netlist/lower.h"

#include "netlist/walk.h"

#include <assert.h>
#include <string.h>

enum { GATES_FOR_A_LATCH = 4 };

typedef struct {
    const Netlist *net;
    Arena *arena;
    const char *refusal;
} Lowering;

static const char *name_of(const Lowering *lowering, uint32_t latch)
{
    const char *name = netlist_symbol(lowering->net, (Port){FRAIG_LATCH, latch});
    CharVec text = {0};
    if (name)
        vec_format(lowering->arena, &text, "\"%s\"", name);
    else
        vec_format(lowering->arena, &text, "l%u", latch);
    return text.at;
}

static noreturn void refuse(const Lowering *lowering, uint32_t latch, const char *why,
                            const char *other)
{
    trap_fail(lowering->arena->trap, FRAIG_BAD_REQUEST, "%s: register %s %s%s", lowering->refusal,
              name_of(lowering, latch), why, other);
}

static Lit only_clock(const Lowering *lowering)
{
    const Netlist *net = lowering->net;
    Lit clock = LIT_NONE;
    for (uint32_t latch = 0, first = 0; latch < net->controls.size; latch++) {
        Control control = netlist_control(net, latch);
        if (control.trigger == TRIGGER_IMPLIED)
            continue;
        if (control.trigger == TRIGGER_LEVEL)
            refuse(lowering, latch, "is a level-sensitive latch", "");
        if (net->kinds[lit_node(control.clock)] != FRAIG_PI)
            refuse(lowering, latch, "has a clock that is gated, or is no input", "");
        if (clock == LIT_NONE) {
            clock = control.clock;
            first = latch;
        }
        if (control.clock != clock)
            refuse(lowering, latch,
                   control.clock == lit_not(clock) ? "uses the other clock edge than "
                                                   : "has another clock than ",
                   name_of(lowering, first));
    }
    return clock;
}

static Lit append_and(Netlist *low, Lit a, Lit b)
{
    if (a == LIT_TRUE || b == LIT_TRUE)
        return a == LIT_TRUE ? b : a;
    return lit_of(netlist_append(low, FRAIG_AIG, (Gate){a, b}));
}

static Lit append_override(Netlist *low, Lit value, Control control)
{
    Lit cleared = append_and(low, value, lit_not(control.clear));
    return lit_not(append_and(low, lit_not(cleared), lit_not(control.set)));
}

static void *copy_of(Arena *arena, const void *bytes, size_t size, size_t room)
{
    void *copy = ARENA_RAW(arena, char, room);
    return size > 0 ? memcpy(copy, bytes, size) : copy;
}

/* Its gates and roots are its own; the names are borrowed. */
static Netlist *copy_with_room(const Netlist *net, Arena *arena, uint32_t room)
{
    Netlist *low = copy_of(arena, net, sizeof *net, sizeof *net);
    low->arena = arena;
    low->capacity = net->size + room;
    low->kinds = copy_of(arena, net->kinds, net->size, low->capacity);
    low->gates = copy_of(arena, net->gates, net->size * sizeof(Gate), low->capacity * sizeof(Gate));
    low->lines = NULL;
    low->controls.size = 0;
    memset(low->orders, 0, sizeof low->orders);
    for (Ports *ports = &low->ports[FRAIG_PO]; ports < low->ports + PORT_KINDS; ports++) {
        size_t size = ports->lits.size * sizeof(Lit);
        ports->lits.at = copy_of(arena, ports->lits.at, size, size);
    }
    return low;
}

/* Has all that read a latch read what shows behind its set and clear. */
static void rewire(const Netlist *net, Netlist *low, const Lit *shown)
{
    for (Node node = 1; node < low->size; node++) {
        if (low->kinds[node] != FRAIG_AIG)
            continue;
        Gate fanins = netlist_fanins(low, node);
        /* An added gate's first fanin is the latch itself, or the gate before it. */
        low->gates[node] = (Gate){node < net->size ? lit_map(shown, fanins.a) : fanins.a,
                                  lit_map(shown, fanins.b)};
    }
    for (Ports *ports = &low->ports[FRAIG_PO]; ports < low->ports + PORT_KINDS; ports++)
        for (uint32_t i = 0; i < ports->lits.size; i++)
            ports->lits.at[i] = lit_map(shown, netlist_resolve(net, ports->lits.at[i]));
}

Lowered netlist_lower(Netlist *net, Arena *arena, const char *refusal)
{
    uint32_t latches = net->controls.size;
    if (latches == 0)
        return (Lowered){net, LIT_NONE};
    assert(!net->ids && net->implied_inputs == 0);
    Lowering lowering = {net, arena, refusal};
    Lit clock = only_clock(&lowering);
    Netlist *low = copy_with_room(net, arena, GATES_FOR_A_LATCH * latches);
    const Lit *stored = net->ports[FRAIG_LATCH].lits.at;

    Lit *shown = ARENA_RAW(arena, Lit, net->size);
    for (Node node = 0; node < net->size; node++)
        shown[node] = lit_of(node);
    for (uint32_t i = 0; i < latches; i++)
        shown[lit_node(stored[i])] = append_override(low, stored[i], netlist_control(net, i));
    rewire(net, low, shown);

    Walk walk = walk_new(low, arena);
    for (uint32_t i = 0; i < latches; i++)
        if (walk_from(&walk, lit_node(lit_map(shown, stored[i]))) != NO_NODE)
            refuse(&lowering, i, "has a set or clear on a loop of sets and clears", "");
    for (uint32_t i = 0; i < latches; i++) {
        Control control = netlist_control(net, i);
        Lit *next = &low->ports[FRAIG_NEXT].lits.at[i];
        control.set = lit_map(shown, control.set);
        control.clear = lit_map(shown, control.clear);
        *next = append_override(low, *next, control);
    }
    return (Lowered){low, clock};
}
