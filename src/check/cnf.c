#include "check/cnf.h"

#include "netlist/walk.h"

#include <string.h>

/* Where a node is known to be 1, and where 0. Without an x, they are each other's inverse. */
typedef struct {
    Lit one, zero;
} Value;

typedef struct {
    Arena *arena;
    VEC(Gate) nodes;
    Value *values[2]; /* by design and node */
} Encoder;

static Lit both(Encoder *encoder, Lit a, Lit b)
{
    if (a == LIT_FALSE || b == LIT_FALSE || a == lit_not(b))
        return LIT_FALSE;
    if (a == LIT_TRUE || b == LIT_TRUE || a == b)
        return MAX(a, b);
    VEC_PUSH(encoder->arena, &encoder->nodes, (Gate){MIN(a, b), MAX(a, b)});
    return lit_of(encoder->nodes.size - 1);
}

static Lit either(Encoder *encoder, Lit a, Lit b)
{
    return lit_not(both(encoder, lit_not(a), lit_not(b)));
}

static Value value_of(const Value *values, Lit lit)
{
    Value value = values[lit_node(lit)];
    return lit_sign(lit) ? (Value){value.zero, value.one} : value;
}

static Value encode_gate(Encoder *encoder, const Netlist *net, const Value *values, Node node)
{
    if (netlist_is_unknown(net, node))
        return (Value){LIT_FALSE, LIT_FALSE};
    Gate gate = netlist_fanins(net, node);
    Value a = value_of(values, gate.a), b = value_of(values, gate.b);
    Lit one = both(encoder, a.one, b.one);
    if (a.zero == lit_not(a.one) && b.zero == lit_not(b.one))
        return (Value){one, lit_not(one)};
    Lit zero = either(encoder, a.zero, b.zero);
    /* !(s·p) · !(!s·q) is 0 where p and q are both 1, even if s is x. */
    if (lit_sign(gate.a & gate.b) && net->kinds[lit_node(gate.a)] == FRAIG_AIG &&
        net->kinds[lit_node(gate.b)] == FRAIG_AIG) {
        Gate p = netlist_fanins(net, lit_node(gate.a)), q = netlist_fanins(net, lit_node(gate.b));
        if (p.a == lit_not(q.a))
            zero = either(encoder, zero,
                          both(encoder, value_of(values, p.b).one, value_of(values, q.b).one));
    }
    return (Value){one, zero};
}

static Value *encode_design(Encoder *encoder, const Comparison *comparison, int side)
{
    Netlist *net = comparison->nets[side];
    Value *values = ARENA_RAW(encoder->arena, Value, net->size);
    values[0] = (Value){LIT_FALSE, LIT_TRUE};
    for (uint32_t i = 0; i < comparison->pairing.sources.size; i++) {
        Port port = comparison->pairing.sources.at[i].of[side];
        if (port.position != NO_PORT)
            values[lit_node(netlist_port_lit(net, port))] =
                (Value){lit_of(i + 1), lit_of(i + 1) + 1};
    }
    const U32Vec *order = netlist_order(net, encoder->arena, ORDER_ANY);
    for (uint32_t i = 0; i < order->size; i++)
        if (net->kinds[order->at[i]] == FRAIG_AIG)
            values[order->at[i]] = encode_gate(encoder, net, values, order->at[i]);
    return values;
}

/* A miter's root fails unless it is 0. Any other does where the first design gives a value, and
 * the second does not give the same. */
static Lit encode_failure(Encoder *encoder, const Root *root)
{
    Value a = value_of(encoder->values[0], root->values[0]);
    if (!encoder->values[1])
        return root->port.kind == FRAIG_CONSTRAINT ? LIT_FALSE : lit_not(a.zero);
    Value b = value_of(encoder->values[1], root->values[1]);
    Lit lacks_one = both(encoder, a.one, lit_not(b.one));
    Lit failure = either(encoder, lacks_one, both(encoder, a.zero, lit_not(b.zero)));
    for (int i = 0; i < 2; i++)
        failure =
            both(encoder, failure, lit_not(value_of(encoder->values[0], root->overrides[i]).one));
    return failure;
}

Formula cnf_encode(const Comparison *comparison, bool assumes, Arena *arena)
{
    Encoder encoder = {arena};
    Formula formula = {.aig.first_gate = comparison->pairing.sources.size + 1};
    while (encoder.nodes.size < formula.aig.first_gate)
        VEC_PUSH(arena, &encoder.nodes, (Gate){0});
    encoder.values[0] = encode_design(&encoder, comparison, 0);
    if (comparison->nets[1]) {
        formula.second_side = encoder.nodes.size;
        encoder.values[1] = encode_design(&encoder, comparison, 1);
    }
    const Root *roots = comparison->roots.at;
    Lit assumed = LIT_TRUE;
    for (uint32_t i = 0; assumes && i < comparison->roots.size; i++)
        if (roots[i].port.kind == FRAIG_CONSTRAINT)
            assumed = both(&encoder, assumed, value_of(encoder.values[0], roots[i].values[0]).one);
    for (uint32_t i = 0; i < comparison->roots.size; i++) {
        Lit failure = encode_failure(&encoder, &roots[i]);
        if (roots[i].port.kind != FRAIG_CONSTRAINT)
            failure = both(&encoder, failure, assumed);
        VEC_PUSH(arena, &formula.failures, failure);
    }
    arena_free(encoder.values[0]);
    arena_free(encoder.values[1]);
    formula.aig.gates = encoder.nodes.at;
    formula.aig.size = encoder.nodes.size;
    return formula;
}

static void write_clause(Sink *sink, const Lit *lits, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        if (lit_sign(lits[i]))
            sink_char(sink, '-');
        sink_number(sink, lit_node(lits[i]) + 1, ' ');
    }
    sink_text(sink, "0\n");
}

void cnf_write(Sink *sink, const Formula *formula, const PortList *sources)
{
    const Aig *aig = &formula->aig;
    sink_text(sink,
              "c Unsatisfiable if the circuits are equivalent, and satisfiable if they differ.\n");
    for (uint32_t i = 0; i < sources->size; i++) {
        const FraigPort *port = &sources->at[i];
        sink_format(sink, "c input %u %s%c%u%s", i + 2, port->is_of_second ? "second:" : "",
                    *port->role, port->position, port->name ? " " : "");
        /* Checkers read a comment into a buffer of their own size. */
        sink_bytes(sink, port->name, port->name ? strnlen(port->name, 1000) : 0);
        sink_char(sink, '\n');
    }
    sink_format(sink, "p cnf %u %llu\n", aig->size, 3ULL * (aig->size - aig->first_gate) + 2);
    write_clause(sink, (Lit[]){LIT_TRUE}, 1);
    for (Node node = aig->first_gate; node < aig->size; node++) {
        Lit out = lit_of(node), a = aig->gates[node].a, b = aig->gates[node].b;
        write_clause(sink, (Lit[]){lit_not(out), a}, 2);
        write_clause(sink, (Lit[]){lit_not(out), b}, 2);
        write_clause(sink, (Lit[]){out, lit_not(a), lit_not(b)}, 3);
    }
    /* Some checkers refuse a literal that a clause repeats. */
    bool *is_listed = ARENA_NEW(sink->arena, bool, lit_of(aig->size));
    LitVec failures = {0};
    for (uint32_t i = 0; i < formula->failures.size; i++) {
        if (!is_listed[formula->failures.at[i]])
            VEC_PUSH(sink->arena, &failures, formula->failures.at[i]);
        is_listed[formula->failures.at[i]] = true;
    }
    write_clause(sink, failures.size ? failures.at : (Lit[]){LIT_FALSE}, MAX(failures.size, 1));
}
