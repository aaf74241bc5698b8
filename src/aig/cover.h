/* Covers an AIG with cells of up to three inputs, which takes 2 to 4 times fewer than it has
 * gates. */
#ifndef AIG_COVER_H
#define AIG_COVER_H

#include "aig/aig.h"

/* Bit i of a table is the value when leaf k has bit k of i. These are the leaves' own tables. */
enum { TABLE_A = 0xaa, TABLE_B = 0xcc, TABLE_C = 0xf0 };

typedef struct {
    Node leaves[3]; /* descending, padded with the constant */
    uint8_t table;
} Cut;

/* A gate over its own fanins. */
Cut cut_of_gate(Gate gate);
/* Chooses a cut for each gate, so that the cells that the pairs need weigh little in all. */
void cover_choose(Arena *arena, const Aig *aig, const Pair *pairs, uint32_t count,
                  const float *weights, Cut *chosen);
/* Counts by node the pairs and the needed cells that read it. */
void cover_count_uses(const Aig *aig, const Pair *pairs, uint32_t count, const Cut *chosen,
                      uint32_t *uses);

#endif
