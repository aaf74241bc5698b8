#include "aig/cover.h"

#include <string.h>

enum { MOST_CUTS = 6, ROUNDS = 3 };

/* A node's best cuts, by area flow: its cell's weight, and its share of the cells below. */
typedef struct {
    Cut cuts[MOST_CUTS];
    float flows[MOST_CUTS];
    uint32_t count;
} CutSet;

static Cut own_cut(Node node)
{
    return (Cut){{node}, TABLE_A};
}

static uint8_t signed_table(uint32_t table, Lit lit)
{
    return (uint8_t)(table ^ -lit_sign(lit));
}

Cut cut_of_gate(Gate gate)
{
    bool is_twice = lit_node(gate.a) == lit_node(gate.b);
    return (Cut){{lit_node(gate.b), is_twice ? 0 : lit_node(gate.a)},
                 signed_table(TABLE_A, gate.b) &
                     signed_table(is_twice ? TABLE_A : TABLE_B, gate.a)};
}

/* False if they have more than three leaves between them. */
static bool unite(const Cut *x, const Cut *y, Cut *both)
{
    int i = 0, j = 0;
    for (int k = 0; k < 3; k++) {
        Node p = x->leaves[i], q = y->leaves[j];
        both->leaves[k] = MAX(p, q);
        i += p >= q;
        j += q >= p;
    }
    return (i == 3 || x->leaves[i] == 0) && (j == 3 || y->leaves[j] == 0);
}

/* The cut's table over the leaves of a wider one. */
static uint32_t table_over(const Cut *cut, const Cut *wider)
{
    static const uint8_t LEAF_TABLES[] = {TABLE_A, TABLE_B, TABLE_C};
    uint32_t in[3] = {0}, table = 0;
    for (int i = 0, k = 0; k < 3; k++)
        if (cut->leaves[i] == wider->leaves[k] && cut->leaves[i] != 0)
            in[i++] = LEAF_TABLES[k];
    for (uint32_t row = 0; row < 8; row++)
        table |= -(cut->table >> row & 1U) & (in[0] ^ ((row & 1) - 1)) &
                 (in[1] ^ ((row >> 1 & 1) - 1)) & (in[2] ^ ((row >> 2) - 1));
    return table;
}

/* Returns the place that it has made for a cut, or NULL if that is known or too costly. */
static Cut *make_place(CutSet *set, const Cut *cut, float flow)
{
    uint32_t at = 0;
    for (; at < set->count && set->flows[at] <= flow; at++)
        if (memcmp(set->cuts[at].leaves, cut->leaves, sizeof cut->leaves) == 0)
            return NULL;
    if (at == MOST_CUTS)
        return NULL;
    set->count += set->count < MOST_CUTS;
    for (uint32_t i = set->count - 1; i > at; i--) {
        set->cuts[i] = set->cuts[i - 1];
        set->flows[i] = set->flows[i - 1];
    }
    set->flows[at] = flow;
    return &set->cuts[at];
}

static float flow_of(const Cut *cut, const float *shares, float weight)
{
    return weight + shares[cut->leaves[0]] + shares[cut->leaves[1]] + shares[cut->leaves[2]];
}

static void find_cuts(CutSet *sets, const float *shares, Node node, Gate gate, float weight)
{
    const CutSet *left = &sets[lit_node(gate.a)], *right = &sets[lit_node(gate.b)];
    sets[node].count = 0;
    for (uint32_t i = 0; i <= left->count; i++) {
        Cut x = i < left->count ? left->cuts[i] : own_cut(lit_node(gate.a));
        for (uint32_t j = 0; j <= right->count; j++) {
            Cut y = j < right->count ? right->cuts[j] : own_cut(lit_node(gate.b)), both;
            if (!unite(&x, &y, &both))
                continue;
            Cut *place = make_place(&sets[node], &both, flow_of(&both, shares, weight));
            if (!place)
                continue;
            both.table = signed_table(table_over(&x, &both), gate.a) &
                         signed_table(table_over(&y, &both), gate.b);
            *place = both;
        }
    }
}

void cover_count_uses(const Aig *aig, const Pair *pairs, uint32_t count, const Cut *chosen,
                      uint32_t *uses)
{
    memset(uses, 0, aig->size * sizeof *uses);
    for (uint32_t i = 0; i < count; i++) {
        uses[lit_node(pairs[i].a)]++;
        uses[lit_node(pairs[i].b)]++;
    }
    for (Node node = aig->size; node-- > aig->first_gate;)
        for (int i = 0; i < 3 && uses[node] > 0; i++)
            uses[chosen[node].leaves[i]]++;
}

/* Each round shares out a cell's flow among the uses that it had in the round before. Few nodes
 * have more cuts than a set holds, so those of the first round serve for all. */
void cover_choose(Arena *arena, const Aig *aig, const Pair *pairs, uint32_t count,
                  const float *weights, Cut *chosen)
{
    CutSet *sets = ARENA_NEW(arena, CutSet, aig->size);
    float *shares = ARENA_NEW(arena, float, aig->size);
    uint32_t *uses = ARENA_RAW(arena, uint32_t, aig->size);
    for (Node node = aig->first_gate; node < aig->size; node++)
        chosen[node] = cut_of_gate(aig->gates[node]);
    for (int round = 0; round < ROUNDS; round++) {
        cover_count_uses(aig, pairs, count, chosen, uses);
        for (Node node = aig->first_gate; node < aig->size; node++) {
            if (round == 0)
                find_cuts(sets, shares, node, aig->gates[node], weights[node]);
            const Cut *best = sets[node].cuts;
            for (const Cut *cut = best + 1; cut < sets[node].cuts + sets[node].count; cut++)
                best = flow_of(cut, shares, 0) < flow_of(best, shares, 0) ? cut : best;
            chosen[node] = *best;
            shares[node] = flow_of(best, shares, weights[node]) / (float)MAX(uses[node], 1);
        }
    }
    arena_free(uses);
    arena_free(shares);
    arena_free(sets);
}
