#include "sim/program.h"

#include <string.h>

/* Ops in a stage: enough to keep the kernel's loops predictable, few enough to stay in L1. */
enum { STAGE_OPS = 128 };

/* The stack of rows that no gate holds. It is passed by value, so that it stays in registers. */
typedef struct {
    RowLit *bottom, *top;
} Spares;

/* Compilation runs backwards, so a gate's first claim is its last use. `row_of` has each node's row
 * as a literal, which is odd once something reads it, and 0 for a gate that nothing later needs.
 * Free of branches, because none here could be predicted. */
static inline RowLit claim(Spares *spares, RowLit *row_of, Lit lit)
{
    RowLit row = row_of[lit_node(lit)];
    bool is_new = row == 0;
    row |= (spares->top[-1] & -(uint32_t)is_new) | 1;
    spares->top -= is_new;
    row_of[lit_node(lit)] = row;
    return row ^ lit_sign(lit_not(lit));
}

/* Stocks the rows that `claims` claims may take, beneath those that are to be reused. One more
 * stays, since claim() reads the top row in any case. */
static Spares stock(Program *program, Spares spares, uint32_t claims)
{
    size_t count = (size_t)(spares.top - spares.bottom);
    if (count > claims)
        return spares;
    size_t missing = claims + 1 - count;
    memmove(spares.bottom + missing, spares.bottom, count * sizeof(RowLit));
    for (size_t i = missing; i-- > 0;)
        spares.bottom[i] = lit_of(program->row_count++);
    return (Spares){spares.bottom, spares.top + missing};
}

static void reset(Program *program, Arena *arena, const Aig *aig, ProgramGoals goals)
{
    if (!program->ops_end) {
        uint32_t gates = aig->size - aig->first_gate;
        program->ops_end = ARENA_RAW(arena, Op, (size_t)gates + OPS_AHEAD) + gates;
        memset(program->ops_end, 0, OPS_AHEAD * sizeof(Op));
    }
    program->probes = arena_resize(arena, program->probes, goals.probe_count, sizeof(RowLit));
    program->outputs = arena_resize(arena, program->outputs, goals.output_count, sizeof(RowLit));
    program->output_count = goals.output_count;
    program->stages.size = program->inputs.size = 0;
    program->row_count = aig->first_gate;
}

/* Ops are laid down last first, and until now each stage has counted those after it. */
static void start_at(Program *program, Op *first)
{
    program->ops = first;
    program->op_count = (uint32_t)(program->ops_end - first);
    for (uint32_t i = 0; i < program->stages.size; i++)
        program->stages.at[i].op_end = program->op_count - program->stages.at[i].op_end;
}

static void reverse_stages(Program *program)
{
    Stage *stages = program->stages.at;
    for (uint32_t i = 0, j = program->stages.size - 1; i < j; i++, j--) {
        Stage stage = stages[i];
        stages[i] = stages[j];
        stages[j] = stage;
    }
}

static inline Lit by_proxy(const Lit *proxy, Lit lit)
{
    return proxy ? lit_map(proxy, lit) : lit;
}

void program_compile(Program *program, Arena *arena, const Aig *aig, ProgramGoals goals)
{
    reset(program, arena, aig, goals);
    const Gate *gates = aig->gates;
    Node first_gate = aig->first_gate;
    RowLit *row_of = ARENA_NEW(arena, RowLit, aig->size);
    for (Node node = 0; node < first_gate; node++)
        row_of[node] = lit_of(node) | (node == 0);
    RowLit *stack = ARENA_RAW(arena, RowLit, (size_t)aig->size + 8 * (size_t)STAGE_OPS);
    Spares spares = stock(program, (Spares){stack, stack}, 0);
    for (uint32_t i = 0; i < goals.output_count; i++) {
        spares = stock(program, spares, 1);
        program->outputs[i] = claim(&spares, row_of, by_proxy(goals.proxy, goals.outputs[i]));
    }

    Op *op = program->ops_end;
    RowLit *probes = program->probes;
    uint32_t probe = goals.probe_count;
    for (Node node = aig->size; node > first_gate;) {
        VEC_PUSH(arena, &program->stages, (Stage){(uint32_t)(program->ops_end - op), probe});
        spares = stock(program, spares, 3 * STAGE_OPS);
        const Op *last = op;
        while (node > first_gate && last - op < STAGE_OPS) {
            node--;
            for (; probe > 0 && lit_node(goals.probes[probe - 1]) == node; probe--)
                probes[probe - 1] = claim(&spares, row_of, goals.probes[probe - 1]);
            if (row_of[node] == 0)
                continue;
            Gate gate = gates[node];
            (--op)->out = lit_not(row_of[node]);
            op->a = claim(&spares, row_of, by_proxy(goals.proxy, gate.a));
            op->b = claim(&spares, row_of, by_proxy(goals.proxy, gate.b));
        }
        /* Not before now: the stage's probes are read after all of its ops. */
        while (last > op)
            *spares.top++ = (--last)->out;
    }
    VEC_PUSH(arena, &program->stages, (Stage){(uint32_t)(program->ops_end - op), probe});
    while (probe-- > 0)
        probes[probe] = claim(&spares, row_of, goals.probes[probe]);

    VEC_RESERVE(arena, &program->inputs, first_gate);
    for (Node input = 1; input < first_gate; input++) {
        program->inputs.at[program->inputs.size] = input;
        program->inputs.size += lit_sign(row_of[input]);
    }
    reverse_stages(program);
    start_at(program, op);
    arena_free(stack);
    arena_free(row_of);
}

/* A stage that is left without probes becomes part of the next. */
static void trim_probes(Program *program, Arena *arena, const bool *stays)
{
    RowLit *probes = program->probes;
    Stage *stages = program->stages.at;
    uint32_t probe = 0, left = 0, stages_left = 0;
    for (uint32_t i = 0; i < program->stages.size; i++) {
        uint32_t before = left;
        for (uint32_t end = stages[i].probe_end; probe < end; left += stays[probe++])
            probes[left] = probes[probe];
        stages[stages_left] = (Stage){stages[i].op_end, left};
        stages_left += left > before || i + 1 == program->stages.size;
    }
    program->stages.size = stages_left;
    program->probes = arena_resize(arena, probes, left, sizeof(RowLit));
}

void program_trim(Program *program, Arena *arena, const bool *stays)
{
    trim_probes(program, arena, stays);
    bool *is_read = ARENA_NEW(arena, bool, program->row_count); /* by what follows */
    for (uint32_t i = 0; i < program->output_count; i++)
        is_read[lit_node(program->outputs[i])] = true;
    Op *kept = program->ops_end;
    const Op *next = kept;
    for (uint32_t i = program->stages.size; i-- > 0;) {
        Stage *stage = &program->stages.at[i], before = i > 0 ? stage[-1] : (Stage){0, 0};
        for (uint32_t probe = before.probe_end; probe < stage->probe_end; probe++)
            is_read[lit_node(program->probes[probe])] = true;
        stage->op_end = (uint32_t)(program->ops_end - kept);
        for (const Op *first = program->ops + before.op_end; next > first;) {
            Op op = kept[-1] = *--next;
            if (!is_read[lit_node(op.out)])
                continue;
            is_read[lit_node(op.out)] = false;
            is_read[lit_node(op.a)] = is_read[lit_node(op.b)] = true;
            kept--;
        }
    }
    start_at(program, kept);
    U32Vec *inputs = &program->inputs;
    uint32_t left = 0;
    for (uint32_t i = 0; i < inputs->size; i++) {
        inputs->at[left] = inputs->at[i];
        left += is_read[inputs->at[i]];
    }
    inputs->size = left;
    arena_free(is_read);
}

void rows_reserve(Rows *rows, Arena *arena, uint32_t count)
{
    if (count <= rows->count)
        return;
    arena_free(rows->memory);
    *rows = (Rows){0};
    char *memory = arena_resize(arena, NULL, (size_t)count + 1, sizeof(Row));
    void *aligned = memory + -(uintptr_t)memory % _Alignof(Row);
    *rows = (Rows){aligned, count, memory};
    rows->at[0] = (Row){{0}};
}
