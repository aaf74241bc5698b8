/* A linked design, flattened: each net of each instance has a value, which is a literal over plain
 * gates. Node 0 is the constant; the inputs, the registers and the gates follow. */
#ifndef FORMATS_DESIGN_FLAT_H
#define FORMATS_DESIGN_FLAT_H

#include "formats/design/module.h"

/* One instance of a module. Scope 0 is the top. */
typedef struct {
    const Module *module;
    uint32_t parent;
    uint32_t first_child; /* the scopes of its instances are consecutive */
    uint32_t first_net, first_register;
} Scope;

/* A net of a scope. */
typedef struct {
    uint32_t scope, net;
} Spot;

/* A value that rests on an undriven net, a z or a loop is a fault: this bit, and the net to blame.
 * A fault is an error only where it reaches a root. */
#define FAULT 0x80000000U

typedef struct {
    Design *design;
    VEC(Scope) scopes;
    Lit *values; /* by flat net */
    Node first_register, first_gate;
    VEC(Gate) gates; /* from first_gate, fanins first; an x is the gate 0·0 */
    U32Vec lines;    /* of the gates */
    Lit first_loop;  /* a fault, or 0 */
} Flat;

Flat flat_new(Design *design, const Module *top);
/* Says what is wrong. `root` is the net that it reached. */
noreturn void flat_fail(const Flat *flat, Lit fault, Spot root);

const Instance *flat_instance(const Flat *flat, uint32_t scope);
/* Appends the names of the instances from the top down, with dots between. */
void flat_name_scope(const Flat *flat, uint32_t scope, CharVec *text);
void flat_name_net(const Flat *flat, Spot spot, CharVec *text);

static inline const Net *flat_net_at(const Flat *flat, Spot spot)
{
    return &flat->scopes.at[spot.scope].module->nets.at[spot.net];
}

static inline bool is_fault(Lit value)
{
    return value & FAULT;
}

static inline Lit flat_value(const Flat *flat, uint32_t scope, Signal signal)
{
    Lit value = flat->values[flat->scopes.at[scope].first_net + lit_node(signal)];
    return is_fault(value) ? value : value ^ lit_sign(signal);
}

#endif
