#include "aig/cone.h"

#include "util/random.h"

Cone cone_new(Arena *arena, const Aig *aig)
{
    return (Cone){.arena = arena, .aig = aig, .copy = ARENA_NEW(arena, Lit, aig->size)};
}

static void enter(Cone *cone, Lit lit)
{
    Node node = lit_node(lit);
    if (node == 0 || cone->copy[node] != 0)
        return;
    cone->copy[node] = LIT_NONE;
    if (aig_is_gate(cone->aig, node)) {
        VEC_PUSH(cone->arena, &cone->gates, node);
        VEC_PUSH(cone->arena, &cone->stack, node);
    } else {
        VEC_PUSH(cone->arena, &cone->inputs, node);
        cone->patterns *= 2;
    }
}

static void clear(Cone *cone)
{
    while (cone->inputs.size > 0)
        cone->copy[VEC_POP(&cone->inputs)] = 0;
    while (cone->gates.size > 0)
        cone->copy[VEC_POP(&cone->gates)] = 0;
    cone->stack.size = 0;
    cone->patterns = 1;
}

/* Depth first, to meet the inputs soon and give up early. */
static void open_next(Cone *cone)
{
    Gate gate = cone->aig->gates[VEC_POP(&cone->stack)];
    enter(cone, gate.b);
    enter(cone, gate.a);
}

bool cone_collect(Cone *cone, const Pair *pairs, uint32_t count, double most_work)
{
    clear(cone);
    for (uint32_t i = 0; i < count; i++) {
        enter(cone, pairs[i].a);
        enter(cone, pairs[i].b);
        while (cone->patterns * (cone->gates.size + 1) <= most_work && cone->stack.size > 0)
            open_next(cone);
        if (cone->patterns * (cone->gates.size + 1) > most_work)
            return false;
    }
    sort_u32(cone->inputs.at, cone->inputs.size);
    return true;
}

/* A scan is the quicker way to sort a cone that holds much of the AIG. */
static void sort_gates(Cone *cone)
{
    const Aig *aig = cone->aig;
    if (cone->gates.size < aig->size / 64) {
        sort_u32(cone->gates.at, cone->gates.size);
        return;
    }
    uint32_t count = 0;
    for (Node node = aig->first_gate; node < aig->size; node++)
        if (cone->copy[node] != 0)
            cone->gates.at[count++] = node;
}

static void hash_upwards(const Cone *cone)
{
    for (uint32_t i = 0; i < cone->gates.size; i++) {
        Gate gate = cone->aig->gates[cone->gates.at[i]];
        gate = gate_sorted(lit_map(cone->shapes, gate.a), lit_map(cone->shapes, gate.b));
        cone->shapes[cone->gates.at[i]] = (uint32_t)mix64((uint64_t)gate.a << 32 | gate.b);
    }
}

/* Hashes each node by its place in the wiring, whatever the numbers of the nodes: the gates by what
 * lies below them, the inputs by what lies above, and the gates once more. */
static void hash_shapes(Cone *cone)
{
    if (!cone->shapes)
        cone->shapes = ARENA_NEW(cone->arena, uint32_t, cone->aig->size);
    sort_gates(cone);
    for (uint32_t i = 0; i < cone->inputs.size; i++)
        cone->shapes[cone->inputs.at[i]] = 2;
    hash_upwards(cone);
    for (uint32_t i = cone->gates.size; i-- > 0;) {
        Gate gate = cone->aig->gates[cone->gates.at[i]];
        uint32_t above = cone->shapes[cone->gates.at[i]];
        cone->shapes[lit_node(gate.a)] += (uint32_t)mix64(above + lit_sign(gate.a));
        cone->shapes[lit_node(gate.b)] += (uint32_t)mix64(above + lit_sign(gate.b));
    }
    cone->shapes[0] = 0;
    hash_upwards(cone);
}

static Gate by_shape(const Cone *cone, Lit a, Lit b)
{
    return cone->shapes[lit_node(a)] <= cone->shapes[lit_node(b)] ? (Gate){a, b} : (Gate){b, a};
}

/* Copies a cone in post-order. Its inputs are numbered as they are met, and listed likewise. */
static Lit copy_depth_first(Cone *cone, Aig *aig, Lit root)
{
    Lit *copy = cone->copy;
    U32Vec *stack = &cone->stack;
    VEC_PUSH(cone->arena, stack, lit_node(root));
    while (stack->size > 0) {
        Node node = VEC_LAST(stack);
        Gate gate = by_shape(cone, cone->aig->gates[node].a, cone->aig->gates[node].b);
        if (copy[node] != LIT_NONE) {
            stack->size--;
        } else if (!aig_is_gate(cone->aig, node)) {
            cone->inputs.at[cone->inputs.size++] = node;
            copy[node] = lit_of(cone->inputs.size);
        } else if (copy[lit_node(gate.b)] == LIT_NONE) {
            VEC_PUSH(cone->arena, stack, lit_node(gate.b));
        } else if (copy[lit_node(gate.a)] == LIT_NONE) {
            VEC_PUSH(cone->arena, stack, lit_node(gate.a));
        } else {
            copy[node] = aig_and(aig, lit_map(copy, gate.a), lit_map(copy, gate.b));
        }
    }
    return lit_map(copy, root);
}

Aig cone_extract(Cone *cone, Arena *arena, const Pair *pairs, uint32_t count, Pair *copies)
{
    Aig aig = aig_new(arena, cone->inputs.size, cone->gates.size);
    hash_shapes(cone);
    cone->inputs.size = 0;
    for (uint32_t i = 0; i < count; i++) {
        Gate sides = by_shape(cone, pairs[i].a, pairs[i].b);
        copies[i].a = copy_depth_first(cone, &aig, sides.a);
        copies[i].b = copy_depth_first(cone, &aig, sides.b);
    }
    return aig;
}

Aig cone_miter(Cone *cone, Arena *arena, const Pair *pairs, uint32_t count, Lit *differences)
{
    sort_gates(cone);
    Aig miter = aig_new(arena, cone->inputs.size, cone->gates.size + 3 * (size_t)count);
    Lit *copy = cone->copy;
    for (uint32_t i = 0; i < cone->inputs.size; i++)
        copy[cone->inputs.at[i]] = lit_of(i + 1);
    for (uint32_t i = 0; i < cone->gates.size; i++) {
        Gate gate = cone->aig->gates[cone->gates.at[i]];
        copy[cone->gates.at[i]] = aig_and(&miter, lit_map(copy, gate.a), lit_map(copy, gate.b));
    }
    for (uint32_t i = 0; i < count; i++)
        differences[i] = aig_xor(&miter, lit_map(copy, pairs[i].a), lit_map(copy, pairs[i].b));
    return miter;
}

ConeGauge cone_gauge_new(Arena *arena, const Aig *aig)
{
    return (ConeGauge){arena, aig, node_map_new(arena, aig->size)};
}

static void start_count(ConeGauge *gauge)
{
    while (gauge->counted.size > 0)
        node_map_set(&gauge->is_counted, VEC_POP(&gauge->counted), false);
    node_map_release(&gauge->is_counted);
}

/* Passes over the nodes before `first`. */
static void count_node(ConeGauge *gauge, Lit lit, Node first)
{
    Node node = lit_node(lit);
    if (node < first || node_map_get(&gauge->is_counted, node))
        return;
    VEC_PUSH(gauge->arena, &gauge->counted, node);
    node_map_set(&gauge->is_counted, node, true);
}

uint32_t cone_gauge_count(ConeGauge *gauge, Pair pair, uint64_t most)
{
    const U32Vec *counted = &gauge->counted;
    Node first = gauge->aig->first_gate;
    start_count(gauge);
    count_node(gauge, pair.a, first);
    count_node(gauge, pair.b, first);
    for (uint32_t i = 0; i < counted->size && counted->size <= most; i++) {
        Gate gate = gauge->aig->gates[counted->at[i]];
        count_node(gauge, gate.a, first);
        count_node(gauge, gate.b, first);
    }
    return counted->size;
}

uint32_t cone_gauge_inputs(ConeGauge *gauge, PairVec pairs, uint32_t most)
{
    const U32Vec *counted = &gauge->counted;
    uint32_t inputs = 0;
    start_count(gauge);
    for (uint32_t i = 0, next = 0; i < pairs.size; i++) {
        count_node(gauge, pairs.at[i].a, 1);
        count_node(gauge, pairs.at[i].b, 1);
        for (; next < counted->size && inputs <= most; next++) {
            Gate gate = gauge->aig->gates[counted->at[next]];
            inputs += !aig_is_gate(gauge->aig, counted->at[next]);
            count_node(gauge, gate.a, 1);
            count_node(gauge, gate.b, 1);
        }
    }
    return inputs;
}
