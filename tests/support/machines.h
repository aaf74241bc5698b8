/* Small random machines, and a search of all their reachable states to hold the proofs to. */
#ifndef TESTS_MACHINES_H
#define TESTS_MACHINES_H

#include "induction/induction.h"
#include "induction/scenario.h"
#include "support/support.h"

enum { MOST_TEST_LATCHES = 12 };

extern const Reset NO_RESET;

/* Two designs side by side: the second is the first with latches inverted, dropped or moved, and
 * sometimes with a fault. Latch l has choice l + 1 if it has no initial value. */
typedef struct {
    Machine machine;
    uint32_t second;    /* its first latch */
    uint32_t *namesake; /* by latch, as start_assume() takes them */
} Twins;

Twins random_twins(Arena *arena, Random *random, bool has_initial_values);
/* In the copy, input 0 is true only if 20 more are, so that no random run finds what it leads
 * to. `*images` gets the copy of each node. */
Machine with_a_rare_input(const Machine *machine, Arena *arena, const Lit **images);
/* Has seeded settings, and one thread or two. */
Engine test_engine(Arena *arena, uint32_t seed);

/* A pattern is a state above the inputs' bits, as in `tables`. */
typedef struct {
    Tables tables;
    bool *is_reached;          /* by state, after the reset, on runs that keep the constraint */
    uint32_t first_difference; /* its cycle after the reset; UINT32_MAX if there is none */
} Reachable;

/* The start must have no gates. */
Reachable reachable_states(const Machine *machine, const Reset *reset, Arena *arena);
bool table_value(const Tables *tables, Lit lit, uint32_t pattern);
uint32_t next_state(const Machine *machine, const Tables *tables, uint32_t pattern);
/* In every reachable state, under all inputs. */
bool always_equal(const Machine *machine, const Reachable *reachable, Lit a, Lit b);

#endif
