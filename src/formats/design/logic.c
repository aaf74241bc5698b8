#include "formats/design/logic.h"

Signal signal_and(Module *module, Signal a, Signal b)
{
    Signal folded = signal_fold(a, b);
    return folded != LIT_NONE ? folded : module_add_net(module, DRIVER_AND, (Gate){a, b});
}

Signal signal_or(Module *module, Signal a, Signal b)
{
    return lit_not(signal_and(module, lit_not(a), lit_not(b)));
}

Signal signal_xor(Module *module, Signal a, Signal b)
{
    if (a <= LIT_TRUE || b <= LIT_TRUE)
        return a ^ b;
    Signal both = signal_and(module, a, b), neither = signal_and(module, lit_not(a), lit_not(b));
    return signal_and(module, lit_not(both), lit_not(neither));
}

Signal signal_mux(Module *module, Signal select, Signal high, Signal low)
{
    if (high == low || select <= LIT_TRUE)
        return select == LIT_TRUE ? high : low;
    if (high <= LIT_TRUE && low <= LIT_TRUE)
        return select ^ low;
    Signal choices = module_add_net(module, DRIVER_CHOICES, (Gate){high, low});
    return module_add_net(module, DRIVER_MUX, (Gate){select, lit_node(choices)});
}

Signal signal_reduce(Module *module, Operation *operation, Signal *signals, uint32_t count)
{
    if (count == 0)
        return operation == signal_and ? LIT_TRUE : LIT_FALSE;
    for (; count > 1; count = (count + 1) / 2)
        for (uint32_t i = 0; i < count; i += 2)
            signals[i / 2] =
                i + 1 < count ? operation(module, signals[i], signals[i + 1]) : signals[i];
    return signals[0];
}

Signal signal_unknown(Module *module)
{
    return module_add_net(module, DRIVER_UNKNOWN, (Gate){0});
}
