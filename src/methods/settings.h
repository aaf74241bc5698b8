/* What steers the prover. The option table fills these in, each as a whole number. */
#ifndef METHODS_SETTINGS_H
#define METHODS_SETTINGS_H

#include "methods/table.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint64_t effort;  /* conflicts for one pair of a reduction; 0 for no limit */
    uint64_t threads; /* 0 for as many as may be used */
    uint64_t seed;
    uint64_t microseconds; /* 0 for no limit */
    uint64_t audit;
    uint64_t only_method; /* the one MethodId to use besides structure; 0 for all */
    bool is_strict;       /* runs the costly assertions too; no option sets it, but the tests do */
} Settings;

static inline bool settings_allow(const Settings *settings, MethodId method)
{
    return settings->only_method == 0 || settings->only_method == method;
}

#endif
