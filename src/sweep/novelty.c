#include "sweep/novelty.h"

enum { MOST_CHANGES = 48 /* nodes that one flip may touch */ };

void novelty_by_inputs(Prover *prover)
{
    const Aig *aig = prover->aig;
    const Node *leader = prover->classes.leader;
    bool *used = ARENA_NEW(prover->arena, bool, aig->first_gate);
    for (Node node = aig->first_gate; node < aig->size; node++) {
        Node fanins[] = {lit_node(aig->gates[node].a), lit_node(aig->gates[node].b)};
        for (int i = 0; i < 2 && !aig_is_gate(aig, fanins[i]); i++) {
            Node input = fanins[i], other = fanins[1 - i];
            if (input != 0 && !used[input] && other != 0 && other != input)
                prover->novel[node] |= leader[other] != 0 || prover->novel[other];
            used[input] = true;
        }
    }
    arena_free(used);
}

typedef struct {
    const Prover *prover;
    bool *values;
    uint32_t *levels;
    uint32_t *starts; /* by node: where its fanouts start; they ascend */
    Node *fanouts;
    Node changed[MOST_CHANGES];
    Node due[MOST_CHANGES]; /* gates to evaluate again, descending */
    uint32_t changed_count, due_count, work;
} Flipper;

static Flipper flipper_new(const Prover *prover, Arena *arena, bool *values)
{
    const Aig *aig = prover->aig;
    uint32_t *levels = ARENA_NEW(arena, uint32_t, aig->size);
    uint32_t *starts = ARENA_NEW(arena, uint32_t, (size_t)aig->size + 1);
    Node *fanouts = ARENA_RAW(arena, Node, 2 * (size_t)(aig->size - aig->first_gate));
    for (Node node = aig->first_gate; node < aig->size; node++) {
        Node a = lit_node(aig->gates[node].a), b = lit_node(aig->gates[node].b);
        levels[node] = 1 + MAX(levels[a], levels[b]);
        starts[a]++;
        starts[b]++;
    }
    for (Node node = 0; node < aig->size; node++)
        starts[node + 1] += starts[node];
    for (Node node = aig->size; node-- > aig->first_gate;) {
        fanouts[--starts[lit_node(aig->gates[node].a)]] = node;
        fanouts[--starts[lit_node(aig->gates[node].b)]] = node;
    }
    return (Flipper){prover, values, levels, starts, fanouts};
}

/* Inverts a value, and notes its fanouts up to `last`. Returns false if that is too much work. */
static bool change(Flipper *flipper, Node node, Node last)
{
    if (++flipper->work > MOST_CHANGES)
        return false;
    flipper->values[node] ^= true;
    flipper->changed[flipper->changed_count++] = node;
    for (uint32_t i = flipper->starts[node];
         i < flipper->starts[node + 1] && flipper->fanouts[i] <= last; i++) {
        if (++flipper->work > MOST_CHANGES)
            return false;
        uint32_t at = flipper->due_count++;
        for (; at > 0 && flipper->due[at - 1] < flipper->fanouts[i]; at--)
            flipper->due[at] = flipper->due[at - 1];
        flipper->due[at] = flipper->fanouts[i];
    }
    return true;
}

/* Flips inputs that are likely to invert the gate, by the shortest way down. It is only a guess. */
static bool flip_inputs(Flipper *flipper, Node node)
{
    const Aig *aig = flipper->prover->aig;
    Lit wanted[MOST_CHANGES + 1] = {lit_of(node) | flipper->values[node]};
    for (uint32_t next = 0, size = 1; next < size; next++) {
        Lit lit = wanted[next];
        Gate gate = aig->gates[lit_node(lit)];
        if (lit_value(flipper->values, lit))
            continue;
        if (lit == LIT_FALSE || size >= MOST_CHANGES)
            return false;
        if (!aig_is_gate(aig, lit_node(lit))) {
            if (!change(flipper, lit_node(lit), node))
                return false;
        } else if (lit_sign(lit)) {
            bool a_is_nearer =
                flipper->levels[lit_node(gate.a)] < flipper->levels[lit_node(gate.b)];
            wanted[size++] = lit_not(a_is_nearer ? gate.a : gate.b);
        } else {
            wanted[size++] = gate.a;
            wanted[size++] = gate.b;
        }
    }
    return true;
}

/* Gates come due in ascending order, so each changes at most once. */
static bool follow_changes(Flipper *flipper, Node last)
{
    const bool *values = flipper->values;
    while (flipper->due_count > 0) {
        Node node = flipper->due[--flipper->due_count];
        Gate gate = flipper->prover->aig->gates[node];
        if (values[node] != (lit_value(values, gate.a) & lit_value(values, gate.b)) &&
            !change(flipper, node, last))
            return false;
    }
    return true;
}

/* A member that has not changed differs from the gate under one of the two patterns. One that has
 * changed does so under both, unless it now agrees with the gate. */
static bool is_novel(Flipper *flipper, Node node)
{
    const Prover *prover = flipper->prover;
    const Node *leader = prover->classes.leader;
    bool *values = flipper->values, before = values[node];
    flipper->changed_count = flipper->due_count = flipper->work = 0;
    bool is_alone =
        flip_inputs(flipper, node) && follow_changes(flipper, node) && values[node] != before;
    for (uint32_t i = 0; i < flipper->changed_count; i++) {
        Node other = flipper->changed[i];
        if (other != node && leader[other] == leader[node])
            is_alone &= (values[other] ^ prover->phases[other]) == (before ^ prover->phases[node]);
        values[other] ^= true;
    }
    return is_alone;
}

uint32_t novelty_by_flips(Prover *prover, bool *values)
{
    Arena *arena = arena_child(prover->arena);
    aig_simulate_one(prover->aig, values);
    Flipper flipper = flipper_new(prover, arena, values);
    uint32_t marked = 0;
    for (Node node = prover->aig->first_gate; node < prover->aig->size; node++) {
        if (prover_is_candidate(prover, node) && is_novel(&flipper, node)) {
            prover->novel[node] = true;
            marked++;
        }
    }
    arena_free(arena);
    return marked;
}
