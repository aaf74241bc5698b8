/* Candidate classes: nodes that no pattern has told apart yet. A class is led by its earliest
 * node, and every other member forms a pair with that leader. */
#ifndef SIM_CLASSES_H
#define SIM_CLASSES_H

#include "aig/lit.h"

/* The leader of a node that is no candidate. */
#define NO_CLASS UINT32_MAX

typedef struct {
    Arena *arena;
    /* The members, ascending, each signed so that members of one class look equal. Members that
     * are alone or retired linger until the next compaction. */
    Lit *members;
    uint32_t *lead; /* for each member, the index of its leader in `members` */
    uint32_t count;
    Node *leader;   /* by node */
    uint32_t pairs; /* members that are neither leaders nor retired */
    uint32_t retired;
} Classes;

/* Starts from a label for each node: 0 for no candidate, else a number up to `nodes` that those
 * of a class share. Takes over the labels' memory. `phases` holds each node's value under one
 * pattern, and gives the members their signs. */
void classes_init(Classes *classes, Arena *arena, uint32_t nodes, uint32_t *labels,
                  const bool *phases);
/* Splits the classes by a signature for each member. */
void classes_refine(Classes *classes, const uint64_t *signatures);
/* Takes out a node that is no leader, because it has been merged. */
void classes_retire(Classes *classes, Node node);
/* Drops lingering members, and the nodes that `keep` leaves unmarked. Tells in `stays`, by their
 * old indices, which members are left. Either may be NULL. */
void classes_compact(Classes *classes, const bool *keep, bool *stays);

/* Whether the node has an earlier one that it may be equivalent to. */
static inline bool classes_is_follower(const Classes *classes, Node node)
{
    return classes->leader[node] < node;
}

#endif
