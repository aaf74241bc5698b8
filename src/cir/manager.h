/* The inside of a CirMgr, and the frame in which each API call runs. */
#ifndef CIR_MANAGER_H
#define CIR_MANAGER_H

#include "cir/groups.h"
#include "io/inputs.h"
#include "methods/settings.h"
#include "methods/tally.h"
#include "netlist/fanouts.h"
#include "util/watch.h"

struct CirMgr {
    Trap trap;
    Arena lasting; /* owns the fields below, and the lists given to the caller */
    Arena scratch; /* released when a call ends */
    Watch watch;
    FraigCallbacks callbacks;
    Settings settings;
    Tally tally;
    Netlist *net;
    Netlist *empty; /* stands in after fraig_clear(), which cannot fail; never changed */
    Inputs inputs;  /* the files that the circuit came from; in its arena */
    Groups groups;
    uint64_t *values;     /* by node, under the last batch; NULL before any */
    uint64_t random_runs; /* of simulation, on this circuit */
    Fanouts *fanouts;     /* NULL until asked for */
};

/* The body of an API call. The work allocates in `scratch` and may spring the trap at any point,
 * so it changes the manager only once nothing can fail any more. */
#define RETURN_GUARDED(mgr, work)            \
    do {                                     \
        manager_begin(mgr);                  \
        if (setjmp((mgr)->trap.escape) == 0) \
            (work);                          \
        return manager_end(mgr);             \
    } while (0)

void manager_begin(CirMgr *mgr);
FraigStatus manager_end(CirMgr *mgr);

/* A circuit with the constant alone. */
Netlist *manager_blank_netlist(Arena *arena);
/* Takes a netlist over from the scratch arena, in place of the old one. */
void manager_install(CirMgr *mgr, Netlist *net);
/* Drops what was derived from the wiring: fanouts, FEC groups and the DFS list. */
void manager_rewired(CirMgr *mgr);
void manager_forget_fanouts(CirMgr *mgr);
void manager_forget_values(CirMgr *mgr);
/* Says, if the netlist has an x, that it counts as 0 here. */
void manager_note_unknowns(const CirMgr *mgr, const Netlist *net);
/* Fills in how a reduction ended, and then fails if it was cancelled. */
void manager_close_summary(CirMgr *mgr, FraigSummary *summary);
/* Hands an array from the scratch arena to the caller. */
FraigList manager_publish(CirMgr *mgr, LitVec lits);
/* Fails unless a gate has this ID. Returns NO_NODE for a root. */
Node manager_node(CirMgr *mgr, uint32_t id);

#endif
