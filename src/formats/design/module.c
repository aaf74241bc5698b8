#include "formats/design/module.h"

#include "formats/design/escape.h"
#include "formats/design/logic.h"
#include "netlist/bus.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>

enum {
    LONGEST_REFUSAL = 1024,
    /* So that a short file cannot take all memory by declaring wide vectors. */
    NETS_FOR_FREE = 1 << 24,
    NETS_FOR_A_BYTE = 8,
    MOST_NETS = 1 << 29,
    NETS_BETWEEN_POLLS = 1 << 16
};

Module *module_new(Design *design, Symbol name, Place place, bool is_cell)
{
    const Module *earlier = design_module(design, name);
    if (earlier && !is_cell)
        design_fail(design, place, "module \"%.*s\" is already defined at %s",
                    TEXT_SHOWN(design_text(design, name)),
                    design_describe(design, earlier->declared));
    Module *module = ARENA_NEW(design->arena, Module, 1);
    *module = (Module){design, name, place, place, .is_cell = is_cell};
    while (design->module_of.size <= name)
        VEC_PUSH(design->arena, &design->module_of, 0);
    VEC_PUSH(design->arena, &design->modules, module);
    design->module_of.at[name] = design->modules.size;
    module_add_net(module, DRIVER_CONSTANT, (Gate){0});
    return module;
}

void module_refuse(Module *module, Place place, const char *format, ...)
{
    if (module->refusal)
        return;
    char text[LONGEST_REFUSAL];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    module->refusal = arena_string(module->design->arena, text);
    module->refusal_place = place;
}

void module_check_size(const Module *module, uint64_t count)
{
    const Design *design = module->design;
    uint64_t most = MIN(NETS_FOR_FREE + NETS_FOR_A_BYTE * design->text_size, MOST_NETS);
    if (design->net_count + count > most)
        design_fail(design, module->place,
                    "module \"%.*s\" is past the limit of %llu nets for this much text",
                    TEXT_SHOWN(design_text(design, module->name)), (unsigned long long)most);
}

Signal module_add_net(Module *module, Driver driver, Gate from)
{
    Design *design = module->design;
    if (++design->net_count % NETS_BETWEEN_POLLS == 0) {
        module_check_size(module, 0);
        watch_check(design->watch, design->arena->trap);
    }
    VEC_PUSH(design->arena, &module->nets,
             (Net){from, module->place, (uint8_t)driver, FRAIG_RESET_NONE});
    return lit_of(module->nets.size - 1);
}

uint32_t module_find_wire(const Module *module, Symbol name)
{
    uint32_t wire = module->design->names.at[name].wire;
    return wire < module->wires.size && module->wires.at[wire].name == name ? wire : NO_WIRE;
}

uint32_t module_add_wire(Module *module, Symbol name, int32_t left, int32_t right)
{
    Design *design = module->design;
    Wire wire = {name, module->nets.size, left, right};
    if (wire_width(&wire) - 1 >= WIDEST_VECTOR)
        design_fail(design, module->place, "\"%.*s\" is past the limit of %d bits for a vector",
                    TEXT_SHOWN(design_text(design, name)), WIDEST_VECTOR);
    for (uint32_t bit = wire_width(&wire); bit > 0; bit--)
        module_add_net(module, DRIVER_NONE, (Gate){0});
    VEC_PUSH(design->arena, &module->wires, wire);
    return design->names.at[name].wire = module->wires.size - 1;
}

uint32_t module_scalar(Module *module, Text name)
{
    Symbol symbol = design_symbol(module->design, name);
    uint32_t wire = module_find_wire(module, symbol);
    return wire != NO_WIRE ? wire : module_add_wire(module, symbol, 0, 0);
}

void module_add_port(Module *module, uint32_t wire, Direction direction)
{
    VEC_PUSH(module->design->arena, &module->ports, (ModulePort){wire, direction});
    uint32_t width = direction == DIRECTION_INPUT ? wire_width(&module->wires.at[wire]) : 0;
    for (uint32_t bit = 0; bit < width; bit++)
        module_set_driver(module, module_bit(module, wire, bit), DRIVER_INPUT,
                          (Gate){module->input_bits++});
}

/* "\a[0] " and bit 0 of "a" are two nets with one name, which no pairing could tell apart. */
static void refuse_namesake(Module *module, const Wire *wire)
{
    Text name = design_text(module->design, wire->name);
    int32_t index = 0;
    size_t length = wire->is_vector ? 0 : bus_split(name.at, name.length, &index);
    uint32_t other =
        length == 0 ? NO_WIRE
                    : module_find_wire(
                          module, design_symbol(module->design, (Text){name.at, (uint32_t)length}));
    const Wire *bus = other == NO_WIRE ? NULL : &module->wires.at[other];
    if (bus && bus->is_vector && bus->direction == wire->direction &&
        index >= MIN(bus->left, bus->right) && index <= MAX(bus->left, bus->right))
        module_refuse(module, module->declared, "two ports are named \"%.*s\"", TEXT_SHOWN(name));
}

void module_refuse_namesakes(Module *module)
{
    for (uint32_t i = 0; i < module->ports.size; i++)
        refuse_namesake(module, &module->wires.at[module->ports.at[i].wire]);
}

bool module_set_driver(Module *module, Signal net, Driver driver, Gate from)
{
    assert(!lit_sign(net));
    Net *driven = &module->nets.at[lit_node(net)];
    if (driven->driver == DRIVER_NONE) {
        driven->driver = (uint8_t)driver;
        driven->from = from;
        driven->place = module->place;
        return true;
    }
    if (module->refusal)
        return false;
    Design *design = module->design;
    CharVec name = {0};
    module_name_net(module, lit_node(net), design->arena, &name);
    Place other = driven->place == module->place ? 0 : driven->place;
    module_refuse(module, module->place, "net \"%.*s\" is %s%s%s",
                  TEXT_SHOWN(((Text){name.at ? name.at : "", name.size})),
                  driven->driver == DRIVER_INPUT || driver == DRIVER_INPUT
                      ? "an input, but has another driver"
                      : "driven twice",
                  other ? "; see also " : "", design_describe(design, other));
    return false;
}

void module_drive(Module *module, Signal net, Signal value)
{
    module_set_driver(module, net, DRIVER_ALIAS, (Gate){value});
}

void module_add_register(Module *module, Register added)
{
    Control *control = &added.control;
    if (control->trigger == TRIGGER_LEVEL) {
        added.next = signal_or(module, control->set,
                               signal_and(module, lit_not(control->clear), added.next));
        control->clock =
            signal_or(module, control->clock, signal_or(module, control->set, control->clear));
        control->set = control->clear = LIT_FALSE;
    }
    if (module_set_driver(module, added.output, DRIVER_REGISTER, (Gate){module->registers.size}))
        VEC_PUSH(module->design->arena, &module->registers, added);
}

void module_add_instance(Module *module, Symbol type, Text name)
{
    VEC_PUSH(module->design->arena, &module->instances,
             (Instance){name, type, module->place, module->connections.size});
}

void module_connect(Module *module, Connection connection, const Signal *signals)
{
    Design *design = module->design;
    module_check_size(module, connection.width);
    design->net_count += connection.width > 1 ? connection.width : 0;
    connection.first_signal = module->signals.size;
    for (uint32_t i = 0; i < connection.width; i++)
        VEC_PUSH(design->arena, &module->signals, signals[i]);
    VEC_PUSH(design->arena, &module->connections, connection);
}

const Wire *module_wire_of(const Module *module, uint32_t net)
{
    uint32_t low = 0, high = module->wires.size;
    while (high - low > 1) {
        uint32_t middle = low + (high - low) / 2;
        *(module->wires.at[middle].first_net <= net ? &low : &high) = middle;
    }
    if (high == 0)
        return NULL;
    const Wire *wire = &module->wires.at[low];
    return net - wire->first_net < wire_width(wire) ? wire : NULL;
}

bool module_name_net(const Module *module, uint32_t net, Arena *arena, CharVec *text)
{
    const Wire *wire = module_wire_of(module, net);
    if (!wire)
        return false;
    long long bit = net - wire->first_net;
    unescape_name(arena, text, design_text(module->design, wire->name));
    if (wire->is_vector)
        vec_format(arena, text, "[%lld]", wire->right + (wire->left < wire->right ? -bit : bit));
    return true;
}
