/* What steers the prover, and what it counts. */
#ifndef METHODS_SETTINGS_H
#define METHODS_SETTINGS_H

#include "solver/answer.h"

/* The option table fills these in, each as a whole number. */
typedef struct {
    uint64_t effort;  /* conflicts for one pair; 0 for no limit */
    uint64_t threads; /* 0 for as many as may be used */
    uint64_t seed;
    uint64_t microseconds; /* 0 for no limit */
    uint64_t audit;
    uint64_t minisat_only;
} Settings;

/* Each statistic is declared here alone: its group, its name and its field. */
#define STATISTICS(X)                                                   \
    X(pairs, equal_by_structure, equal[METHOD_STRUCTURE])               \
    X(pairs, equal_by_exhaustion, equal[METHOD_EXHAUSTION])             \
    X(pairs, equal_by_window, equal[METHOD_WINDOW])                     \
    X(pairs, equal_by_circuit_solver, equal[METHOD_CIRCUIT_SOLVER])     \
    X(pairs, equal_by_minisat, equal[METHOD_MINISAT])                   \
    X(pairs, different_by_simulation, split)                            \
    X(pairs, different_by_exhaustion, apart[METHOD_EXHAUSTION])         \
    X(pairs, different_by_circuit_solver, apart[METHOD_CIRCUIT_SOLVER]) \
    X(pairs, different_by_minisat, apart[METHOD_MINISAT])               \
    X(pairs, undecided, undecided)                                      \
    X(pairs, audited, audited)                                          \
    X(work, patterns, patterns)                                         \
    X(work, conflicts, conflicts)                                       \
    X(work, passes, passes)                                             \
    X(work, threads, threads)                                           \
    X(seconds, simulation, simulating)                                  \
    X(seconds, exhaustion, exhausting)                                  \
    X(seconds, solving, solving)

typedef struct {
    uint64_t equal[METHOD_COUNT], apart[METHOD_COUNT];
    uint64_t split, undecided, audited;
    uint64_t patterns, conflicts, passes, threads;
    double simulating, exhausting, solving;
} Tally;

#endif
