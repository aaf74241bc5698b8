/* libfraig: reads And-Inverter Graphs, proves which gates are equivalent, and merges them.
 *
 * A CirMgr holds one circuit and its options. The library has no global state, so different
 * managers may work in different threads at once. It never prints on its own and never exits.
 * A call that fails leaves the circuit as it was, unless its comment says otherwise. */
#ifndef FRAIG_H
#define FRAIG_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

#define FRAIG_VERSION "1.0.0"

/* ---- Managers and errors ---- */

typedef struct CirMgr CirMgr;

typedef enum {
    FRAIG_OK,
    FRAIG_CANNOT_OPEN,  /* a file could not be opened or created */
    FRAIG_IO_ERROR,     /* reading or writing failed part of the way */
    FRAIG_BAD_CIRCUIT,  /* a circuit file is malformed, or past the limits */
    FRAIG_BAD_PATTERN,  /* a pattern file is malformed */
    FRAIG_BAD_REQUEST,  /* the arguments do not suit the call or the circuit */
    FRAIG_AUDIT_FAILED, /* two provers disagree */
    FRAIG_NO_MEMORY,
    FRAIG_CANCELLED /* the progress callback asked to stop */
} FraigStatus;

/* Returns a manager with an empty circuit, or NULL when memory is short. */
CirMgr *fraig_new(void);
void fraig_delete(CirMgr *mgr);
/* Empties the circuit. Options and callbacks stay. */
void fraig_clear(CirMgr *mgr);
/* Says why the last call that returns a status failed. Valid until the next such call. */
const char *fraig_error(const CirMgr *mgr);

/* ---- Gates ---- */

/* A literal is twice a gate's ID, plus one if inverted. */
typedef uint32_t FraigLit;
#define FRAIG_FALSE 0U
#define FRAIG_TRUE 1U
#define FRAIG_NO_GATE UINT32_MAX
/* The limit on the largest variable plus the number of roots. */
#define FRAIG_MAX_ID 1000000000U

/* PIs and latches are sources. The kinds from PO to FAIRNESS are roots: each is a gate with one
 * fanin, and their IDs follow the largest variable in this order. */
typedef enum {
    FRAIG_PI,
    FRAIG_LATCH,
    FRAIG_PO,
    FRAIG_NEXT, /* a latch's next state */
    FRAIG_BAD,
    FRAIG_CONSTRAINT,
    FRAIG_JUSTICE, /* one literal of a justice property */
    FRAIG_FAIRNESS,
    FRAIG_AIG,
    FRAIG_CONST,
    FRAIG_UNDEF /* used but never defined */
} FraigKind;

typedef enum { FRAIG_RESET_ZERO, FRAIG_RESET_ONE, FRAIG_RESET_NONE } FraigReset;

typedef struct {
    uint32_t id;
    FraigKind kind;
    uint32_t line;     /* in the file that was read; 0 if it has none */
    uint32_t position; /* of a source or root, among those of its kind */
    const char *name;  /* NULL if it has none; valid until the circuit changes */
    uint32_t fanin_count;
    FraigLit fanins[2];
    FraigReset reset; /* of a latch */
    uint64_t value;   /* under the last batch of 64 simulated patterns */
} FraigGate;

/* "PI", "AIG" and so on. */
const char *fraig_kind_name(FraigKind kind);
uint32_t fraig_count(const CirMgr *mgr, FraigKind kind);
/* The ID of a source or root, or FRAIG_NO_GATE. */
uint32_t fraig_port(const CirMgr *mgr, FraigKind kind, uint32_t position);
/* Returns false if no gate has this ID. */
bool fraig_gate(const CirMgr *mgr, uint32_t id, FraigGate *gate);

/* A snapshot of literals. It lasts until fraig_release() or fraig_delete(). */
typedef struct {
    FraigLit *lits;
    uint32_t count;
} FraigList;

typedef enum {
    FRAIG_LIST_DFS,      /* the post-order from the roots, first fanin first */
    FRAIG_LIST_FLOATING, /* gates with an undefined fanin */
    FRAIG_LIST_UNUSED,   /* sources and AIG gates with no fanout */
    FRAIG_LIST_GROUPS    /* the first member of each FEC group */
} FraigListing;

FraigStatus fraig_list(CirMgr *mgr, FraigListing listing, FraigList *list);
/* One literal for each edge that leaves the gate, inverted if the edge is. */
FraigStatus fraig_fanouts(CirMgr *mgr, uint32_t id, FraigList *list);
/* The gate's FEC group by ascending ID, signed relative to the gate; empty if it is in none. */
FraigStatus fraig_group(CirMgr *mgr, uint32_t id, FraigList *list);
void fraig_release(FraigList *list);

/* ---- Callbacks ---- */

typedef struct {
    uint32_t id; /* of the gate that was removed */
    FraigKind kind;
    FraigLit survivor; /* what took its place; FRAIG_NO_GATE if it was swept */
} FraigRemoval;

typedef struct {
    const char *phase;
    double fraction; /* of the phase, from 0 to 1; negative if unknown */
    uint64_t merges;
    double seconds; /* since the call began */
} FraigProgress;

/* Each may be NULL. They run on the calling thread and must not call back into the manager. */
typedef struct {
    void *context;
    void (*removed)(void *context, const FraigRemoval *removal);
    void (*note)(void *context, const char *text);
    /* Runs at each new phase and about every 10 ms. Returning false cancels the call. */
    bool (*progress)(void *context, const FraigProgress *progress);
} FraigCallbacks;

void fraig_set_callbacks(CirMgr *mgr, const FraigCallbacks *callbacks);

/* ---- Options and statistics ---- */

typedef struct {
    const char *name;
    const char *argument; /* the form of its value; NULL for a switch, which is "on" or "off" */
    const char *initial;
    const char *help;
} FraigOption;

#define FRAIG_VALUE_SIZE 32

/* Enumerates the options; NULL past the last. */
const FraigOption *fraig_option(size_t index);
FraigStatus fraig_set_option(CirMgr *mgr, const char *name, const char *value);
/* Returns false if no option has this name. */
bool fraig_get_option(const CirMgr *mgr, const char *name, char value[FRAIG_VALUE_SIZE]);
void fraig_copy_options(CirMgr *mgr, const CirMgr *from);

typedef struct {
    const char *group; /* "pairs", "work" or "seconds" */
    const char *name;
    double value;
} FraigStatistic;

/* Enumerates the figures of the last fraig, reduce or check; false past the last. */
bool fraig_statistic(const CirMgr *mgr, size_t index, FraigStatistic *statistic);

/* ---- Building ---- */

/* Names may be NULL. A new latch keeps its own value until fraig_set_next(). */
FraigStatus fraig_add_input(CirMgr *mgr, const char *name, FraigLit *input);
FraigStatus fraig_add_latch(CirMgr *mgr, const char *name, FraigReset reset, FraigLit *latch);
FraigStatus fraig_set_next(CirMgr *mgr, FraigLit latch, FraigLit next);
FraigStatus fraig_add_and(CirMgr *mgr, FraigLit a, FraigLit b, FraigLit *gate);
FraigStatus fraig_add_output(CirMgr *mgr, const char *name, FraigLit driver);
/* Replaces the circuit by one whose outputs are 1 where those of a and b differ. */
FraigStatus fraig_miter(CirMgr *mgr, CirMgr *a, CirMgr *b);

/* ---- Files. The path "-" is standard input or output. A file is replaced whole or not at all. */

/* Replaces the circuit by an AIGER file: text or binary, plain or gzip. */
FraigStatus fraig_read(CirMgr *mgr, const char *path);
/* The same, but refuses all that the course's reference program refuses. */
FraigStatus fraig_read_strict(CirMgr *mgr, const char *path);
/* Writes what the roots reach: binary for ".aig", else text, compressed for a further ".gz". */
FraigStatus fraig_write(CirMgr *mgr, const char *path);
/* Fails as writing there would for a bad path, without touching it. For use before long work. */
FraigStatus fraig_can_write(CirMgr *mgr, const char *path);
/* Writes the cone of one AIG gate as a circuit with one output. */
FraigStatus fraig_write_cone(CirMgr *mgr, uint32_t id, const char *path);
/* Draws the gates within `levels` of one gate, or of all roots for FRAIG_NO_GATE. Writes DOT, or
 * runs Graphviz's dot for ".svg" and ".png". */
FraigStatus fraig_draw(CirMgr *mgr, uint32_t id, uint32_t levels, const char *path);

/* Reads lines of text in any encoding and compression that circuits may have. */
typedef struct FraigLines FraigLines;
FraigStatus fraig_lines_open(CirMgr *mgr, const char *path, FraigLines **lines);
/* Gives the next line without its ending, valid until the next call; NULL at the end. */
FraigStatus fraig_lines_next(CirMgr *mgr, FraigLines *lines, const char **line);
void fraig_lines_close(FraigLines *lines);

/* ---- Passes. They may run in any order; one that merges gates empties the FEC groups. ---- */

/* Removes the gates that no root reaches. */
FraigStatus fraig_sweep(CirMgr *mgr);
/* Merges gates with a constant, repeated or contradictory fanin. */
FraigStatus fraig_optimize(CirMgr *mgr);
/* Merges gates with the same two fanins. */
FraigStatus fraig_strash(CirMgr *mgr);
/* Refines the FEC groups by a pattern file, or by random patterns if it is NULL. The log may be
 * NULL. On FRAIG_BAD_PATTERN the batches before the bad one stand, and are counted. */
FraigStatus fraig_simulate(CirMgr *mgr, const char *patterns, const char *log, uint64_t *count);

typedef struct {
    uint32_t gates_before, gates_after;   /* all AIG gates */
    uint32_t levels_before, levels_after; /* on the longest path to a root */
    uint32_t merges;
    uint32_t undecided; /* pairs that were left apart without an answer */
    bool timed_out;
    double seconds;
} FraigSummary;

/* Merges the members of each FEC group that prove equal or inverse; before any simulation, all
 * gates and the constant are one group. When this call or the next is cancelled, the merges proven
 * so far are made and the summary is filled. They may also stand if memory runs out. */
FraigStatus fraig_fraig(CirMgr *mgr, FraigSummary *summary);
/* Merges all equivalent gates, into sources too, and sweeps. Needs no simulation first. */
FraigStatus fraig_reduce(CirMgr *mgr, FraigSummary *summary);

/* ---- Equivalence ---- */

typedef enum { FRAIG_MATCH_AUTO, FRAIG_MATCH_NAME, FRAIG_MATCH_ORDER } FraigMatch;
typedef enum { FRAIG_EQUIVALENT, FRAIG_DIFFERENT, FRAIG_UNDECIDED } FraigVerdict;

typedef struct {
    FraigMatch match;
    const char *cex_path;    /* if not NULL, gets the pattern that shows a difference */
    const char *dimacs_path; /* if not NULL, gets what stays undecided, as CNF */
} FraigCheckRequest;

/* Its lists speak of the first circuit, and are empty where they do not apply. */
typedef struct {
    FraigVerdict verdict;
    FraigMatch match;  /* the one that was used */
    FraigList roots;   /* those that differ under `pattern`, or those still open */
    FraigList pattern; /* for each source, its literal that is true */
    double seconds;
} FraigCheck;

/* Decides combinational equivalence under a's options. Neither circuit changes. */
FraigStatus fraig_check(CirMgr *a, CirMgr *b, const FraigCheckRequest *request, FraigCheck *check);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif
#endif
