#include "formats/design/flat.h"

#include "formats/design/escape.h"
#include "formats/design/logic.h"

#include <assert.h>

/* Both count as faults too. */
#define UNSEEN UINT32_MAX
#define OPEN (UINT32_MAX - 1)

enum { NETS_BETWEEN_POLLS = 1 << 16 };

typedef struct {
    Flat *flat;
    VEC(Spot) stack;
} Resolver;

static uint32_t flat_net(const Flat *flat, Spot spot)
{
    return flat->scopes.at[spot.scope].first_net + spot.net;
}

const Instance *flat_instance(const Flat *flat, uint32_t scope)
{
    const Scope *parent = &flat->scopes.at[flat->scopes.at[scope].parent];
    return &parent->module->instances.at[scope - parent->first_child];
}

/* Returns the number of flat nets. */
static uint32_t list_scopes(Flat *flat, const Module *top)
{
    Design *design = flat->design;
    uint32_t nets = 0, registers = 0;
    VEC_PUSH(design->arena, &flat->scopes, (Scope){top});
    for (uint32_t index = 0; index < flat->scopes.size; index++) {
        Scope *scope = &flat->scopes.at[index];
        const Module *module = scope->module;
        *scope = (Scope){module, scope->parent, flat->scopes.size, nets, registers};
        nets += module->nets.size;
        registers += module->registers.size;
        for (uint32_t i = 0; i < module->instances.size; i++)
            VEC_PUSH(design->arena, &flat->scopes,
                     (Scope){design_module(design, module->instances.at[i].type), index});
    }
    flat->first_register = 1 + top->input_bits;
    flat->first_gate = flat->first_register + registers;
    return nets;
}

/* A cell's nets have no place of their own. */
static Place place_of(const Flat *flat, Spot spot)
{
    Place place = flat_net_at(flat, spot)->place;
    for (; place == 0 && spot.scope > 0; spot.scope = flat->scopes.at[spot.scope].parent)
        place = flat_instance(flat, spot.scope)->place;
    return place;
}

static Lit add_gate(Flat *flat, Spot spot, Gate gate)
{
    VEC_PUSH(flat->design->arena, &flat->gates, gate);
    VEC_PUSH(flat->design->arena, &flat->lines, design_line(flat->design, place_of(flat, spot)));
    return lit_of(flat->first_gate + flat->gates.size - 1);
}

static Lit add_and(Flat *flat, Spot spot, Lit a, Lit b)
{
    Lit folded = signal_fold(a, b);
    return folded != LIT_NONE ? folded : add_gate(flat, spot, (Gate){a, b});
}

static bool has_users_name(const Flat *flat, Spot spot)
{
    const Module *module = flat->scopes.at[spot.scope].module;
    const Wire *wire = module->is_cell ? NULL : module_wire_of(module, spot.net);
    return wire && !wire->is_private;
}

/* Blames a net on the loop that has a name. Only the first loop is worth a long search. */
static Lit loop_through(const Resolver *resolver, Spot start)
{
    enum { LONGEST_SEARCH = 1000 };
    Flat *flat = resolver->flat;
    assert(resolver->stack.size > 0 && resolver->stack.at);
    uint32_t depth = resolver->stack.size - 1, culprit = flat_net(flat, start);
    for (uint32_t steps = 0; steps < LONGEST_SEARCH || !flat->first_loop; steps++, depth--) {
        Spot spot = resolver->stack.at[depth];
        if (has_users_name(flat, spot))
            culprit = flat_net(flat, spot);
        if (culprit == flat_net(flat, spot) || flat_net(flat, spot) == flat_net(flat, start))
            break;
    }
    if (!flat->first_loop)
        flat->first_loop = FAULT | culprit;
    return FAULT | culprit;
}

/* The signal's value. If that is not yet known, its net goes on the stack, and this is UNSEEN. */
static Lit demand(Resolver *resolver, uint32_t scope, Signal signal)
{
    Flat *flat = resolver->flat;
    Spot spot = {scope, lit_node(signal)};
    Lit *value = &flat->values[flat_net(flat, spot)];
    if (*value == OPEN)
        return loop_through(resolver, spot);
    if (*value != UNSEEN)
        return flat_value(flat, scope, signal);
    *value = OPEN;
    VEC_PUSH(flat->design->arena, &resolver->stack, spot);
    return UNSEEN;
}

/* A constant 0 hides a fault, as it does in RTL that a parameter switches off. */
static Lit evaluate_and(Resolver *resolver, Spot spot, Gate from)
{
    Lit a = demand(resolver, spot.scope, from.a);
    if (a == UNSEEN || a == LIT_FALSE)
        return a;
    Lit b = demand(resolver, spot.scope, from.b);
    if (b == UNSEEN || b == LIT_FALSE)
        return b;
    if (is_fault(a) || is_fault(b))
        return is_fault(a) ? a : b;
    return add_and(resolver->flat, spot, a, b);
}

/* A multiplexer waits until now, when its constants are known, to take a form in which three-valued
 * logic gives what Verilog does: with the select first, or as one gate. */
static Lit evaluate_mux(Resolver *resolver, Spot spot, Gate from)
{
    Flat *flat = resolver->flat;
    Gate choices = flat_net_at(flat, (Spot){spot.scope, from.b})->from;
    Lit select = demand(resolver, spot.scope, from.a);
    if (is_fault(select))
        return select;
    if (select <= LIT_TRUE)
        return demand(resolver, spot.scope, select == LIT_TRUE ? choices.a : choices.b);
    Lit high = demand(resolver, spot.scope, choices.a);
    Lit low = is_fault(high) ? high : demand(resolver, spot.scope, choices.b);
    if (is_fault(low) || high == low)
        return low;
    Lit when_high = low == LIT_TRUE ? high : add_and(flat, spot, select, high);
    Lit when_low = high == LIT_TRUE ? low : add_and(flat, spot, lit_not(select), low);
    return lit_not(add_and(flat, spot, lit_not(when_high), lit_not(when_low)));
}

static Lit evaluate_undriven(Flat *flat, Spot spot)
{
    const Net *net = flat_net_at(flat, spot);
    if (net->start != FRAIG_RESET_NONE)
        return net->start == FRAIG_RESET_ONE;
    /* Such as a word past the end of a memory. */
    if (flat->design->is_from_rtl && !has_users_name(flat, spot))
        return add_gate(flat, spot, (Gate){LIT_FALSE, LIT_FALSE});
    return FAULT | flat_net(flat, spot);
}

/* What the parent connects to an input, or LIT_NONE. */
static Signal binding_of(const Flat *flat, Spot input)
{
    const Module *parent = flat->scopes.at[flat->scopes.at[input.scope].parent].module;
    uint32_t first = flat_instance(flat, input.scope)->first_binding;
    return parent->bindings.at[first + flat_net_at(flat, input)->from.a];
}

/* UNSEEN if it must wait for another net. */
static Lit evaluate(Resolver *resolver, Spot spot)
{
    Flat *flat = resolver->flat;
    const Scope *scope = &flat->scopes.at[spot.scope];
    const Net *net = flat_net_at(flat, spot);
    switch ((Driver)net->driver) {
    case DRIVER_CONSTANT:
    case DRIVER_CHOICES:
        return LIT_FALSE;
    case DRIVER_AND:
        return evaluate_and(resolver, spot, net->from);
    case DRIVER_MUX:
        return evaluate_mux(resolver, spot, net->from);
    case DRIVER_ALIAS:
        return demand(resolver, spot.scope, net->from.a);
    case DRIVER_REGISTER:
        return lit_of(flat->first_register + scope->first_register + net->from.a);
    case DRIVER_INSTANCE:
        return demand(resolver, scope->first_child + net->from.a, lit_of(net->from.b));
    case DRIVER_UNKNOWN:
        return add_gate(flat, spot, (Gate){LIT_FALSE, LIT_FALSE});
    case DRIVER_NONE:
        return evaluate_undriven(flat, spot);
    case DRIVER_TRISTATE:
        return FAULT | flat_net(flat, spot);
    case DRIVER_INPUT:
        break;
    }
    if (spot.scope == 0)
        return lit_of(1 + net->from.a);
    Signal bound = binding_of(flat, spot);
    return bound == LIT_NONE ? FAULT | flat_net(flat, spot)
                             : demand(resolver, scope->parent, bound);
}

Flat flat_new(Design *design, const Module *top)
{
    Flat flat = {design};
    uint32_t nets = list_scopes(&flat, top), steps = 0;
    flat.values = memset(ARENA_RAW(design->arena, Lit, nets), 0xff, nets * sizeof(Lit));
    Resolver resolver = {&flat};
    for (uint32_t scope = 0; scope < flat.scopes.size; scope++) {
        for (uint32_t net = 0; net < flat.scopes.at[scope].module->nets.size; net++) {
            for (demand(&resolver, scope, lit_of(net)); resolver.stack.size > 0;) {
                Spot spot = VEC_LAST(&resolver.stack);
                Lit value = evaluate(&resolver, spot);
                if (value != UNSEEN)
                    flat.values[flat_net(&flat, VEC_POP(&resolver.stack))] = value;
                if (++steps % NETS_BETWEEN_POLLS == 0)
                    watch_check(design->watch, design->arena->trap);
            }
        }
    }
    arena_free(resolver.stack.at);
    return flat;
}

void flat_name_scope(const Flat *flat, uint32_t scope, CharVec *text)
{
    Design *design = flat->design;
    U32Vec path = {0};
    for (; scope > 0; scope = flat->scopes.at[scope].parent)
        VEC_PUSH(design->arena, &path, scope);
    while (path.size > 0) {
        scope = VEC_POP(&path);
        const Instance *instance = flat_instance(flat, scope);
        bool is_named = instance->name.length > 0;
        unescape_name(design->arena, text,
                      is_named ? instance->name : design_text(design, instance->type));
        if (!is_named)
            vec_format(design->arena, text, "_%u",
                       scope - flat->scopes.at[flat->scopes.at[scope].parent].first_child);
        if (path.size > 0)
            VEC_PUSH(design->arena, text, '.');
    }
    arena_free(path.at);
}

void flat_name_net(const Flat *flat, Spot spot, CharVec *text)
{
    flat_name_scope(flat, spot.scope, text);
    if (spot.scope > 0)
        VEC_PUSH(flat->design->arena, text, '.');
    module_name_net(flat->scopes.at[spot.scope].module, spot.net, flat->design->arena, text);
}

void flat_fail(const Flat *flat, Lit fault, Spot root)
{
    Spot spot = {0, fault & ~FAULT};
    while (spot.scope + 1 < flat->scopes.size &&
           flat->scopes.at[spot.scope + 1].first_net <= spot.net)
        spot.scope++;
    spot.net -= flat->scopes.at[spot.scope].first_net;
    Driver driver = flat_net_at(flat, spot)->driver;
    Place place = place_of(flat, spot);
    const char *problem = "is on a combinational loop";
    if (driver == DRIVER_NONE) {
        problem = "is used but never driven";
    } else if (driver == DRIVER_TRISTATE) {
        problem = "depends on a tri-state value (z), which cannot be checked";
        spot = root;
    } else if (driver == DRIVER_INPUT && binding_of(flat, spot) == LIT_NONE) {
        problem = "is an input that is used but not connected";
        place = flat_instance(flat, spot.scope)->place;
    }
    CharVec name = {0};
    flat_name_net(flat, spot, &name);
    design_fail(flat->design, place ? place : place_of(flat, root), "net \"%.*s\" %s",
                TEXT_SHOWN(((Text){name.at ? name.at : "", name.size})), problem);
}
