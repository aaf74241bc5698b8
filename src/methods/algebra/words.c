#include "methods/algebra/words.h"

#include "methods/algebra/equation.h"

#include <stdlib.h>

enum {
    LEAST_WIDTH = 3,
    MOST_BETWEEN = 6,   /* gates, from a node down to the pairs that it follows from */
    EASY_HEIGHT = 4,    /* above merged gates, within which the sweep needs no help */
    FEW_SUSPECTS = 150, /* with more, and more than one in so many gates, the sides are alike */
    GATES_FOR_A_SUSPECT = 24,
    SLACK = 3000000, /* ticks */
    TICKS_FOR_A_BIT = 70000
};

struct WordFinder {
    const Aig *aig;
    Signatures signatures;
    Levers levers;
    Below *below; /* by node */
    bool *has_searched;
    const uint8_t *sides; /* of the targets */
    Node *partners;
};

/* By node: the latest node of the other side that looks the same, or 0. */
static Node *partners_of(WordFinder *finder, Arena *arena)
{
    const Node *next = finder->signatures.next_alike;
    Node *partners = ARENA_NEW(arena, Node, finder->aig->size);
    bool *is_listed = ARENA_NEW(arena, bool, finder->aig->size);
    for (Node first = 0; first < finder->aig->size; first++) {
        if (next[first] == 0 || is_listed[first])
            continue;
        Node latest[BOTH_SIDES + 1] = {0};
        for (Node node = next[first]; node != 0; node = next[node]) {
            is_listed[node] = true;
            latest[finder->sides[node]] = MAX(latest[finder->sides[node]], node);
        }
        if (first == 0)
            continue;
        latest[finder->sides[first]] = MAX(latest[finder->sides[first]], first);
        for (Node node = first; node != 0; node = next[node])
            partners[node] = latest[finder->sides[node] ^ BOTH_SIDES];
    }
    arena_free(is_listed);
    return partners;
}

WordFinder *word_finder_new(Arena *arena, const Aig *aig, PairVec targets, Meter *meter,
                            uint64_t seed)
{
    const uint8_t *sides = sides_of(arena, aig, targets.at, targets.size, NULL);
    WordFinder *finder = ARENA_NEW(arena, WordFinder, 1);
    *finder = (WordFinder){aig, signatures_new(arena, aig, NULL, seed),
                           levers_new(arena, aig, sides, &finder->signatures, meter),
                           ARENA_NEW(arena, Below, aig->size), ARENA_NEW(arena, bool, aig->size)};
    finder->sides = sides;
    signatures_index(&finder->signatures, arena, finder->sides, BOTH_SIDES);
    finder->partners = partners_of(finder, arena);
    for (uint32_t i = 0; i < targets.size; i++) {
        finder->partners[lit_node(targets.at[i].a)] = lit_node(targets.at[i].b);
        finder->partners[lit_node(targets.at[i].b)] = lit_node(targets.at[i].a);
    }
    meter->ticks += 15 * (uint64_t)aig->size;
    return finder;
}

static Node bit_below(WordFinder *finder, Node bit)
{
    if (!finder->has_searched[bit] && !meter_ran_out(finder->levers.meter)) {
        finder->below[bit] = levers_find_below(&finder->levers, bit);
        finder->has_searched[bit] = true;
        meter_earn(finder->levers.meter,
                   finder->partners[finder->below[bit].bit] != 0 && finder->below[bit].bit != 0
                       ? TICKS_FOR_A_BIT
                       : 0);
    }
    return finder->below[bit].bit;
}

static Node first_alike(WordFinder *finder, Node node)
{
    return lit_node(signatures_find(&finder->signatures, finder->signatures.of[node]));
}

/* Its partner, unless that is the bit above. Failing all else, a node may stand in both words. */
static Node mate_of(WordFinder *finder, Node node, Node above)
{
    if (finder->partners[node] != above)
        return finder->partners[node] != 0 ? finder->partners[node] : node;
    Node mate = 0;
    for (Node other = first_alike(finder, node); other != 0;
         other = finder->signatures.next_alike[other])
        if (finder->sides[other] == finder->sides[above] && other != above)
            mate = MAX(mate, other);
    return mate != 0 ? mate : node;
}

static Pair aligned(const WordFinder *finder, Node a, Node b)
{
    return (Pair){lit_of(a), signatures_align(&finder->signatures, b, lit_of(a))};
}

/* How far to trust the bit that was found below this one. */
static int credit_of(const WordFinder *finder, Lit bit)
{
    Below below = finder->below[lit_node(bit)];
    return below.bit == 0 ? 0 : 1 + below.is_sure + 2 * (finder->partners[below.bit] != 0);
}

/* One word's lever will do for both. Returns two constants at the lowest bit. */
static Pair pair_below(WordFinder *finder, Pair pair)
{
    Node a = bit_below(finder, lit_node(pair.a)), b = bit_below(finder, lit_node(pair.b));
    if (a != 0 && b != 0 && first_alike(finder, a) == first_alike(finder, b))
        return aligned(finder, a, b);
    if (a != 0 && credit_of(finder, pair.a) >= credit_of(finder, pair.b))
        b = mate_of(finder, a, lit_node(pair.b));
    else if (b != 0)
        a = mate_of(finder, b, lit_node(pair.a));
    return aligned(finder, a, b);
}

/* Inverts the pairs whose nodes are the inverses of their bits, taking the lowest as it is. */
static void set_signs(WordFinder *finder, PairVec word)
{
    for (uint32_t i = 1; i + 1 < word.size; i++) {
        Pair low = word.at[i - 1], *middle = &word.at[i], high = word.at[i + 1];
        bool by_left = finder->below[lit_node(middle->a)].bit == lit_node(low.a);
        Lit own = by_left ? middle->a : middle->b;
        uint32_t inverted =
            lit_sign(own) ^ lit_sign(by_left ? low.a : low.b) ^
            levers_signs_differ(&finder->levers, lit_node(own), finder->below[lit_node(own)],
                                lit_node(by_left ? high.a : high.b));
        *middle = (Pair){middle->a ^ inverted, middle->b ^ inverted};
    }
}

static PairVec word_from(WordFinder *finder, Arena *arena, Pair top, bool *is_taken)
{
    PairVec word = {0};
    for (Pair pair = top; lit_node(pair.a) != 0 && !is_taken[lit_node(pair.a)];
         pair = pair_below(finder, pair)) {
        is_taken[lit_node(pair.a)] = true;
        VEC_PUSH(arena, &word, pair);
    }
    for (uint32_t i = 0; i < word.size; i++)
        is_taken[lit_node(word.at[i].a)] = false;
    for (uint32_t i = 0; i < word.size / 2; i++) {
        Pair high = word.at[i];
        word.at[i] = word.at[word.size - 1 - i];
        word.at[word.size - 1 - i] = high;
    }
    return word;
}

/* Whether the node is a small function of nodes that the other side has too. Then the sweep will
 * merge it once they are merged. */
static bool follows_from_partners(const WordFinder *finder, Node node)
{
    const Aig *aig = finder->aig;
    const Signature *of = finder->signatures.of;
    Node stack[MOST_BETWEEN + 2] = {lit_node(aig->gates[node].a), lit_node(aig->gates[node].b)};
    for (uint32_t size = 2, gates = 0; size > 0;) {
        Node next = stack[--size];
        if (!aig_is_gate(aig, next) || finder->sides[next] == BOTH_SIDES ||
            (finder->partners[next] != 0 &&
             !signature_is_constant(signature_xor(of[next], of[node]))))
            continue;
        if (gates++ == MOST_BETWEEN)
            return false;
        stack[size++] = lit_node(aig->gates[next].a);
        stack[size++] = lit_node(aig->gates[next].b);
    }
    return true;
}

/* Marks the gates of the open cones that the sweep has not merged, and will not merge with ease. */
static bool *mark_hard_gates(const WordFinder *finder, Arena *arena, const Lit *proxy, PairVec open)
{
    const Aig *aig = finder->aig;
    bool *is_merged = ARENA_NEW(arena, bool, aig->size),
         *is_hard = ARENA_NEW(arena, bool, aig->size);
    uint8_t *heights = ARENA_NEW(arena, uint8_t, aig->size); /* above what is merged */
    for (Node node = aig->first_gate; node < aig->size; node++) {
        Gate gate = aig->gates[node];
        is_merged[node] = finder->sides[node] == BOTH_SIDES ||
                          lit_node(proxy[node]) == lit_node(proxy[finder->partners[node]]);
        if (!is_merged[node])
            heights[node] = (uint8_t)(MIN(MAX(heights[lit_node(gate.a)], heights[lit_node(gate.b)]),
                                          EASY_HEIGHT) +
                                      1);
    }
    const uint8_t *is_open = sides_of(arena, aig, open.at, open.size, is_merged);
    for (Node node = aig->first_gate; node < aig->size; node++)
        is_hard[node] = is_open[node] && heights[node] > EASY_HEIGHT;
    finder->levers.meter->ticks += 2 * (uint64_t)aig->size;
    return is_hard;
}

static bool is_faint(const WordFinder *finder, Node node)
{
    uint32_t ones = signature_ones(finder->signatures.of[node]);
    return MIN(ones, SIGNATURE_BITS - ones) < FAINT;
}

static uint32_t count_on_smaller_side(const WordFinder *finder, const bool *marks)
{
    uint32_t counts[BOTH_SIDES + 1] = {0};
    for (Node node = 0; node < finder->aig->size; node++)
        counts[finder->sides[node]] += marks[node];
    return MIN(counts[LEFT], counts[RIGHT]);
}

/* A gate that only an XOR reads looks like that sum's carry, and is but a part of it. */
static void unmark_halves_of_xors(const Aig *aig, Arena *arena, bool *marks)
{
    bool *is_read = ARENA_NEW(arena, bool, aig->size);
    for (Node node = aig->size, inputs[2]; node-- > aig->first_gate;) {
        bool is_marked = marks[node];
        marks[node] &= is_read[node];
        if (is_marked && !match_xor(aig, node, inputs))
            is_read[lit_node(aig->gates[node].a)] = is_read[lit_node(aig->gates[node].b)] = true;
    }
}

/* The hard pairs that look alike. First come those that owe this to no pairs just below them. The
 * others count only if they may be bits of a sum, in case the pairs below make no word. */
static PairVec suspects(WordFinder *finder, Arena *arena, const Lit *proxy, const Node *leaders,
                        PairVec open, uint64_t patience)
{
    const Aig *aig = finder->aig;
    const Node *partners = finder->partners;
    bool *is_hard = mark_hard_gates(finder, arena, proxy, open);
    bool *is_listed = ARENA_NEW(arena, bool, aig->size);
    PairVec first = {0}, later = {0};
    Mux mux;
    for (uint32_t i = 0; i < open.size; i++) {
        Node a = lit_node(open.at[i].a), b = lit_node(open.at[i].b);
        if (!is_hard[a] && !is_hard[b])
            continue;
        bool follows = follows_from_partners(finder, a) && follows_from_partners(finder, b);
        if (!follows || !aig_match_mux(aig, b, &mux) || mux.high == lit_not(mux.low))
            VEC_PUSH(arena, follows ? &later : &first, aligned(finder, a, b));
        is_listed[b] = true;
    }
    uint64_t hard_gates = count_on_smaller_side(finder, is_hard);
    unmark_halves_of_xors(aig, arena, is_hard);
    for (Node node = aig->size, inputs[2]; node-- > aig->first_gate;) {
        Node partner = partners[node], leader = leaders[lit_node(proxy[node])];
        if (!is_hard[node] || is_listed[node] || finder->sides[node] != RIGHT || partner == 0 ||
            partners[partner] != node || leader == 0 || leaders[lit_node(proxy[partner])] != leader)
            continue;
        bool follows =
            follows_from_partners(finder, node) || follows_from_partners(finder, partner);
        if (!follows || match_xor(aig, node, inputs))
            VEC_PUSH(arena, follows || is_faint(finder, node) ? &later : &first,
                     aligned(finder, partner, node));
    }
    /* With so many points in common, the sweep has the better chance. */
    if (first.size > FEW_SUSPECTS && first.size > hard_gates / GATES_FOR_A_SUSPECT &&
        patience < TICKS_FOR_A_BIT * (uint64_t)first.size)
        return (PairVec){0};
    for (uint32_t i = 0; i < later.size; i++)
        VEC_PUSH(arena, &first, later.at[i]);
    return first;
}

static int compare_widths(const void *x, const void *y)
{
    const PairVec *a = x, *b = y;
    uint64_t first = (uint64_t)a->size << 32 | VEC_LAST(a).b,
             second = (uint64_t)b->size << 32 | VEC_LAST(b).b;
    return (first < second) - (first > second);
}

/* The carry out of any bit can pass for a word's top. Of words that share bits, the widest stays.
 */
static void drop_overlaps(Words *words, bool *is_taken)
{
    uint32_t kept = 0;
    qsort(words->at, words->size, sizeof *words->at, compare_widths);
    for (uint32_t i = 0; i < words->size; i++) {
        PairVec word = words->at[i];
        uint32_t shared = 0;
        for (uint32_t k = 0; k < word.size; k++) {
            shared += is_taken[lit_node(word.at[k].a)];
            is_taken[lit_node(word.at[k].a)] = true;
        }
        if (word.size - shared >= LEAST_WIDTH)
            words->at[kept++] = word;
    }
    words->size = kept;
}

static bool is_sure_below(const WordFinder *finder, Pair pair)
{
    return finder->below[lit_node(pair.a)].is_sure || finder->below[lit_node(pair.b)].is_sure;
}

static void mark_pair(bool *marks, Pair pair)
{
    marks[lit_node(pair.a)] = marks[lit_node(pair.b)] = true;
}

static bool is_marked(const bool *marks, Pair pair)
{
    return marks[lit_node(pair.a)] || marks[lit_node(pair.b)];
}

/* Where carries are rare, a bit may have no good lever within reach. Then one of a lower column
 * links it to the top of the word so far. */
static void bridge_gaps(WordFinder *finder, Arena *arena, PairVec pairs, bool *has_bit_above)
{
    PairVec orphans = {0};
    U32Vec nodes[2] = {0};
    for (uint32_t i = 0; i < pairs.size; i++) {
        if (!is_sure_below(finder, pairs.at[i])) {
            VEC_PUSH(arena, &orphans, pairs.at[i]);
            VEC_PUSH(arena, &nodes[0], lit_node(pairs.at[i].a));
            VEC_PUSH(arena, &nodes[1], lit_node(pairs.at[i].b));
        }
    }
    for (uint32_t i = 0; i < pairs.size && orphans.size > 0 && !meter_ran_out(finder->levers.meter);
         i++) {
        Pair top = pairs.at[i];
        int side = !finder->below[lit_node(top.a)].is_sure;
        while (is_sure_below(finder, top) && !is_marked(has_bit_above, top)) {
            Node bit = lit_node(side ? top.b : top.a);
            uint32_t found =
                levers_find_above(&finder->levers, bit, finder->below[bit], nodes[side]);
            if (found == orphans.size || is_sure_below(finder, orphans.at[found]))
                break;
            mark_pair(has_bit_above, top);
            finder->below[nodes[side].at[found]] = (Below){bit, finder->below[bit].lever, true};
            top = orphans.at[found];
        }
    }
}

/* The pairs with no bit above them, as far as the meter lets it search. */
static PairVec tops_among(WordFinder *finder, Arena *arena, PairVec pairs)
{
    Meter *meter = finder->levers.meter;
    bool *has_bit_above = ARENA_NEW(arena, bool, finder->aig->size);
    PairVec searched = {pairs.at}, tops = {0};
    for (; searched.size < pairs.size && !meter_ran_out(meter); searched.size++) {
        Pair below = pair_below(finder, pairs.at[searched.size]);
        if (is_sure_below(finder, pairs.at[searched.size]))
            mark_pair(has_bit_above, below);
    }
    meter_allow(meter, meter->slack);
    bridge_gaps(finder, arena, searched, has_bit_above);
    meter_allow(meter, meter->slack);
    for (uint32_t i = 0; i < searched.size; i++)
        if (!is_marked(has_bit_above, searched.at[i]))
            VEC_PUSH(arena, &tops, searched.at[i]);
    return tops;
}

/* Drops top bits that feed only the word itself, such as a part of the carry out of it. */
static void trim(const WordFinder *finder, Arena *arena, PairVec open, PairVec *word)
{
    Arena *scratch = arena_child(arena);
    bool *is_bit = ARENA_NEW(scratch, bool, finder->aig->size);
    for (uint32_t i = 0; i < word->size; i++)
        mark_pair(is_bit, word->at[i]);
    const uint8_t *is_read = sides_of(scratch, finder->aig, open.at, open.size, is_bit);
    while (word->size > 1 &&
           !(is_read[lit_node(VEC_LAST(word).a)] && is_read[lit_node(VEC_LAST(word).b)]))
        word->size--;
    finder->levers.meter->ticks += finder->aig->size;
    arena_free(scratch);
}

static bool is_worth_proving(const Lit *proxy, PairVec word)
{
    uint32_t unproven = 0;
    for (uint32_t i = 0; i < word.size; i++)
        unproven += lit_map(proxy, word.at[i].a) != lit_map(proxy, word.at[i].b);
    return word.size >= LEAST_WIDTH && unproven > 1;
}

Words words_find(WordFinder *finder, Arena *arena, const Lit *proxy, const Node *leaders,
                 PairVec open, uint64_t patience)
{
    Arena *scratch = arena_child(arena);
    meter_allow(finder->levers.meter, patience + SLACK);
    PairVec tops =
        tops_among(finder, scratch, suspects(finder, scratch, proxy, leaders, open, patience));
    bool *is_taken = ARENA_NEW(scratch, bool, finder->aig->size);
    Words words = {0};
    for (uint32_t i = 0; i < tops.size; i++) {
        PairVec word = word_from(finder, arena, tops.at[i], is_taken);
        if (is_worth_proving(proxy, word) && !meter_ran_out(finder->levers.meter))
            VEC_PUSH(arena, &words, word);
    }
    if (words.size > 1)
        drop_overlaps(&words, is_taken);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < words.size; i++) {
        trim(finder, scratch, open, &words.at[i]);
        if (is_worth_proving(proxy, words.at[i]) &&
            (kept == 0 || !meter_ran_out(finder->levers.meter))) {
            set_signs(finder, words.at[i]);
            words.at[kept++] = words.at[i];
        }
    }
    words.size = kept;
    arena_free(scratch);
    return words;
}
