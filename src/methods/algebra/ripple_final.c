/* A column of a ripple adder is: bit = pass XOR carry, and next carry = pass ? carry : addend. So
 * given a carry's signature, `pass` can be looked up; the addend is some node near it; and the
 * right one gives a carry for which the next lookup succeeds. The carries themselves need no gates.
 */
#include "aig/simplify.h"
#include "methods/algebra/queue.h"
#include "methods/algebra/readers.h"
#include "methods/algebra/ripple.h"
#include "methods/algebra/signatures.h"

#include <string.h>

enum {
    MOST_BELOW = 24,
    MOST_NEAR = 64,
    MOST_READERS = 8,
    LEAST_COLUMNS = 3,
    REBUILT_LENIENCE = 4,
    MOST_ROUNDS = 8,
    PATTERNS_FOR_A_ROUND = 8,
    WHOLE = UINT8_MAX
};

typedef struct {
    Signature carry; /* into it */
    Node pass;
    uint32_t choice; /* the next to try: of the sign of `pass`, and of a literal near it */
    Lit passes, addend;
} Column;

typedef struct {
    Part part;
    Lit *bits; /* in the part */
    uint32_t width;
    uint32_t first; /* the lowest column of the adder; the width if there is none */
    Node carry;     /* into that column */
    Meter *meter;
    Signatures signatures;
    Readers readers;
    Column *columns;
    uint32_t *dead_end; /* by node: one more than the last column in which it failed as `pass` */
} Search;

typedef struct {
    Node at[MOST_NEAR];
    uint32_t size;
} Near;

static bool is_among(const Node *nodes, uint32_t count, Lit lit)
{
    for (uint32_t i = 0; i < count; i++)
        if (nodes[i] == lit_node(lit))
            return true;
    return false;
}

static void add_near(Near *near, Node node)
{
    if (near->size < MOST_NEAR && !is_among(near->at, near->size, lit_of(node)))
        near->at[near->size++] = node;
}

/* The constant, the nodes just below this one, and the gates that read only those. The adder's own
 * carry would serve as an addend too, and must not. */
static Near nodes_near(const Search *search, Node node)
{
    const Aig *aig = &search->part.aig;
    Near near = {.size = 0};
    Node inputs[2];
    if (match_xor(aig, node, inputs)) {
        add_near(&near, inputs[0]);
        add_near(&near, inputs[1]);
    }
    add_near(&near, 0);
    add_near(&near, node);
    for (uint32_t i = 0; i < near.size && near.size < MOST_BELOW; i++) {
        add_near(&near, lit_node(aig->gates[near.at[i]].a));
        add_near(&near, lit_node(aig->gates[near.at[i]].b));
    }
    for (uint32_t i = 0, below = near.size; i < below; i++) {
        for (uint32_t k = 0; k < MIN(readers_count(&search->readers, near.at[i]), MOST_READERS);
             k++) {
            Node reader = readers_of(&search->readers, near.at[i])[k];
            if (is_among(near.at, below, aig->gates[reader].a) &&
                is_among(near.at, below, aig->gates[reader].b))
                add_near(&near, reader);
        }
    }
    search->meter->ticks += 8 * (uint64_t)near.size;
    return near;
}

static Signature bit_signature(const Search *search, uint32_t bit)
{
    return signature_of(&search->signatures, search->bits[bit]);
}

static bool enter_column(Search *search, uint32_t bit, Signature carry)
{
    search->meter->ticks += 8;
    if (signature_is_constant(carry))
        return false;
    Lit pass =
        signatures_find(&search->signatures, signature_xor(bit_signature(search, bit), carry));
    if (pass == LIT_NONE)
        return false;
    /* If an addend is seldom 1, the gates within their XOR look like it too. */
    Node best = lit_node(pass), inputs[2];
    for (Node node = best; node != 0; node = search->signatures.next_alike[node])
        if (node != lit_node(search->bits[bit]) && match_xor(&search->part.aig, node, inputs)) {
            best = node;
            break;
        }
    search->columns[bit] = (Column){carry, best};
    return search->dead_end[best] != bit + 1;
}

/* Makes the column's next choice that leads into the column above. */
static bool advance(Search *search, uint32_t bit)
{
    Column *column = &search->columns[bit];
    Near near = nodes_near(search, column->pass);
    while (column->choice < 4 * near.size) {
        uint32_t choice = column->choice++;
        column->passes = lit_of(column->pass) | (choice & 1);
        column->addend = lit_of(near.at[choice / 4]) | (choice >> 1 & 1);
        if (enter_column(search, bit + 1,
                         signature_mux(signature_of(&search->signatures, column->passes),
                                       column->carry,
                                       signature_of(&search->signatures, column->addend))))
            return true;
    }
    search->dead_end[column->pass] = bit + 1;
    return false;
}

/* Depth first, from a carry into `first` that is a gate. */
static bool reaches_top(Search *search, uint32_t first, Node carry)
{
    if (!enter_column(search, first, search->signatures.of[carry]))
        return false;
    for (uint32_t bit = first; bit + 1 < search->width;) {
        if (advance(search, bit))
            bit++;
        else if (bit-- == first || meter_ran_out(search->meter))
            return false;
    }
    return true;
}

static void find_lowest_start(Arena *arena, Search *search)
{
    signatures_index(&search->signatures, arena, NULL, 0);
    memset(search->dead_end, 0, search->part.aig.size * sizeof *search->dead_end);
    search->meter->ticks += 20 * (uint64_t)search->part.aig.size;
    search->first = search->width;
    for (uint32_t first = 0;
         first + LEAST_COLUMNS <= search->width && !meter_ran_out(search->meter); first++) {
        Node bit = lit_node(search->bits[first]);
        Near near = nodes_near(search, bit);
        for (uint32_t i = 0; i < near.size; i++) {
            if (near.at[i] != bit && reaches_top(search, first, near.at[i])) {
                search->first = first;
                search->carry = near.at[i];
                return;
            }
        }
    }
}

static Search search_in(Arena *arena, Part part, LitVec word, Meter *meter, uint64_t seed)
{
    Search search = {part,
                     ARENA_RAW(arena, Lit, word.size),
                     word.size,
                     word.size,
                     0,
                     meter,
                     signatures_new(arena, &part.aig, NULL, seed),
                     readers_new(arena, &part.aig),
                     ARENA_RAW(arena, Column, word.size),
                     ARENA_NEW(arena, uint32_t, part.aig.size)};
    for (uint32_t i = 0; i < word.size; i++)
        search.bits[i] = lit_map(part.inward, word.at[i]);
    find_lowest_start(arena, &search);
    return search;
}

/* Appends the ripple adder to the part, or with a map to the whole. Pairs each bit with its new
 * form. */
static PairVec build(Arena *arena, const Search *search, Aig *aig, const Lit *map)
{
    PairVec claims = {0};
    Lit carry = map[search->carry];
    for (uint32_t bit = search->first; bit < search->width; bit++) {
        const Column *column = &search->columns[bit];
        Signature sum = signature_xor(search->signatures.of[column->pass], column->carry);
        Lit pass =
            map[column->pass] ^ signature_phase(signature_xor(sum, bit_signature(search, bit)));
        VEC_PUSH(arena, &claims,
                 (Pair){lit_map(map, search->bits[bit]), aig_xor(aig, pass, carry)});
        if (bit + 1 < search->width)
            carry = aig_mux(
                aig, (Mux){lit_map(map, column->passes), carry, lit_map(map, column->addend)});
    }
    return claims;
}

/* If the adder is refuted, the search learns from that and proposes another. */
static Verdict check_proposal(Arena *arena, Search *search, Turn *turn)
{
    Aig aig = aig_copy(arena, &search->part.aig, 6 * (size_t)search->width);
    PairVec claims = build(arena, search, &aig, proxy_new(arena, aig.size));
    InnerCheck check = part_decide(arena, &aig, claims, turn, search->meter);
    uint32_t equal = 0, patterns = 0;
    for (uint32_t i = 0; i < claims.size; i++) {
        equal += check.verdicts[i] == VERDICT_EQUAL;
        if (check.patterns[i] && patterns < PATTERNS_FOR_A_ROUND)
            check.patterns[patterns++] = check.patterns[i];
    }
    if (patterns == 0)
        return equal == claims.size ? VERDICT_EQUAL : VERDICT_UNKNOWN;
    signatures_learn(&search->signatures, &search->part.aig, check.patterns, patterns);
    find_lowest_start(arena, search);
    return VERDICT_DIFFERENT;
}

/* By node: the most XORs on a path from it to the word. An adder's operands have two. */
static uint8_t *xor_depths(Arena *arena, const Aig *aig, LitVec word)
{
    uint8_t *depths = ARENA_NEW(arena, uint8_t, aig->size);
    bool *is_used = ARENA_NEW(arena, bool, aig->size);
    for (uint32_t i = 0; i < word.size; i++)
        is_used[lit_node(word.at[i])] = true;
    for (Node node = aig->size; node-- > aig->first_gate;) {
        if (!is_used[node])
            continue;
        Node inputs[2] = {0}, a = lit_node(aig->gates[node].a), b = lit_node(aig->gates[node].b);
        is_used[a] = is_used[b] = true;
        depths[a] = MAX(depths[a], depths[node]);
        depths[b] = MAX(depths[b], depths[node]);
        for (int i = match_xor(aig, node, inputs) ? 0 : 2; i < 2; i++)
            depths[inputs[i]] = (uint8_t)MAX(depths[inputs[i]], MIN(depths[node] + 1, WHOLE - 1));
    }
    return depths;
}

/* Where a bit is the XOR of two addends and a carry, but not in that order, `pass` is no gate. The
 * carry is taken to be the deepest of the three, and the XOR of the others joins the roots. */
static void regroup_xors(Arena *arena, Aig *aig, LitVec *roots)
{
    const uint32_t *levels = levels_of(arena, aig);
    for (uint32_t i = 0, width = roots->size; i + 1 < width; i++) {
        Node outer[2], inner[2];
        for (int k = match_xor(aig, lit_node(roots->at[i]), outer) ? 0 : 2; k < 2; k++) {
            if (!match_xor(aig, outer[k], inner))
                continue;
            int carry = levels[inner[1]] > levels[inner[0]];
            if (levels[inner[carry]] > levels[outer[!k]])
                VEC_PUSH(arena, roots, aig_xor(aig, lit_of(outer[!k]), lit_of(inner[!carry])));
        }
    }
}

/* Optimisation blurs where the adder ends, so it is sought above several cuts. A deeper one is
 * harder to prove on, and has to earn that by a longer adder. */
static void ripple_side(Arena *arena, Equation *equation, Sides side, Turn *turn, Meter *meter)
{
    static const struct {
        uint32_t depth, handicap;
    } CUTS[] = {{2, 0}, {3, 2}, {4, 4}, {6, 6}, {10, 8}, {WHOLE, 40}};
    LitVec word = {0};
    for (uint32_t i = 0; i < equation->width; i++)
        VEC_PUSH(arena, &word, *equation_bit(equation, side, i));
    LitVec roots = word;
    if (equation->rebuilt & side)
        regroup_xors(arena, &equation->aig, &roots);
    word.at = roots.at;
    const uint8_t *depths = xor_depths(arena, &equation->aig, word);
    Search searches[LENGTH(CUTS)];
    uint32_t lenience = equation->rebuilt & side ? REBUILT_LENIENCE : 1;
    Queue order = {0};
    for (uint32_t i = 0; i < LENGTH(CUTS); i++) {
        Part part = part_above(arena, &equation->aig, roots, depths, CUTS[i].depth, 0);
        searches[i] = search_in(arena, part, word, meter, turn->settings->seed);
        meter->ticks += equation->aig.size;
        if (searches[i].first < word.size)
            queue_push(arena, &order, (Ranked){searches[i].first + CUTS[i].handicap / lenience, i});
    }
    for (int round = 0; round < MOST_ROUNDS && order.size > 0 && !meter_ran_out(meter); round++) {
        uint32_t i = queue_pop(&order).node;
        Search *search = &searches[i];
        Verdict verdict = check_proposal(arena, search, turn);
        if (verdict == VERDICT_DIFFERENT && search->first < word.size)
            queue_push(arena, &order, (Ranked){search->first + CUTS[i].handicap / lenience, i});
        if (verdict != VERDICT_EQUAL)
            continue;
        PairVec bits = build(arena, search, &equation->aig, search->part.outward);
        for (uint32_t k = 0; k < bits.size; k++)
            *equation_bit(equation, side, search->first + k) = bits.at[k].b;
        return;
    }
}

void ripple_final_adders(Arena *arena, Equation *equation, Turn *turn, Meter *meter)
{
    for (Sides side = LEFT; side <= RIGHT; side++) {
        Arena *scratch = arena_child(arena);
        ripple_side(scratch, equation, side, turn, meter);
        arena_free(scratch);
    }
    equation_rebuild(arena, equation, NULL);
}
