/* Proves words equal by algebra, as docs/arithmetic.md describes. This file takes the turns: it
 * finds words, has each decided, and keeps what that wastes in proportion to the sweep's work. */
#include "aig/simplify.h"
#include "methods/algebra/decide.h"
#include "methods/algebra/words.h"

#include <string.h>

enum {
    WASTE_DIVISOR = 32,  /* of the sweep's work, this part may go into attempts that fail */
    PATIENCE_GROWTH = 4, /* before a word that has not changed is tried again */
    STAGES = 4,
    SETUP = 50, /* in ticks for each node, as are the next two */
    OVERDRAFT = 1000,
    OVERDRAFT_AFTER_A_PROOF = 4000,
    NODES_FOR_A_XOR = 128
};

typedef struct {
    uint64_t patience;
    uint32_t size; /* of the equation */
    Depth depth;
    bool has_differed;
} Attempt;

typedef struct {
    Meter meter;
    uint64_t useful_ticks;
    uint64_t unmapping_ticks; /* wasted, but on an account of their own */
    Aig aig;                  /* the original, without twins and constants */
    Lit *twins;               /* by node: what stands for it there */
    WordFinder *finder;
    VEC(Attempt) attempts;
    uint32_t *last_attempt; /* by the top node of a word: one more than its place, or 0 */
    /* For the present turn. */
    Turn *turn;
    Lit *proxy;         /* the sweep's merges, and then ours */
    uint64_t allowance; /* of wasted ticks, in all turns so far */
} Algebra;

/* The earlier literal of each is on the left. */
static PairVec targets_of(const Algebra *algebra, Arena *arena, bool only_open)
{
    const Turn *turn = algebra->turn;
    PairVec pairs = {0};
    for (uint32_t i = 0; i < turn->target_count; i++) {
        Gate sides = gate_sorted(turn->targets[i].a, turn->targets[i].b);
        if (!only_open || turn->is_open[i])
            VEC_PUSH(arena, &pairs,
                     (Pair){lit_map(algebra->twins, sides.a), lit_map(algebra->twins, sides.b)});
    }
    return pairs;
}

static Algebra *algebra_new(Turn *turn)
{
    Arena *arena = turn->arena;
    Algebra *algebra = ARENA_NEW(arena, Algebra, 1);
    *algebra = (Algebra){.aig = aig_copy(arena, turn->original, 0),
                         .turn = turn,
                         .last_attempt = ARENA_NEW(arena, uint32_t, turn->original->size)};
    algebra->twins = aig_simplify(&algebra->aig, arena, RULE_BOTH);
    PairVec targets = targets_of(algebra, arena, false);
    algebra->finder =
        word_finder_new(arena, &algebra->aig, targets, &algebra->meter, turn->settings->seed);
    return algebra;
}

static void accept_proof(Algebra *algebra, PairVec word)
{
    Turn *turn = algebra->turn;
    Lit *proxy = algebra->proxy;
    for (uint32_t i = 0; i < word.size; i++) {
        Gate sides =
            gate_sorted(proxy_resolve(proxy, word.at[i].a), proxy_resolve(proxy, word.at[i].b));
        if (sides.a == sides.b)
            continue;
        VEC_PUSH(turn->arena, &turn->proven, word.at[i]);
        proxy[lit_node(sides.b)] = sides.a ^ lit_sign(sides.b);
    }
    for (Node node = 0; node < algebra->aig.size; node++)
        proxy[node] = lit_map(proxy, proxy[node]);
    turn->tally.words_proven++;
}

static void accept_pattern(Arena *arena, Turn *turn, const Equation *equation, const bool *pattern)
{
    LitVec cube = {0};
    for (Node input = 1; input < equation->aig.first_gate; input++)
        if (equation->sides[input])
            VEC_PUSH(arena, &cube, lit_of(input) | !pattern[input]);
    cubes_add(&turn->cubes, turn->arena, cube.at, cube.size);
}

static uint64_t wasted_ticks(const Algebra *algebra)
{
    return algebra->meter.ticks - algebra->useful_ticks - algebra->unmapping_ticks;
}

/* For one stage of an attempt: a part of what may still be wasted. */
static uint64_t patience_of(const Algebra *algebra)
{
    return (algebra->allowance - MIN(wasted_ticks(algebra), algebra->allowance)) / STAGES;
}

static Attempt *last_attempt_at(Algebra *algebra, PairVec word)
{
    uint32_t *place = &algebra->last_attempt[lit_node(VEC_LAST(&word).b)];
    if (*place == 0) {
        VEC_PUSH(algebra->turn->arena, &algebra->attempts, (Attempt){0});
        *place = algebra->attempts.size;
    }
    return &algebra->attempts.at[*place - 1];
}

/* Returns whether the word is proven. */
static bool attempt_word(Algebra *algebra, Arena *arena, PairVec word, Depth depth)
{
    Turn *turn = algebra->turn;
    Meter *meter = &algebra->meter;
    Attempt *last = last_attempt_at(algebra, word);
    if (last->has_differed)
        return false;
    uint64_t start = meter->ticks, patience = patience_of(algebra);
    Equation equation = equation_extract(arena, &algebra->aig, algebra->proxy, word);
    meter->ticks += 5 * (uint64_t)algebra->aig.size;
    if (last->size == equation.aig.size && patience / PATIENCE_GROWTH <= last->patience &&
        depth <= last->depth)
        return false;
    *last = (Attempt){patience, equation.aig.size, depth};
    turn->tally.words_tried++;
    Outcome outcome = decide_equation(arena, &equation, turn, meter, patience, depth);
    if (outcome.verdict == VERDICT_DIFFERENT) {
        last->has_differed = true;
        accept_pattern(arena, turn, &equation, outcome.pattern);
    } else if (outcome.verdict == VERDICT_EQUAL) {
        algebra->useful_ticks += meter->ticks - start;
        accept_proof(algebra, word);
    } else if (depth == DEPTH_UNMAPPING) {
        algebra->unmapping_ticks += meter->ticks - start;
    }
    return outcome.verdict == VERDICT_EQUAL;
}

/* Stops at the first proof, which may settle the other words or give them their operands. */
static bool attempt_words(Algebra *algebra, Arena *arena, Words words, Depth depth)
{
    uint64_t overdraft = algebra->useful_ticks > 0 ? OVERDRAFT_AFTER_A_PROOF : OVERDRAFT;
    uint64_t most_waste = algebra->allowance + overdraft * algebra->aig.size;
    bool is_proven = false;
    for (uint32_t i = 0; i < words.size && !is_proven && !watch_stopped(algebra->meter.watch);
         i++) {
        if (depth == DEPTH_UNMAPPING ? algebra->unmapping_ticks > algebra->allowance
                                     : i > 0 && wasted_ticks(algebra) >= most_waste)
            break;
        Arena *scratch = arena_child(arena);
        is_proven = attempt_word(algebra, scratch, words.at[i], depth);
        arena_free(scratch);
    }
    return is_proven;
}

/* Undoing a mapping in vain is dear, and must not keep the cheap attempts waiting. */
static bool prove_a_word(Algebra *algebra, PairVec open)
{
    Arena *arena = arena_child(algebra->turn->arena);
    Words words = words_find(algebra->finder, arena, algebra->proxy, algebra->turn->leaders, open,
                             patience_of(algebra));
    bool is_proven = attempt_words(algebra, arena, words, DEPTH_AS_BUILT) ||
                     attempt_words(algebra, arena, words, DEPTH_UNMAPPING);
    arena_free(arena);
    return is_proven;
}

/* A glance that spares most circuits the cost of setting up: whether the open cones have many XORs
 * that the sweep has not merged. */
static bool looks_like_arithmetic(const Turn *turn)
{
    const Aig *aig = turn->original;
    bool *is_open = ARENA_NEW(turn->arena, bool, aig->size);
    for (uint32_t i = 0; i < turn->target_count; i++)
        if (turn->is_open[i])
            is_open[lit_node(turn->targets[i].a)] = is_open[lit_node(turn->targets[i].b)] = true;
    uint64_t xors = 0;
    for (Node node = aig->size, inputs[2]; node-- > MAX(aig->first_gate, turn->second_side);) {
        if (!is_open[node])
            continue;
        is_open[lit_node(aig->gates[node].a)] = is_open[lit_node(aig->gates[node].b)] = true;
        xors += turn->proxy[node] == lit_of(node) && match_xor(aig, node, inputs);
    }
    arena_free(is_open);
    return xors * NODES_FOR_A_XOR >= aig->size;
}

static void take_turn(void **self, Turn *turn)
{
    Algebra *algebra = *self;
    uint64_t before = algebra ? algebra->meter.ticks : 0,
             wasted = algebra ? wasted_ticks(algebra) : 0;
    uint64_t allowance = (turn->share * TICKS_FOR_A_STEP + before) / WASTE_DIVISOR;
    bool is_cheap = algebra || allowance >= (uint64_t)SETUP * turn->original->size;
    if (allowance < wasted || (!is_cheap && !looks_like_arithmetic(turn)))
        return;
    if (!algebra)
        algebra = *self = algebra_new(turn);
    Arena *arena = arena_child(turn->arena);
    uint32_t nodes = algebra->aig.size;
    algebra->turn = turn;
    algebra->meter.watch = turn->watch;
    algebra->allowance = allowance;
    algebra->proxy = memcpy(ARENA_RAW(arena, Lit, nodes), turn->proxy, nodes * sizeof(Lit));
    PairVec open = targets_of(algebra, arena, true);
    while (prove_a_word(algebra, open))
        continue;
    turn->spent = (algebra->meter.ticks - before) / TICKS_FOR_A_STEP;
    arena_free(arena);
}

const Method method_algebra = {.targets = {take_turn}};
