/* The clock of one API call: its progress reports, its time limit and its cancellation. */
#ifndef UTIL_WATCH_H
#define UTIL_WATCH_H

#include "util/trap.h"

#include <pthread.h>
#include <stdatomic.h>

typedef struct Watch {
    struct Watch *outer; /* whose stop is this one's too, or NULL */
    const FraigCallbacks *callbacks;
    pthread_t owner; /* the only thread that reports */
    FraigProgress progress;
    double start, next_report;
    double deadline; /* 0 for none */
    atomic_bool cancelled, timed_out;
} Watch;

/* Seconds on the monotonic clock. */
double clock_seconds(void);

void watch_start(Watch *watch, const FraigCallbacks *callbacks);
/* For a part of the call that reports nothing itself, and may run on any thread. */
void watch_start_within(Watch *watch, Watch *outer);
/* Counts from the start of the call; 0 sets no limit. */
void watch_limit(Watch *watch, double seconds);
void watch_phase(Watch *watch, const char *phase);
void watch_note(const Watch *watch, const char *text);

/* Looks at the clock, reports if that is due, and says whether to stop. For any thread. */
bool watch_poll(Watch *watch);
/* For work that cannot be left half done: fails if the call is cancelled. */
void watch_check(Watch *watch, Trap *trap);
/* The same, but asks the callback now. */
void watch_check_now(Watch *watch, Trap *trap);

/* What the last poll found. */
static inline bool watch_stopped(const Watch *watch)
{
    return atomic_load_explicit(&watch->cancelled, memory_order_relaxed) ||
           atomic_load_explicit(&watch->timed_out, memory_order_relaxed);
}

#endif
