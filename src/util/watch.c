#include "util/watch.h"

#include <time.h>

static const double REPORT_INTERVAL = 0.01;

double clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void watch_start(Watch *watch, const FraigCallbacks *callbacks)
{
    double now = clock_seconds();
    *watch = (Watch){.callbacks = callbacks,
                     .owner = pthread_self(),
                     .progress = {.phase = "working", .fraction = -1},
                     .start = now,
                     .next_report = now + REPORT_INTERVAL};
}

void watch_limit(Watch *watch, double seconds)
{
    watch->deadline = seconds > 0 ? watch->start + seconds : 0;
}

static void report(Watch *watch, double now)
{
    const FraigCallbacks *callbacks = watch->callbacks;
    watch->next_report = now + REPORT_INTERVAL;
    watch->progress.seconds = now - watch->start;
    if (callbacks->progress && !callbacks->progress(callbacks->context, &watch->progress))
        atomic_store(&watch->cancelled, true);
}

void watch_phase(Watch *watch, const char *phase)
{
    watch->progress.phase = phase;
    watch->progress.fraction = -1;
    report(watch, clock_seconds());
}

void watch_note(const Watch *watch, const char *text)
{
    if (watch->callbacks->note)
        watch->callbacks->note(watch->callbacks->context, text);
}

bool watch_poll(Watch *watch)
{
    double now = clock_seconds();
    if (watch->deadline > 0 && now >= watch->deadline)
        atomic_store(&watch->timed_out, true);
    if (pthread_equal(pthread_self(), watch->owner) && now >= watch->next_report)
        report(watch, now);
    return watch_stopped(watch);
}

void watch_check(Watch *watch, Trap *trap)
{
    watch_poll(watch);
    if (atomic_load(&watch->cancelled))
        trap_spring(trap, FRAIG_CANCELLED);
}

void watch_check_now(Watch *watch, Trap *trap)
{
    watch->next_report = 0;
    watch_check(watch, trap);
}
