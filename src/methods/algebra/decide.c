#include "methods/algebra/decide.h"

#include "methods/algebra/overflows.h"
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

/* The ways to rewrite, cheapest first. */
typedef enum { PLAIN, ABSORBING, WITH_EXCLUSIONS, RUNGS } Rung;

static Outcome try_form(Arena *arena, const Equation *original, uint8_t unmapped_sides, Turn *turn,
                        Meter *meter, uint64_t patience)
{
    Equation equation = equation_copy(arena, original);
    uint64_t gates = equation.aig.size - equation.aig.first_gate, seed = turn->settings->seed;
    uint64_t for_lemmas = patience + SLACK_FOR_LEMMAS * gates;
    uint64_t for_rewriting =
        patience + (unmapped_sides ? SLACK_AFTER_UNMAPPING : SLACK_FOR_REWRITING) * gates;
    if (unmapped_sides) {
        meter_allow(meter, patience + SLACK_FOR_UNMAPPING * gates);
        unmap(arena, &equation, unmapped_sides, turn, meter);
    }
    meter_allow(meter, for_lemmas);
    ripple_final_adders(arena, &equation, turn, meter);
    meter_allow(meter, for_lemmas);
    ripple_inner_adders(arena, &equation, turn, meter);
    Outcome outcome = {VERDICT_UNKNOWN};
    for (Rung rung = PLAIN;
         rung < RUNGS && outcome.verdict == VERDICT_UNKNOWN && !watch_stopped(meter->watch);
         rung++) {
        if (rung == WITH_EXCLUSIONS) {
            meter_allow(meter, for_lemmas);
            overflows_rule_out(arena, &equation, turn, meter);
            if (equation.exclusions.size == 0)
                break;
        }
        meter_allow(meter, for_rewriting);
        outcome = rewrite_equation(arena, &equation, meter, rung != PLAIN, seed);
    }
    return outcome;
}

Outcome decide_equation(Arena *arena, const Equation *equation, Turn *turn, Meter *meter,
                        uint64_t patience)
{
    uint8_t mapped = sides_that_look_mapped(equation);
    /* Mapped sides are dear. A narrow word among them is often but a chance likeness, and in a
     * large one some adder is nearly always missed. */
    bool is_unpromising = equation->width < WIDE || equation->aig.size > LARGE;
    if (mapped && is_unpromising && patience < (uint64_t)SLACK_FOR_LEMMAS * equation->aig.size)
        return (Outcome){VERDICT_UNKNOWN};
    Outcome outcome = try_form(arena, equation, 0, turn, meter, patience);
    if (outcome.verdict != VERDICT_UNKNOWN || !mapped || watch_stopped(meter->watch))
        return outcome;
    return try_form(arena, equation, mapped, turn, meter, patience);
}
