#include "methods/window.h"

#include "methods/method.h"

enum {
    FIRST_GATES = 12,
    WIDEST = 40, /* a cut that has grown this wide seldom narrows again */
    MOST_MET = 2 * MOST_WINDOW_GATES + 2
};

struct Window {
    const Aig *aig;
    const Kernel *kernel;
    uint32_t *row_of; /* by node; 0 unless it has been met */
    Node met[MOST_MET];
    Node gates[MOST_WINDOW_GATES]; /* those that were opened, descending */
    Node cut[WIDEST + 2];          /* ascending */
    uint32_t met_count, gate_count, cut_size;
    Op ops[MOST_WINDOW_GATES + 3 + OPS_AHEAD];
    Rows rows;
};

Window *window_new(Arena *arena, const Aig *aig, const Kernel *kernel)
{
    Window *window = ARENA_NEW(arena, Window, 1);
    window->aig = aig;
    window->kernel = kernel;
    window->row_of = ARENA_NEW(arena, uint32_t, aig->size);
    rows_reserve(&window->rows, arena, 1 + MOST_WINDOW_LEAVES + MOST_WINDOW_GATES + 3);
    return window;
}

static inline void meet(Window *window, Lit lit)
{
    Node node = lit_node(lit);
    if (node == 0 || window->row_of[node] != 0)
        return;
    window->row_of[node] = UINT32_MAX;
    window->met[window->met_count++] = node;
    uint32_t at = window->cut_size++;
    for (; at > 0 && window->cut[at - 1] > node; at--)
        window->cut[at] = window->cut[at - 1];
    window->cut[at] = node;
}

static uint64_t blocks_for(uint32_t leaves)
{
    return (uint64_t)1 << (MAX(leaves, COLUMN_INPUTS) - COLUMN_INPUTS);
}

typedef struct {
    uint32_t gates, met;
} Extent;

static bool can_deepen(const Window *window)
{
    return window->cut_size > 0 && window->cut_size <= WIDEST &&
           aig_is_gate(window->aig, window->cut[window->cut_size - 1]);
}

/* Opens the latest node of the cut until `gates` are open. Returns the deepest narrow extent on the
 * way, if any: whatever a shallower one proves, this one does too. */
static Extent deepen(Window *window, uint32_t gates, uint32_t leaves)
{
    Extent best = {0, 0};
    while (window->gate_count < gates && can_deepen(window)) {
        Node node = window->gates[window->gate_count++] = window->cut[--window->cut_size];
        meet(window, window->aig->gates[node].a);
        meet(window, window->aig->gates[node].b);
        if (window->cut_size <= leaves)
            best = (Extent){window->gate_count, window->met_count};
    }
    return best;
}

static RowLit row_lit(const Window *window, Lit lit)
{
    return lit_of(window->row_of[lit_node(lit)]) | lit_sign(lit);
}

/* Lays down the ops, and returns the number of leaves. The last op is 1 where the pair agrees. */
static uint32_t compile(Window *window, Pair pair, Extent extent)
{
    uint32_t leaves = 0, row = MOST_WINDOW_LEAVES;
    for (uint32_t i = 0; i < extent.met; i++)
        if (window->met[i] < window->gates[extent.gates - 1])
            window->row_of[window->met[i]] = ++leaves;
    Op *op = window->ops;
    for (uint32_t i = extent.gates; i-- > 0;) {
        Gate gate = window->aig->gates[window->gates[i]];
        *op++ = (Op){lit_of(window->row_of[window->gates[i]] = ++row), row_lit(window, gate.a),
                     row_lit(window, gate.b)};
    }
    RowLit a = row_lit(window, pair.a), b = row_lit(window, pair.b);
    op[0] = (Op){lit_of(row + 1), a, lit_not(b)};
    op[1] = (Op){lit_of(row + 2), lit_not(a), b};
    op[2] = (Op){lit_of(row + 3), lit_not(op[0].out), lit_not(op[1].out)};
    return leaves;
}

static bool tables_agree(Window *window, uint32_t leaves, uint32_t op_count, uint64_t *spent)
{
    RowLit differs = lit_not(window->ops[op_count - 1].out);
    Program program = {window->ops, &differs, .stages = {&(Stage){op_count, 1}, 1, 1}};
    uint64_t witness = NO_WITNESS, blocks = blocks_for(leaves), tried = 0;
    rows_enumerate_columns(window->rows.at, leaves);
    /* An odd stride visits each block once, and varies all leaves from the start. */
    for (; tried < blocks && witness == NO_WITNESS; tried++) {
        rows_enumerate_block(window->rows.at, leaves, (tried + 1) * 0x9e3779b9U);
        window->kernel->screen(&program, window->rows.at, 0, &witness);
    }
    *spent += tried * op_count / OPS_FOR_A_STEP;
    return witness == NO_WITNESS;
}

Answer window_pair(Window *window, Pair pair, WindowSize most)
{
    Answer answer = {VERDICT_UNKNOWN, 0, 0};
    meet(window, pair.a);
    meet(window, pair.b);
    for (uint32_t gates = FIRST_GATES;
         gates <= most.gates && can_deepen(window) && answer.verdict == VERDICT_UNKNOWN;
         gates *= 2) {
        Extent extent = deepen(window, gates, most.leaves);
        if (extent.gates > 0 &&
            tables_agree(window, compile(window, pair, extent), extent.gates + 3, &answer.steps))
            answer.verdict = VERDICT_EQUAL;
    }
    answer.steps += window->gate_count;
    while (window->met_count > 0)
        window->row_of[window->met[--window->met_count]] = 0;
    window->cut_size = window->gate_count = 0;
    return answer;
}

static void *open_window(Arena *arena, const Subject *subject)
{
    return window_new(arena, subject->aig, subject->kernel);
}

/* A larger budget buys a larger window. */
static Answer decide(void *self, Pair pair, Budget budget, Findings *findings)
{
    (void)findings;
    WindowSize size = {.gates = 200, .leaves = 11};
    if (budget.conflicts > FIRST_CONFLICTS)
        size = (WindowSize){MOST_WINDOW_GATES,
                            budget.conflicts <= FIRST_CONFLICTS * BUDGET_GROWTH ? 16 : 18};
    return window_pair(self, pair, size);
}

const Method method_window = {.pairs = {open_window, .decide = decide}};
