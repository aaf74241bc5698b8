#include "methods/algebra/low_bits.h"

#include "methods/algebra/columns.h"
#include "methods/algebra/words.h"

#include <string.h>

enum {
    FEWEST_GATES = 32, /* under a lowest bit that has lost others, on one side alone */
    MOST_NODES = 1 << 18,
    GATES_FOR_A_COLUMN = 9,
    GATES_FOR_A_GATE = 15
};

typedef struct {
    Arena *arena;
    Meter *meter;
    const Equation *equation;
    Aig aig;        /* the equation's, and then the guesses */
    uint8_t *sides; /* by node */
    uint64_t seed;
} Guesser;

static void mark_new_gates(Guesser *guesser, Node first, uint8_t sides)
{
    memset(guesser->sides + first, sides, guesser->aig.size - first);
}

/* Builds a ripple adder on the columns below this carry, if it is one. A fast adder has kept few of
 * the carries into them. */
static void guess_columns(Guesser *guesser, Node carry, Sides side)
{
    Columns columns = columns_below(guesser->arena, &guesser->equation->aig, carry, guesser->meter,
                                    guesser->seed);
    Aig *aig = &guesser->aig;
    Node first = aig->size;
    for (Lit entering = LIT_NONE; columns.size > 0;) {
        AdderColumn column = VEC_POP(&columns);
        Pair addends = column.addends;
        /* Higher up, a node may look like the carry and lack its longest paths. */
        entering = entering == LIT_NONE ? column.carry : entering;
        if (entering == LIT_NONE)
            continue;
        Lit passes = aig_xor(aig, addends.a, addends.b);
        aig_xor(aig, passes, entering);
        entering = aig_mux(aig, (Mux){passes, entering, addends.a});
    }
    mark_new_gates(guesser, first, (uint8_t)side);
}

/* Any gate may be a part of a carry. The sum is then the XOR of two or three nodes just below it.
 */
static void guess_sums(Guesser *guesser, Node node)
{
    Aig *aig = &guesser->aig;
    Node first = aig->size;
    const Lit fanins[] = {aig->gates[node].a, aig->gates[node].b};
    aig_xor(aig, fanins[0], fanins[1]);
    for (int i = 0; i < 2; i++) {
        Gate below = aig->gates[lit_node(fanins[i])];
        if (aig_is_gate(aig, lit_node(fanins[i])))
            aig_xor(aig, aig_xor(aig, below.a, below.b), fanins[!i]);
    }
    mark_new_gates(guesser, first, guesser->sides[node]);
}

/* The equation's bits, and the guesses that look like a node of the other side. */
static PairVec matching_guesses(Guesser *guesser)
{
    const Equation *equation = guesser->equation;
    const Aig *aig = &guesser->aig;
    Signatures signatures = signatures_new(guesser->arena, aig, NULL, guesser->seed);
    signatures_index(&signatures, guesser->arena, NULL, 0);
    guesser->meter->ticks += 20 * (uint64_t)aig->size;
    bool *is_listed = ARENA_NEW(guesser->arena, bool, aig->size);
    PairVec pairs = {0};
    for (Node first = 0, inputs[2]; first < aig->size; first++) {
        Node earliest[BOTH_SIDES] = {0, UINT32_MAX, UINT32_MAX};
        for (Node node = first; !is_listed[node]; node = signatures.next_alike[node]) {
            is_listed[node] = true;
            bool is_sum = node < equation->aig.size || match_xor(aig, node, inputs);
            for (Sides side = LEFT; side <= RIGHT; side++)
                if (is_sum && (guesser->sides[node] & side))
                    earliest[side] = MIN(earliest[side], node);
        }
        Node later = MAX(earliest[LEFT], earliest[RIGHT]);
        if (first != 0 && later >= equation->aig.size && later != UINT32_MAX)
            VEC_PUSH(guesser->arena, &pairs,
                     (Pair){lit_of(earliest[LEFT]), signatures_align(&signatures, earliest[RIGHT],
                                                                     lit_of(earliest[LEFT]))});
    }
    for (uint32_t i = 0; i < equation->width; i++)
        VEC_PUSH(guesser->arena, &pairs, equation->bits[i]);
    return pairs;
}

static bool may_have_lost_bits(Arena *arena, const Equation *equation)
{
    const uint8_t *sides = sides_of(arena, &equation->aig, equation->bits, 1, NULL);
    uint32_t gates = 0;
    for (Node node = equation->aig.first_gate; node < equation->aig.size; node++)
        gates += sides[node] == LEFT || sides[node] == RIGHT;
    return gates >= FEWEST_GATES && equation->aig.size <= MOST_NODES;
}

static Guesser guesser_new(Arena *arena, const Equation *equation, Meter *meter, uint64_t seed)
{
    const Aig *aig = &equation->aig;
    size_t room =
        GATES_FOR_A_GATE * (size_t)aig->size + 4 * (size_t)GATES_FOR_A_COLUMN * MOST_COLUMNS;
    Guesser guesser = {arena,
                       meter,
                       equation,
                       aig_copy(arena, aig, room),
                       ARENA_NEW(arena, uint8_t, aig->size + room),
                       seed};
    memcpy(guesser.sides, equation->sides, aig->size);
    return guesser;
}

static PairVec wider_word(Guesser *guesser)
{
    const Equation *equation = guesser->equation;
    const Aig *old = &equation->aig;
    for (Sides side = LEFT; side <= RIGHT; side++) {
        Node inputs[2];
        if (match_xor(old, lit_node(*equation_bit(equation, side, 0)), inputs)) {
            guess_columns(guesser, inputs[0], side);
            guess_columns(guesser, inputs[1], side);
        }
    }
    const uint8_t *is_below = sides_of(guesser->arena, old, equation->bits, 1, NULL);
    for (Node node = old->first_gate; node < old->size; node++)
        if (is_below[node])
            guess_sums(guesser, node);
    WordFinder *finder = word_finder_new(guesser->arena, &guesser->aig, matching_guesses(guesser),
                                         guesser->meter, guesser->seed);
    return word_extend(finder, guesser->arena, (PairVec){equation->bits, equation->width});
}

bool low_bits_restore(Arena *arena, const Equation *equation, Equation *wider, Meter *meter,
                      uint64_t seed)
{
    Arena *scratch = arena_child(arena);
    bool is_wider = false;
    if (may_have_lost_bits(scratch, equation)) {
        Guesser guesser = guesser_new(scratch, equation, meter, seed);
        PairVec word = wider_word(&guesser);
        is_wider = word.size > equation->width;
        if (is_wider)
            *wider = equation_copy(arena, &(Equation){guesser.aig, word.at, word.size});
    }
    arena_free(scratch);
    return is_wider;
}
