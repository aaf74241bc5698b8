#include "formats/yosys/reach.h"

U32Vec reach_invented_names(Design *design, const char *log)
{
    static const char BEFORE[] = "Identifier `\\", AFTER[] = "' is implicitly declared";
    U32Vec names = {0};
    for (const char *at = log; (at = strstr(at, BEFORE));) {
        at += strlen(BEFORE);
        const char *end = memmem(at, strcspn(at, "\n"), AFTER, strlen(AFTER));
        if (end && memchr(at, '.', (size_t)(end - at)))
            VEC_PUSH(design->arena, &names, design_symbol(design, text_between(at, end)));
    }
    sort_u32(names.at, names.size);
    return names;
}

static bool holds(const U32Vec *sorted, uint32_t value)
{
    uint32_t at = lower_bound_u32(sorted->at, sorted->size, value);
    return at < sorted->size && sorted->at[at] == value;
}

static bool lies_in_an_interface(const Module *module, const U32Vec *interfaces, Text name)
{
    for (uint32_t i = 0; i < interfaces->size; i++) {
        Text path = module->instances.at[interfaces->at[i]].name;
        if (name.length > path.length && name.at[path.length] == '.' &&
            memcmp(name.at, path.at, path.length) == 0)
            return true;
    }
    return false;
}

/* The nets of an interface that is a port have become ports themselves. */
void reach_refuse(Module *module, const U32Vec *interfaces, const U32Vec *invented)
{
    for (uint32_t i = 0; i < module->wires.size && invented->size > 0; i++) {
        const Wire *wire = &module->wires.at[i];
        const Net *net = &module->nets.at[wire->first_net];
        Text name = design_text(module->design, wire->name);
        bool is_assigned = net->driver != DRIVER_NONE || net->start != FRAIG_RESET_NONE;
        if (is_assigned && wire->direction == DIRECTION_NONE && holds(invented, wire->name) &&
            !lies_in_an_interface(module, interfaces, name))
            module_refuse(module, net->place,
                          "\"%.*s\" is assigned from outside its module, which cannot be checked",
                          TEXT_SHOWN(name));
    }
}
