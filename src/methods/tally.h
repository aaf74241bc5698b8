/* What the prover counts. */
#ifndef METHODS_TALLY_H
#define METHODS_TALLY_H

#include "fraig.h"
#include "methods/table.h"

/* A new field needs its line in STATISTICS, in tally.c. */
typedef struct {
    uint64_t equal[METHOD_COUNT], apart[METHOD_COUNT];
    uint64_t split, undecided, audited;
    uint64_t patterns, conflicts, passes, threads;
    uint64_t words_tried, words_proven; /* by algebra */
    double simulating, exhausting, solving;
} Tally;

/* Adds up two runs. The threads are the most that either had. */
void tally_add(Tally *sum, const Tally *part);
/* Enumerates the statistics, group by group; false past the last. */
bool tally_statistic(const Tally *tally, size_t index, FraigStatistic *statistic);

#endif
