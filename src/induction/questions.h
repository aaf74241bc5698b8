/* Claims, put as pairs of literals for the solvers. A question names all that it assumes, so its
 * answer is a fact about the frames' logic, and outlasts any change to the classes. */
#ifndef INDUCTION_QUESTIONS_H
#define INDUCTION_QUESTIONS_H

#include "induction/candidates.h"
#include "induction/frames.h"
#include "solver/sat.h"
#include "sweep/batch.h"

typedef struct {
    Assumption assumption;
    uint32_t older; /* of the same node: its index plus one, or 0 */
} Premise;

typedef struct {
    const Candidates *candidates;
    /* Assumptions that a node's question spells out, because a counter-example broke them. */
    VEC(Premise) premises;
    NodeMap newest_premise; /* by node of the machine: its index plus one, or 0 */

    /* The rest starts afresh when the logic is full. */
    Arena *arena;
    Frames frames;
    Aig room; /* the logic as large as it can get, for the solvers to size their tables by */
    Batch batch;
    NodeMap proven; /* in the logic: 0, or 2 more than a literal that is proven to equal the node */
    Sat *auditor;
    LitVec audit_cube;
} Questions;

/* They must not move afterwards. */
void questions_init(Questions *questions, const Candidates *candidates);
/* Replaces the frames. */
void questions_open(Questions *questions, Origin origin, uint32_t frames);
/* Builds what the node's question rests on. Returns false if there is no room to pose it. */
bool questions_prepare(Questions *questions, uint32_t frame, Node node);
/* Forgets all answers, which leaves room for any one question, or for those of all latches. No
 * query may be waiting. */
void questions_make_room(Questions *questions);
/* The pair that is equal if the node's claim holds in this frame. It must have been prepared. */
Pair questions_pose(Questions *questions, uint32_t frame, Node node);
void questions_add_premise(Questions *questions, Node node, Assumption assumption);
bool questions_is_proven(const Questions *questions, Pair pair);
void questions_note_proof(Questions *questions, Pair pair);
/* Fails if MiniSat refutes the pair. */
void questions_audit(Questions *questions, Pair pair);

#endif
