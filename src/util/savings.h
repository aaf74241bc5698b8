/* What a pool's threads have saved, or would have if they had been awake. They are roused only out
 * of that, so short runs, and chains of jobs that each fall to one worker, do not pay for threads
 * that cannot help them. Times are in seconds. */
#ifndef UTIL_SAVINGS_H
#define UTIL_SAVINGS_H

#include <stdbool.h>

/* What a run loses by each, with the cold caches that follow. */
static const double START_PRICE = 0.0008, WAKE_PRICE = 0.0001, SHARING_PRICE = 0.00005;
/* The part of its time that a pool may spend on trust, since any job may be a long one. */
static const double STAKE = 0.005;

typedef struct {
    double opened, balance;
} Savings;

/* Counts a job whose parts took so long in all, and so long at most. */
static inline void savings_add(Savings *savings, double all, double longest)
{
    if (all - longest > SHARING_PRICE)
        savings->balance += all - longest - SHARING_PRICE;
}

/* Returns false, and pays nothing, if the price is too high. */
static inline bool savings_pay(Savings *savings, double price, double now)
{
    if (savings->balance + STAKE * (now - savings->opened) < price)
        return false;
    savings->balance -= price;
    return true;
}

#endif
