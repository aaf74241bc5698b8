#include "aig/cover.h"
#include "sim/kernel.h"
#include "support/support.h"

#include <stdlib.h>

typedef struct {
    Circuit circuit;
    LitVec probes;
    Program program;
} Setup;

static Setup set_up(uint32_t seed)
{
    Setup setup = {.circuit = random_circuit(&work.arena, &(Random){seed}, 20, 900)};
    for (Node node = 0; node < setup.circuit.aig.size; node += 1 + seed % 3)
        VEC_PUSH(&work.arena, &setup.probes, lit_of(node) | (node / 2 % 2));
    const LitVec *outputs = &setup.circuit.outputs;
    program_compile(&setup.program, &work.arena, &setup.circuit.aig,
                    (ProgramGoals){setup.probes.at, setup.probes.size, outputs->at, outputs->size});
    return setup;
}

static Row *random_rows(const Kernel *kernel, const Program *program, uint32_t seed)
{
    Rows rows = {0};
    rows_reserve(&rows, &work.arena, program->row_count);
    memset(rows.at, 0, program->row_count * sizeof(Row));
    kernel->randomize(program, rows.at, seed, (Fill)(seed % (FILL_SPARSE + 1)));
    return rows.at;
}

static void test_all_kernels_give_the_same_bits(void)
{
    for (uint32_t seed = 0; seed < 12; seed++) {
        Setup setup = set_up(seed);
        const Program *program = &setup.program;
        Row *expected_rows = random_rows(&KERNEL_PORTABLE, program, seed);
        uint64_t *expected = ARENA_NEW(&work.arena, uint64_t, setup.probes.size);
        uint64_t *found = ARENA_NEW(&work.arena, uint64_t, setup.probes.size);
        KERNEL_PORTABLE.sign(program, expected_rows, seed, expected);
        for (size_t i = 0; kernel_at(i); i++) {
            if (!kernel_at(i)->is_supported())
                continue;
            Row *rows = random_rows(kernel_at(i), program, seed);
            kernel_at(i)->sign(program, rows, seed, found);
            assert_memory_equal(rows, expected_rows, program->row_count * sizeof(Row));
            assert_memory_equal(found, expected, setup.probes.size * sizeof *found);
        }
    }
}

static void check_against_plain_simulation(const Kernel *kernel, uint32_t seed)
{
    Setup setup = set_up(seed);
    const Circuit *circuit = &setup.circuit;
    Row *rows = random_rows(kernel, &setup.program, seed);
    uint64_t *words = ARENA_NEW(&work.arena, uint64_t, circuit->aig.size);
    kernel->sign(&setup.program, rows, 0, ARENA_RAW(&work.arena, uint64_t, setup.probes.size));
    for (uint32_t word = 0; word < ROW_WORDS; word++) {
        for (Node input = 1; input < circuit->aig.first_gate; input++)
            words[input] = rows[input].word[word];
        aig_simulate(&circuit->aig, words);
        for (uint32_t i = 0; i < circuit->outputs.size; i++)
            assert_int_equal(rows_word(rows, setup.program.outputs[i], word),
                             lit_word(words, circuit->outputs.at[i]));
    }
}

/* With the leaves' own tables for rows, each byte of the result is the cell's table. */
static void test_each_cell_computes_its_table(void)
{
    enum { LINES = 2 };
    Row rows[4 * LINES];
    const int leaves[] = {TABLE_A, TABLE_B, TABLE_C};
    for (size_t i = 0; i < LENGTH(leaves); i++)
        memset(&rows[i * LINES], leaves[i], LINES * sizeof(Row));
    for (size_t i = 0; kernel_at(i); i++) {
        for (uint8_t code = 0; code < CELL_SAME && kernel_at(i)->is_supported(); code++) {
            Cell cell = {{0, LINES, 2 * LINES}, 3 * LINES, code};
            assert_ptr_equal(kernel_at(i)->run_cells(&cell, &cell + 1, rows, LINES), &cell + 1);
            Row expected[LINES];
            memset(expected, 2 * code, sizeof expected);
            assert_memory_equal(&rows[cell.out], expected, sizeof expected);
        }
    }
}

static void test_outputs_are_those_of_plain_simulation(void)
{
    for (size_t i = 0; kernel_at(i); i++)
        for (uint32_t seed = 0; seed < 6 && kernel_at(i)->is_supported(); seed++)
            check_against_plain_simulation(kernel_at(i), seed);
}

/* Twice over, since a trimmed program has stages of another kind. */
static void test_trimming_keeps_the_probes_that_stay(void)
{
    for (uint32_t seed = 0; seed < 12; seed++) {
        Setup setup = set_up(seed);
        Program *program = &setup.program;
        Random random = {seed};
        Row *rows = random_rows(&KERNEL_PORTABLE, program, seed);
        uint32_t count = setup.probes.size, ops = program->op_count;
        uint64_t *expected = ARENA_NEW(&work.arena, uint64_t, count);
        uint64_t *found = ARENA_NEW(&work.arena, uint64_t, count);
        bool *stays = ARENA_NEW(&work.arena, bool, count);
        KERNEL_PORTABLE.sign(program, rows, seed, expected);
        for (int turn = 0; turn < 2; turn++) {
            uint32_t left = 0;
            for (uint32_t i = 0; i < count; i++) {
                stays[i] = random_below(&random, 2 + seed) == 0;
                expected[left] = expected[i];
                left += stays[i];
            }
            count = left;
            program_trim(program, &work.arena, stays);
            Node first_gate = setup.circuit.aig.first_gate;
            memset(rows + first_gate, 0x5a, (program->row_count - first_gate) * sizeof(Row));
            KERNEL_PORTABLE.sign(program, rows, seed, found);
            assert_memory_equal(found, expected, count * sizeof *found);
        }
        assert_true(program->op_count < ops);
    }
}

static void test_the_environment_chooses_the_kernel(void)
{
    setenv("FRAIG_KERNEL", "portable", 1);
    assert_ptr_equal(kernel_choose(&work.trap), &KERNEL_PORTABLE);
    setenv("FRAIG_KERNEL", "abacus", 1);
    assert_int_equal(fraig_reduce(work.mgr, NULL), FRAIG_BAD_REQUEST);
    assert_contains(fraig_error(work.mgr), "FRAIG_KERNEL=abacus");
    unsetenv("FRAIG_KERNEL");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(test_all_kernels_give_the_same_bits), TEST(test_outputs_are_those_of_plain_simulation),
        TEST(test_each_cell_computes_its_table), TEST(test_trimming_keeps_the_probes_that_stay),
        TEST(test_the_environment_chooses_the_kernel)};
    return cmocka_run_group_tests_name("sim/kernel", tests, NULL, NULL);
}
