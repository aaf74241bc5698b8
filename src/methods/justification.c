/* Looks for a counter-example straight down the circuit, with no clauses and no search: a gate that
 * must be 0 tries one fanin, and the other if that clashes at once. Most pairs that random patterns
 * cannot split only need some decoder set, which is not worth loading a cone into a solver. */
#include "methods/method.h"

enum {
    PATIENCE = 8, /* misses in a row, after which it passes over most queries */
    LITERALS_FOR_A_STEP = 4
};

typedef struct {
    Arena *arena;
    const Aig *aig;
    uint8_t *values; /* by node: 0, or one more than the sign of its true literal */
    LitVec trail;
    U32Vec open;     /* gates that must be 0, and had no fanin to show for it */
    uint64_t undone; /* literals, in this query */
    uint32_t misses; /* in a row */
} Justifier;

static void *open_justifier(Arena *arena, const Subject *subject)
{
    Justifier *self = ARENA_NEW(arena, Justifier, 1);
    *self = (Justifier){arena, subject->aig, ARENA_NEW(arena, uint8_t, subject->aig->size)};
    self->values[0] = (uint8_t)(1 + lit_sign(LIT_TRUE));
    return self;
}

static inline bool is_true(const Justifier *self, Lit lit)
{
    return self->values[lit_node(lit)] == 1 + lit_sign(lit);
}

/* Returns false if the literal is false already. */
static inline bool require(Justifier *self, Lit lit)
{
    if (self->values[lit_node(lit)] != 0)
        return is_true(self, lit);
    self->values[lit_node(lit)] = (uint8_t)(1 + lit_sign(lit));
    VEC_PUSH(self->arena, &self->trail, lit);
    return true;
}

static void undo(Justifier *self, uint32_t trail_size)
{
    self->undone += self->trail.size - trail_size;
    while (self->trail.size > trail_size)
        self->values[lit_node(VEC_POP(&self->trail))] = 0;
}

/* Requires what a gate's literal implies of its fanins. */
static bool follow(Justifier *self, Lit lit)
{
    Gate gate = self->aig->gates[lit_node(lit)];
    if (!lit_sign(lit))
        return require(self, gate.a) && require(self, gate.b);
    if (is_true(self, gate.a))
        return require(self, lit_not(gate.b));
    if (is_true(self, gate.b))
        return require(self, lit_not(gate.a));
    if (!is_true(self, lit_not(gate.a)) && !is_true(self, lit_not(gate.b)))
        VEC_PUSH(self->arena, &self->open, lit_node(lit));
    return true;
}

/* Makes the literal true with all that it implies below, or changes nothing. */
static bool try_literal(Justifier *self, Lit lit)
{
    uint32_t start = self->trail.size, open = self->open.size;
    bool holds = require(self, lit);
    for (uint32_t i = start; holds && i < self->trail.size; i++)
        holds =
            !aig_is_gate(self->aig, lit_node(self->trail.at[i])) || follow(self, self->trail.at[i]);
    if (!holds) {
        undo(self, start);
        self->open.size = open;
    }
    return holds;
}

static bool justify(Justifier *self, Lit p, Lit q)
{
    undo(self, 0);
    self->open.size = 0;
    if (!try_literal(self, p) || !try_literal(self, q))
        return false;
    while (self->open.size > 0) {
        Gate gate = self->aig->gates[VEC_POP(&self->open)];
        if (!is_true(self, lit_not(gate.b)) && !try_literal(self, lit_not(gate.a)) &&
            !try_literal(self, lit_not(gate.b)))
            return false;
    }
    return true;
}

static bool takes(const Subject *subject, Budget budget)
{
    (void)subject;
    return budget.steps > 0;
}

static Answer decide(void *state, Pair pair, Budget budget, Findings *findings)
{
    (void)budget;
    Justifier *self = state;
    bool is_tried = self->misses < PATIENCE || self->misses % PATIENCE == 0;
    bool differs = is_tried && (justify(self, pair.a, lit_not(pair.b)) ||
                                justify(self, lit_not(pair.a), pair.b));
    self->misses = differs ? 0 : self->misses + 1;
    for (uint32_t i = 0; differs && i < self->trail.size; i++)
        if (!aig_is_gate(self->aig, lit_node(self->trail.at[i])))
            VEC_PUSH(self->arena, &findings->cube, self->trail.at[i]);
    undo(self, 0);
    uint64_t steps = self->undone / LITERALS_FOR_A_STEP;
    self->undone = 0;
    return (Answer){differs ? VERDICT_DIFFERENT : VERDICT_UNKNOWN, 0, steps};
}

const Method method_justification = {.pairs = {open_justifier, takes, decide}};
