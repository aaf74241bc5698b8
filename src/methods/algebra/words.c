#include "methods/algebra/words.h"

#include "methods/algebra/sides.h"
#include "methods/algebra/suspects.h"

#include <stdlib.h>

enum { LEAST_WIDTH = 3, SLACK = 3000000 /* ticks */ };

struct WordFinder {
    const Aig *aig;
    Likeness *likeness;
    Levers levers;
    Below *below; /* by node */
    bool *has_searched;
};

WordFinder *word_finder_new(Arena *arena, const Aig *aig, PairVec targets, Meter *meter,
                            uint64_t seed)
{
    WordFinder *finder = ARENA_NEW(arena, WordFinder, 1);
    Likeness *likeness = likeness_new(arena, aig, targets, seed);
    *finder = (WordFinder){aig, likeness,
                           levers_new(arena, aig, likeness->sides, &likeness->signatures, meter),
                           ARENA_NEW(arena, Below, aig->size), ARENA_NEW(arena, bool, aig->size)};
    meter->ticks += 15 * (uint64_t)aig->size;
    return finder;
}

static Node bit_below(WordFinder *finder, Node bit)
{
    if (!finder->has_searched[bit] && !meter_ran_out(finder->levers.meter)) {
        finder->below[bit] = levers_find_below(&finder->levers, bit);
        finder->has_searched[bit] = true;
        meter_earn(finder->levers.meter, finder->likeness->partners[finder->below[bit].bit] != 0 &&
                                                 finder->below[bit].bit != 0
                                             ? TICKS_FOR_A_BIT
                                             : 0);
    }
    return finder->below[bit].bit;
}

static Node first_alike(WordFinder *finder, Node node)
{
    return lit_node(
        signatures_find(&finder->likeness->signatures, finder->likeness->signatures.of[node]));
}

/* Its partner, unless that is the bit above. Failing all else, a node may stand in both words. */
static Node mate_of(WordFinder *finder, Node node, Node above)
{
    if (finder->likeness->partners[node] != above)
        return finder->likeness->partners[node] != 0 ? finder->likeness->partners[node] : node;
    Node mate = 0;
    for (Node other = first_alike(finder, node); other != 0;
         other = finder->likeness->signatures.next_alike[other])
        if (finder->likeness->sides[other] == finder->likeness->sides[above] && other != above)
            mate = MAX(mate, other);
    return mate != 0 ? mate : node;
}

/* How far to trust the bit that was found below this one. */
static int credit_of(const WordFinder *finder, Lit bit)
{
    Below below = finder->below[lit_node(bit)];
    return below.bit == 0 ? 0
                          : 1 + below.is_sure + 2 * (finder->likeness->partners[below.bit] != 0);
}

/* One word's lever will do for both. Returns two constants at the lowest bit. */
static Pair pair_below(WordFinder *finder, Pair pair)
{
    Node a = bit_below(finder, lit_node(pair.a)), b = bit_below(finder, lit_node(pair.b));
    if (a != 0 && b != 0 && first_alike(finder, a) == first_alike(finder, b))
        return likeness_pair(finder->likeness, a, b);
    if (a != 0 && credit_of(finder, pair.a) >= credit_of(finder, pair.b))
        b = mate_of(finder, a, lit_node(pair.b));
    else if (b != 0)
        a = mate_of(finder, b, lit_node(pair.a));
    return likeness_pair(finder->likeness, a, b);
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
    PairVec suspects = suspects_find(finder->likeness, scratch, proxy, leaders, open, patience);
    finder->levers.meter->ticks += 2 * (uint64_t)finder->aig->size;
    PairVec tops = tops_among(finder, scratch, suspects);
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

PairVec word_extend(WordFinder *finder, Arena *arena, PairVec word)
{
    PairVec wider = word_from(finder, arena, word.at[0], ARENA_NEW(arena, bool, finder->aig->size));
    uint32_t added = wider.size - 1;
    if (wider.size <= 1 || word.size <= 1)
        return word;
    VEC_PUSH(arena, &wider, word.at[1]);
    set_signs(finder, wider);
    uint32_t inverted = lit_sign(wider.at[added].a ^ word.at[0].a);
    for (uint32_t i = 0; i < added; i++)
        wider.at[i] = (Pair){wider.at[i].a ^ inverted, wider.at[i].b ^ inverted};
    wider.size = added;
    for (uint32_t i = 0; i < word.size; i++)
        VEC_PUSH(arena, &wider, word.at[i]);
    return wider;
}
