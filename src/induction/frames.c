#include "induction/frames.h"

#include "aig/simplify.h"

#include <string.h>

/* A node in a frame, as an index into `built`, and the same with a sign. */
typedef uint32_t Slot;
typedef uint32_t SlotLit;

static SlotLit slot_lit(const Frames *frames, uint32_t frame, Lit lit)
{
    return lit_of(frame * frames->machine->aig.size) + lit;
}

static void build_first_state(Frames *frames)
{
    const Machine *machine = frames->machine;
    frames->first_state = ARENA_RAW(frames->arena, Lit, machine->latches);
    if (frames->origin == FROM_ANY_STATE) {
        for (uint32_t latch = 0; latch < machine->latches; latch++)
            frames->first_state[latch] = lit_of(latch + 1);
        return;
    }
    Lit *copy = proxy_new(frames->arena, machine->start.size);
    logic_copy(&frames->logic, &machine->start, copy);
    for (uint32_t latch = 0; latch < machine->latches; latch++)
        frames->first_state[latch] = lit_map(copy, machine->initial[latch]);
    arena_free(copy);
}

Frames frames_new(Arena *arena, const Machine *machine, const Lit *proxy, Origin origin,
                  uint32_t count, uint64_t spare)
{
    Frames frames = {
        arena,  machine, proxy ? proxy : proxy_new(arena, machine->aig.size),
        origin, count,   origin == FROM_START ? machine_choices(machine) : machine->latches};
    uint64_t slots = (uint64_t)count * machine->aig.size;
    frames.logic = logic_new(arena, frames.seeds + (uint64_t)count * machine->inputs,
                             slots + machine->start.size + spare);
    frames.built = memset(ARENA_RAW(arena, Lit, slots), 0xff, slots * sizeof(Lit));
    for (uint32_t frame = 0; frame < count; frame++) {
        Lit *built = frames.built + lit_node(slot_lit(&frames, frame, LIT_FALSE));
        built[0] = LIT_FALSE;
        for (uint32_t input = 0; input < machine->inputs; input++)
            built[input + 1] = lit_of(frames_first_input(&frames, frame) + input);
    }
    build_first_state(&frames);
    return frames;
}

static bool is_built(const Frames *frames, SlotLit lit)
{
    return frames->built[lit_node(lit)] != LIT_NONE;
}

/* Builds a slot if what it rests on is there. Otherwise returns a slot that has to come first. */
static inline Slot try_to_build(Frames *frames, Slot slot)
{
    const Machine *machine = frames->machine;
    Lit *built = frames->built;
    Node node = slot % machine->aig.size;
    SlotLit base = lit_of(slot - node), a, b;
    if (frames->proxy[node] != lit_of(node)) {
        a = b = base + frames->proxy[node];
    } else if (aig_is_gate(&machine->aig, node)) {
        a = base + machine->aig.gates[node].a;
        b = base + machine->aig.gates[node].b;
    } else if (base > 0) {
        a = b = base - lit_of(machine->aig.size) + machine->next[machine_latch_at(machine, node)];
    } else {
        built[slot] = frames->first_state[machine_latch_at(machine, node)];
        return slot;
    }
    if (!is_built(frames, a))
        return lit_node(a);
    if (!is_built(frames, b))
        return lit_node(b);
    built[slot] = logic_and(&frames->logic, lit_map(built, a), lit_map(built, b));
    return slot;
}

/* Returns false if the logic has filled up first. */
static bool build(Frames *frames, SlotLit wanted)
{
    frames->stack.size = 0;
    for (Slot slot = lit_node(wanted); !is_built(frames, wanted);) {
        if (logic_room(&frames->logic) == 0)
            return false;
        Slot first = try_to_build(frames, slot);
        if (first != slot) {
            VEC_PUSH(frames->arena, &frames->stack, slot);
            slot = first;
        } else if (frames->stack.size > 0) {
            slot = VEC_POP(&frames->stack);
        }
    }
    return true;
}

Lit frames_lit(Frames *frames, uint32_t frame, Lit lit)
{
    assert(frame < frames->count);
    SlotLit wanted = slot_lit(frames, frame, lit);
    build(frames, wanted);
    assert(is_built(frames, wanted));
    return lit_map(frames->built, wanted);
}

/* What a claim rests on. It says that the AND of the first two equals the third. */
typedef struct {
    SlotLit a, b, proxy;
} Grounds;

/* A latch of frame 0 rests on the first state, which is no slot. */
static Grounds grounds_of(const Frames *frames, uint32_t frame, Node node)
{
    const Machine *machine = frames->machine;
    SlotLit base = slot_lit(frames, frame, LIT_FALSE);
    Grounds grounds = {LIT_TRUE, LIT_TRUE, base + frames->proxy[node]};
    if (aig_is_gate(&machine->aig, node)) {
        grounds.a = base + machine->aig.gates[node].a;
        grounds.b = base + machine->aig.gates[node].b;
    } else if (frame > 0) {
        grounds.a = slot_lit(frames, frame - 1, machine->next[machine_latch_at(machine, node)]);
    }
    return grounds;
}

bool frames_prepare_claim(Frames *frames, uint32_t frame, Node node)
{
    assert(frame < frames->count);
    Grounds grounds = grounds_of(frames, frame, node);
    return build(frames, grounds.proxy) && build(frames, grounds.a) && build(frames, grounds.b);
}

bool frames_has_claim(const Frames *frames, uint32_t frame, Node node)
{
    Grounds grounds = grounds_of(frames, frame, node);
    return is_built(frames, grounds.proxy) && is_built(frames, grounds.a) &&
           is_built(frames, grounds.b);
}

Pair frames_claim(Frames *frames, uint32_t frame, Node node)
{
    assert(frames_has_claim(frames, frame, node));
    const Machine *machine = frames->machine;
    const Lit *built = frames->built;
    Grounds grounds = grounds_of(frames, frame, node);
    Lit own = frame == 0 && machine_is_latch(machine, node)
                  ? frames->first_state[machine_latch_at(machine, node)]
                  : logic_and(&frames->logic, lit_map(built, grounds.a), lit_map(built, grounds.b));
    return (Pair){own, lit_map(built, grounds.proxy)};
}

void frames_forget(Frames *frames, const U32Vec *nodes)
{
    const Machine *machine = frames->machine;
    const Aig *aig = &machine->aig;
    const Lit *proxy = frames->proxy;
    for (uint32_t frame = 0; frame < frames->count; frame++) {
        Lit *built = frames->built + (size_t)frame * aig->size;
        for (uint32_t i = 0; i < nodes->size; i++)
            built[nodes->at[i]] = LIT_NONE;
        for (uint32_t latch = 0; latch < machine->latches; latch++) {
            Node node = machine_latch(machine, latch);
            if (proxy[node] != lit_of(node)
                    ? built[lit_node(proxy[node])] == LIT_NONE
                    : frame > 0 && (built - aig->size)[lit_node(machine->next[latch])] == LIT_NONE)
                built[node] = LIT_NONE;
        }
        /* Free of branches: LIT_NONE is the only literal with the top bit. */
        for (Node node = aig->first_gate; node < aig->size; node++) {
            Lit own = built[lit_node(aig->gates[node].a)] | built[lit_node(aig->gates[node].b)];
            Lit led = built[lit_node(proxy[node])];
            built[node] |= -((proxy[node] == lit_of(node) ? own : led) >> 31);
        }
    }
}
