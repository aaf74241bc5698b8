#include "methods/window.h"

#include "aig/node_map.h"
#include "methods/method.h"
#include "sim/enumeration.h"

#include <string.h>

enum {
    FIRST_GATES = 12,
    PATIENCE = 16, /* misses in a row, after which most first tries get the smallest window only */
    FEW_LEAVES = 11,
    MOST_NODES = 1 + MOST_WINDOW_LEAVES + MOST_WINDOW_GATES,
    WIDEST = 40,      /* a cut that has grown this wide seldom narrows again */
    MOST_PAGES = 128, /* that its map keeps for the next queries, which tend to be near */
    MOST_MET = 2 * MOST_WINDOW_GATES + 2
};

struct Window {
    const Aig *aig;
    const Kernel *kernel;
    NodeMap copy; /* a literal of the extract; 0 unless it has been met */
    Node met[MOST_MET];
    Node gates[MOST_WINDOW_GATES]; /* those that were opened, descending */
    Node cut[WIDEST + 2];          /* ascending */
    uint32_t met_count, gate_count, cut_size;
    Gate copies[MOST_NODES];
    Op ops[MOST_WINDOW_GATES + OPS_AHEAD];
    uint64_t columns[COLUMN_INPUTS][ROW_WORDS];
    Enumeration enumeration;
    Rows narrow_rows, rows;
    uint32_t misses; /* in a row */
};

Window *window_new(Arena *arena, const Aig *aig, const Kernel *kernel)
{
    Window *window = ARENA_NEW(arena, Window, 1);
    window->aig = aig;
    window->kernel = kernel;
    window->copy = node_map_new(arena, aig->size);
    window->enumeration.arena = arena;
    for (uint32_t leaf = 0; leaf < COLUMN_INPUTS; leaf++)
        for (uint32_t word = 0; word < ROW_WORDS; word++)
            window->columns[leaf][word] = enumeration_word(leaf, word);
    rows_reserve(&window->narrow_rows, arena, MOST_NODES);
    return window;
}

static inline void meet(Window *window, Lit lit)
{
    Node node = lit_node(lit);
    if (node == 0 || node_map_get(&window->copy, node) != 0)
        return;
    node_map_set(&window->copy, node, LIT_NONE);
    window->met[window->met_count++] = node;
    uint32_t at = window->cut_size++;
    for (; at > 0 && window->cut[at - 1] > node; at--)
        window->cut[at] = window->cut[at - 1];
    window->cut[at] = node;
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

/* Copies the gates of the extent into an AIG whose inputs are its cut. */
static Aig extract(Window *window, Extent extent)
{
    Aig aig = {window->copies, 1};
    for (uint32_t i = 0; i < extent.met; i++)
        if (window->met[i] < window->gates[extent.gates - 1])
            node_map_set(&window->copy, window->met[i], lit_of(aig.first_gate++));
    aig.size = aig.first_gate;
    for (uint32_t i = extent.gates; i-- > 0;) {
        Gate gate = window->aig->gates[window->gates[i]];
        node_map_set(&window->copy, window->gates[i],
                     aig_and(&aig, node_map_lit(&window->copy, gate.a),
                             node_map_lit(&window->copy, gate.b)));
    }
    return aig;
}

/* Most windows are so small that planning an enumeration would take longer than this. */
static bool rows_agree(Window *window, const Aig *aig, Pair pair)
{
    uint32_t leaves = aig->first_gate - 1, count = aig->size - aig->first_gate;
    Row *rows = window->narrow_rows.at;
    for (Node node = aig->first_gate; node < aig->size; node++)
        window->ops[node - aig->first_gate] =
            (Op){lit_of(node), aig->gates[node].a, aig->gates[node].b};
    memcpy(rows + 1, window->columns, MIN(leaves, COLUMN_INPUTS) * sizeof(Row));
    uint64_t differences = 0;
    for (uint32_t block = 0; differences == 0 && block * ROW_BITS >> leaves == 0; block++) {
        for (uint32_t leaf = COLUMN_INPUTS; leaf < leaves; leaf++)
            memset(&rows[leaf + 1], block >> (leaf - COLUMN_INPUTS) & 1 ? 0xff : 0, sizeof(Row));
        window->kernel->run_ops(window->ops, window->ops + count, rows);
        for (uint32_t word = 0; word < ROW_WORDS; word++)
            differences |= rows_word(rows, pair.a, word) ^ rows_word(rows, pair.b, word);
    }
    return differences == 0;
}

static bool tables_agree(Window *window, Pair pair, Extent extent, uint64_t *steps)
{
    Enumeration *enumeration = &window->enumeration;
    Aig aig = extract(window, extent);
    Pair copy = {node_map_lit(&window->copy, pair.a), node_map_lit(&window->copy, pair.b)};
    if (aig.first_gate <= FEW_LEAVES + 1)
        return rows_agree(window, &aig, copy);
    enumeration_plan(enumeration, &aig, &copy, 1);
    enumeration_compile(enumeration);
    enumeration_prepare(enumeration, &window->rows, enumeration->arena);
    uint64_t witness = NO_WITNESS, runs = 0;
    while (runs < enumeration->runs && witness == NO_WITNESS)
        enumeration_run(enumeration, window->kernel, window->rows.at, runs++, &witness);
    *steps += (uint64_t)(enumeration_ops_for_a_run(enumeration) * (double)runs) / OPS_FOR_A_STEP;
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
        if (extent.gates > 0 && tables_agree(window, pair, extent, &answer.steps))
            answer.verdict = VERDICT_EQUAL;
    }
    answer.steps += window->gate_count;
    while (window->met_count > 0)
        node_map_set(&window->copy, window->met[--window->met_count], 0);
    if (window->copy.used.size > MOST_PAGES)
        node_map_clear(&window->copy);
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
    Window *window = self;
    WindowSize size = {.gates = 200, .leaves = 11};
    if (budget.conflicts > FIRST_CONFLICTS)
        size = (WindowSize){MOST_WINDOW_GATES,
                            budget.conflicts <= FIRST_CONFLICTS * BUDGET_GROWTH ? 16 : 18};
    else if (window->misses >= PATIENCE && window->misses % PATIENCE != 0)
        size.gates = FIRST_GATES;
    Answer answer = window_pair(window, pair, size);
    window->misses = answer.verdict == VERDICT_EQUAL ? 0 : window->misses + 1;
    return answer;
}

const Method method_window = {.pairs = {open_window, .decide = decide}};
