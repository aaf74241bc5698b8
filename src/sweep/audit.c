#include "sweep/audit.h"

#include "aig/cone.h"

enum { WORDS = 8, COLUMN_BITS = 9, POLL_GATES = 1 << 20 };

struct Auditor {
    Arena *arena;
    Watch *watch;
    Sat *sat;
    Cone cone;
    LitVec cube;
};

typedef struct {
    uint64_t word[WORDS];
} Values;

Auditor *auditor_new(Arena *arena, const Aig *aig, Watch *watch)
{
    Auditor *auditor = ARENA_NEW(arena, Auditor, 1);
    *auditor = (Auditor){arena, watch, sat_new(arena, aig, watch), cone_new(arena, aig)};
    return auditor;
}

static noreturn void refute(const Auditor *auditor, const char *who, Pair pair)
{
    trap_fail(auditor->arena->trap, FRAIG_AUDIT_FAILED,
              "the audit refutes a merge: %s finds that internal nodes %u and %u differ", who,
              lit_node(pair.a), lit_node(pair.b));
}

bool audit_by_minisat(Auditor *auditor, Pair pair, uint32_t conflicts)
{
    sat_recycle(auditor->sat);
    Answer answer =
        sat_pair(auditor->sat, pair, (Budget){conflicts, NO_STEP_LIMIT}, &auditor->cube);
    if (answer.verdict == VERDICT_DIFFERENT)
        refute(auditor, "MiniSat", pair);
    return answer.verdict == VERDICT_EQUAL;
}

/* Input n takes bit n - 1 of the numbers from `first` on. */
static void set_inputs(const Aig *aig, Values *values, uint64_t first)
{
    for (Node input = first == 0 ? 1 : COLUMN_BITS + 1; input < aig->first_gate; input++) {
        for (uint64_t word = 0; word < WORDS; word++) {
            uint64_t bits = -((first + 64 * word) >> (input - 1) & 1);
            for (uint64_t column = 0; column < 64 && input <= COLUMN_BITS; column++)
                bits |= (column >> (input - 1) & 1) << column;
            values[input].word[word] = bits;
        }
    }
}

static void evaluate(const Aig *aig, Values *values)
{
    for (Node node = aig->first_gate; node < aig->size; node++) {
        Gate gate = aig->gates[node];
        Values a = values[lit_node(gate.a)], b = values[lit_node(gate.b)];
        for (int i = 0; i < WORDS; i++)
            values[node].word[i] = (a.word[i] ^ -(uint64_t)lit_sign(gate.a)) &
                                   (b.word[i] ^ -(uint64_t)lit_sign(gate.b));
    }
}

static bool is_ever_true(const Values *values, Lit lit)
{
    uint64_t ones = 0;
    for (int i = 0; i < WORDS; i++)
        ones |= values[lit_node(lit)].word[i] ^ -(uint64_t)lit_sign(lit);
    return ones != 0;
}

bool audit_by_simulation(Auditor *auditor, const Pair *pairs, uint32_t count)
{
    Arena *arena = arena_child(auditor->arena);
    Lit *differences = ARENA_RAW(arena, Lit, count);
    cone_collect(&auditor->cone, pairs, count, (ConeLimits){0});
    Aig miter = cone_miter(&auditor->cone, arena, pairs, count, differences);
    assert(miter.first_gate <= 64);
    Values *values = ARENA_NEW(arena, Values, miter.size);
    uint64_t first = 0, end = (uint64_t)1 << (miter.first_gate - 1);
    for (uint64_t unpolled = 0; first < end; first += (uint64_t)1 << COLUMN_BITS) {
        unpolled += miter.size;
        if (unpolled >= POLL_GATES && watch_poll(auditor->watch))
            break;
        unpolled %= POLL_GATES;
        set_inputs(&miter, values, first);
        evaluate(&miter, values);
        for (uint32_t i = 0; i < count; i++)
            if (is_ever_true(values, differences[i]))
                refute(auditor, "a plain simulation", pairs[i]);
    }
    arena_free(arena);
    for (uint32_t i = 0; i < count && first >= end; i++)
        sat_note_equal(auditor->sat, pairs[i]);
    return first >= end;
}
