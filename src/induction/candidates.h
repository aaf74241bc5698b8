/* The equalities that may hold in every reachable state: classes of nodes that no run has told
 * apart. Each member that is not its class's leader makes one claim, to equal that leader. */
#ifndef INDUCTION_CANDIDATES_H
#define INDUCTION_CANDIDATES_H

#include "induction/runner.h"
#include "sim/classes.h"
#include "sweep/engine.h"

typedef enum { AMONG_LATCHES, AMONG_ALL_NODES } Scope;

typedef struct {
    Engine engine;
    const Machine *machine;
    Scope scope;
    Runner runner;
    Classes classes;
    bool *phases;
    uint64_t *signatures;
    uint32_t compiled_pairs;
    uint64_t ops;   /* the work so far, in operations on rows */
    RowLit *row_of; /* by member node, if the members' rows are kept; else NULL */
    /* As of the last candidates_publish(): */
    Lit *proxy;     /* by node: its leader, signed, or its own literal */
    U32Vec changed; /* the nodes that got a new proxy then, ascending */
} Candidates;

/* Forms the classes by random runs from the start. */
void candidates_init(Candidates *candidates, Engine engine, const Machine *machine, Scope scope);
/* From now on each member's row outlasts an evaluation. */
void candidates_keep_rows(Candidates *candidates);
/* Compiles for the members that are left, if they have dwindled. Only between cycles. */
void candidates_refocus(Candidates *candidates);
/* Evaluates the runner's cycle, splits the classes by it, and advances. Returns how many splits
 * there were. The caller vouches for each column's state. */
uint32_t candidates_refine(Candidates *candidates);
/* Goes on with random inputs, until `patience` cycles in a row have split too little to pay. */
void candidates_run_on(Candidates *candidates, uint32_t patience);
/* Gives up the claims of these nodes. */
void candidates_drop(Candidates *candidates, const U32Vec *nodes);
void candidates_publish(Candidates *candidates);
/* About how many operations on rows one cycle takes. */
uint64_t candidates_cycle_cost(const Candidates *candidates);

#endif
