#include "aig/node_map.h"
#include "support/support.h"

enum { NODES = 40 * NODES_IN_A_PAGE };

static void test_agrees_with_an_array_across_clearings(void)
{
    NodeMap map = node_map_new(&work.arena, NODES);
    uint32_t *expected = ARENA_NEW(&work.arena, uint32_t, NODES);
    Random random = {1};
    for (uint32_t turn = 0; turn < 20; turn++) {
        for (uint32_t i = 0; i < 1 + turn % 7 * 20; i++) {
            Node node = random_below(&random, NODES);
            node_map_set(&map, node, expected[node] = i + 1);
        }
        for (Node node = 0; node < NODES; node++) {
            assert_int_equal(node_map_get(&map, node), expected[node]);
            expected[node] = 0;
        }
        node_map_clear(&map);
    }
}

static void test_cleared_pages_serve_other_nodes(void)
{
    NodeMap map = node_map_new(&work.arena, NODES);
    for (Node node = 0; node < NODES; node += NODES_IN_A_PAGE) {
        node_map_set(&map, node, 0);
        node_map_clear(&map);
    }
    assert_int_equal(map.spares.size, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(test_agrees_with_an_array_across_clearings),
                                       TEST(test_cleared_pages_serve_other_nodes)};
    return cmocka_run_group_tests_name("aig/node_map", tests, NULL, NULL);
}
