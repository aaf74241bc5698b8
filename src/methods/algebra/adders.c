#include "methods/algebra/adders.h"

#include "methods/algebra/vicinity.h"

#include <string.h>

enum { GATES_FOR_A_NODE = 12, TICKS_FOR_A_VISIT = 500 };

/* A gate over two literals. An XOR needs no signs, so the ways below it are the signs of an AND. */
enum { WAY_XOR = 4, WAYS };

/* A new gate, which later visits may use as if it lay below their roots. */
typedef struct {
    Lit output, inputs[3]; /* the third may be false */
    bool is_xor;
    uint32_t next; /* of those listed under the same input: one more than its place, or 0 */
} Extra;

typedef struct {
    Arena *arena;
    Aig *aig;
    Meter *meter;
    Vicinity *vicinity;
    VEC(Extra) extras;
    /* By node. */
    uint32_t *first_extra; /* as `next` */
    Lit *detours;
    bool *is_output; /* of a full adder */
    /* Of the present visit. */
    Lit root;
    Lit lits[VICINITY_NODES]; /* what the root may be made of, each extra right after its inputs */
    uint32_t count;
    uint64_t
        misses[2 * VICINITY_NODES]; /* by signed_lit(): the first word of its XOR with the root */
} Restorer;

/* ---- Visits ---- */

static void add_extra(Restorer *restorer, Extra extra)
{
    for (int i = 0; i < 3 && extra.inputs[i] != LIT_FALSE; i++) {
        uint32_t *first = &restorer->first_extra[lit_node(extra.inputs[i])];
        extra.next = *first;
        VEC_PUSH(restorer->arena, &restorer->extras, extra);
        *first = restorer->extras.size;
    }
}

/* Of the nodes below the root, those up to `latest` are listed so far. */
static bool is_listed(const Restorer *restorer, Lit lit, Node latest)
{
    return lit == LIT_FALSE || (vicinity_has(restorer->vicinity, lit) &&
                                (lit_node(lit) <= latest || lit > lit_not(restorer->root)));
}

static void try_to_list(Restorer *restorer, const Extra *extra, Node latest)
{
    Vicinity *vicinity = restorer->vicinity;
    const Lit *in = extra->inputs;
    if (!is_listed(restorer, in[0], latest) || !is_listed(restorer, in[1], latest) ||
        !is_listed(restorer, in[2], latest) || vicinity_has(vicinity, extra->output))
        return;
    Truth truth;
    for (uint32_t k = 0; k < VICINITY_WORDS; k++) {
        uint64_t x = vicinity_word(vicinity, in[0], k), y = vicinity_word(vicinity, in[1], k),
                 z = in[2] == LIT_FALSE ? 0 : vicinity_word(vicinity, in[2], k);
        truth.words[k] = (extra->is_xor ? x ^ y ^ z : x & y) ^ -(uint64_t)lit_sign(extra->output);
    }
    if (vicinity_add(vicinity, lit_node(extra->output), &truth))
        restorer->lits[restorer->count++] = lit_of(lit_node(extra->output));
}

/* Counts through both literals of each listed node. */
static Lit signed_lit(const Restorer *restorer, uint32_t index)
{
    return restorer->lits[index / 2] | (index & 1);
}

static void visit(Restorer *restorer, Node root)
{
    Vicinity *vicinity = restorer->vicinity;
    vicinity_visit(vicinity, root);
    restorer->root = lit_of(root);
    restorer->count = 0;
    restorer->meter->ticks += TICKS_FOR_A_VISIT;
    for (uint32_t i = 0, below = vicinity->size - 1, next = 0; i < below; i++) {
        restorer->lits[restorer->count++] = lit_of(vicinity->nodes[i]);
        for (; next < restorer->count; next++)
            for (uint32_t place = restorer->first_extra[lit_node(restorer->lits[next])]; place != 0;
                 place = restorer->extras.at[place - 1].next)
                try_to_list(restorer, &restorer->extras.at[place - 1], vicinity->nodes[i]);
    }
    for (uint32_t i = 0; i < 2 * restorer->count; i++)
        restorer->misses[i] = vicinity_word(vicinity, signed_lit(restorer, i), 0) ^
                              vicinity_word(vicinity, restorer->root, 0);
}

/* ---- Tables ---- */

/* Whether the literals take all combinations of values. The parts of an adder do not. */
static bool are_independent(const Vicinity *vicinity, const Lit *lits, uint32_t count)
{
    for (uint32_t signs = 0; signs < 1U << count; signs++) {
        uint64_t all = 0;
        for (uint32_t k = 0; k < VICINITY_WORDS && all == 0; k++) {
            all = UINT64_MAX;
            for (uint32_t i = 0; i < count; i++)
                all &= vicinity_word(vicinity, lits[i] ^ (signs >> i & 1), k);
        }
        if (all == 0)
            return false;
    }
    return true;
}

/* Whether the root always has the value of one of the two. */
static bool is_between(const Restorer *restorer, Lit x, Lit y)
{
    const Vicinity *vicinity = restorer->vicinity;
    for (uint32_t k = 0; k < VICINITY_WORDS; k++) {
        uint64_t root = vicinity_word(vicinity, restorer->root, k);
        if ((vicinity_word(vicinity, x, k) ^ root) & (vicinity_word(vicinity, y, k) ^ root))
            return false;
    }
    return true;
}

/* A gate that may be built. */
typedef struct {
    Lit inputs[2];
    bool is_xor;
    uint32_t sign;
} Recipe;

static Recipe recipe_of(Lit x, Lit y, uint32_t way)
{
    return (Recipe){{x ^ (way & 1), y ^ (way >> 1 & 1)}, way == WAY_XOR};
}

/* Whether some sign, which it sets, makes the gate equal the root wherever `care` is 1. */
static bool fits_root(const Restorer *restorer, Recipe *recipe, const Truth *care)
{
    const Vicinity *vicinity = restorer->vicinity;
    uint64_t differs = 0, agrees = 0;
    for (uint32_t k = 0; k < VICINITY_WORDS; k++) {
        uint64_t x = vicinity_word(vicinity, recipe->inputs[0], k),
                 y = vicinity_word(vicinity, recipe->inputs[1], k);
        uint64_t difference =
            (recipe->is_xor ? x ^ y : x & y) ^ vicinity_word(vicinity, restorer->root, k);
        differs |= difference & care->words[k];
        agrees |= ~difference & care->words[k];
        if (differs && agrees)
            return false;
    }
    recipe->sign = differs != 0;
    return true;
}

static Lit build(Aig *aig, Recipe recipe)
{
    return (recipe.is_xor ? aig_xor : aig_and)(aig, recipe.inputs[0], recipe.inputs[1]) ^
           recipe.sign;
}

/* ---- What a root may be ---- */

static void build_adder(Restorer *restorer, Lit x, Lit y, Lit z)
{
    Aig *aig = restorer->aig;
    Lit half = aig_xor(aig, y, z), generates = aig_and(aig, y, z), passes = aig_and(aig, half, x);
    Lit carry = lit_not(aig_and(aig, lit_not(generates), lit_not(passes)));
    Lit sum = aig_xor(aig, half, x);
    add_extra(restorer, (Extra){sum, {x, y, z}, true});
    restorer->detours[lit_node(restorer->root)] = carry;
    restorer->is_output[lit_node(restorer->root)] = restorer->is_output[lit_node(sum)] = true;
}

/* A majority lies between any two of its inputs. The earliest three are taken, since the inverse of
 * the sum would serve as the third too. */
static bool try_as_carry(Restorer *restorer)
{
    Lit mates[2 * VICINITY_NODES];
    for (uint32_t last = 0; last < 2 * restorer->count; last++) {
        Lit x = signed_lit(restorer, last);
        for (uint32_t other = 0, count = 0; other < (last & ~1U); other++) {
            Lit y = signed_lit(restorer, other);
            if ((restorer->misses[last] & restorer->misses[other]) || !is_between(restorer, x, y))
                continue;
            for (uint32_t i = 0; i < count; i++) {
                if (is_between(restorer, y, mates[i]) &&
                    are_independent(restorer->vicinity, (Lit[]){x, y, mates[i]}, 3)) {
                    build_adder(restorer, x, y, mates[i]);
                    return true;
                }
            }
            mates[count++] = y;
        }
    }
    return false;
}

/* For a root that lies between x and y. */
static bool try_to_make_third_input(Restorer *restorer, Lit x, Lit y)
{
    const Vicinity *vicinity = restorer->vicinity;
    if (!are_independent(vicinity, (Lit[]){x, y}, 2) ||
        !are_independent(vicinity, (Lit[]){x, restorer->root}, 2) ||
        !are_independent(vicinity, (Lit[]){y, restorer->root}, 2))
        return false;
    Truth care;
    for (uint32_t k = 0; k < VICINITY_WORDS; k++)
        care.words[k] = vicinity_word(vicinity, x, k) ^ vicinity_word(vicinity, y, k);
    restorer->meter->ticks += (uint64_t)restorer->count * restorer->count;
    for (uint32_t j = 1; j < restorer->count; j++) {
        for (uint32_t i = 0; i < j; i++) {
            for (uint32_t way = 0; way < WAYS; way++) {
                Recipe recipe = recipe_of(restorer->lits[i], restorer->lits[j], way);
                const Lit *in = recipe.inputs;
                if (!fits_root(restorer, &recipe, &care) ||
                    !are_independent(vicinity, (Lit[]){x, y, in[0], in[1]}, 4))
                    continue;
                Lit z = build(restorer->aig, recipe);
                add_extra(restorer, (Extra){z ^ recipe.sign, {in[0], in[1]}, recipe.is_xor});
                build_adder(restorer, z, x, y);
                return true;
            }
        }
    }
    return false;
}

/* A partial product or an output of a half adder may have melted into the carry that reads it. */
static bool try_as_carry_of_a_lost_input(Restorer *restorer)
{
    if (try_as_carry(restorer))
        return true;
    for (uint32_t last = 0; last < 2 * restorer->count; last++) {
        for (uint32_t other = 0; other < (last & ~1U); other++) {
            Lit x = signed_lit(restorer, last), y = signed_lit(restorer, other);
            if (!(restorer->misses[last] & restorer->misses[other]) && is_between(restorer, x, y) &&
                try_to_make_third_input(restorer, x, y))
                return true;
        }
    }
    return false;
}

static bool try_as_extra(Restorer *restorer)
{
    for (uint32_t i = 0; i < 2 * restorer->count; i++) {
        Lit extra = signed_lit(restorer, i);
        if (extra > restorer->root && is_between(restorer, extra, extra)) {
            restorer->detours[lit_node(restorer->root)] = extra;
            restorer->is_output[lit_node(restorer->root)] = restorer->is_output[lit_node(extra)];
            return true;
        }
    }
    return false;
}

/* Half adders, and the first gates of a fast adder. Outputs of full adders make the best inputs. */
static bool try_as_gate(Restorer *restorer)
{
    Truth all;
    memset(&all, 0xff, sizeof all);
    Recipe best = {0};
    uint32_t most = 0;
    for (uint32_t j = 1; j < restorer->count; j++) {
        for (uint32_t i = 0; i < j; i++) {
            Lit x = restorer->lits[i], y = restorer->lits[j];
            uint32_t merit =
                1U + restorer->is_output[lit_node(x)] + restorer->is_output[lit_node(y)];
            for (uint32_t way = merit > 1 ? 0 : WAY_XOR; way < WAYS && merit > most; way++) {
                Recipe recipe = recipe_of(x, y, way);
                if (fits_root(restorer, &recipe, &all) &&
                    are_independent(restorer->vicinity, recipe.inputs, 2)) {
                    best = recipe;
                    most = merit;
                }
            }
        }
    }
    if (most > 0)
        restorer->detours[lit_node(restorer->root)] = build(restorer->aig, best);
    return most > 0;
}

void adders_restore(Arena *arena, Equation *equation, uint8_t sides, Meter *meter)
{
    /* A carry may come before that of an adder whose sum it reads, so it gets several tries. */
    static bool (*const ROUNDS[])(Restorer *) = {try_as_carry, try_as_carry_of_a_lost_input,
                                                 try_as_carry, try_as_gate};
    Arena *scratch = arena_child(arena);
    Aig *aig = &equation->aig, old = *aig;
    size_t room = GATES_FOR_A_NODE * (size_t)(old.size - old.first_gate), nodes = old.size + room;
    *aig = aig_copy(arena, &old, room);
    arena_free(old.gates);
    Restorer restorer = {scratch,
                         aig,
                         meter,
                         vicinity_new(scratch, aig, nodes),
                         .first_extra = ARENA_NEW(scratch, uint32_t, nodes),
                         .detours = ARENA_RAW(scratch, Lit, nodes),
                         .is_output = ARENA_NEW(scratch, bool, nodes)};
    VEC_RESERVE(scratch, &restorer.extras, old.size);
    memset(restorer.detours, 0xff, nodes * sizeof(Lit));
    for (size_t round = 0; round < LENGTH(ROUNDS); round++) {
        for (Node node = old.first_gate; node < old.size && !meter_ran_out(meter); node++) {
            uint8_t side = equation->sides[node];
            if (side == BOTH_SIDES || !(side & sides) || restorer.detours[node] != LIT_NONE)
                continue;
            visit(&restorer, node);
            if (!try_as_extra(&restorer))
                ROUNDS[round](&restorer);
        }
    }
    equation_rebuild(arena, equation, restorer.detours);
    equation->rebuilt |= sides;
    arena_free(scratch);
}
