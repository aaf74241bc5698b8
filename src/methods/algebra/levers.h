/* Finds the bit below a bit of a sum, from structure and simulation alone.
 *
 * Flipping an addend of one column, a lever, adds or takes away that column's weight. So the
 * column's bit always changes, and the next bit changes exactly where the column's bit was equal
 * to the lever. Read backwards: the lever, XOR the patterns in which a bit follows it, is the
 * signature of the bit below. */
#ifndef METHODS_ALGEBRA_LEVERS_H
#define METHODS_ALGEBRA_LEVERS_H

#include "methods/algebra/meter.h"
#include "methods/algebra/queue.h"
#include "methods/algebra/signatures.h"

typedef struct {
    Node bit, lever; /* both 0 if there is no bit below */
    bool is_sure;    /* the lever shows in many patterns */
} Below;

/* Signatures for a few nodes of a large AIG. */
typedef struct {
    uint32_t *places; /* by node: one more than its place, or 0 */
    U32Vec nodes;
    VEC(Signature) values;
} Overlay;

typedef struct {
    Arena *arena;
    const Aig *aig;
    const uint8_t *sides;   /* a word stays on its side */
    Signatures *signatures; /* indexed */
    Meter *meter;
    Overlay flipped; /* what differs after a flip */
    Overlay seen;    /* about where a flip of each node would reach the bit in question */
    Queue queue;
    U32Vec window, sorted;
} Levers;

Levers levers_new(Arena *arena, const Aig *aig, const uint8_t *sides, Signatures *signatures,
                  Meter *meter);
Below levers_find_below(Levers *levers, Node bit);
/* The place of the candidate to which the lever carries on from `bit`, or their number. For that
 * one, `bit` is the bit below, and the same lever serves. */
uint32_t levers_find_above(Levers *levers, Node bit, Below below, U32Vec candidates);
/* For three bits in a row: whether exactly one of the lower two nodes is its bit's inverse. */
bool levers_signs_differ(Levers *levers, Node bit, Below below, Node above);

#endif
