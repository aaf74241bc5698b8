#include "aig/simplify.h"
#include "induction/frames.h"
#include "support/machines.h"

enum { FRAMES = 3 };

/* Gives some latches other proxies, so that what is built on them must be built anew. */
static U32Vec shuffle_proxies(const Machine *machine, Lit *proxy, Random *random, Arena *arena)
{
    U32Vec changed = {0};
    for (uint32_t latch = 0; latch < machine->latches; latch++) {
        Node node = machine_latch(machine, latch);
        proxy[node] = random_below(random, 2) ? lit_of(node)
                                              : random_below(random, lit_of(machine->inputs + 1));
        VEC_PUSH(arena, &changed, node);
    }
    return changed;
}

/* Returns false if the logic has filled up. */
static bool prepare_last_frame(Frames *frames)
{
    for (Node node = machine_latch(frames->machine, 0); node < frames->machine->aig.size; node++) {
        bool fits = frames_prepare_claim(frames, FRAMES - 1, node);
        assert_int_equal(frames_has_claim(frames, FRAMES - 1, node), fits);
        if (!fits)
            return false;
    }
    return true;
}

static void fresh_frames_fit_and_full_ones_say_so(void)
{
    uint32_t filled = 0, seeds = seed_count(50);
    for (uint32_t seed = 0; seed < seeds; seed++) {
        Arena *arena = arena_child(&work.arena);
        Random random = {seed};
        Machine machine = random_twins(arena, &random, false).machine;
        Lit *proxy = proxy_new(arena, machine.aig.size);
        Frames frames = frames_new(arena, &machine, proxy, FROM_ANY_STATE, FRAMES, 0);
        assert_true(prepare_last_frame(&frames));
        bool fits = true;
        for (int round = 0; round < 100 && fits; round++) {
            U32Vec changed = shuffle_proxies(&machine, proxy, &random, arena);
            frames_forget(&frames, &changed);
            fits = prepare_last_frame(&frames);
        }
        assert_true(fits || logic_room(&frames.logic) == 0);
        filled += !fits;
        arena_free(arena);
    }
    assert_true(filled > seeds / 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(fresh_frames_fit_and_full_ones_say_so)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
