#include "support/deciding.h"

typedef struct {
    Decider method;
    void *self;
    Tables tables;
    LitVec cube;
    Record *record;
} Bench;

static Bench open_bench(Decider method, Arena *arena, const Aig *aig, Record *record)
{
    return (Bench){method, method.open(arena, aig), tables_of(arena, aig), .record = record};
}

static void ask(Bench *bench, Pair pair)
{
    if (lit_node(pair.a) == lit_node(pair.b))
        return;
    bench->cube.size = 0;
    Verdict verdict = bench->method.decide(bench->self, pair, &bench->cube);
    bool is_equal = tables_equal(&bench->tables, pair.a, pair.b);
    assert_int_not_equal(verdict, is_equal ? VERDICT_DIFFERENT : VERDICT_EQUAL);
    if (verdict == VERDICT_DIFFERENT)
        assert_true(tables_differ_under(&bench->tables, pair, bench->cube.at, bench->cube.size));
    (is_equal ? bench->record->on_equal : bench->record->on_different)[verdict]++;
}

Record decide_random_pairs(Decider method)
{
    Record record = {0};
    for (uint32_t seed = 0; seed < seed_count(40); seed++) {
        Arena *arena = arena_child(&work.arena);
        Random random = {seed};
        Aig aig = random_circuit(arena, &random, 1 + seed % 12, 150).aig;
        Bench bench = open_bench(method, arena, &aig, &record);
        /* Downwards, a method that remembers has met the fanouts of each gate that it proves. */
        for (Node i = aig.first_gate; i < aig.size; i++) {
            Node node = seed % 2 ? i : aig.size - 1 - (i - aig.first_gate);
            Node later = node + random_below(&random, aig.size - node);
            ask(&bench, (Pair){lit_of(node), tables_earliest(&bench.tables, &aig, node, true)});
            ask(&bench, (Pair){lit_of(later), random_below(&random, lit_of(later))});
        }
        arena_free(arena);
    }
    return record;
}

Record decide_rare_differences(Decider method)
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
        Bench bench = open_bench(method, arena, &aig, &record);
        ask(&bench, (Pair){rare, LIT_FALSE});
        ask(&bench, (Pair){faulty, base});
        ask(&bench, (Pair){repaired, faulty});
        ask(&bench, (Pair){repaired, base});
        arena_free(arena);
    }
    return record;
}

void assert_complete(Record record)
{
    assert_true(record.on_equal[VERDICT_EQUAL] > 0 && record.on_different[VERDICT_DIFFERENT] > 0);
    assert_int_equal(record.on_equal[VERDICT_UNKNOWN] + record.on_different[VERDICT_UNKNOWN], 0);
}
