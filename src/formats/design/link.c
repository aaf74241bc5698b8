#include "formats/design/link.h"

#include <stdlib.h>

typedef struct {
    Symbol name;
    uint32_t port;
} Pin;

/* What instances need to know of a module. */
typedef struct {
    Pin *pins;           /* by name */
    uint32_t *last_user; /* by port: the last instance that connected it */
    bool has_outputs;
} Face;

typedef struct {
    Design *design;
    Face *faces; /* by module */
    Module *module;
    uint32_t instance, serial;
    const Module *type;
} Linker;

static int compare_names(const void *left, const void *right)
{
    const Pin *a = left, *b = right;
    return (a->name > b->name) - (a->name < b->name);
}

static Face face_of(const Module *module, Arena *arena)
{
    uint32_t count = module->ports.size;
    Face face = {ARENA_RAW(arena, Pin, count), ARENA_NEW(arena, uint32_t, count)};
    for (uint32_t i = 0; i < count; i++) {
        ModulePort port = module->ports.at[i];
        face.pins[i] = (Pin){module->wires.at[port.wire].name, i};
        face.has_outputs |= port.direction == DIRECTION_OUTPUT;
    }
    qsort(face.pins, count, sizeof(Pin), compare_names);
    return face;
}

static noreturn void fail_at_pin(const Linker *linker, Symbol pin, const char *problem)
{
    const Design *design = linker->design;
    const Instance *instance = &linker->module->instances.at[linker->instance];
    design_fail(design, instance->place, "port \"%.*s\" of \"%.*s\"%s%.*s%s %s",
                TEXT_SHOWN(design_text(design, pin)),
                TEXT_SHOWN(design_text(design, instance->type)),
                instance->name.length ? " (instance " : "", TEXT_SHOWN(instance->name),
                instance->name.length ? ")" : "", problem);
}

static uint32_t port_of(const Linker *linker, const Face *face, Symbol name, uint32_t position)
{
    const Module *type = linker->type;
    const Instance *instance = &linker->module->instances.at[linker->instance];
    if (name == 0 && (type->is_cell || position >= type->ports.size))
        design_fail(linker->design, instance->place, "%s \"%.*s\" %s",
                    type->is_cell ? "cell" : "module",
                    TEXT_SHOWN(design_text(linker->design, type->name)),
                    type->is_cell ? "must be connected by name: its pins have no order"
                                  : "has fewer ports than this instance connects");
    if (name == 0)
        return position;
    const Pin *pin =
        bsearch(&(Pin){name}, face->pins, type->ports.size, sizeof(Pin), compare_names);
    if (!pin)
        fail_at_pin(linker, name, "does not exist");
    return pin->port;
}

static void bind_input(const Linker *linker, const Wire *wire, const Connection *connection)
{
    Module *module = linker->module;
    const Signal *signals = module->signals.at + connection->first_signal;
    Signal *bound = module->bindings.at + module->instances.at[linker->instance].first_binding +
                    linker->type->nets.at[wire->first_net].from.a;
    if (connection->width < wire_width(wire) && !connection->widens_by_zeros &&
        !connection->widens_by_sign)
        fail_at_pin(linker, wire->name, "is wider than its connection");
    Signal fill = connection->widens_by_sign ? signals[connection->width - 1] : LIT_FALSE;
    for (uint32_t bit = 0; bit < wire_width(wire); bit++)
        bound[bit] = bit < connection->width ? signals[bit] : fill;
}

static void bind_output(const Linker *linker, const Wire *wire, const Connection *connection)
{
    Module *module = linker->module;
    if (!connection->is_net)
        fail_at_pin(linker, wire->name, "is an output, but is not connected to a net");
    for (uint32_t bit = 0; bit < connection->width; bit++) {
        Signal net = module->signals.at[connection->first_signal + bit];
        if (bit < wire_width(wire) || wire->is_signed)
            module_set_driver(
                module, net, DRIVER_INSTANCE,
                (Gate){linker->instance, wire->first_net + MIN(bit, wire_width(wire) - 1)});
        else
            module_drive(module, net, LIT_FALSE);
    }
}

static void mark_supply(Module *module, const Connection *connection)
{
    for (uint32_t bit = 0; bit < connection->width; bit++)
        module->nets.at[lit_node(module->signals.at[connection->first_signal + bit])].is_supply =
            true;
}

static void bind(const Linker *linker, const Face *face, const Connection *connection,
                 uint32_t position)
{
    uint32_t index = port_of(linker, face, connection->pin, position);
    ModulePort port = linker->type->ports.at[index];
    const Wire *wire = &linker->type->wires.at[port.wire];
    if (face->last_user[index] == linker->serial)
        fail_at_pin(linker, wire->name, "is connected twice");
    face->last_user[index] = linker->serial;
    if (connection->width == 0)
        return;
    if (port.direction == DIRECTION_INOUT)
        fail_at_pin(linker, wire->name, "is an inout, which cannot be checked");
    if (port.direction == DIRECTION_SUPPLY)
        mark_supply(linker->module, connection);
    else if (linker->type->nets.at[wire->first_net].driver == DRIVER_INPUT)
        bind_input(linker, wire, connection); /* in BLIF it may be an output too */
    else
        bind_output(linker, wire, connection);
}

static void link_instance(Linker *linker)
{
    Module *module = linker->module;
    Instance *instance = &module->instances.at[linker->instance];
    const Face *face = &linker->faces[linker->design->module_of.at[instance->type] - 1];
    linker->type = design_module(linker->design, instance->type);
    linker->serial++;
    module->place = instance->place;
    instance->first_binding = module->bindings.size;
    for (uint32_t i = 0; i < linker->type->input_bits; i++)
        VEC_PUSH(linker->design->arena, &module->bindings, LIT_NONE);
    uint32_t end = instance == &VEC_LAST(&module->instances) ? module->connections.size
                                                             : instance[1].first_connection;
    for (uint32_t i = instance->first_connection; i < end; i++) {
        const Connection *connection = &module->connections.at[i];
        /* Libraries seldom list all the pins of fillers, taps and antennas. */
        if (linker->type->is_cell && !face->has_outputs)
            mark_supply(module, connection);
        else
            bind(linker, face, connection, i - instance->first_connection);
    }
}

void link_modules(Design *design, Module *const *modules, uint32_t count)
{
    Arena *arena = arena_child(design->arena);
    Linker linker = {design, ARENA_NEW(arena, Face, design->modules.size)};
    for (uint32_t i = 0; i < count; i++)
        linker.faces[design->module_of.at[modules[i]->name] - 1] = face_of(modules[i], arena);
    for (uint32_t i = 0; i < count; i++) {
        Module *module = linker.module = modules[i];
        for (linker.instance = 0; linker.instance < module->instances.size; linker.instance++)
            link_instance(&linker);
        if (module->refusal)
            design_fail(design, module->refusal_place, "%s", module->refusal);
        arena_free(module->connections.at);
        arena_free(module->signals.at);
        module->connections.at = NULL;
        module->signals.at = NULL;
    }
    arena_free(arena);
}
