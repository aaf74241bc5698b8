/* Counts work in ticks, each about the time it takes to look at a gate. Progress earns more of
 * them, so that a proof that goes well is seen through, and one that stalls ends soon. */
#ifndef METHODS_ALGEBRA_METER_H
#define METHODS_ALGEBRA_METER_H

#include "util/vec.h"
#include "util/watch.h"

enum { TICKS_FOR_A_STEP = 10 };

typedef struct {
    Watch *watch;
    uint64_t ticks, limit;
    uint64_t slack; /* the most that can be left at any time */
    uint64_t next_poll;
} Meter;

static inline void meter_allow(Meter *meter, uint64_t slack)
{
    meter->slack = slack;
    meter->limit = meter->ticks + slack;
}

static inline void meter_earn(Meter *meter, uint64_t ticks)
{
    meter->limit = MIN(meter->limit + ticks, meter->ticks + meter->slack);
}

/* The same, but what is not used at once is kept for a hard stretch. */
static inline void meter_save(Meter *meter, uint64_t ticks)
{
    meter->limit += ticks;
}

static inline uint64_t meter_left(const Meter *meter)
{
    return meter->ticks < meter->limit ? meter->limit - meter->ticks : 0;
}

static inline bool meter_ran_out(Meter *meter)
{
    enum { POLL_TICKS = 1 << 18 };
    if (meter->ticks >= meter->next_poll) {
        meter->next_poll = meter->ticks + POLL_TICKS;
        watch_poll(meter->watch);
    }
    return meter->ticks > meter->limit || watch_stopped(meter->watch);
}

#endif
