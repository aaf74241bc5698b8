/* Holds a method to brute force. */
#ifndef TESTS_DECIDING_H
#define TESTS_DECIDING_H

#include "solver/answer.h"
#include "support/support.h"

typedef struct {
    void *(*open)(Arena *arena, const Aig *aig);
    /* Appends a cube for a different pair. */
    Verdict (*decide)(void *self, Pair pair, LitVec *cube);
} Decider;

/* How often each verdict was given to equal pairs, and to different ones. */
typedef struct {
    uint32_t on_equal[3], on_different[3];
} Record;

/* Both fail the test at a wrong verdict or cube. The second asks about pairs that differ under
 * one pattern in 2^20, and their equal look-alikes. */
Record decide_random_pairs(Decider method);
Record decide_rare_differences(Decider method);
/* Fails unless the method was asked about both kinds of pair, and left none unknown. */
void assert_complete(Record record);

#endif
