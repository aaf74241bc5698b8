/* The one interface behind which pairs are decided. A method answers the sweep's queries one by
 * one, or takes turns at the open targets of a check, or both. Either may run on any thread, so
 * it touches only what it is given. It counts work in steps, and never looks at the time but to
 * poll the watch. */
#ifndef METHODS_METHOD_H
#define METHODS_METHOD_H

#include "methods/settings.h"
#include "methods/tally.h"
#include "sim/cubes.h"
#include "sim/kernel.h"
#include "solver/answer.h"
#include "solver/lemmas.h"
#include "util/watch.h"

/* ---- Queries ---- */

/* What queries are about. Between them gates are rewired, and keep their functions. */
typedef struct {
    const Aig *aig;
    const Lemmas *lemmas;
    const Settings *settings;
    const Kernel *kernel;
    Watch *watch;
    const Height *heights; /* by node, as of its last visit; NULL if unknown */
    uint64_t steps;        /* of all queries before this batch, for each worker */
} Subject;

/* What an answer leaves behind, appended to that of earlier ones. */
typedef struct {
    LitVec cube;   /* input literals under which the pair differs, whatever the other inputs are */
    U32Vec lemmas; /* in the form that lemmas_add() takes */
} Findings;

typedef struct {
    /* Makes one worker's state, in the arena in which its findings must grow too. */
    void *(*open)(Arena *arena, const Subject *subject);
    /* Whether a query with this budget is worth its while. NULL for all. */
    bool (*takes)(const Subject *subject, Budget budget);
    Answer (*decide)(void *self, Pair pair, Budget budget, Findings *findings);
    /* Drops what it keeps of earlier queries, and must not allocate. NULL if it keeps nothing. */
    void (*forget)(void *self);
} PairMethod;

/* ---- Turns ---- */

/* A bounded check within a turn, on an AIG of the method's own, which may be rewired. */
typedef struct {
    Aig *aig;
    const Pair *pairs;
    uint32_t count;
    uint64_t steps;    /* at most about this many */
    Verdict *verdicts; /* out, by pair */
    /* Out, by pair, unless NULL: for a different one, a value for each input node. They lie in
     * `arena`, and several may be one array. */
    const bool **patterns;
    Arena *arena;
} InnerCheck;

typedef struct Turn Turn;
struct Turn {
    Arena *arena; /* the same in all of a method's turns; `proven` and `cubes` grow in it */
    Watch *watch;
    const Settings *settings;
    const Kernel *kernel;
    const Aig *original; /* as the caller joined it, before any rewiring or hashing */
    Node second_side;    /* where the gates of the second circuit start; 0 if there is none */
    const Pair *targets; /* over the original, in the same order in each turn, proven ones too */
    const bool *is_open; /* by target */
    uint32_t target_count;
    const Lit *proxy;    /* the merges so far: by node, the earliest literal known to equal it */
    const Node *leaders; /* by node, as in Classes: patterns have told apart those that differ */
    /* Decides every pair that it can, and adds its work to `spent`. */
    void (*check)(Turn *turn, const InnerCheck *check);
    uint64_t share; /* steps; what a turn leaves or overdraws counts towards the next */

    /* The rest starts as zero, for the method to fill in. */
    uint64_t spent;
    PairVec proven; /* any equal literals: targets, or gates below them */
    Cubes cubes;    /* under which a target may differ; the sweep simulates them to find out */
    Tally tally;    /* added to the check's, which counts `proven` and `cubes` itself */
};

typedef struct {
    /* `*self` is NULL in the first turn, and keeps its value from turn to turn. */
    void (*take_turn)(void **self, Turn *turn);
    uint32_t halvings; /* of its share, which otherwise is as much as the sweep has spent */
} TargetMethod;

/* ---- The table ---- */

/* A half that the method lacks is all NULL. */
typedef struct {
    PairMethod pairs;
    TargetMethod targets;
} Method;

#define DECLARATION(ID, name, ability) extern const Method method_##name;
METHODS(DECLARATION)
#undef DECLARATION

/* NULL if the settings rule it out, or if the sweep applies it itself. */
const Method *method_at(MethodId id, const Settings *settings);

#endif
