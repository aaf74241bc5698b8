/* libfraig: reads circuits, merges their equal gates, and decides whether two are equivalent.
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

#define FRAIG_VERSION "1.1.0"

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

/* ---- Files ----
 *
 * The path "-" is standard input or output. A file is replaced whole or not at all, by a rename,
 * and keeps its permissions and attributes. One that cannot be renamed over, such as a bind mount
 * or a file in a read-only directory, is written in place once the whole result is ready; a crash
 * just then can damage it. So that is refused when a circuit is written to a file that it was read
 * from, where the result is also synced before the rename. Devices, pipes and paths under /dev/fd
 * are written directly. */

/* Replaces the circuit by a design: a file of AIGER, BLIF, BENCH or Verilog, plain or gzip; or a
 * folder or a ".f" list of Verilog files. It runs yosys, from the PATH, for Verilog that is not
 * gate-level. */
FraigStatus fraig_read(CirMgr *mgr, const char *path);

/* The cells of Liberty files. Any manager may use them, until fraig_cells_delete() or until the one
 * that read them is deleted. Of two cells with one name the first counts. */
typedef struct FraigCells FraigCells;
FraigStatus fraig_cells_read(CirMgr *mgr, const char *const *paths, size_t count,
                             FraigCells **cells);
void fraig_cells_delete(FraigCells *cells);
/* Like fraig_read(), with the name of the top module and the cells. Either may be NULL. */
FraigStatus fraig_read_design(CirMgr *mgr, const char *path, const char *top,
                              const FraigCells *cells);
/* Reads AIGER, and refuses all that the course's reference program refuses. */
FraigStatus fraig_read_strict(CirMgr *mgr, const char *path);
/* Writes what the roots reach, in the format of the ending: ".blif", ".bench", ".v", ".sv", binary
 * AIGER for ".aig", else text AIGER. A further ".gz" compresses. */
FraigStatus fraig_write(CirMgr *mgr, const char *path);
/* Fails as writing there would for a bad path, or for registers or properties that the format
 * cannot hold, without touching it. For use before long work. */
FraigStatus fraig_can_write(CirMgr *mgr, const char *path);
/* Writes the cone of one AIG gate as a circuit with one output. */
FraigStatus fraig_write_cone(CirMgr *mgr, uint32_t id, const char *path);
/* Draws the gates within `levels` of one gate, or of all roots for FRAIG_NO_GATE, which also
 * shows the unreachable gates, dimmed. Writes DOT, or runs Graphviz's dot for ".svg", ".png",
 * ".pdf" and its other picture endings. */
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
/* Also merges the latches and gates that are equal, inverse or constant in every reachable state,
 * and drops the latches that no output or property can see. It assumes nothing of a latch with no
 * initial value, nor any constraint. The circuit gets new IDs, and the `removed` callback is not
 * called. When it is cancelled or out of time, the induction merges nothing. */
FraigStatus fraig_reduce_sequential(CirMgr *mgr, FraigSummary *summary);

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

/* The short form of fraig_cec(). Its remarks go to the `note` callback, and a register's next state
 * stands for its clock, set and clear too. */
FraigStatus fraig_check(CirMgr *a, CirMgr *b, const FraigCheckRequest *request, FraigCheck *check);
/* Like fraig_miter(), but the ports pair up as in a check. */
FraigStatus fraig_miter_matched(CirMgr *mgr, CirMgr *a, CirMgr *b, FraigMatch match);

typedef enum {
    FRAIG_WISH_MATCH,      /* "name" or "order" */
    FRAIG_WISH_ALL,        /* find every root that differs, and not only the first */
    FRAIG_WISH_COMMON,     /* compare the ports that both have, and name the rest */
    FRAIG_WISH_ASSUME,     /* assume the constraints, once both circuits' are proven equal */
    FRAIG_WISH_CEX,        /* a path for the patterns, as fraig_simulate() takes them for a */
    FRAIG_WISH_SECOND_CEX, /* the same for b */
    FRAIG_WISH_DIMACS,     /* a path for what stays undecided, as CNF */
    FRAIG_WISH_VCD,        /* a path for the differences, as waveforms */
    /* For fraig_sec() alone. */
    FRAIG_WISH_RESET, /* "NAME=VALUE[:CYCLES]": holds an input at first; may be repeated */
    FRAIG_WISH_INIT,  /* "zero": where latches with no initial value start */
    FRAIG_WISH_MITER, /* a path for what stays undecided, as AIGER */
    /* For fraig_cec() alone. */
    FRAIG_WISH_CNF,  /* a path for the whole comparison, as CNF */
    FRAIG_WISH_PROOF /* a path for a DRAT proof that this CNF is unsatisfiable, if it is */
} FraigWishKind;

typedef struct {
    FraigWishKind kind;
    const char *value; /* ignored by those that take none */
} FraigWish;

typedef struct {
    FraigKind kind;    /* FRAIG_NEXT for a register's controls too */
    const char *role;  /* "input", "output", "next state", "clock", "set" and so on */
    uint32_t position; /* among those of its kind */
    const char *name;  /* NULL if it has none */
    bool is_of_second; /* only b has it; all others are described as a has them */
} FraigPort;

typedef struct {
    const FraigPort *at;
    uint32_t count;
} FraigPorts;

/* Ports such as a[0] to a[7] taken together, or one port alone. */
typedef struct {
    const char *name; /* without the range; NULL for a port that has none */
    bool is_vector;
    int32_t left, right;  /* of a vector */
    const uint32_t *bits; /* indices into the list of ports, from left to right */
    uint32_t width;
} FraigBus;

typedef struct {
    const FraigBus *at;
    uint32_t count;
} FraigBuses;

typedef struct {
    uint32_t cycles;       /* 1 in a combinational check */
    const char *pattern;   /* for each cycle, '0' or '1' for each source */
    const char *values[2]; /* for each cycle, '0', '1' or 'x' for each root; NULL without b */
    const uint32_t *roots; /* ascending: those that differ here, and in no earlier difference */
    uint32_t root_count;
} FraigDifference;

/* Something that the verdict guessed, assumed or left out, or a hint on what to do next. */
typedef struct {
    const char *key;  /* such as "paired_by_position", for programs */
    const char *text; /* for people; it names the first few of the ports */
    FraigPorts ports;
} FraigRemark;

typedef struct {
    FraigVerdict verdict;
    FraigMatch match; /* the one that was used; FRAIG_MATCH_AUTO for a miter */
    /* What the differences speak of, and the same gathered into buses. Empty if all is proven. */
    FraigPorts sources, roots;
    FraigBuses source_buses, root_buses;
    const FraigDifference *differences;
    uint32_t difference_count;
    FraigPorts open; /* the roots that stay undecided */
    const FraigRemark *remarks;
    uint32_t remark_count;
    double seconds;
    bool is_sequential; /* it comes from fraig_sec() */
    bool timed_out;     /* that is why roots are open, and not that the effort was spent */
} FraigReport;

/* Decides combinational equivalence under a's options. An x in a leaves b free. If b is NULL, a is
 * a miter, whose outputs and bad states must all be 0. Neither circuit changes. The report lasts
 * until fraig_report_delete(), or until a is deleted. */
FraigStatus fraig_cec(CirMgr *a, CirMgr *b, const FraigWish *wishes, size_t count,
                      FraigReport **report);
/* The same over all cycles from the start, whatever latches each circuit has. It always assumes
 * the constraints, saves AIGER witnesses in place of patterns, and writes no CNF. A difference
 * lists the latches of both circuits among its sources, and its roots differ in its last cycle. */
FraigStatus fraig_sec(CirMgr *a, CirMgr *b, const FraigWish *wishes, size_t count,
                      FraigReport **report);
void fraig_report_delete(FraigReport *report);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif
#endif
