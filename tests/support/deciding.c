#include "support/deciding.h"

typedef struct {
    JudgeUnderTest judge;
    void *self;
    Tables tables;
    LitVec cube;
    Record *record;
} Hearing;

static Hearing open_hearing(JudgeUnderTest judge, Arena *arena, const Aig *aig, Record *record)
{
    return (Hearing){judge, judge.open(arena, aig), tables_of(arena, aig), .record = record};
}

static void ask(Hearing *hearing, Pair pair)
{
    if (lit_node(pair.a) == lit_node(pair.b))
        return;
    hearing->cube.size = 0;
    Verdict verdict = hearing->judge.judge(hearing->self, pair, &hearing->cube);
    bool is_equal = tables_equal(&hearing->tables, pair.a, pair.b);
    assert_int_not_equal(verdict, is_equal ? VERDICT_DIFFERENT : VERDICT_EQUAL);
    if (verdict == VERDICT_DIFFERENT)
        assert_true(
            tables_differ_under(&hearing->tables, pair, hearing->cube.at, hearing->cube.size));
    (is_equal ? hearing->record->on_equal : hearing->record->on_different)[verdict]++;
}

Record judge_random_pairs(JudgeUnderTest judge)
{
    Record record = {0};
    for (uint32_t seed = 0; seed < seed_count(40); seed++) {
        Arena *arena = arena_child(&work.arena);
        Random random = {seed};
        Aig aig = random_circuit(arena, &random, 1 + seed % 12, 150).aig;
        Hearing hearing = open_hearing(judge, arena, &aig, &record);
        for (Node node = aig.first_gate; node < aig.size; node++) {
            ask(&hearing, (Pair){lit_of(node), tables_earliest(&hearing.tables, &aig, node, true)});
            ask(&hearing, (Pair){lit_of(node), random_below(&random, lit_of(node))});
        }
        arena_free(arena);
    }
    return record;
}

Record judge_rare_differences(JudgeUnderTest judge)
{
    enum { INPUTS = 20 };
    Record record = {0};
    for (uint32_t seed = 0; seed < 12; seed++) {
        Arena *arena = arena_child(&work.arena);
        Random random = {seed};
        Aig aig = random_circuit(arena, &random, INPUTS, 40).aig;
        Lit base = lit_of(aig.size - 1);
        uint64_t pattern = seed < 2 ? -(uint64_t)seed : random_next(&random);
        Lit rare = random_minterm(&aig, &random, pattern), faulty = aig_xor(&aig, base, rare);
        Lit repaired = aig_xor(&aig, faulty, random_minterm(&aig, &random, pattern));
        Hearing hearing = open_hearing(judge, arena, &aig, &record);
        ask(&hearing, (Pair){rare, LIT_FALSE});
        ask(&hearing, (Pair){faulty, base});
        ask(&hearing, (Pair){repaired, faulty});
        ask(&hearing, (Pair){repaired, base});
        arena_free(arena);
    }
    return record;
}

void assert_complete(Record record)
{
    assert_true(record.on_equal[VERDICT_EQUAL] > 0 && record.on_different[VERDICT_DIFFERENT] > 0);
    assert_int_equal(record.on_equal[VERDICT_UNKNOWN] + record.on_different[VERDICT_UNKNOWN], 0);
}
