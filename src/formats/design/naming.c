#include "formats/design/naming.h"

enum { MOST_ALIASES = 64 };

static bool is_number(const char *at, const char *end)
{
    if (at >= end)
        return false;
    while (at < end && is_digit(*at))
        at++;
    return at == end;
}

/* Yosys's "$1" and "_1_" say nothing about which register this is. */
static bool is_made_up(Text name)
{
    const char *last = name.at + name.length - 1;
    return name.length == 0 || *name.at == '$' ||
           (*name.at == '_' && *last == '_' && is_number(name.at + 1, last));
}

/* Nor does "n1", where a cell's instance has a better name. */
static bool is_numbered(Text name)
{
    return name.length > 0 && (*name.at | 0x20) == 'n' &&
           is_number(name.at + 1, name.at + name.length);
}

static Text wire_name(const Flat *flat, Spot spot)
{
    return design_text(flat->design,
                       module_wire_of(flat->scopes.at[spot.scope].module, spot.net)->name);
}

static void collect(Naming *naming, uint32_t scope, const Wire *wire)
{
    const Flat *flat = naming->flat;
    for (uint32_t net = wire->first_net; net < wire->first_net + wire_width(wire); net++) {
        Lit value = flat_value(flat, scope, lit_of(net));
        if (lit_node(value) < flat->first_register || lit_node(value) >= flat->first_gate)
            continue;
        uint32_t index = lit_node(value) - flat->first_register, added = naming->aliases.size;
        Alias alias = {
            {scope, net}, 0, lit_sign(value), is_made_up(design_text(flat->design, wire->name))};
        VEC_PUSH(flat->design->arena, &naming->aliases, alias);
        *(naming->lasts[index] ? &naming->aliases.at[naming->lasts[index]].next
                               : &naming->firsts[index]) = added;
        naming->lasts[index] = added;
    }
}

Naming naming_new(const Flat *flat)
{
    Arena *arena = flat->design->arena;
    uint32_t registers = flat->first_gate - flat->first_register;
    Naming naming = {flat, .firsts = ARENA_NEW(arena, uint32_t, registers),
                     .lasts = ARENA_NEW(arena, uint32_t, registers)};
    VEC_PUSH(arena, &naming.aliases, (Alias){0});
    for (uint32_t scope = 0; scope < flat->scopes.size && registers > 0; scope++) {
        const Module *module = flat->scopes.at[scope].module;
        for (uint32_t wire = 0; wire < module->wires.size && !module->is_cell; wire++)
            if (!module->wires.at[wire].is_private)
                collect(&naming, scope, &module->wires.at[wire]);
    }
    return naming;
}

static bool is_in_cell(const Naming *naming, Spot own)
{
    return naming->flat->scopes.at[own.scope].module->is_cell;
}

bool naming_is_inverted(const Naming *naming, uint32_t index, Spot own)
{
    const Flat *flat = naming->flat;
    if (!is_in_cell(naming, own) || !is_made_up(flat_instance(flat, own.scope)->name))
        return false;
    bool has_name[] = {false, false};
    for (uint32_t i = naming->firsts[index]; i != 0; i = naming->aliases.at[i].next)
        has_name[naming->aliases.at[i].is_inverted] |= !naming->aliases.at[i].is_made_up;
    return has_name[1] && !has_name[0];
}

/* Whether the register itself, or its cell, drives this net. */
static bool is_nearest(const Naming *naming, const Alias *alias, Spot own)
{
    const Net *net = flat_net_at(naming->flat, alias->spot);
    return net->driver == DRIVER_REGISTER ||
           (net->driver == DRIVER_INSTANCE && is_in_cell(naming, own) &&
            naming->flat->scopes.at[alias->spot.scope].first_child + net->from.a == own.scope);
}

FraigReset naming_start(const Naming *naming, uint32_t index, Spot own)
{
    for (uint32_t i = naming->firsts[index]; i != 0; i = naming->aliases.at[i].next) {
        const Alias *alias = &naming->aliases.at[i];
        uint8_t start = flat_net_at(naming->flat, alias->spot)->start;
        if (start != FRAIG_RESET_NONE && is_nearest(naming, alias, own))
            return (FraigReset)(start ^ alias->is_inverted);
    }
    return (FraigReset)flat_net_at(naming->flat, own)->start;
}

/* Higher is better. The nearest net beats those further on. */
static int rank_of(const Naming *naming, const Alias *alias, Spot own)
{
    const Flat *flat = naming->flat;
    bool is_telling = !alias->is_made_up &&
                      !(is_in_cell(naming, own) && is_numbered(wire_name(flat, alias->spot)));
    return 1 + is_nearest(naming, alias, own) + 3 * is_telling;
}

/* Of a cell's instance name, between the made-up names of nets and the telling ones. */
enum { RANK_OF_INSTANCE = 3 };

/* The text stands in AIGER's symbol tables too. */
static Text finish_text(const Naming *naming, Spot spot)
{
    const Flat *flat = naming->flat;
    for (uint32_t i = 0; i < naming->text.size; i++) {
        char byte = naming->text.at[i];
        if (((uint8_t)byte < ' ' && byte != '\t') || byte == '\x7f')
            design_fail(flat->design, flat->scopes.at[spot.scope].module->nets.at[spot.net].place,
                        "a name holds the control character %d", byte);
    }
    return (Text){naming->text.at, naming->text.size};
}

void naming_name_port(Naming *naming, Spot spot, Netlist *net, Port port)
{
    naming->text.size = 0;
    flat_name_net(naming->flat, spot, &naming->text);
    Text name = finish_text(naming, spot);
    netlist_set_symbol(net, port, name.at, name.length);
}

void naming_name_latch(Naming *naming, uint32_t index, Spot own, Netlist *net, uint32_t latch)
{
    const Flat *flat = naming->flat;
    const Alias *aliases = naming->aliases.at, *best = NULL;
    bool is_inverted = naming_is_inverted(naming, index, own);
    bool has_instance =
        is_in_cell(naming, own) && !is_made_up(flat_instance(flat, own.scope)->name);
    int best_rank = has_instance ? RANK_OF_INSTANCE : 0;
    for (uint32_t i = naming->firsts[index]; i != 0; i = aliases[i].next) {
        if (aliases[i].is_inverted == is_inverted &&
            rank_of(naming, &aliases[i], own) > best_rank) {
            best = &aliases[i];
            best_rank = rank_of(naming, best, own);
        }
    }
    CharVec *text = &naming->text;
    if (best || !has_instance) {
        naming_name_port(naming, best ? best->spot : own, net, (Port){FRAIG_LATCH, latch});
    } else {
        text->size = 0;
        flat_name_scope(flat, own.scope, text);
        netlist_set_symbol(net, (Port){FRAIG_LATCH, latch}, text->at,
                           finish_text(naming, own).length);
    }

    text->size = 0;
    if (best && has_instance)
        flat_name_scope(flat, own.scope, text);
    for (uint32_t i = naming->firsts[index], count = 0; i != 0 && count < MOST_ALIASES;
         i = aliases[i].next) {
        const Alias *alias = &aliases[i];
        bool is_own = alias->spot.scope == own.scope && alias->spot.net == own.net;
        if (alias == best || alias->is_inverted != is_inverted || (alias->is_made_up && !is_own))
            continue;
        VEC_PUSH(flat->design->arena, text, ' ');
        flat_name_net(flat, alias->spot, text);
        count++;
    }
    VEC_PUSH(net->arena, &net->aliases,
             text->size ? netlist_add_text(net, text->at, text->size) : 0);
}
