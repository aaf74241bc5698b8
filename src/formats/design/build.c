#include "formats/design/build.h"

#include "formats/design/escape.h"
#include "formats/design/hierarchy.h"
#include "formats/design/naming.h"

enum { REGISTER_PINS = 4 };

typedef struct {
    Design *design;
    const Module *top;
    Flat flat;
    Naming naming;
    Spot *registers; /* the output of each */
    U32Vec stack;
    Lit *copy; /* by node of the flat design: 0 if it is not kept */
    Netlist *net;
} Builder;

static const Register *register_at(const Builder *builder, Spot output)
{
    const Module *module = builder->flat.scopes.at[output.scope].module;
    return &module->registers.at[module->nets.at[output.net].from.a];
}

static void list_registers(Builder *builder)
{
    const Flat *flat = &builder->flat;
    builder->registers =
        ARENA_RAW(builder->design->arena, Spot, flat->first_gate - flat->first_register);
    for (uint32_t index = 0; index < flat->scopes.size; index++) {
        const Scope *scope = &flat->scopes.at[index];
        for (uint32_t i = 0; i < scope->module->registers.size; i++)
            builder->registers[scope->first_register + i] =
                (Spot){index, lit_node(scope->module->registers.at[i].output)};
    }
}

static void keep(Builder *builder, Lit value)
{
    Node node = lit_node(value);
    if (node >= builder->flat.first_register && !builder->copy[node]) {
        builder->copy[node] = LIT_NONE;
        VEC_PUSH(builder->design->arena, &builder->stack, node);
    }
}

static void keep_root(Builder *builder, Spot root, Signal signal)
{
    Lit value = flat_value(&builder->flat, root.scope, signal);
    if (is_fault(value))
        flat_fail(&builder->flat, value, root);
    keep(builder, value);
}

static void keep_ports(Builder *builder)
{
    const Module *top = builder->top;
    for (uint32_t i = 0; i < top->ports.size; i++) {
        const ModulePort *port = &top->ports.at[i];
        const Wire *wire = &top->wires.at[port->wire];
        for (uint32_t net = wire->first_net; net < wire->first_net + wire_width(wire); net++) {
            const Net *bit = &top->nets.at[net];
            if (port->direction == DIRECTION_INOUT &&
                !(bit->is_supply && bit->driver == DRIVER_NONE))
                design_fail(builder->design, bit->place,
                            "port \"%.*s\" is an inout, which cannot be checked",
                            TEXT_SHOWN(design_text(builder->design, wire->name)));
            if (port->direction == DIRECTION_OUTPUT)
                keep_root(builder, (Spot){0, net}, lit_of(net));
        }
    }
}

static void choose_nodes(Builder *builder)
{
    const Flat *flat = &builder->flat;
    keep_ports(builder);
    for (Node node = flat->first_register; node < flat->first_gate; node++)
        if (!builder->design->is_from_rtl)
            keep(builder, lit_of(node));
    while (builder->stack.size > 0) {
        Node node = VEC_POP(&builder->stack);
        if (node >= flat->first_gate) {
            keep(builder, flat->gates.at[node - flat->first_gate].a);
            keep(builder, flat->gates.at[node - flat->first_gate].b);
            continue;
        }
        Spot output = builder->registers[node - flat->first_register];
        const Register *kept = register_at(builder, output);
        const Signal pins[REGISTER_PINS] = {kept->next, kept->control.clock, kept->control.set,
                                            kept->control.clear};
        for (int pin = 0; pin < REGISTER_PINS; pin++)
            keep_root(builder, output, pins[pin]);
    }
    if (flat->first_loop && !builder->design->is_from_rtl)
        flat_fail(flat, flat->first_loop, (Spot){0});
}

static void copy_nodes(Builder *builder)
{
    const Flat *flat = &builder->flat;
    Netlist *net = builder->net;
    Lit *copy = builder->copy;
    uint32_t size = 0, end = flat->first_gate + flat->gates.size;
    for (Node node = 0; node < end; node++)
        if (node < flat->first_register || copy[node])
            copy[node] = lit_of(size++);
    netlist_allocate(net, size);
    net->max_id = size - 1;
    net->lines = ARENA_NEW(net->arena, uint32_t, size);
    for (Node node = flat->first_register; node < flat->first_gate; node++) {
        uint32_t index = node - flat->first_register;
        if (copy[node] && naming_is_inverted(&builder->naming, index, builder->registers[index]))
            copy[node] = lit_not(copy[node]);
    }
    for (uint32_t i = 0; i < flat->gates.size; i++) {
        Node node = lit_node(copy[flat->first_gate + i]);
        Gate gate = flat->gates.at[i];
        if (node == 0)
            continue;
        net->kinds[node] = FRAIG_AIG;
        net->gates[node] = (Gate){lit_map(copy, gate.a), lit_map(copy, gate.b)};
        net->lines[node] = flat->lines.at[i];
        net->and_count++;
        if (gate.a == LIT_FALSE)
            VEC_PUSH(net->arena, &net->unknowns, node);
    }
}

static Lit copy_of(const Builder *builder, uint32_t scope, Signal signal)
{
    return lit_map(builder->copy, flat_value(&builder->flat, scope, signal));
}

static uint32_t add_name(Builder *builder, Symbol symbol)
{
    CharVec *text = &builder->naming.text;
    text->size = 0;
    unescape_name(builder->design->arena, text, design_text(builder->design, symbol));
    return netlist_add_text(builder->net, text->at, text->size);
}

static void add_port(Builder *builder, ModulePort port)
{
    const Module *top = builder->top;
    const Wire *wire = &top->wires.at[port.wire];
    Netlist *net = builder->net;
    FraigKind kind = port.direction == DIRECTION_INPUT ? FRAIG_PI : FRAIG_PO;
    for (uint32_t bit = wire->first_net; bit < wire->first_net + wire_width(wire); bit++) {
        Port added = {kind, netlist_count(net, kind)};
        Lit lit = copy_of(builder, 0, lit_of(bit));
        if (kind == FRAIG_PI)
            net->gates[lit_node(lit)].a = added.position;
        netlist_add_port(net, kind, lit, design_line(builder->design, top->nets.at[bit].place));
        naming_name_port(&builder->naming, (Spot){0, bit}, net, added);
    }
    if (builder->design->format == FORMAT_VERILOG)
        VEC_PUSH(net->arena, &net->header,
                 (Declaration){add_name(builder, wire->name), wire->left, wire->right,
                               kind == FRAIG_PO, wire->is_vector, wire->is_signed});
}

static void add_latch(Builder *builder, uint32_t index, Lit stored)
{
    Netlist *net = builder->net;
    Spot output = builder->registers[index];
    const Register *added = register_at(builder, output);
    const Net *own = flat_net_at(&builder->flat, output);
    uint32_t latch = net->resets.size, line = design_line(builder->design, own->place);
    net->kinds[lit_node(stored)] = FRAIG_LATCH;
    net->gates[lit_node(stored)].a = latch;
    netlist_add_port(net, FRAIG_LATCH, lit_of(lit_node(stored)), line);
    netlist_add_port(net, FRAIG_NEXT,
                     copy_of(builder, output.scope, added->next) ^ lit_sign(stored), line);
    uint8_t start = (uint8_t)naming_start(&builder->naming, index, output);
    VEC_PUSH(net->arena, &net->resets,
             start == FRAIG_RESET_NONE ? start : (uint8_t)(start ^ lit_sign(stored)));
    naming_name_latch(&builder->naming, index, output, net, latch);

    if (added->control.trigger == TRIGGER_IMPLIED)
        return;
    Lit set = copy_of(builder, output.scope, added->control.set);
    Lit clear = copy_of(builder, output.scope, added->control.clear);
    while (net->controls.size < latch)
        VEC_PUSH(net->arena, &net->controls, (Control){TRIGGER_IMPLIED});
    VEC_PUSH(net->arena, &net->controls,
             (Control){added->control.trigger, copy_of(builder, output.scope, added->control.clock),
                       lit_sign(stored) ? clear : set, lit_sign(stored) ? set : clear});
}

Netlist *design_build(Design *design, Module *top, Arena *arena)
{
    hierarchy_link(design, top);
    Builder builder = {design, top, flat_new(design, top), .net = netlist_new(arena)};
    const Flat *flat = &builder.flat;
    builder.naming = naming_new(flat);
    builder.copy = ARENA_NEW(design->arena, Lit, flat->first_gate + flat->gates.size);
    list_registers(&builder);
    choose_nodes(&builder);
    copy_nodes(&builder);

    builder.net->format = design->format;
    builder.net->module = top->name ? add_name(&builder, top->name) : 0;
    for (uint32_t i = 0; i < top->ports.size; i++)
        if (top->ports.at[i].direction <= DIRECTION_OUTPUT)
            add_port(&builder, top->ports.at[i]);
    for (Node node = flat->first_register; node < flat->first_gate; node++)
        if (builder.copy[node])
            add_latch(&builder, node - flat->first_register, builder.copy[node]);
    return builder.net;
}
