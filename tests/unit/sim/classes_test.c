#include "sim/classes.h"
#include "support/support.h"
#include "util/random.h"

enum { NODES = 300 };

static Classes one_class(void)
{
    Classes classes;
    uint32_t *labels = ARENA_RAW(&work.arena, uint32_t, NODES);
    for (Node node = 0; node < NODES; node++)
        labels[node] = 1;
    classes_init(&classes, &work.arena, NODES, labels, ARENA_NEW(&work.arena, bool, NODES));
    return classes;
}

static void split_by_remainder(Classes *classes, uint32_t modulus)
{
    uint64_t signatures[NODES];
    for (uint32_t i = 0; i < classes->count; i++)
        signatures[i] = lit_node(classes->members[i]) % modulus;
    classes_refine(classes, signatures);
}

static void test_refinements_add_up_and_the_earliest_leads(void)
{
    Classes classes = one_class();
    split_by_remainder(&classes, 4);
    split_by_remainder(&classes, 6);
    assert_int_equal(classes.pairs, NODES - 12);
    for (Node node = 0; node < NODES; node++)
        assert_int_equal(classes.leader[node], node % 12);
}

/* Many small classes, so that strangers meet in the hash and equal signatures in other classes. */
static void test_random_refinements_agree_with_comparing_all_pairs(void)
{
    Random random = {1};
    for (uint32_t kinds = 2; kinds < NODES; kinds++) {
        Classes classes = one_class();
        uint64_t signatures[NODES], histories[NODES] = {0};
        for (int round = 0; round < 3; round++) {
            for (Node node = 0; node < NODES; node++) {
                signatures[node] = random_below(&random, round == 0 ? kinds : 3);
                histories[node] = 3 * histories[node] + signatures[node];
            }
            classes_refine(&classes, signatures);
        }
        uint32_t pairs = 0;
        for (Node node = 0; node < NODES; node++) {
            Node first = 0;
            while (histories[first] != histories[node])
                first++;
            assert_int_equal(classes.leader[node], first);
            pairs += first < node;
        }
        assert_int_equal(classes.pairs, pairs);
    }
}

static void test_compaction_drops_the_lone_the_retired_and_the_unwanted(void)
{
    Classes classes = one_class();
    split_by_remainder(&classes, NODES - 3);
    classes_retire(&classes, NODES - 3);
    bool keep[NODES];
    for (Node node = 0; node < NODES; node++)
        keep[node] = node != 1;
    classes_compact(&classes, keep, NULL);
    assert_int_equal(classes.count, 2);
    assert_int_equal(classes.pairs, 1);
    assert_int_equal(classes.leader[NODES - 1], 2);
    assert_int_equal(classes.leader[NODES - 2], NO_CLASS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(test_refinements_add_up_and_the_earliest_leads),
        TEST(test_random_refinements_agree_with_comparing_all_pairs),
        TEST(test_compaction_drops_the_lone_the_retired_and_the_unwanted)};
    return cmocka_run_group_tests_name("sim/classes", tests, NULL, NULL);
}
