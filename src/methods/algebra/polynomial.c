#include "methods/algebra/polynomial.h"

#include "util/random.h"

#include <string.h>

enum {
    END = 0, /* of a list: monomial 0 is the constant, which is in none */
    SPARE_MONOMIALS = 1 << 13,
    TICKS_FOR_A_LOOKUP = 8
};
#define UNLINKED UINT32_MAX

static Limb *coefficient(const Polynomial *polynomial, uint32_t id)
{
    return polynomial->coefficients.at + (size_t)id * polynomial->limbs;
}

static Limb *append_number(const Polynomial *polynomial, LimbVec *numbers, const Limb *value)
{
    VEC_RESERVE(polynomial->arena, numbers, polynomial->limbs);
    Limb *number = numbers->at + numbers->size;
    numbers->size += polynomial->limbs;
    for (uint32_t i = 0; i < polynomial->limbs; i++)
        number[i] = value ? value[i] : 0;
    return number;
}

/* ---- Monomials ---- */

static bool same_monomial(const void *keys, uint32_t a, uint32_t b)
{
    const Polynomial *polynomial = keys;
    Monomial x = polynomial->monomials.at[a], y = polynomial->monomials.at[b];
    if (x.degree != y.degree)
        return false;
    for (uint32_t i = 0; i < x.degree; i++)
        if (polynomial->lits.at[x.start + i] != polynomial->lits.at[y.start + i])
            return false;
    return true;
}

/* Where the literals of the next monomial are written. */
static Lit *draft(Polynomial *polynomial, uint32_t most)
{
    VEC_RESERVE(polynomial->arena, &polynomial->lits, most + 1);
    return polynomial->lits.at + polynomial->lits.size;
}

static uint32_t intern_draft(Polynomial *polynomial, uint32_t degree)
{
    Arena *arena = polynomial->arena;
    const Lit *lits = polynomial->lits.at + polynomial->lits.size;
    uint64_t hash = 0;
    for (uint32_t i = 0; i < degree; i++)
        hash = (hash + lits[i]) * 0x9e3779b97f4a7c15U;
    polynomial->meter->ticks += TICKS_FOR_A_LOOKUP + degree + polynomial->limbs;

    uint32_t id = polynomial->monomials.size;
    VEC_RESERVE(arena, &polynomial->monomials, 1);
    polynomial->monomials.at[id] = (Monomial){polynomial->lits.size, degree};
    uint32_t known = table_intern(&polynomial->table, mix64(hash), id, same_monomial, polynomial);
    if (known != id)
        return known;
    polynomial->monomials.size++;
    polynomial->lits.size += degree;
    for (uint32_t i = 0; i < degree; i++)
        VEC_PUSH(arena, &polynomial->links, UNLINKED);
    append_number(polynomial, &polynomial->coefficients, NULL);
    polynomial->monomials.at[id].fate = vanisher_classify(polynomial->vanisher, lits, degree);
    return id;
}

/* The product of `rest` and a subset of the leaves, without implied literals; or PRODUCT_VANISHES.
 */
static uint32_t intern_product(Polynomial *polynomial, LitVec rest, const Lit *leaves,
                               uint32_t subset)
{
    Lit *lits = draft(polynomial, rest.size + MOST_LEAVES);
    uint32_t degree = 0, next = 0;
    for (; subset != 0; subset &= subset - 1) {
        Lit leaf = leaves[__builtin_ctz(subset)];
        while (next < rest.size && rest.at[next] < leaf)
            lits[degree++] = rest.at[next++];
        next += next < rest.size && rest.at[next] == leaf;
        lits[degree++] = leaf;
    }
    while (next < rest.size)
        lits[degree++] = rest.at[next++];
    for (;;) {
        uint32_t id = intern_draft(polynomial, degree);
        Monomial monomial = polynomial->monomials.at[id];
        if (monomial.fate >= PRODUCT_STAYS)
            return monomial.fate == PRODUCT_STAYS ? id : PRODUCT_VANISHES;
        lits = draft(polynomial, --degree);
        for (uint32_t i = 0; i < degree; i++)
            lits[i] = polynomial->lits.at[monomial.start + i + (i >= monomial.fate)];
    }
}

static void set_is_term(Polynomial *polynomial, uint32_t id, bool is_term)
{
    Monomial *monomial = &polynomial->monomials.at[id];
    uint32_t step = (uint32_t)is_term - monomial->is_term;
    monomial->is_term = is_term;
    polynomial->terms += step;
    for (uint32_t i = monomial->start; i < monomial->start + monomial->degree; i++) {
        Variable *variable = &polynomial->variables[lit_node(polynomial->lits.at[i])];
        variable->terms += step;
        if (is_term && polynomial->links.at[i] == UNLINKED) {
            polynomial->links.at[i] = variable->first;
            variable->first = id;
        }
    }
}

static void start_storage(Polynomial *polynomial, uint32_t expected)
{
    polynomial->monomials.size = polynomial->coefficients.size = 0;
    polynomial->lits.size = polynomial->links.size = 0;
    polynomial->terms = 0;
    table_init(&polynomial->table, polynomial->arena, expected + SPARE_MONOMIALS);
    draft(polynomial, 0);
    intern_draft(polynomial, 0);
}

/* Forgets the monomials that are not terms. The others move down in place. */
static void compact(Polynomial *polynomial)
{
    uint32_t count = polynomial->monomials.size, limbs = polynomial->limbs;
    for (uint32_t i = 0; i < polynomial->lits.size; i++) {
        Variable *variable = &polynomial->variables[lit_node(polynomial->lits.at[i])];
        variable->first = variable->terms = 0;
    }
    LimbVec *saved = &polynomial->staged_coefficients;
    append_number(polynomial, saved, coefficient(polynomial, 0));
    table_free(&polynomial->table);
    start_storage(polynomial, 3 * polynomial->terms);
    memcpy(coefficient(polynomial, 0), saved->at, limbs * sizeof(Limb));
    set_is_term(polynomial, 0, !number_is_zero(saved->at, limbs));
    for (uint32_t old = 1; old < count; old++) {
        Monomial monomial = polynomial->monomials.at[old];
        if (!monomial.is_term)
            continue;
        memcpy(saved->at, coefficient(polynomial, old), limbs * sizeof(Limb));
        memmove(polynomial->lits.at + polynomial->lits.size, polynomial->lits.at + monomial.start,
                monomial.degree * sizeof(Lit));
        uint32_t id = intern_draft(polynomial, monomial.degree);
        memcpy(coefficient(polynomial, id), saved->at, limbs * sizeof(Limb));
        set_is_term(polynomial, id, true);
    }
    saved->size = 0;
}

Polynomial polynomial_new(Arena *arena, Vanisher *vanisher, uint32_t width)
{
    Polynomial polynomial = {
        arena, vanisher,          vanisher->meter,
        width, (width + 63) / 64, .variables = ARENA_NEW(arena, Variable, vanisher->aig.size)};
    start_storage(&polynomial, 0);
    return polynomial;
}

/* ---- Changes ---- */

static Limb *staged_coefficient(Polynomial *polynomial, uint32_t id)
{
    Monomial *monomial = &polynomial->monomials.at[id];
    if (monomial->change == 0) {
        VEC_PUSH(polynomial->arena, &polynomial->staged, id);
        monomial->change = polynomial->staged.size;
        append_number(polynomial, &polynomial->staged_coefficients, coefficient(polynomial, id));
    }
    return polynomial->staged_coefficients.at + (size_t)(monomial->change - 1) * polynomial->limbs;
}

/* Stages the replacement in one term, of which the literal at `place` is the one to go. */
static void stage_term(Polynomial *polynomial, uint32_t id, uint32_t place,
                       const Expansion *expansion)
{
    Monomial term = polynomial->monomials.at[id];
    LitVec *rest = &polynomial->scratch;
    rest->size = 0;
    for (uint32_t i = term.start; i < term.start + term.degree; i++)
        if (i != place)
            VEC_PUSH(polynomial->arena, rest, polynomial->lits.at[i]);
    memset(staged_coefficient(polynomial, id), 0, polynomial->limbs * sizeof(Limb));
    for (uint32_t subset = 0; subset < 1U << expansion->leaf_count; subset++) {
        if (expansion->factors[subset] == 0)
            continue;
        uint32_t product = intern_product(polynomial, *rest, expansion->leaves, subset);
        if (product != PRODUCT_VANISHES)
            number_add(staged_coefficient(polynomial, product), coefficient(polynomial, id),
                       expansion->factors[subset], polynomial->limbs);
    }
}

int64_t polynomial_stage(Polynomial *polynomial, Node node, const Expansion *expansion)
{
    assert(polynomial->staged.size == 0);
    Variable *variable = &polynomial->variables[node];
    for (uint32_t id = variable->first, previous = UNLINKED, next; id != END; id = next) {
        uint32_t place = polynomial->monomials.at[id].start;
        while (lit_node(polynomial->lits.at[place]) != node)
            place++;
        next = polynomial->links.at[place];
        if (polynomial->monomials.at[id].is_term) {
            stage_term(polynomial, id, place, expansion);
            previous = place;
        } else {
            *(previous == UNLINKED ? &variable->first : &polynomial->links.at[previous]) = next;
            polynomial->links.at[place] = UNLINKED;
        }
    }
    int64_t growth = 0;
    for (uint32_t i = 0; i < polynomial->staged.size; i++) {
        uint32_t id = polynomial->staged.at[i];
        growth += !number_is_zero(staged_coefficient(polynomial, id), polynomial->limbs) -
                  polynomial->monomials.at[id].is_term;
    }
    return growth;
}

void polynomial_discard(Polynomial *polynomial)
{
    while (polynomial->staged.size > 0)
        polynomial->monomials.at[VEC_POP(&polynomial->staged)].change = 0;
    polynomial->staged_coefficients.size = 0;
    if (polynomial->monomials.size > 3 * (uint64_t)polynomial->terms + SPARE_MONOMIALS)
        compact(polynomial);
}

void polynomial_commit(Polynomial *polynomial)
{
    polynomial->touched.size = 0;
    for (uint32_t i = 0; i < polynomial->staged.size; i++) {
        uint32_t id = polynomial->staged.at[i];
        const Limb *value = staged_coefficient(polynomial, id);
        memcpy(coefficient(polynomial, id), value, polynomial->limbs * sizeof(Limb));
        set_is_term(polynomial, id, !number_is_zero(value, polynomial->limbs));
        Monomial monomial = polynomial->monomials.at[id];
        for (uint32_t k = monomial.start; k < monomial.start + monomial.degree; k++)
            VEC_PUSH(polynomial->arena, &polynomial->touched, lit_node(polynomial->lits.at[k]));
    }
    polynomial_discard(polynomial);
}

bool polynomial_try_flip(Polynomial *polynomial, Node node)
{
    Expansion inverse = {{lit_not(polynomial_literal(polynomial, node))}, 1, {1, -1}};
    if (polynomial_stage(polynomial, node, &inverse) >= 0) {
        polynomial_discard(polynomial);
        return false;
    }
    polynomial_commit(polynomial);
    polynomial->variables[node].inverted ^= true;
    return true;
}

void polynomial_add_bit(Polynomial *polynomial, Lit lit, uint32_t bit, int32_t factor)
{
    uint32_t limbs = polynomial->limbs, place = 64 * limbs - polynomial->width + bit;
    Limb *weight = ARENA_NEW(polynomial->arena, Limb, limbs);
    weight[place / 64] = (Limb)1 << place % 64;
    Lit used = polynomial_literal(polynomial, lit_node(lit));
    if (lit != used)
        number_add(staged_coefficient(polynomial, 0), weight, factor, limbs);
    uint32_t id =
        lit_node(lit) != 0 ? intern_product(polynomial, (LitVec){0}, &used, 1) : PRODUCT_VANISHES;
    if (id != PRODUCT_VANISHES)
        number_add(staged_coefficient(polynomial, id), weight, lit == used ? factor : -factor,
                   limbs);
    polynomial_commit(polynomial);
    arena_free(weight);
}

/* If only the literals of a term of the least degree are true, every other term is 0. */
void polynomial_witness(const Polynomial *polynomial, bool *pattern, Node first_gate)
{
    const Monomial *least = NULL;
    for (uint32_t id = 0; id < polynomial->monomials.size; id++) {
        const Monomial *monomial = &polynomial->monomials.at[id];
        if (monomial->is_term && (!least || monomial->degree < least->degree))
            least = monomial;
    }
    assert(least);
    for (Node input = 1; input < first_gate; input++)
        pattern[input] = polynomial->variables[input].inverted;
    for (uint32_t i = least->start; i < least->start + least->degree; i++) {
        assert(lit_node(polynomial->lits.at[i]) < first_gate);
        pattern[lit_node(polynomial->lits.at[i])] ^= true;
    }
}
