#include "support/support.h"
#include "util/decimal.h"

#include <stdio.h>

static void check(uint32_t number)
{
    char ours[LONGEST_NUMBER + 1], theirs[LONGEST_NUMBER + 1];
    *decimal_put(ours, number) = '\0';
    (void)snprintf(theirs, sizeof theirs, "%u", number);
    assert_string_equal(ours, theirs);
}

/* Each half of the eight low digits is worked out by itself. */
static void test_agrees_with_printf(void)
{
    for (uint32_t half = 0; half < 10000; half++) {
        check(half);
        check(half * 10000);
        check(half * 10000 + 9999);
    }
    for (uint32_t high = 1; high <= UINT32_MAX / 100000000; high++) {
        check(high * 100000000 - 1);
        check(high * 100000000);
    }
    check(UINT32_MAX);
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(test_agrees_with_printf)};
    return cmocka_run_group_tests_name("util/decimal", tests, NULL, NULL);
}
