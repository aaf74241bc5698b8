#include "sim/program.h"

#include <string.h>

/* Ops in a stage: enough to keep the kernel's loops predictable, few enough to stay in L1. */
enum { STAGE_OPS = 128 };

typedef struct {
    uint32_t *row_of; /* by node; 0 while nothing later needs the node */
    uint32_t *free_rows;
    uint32_t free_count, row_count;
    Node first_gate;
} Allocator;

/* Compilation runs backwards, so a gate's first claim is its last use. Free of branches, because
 * none here could be predicted. */
static inline RowLit claim(Allocator *rows, Lit lit)
{
    Node node = lit_node(lit);
    uint32_t row = rows->row_of[node];
    uint32_t is_new = (row == 0) & (node >= rows->first_gate);
    uint32_t spare = rows->free_rows[rows->free_count - 1];
    row = node < rows->first_gate ? node : row;
    row = is_new ? spare : row;
    rows->free_count -= is_new;
    rows->row_of[node] = row;
    return lit_of(row) | lit_sign(lit);
}

/* Stocks the rows that `claims` claims may take, beneath those that are to be reused. */
static void stock(Allocator *rows, uint32_t claims)
{
    if (rows->free_count > claims)
        return;
    uint32_t missing = claims + 1 - rows->free_count;
    memmove(rows->free_rows + missing, rows->free_rows, rows->free_count * sizeof(uint32_t));
    for (uint32_t i = missing; i-- > 0;)
        rows->free_rows[i] = rows->row_count++;
    rows->free_count += missing;
}

static void reset(Program *program, Arena *arena, const Aig *aig, ProgramGoals goals)
{
    if (!program->ops)
        program->ops = ARENA_RAW(arena, Op, aig->size - aig->first_gate + OPS_AHEAD);
    program->probes = arena_resize(arena, program->probes, goals.probe_count, sizeof(RowLit));
    program->outputs = arena_resize(arena, program->outputs, goals.output_count, sizeof(RowLit));
    program->stages.size = program->inputs.size = 0;
}

/* The ops and stages were laid down last first, and counted from the end. */
static void turn_forward(Program *program, uint32_t op_count)
{
    for (uint32_t i = 0; i < op_count / 2; i++) {
        Op op = program->ops[i];
        program->ops[i] = program->ops[op_count - 1 - i];
        program->ops[op_count - 1 - i] = op;
    }
    Stage *stages = program->stages.at;
    for (uint32_t i = 0, j = program->stages.size - 1; i < j; i++, j--) {
        Stage stage = stages[i];
        stages[i] = stages[j];
        stages[j] = stage;
    }
    for (uint32_t i = 0; i < program->stages.size; i++)
        stages[i].op_end = op_count - stages[i].op_end;
    memset(program->ops + op_count, 0, OPS_AHEAD * sizeof(Op));
    program->op_count = op_count;
}

void program_compile(Program *program, Arena *arena, const Aig *aig, ProgramGoals goals)
{
    reset(program, arena, aig, goals);
    size_t most_free = (size_t)aig->size + goals.output_count + 8 * (size_t)STAGE_OPS;
    Allocator rows = {.row_of = ARENA_NEW(arena, uint32_t, aig->size),
                      .free_rows = ARENA_RAW(arena, uint32_t, most_free),
                      .row_count = aig->first_gate,
                      .first_gate = aig->first_gate};
    stock(&rows, goals.output_count);
    for (uint32_t i = 0; i < goals.output_count; i++)
        program->outputs[i] = claim(&rows, goals.outputs[i]);

    uint32_t op_count = 0, probe = goals.probe_count;
    for (Node node = aig->size; node > aig->first_gate;) {
        VEC_PUSH(arena, &program->stages, (Stage){op_count, probe});
        stock(&rows, 3 * STAGE_OPS);
        Op *first = &program->ops[op_count], *op = first;
        while (node > aig->first_gate && op < first + STAGE_OPS) {
            node--;
            for (; probe > 0 && lit_node(goals.probes[probe - 1]) == node; probe--)
                program->probes[probe - 1] = claim(&rows, goals.probes[probe - 1]);
            if (rows.row_of[node] == 0)
                continue;
            op->out = lit_of(rows.row_of[node]);
            op->a = claim(&rows, aig->gates[node].a);
            op->b = claim(&rows, aig->gates[node].b);
            op++;
        }
        op_count += (uint32_t)(op - first);
        /* Not before now: the stage's probes are read after all of its ops. */
        for (; first < op; first++)
            rows.free_rows[rows.free_count++] = lit_node(first->out);
    }
    VEC_PUSH(arena, &program->stages, (Stage){op_count, probe});
    stock(&rows, 0);
    while (probe-- > 0)
        program->probes[probe] = claim(&rows, goals.probes[probe]);

    VEC_RESERVE(arena, &program->inputs, aig->first_gate);
    for (Node input = 1; input < aig->first_gate; input++) {
        program->inputs.at[program->inputs.size] = input;
        program->inputs.size += rows.row_of[input] != 0;
    }
    turn_forward(program, op_count);
    program->row_count = rows.row_count;
    arena_free(rows.free_rows);
    arena_free(rows.row_of);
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
