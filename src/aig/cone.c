#include "aig/cone.h"

#include "util/random.h"

Cone cone_new(Arena *arena, const Aig *aig)
{
    return (Cone){.arena = arena, .aig = aig, .copy = node_map_new(arena, aig->size)};
}

static bool awaits_copy(const Cone *cone, Node node)
{
    return node_map_get(&cone->copy, node) == LIT_NONE;
}

static void enter(Cone *cone, Lit lit)
{
    Node node = lit_node(lit);
    if (node == 0 || node_map_get(&cone->copy, node) != 0)
        return;
    node_map_set(&cone->copy, node, LIT_NONE);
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
    node_map_clear(&cone->copy);
    cone->inputs.size = cone->gates.size = cone->stack.size = 0;
    cone->patterns = 1;
}

/* Depth first, to meet the inputs soon and give up early. */
static void open_next(Cone *cone)
{
    Gate gate = cone->aig->gates[VEC_POP(&cone->stack)];
    enter(cone, gate.b);
    enter(cone, gate.a);
}

static bool is_within(const Cone *cone, ConeLimits most)
{
    return (most.work == 0 || cone->patterns * (cone->gates.size + 1) <= most.work) &&
           (most.gates == 0 || cone->gates.size <= most.gates) &&
           (most.inputs == 0 || cone->inputs.size <= most.inputs);
}

bool cone_collect(Cone *cone, const Pair *pairs, uint32_t count, ConeLimits most)
{
    clear(cone);
    for (uint32_t i = 0; i < count; i++) {
        enter(cone, pairs[i].a);
        enter(cone, pairs[i].b);
        while (is_within(cone, most) && cone->stack.size > 0)
            open_next(cone);
        if (!is_within(cone, most))
            return false;
    }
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
        if (node_map_get(&cone->copy, node) != 0)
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
    U32Vec *stack = &cone->stack;
    VEC_PUSH(cone->arena, stack, lit_node(root));
    while (stack->size > 0) {
        Node node = VEC_LAST(stack);
        Gate gate = by_shape(cone, cone->aig->gates[node].a, cone->aig->gates[node].b);
        if (!awaits_copy(cone, node)) {
            stack->size--;
        } else if (!aig_is_gate(cone->aig, node)) {
            cone->inputs.at[cone->inputs.size++] = node;
            node_map_set(&cone->copy, node, lit_of(cone->inputs.size));
        } else if (awaits_copy(cone, lit_node(gate.b))) {
            VEC_PUSH(cone->arena, stack, lit_node(gate.b));
        } else if (awaits_copy(cone, lit_node(gate.a))) {
            VEC_PUSH(cone->arena, stack, lit_node(gate.a));
        } else {
            node_map_set(
                &cone->copy, node,
                aig_and(aig, node_map_lit(&cone->copy, gate.a), node_map_lit(&cone->copy, gate.b)));
        }
    }
    return node_map_lit(&cone->copy, root);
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
    sort_u32(cone->inputs.at, cone->inputs.size);
    sort_gates(cone);
    Aig miter = aig_new(arena, cone->inputs.size, cone->gates.size + 3 * (size_t)count);
    for (uint32_t i = 0; i < cone->inputs.size; i++)
        node_map_set(&cone->copy, cone->inputs.at[i], lit_of(i + 1));
    for (uint32_t i = 0; i < cone->gates.size; i++) {
        Gate gate = cone->aig->gates[cone->gates.at[i]];
        node_map_set(
            &cone->copy, cone->gates.at[i],
            aig_and(&miter, node_map_lit(&cone->copy, gate.a), node_map_lit(&cone->copy, gate.b)));
    }
    for (uint32_t i = 0; i < count; i++)
        differences[i] = aig_xor(&miter, node_map_lit(&cone->copy, pairs[i].a),
                                 node_map_lit(&cone->copy, pairs[i].b));
    return miter;
}
