/* Settings that take the prover through all its methods together, and through each by itself. */
#ifndef TESTS_ROUTES_H
#define TESTS_ROUTES_H

#include "methods/settings.h"

typedef struct {
    Settings settings;            /* with an effort if it would not end otherwise */
    bool reduces_all, checks_all; /* whether it leaves nothing undecided in a small circuit */
} Route;

enum { ROUTE_COUNT = 9 };

extern const Route ROUTES[ROUTE_COUNT];

#endif
