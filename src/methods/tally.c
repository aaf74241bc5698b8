#include "methods/tally.h"

#include "util/vec.h"

#define EQUAL_BY(ID, name, ability) ability(STATISTIC(pairs, equal_by_##name, equal[METHOD_##ID]), )
#define DIFFERENT_BY(ID, name, ability) \
    ability(, STATISTIC(pairs, different_by_##name, apart[METHOD_##ID]))
#define PROVES(equal, different) equal
#define REFUTES(equal, different) different
#define DECIDES(equal, different) equal different

/* Each statistic's group, name and field. Users expand it with a STATISTIC of their own. */
#define STATISTICS                                   \
    EQUAL_BY(STRUCTURE, structure, PROVES)           \
    EQUAL_BY(EXHAUSTION, exhaustion, DECIDES)        \
    METHODS(EQUAL_BY)                                \
    STATISTIC(pairs, different_by_simulation, split) \
    DIFFERENT_BY(EXHAUSTION, exhaustion, DECIDES)    \
    METHODS(DIFFERENT_BY)                            \
    STATISTIC(pairs, undecided, undecided)           \
    STATISTIC(pairs, audited, audited)               \
    STATISTIC(work, patterns, patterns)              \
    STATISTIC(work, conflicts, conflicts)            \
    STATISTIC(work, passes, passes)                  \
    STATISTIC(work, threads, threads)                \
    STATISTIC(work, words_tried, words_tried)        \
    STATISTIC(work, words_proven, words_proven)      \
    STATISTIC(seconds, simulation, simulating)       \
    STATISTIC(seconds, exhaustion, exhausting)       \
    STATISTIC(seconds, solving, solving)

void tally_add(Tally *sum, const Tally *part)
{
    uint64_t threads = MAX(sum->threads, part->threads);
#define STATISTIC(group, name, field) sum->field += part->field;
    STATISTICS
#undef STATISTIC
    sum->threads = threads;
}

bool tally_statistic(const Tally *tally, size_t index, FraigStatistic *statistic)
{
#define STATISTIC(group, name, field) {#group, #name, (double)tally->field},
    const FraigStatistic all[] = {STATISTICS};
#undef STATISTIC
    if (index < LENGTH(all))
        *statistic = all[index];
    return index < LENGTH(all);
}
