#include "check/rerun.h"

#include "check/replay.h"

typedef struct {
    const Product *product;
    Arena *arena;
    Trits *nodes[2];
    bool *state; /* by latch */
} Rerun;

static void set_source(const Rerun *rerun, uint32_t source, Trits value)
{
    const Comparison *comparison = &rerun->product->comparison;
    for (int side = 0; side < 2 && rerun->nodes[side]; side++) {
        Port port = comparison->pairing.sources.at[source].of[side];
        if (port.position != NO_PORT)
            rerun->nodes[side][lit_node(netlist_port_lit(comparison->nets[side], port))] = value;
    }
}

/* Also writes each source's digit. */
static void evaluate(const Rerun *rerun, const bool *inputs, char *digits)
{
    const Product *product = rerun->product;
    const Comparison *comparison = &product->comparison;
    for (uint32_t input = 0; input < product->own_inputs; input++) {
        *digits++ = inputs[input] ? '1' : '0';
        set_source(rerun, input, (Trits){inputs[input], !inputs[input]});
    }
    for (uint32_t latch = 0; latch < product->own_latches; latch++) {
        const OwnLatch *own = &product->own[latch];
        bool value = rerun->state[latch],
             is_x = own->is_void || (own->flag != 0 && rerun->state[own->flag]);
        *digits++ = value ? '1' : '0';
        set_source(rerun, product->machine.inputs + latch,
                   (Trits){value && !is_x, !value && !is_x});
    }
    for (int side = 0; side < 2 && rerun->nodes[side]; side++)
        replay_evaluate(comparison->nets[side], rerun->arena, rerun->nodes[side]);
}

static void advance(const Rerun *rerun, const bool *inputs)
{
    const Product *product = rerun->product;
    for (uint32_t latch = product->own_latches; latch-- > 0;) {
        Port port;
        int side = product_latch(product, latch, &port);
        port.kind = FRAIG_NEXT;
        Lit next = netlist_port_lit(product->comparison.nets[side], port);
        char digit = trits_digit(trits_of(rerun->nodes[side], next), 0);
        Filler filler = product->own[latch].filler;
        if (product->own[latch].flag != 0)
            rerun->state[product->own[latch].flag] = digit == 'x';
        if (digit != 'x')
            rerun->state[latch] = digit == '1';
        else if (filler.how == FILL_LIKE_PARTNER)
            rerun->state[latch] = rerun->state[filler.source] != filler.is_inverted;
        else if (filler.how == FILL_FROM_INPUT)
            rerun->state[latch] = inputs[filler.source];
    }
}

/* Writes the roots' digits from `offset` on. Returns whether the constraints hold. */
static bool read_roots(const Rerun *rerun, char *const values[2], size_t offset)
{
    const Comparison *comparison = &rerun->product->comparison;
    bool is_allowed = true;
    for (uint32_t i = 0; i < comparison->roots.size; i++) {
        const Root *root = &comparison->roots.at[i];
        for (int side = 0; side < 2 && values[side]; side++)
            values[side][offset + i] =
                trits_digit(trits_of(rerun->nodes[side], root->values[side]), 0);
        if (root->port.kind == FRAIG_CONSTRAINT)
            is_allowed &= trits_of(rerun->nodes[0], root->values[0]).one & 1;
    }
    return is_allowed;
}

void rerun_trace(const Product *product, const Trace *trace, bool is_assuming, bool *is_open,
                 Report *report, Arena *arena)
{
    const Comparison *comparison = &product->comparison;
    size_t sources = (size_t)product->own_inputs + product->own_latches;
    size_t roots = comparison->roots.size;
    Rerun rerun = {product, arena_child(arena)};
    char *pattern = ARENA_NEW(report->arena, char, trace->cycles *sources + 1);
    char *values[2] = {NULL, NULL};
    for (int side = 0; side < (comparison->nets[1] ? 2 : 1); side++) {
        rerun.nodes[side] = ARENA_RAW(rerun.arena, Trits, comparison->nets[side]->size);
        values[side] = ARENA_NEW(report->arena, char, trace->cycles *roots + 1);
    }
    rerun.state = ARENA_RAW(rerun.arena, bool, product->latches.count);
    for (uint32_t latch = 0; latch < product->latches.count; latch++) {
        Lit initial = product->latches.initial[latch];
        rerun.state[latch] = initial <= LIT_TRUE ? initial : trace->choices[lit_node(initial) - 1];
    }

    bool is_allowed = true;
    for (uint32_t cycle = 0; cycle < trace->cycles; cycle++) {
        evaluate(&rerun, trace_inputs(trace, cycle), pattern + cycle * sources);
        is_allowed &= read_roots(&rerun, values, cycle * roots);
        advance(&rerun, trace_inputs(trace, cycle));
    }
    U32Vec differing = {0};
    for (uint32_t i = 0; i < roots; i++) {
        if (is_open[i] && replay_failures(rerun.nodes, &comparison->roots.at[i]) & 1) {
            VEC_PUSH(report->arena, &differing, i);
            is_open[i] = false;
        }
    }
    if (differing.size == 0 || (is_assuming && !is_allowed))
        trap_fail(arena->trap, FRAIG_AUDIT_FAILED,
                  "simulation of the designs does not confirm the prover's trace");
    VEC_PUSH(report->arena, &report->differences,
             (FraigDifference){
                 trace->cycles, pattern, {values[0], values[1]}, differing.at, differing.size});
    arena_free(rerun.arena);
}
