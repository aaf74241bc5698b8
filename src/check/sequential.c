#include "check/sequential.h"

#include "check/mismatch.h"
#include "check/outset.h"
#include "check/remainder.h"
#include "check/rerun.h"
#include "formats/aiger/aiger.h"
#include "formats/aiger/witness.h"
#include "formats/vcd.h"
#include "induction/induction.h"
#include "netlist/lower.h"

enum { MOST_PARTED = 100 }; /* that a report lists */

typedef struct {
    Engine engine;
    const Wishes *wishes;
    Report *report;
    Product product;
    Reset reset;
    Machine machine; /* the product's, from the assumed start */
} Checker;

typedef enum { ASK_CONSTRAINTS, ASK_UNDER_CONSTRAINTS } Ask;

static bool is_constraint(const Checker *checker, uint32_t root)
{
    return checker->product.comparison.roots.at[root].port.kind == FRAIG_CONSTRAINT;
}

/* ---- Remarks ---- */

static void remark_on_start(const Checker *checker, const Machine *scenario, const Trace *trace)
{
    const Product *product = &checker->product;
    Arena *arena = checker->engine.arena;
    U32Vec choices = {0};
    for (uint32_t latch = 0; latch < product->own_latches; latch++)
        if (product->latches.starts[latch] != START_UNSEEN &&
            product->latches.initial[latch] == lit_of(latch + 1))
            VEC_PUSH(arena, &choices, latch);
    if (!trace_depends_on(trace, scenario, &choices, arena))
        return;
    PortList ports = {0};
    for (uint32_t i = 0; i < choices.size; i++)
        product_describe_latch(product, choices.at[i], checker->report, &ports);
    report_remark(checker->report, "depends_on_start", &ports,
                  "try --reset NAME=VALUE or --init zero (in the shell, -Reset or -Init), for the "
                  "difference depends on registers that nothing initialises");
}

/* One whose namesake is gone has taken that in, and so has not failed. */
static bool has_left_its_namesake(const Product *product, const Machine *rest, uint32_t latch)
{
    uint32_t namesake =
        latch < product->latches.second ? product->latches.namesake[latch] : NO_NAMESAKE;
    return namesake != NO_NAMESAKE && machine_find_latch(rest, namesake) < rest->latches;
}

/* That a register has no equal says most if it has a namesake. */
static void remark_on_parting(const Checker *checker, const Decision *decision)
{
    const Product *product = &checker->product;
    PortList ports = {0};
    for (int takes_any = 0; takes_any < 2 && ports.size == 0; takes_any++) {
        for (uint32_t i = 0; i < decision->parted.size && ports.size < MOST_PARTED; i++) {
            uint32_t latch = decision->parted.at[i];
            if (takes_any ? latch < product->own_latches
                          : has_left_its_namesake(product, &decision->rest, latch))
                product_describe_latch(product, latch, checker->report, &ports);
        }
    }
    if (ports.size > 0)
        report_remark(checker->report, "parted_first", &ports,
                      "these registers were the first to part from all others");
}

static void report_open(const Checker *checker, const Decision *decision)
{
    Engine engine = checker->engine;
    Report *report = checker->report;
    const Machine *rest = &decision->rest;
    for (uint32_t i = 0; i < rest->targets.size; i++)
        if (rest->targets.at[i].a != rest->targets.at[i].b)
            comparison_describe_root(&checker->product.comparison, i, report, &report->open);
    remark_on_parting(checker, decision);
    if (decision->cleared > 0)
        report_remark(report, "cycles_cleared", NULL,
                      "what is open does not differ before cycle %u",
                      checker->reset.cycles + decision->cleared);
    if (!engine.watch->timed_out)
        report_remark(report, "effort_spent", NULL,
                      "a higher --effort may decide more, and so may a model checker on the file "
                      "that --miter saves");
    if (checker->wishes->miter_path) {
        watch_phase(engine.watch, "writing");
        aiger_write(remainder_netlist(&checker->product, rest, engine.arena), engine.arena,
                    engine.watch, checker->wishes->miter_path, NULL);
    }
}

/* ---- Comparing ---- */

static Machine scenario_for(const Checker *checker, Ask ask)
{
    Arena *arena = checker->engine.arena;
    Machine machine = checker->machine;
    machine.targets = (PairVec){0};
    for (uint32_t i = 0; i < checker->machine.targets.size; i++)
        VEC_PUSH(arena, &machine.targets,
                 is_constraint(checker, i) == (ask == ASK_CONSTRAINTS)
                     ? checker->machine.targets.at[i]
                     : (Pair){LIT_FALSE, LIT_FALSE});
    if (ask == ASK_CONSTRAINTS)
        machine.constraint = LIT_TRUE;
    return scenario_machine(&machine, &checker->reset, arena);
}

/* Reports the difference, and closes the targets that it shows. */
static void report_difference(const Checker *checker, Ask ask, Decision *decision)
{
    Arena *arena = checker->engine.arena;
    PairVec *targets = &decision->rest.targets;
    bool *is_open = ARENA_RAW(arena, bool, targets->size);
    for (uint32_t i = 0; i < targets->size; i++)
        is_open[i] = targets->at[i].a != targets->at[i].b;
    Trace whole = scenario_trace(&checker->machine, &checker->reset, &decision->trace, arena);
    rerun_trace(&checker->product, &whole, ask == ASK_UNDER_CONSTRAINTS, is_open, checker->report,
                arena);
    if (checker->report->differences.size == 1)
        remark_on_start(checker, &decision->rest, &decision->trace);
    for (uint32_t i = 0; i < targets->size; i++)
        if (!is_open[i])
            targets->at[i] = (Pair){LIT_FALSE, LIT_FALSE};
    arena_free(is_open);
}

/* Returns whether the scenario's targets are all proven. */
static bool compare(const Checker *checker, Ask ask, const Machine *scenario)
{
    Engine engine = checker->engine;
    Decision decision = {.rest = *scenario};
    Arena *previous = NULL;
    do {
        engine.arena = arena_child(checker->engine.arena);
        decision = induction_decide(engine, &decision.rest, &checker->product.words);
        arena_free(previous);
        previous = engine.arena;
        watch_check(engine.watch, engine.arena->trap);
        if (decision.verdict == VERDICT_DIFFERENT)
            report_difference(checker, ask, &decision);
    } while (decision.verdict == VERDICT_DIFFERENT && checker->wishes->all);
    if (decision.verdict == VERDICT_UNKNOWN)
        report_open(checker, &decision);
    return checker->report->differences.size + checker->report->open.size == 0;
}

static void compare_all(const Checker *checker)
{
    Engine engine = checker->engine;
    Report *report = checker->report;
    PortList constraints = comparison_constraints(&checker->product.comparison, report);
    if (constraints.size > 0) {
        Machine unconstrained = scenario_for(checker, ASK_CONSTRAINTS);
        if (!compare(checker, ASK_CONSTRAINTS, &unconstrained)) {
            comparison_remark_unequal_constraints(report);
            return;
        }
        report_remark(report, "constraints_assumed", &constraints,
                      "these constraints are assumed, in every cycle up to a difference");
        if (checker->reset.cycles > 0 && checker->product.comparison.nets[1])
            report_remark(report, "constraints_in_reset", NULL,
                          "during the reset the first circuit's constraints are assumed, and the "
                          "second's are not compared with them");
    }
    Machine scenario = scenario_for(checker, ASK_UNDER_CONSTRAINTS);
    if (!compare(checker, ASK_UNDER_CONSTRAINTS, &scenario) || constraints.size == 0)
        return;
    /* Constraints that nothing satisfies would make any two designs equivalent. */
    Verdict verdict = induction_is_stuck(engine, &scenario);
    watch_check(engine.watch, engine.arena->trap);
    if (verdict == VERDICT_EQUAL)
        trap_fail(engine.arena->trap, FRAIG_BAD_REQUEST,
                  "no run satisfies the constraints up to the first cycle that is compared, so "
                  "nothing can be checked under them");
    if (verdict == VERDICT_UNKNOWN)
        report->open = constraints;
}

/* ---- Files ---- */

static void write_witnesses(const Checker *checker, int side)
{
    Engine engine = checker->engine;
    const Product *product = &checker->product;
    const Comparison *comparison = &product->comparison;
    const Netlist *net = comparison->nets[side];
    Witness witness = {net, .width = checker->report->sources.size,
                       .first_latch = product->own_inputs + (side ? product->latches.second : 0)};
    uint32_t *columns = ARENA_RAW(engine.arena, uint32_t, netlist_count(net, FRAIG_PI));
    for (uint32_t input = 0; input < product->own_inputs; input++)
        if (comparison->pairing.sources.at[input].of[side].position != NO_PORT)
            columns[comparison->pairing.sources.at[input].of[side].position] = input;
    witness.inputs = columns;
    Sink *sink = sink_open(engine.arena, engine.watch, checker->wishes->cex_paths[side]);
    for (uint32_t i = 0; i < checker->report->differences.size; i++) {
        const FraigDifference *difference = &checker->report->differences.at[i];
        uint32_t root = difference->roots[0];
        witness.root =
            side ? comparison->pairing.roots.at[root].of[1] : comparison->roots.at[root].port;
        witness_write(sink, &witness, difference->pattern, difference->cycles);
    }
    sink_commit(sink);
}

static void write_differences(const Checker *checker)
{
    Engine engine = checker->engine;
    for (int side = 0; side < 2; side++)
        if (checker->wishes->cex_paths[side])
            write_witnesses(checker, side);
    if (checker->wishes->vcd_path)
        vcd_save(&checker->report->shown, engine.arena, engine.watch, checker->wishes->vcd_path);
}

Report *check_sequential(Engine engine, Netlist *first, Netlist *second, const Wishes *wishes)
{
    Arena *arena = engine.arena;
    Report *report = report_new(arena);
    PairingRules rules = {
        .match = wishes->match, .only_common = wishes->common, .latches_are_hints = true};
    Comparison comparison =
        second ? comparison_of_two(first, second, rules, report, arena)
               : comparison_of_miter(
                     netlist_lower(first, arena, "a check over cycles needs one clock edge").net,
                     report, arena);
    mismatch_refuse_undefined(comparison.nets, arena);
    wishes_try_paths(wishes, second != NULL, arena, engine.watch);

    engine = induction_engine(engine);
    Checker checker = {engine, wishes, report, product_new(&comparison, arena)};
    checker.reset = outset_reset(&checker.product, wishes, report, arena);
    checker.machine = outset_machine(checker.engine, &checker.product, (Netlist *[]){first, second},
                                     &checker.reset, wishes, report);
    compare_all(&checker);

    FraigReport *shown = &report->shown;
    shown->is_sequential = true;
    shown->match = comparison.pairing.match;
    shown->verdict = report_verdict(report);
    if (shown->verdict != FRAIG_EQUIVALENT)
        comparison_describe(&checker.product.comparison, report);
    shown->timed_out = engine.watch->timed_out && report->open.size > 0;
    report_close(report, first->format == FORMAT_VERILOG);
    if (shown->verdict == FRAIG_DIFFERENT)
        write_differences(&checker);
    shown->seconds = clock_seconds() - engine.watch->start;
    return report;
}
