#include "methods/algebra/cells.h"

enum { MOST_GATES = 12, MOST_OPEN = MOST_GATES + 2 };

/* A cone that grows from its root, latest node first. */
typedef struct {
    Node gates[MOST_GATES]; /* descending */
    uint32_t gate_count;
    Node leaves[MOST_OPEN];
    uint32_t reads[MOST_OPEN]; /* of each leaf, from within */
    uint32_t leaf_count;
} Growth;

static void read_leaf(Growth *growth, Lit lit)
{
    uint32_t i = 0;
    while (i < growth->leaf_count && growth->leaves[i] != lit_node(lit))
        i++;
    if (i == growth->leaf_count) {
        growth->leaves[growth->leaf_count++] = lit_node(lit);
        growth->reads[i] = 0;
    }
    growth->reads[i]++;
}

static void absorb(Growth *growth, const Aig *aig, Node node)
{
    growth->gates[growth->gate_count++] = node;
    read_leaf(growth, aig->gates[node].a);
    read_leaf(growth, aig->gates[node].b);
}

/* Absorbs a leaf that nothing else reads: the first met of those that add the fewest leaves. */
static bool grow(Growth *growth, const Equation *equation, const uint32_t *reads)
{
    const Aig *aig = &equation->aig;
    uint32_t best = MOST_OPEN, least = UINT32_MAX;
    for (uint32_t i = 0; i < growth->leaf_count; i++) {
        Node leaf = growth->leaves[i];
        if (!aig_is_gate(aig, leaf) || growth->reads[i] != reads[leaf])
            continue;
        uint32_t added = 2;
        for (uint32_t k = 0; k < growth->leaf_count; k++)
            added -= (growth->leaves[k] == lit_node(aig->gates[leaf].a)) +
                     (uint32_t)(growth->leaves[k] == lit_node(aig->gates[leaf].b));
        if (added < least) {
            least = added;
            best = i;
        }
    }
    if (best == MOST_OPEN || growth->gate_count == MOST_GATES)
        return false;
    Node node = growth->leaves[best];
    growth->leaf_count--;
    for (uint32_t i = best; i < growth->leaf_count; i++) {
        growth->leaves[i] = growth->leaves[i + 1];
        growth->reads[i] = growth->reads[i + 1];
    }
    absorb(growth, aig, node);
    return true;
}

static Cell cell_from(const Growth *growth, const Aig *aig, uint64_t *truths)
{
    static const uint16_t LEAF_TRUTHS[MOST_LEAVES] = {0xaaaa, 0xcccc, 0xf0f0, 0xff00};
    Cell cell = {.leaf_count = (uint8_t)growth->leaf_count};
    for (uint32_t i = 0; i < growth->leaf_count; i++) {
        uint32_t place = 0;
        for (uint32_t k = 0; k < growth->leaf_count; k++)
            place += growth->leaves[k] < growth->leaves[i];
        cell.leaves[place] = growth->leaves[i];
        truths[growth->leaves[i]] = LEAF_TRUTHS[place];
    }
    /* A gate is absorbed after all that read it. */
    for (uint32_t i = growth->gate_count; i-- > 0;) {
        Gate gate = aig->gates[growth->gates[i]];
        truths[growth->gates[i]] = lit_word(truths, gate.a) & lit_word(truths, gate.b);
    }
    cell.truth = (uint16_t)truths[growth->gates[0]];
    return cell;
}

Cell *cells_of(Arena *arena, const Equation *equation)
{
    const Aig *aig = &equation->aig;
    Cell *cells = ARENA_NEW(arena, Cell, aig->size);
    Arena *scratch = arena_child(arena);
    uint32_t *reads = ARENA_NEW(scratch, uint32_t, aig->size);
    uint64_t *truths = ARENA_RAW(scratch, uint64_t, aig->size);
    bool *is_root = ARENA_NEW(scratch, bool, aig->size);
    for (Sides side = LEFT; side <= RIGHT; side++) {
        for (uint32_t i = 0; i < equation->width; i++) {
            Node node = lit_node(*equation_bit(equation, side, i));
            reads[node]++;
            is_root[node] = true;
        }
    }
    for (Node node = aig->size; node-- > aig->first_gate;) {
        if (!equation->sides[node])
            continue;
        reads[lit_node(aig->gates[node].a)]++;
        reads[lit_node(aig->gates[node].b)]++;
    }
    for (Node root = aig->size; root-- > aig->first_gate;) {
        if (!is_root[root])
            continue;
        Growth growth;
        growth.gate_count = growth.leaf_count = 0;
        absorb(&growth, aig, root);
        Growth best = growth;
        while (grow(&growth, equation, reads))
            if (growth.leaf_count <= MOST_LEAVES)
                best = growth;
        cells[root] = cell_from(&best, aig, truths);
        for (uint32_t i = 0; i < best.leaf_count; i++)
            is_root[best.leaves[i]] = true;
    }
    arena_free(scratch);
    return cells;
}

/* The factors are the Möbius transform of the truth table. */
Expansion cell_expansion(const Cell *cell, Node root, const Polynomial *polynomial)
{
    Expansion expansion = {.leaf_count = cell->leaf_count};
    uint32_t inverted = 0, subsets = 1U << cell->leaf_count;
    for (uint32_t i = 0; i < cell->leaf_count; i++) {
        expansion.leaves[i] = polynomial_literal(polynomial, cell->leaves[i]);
        inverted |= lit_sign(expansion.leaves[i]) << i;
    }
    for (uint32_t subset = 0; subset < subsets; subset++)
        expansion.factors[subset] =
            (cell->truth >> (subset ^ inverted) & 1) ^ polynomial->variables[root].inverted;
    for (uint32_t leaf = 1; leaf < subsets; leaf *= 2)
        for (uint32_t subset = leaf; subset < subsets; subset = (subset + 1) | leaf)
            expansion.factors[subset] -= expansion.factors[subset ^ leaf];
    return expansion;
}
