#include "methods/algebra/luts.h"

enum { KEPT_CUTS = 16, ROUNDS = 2, REACH = 6, UNIT = 1 << 10 };

typedef struct {
    Node leaves[LUT_INPUTS]; /* ascending */
    uint32_t size;
    uint32_t flow; /* how many luts it needs, with those below shared out among their readers */
    uint64_t mask; /* a bit for each leaf, to see quickly that a union is too large */
} Cut;

typedef struct {
    Cut at[KEPT_CUTS + 1]; /* best first, and then the node itself */
    uint32_t size;
} Cuts;

static bool unite(const Cut *a, const Cut *b, Cut *cut)
{
    uint32_t i = 0, k = 0;
    for (cut->size = 0; i < a->size || k < b->size; cut->size++) {
        if (cut->size == LUT_INPUTS)
            return false;
        Node x = i < a->size ? a->leaves[i] : UINT32_MAX,
             y = k < b->size ? b->leaves[k] : UINT32_MAX;
        cut->leaves[cut->size] = MIN(x, y);
        i += x <= y;
        k += y <= x;
    }
    cut->mask = a->mask | b->mask;
    return true;
}

static void offer(Cuts *cuts, const Cut *cut)
{
    uint32_t place = 0;
    for (; place < cuts->size; place++) {
        const Cut *other = &cuts->at[place];
        if (other->flow > cut->flow || (other->flow == cut->flow && other->size > cut->size))
            break;
        Cut both;
        if ((other->mask & ~cut->mask) == 0 && unite(other, cut, &both) && both.size == cut->size)
            return;
    }
    cuts->size = MIN(cuts->size + 1, KEPT_CUTS);
    for (uint32_t i = cuts->size; i-- > place;)
        cuts->at[i] = i > place ? cuts->at[i - 1] : *cut;
}

/* By node: 0 unless cuts may pass through it. A table's inner gates may be twins of the first few
 * that are not covered, such as partial products. */
static uint8_t *reach_of(Arena *arena, const Aig *aig, const bool *is_covered)
{
    uint8_t *reach = ARENA_NEW(arena, uint8_t, aig->size);
    for (Node node = aig->size; node-- > aig->first_gate;) {
        reach[node] = is_covered[node] ? REACH + 1 : reach[node];
        Node a = lit_node(aig->gates[node].a), b = lit_node(aig->gates[node].b);
        reach[a] = (uint8_t)MAX(reach[a], aig_is_gate(aig, a) ? reach[node] - 1 : 0);
        reach[b] = (uint8_t)MAX(reach[b], aig_is_gate(aig, b) ? reach[node] - 1 : 0);
    }
    return reach;
}

static void find_cuts(const Aig *aig, const uint8_t *reach, Cuts *cuts, const uint32_t *readers,
                      uint32_t *shares)
{
    for (Node node = 1; node < aig->size; node++) {
        Cuts *own = &cuts[node];
        own->size = 0;
        const Cuts *a = &cuts[lit_node(aig->gates[node].a)],
                   *b = &cuts[lit_node(aig->gates[node].b)];
        for (const Cut *x = a->at; reach[node] > 0 && x < a->at + a->size; x++) {
            for (const Cut *y = b->at; y < b->at + b->size; y++) {
                Cut cut;
                if (__builtin_popcountll(x->mask | y->mask) > LUT_INPUTS || !unite(x, y, &cut))
                    continue;
                cut.flow = UNIT;
                for (uint32_t i = 0; i < cut.size; i++)
                    cut.flow += shares[cut.leaves[i]];
                offer(own, &cut);
            }
        }
        shares[node] = reach[node] > REACH ? own->at[0].flow / MAX(readers[node], 1) : 0;
        own->at[own->size++] = (Cut){{node}, 1, .mask = 1ULL << node % 64};
    }
}

static uint32_t *count_readers(Arena *arena, const Aig *aig, const bool *is_covered,
                               const Cuts *cuts, LitVec roots)
{
    uint32_t *readers = ARENA_NEW(arena, uint32_t, aig->size);
    for (uint32_t i = 0; i < roots.size; i++)
        readers[lit_node(roots.at[i])]++;
    for (Node node = aig->size; node-- > aig->first_gate;) {
        const Cut fanins = {{lit_node(aig->gates[node].a), lit_node(aig->gates[node].b)}, 2};
        const Cut *cut = cuts ? &cuts[node].at[0] : &fanins;
        for (uint32_t i = 0; i < cut->size && readers[node] > 0 && is_covered[node]; i++)
            readers[cut->leaves[i]]++;
    }
    return readers;
}

static uint64_t truth_of(Arena *arena, const Aig *aig, Node root, const Cut *cut, uint64_t *truths,
                         Node *owners, U32Vec *stack)
{
    for (uint32_t i = 0; i < cut->size; i++) {
        truths[cut->leaves[i]] = lut_input_truth(i);
        owners[cut->leaves[i]] = root;
    }
    VEC_PUSH(arena, stack, root);
    while (stack->size > 0) {
        Node node = VEC_LAST(stack);
        Gate gate = aig->gates[node];
        if (owners[lit_node(gate.a)] != root) {
            VEC_PUSH(arena, stack, lit_node(gate.a));
        } else if (owners[lit_node(gate.b)] != root) {
            VEC_PUSH(arena, stack, lit_node(gate.b));
        } else {
            truths[node] = lit_word(truths, gate.a) & lit_word(truths, gate.b);
            owners[VEC_POP(stack)] = root;
        }
    }
    return truths[root];
}

Lut *luts_cover(Arena *arena, const Aig *aig, const bool *is_covered, LitVec roots, Meter *meter)
{
    Lut *luts = ARENA_NEW(arena, Lut, aig->size);
    Arena *scratch = arena_child(arena);
    Cuts *cuts = ARENA_NEW(scratch, Cuts, aig->size);
    uint32_t *shares = ARENA_NEW(scratch, uint32_t, aig->size),
             *readers = count_readers(scratch, aig, is_covered, NULL, roots);
    const uint8_t *reach = reach_of(scratch, aig, is_covered);
    for (uint32_t round = 0; round < ROUNDS; round++) {
        find_cuts(aig, reach, cuts, readers, shares);
        readers = count_readers(scratch, aig, is_covered, cuts, roots);
        meter->ticks += 150 * (uint64_t)aig->size;
    }
    uint64_t *truths = ARENA_RAW(scratch, uint64_t, aig->size);
    Node *owners = ARENA_NEW(scratch, Node, aig->size);
    U32Vec stack = {0};
    for (Node node = aig->first_gate; node < aig->size; node++) {
        if (readers[node] == 0 || !is_covered[node])
            continue;
        const Cut *cut = &cuts[node].at[0];
        luts[node] = (Lut){.truth = truth_of(scratch, aig, node, cut, truths, owners, &stack),
                           .leaf_count = (uint8_t)cut->size};
        for (uint32_t i = 0; i < cut->size; i++)
            luts[node].leaves[i] = cut->leaves[i];
    }
    arena_free(scratch);
    return luts;
}
