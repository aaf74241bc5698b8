#include "proof/certify.h"

#include "aig/simplify.h"
#include "aig/strash.h"
#include "proof/drat.h"
#include "solver/solver.h"

enum {
    /* A hint above one that failed is likely to fail too, and gets this share of the effort. */
    SHARE_AFTER_A_FAILURE = 200,
    POLL_NODES = 1 << 12
};

typedef struct {
    Arena *arena;
    Watch *watch;
    Sink *sink;
    Aig *aig;
    const LitVec *failures;
    const Lit *hints;
    Lit *proxy; /* the merges that the proof has derived */
    /* By node, for one pass. */
    bool *is_needed, *is_above_failure, *has_mux;
    /* By the clauses that the proof still has, or by the solver. Only in the first pass, when the
     * gates are still those of the CNF, is anything deleted. */
    uint32_t *uses;
    bool deletes;
    Strash strash;
    Lemmas lemmas;
    Solver *solver;
    LitVec cube;
    U32Vec learnt;
} Certifier;

static void on_clause(void *context, const Lit *lits, uint32_t size, bool is_dropped)
{
    const Certifier *certifier = context;
    /* The short ones live on as lemmas. */
    if (!is_dropped || size > LONGEST_LEMMA)
        drat_clause(certifier->sink, is_dropped ? STEP_DELETE : STEP_ADD, lits, size);
}

/* Of the solver's clauses for a multiplexer, only this one propagates more than its gates do. */
static void on_mux(void *context, Node node, Mux mux)
{
    Certifier *certifier = context;
    if (!certifier->has_mux[node])
        drat_clause(certifier->sink, STEP_ADD, (Lit[]){lit_not(lit_of(node)), mux.high, mux.low},
                    3);
    certifier->has_mux[node] = true;
}

static Lit resolve(const Certifier *certifier, Lit lit)
{
    return proxy_resolve(certifier->proxy, lit);
}

static void need(Certifier *certifier, Lit lit)
{
    certifier->is_needed[lit_node(lit)] = true;
    certifier->uses[lit_node(lit)]++;
}

static void start_pass(Certifier *certifier, Arena *arena)
{
    const Aig *aig = certifier->aig;
    certifier->arena = arena;
    certifier->is_needed = ARENA_NEW(arena, bool, aig->size);
    certifier->is_above_failure = ARENA_NEW(arena, bool, aig->size);
    certifier->has_mux = ARENA_NEW(arena, bool, aig->size);
    certifier->uses = ARENA_NEW(arena, uint32_t, aig->size);
    certifier->cube = certifier->learnt = (U32Vec){0};
    for (uint32_t i = 0; i < certifier->failures->size; i++)
        need(certifier, resolve(certifier, certifier->failures->at[i]));
    for (Node node = aig->size; node-- > aig->first_gate;) {
        if (!certifier->is_needed[node])
            continue;
        need(certifier, aig->gates[node].a);
        need(certifier, aig->gates[node].b);
        certifier->is_needed[lit_node(resolve(certifier, certifier->hints[node]))] = true;
    }
    strash_init(&certifier->strash, arena, aig->gates, aig->size, aig->size / 8);
    certifier->lemmas = lemmas_new(arena, certifier->proxy, aig->size);
    certifier->solver = solver_new(arena, aig, &certifier->lemmas, certifier->watch);
    solver_trace(certifier->solver, (Trace){certifier, on_clause, on_mux});
}

/* The solver takes lemmas in terms of the merges, so the proof needs them that way too. */
static void keep_lemmas(Certifier *certifier)
{
    const U32Vec *learnt = &certifier->learnt;
    for (uint32_t at = 0; at < learnt->size; at += 1 + learnt->at[at]) {
        Lit lits[LONGEST_LEMMA];
        bool changes = false;
        for (uint32_t i = 0; i < learnt->at[at]; i++) {
            lits[i] = resolve(certifier, learnt->at[at + 1 + i]);
            changes |= lits[i] != learnt->at[at + 1 + i];
        }
        if (changes)
            drat_clause(certifier->sink, STEP_ADD, lits, learnt->at[at]);
    }
    lemmas_add(&certifier->lemmas, learnt->at, learnt->size);
    certifier->learnt.size = 0;
}

/* Returns whether the node is merged into the literal now. */
static bool prove(Certifier *certifier, Node node, Lit earlier, uint32_t effort)
{
    Answer answer =
        solver_pair(certifier->solver, (Pair){lit_of(node), earlier},
                    (Budget){effort, NO_STEP_LIMIT}, &certifier->cube, &certifier->learnt);
    if (answer.verdict == VERDICT_DIFFERENT)
        trap_fail(certifier->arena->trap, FRAIG_AUDIT_FAILED,
                  "the proof does not confirm a merge that the prover made");
    if (answer.verdict == VERDICT_EQUAL) {
        drat_equivalence(certifier->sink, STEP_ADD, lit_of(node), earlier);
        certifier->proxy[node] = earlier;
        certifier->uses[node]++;
    }
    keep_lemmas(certifier);
    return answer.verdict == VERDICT_EQUAL;
}

/* Once nothing refers to a merged node, its equivalence would only slow the checker down. */
static void release(Certifier *certifier, Lit fanin)
{
    Node node = lit_node(fanin);
    if (--certifier->uses[node] == 0 && certifier->proxy[node] != lit_of(node))
        drat_equivalence(certifier->sink, STEP_DELETE, lit_of(node), certifier->proxy[node]);
}

/* A gate that stays keeps its clauses: propagation reaches its new fanins through the merges. */
static void visit(Certifier *certifier, Node node, uint32_t effort)
{
    Gate *gate = &certifier->aig->gates[node], old = *gate;
    *gate = gate_sorted(resolve(certifier, old.a), resolve(certifier, old.b));
    Lit same = gate_trivial(*gate);
    if (same == LIT_NONE)
        same = resolve(certifier, lit_of(strash_intern(&certifier->strash, node)));
    if (same != lit_of(node)) {
        drat_equivalence(certifier->sink, STEP_ADD, lit_of(node), certifier->proxy[node] = same);
        if (certifier->deletes) {
            drat_delete_gate(certifier->sink, node, old);
            release(certifier, old.a);
            release(certifier, old.b);
        }
        return;
    }

    bool *is_above_failure = certifier->is_above_failure;
    is_above_failure[node] =
        is_above_failure[lit_node(gate->a)] || is_above_failure[lit_node(gate->b)];
    Lit hint = resolve(certifier, certifier->hints[node]);
    if (hint != lit_of(node))
        is_above_failure[node] = !prove(
            certifier, node, hint, effort / (is_above_failure[node] ? SHARE_AFTER_A_FAILURE : 1));
}

/* Returns whether every failure is refuted. */
static bool run_pass(Certifier *certifier, uint32_t effort)
{
    const Aig *aig = certifier->aig;
    Watch *watch = certifier->watch;
    for (Node node = aig->first_gate; node < aig->size && !watch_stopped(watch); node++) {
        if (certifier->is_needed[node])
            visit(certifier, node, effort);
        if (node % POLL_NODES == 0) {
            watch->progress.fraction = (double)node / aig->size;
            watch_poll(watch);
        }
    }
    bool is_done = true;
    for (uint32_t i = 0; i < certifier->failures->size && !watch_stopped(watch); i++) {
        Lit failure = resolve(certifier, certifier->failures->at[i]);
        is_done &=
            failure == LIT_FALSE || prove(certifier, lit_node(failure), lit_sign(failure), effort);
    }
    return is_done && !watch_stopped(watch);
}

bool proof_certify(Formula *formula, const Lit *hints, uint32_t effort, Sink *sink)
{
    Arena *arena = arena_child(sink->arena);
    Watch *watch = sink->watch;
    Certifier certifier = {arena,
                           watch,
                           sink,
                           &formula->aig,
                           &formula->failures,
                           hints,
                           proxy_new(arena, formula->aig.size),
                           .deletes = true};
    bool is_done = false;
    watch_phase(watch, "certifying");
    for (Budget budget = {effort}; !is_done && !watch_poll(watch); budget = budget_grown(budget)) {
        start_pass(&certifier, arena_child(arena));
        is_done = run_pass(&certifier, budget.conflicts);
        certifier.deletes = false;
        arena_free(certifier.arena);
    }
    if (is_done)
        drat_clause(sink, STEP_ADD, NULL, 0);
    arena_free(arena);
    return is_done;
}
