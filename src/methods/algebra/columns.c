#include "methods/algebra/columns.h"

#include "methods/algebra/equation.h"
#include "methods/algebra/signatures.h"

typedef struct {
    const Aig *aig;
    const uint32_t *levels;
    U32Vec gates; /* of the carry's cone, ascending */
    Node carry;
    Signatures values;
    bool *is_forced;
} Descent;

/* Whether the carry equals the two wherever they agree, and elsewhere is something else. */
static bool decide_carry(Signature x, Signature y, Signature carry)
{
    Signature not_x = signature_xor(x, carry), not_y = signature_xor(y, carry);
    if (!signature_is_zero(signature_and(not_x, not_y)))
        return false;
    Signature passes = signature_xor(x, y), passed = signature_and(passes, carry);
    return SIGNATURE_BITS - signature_ones(passes) >= 2 * FAINT && !signature_is_zero(not_x) &&
           !signature_is_zero(not_y) && !signature_is_zero(passed) &&
           !signature_is_zero(signature_xor(passed, passes)) &&
           !signature_is_zero(signature_and(x, y)) &&
           !signature_is_zero(signature_and(signature_signed(x, 1), signature_signed(y, 1)));
}

/* The shallowest two literals that a gate reads and that decide the carry, or two constants. */
static Pair top_addends(const Descent *descent)
{
    Signature carry = descent->values.of[descent->carry];
    Pair best = {0};
    uint32_t least = UINT32_MAX;
    for (uint32_t i = 0; i < descent->gates.size; i++) {
        Node node = descent->gates.at[i];
        Gate gate = descent->aig->gates[node];
        for (uint32_t signs = 0; signs < 4 && descent->levels[node] < least; signs++) {
            Pair pair = {gate.a ^ (signs & 1), gate.b ^ signs >> 1};
            if (decide_carry(signature_of(&descent->values, pair.a),
                             signature_of(&descent->values, pair.b), carry)) {
                best = pair;
                least = descent->levels[node];
            }
        }
    }
    return best;
}

static void force_to_differ(Descent *descent, Pair addends)
{
    const Aig *aig = descent->aig;
    Signatures *values = &descent->values;
    values->of[lit_node(addends.b)] =
        signature_of(values, lit_not(addends.a) ^ lit_sign(addends.b));
    descent->is_forced[lit_node(addends.b)] = true;
    for (uint32_t i = 0; i < descent->gates.size; i++) {
        Node node = descent->gates.at[i];
        Gate gate = aig->gates[node];
        Mux mux;
        if (descent->is_forced[node])
            continue;
        /* A half adder's carry is often a gate of its XOR too, and is forced only as a carry. */
        values->of[node] =
            aig_match_mux(aig, node, &mux) && mux.high == lit_not(mux.low)
                ? signature_xor(signature_of(values, mux.select), signature_of(values, mux.low))
                : signature_and(signature_of(values, gate.a), signature_of(values, gate.b));
    }
}

Columns columns_below(Arena *arena, const Aig *aig, Node carry, Meter *meter, uint64_t seed)
{
    Arena *scratch = arena_child(arena);
    Descent descent = {aig, levels_of(scratch, aig), .carry = carry,
                       .values = signatures_new(scratch, aig, NULL, seed),
                       .is_forced = ARENA_NEW(scratch, bool, aig->size)};
    const bool *is_in_cone = aig_cones_of(aig, scratch, &(Pair){lit_of(carry)}, 1);
    for (Node node = aig->first_gate; node <= carry; node++)
        if (is_in_cone[node])
            VEC_PUSH(scratch, &descent.gates, node);
    Signatures unforced = signatures_new(scratch, aig, NULL, seed);
    signatures_index(&unforced, scratch, NULL, 0);
    meter->ticks += 15 * (uint64_t)aig->size;
    Columns columns = {0};
    while (columns.size < MOST_COLUMNS && !meter_ran_out(meter)) {
        Pair addends = top_addends(&descent);
        meter->ticks += 8 * (uint64_t)descent.gates.size;
        if (addends.a == addends.b)
            break;
        force_to_differ(&descent, addends);
        VEC_PUSH(arena, &columns,
                 (AdderColumn){addends, signatures_find(&unforced, descent.values.of[carry])});
    }
    arena_free(scratch);
    return columns;
}
