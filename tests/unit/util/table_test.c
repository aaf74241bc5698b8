#include "support/support.h"
#include "util/table.h"

static bool same_remainder(const void *modulus, uint32_t a, uint32_t b)
{
    return a % *(const uint32_t *)modulus == b % *(const uint32_t *)modulus;
}

static void test_finds_the_first_handle_of_each_key_while_it_grows(void)
{
    const uint32_t keys = 5000;
    Table table;
    table_init(&table, &work.arena, 0);
    for (uint32_t handle = 0; handle < 3 * keys; handle++)
        assert_int_equal(table_intern(&table, mix64(handle % keys), handle, same_remainder, &keys),
                         handle % keys);
    assert_int_equal(table.count, keys);
}

static void test_collisions_join_no_keys(void)
{
    const uint32_t keys = 200;
    Table table;
    table_init(&table, &work.arena, 0);
    for (uint32_t handle = 0; handle < 2 * keys; handle++)
        assert_int_equal(table_intern(&table, UINT64_MAX, handle, same_remainder, &keys),
                         handle % keys);
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(test_finds_the_first_handle_of_each_key_while_it_grows),
                                       TEST(test_collisions_join_no_keys)};
    return cmocka_run_group_tests_name("util/table", tests, NULL, NULL);
}
