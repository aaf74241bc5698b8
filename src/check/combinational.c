#include "check/combinational.h"

#include "check/evidence.h"
#include "check/joint.h"
#include "check/mismatch.h"
#include "check/replay.h"
#include "formats/dimacs.h"
#include "formats/vcd.h"
#include "util/random.h"
#include "util/table.h"

/* For telling which roots an x reaches. One that stays in doubt is listed too. */
enum { FREEDOM_EFFORT = 1000 };

typedef struct {
    Engine engine;
    const Wishes *wishes;
    Report *report;
    Comparison comparison;
    uint32_t constraints;
} Checker;

/* One run of the prover. */
typedef struct {
    Joint joint;
    U32Vec roots;
    PairVec targets;
    const bool **patterns; /* by target */
} Round;

typedef enum { ASK_ALL, ASK_CONSTRAINTS, ASK_UNDER_CONSTRAINTS } Ask;

static Round round_new(const Checker *checker)
{
    return (Round){joint_new(&checker->comparison, 0, checker->engine.arena)};
}

static void add_target(const Checker *checker, Round *round, uint32_t root, Pair target)
{
    VEC_PUSH(checker->engine.arena, &round->roots, root);
    VEC_PUSH(checker->engine.arena, &round->targets, target);
}

static void prove(const Checker *checker, Round *round, bool decides_all, uint32_t effort)
{
    Engine engine = checker->engine;
    Tally tally = {0};
    engine.tally = &tally;
    for (RailMap *map = round->joint.maps; map < round->joint.maps + 2; map++) {
        arena_free(map->ones);
        arena_free(map->zeros);
    }
    Check check = {.aig = &round->joint.aig,
                   .second_side = round->joint.second_side,
                   .targets = round->targets.at,
                   .count = round->targets.size,
                   .decides_all = decides_all,
                   .effort = effort};
    round->patterns = engine_decide(engine, &check);
    tally_add(checker->engine.tally, &tally);
    watch_check(engine.watch, engine.arena->trap);
}

static bool is_open(const Round *round, uint32_t target)
{
    return !round->patterns[target] && round->targets.at[target].a != round->targets.at[target].b;
}

static bool same_pattern(const void *patterns, uint32_t a, uint32_t b)
{
    return ((const bool *const *)patterns)[a] == ((const bool *const *)patterns)[b];
}

static void report_differences(const Checker *checker, const Round *round, bool is_assuming)
{
    Arena *arena = checker->engine.arena;
    VEC(const bool *) patterns = {0};
    Table seen;
    table_init(&seen, arena, 0);
    for (uint32_t i = 0; i < round->targets.size && (checker->wishes->all || !patterns.size); i++)
        if (round->patterns[i] && table_intern(&seen, mix64((uintptr_t)round->patterns[i]), i,
                                               same_pattern, round->patterns) == i)
            VEC_PUSH(arena, &patterns, round->patterns[i]);
    if (patterns.size > 0)
        replay_patterns(&checker->comparison, patterns.at, patterns.size, is_assuming,
                        checker->report, arena);
}

static void report_open(const Checker *checker, Round *round)
{
    Report *report = checker->report;
    Engine engine = checker->engine;
    bool *differs = ARENA_NEW(engine.arena, bool, checker->comparison.roots.size);
    for (uint32_t i = 0; i < report->differences.size; i++)
        for (uint32_t k = 0; k < report->differences.at[i].root_count; k++)
            differs[report->differences.at[i].roots[k]] = true;
    for (uint32_t i = 0; i < round->targets.size; i++) {
        if (!is_open(round, i) || differs[round->roots.at[i]])
            continue;
        round->targets.at[report->open.size] = round->targets.at[i];
        comparison_describe_root(&checker->comparison, round->roots.at[i], report, &report->open);
    }
}

/* Returns whether the roots that it asks about are all proven. */
static bool compare(const Checker *checker, Ask ask)
{
    Report *report = checker->report;
    Engine engine = checker->engine;
    Round round = round_new(checker);
    Lit assumed = ask == ASK_UNDER_CONSTRAINTS ? joint_constraints(&round.joint) : LIT_TRUE;
    for (uint32_t i = 0; i < checker->comparison.roots.size; i++) {
        const Root *root = &checker->comparison.roots.at[i];
        if (root->port.kind != FRAIG_CONSTRAINT
                ? ask != ASK_CONSTRAINTS
                : ask != ASK_UNDER_CONSTRAINTS && checker->comparison.nets[1])
            add_target(checker, &round, i, joint_target(&round.joint, root, assumed));
    }
    prove(checker, &round, checker->wishes->all, 0);
    report_differences(checker, &round, ask == ASK_UNDER_CONSTRAINTS);
    if (report->differences.size == 0 || checker->wishes->all)
        report_open(checker, &round);
    if (report->differences.size + report->open.size == 0)
        return true;
    comparison_describe(&checker->comparison, report);
    if (checker->wishes->dimacs_path && report->open.size > 0) {
        watch_phase(engine.watch, "writing");
        Sink *sink = sink_open(engine.arena, engine.watch, checker->wishes->dimacs_path);
        dimacs_write(sink, &round.joint.aig, round.targets.at, report->open.size,
                     report->sources.at);
        sink_commit(sink);
    }
    return false;
}

/* Constraints that nothing satisfies would make any two designs equivalent. */
static void demand_a_solution(const Checker *checker, const PortList *constraints)
{
    Round round = round_new(checker);
    add_target(checker, &round, 0, (Pair){joint_constraints(&round.joint), LIT_FALSE});
    prove(checker, &round, false, 0);
    if (is_open(&round, 0))
        checker->report->open = *constraints;
    else if (!round.patterns[0])
        trap_fail(checker->engine.arena->trap, FRAIG_BAD_REQUEST,
                  "no input satisfies the constraints, so nothing can be checked under them");
}

static void compare_assuming(const Checker *checker)
{
    Report *report = checker->report;
    if (checker->comparison.nets[1] && !compare(checker, ASK_CONSTRAINTS)) {
        comparison_remark_unequal_constraints(report);
        return;
    }
    PortList constraints = comparison_constraints(&checker->comparison, report);
    report_remark(report, "constraints_assumed", &constraints, "these constraints are assumed");
    if (compare(checker, ASK_UNDER_CONSTRAINTS))
        demand_a_solution(checker, &constraints);
}

static void remark_on_freedom(const Checker *checker)
{
    Round round = round_new(checker);
    for (uint32_t i = 0; i < checker->comparison.roots.size; i++) {
        Lit freedom = joint_freedom(&round.joint, &checker->comparison.roots.at[i]);
        if (freedom != LIT_FALSE)
            add_target(checker, &round, i, (Pair){freedom, LIT_FALSE});
    }
    prove(checker, &round, true, FREEDOM_EFFORT);
    PortList ports = {0};
    for (uint32_t i = 0; i < round.targets.size; i++)
        if (round.patterns[i] || is_open(&round, i))
            comparison_describe_root(&checker->comparison, round.roots.at[i], checker->report,
                                     &ports);
    if (ports.size > 0)
        report_remark(checker->report, "left_free", &ports,
                      "the first circuit can give x at these roots, and the second is then free");
}

static void remark_on_difference(const Checker *checker)
{
    const Comparison *comparison = &checker->comparison;
    const Pairing *pairing = &comparison->pairing;
    Report *report = checker->report;
    if (checker->constraints > 0 && !checker->wishes->assume)
        report_remark(report, "constraints_ignored", NULL,
                      "constraints are not assumed without --assume (in the shell, -ASsume)");
    if (pairing->has_guessed_latches || pairing->has_single_latches)
        report_remark(report, "may_be_artefact", NULL,
                      "the difference may come from latches that %s; fraig sec needs no pairing",
                      pairing->has_guessed_latches ? "are paired by position" : "have no partner");
    else if (netlist_count(comparison->nets[0], FRAIG_LATCH) > 0)
        report_remark(report, "may_be_unreachable", NULL,
                      "fraig sec tells whether a difference can be reached from the start");
}

/* A line for each difference, with a digit for each source of one design. */
static void write_patterns(const Checker *checker, int side)
{
    Engine engine = checker->engine;
    const Netlist *net = checker->comparison.nets[side];
    const PortPairVec *sources = &checker->comparison.pairing.sources;
    uint32_t count = netlist_source_count(net);
    char *line = ARENA_RAW(engine.arena, char, count);
    Sink *sink = sink_open(engine.arena, engine.watch, checker->wishes->cex_paths[side]);
    for (uint32_t k = 0; k < checker->report->differences.size; k++) {
        for (uint32_t i = 0; i < sources->size; i++)
            if (sources->at[i].of[side].position != NO_PORT)
                line[netlist_port_index(net, sources->at[i].of[side])] =
                    checker->report->differences.at[k].pattern[i];
        sink_bytes(sink, line, count);
        sink_char(sink, '\n');
    }
    sink_commit(sink);
}

static void write_differences(const Checker *checker)
{
    Engine engine = checker->engine;
    for (int side = 0; side < 2; side++)
        if (checker->wishes->cex_paths[side])
            write_patterns(checker, side);
    if (checker->wishes->vcd_path)
        vcd_save(&checker->report->shown, engine.arena, engine.watch, checker->wishes->vcd_path);
}

/* Whoever asked for a proof takes no verdict on trust. */
static void deliver_proof(const Checker *checker, Sink *proof)
{
    Report *report = checker->report;
    if (proof) {
        sink_commit(proof);
        return;
    }
    if (!watch_stopped(checker->engine.watch))
        trap_fail(checker->engine.arena->trap, FRAIG_AUDIT_FAILED,
                  "the circuits seem equivalent, but their CNF is satisfiable");
    for (uint32_t i = 0; i < checker->comparison.roots.size; i++)
        comparison_describe_root(&checker->comparison, i, report, &report->open);
    report_remark(report, "proof_unfinished", NULL,
                  "the circuits seem equivalent, but the proof was not finished in time");
}

Report *check_combinational(Engine engine, Netlist *first, Netlist *second, const Wishes *wishes)
{
    Arena *arena = engine.arena;
    Report *report = report_new(arena);
    PairingRules rules = {.match = wishes->match, .only_common = wishes->common};
    Checker checker = {engine, wishes, report,
                       second ? comparison_of_two(first, second, rules, report, arena)
                              : comparison_of_miter(first, report, arena)};
    mismatch_refuse_undefined(checker.comparison.nets, arena);
    for (uint32_t i = 0; i < checker.comparison.roots.size; i++)
        checker.constraints += checker.comparison.roots.at[i].port.kind == FRAIG_CONSTRAINT;
    wishes_try_paths(wishes, second != NULL, arena, engine.watch);

    *engine.tally = (Tally){0};
    Sink *proof = evidence_gather(engine, &checker.comparison, wishes);
    if (wishes->assume && checker.constraints > 0)
        compare_assuming(&checker);
    else if (!proof)
        compare(&checker, ASK_ALL);
    if (wishes->proof_path && report_verdict(report) == FRAIG_EQUIVALENT)
        deliver_proof(&checker, proof);

    FraigReport *shown = &report->shown;
    shown->match = checker.comparison.pairing.match;
    shown->verdict = report_verdict(report);
    shown->timed_out = report->open.size > 0;
    if (shown->verdict == FRAIG_DIFFERENT)
        remark_on_difference(&checker);
    if (shown->verdict == FRAIG_EQUIVALENT && second && first->unknowns.size > 0)
        remark_on_freedom(&checker);
    report_close(report, first->format == FORMAT_VERILOG);
    if (shown->verdict == FRAIG_DIFFERENT)
        write_differences(&checker);
    shown->seconds = clock_seconds() - engine.watch->start;
    return report;
}
