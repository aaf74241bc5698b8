#include "check/replay.h"

#include "check/rails.h"
#include "netlist/walk.h"

enum { COLUMNS = 64 };

static const Trits ALL_ZERO = {0, UINT64_MAX};

typedef struct {
    const Comparison *comparison;
    Report *report;
    Arena *arena;
    Trits *nodes[2];
    uint64_t *failures; /* by root: the columns in which it differs */
    bool *is_reported;  /* by root */
} Replay;

void replay_evaluate(Netlist *net, Arena *scratch, Trits *nodes)
{
    const U32Vec *order = netlist_order(net, scratch, ORDER_ANY);
    nodes[0] = ALL_ZERO;
    for (uint32_t i = 0; i < order->size; i++) {
        Node node = order->at[i];
        if (net->kinds[node] != FRAIG_AIG)
            continue;
        Gate fanins = netlist_fanins(net, node);
        Trits a = trits_of(nodes, fanins.a), b = trits_of(nodes, fanins.b);
        Trits out = {a.one & b.one, a.zero | b.zero};
        Mux mux;
        if (netlist_is_unknown(net, node))
            out = (Trits){0, 0};
        else if (~(out.one | out.zero) && rails_match_mux(net, node, &mux))
            out.zero |= trits_of(nodes, mux.high).one & trits_of(nodes, mux.low).one;
        nodes[node] = out;
    }
}

static void simulate(const Replay *replay, const bool *const *patterns, uint32_t count)
{
    const Comparison *comparison = replay->comparison;
    for (int side = 0; side < 2 && comparison->nets[side]; side++) {
        Netlist *net = comparison->nets[side];
        for (uint32_t i = 0; i < comparison->pairing.sources.size; i++) {
            Port port = comparison->pairing.sources.at[i].of[side];
            uint64_t word = 0;
            for (uint32_t column = 0; column < count; column++)
                word |= (uint64_t)patterns[column][i + 1] << column;
            if (port.position != NO_PORT)
                replay->nodes[side][lit_node(netlist_port_lit(net, port))] = (Trits){word, ~word};
        }
        replay_evaluate(net, replay->arena, replay->nodes[side]);
    }
}

static Trits value_of(Trits *const nodes[2], const Root *root, int side)
{
    return nodes[side] ? trits_of(nodes[side], root->values[side]) : ALL_ZERO;
}

uint64_t replay_failures(Trits *const nodes[2], const Root *root)
{
    Trits a = value_of(nodes, root, 0), b = value_of(nodes, root, 1);
    if (!nodes[1])
        return root->port.kind == FRAIG_CONSTRAINT ? 0 : ~a.zero;
    return ((a.one & ~b.one) | (a.zero & ~b.zero)) & ~trits_of(nodes[0], root->overrides[0]).one &
           ~trits_of(nodes[0], root->overrides[1]).one;
}

/* Returns the columns that show a difference. */
static uint64_t find_failures(const Replay *replay, bool is_assuming)
{
    uint64_t any = 0, allowed = UINT64_MAX;
    for (uint32_t i = 0; i < replay->comparison->roots.size; i++) {
        const Root *root = &replay->comparison->roots.at[i];
        any |= replay->failures[i] = replay_failures(replay->nodes, root);
        if (is_assuming && root->port.kind == FRAIG_CONSTRAINT)
            allowed &= value_of(replay->nodes, root, 0).one;
    }
    return any & allowed;
}

static void add_difference(const Replay *replay, const bool *pattern, uint32_t column)
{
    const Comparison *comparison = replay->comparison;
    Arena *arena = replay->report->arena;
    U32Vec roots = {0};
    for (uint32_t i = 0; i < comparison->roots.size; i++) {
        if (replay->failures[i] >> column & 1 && !replay->is_reported[i]) {
            VEC_PUSH(arena, &roots, i);
            replay->is_reported[i] = true;
        }
    }
    if (roots.size == 0)
        return;
    char *digits = ARENA_NEW(arena, char, (size_t)comparison->pairing.sources.size + 1);
    for (uint32_t i = 0; i < comparison->pairing.sources.size; i++)
        digits[i] = pattern[i + 1] ? '1' : '0';
    FraigDifference difference = {1, digits, .roots = roots.at, .root_count = roots.size};
    for (int side = 0; side < 2 && replay->nodes[side]; side++) {
        char *values = ARENA_NEW(arena, char, (size_t)comparison->roots.size + 1);
        for (uint32_t i = 0; i < comparison->roots.size; i++)
            values[i] =
                trits_digit(value_of(replay->nodes, &comparison->roots.at[i], side), column);
        difference.values[side] = values;
    }
    VEC_PUSH(arena, &replay->report->differences, difference);
}

void replay_patterns(const Comparison *comparison, const bool *const *patterns, uint32_t count,
                     bool is_assuming, Report *report, Arena *arena)
{
    Replay replay = {comparison, report, arena,
                     .failures = ARENA_RAW(arena, uint64_t, comparison->roots.size),
                     .is_reported = ARENA_NEW(arena, bool, comparison->roots.size)};
    for (int side = 0; side < 2 && comparison->nets[side]; side++)
        replay.nodes[side] = ARENA_RAW(arena, Trits, comparison->nets[side]->size);
    for (uint32_t first = 0; first < count; first += COLUMNS) {
        uint32_t columns = MIN(COLUMNS, count - first);
        simulate(&replay, patterns + first, columns);
        uint64_t confirmed = find_failures(&replay, is_assuming);
        for (uint32_t column = 0; column < columns; column++) {
            if (!(confirmed >> column & 1))
                trap_fail(arena->trap, FRAIG_AUDIT_FAILED,
                          "simulation does not confirm the prover's counter-example");
            add_difference(&replay, patterns[first + column], column);
        }
    }
}
