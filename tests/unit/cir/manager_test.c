#include "support/arithmetic.h"

#include <pthread.h>

static void assert_option(const char *name, const char *given, const char *shown)
{
    char value[FRAIG_VALUE_SIZE];
    assert_int_equal(fraig_set_option(work.mgr, name, given), shown ? FRAIG_OK : FRAIG_BAD_REQUEST);
    assert_true(fraig_get_option(work.mgr, name, value));
    if (shown)
        assert_string_equal(value, shown);
}

static void test_options_take_their_values_and_refuse_others(void)
{
    assert_option("effort", "HIGH", "high");
    assert_option("effort", "0", "0");
    assert_option("effort", "250", "250");
    assert_option("seed", "18446744073709551615", "18446744073709551615");
    assert_option("time-limit", "1.50", "1.5");
    assert_option("time-limit", ".0000001", "0.000001");
    static const char *const BAD[] = {
        "", "-1", "+1", " 1", "1x", "1.5", "0", "1025", "99999999999999999999"};
    for (size_t i = 0; i < LENGTH(BAD); i++)
        assert_option("threads", BAD[i], NULL);
    assert_contains(fraig_error(work.mgr), "from 1 to 1024");
    assert_int_equal(fraig_set_option(work.mgr, "speed", "11"), FRAIG_BAD_REQUEST);
}

static void test_a_built_circuit_is_written_with_its_names_and_resets(void)
{
    FraigLit enable = 0, state = 0, next = 0;
    assert_ok(fraig_add_input(work.mgr, "enable", &enable));
    assert_ok(fraig_add_latch(work.mgr, "state", FRAIG_RESET_NONE, &state));
    assert_ok(fraig_add_output(work.mgr, "out", state));
    assert_ok(fraig_add_and(work.mgr, enable, state ^ 1, &next));
    assert_ok(fraig_set_next(work.mgr, state, next));
    assert_int_equal(fraig_set_next(work.mgr, enable, next), FRAIG_BAD_REQUEST);
    assert_int_equal(fraig_add_and(work.mgr, enable, 2 * fraig_port(work.mgr, FRAIG_PO, 0), &next),
                     FRAIG_BAD_REQUEST);
    assert_int_equal(fraig_add_output(work.mgr, "two\nlines", state), FRAIG_BAD_REQUEST);
    assert_int_equal(fraig_add_output(work.mgr, NULL, 1000), FRAIG_BAD_REQUEST);
    assert_ok(fraig_write(work.mgr, "built.aag"));
    assert_contains(read_file("built.aag").at,
                    "aag 3 1 1 1 1\n2\n4 6 4\n4\n6 2 5\ni0 enable\nl0 state\no0 out\nc\n");
}

static bool until_some_merges(void *context, const FraigProgress *progress)
{
    (void)context;
    return progress->merges == 0;
}

static void test_a_cancel_keeps_the_merges_proven_so_far(void)
{
    Circuit products = commuted_products(&work.arena, 24);
    load_circuit(work.mgr, &products);
    assert_ok(fraig_set_option(work.mgr, "effort", "0"));
    fraig_set_callbacks(work.mgr, &(FraigCallbacks){.progress = until_some_merges});
    FraigSummary summary;
    assert_int_equal(fraig_reduce(work.mgr, &summary), FRAIG_CANCELLED);
    assert_true(summary.merges > 0 && summary.undecided > 0 && !summary.timed_out);
    assert_int_equal(fraig_count(work.mgr, FRAIG_AIG), summary.gates_after);
    assert_true(summary.gates_after < summary.gates_before);
}

static void *reduce_in_thread(void *mgr)
{
    return fraig_set_option(mgr, "threads", "2") == FRAIG_OK && fraig_reduce(mgr, NULL) == FRAIG_OK
               ? mgr
               : NULL;
}

static void test_two_managers_work_in_two_threads_at_once(void)
{
    Circuit products = commuted_products(&work.arena, 22);
    CirMgr *managers[] = {work.mgr, work.other};
    pthread_t threads[2];
    for (int i = 0; i < 2; i++) {
        load_circuit(managers[i], &products);
        assert_ok(fraig_set_option(managers[i], "effort", "low"));
    }
    for (int i = 0; i < 2; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, reduce_in_thread, managers[i]), 0);
    for (int i = 0; i < 2; i++) {
        void *result = NULL;
        assert_int_equal(pthread_join(threads[i], &result), 0);
        assert_ptr_equal(result, managers[i]);
        assert_ok(fraig_write(managers[i], i ? "b.aag" : "a.aag"));
    }
    assert_string_equal(read_file("a.aag").at, read_file("b.aag").at);
    assert_true(fraig_count(work.mgr, FRAIG_AIG) < products.aig.size - products.aig.first_gate);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(test_options_take_their_values_and_refuse_others),
        TEST(test_a_built_circuit_is_written_with_its_names_and_resets),
        TEST(test_a_cancel_keeps_the_merges_proven_so_far),
        TEST(test_two_managers_work_in_two_threads_at_once)};
    return cmocka_run_group_tests_name("cir/manager", tests, NULL, NULL);
}
