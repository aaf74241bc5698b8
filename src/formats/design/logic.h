/* Gates within a module. Constants are folded and nothing else is, so that an x stays an x. */
#ifndef FORMATS_DESIGN_LOGIC_H
#define FORMATS_DESIGN_LOGIC_H

#include "formats/design/module.h"

typedef Signal Operation(Module *module, Signal a, Signal b);

Signal signal_and(Module *module, Signal a, Signal b);
Signal signal_or(Module *module, Signal a, Signal b);
Signal signal_xor(Module *module, Signal a, Signal b);
Signal signal_mux(Module *module, Signal select, Signal high, Signal low);
/* A balanced tree over the signals, which it overwrites. Over none it is the neutral value. */
Signal signal_reduce(Module *module, Operation *operation, Signal *signals, uint32_t count);
Signal signal_unknown(Module *module);

/* What x·0 = 0, x·1 = x or x·x = x makes of a gate; else LIT_NONE. */
static inline Lit signal_fold(Lit a, Lit b)
{
    if (a == LIT_FALSE || b == LIT_TRUE || a == b)
        return a;
    return b == LIT_FALSE || a == LIT_TRUE ? b : LIT_NONE;
}

#endif
