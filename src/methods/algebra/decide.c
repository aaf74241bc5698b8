#include "methods/algebra/decide.h"

#include "methods/algebra/adders.h"
#include "methods/algebra/low_bits.h"
#include "methods/algebra/overflows.h"
#include "methods/algebra/repeats.h"
#include "methods/algebra/ripple.h"
#include "methods/algebra/unmap.h"

/* In ticks for each gate of the equation. */
enum {
    SLACK_FOR_LEMMAS = 1000,
    SLACK_FOR_UNMAPPING = 4000,
    SLACK_FOR_REWRITING = 100,
    SLACK_AFTER_UNMAPPING = 1000
};

enum { WIDE = 12, LARGE = 35000 }; /* bits, and nodes */

enum { RESTORATIONS = 2 };

/* The ways to rewrite, cheapest first. */
typedef enum { PLAIN, ABSORBING, WITH_EXCLUSIONS, RUNGS } Rung;

typedef struct {
    Arena *arena;
    Turn *turn;
    Meter *meter;
    uint64_t patience, gates;
} Decider;

static void allow(const Decider *decider, uint64_t slack)
{
    meter_allow(decider->meter, decider->patience + slack * decider->gates);
}

static bool is_over(const Decider *decider, Outcome outcome)
{
    return outcome.verdict != VERDICT_UNKNOWN || watch_stopped(decider->meter->watch);
}

static void replace_fast_adders(const Decider *decider, Equation *equation)
{
    allow(decider, SLACK_FOR_LEMMAS);
    ripple_final_adders(decider->arena, equation, decider->turn, decider->meter);
    allow(decider, SLACK_FOR_LEMMAS);
    ripple_inner_adders(decider->arena, equation, decider->turn, decider->meter);
}

static Outcome try_to_rewrite(const Decider *decider, Equation *equation, uint64_t slack)
{
    Outcome outcome = {VERDICT_UNKNOWN};
    replace_fast_adders(decider, equation);
    for (Rung rung = PLAIN; rung < RUNGS && !is_over(decider, outcome); rung++) {
        if (rung == WITH_EXCLUSIONS) {
            allow(decider, SLACK_FOR_LEMMAS);
            overflows_rule_out(decider->arena, equation, decider->turn, decider->meter);
            if (equation->exclusions.size == 0)
                break;
        }
        allow(decider, slack);
        outcome = rewrite_equation(decider->arena, equation, decider->meter, rung != PLAIN,
                                   decider->turn->settings->seed);
    }
    return outcome;
}

static Outcome try_as_cells(const Decider *decider, Equation *equation, uint8_t sides)
{
    allow(decider, SLACK_FOR_UNMAPPING);
    repeats_merge(decider->arena, equation, sides, decider->turn, decider->meter);
    adders_restore(decider->arena, equation, sides, decider->meter);
    repeats_merge(decider->arena, equation, sides, decider->turn, decider->meter);
    return try_to_rewrite(decider, equation, SLACK_AFTER_UNMAPPING);
}

static Outcome try_as_tables(const Decider *decider, Equation *equation, uint8_t sides)
{
    allow(decider, SLACK_FOR_UNMAPPING);
    unmap(decider->arena, equation, sides, decider->turn, decider->meter);
    return try_to_rewrite(decider, equation, SLACK_AFTER_UNMAPPING);
}

Outcome decide_equation(Arena *arena, const Equation *equation, Turn *turn, Meter *meter,
                        uint64_t patience, Depth depth)
{
    uint8_t mapped = sides_that_look_mapped(equation);
    /* Undoing a mapping is dear. A narrow word is often but a chance likeness, and in a large one
     * some adder is nearly always missed. */
    bool may_unmap =
        depth == DEPTH_UNMAPPING && ((equation->width >= WIDE && equation->aig.size <= LARGE) ||
                                     patience >= (uint64_t)SLACK_FOR_LEMMAS * equation->aig.size);
    if (mapped && !may_unmap)
        return (Outcome){VERDICT_UNKNOWN};
    Decider decider = {arena, turn, meter, patience, equation->aig.size - equation->aig.first_gate};
    Equation wider;
    allow(&decider, SLACK_FOR_UNMAPPING);
    /* The guesses depend on the patterns, so each attempt has others. */
    if (equation->width >= WIDE &&
        low_bits_restore(arena, equation, &wider, meter, turn->settings->seed + patience))
        equation = &wider;
    Equation form = equation_copy(arena, equation);
    Outcome outcome = try_to_rewrite(&decider, &form, SLACK_FOR_REWRITING);
    /* Adders that are restored bring others to light. */
    for (int i = 0; i < RESTORATIONS && may_unmap && !is_over(&decider, outcome); i++)
        outcome = try_as_cells(&decider, &form, outcome.stuck_sides);
    if (mapped && !is_over(&decider, outcome)) {
        form = equation_copy(arena, equation);
        outcome = try_as_tables(&decider, &form, mapped);
    }
    return outcome;
}
