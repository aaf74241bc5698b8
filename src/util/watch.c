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

void watch_start_within(Watch *watch, Watch *outer)
{
    static const FraigCallbacks NONE = {0};
    watch_start(watch, &NONE);
    watch->outer = outer;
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
    for (Watch *each = watch; each; each = each->outer) {
        if (each->deadline > 0 && now >= each->deadline)
            atomic_store(&each->timed_out, true);
        if (pthread_equal(pthread_self(), each->owner) && now >= each->next_report)
            report(each, now);
        if (each != watch && watch_stopped(each))
            atomic_store(&watch->cancelled, true);
    }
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
