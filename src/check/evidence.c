#include "check/evidence.h"

#include "check/cnf.h"
#include "proof/certify.h"

#include <string.h>

/* Far above what most merges take, since a pass that fails deletes less and is run again. */
enum { FIRST_EFFORT = 20000 };

static void save_cnf(Engine engine, const Comparison *comparison, const Formula *formula,
                     const char *path)
{
    watch_phase(engine.watch, "writing");
    Report *names = report_new(engine.arena);
    for (uint32_t i = 0; i < comparison->pairing.sources.size; i++)
        comparison_describe_source(comparison, i, names, &names->sources);
    Sink *sink = sink_open(engine.arena, engine.watch, path);
    cnf_write(sink, formula, &names->sources);
    sink_commit(sink);
    arena_free(names->arena);
}

/* The prover's merges on a copy of the formula; NULL unless it refutes every failure. */
static const Lit *find_hints(Engine engine, const Formula *formula)
{
    Aig aig = formula->aig;
    aig.gates = memcpy(ARENA_RAW(engine.arena, Gate, aig.size), aig.gates, aig.size * sizeof(Gate));
    Check check = {&aig, formula->second_side,
                   ARENA_RAW(engine.arena, Pair, formula->failures.size), formula->failures.size,
                   .merges = ARENA_RAW(engine.arena, Lit, aig.size)};
    for (uint32_t i = 0; i < check.count; i++)
        check.targets[i] = (Pair){formula->failures.at[i], LIT_FALSE};
    const bool **patterns = engine_decide(engine, &check);
    arena_free(aig.gates);
    for (uint32_t i = 0; i < check.count; i++)
        if (patterns[i] || check.targets[i].a != check.targets[i].b)
            return NULL;
    return check.merges;
}

Sink *evidence_gather(Engine engine, const Comparison *comparison, const Wishes *wishes)
{
    if (!wishes->cnf_path && !wishes->proof_path)
        return NULL;
    Formula formula = cnf_encode(comparison, wishes->assume, engine.arena);
    if (wishes->cnf_path)
        save_cnf(engine, comparison, &formula, wishes->cnf_path);
    const Lit *hints = wishes->proof_path ? find_hints(engine, &formula) : NULL;
    Sink *proof = hints ? sink_open(engine.arena, engine.watch, wishes->proof_path) : NULL;
    if (proof && !proof_certify(&formula, hints, FIRST_EFFORT, proof)) {
        arena_free(proof);
        proof = NULL;
    }
    watch_check(engine.watch, engine.arena->trap);
    return proof;
}
