#include "sim/cubes.h"
#include "support/support.h"

enum { INPUTS = 40 };

static bool some_column_holds(const Row *rows, const Lit *lits, uint32_t size)
{
    uint64_t columns = 0;
    for (uint32_t word = 0; word < ROW_WORDS; word++) {
        uint64_t holding = UINT64_MAX;
        for (uint32_t i = 0; i < size; i++)
            holding &= rows_word(rows, lits[i], word);
        columns |= holding;
    }
    return columns != 0;
}

static void test_each_placed_cube_holds_in_some_column(void)
{
    Aig aig = aig_new(&work.arena, INPUTS, 0);
    Packer packer = {0};
    for (uint32_t count = 1; count < 3000; count = 2 * count + 1) {
        Random random = {count};
        Cubes cubes = {0};
        enum { SIZE = 10 };
        for (uint32_t i = 0; i < count; i++) {
            Lit lits[SIZE];
            for (uint32_t j = 0; j < SIZE; j++)
                lits[j] = lit_of(1 + 4 * j) + random_below(&random, 8);
            cubes_add(&cubes, &work.arena, lits, SIZE);
        }
        Row rows[INPUTS + 1] = {0};
        packer_fill(&packer, &work.arena, &aig, rows, cubes.lits.at, cubes.list.at, count, &random);
        uint32_t placed = 0;
        for (uint32_t i = 0; i < count; i++) {
            placed += cubes.list.at[i].size == 0;
            assert_true(cubes.list.at[i].size > 0 ||
                        some_column_holds(rows, cubes.lits.at + (size_t)SIZE * i, SIZE));
        }
        assert_true(count <= ROW_BITS ? placed == count : placed > ROW_BITS);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(test_each_placed_cube_holds_in_some_column)};
    return cmocka_run_group_tests_name("sim/cubes", tests, NULL, NULL);
}
