#include "methods/algebra/rewrite.h"

#include "methods/algebra/cells.h"
#include "methods/algebra/queue.h"

/* A cell is ready once those that read its root are gone. Ready cells are tried, those in the
 * fewest terms first, and one that does not grow the polynomial is substituted at once. If all do,
 * it is the one that grows it least. So a cell's rank is its number of terms until it has been
 * tried, and then RANK_GROWS plus its growth. */
enum {
    RANK_GROWS = 1 << 28,
    NOT_READY = 1 << 29,
    MOST_NEIGHBOURS = 8,
    TICKS_FOR_A_CELL = 2000,
    TERMS_FOR_A_NODE = 2,
    TICKS_FOR_A_TERM = 1000,
    MOST_TERMS = 1 << 20
};

typedef struct {
    Arena *arena;
    const Equation *equation;
    Polynomial polynomial;
    const Cell *cells;
    uint32_t *waits; /* by node: how many cells that read it remain */
    uint32_t *ranks; /* by node; an entry of the queue with another rank is out of date */
    Queue queue;
    /* The ready cells that read each node, as lists through MOST_LEAVES places for each root. */
    uint32_t *first_reader, *next_reader;
} Rewriter;

static void set_rank(Rewriter *rewriter, Node node, uint32_t rank)
{
    if (rewriter->ranks[node] != rank)
        queue_push(rewriter->arena, &rewriter->queue, (Ranked){rank, node});
    rewriter->ranks[node] = rank;
}

static void schedule_trial(Rewriter *rewriter, Node node)
{
    set_rank(rewriter, node, rewriter->polynomial.variables[node].terms);
}

static void make_ready(Rewriter *rewriter, Node node)
{
    const Cell *cell = &rewriter->cells[node];
    for (uint32_t i = 0; i < cell->leaf_count; i++) {
        uint32_t *first = &rewriter->first_reader[cell->leaves[i]];
        rewriter->next_reader[MOST_LEAVES * node + i] = *first;
        *first = MOST_LEAVES * node + i;
    }
    if (cell->leaf_count > 0)
        schedule_trial(rewriter, node);
}

static void try_again(Rewriter *rewriter, Node node)
{
    if (rewriter->ranks[node] & RANK_GROWS)
        schedule_trial(rewriter, node);
}

/* What a cell would add depends on the terms with its root, and on those with its leaves. */
static void note_changes(Rewriter *rewriter)
{
    U32Vec touched = rewriter->polynomial.touched;
    for (uint32_t i = 0; i < touched.size; i++) {
        try_again(rewriter, touched.at[i]);
        uint32_t place = rewriter->first_reader[touched.at[i]];
        for (int k = 0; k < MOST_NEIGHBOURS && place != 0; k++) {
            try_again(rewriter, place / MOST_LEAVES);
            place = rewriter->next_reader[place];
        }
    }
    rewriter->polynomial.meter->ticks += touched.size;
}

static void substitute(Rewriter *rewriter, Node node, int64_t growth)
{
    Polynomial *polynomial = &rewriter->polynomial;
    const Cell *cell = &rewriter->cells[node];
    uint32_t changed = polynomial->staged.size;
    polynomial_commit(polynomial);
    meter_save(polynomial->meter, TICKS_FOR_A_CELL);
    rewriter->ranks[node] = NOT_READY;
    note_changes(rewriter);
    for (uint32_t i = 0; i < cell->leaf_count; i++) {
        Node leaf = cell->leaves[i];
        if (growth > 0 && polynomial->variables[leaf].terms <= 2 * changed &&
            polynomial_try_flip(polynomial, leaf))
            note_changes(rewriter);
        if (--rewriter->waits[leaf] == 0)
            make_ready(rewriter, leaf);
    }
}

static void take_step(Rewriter *rewriter)
{
    Polynomial *polynomial = &rewriter->polynomial;
    Ranked next = queue_pop(&rewriter->queue);
    if (next.rank != rewriter->ranks[next.node])
        return;
    Expansion expansion = cell_expansion(&rewriter->cells[next.node], next.node, polynomial);
    int64_t growth = polynomial_stage(polynomial, next.node, &expansion);
    uint32_t rank = RANK_GROWS + (uint32_t)MIN(MAX(growth, 0), RANK_GROWS - 1);
    if (growth <= 0 || rank <= next.rank) {
        substitute(rewriter, next.node, growth);
    } else {
        polynomial_discard(polynomial);
        set_rank(rewriter, next.node, rank);
    }
}

static void start(Rewriter *rewriter)
{
    const Equation *equation = rewriter->equation;
    const Aig *aig = &equation->aig;
    for (uint32_t i = 0; i < equation->width; i++) {
        polynomial_add_bit(&rewriter->polynomial, equation->bits[i].a, i, 1);
        polynomial_add_bit(&rewriter->polynomial, equation->bits[i].b, i, -1);
    }
    for (Node node = aig->size; node-- > 0;) {
        const Cell *cell = &rewriter->cells[node];
        for (uint32_t i = 0; i < cell->leaf_count; i++)
            rewriter->waits[cell->leaves[i]]++;
        rewriter->ranks[node] = NOT_READY;
        if (rewriter->waits[node] == 0)
            make_ready(rewriter, node);
    }
}

static uint8_t stuck_sides(const Rewriter *rewriter)
{
    const Equation *equation = rewriter->equation;
    uint8_t sides = 0;
    for (Node node = equation->aig.first_gate; node < equation->aig.size; node++)
        if (rewriter->polynomial.variables[node].terms > 0 && equation->sides[node] != BOTH_SIDES)
            sides |= equation->sides[node];
    return sides != 0 ? sides : BOTH_SIDES;
}

Outcome rewrite_equation(Arena *arena, const Equation *equation, Meter *meter, bool absorbs,
                         uint64_t seed)
{
    const Aig *aig = &equation->aig;
    Arena *scratch = arena_child(arena);
    Vanisher vanisher = vanisher_new(scratch, equation, meter, absorbs, seed);
    Rewriter rewriter = {scratch,
                         equation,
                         polynomial_new(scratch, &vanisher, equation->width),
                         cells_of(scratch, equation),
                         .waits = ARENA_NEW(scratch, uint32_t, aig->size),
                         .ranks = ARENA_RAW(scratch, uint32_t, aig->size),
                         .first_reader = ARENA_NEW(scratch, uint32_t, aig->size),
                         .next_reader =
                             ARENA_RAW(scratch, uint32_t, (size_t)MOST_LEAVES * aig->size)};
    const Polynomial *polynomial = &rewriter.polynomial;
    Outcome outcome = {VERDICT_UNKNOWN};
    meter->ticks += 20 * (uint64_t)aig->size;
    uint64_t term_limit =
        MIN(TERMS_FOR_A_NODE * (uint64_t)aig->size + meter->slack / TICKS_FOR_A_TERM, MOST_TERMS);
    start(&rewriter);
    while (polynomial->terms > 0 && polynomial->terms <= term_limit && rewriter.queue.size > 0 &&
           !meter_ran_out(meter))
        take_step(&rewriter);
    if (polynomial->terms == 0) {
        outcome.verdict = VERDICT_EQUAL;
    } else if (rewriter.queue.size == 0) {
        outcome.verdict = VERDICT_DIFFERENT;
        outcome.pattern = ARENA_NEW(arena, bool, aig->first_gate);
        polynomial_witness(polynomial, outcome.pattern, aig->first_gate);
    } else {
        outcome.stuck_sides = stuck_sides(&rewriter);
    }
    arena_free(scratch);
    return outcome;
}
