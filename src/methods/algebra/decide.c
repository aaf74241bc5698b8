#include "methods/algebra/decide.h"

#include "methods/algebra/overflows.h"
#include "methods/algebra/ripple.h"

/* In ticks for each gate of the equation. */
enum { SLACK_FOR_LEMMAS = 1000, SLACK_FOR_REWRITING = 100 };

Outcome decide_equation(Arena *arena, Equation *equation, Turn *turn, Meter *meter,
                        uint64_t patience)
{
    uint64_t gates = equation->aig.size - equation->aig.first_gate, seed = turn->settings->seed;
    meter_allow(meter, patience + SLACK_FOR_LEMMAS * gates);
    ripple_final_adders(arena, equation, turn, meter);
    meter_allow(meter, patience + SLACK_FOR_LEMMAS * gates);
    ripple_inner_adders(arena, equation, turn, meter);
    meter_allow(meter, patience + SLACK_FOR_REWRITING * gates);
    Outcome outcome = rewrite_equation(arena, equation, meter, false, seed);
    if (outcome.verdict != VERDICT_UNKNOWN)
        return outcome;
    meter_allow(meter, patience + SLACK_FOR_LEMMAS * gates);
    overflows_rule_out(arena, equation, turn, meter);
    meter_allow(meter, patience + SLACK_FOR_REWRITING * gates);
    return rewrite_equation(arena, equation, meter, true, seed);
}
