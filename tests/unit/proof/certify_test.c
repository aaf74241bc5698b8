#include "aig/simplify.h"
#include "check/cnf.h"
#include "cir/manager.h"
#include "proof/certify.h"
#include "support/checker.h"
#include "support/support.h"

#include <unistd.h>

static ProofStatus check_files(Arena *arena)
{
    return check_proof(arena, read_file("m.cnf").at, read_file("m.drat").at);
}

static FraigVerdict check_with_proof(CirMgr *first, CirMgr *second, bool assumes)
{
    const FraigWish wishes[] = {
        {FRAIG_WISH_CNF, "m.cnf"}, {FRAIG_WISH_PROOF, "m.drat"}, {FRAIG_WISH_ASSUME}};
    FraigReport *report = NULL;
    unlink("m.drat");
    assert_ok(fraig_cec(first, second, wishes, assumes ? 3 : 2, &report));
    FraigVerdict verdict = report->verdict;
    fraig_report_delete(report);
    assert_int_equal(access("m.drat", F_OK) == 0, verdict == FRAIG_EQUIVALENT);
    if (verdict == FRAIG_EQUIVALENT)
        assert_int_equal(check_files(&work.arena), PROOF_VALID);
    return verdict;
}

static void load_a_circuit_and_its_reduction(Arena *arena, uint32_t seed)
{
    Random random = {seed};
    Circuit circuit = random_circuit(arena, &random, 2 + seed % 14, 40 + seed % 100);
    load_circuit(work.mgr, &circuit);
    load_circuit(work.other, &circuit);
    assert_ok(fraig_reduce(work.other, NULL));
}

static void test_random_miters_get_valid_proofs_on_any_threads(void)
{
    for (uint32_t seed = 0; seed < seed_count(120); seed++) {
        Arena *arena = arena_child(&work.arena);
        load_a_circuit_and_its_reduction(arena, seed);
        assert_ok(fraig_set_option(work.mgr, "threads", seed % 3 ? "1" : "4"));
        if (seed % 2)
            assert_ok(fraig_miter(work.mgr, work.mgr, work.other));
        assert_int_equal(check_with_proof(work.mgr, seed % 2 ? NULL : work.other, false),
                         FRAIG_EQUIVALENT);
        arena_free(arena);
    }
}

/* Returns the proof. With next to no effort it takes several passes. */
static CharVec certify(Arena *arena, uint32_t seed, bool has_hints)
{
    load_a_circuit_and_its_reduction(arena, seed);
    Report *report = report_new(arena);
    Comparison comparison =
        comparison_of_two(work.other->net, work.mgr->net, (PairingRules){0}, report, arena);
    Formula formula = cnf_encode(&comparison, false, arena);
    Sink *sink = sink_open(arena, &work.watch, "m.cnf");
    cnf_write(sink, &formula, &report->sources);
    sink_commit(sink);

    Tables tables = tables_of(arena, &formula.aig);
    Lit *hints = proxy_new(arena, formula.aig.size);
    for (Node node = formula.aig.first_gate; has_hints && node < formula.aig.size; node++)
        hints[node] = tables_earliest(&tables, &formula.aig, node, true);
    sink = sink_open(arena, &work.watch, "m.drat");
    assert_true(proof_certify(&formula, hints, 1, sink));
    sink_commit(sink);
    return read_file("m.drat");
}

static void test_a_proof_stays_valid_over_several_passes_and_without_hints(void)
{
    uint32_t deletions = 0;
    for (uint32_t seed = 0; seed < seed_count(120); seed++) {
        Arena *arena = arena_child(&work.arena);
        deletions += strchr(certify(arena, seed, seed % 4 > 0).at, 'd') != NULL;
        assert_int_equal(check_files(arena), PROOF_VALID);
        arena_free(arena);
    }
    assert_true(deletions > 0);
}

static void test_the_checker_rejects_a_damaged_proof(void)
{
    const char *proof = certify(&work.arena, 13, true).at, *cnf = read_file("m.cnf").at;
    CharVec damaged = {0};
    assert_int_equal(check_proof(&work.arena, cnf, "0\n"), PROOF_UNFOUNDED);
    vec_format(&work.arena, &damaged, "%.*s", (int)strlen(proof) - 2, proof);
    assert_int_equal(check_proof(&work.arena, cnf, damaged.at), PROOF_UNFINISHED);
    damaged.size = 0;
    vec_format(&work.arena, &damaged, "2 0\n%s", proof);
    assert_int_equal(check_proof(&work.arena, cnf, damaged.at), PROOF_UNFOUNDED);
    damaged.size = 0;
    vec_format(&work.arena, &damaged, "d 2 3 0\n%s", proof);
    assert_int_equal(check_proof(&work.arena, cnf, damaged.at), PROOF_BAD_DELETION);
}

static FraigVerdict verdict_of(const char *first, const char *second, bool assumes)
{
    assert_ok(read_text(work.mgr, first));
    assert_ok(read_text(work.other, second));
    return check_with_proof(work.mgr, work.other, assumes);
}

#define MODULE(body) "module m(input c, s, p, q, output y); " body " endmodule"
#define FLIP_FLOP(next)                                                                           \
    MODULE("reg r; assign y = r; always @(posedge c or posedge s) if (s) r <= 0; else r <= " next \
           ";")

/* A proof is there only if the CNF is unsatisfiable, so each "different" shows that it is not. */
static void test_the_cnf_says_what_the_check_does_about_x_controls_and_constraints(void)
{
    const char *unknown = MODULE("assign y = s ? p : (1'bx ? q : p);");
    assert_int_equal(verdict_of(unknown, MODULE("assign y = p;"), false), FRAIG_EQUIVALENT);
    assert_int_equal(verdict_of(MODULE("assign y = p;"), unknown, false), FRAIG_DIFFERENT);
    assert_int_equal(verdict_of(unknown, MODULE("assign y = s & p;"), false), FRAIG_DIFFERENT);
    assert_int_equal(verdict_of(FLIP_FLOP("p"), FLIP_FLOP("p | s"), false), FRAIG_EQUIVALENT);
    assert_int_equal(verdict_of(FLIP_FLOP("p"), FLIP_FLOP("p | q"), false), FRAIG_DIFFERENT);
    const char *both = "aag 3 2 0 1 1 0 1\n2\n4\n6\n7\n6 2 4\n";
    const char *never = "aag 3 2 0 1 1 0 1\n2\n4\n0\n7\n6 2 4\n";
    assert_int_equal(verdict_of(both, never, true), FRAIG_EQUIVALENT);
    assert_int_equal(verdict_of(both, never, false), FRAIG_DIFFERENT);
    assert_int_equal(verdict_of("aag 0 0 0 0 0\n", "aag 0 0 0 0 0\n", false), FRAIG_EQUIVALENT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(test_random_miters_get_valid_proofs_on_any_threads),
        TEST(test_a_proof_stays_valid_over_several_passes_and_without_hints),
        TEST(test_the_checker_rejects_a_damaged_proof),
        TEST(test_the_cnf_says_what_the_check_does_about_x_controls_and_constraints)};
    return cmocka_run_group_tests_name("proof/certify", tests, NULL, NULL);
}
