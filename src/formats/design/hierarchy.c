#include "formats/design/hierarchy.h"

#include "formats/design/link.h"

enum { MOST_LISTED = 10 };

bool module_is_stub(const Module *module)
{
    if (module->is_black_box || module->is_cell || module->instances.size > 0)
        return module->is_black_box;
    for (uint32_t net = 1; net < module->nets.size; net++)
        if (module->nets.at[net].start != FRAIG_RESET_NONE ||
            (module->nets.at[net].driver != DRIVER_NONE &&
             module->nets.at[net].driver != DRIVER_INPUT))
            return false;
    return true;
}

void hierarchy_ask_for_top(const Design *design, const char *wanted, const Text *names,
                           uint32_t count)
{
    CharVec list = {0};
    vec_format(design->arena, &list, "%s", "");
    for (uint32_t i = 0; i < MIN(count, MOST_LISTED); i++)
        vec_format(design->arena, &list, "%s\"%.*s\"", i ? ", " : "", TEXT_SHOWN(names[i]));
    if (count > MOST_LISTED)
        vec_format(design->arena, &list, " and %u more", count - MOST_LISTED);
    if (wanted)
        design_fail(design, 0, "there is no module \"%s\"%s%s", wanted,
                    count ? "; the outermost are " : "", list.at);
    if (count == 0)
        design_fail(design, design->files.size > 0 ? design->files.at[0].first_line : 0,
                    "the design has no module");
    design_fail(design, 0,
                "any of %s could be the top module. Name it with --top (in the shell, -Top)",
                list.at);
}

static bool *find_used(const Design *design)
{
    bool *is_used = ARENA_NEW(design->arena, bool, design->names.size);
    for (uint32_t i = 0; i < design->modules.size; i++) {
        const Module *module = design->modules.at[i];
        for (uint32_t k = 0; k < module->instances.size; k++)
            is_used[module->instances.at[k].type] |= module->instances.at[k].type != module->name;
    }
    return is_used;
}

Module *hierarchy_top(Design *design, const char *name)
{
    Module *top = name ? design_module(design, design_symbol(design, text_of(name))) : NULL;
    if (top || (!name && design->format != FORMAT_VERILOG && design->modules.size > 0))
        return top ? top : design->modules.at[0];

    /* The outermost modules of the highest rank: marked as the top, plain, or a mere stub. */
    const bool *is_used = find_used(design);
    VEC(Text) names = {0};
    int best = 0;
    for (uint32_t i = 0; i < design->modules.size; i++) {
        Module *module = design->modules.at[i];
        int rank = is_used[module->name]   ? 0
                   : module->is_marked_top ? 3
                                           : 2 - module_is_stub(module);
        if (module->is_cell || rank < best)
            continue;
        names.size = rank > best ? 0 : names.size;
        VEC_PUSH(design->arena, &names, design_text(design, module->name));
        best = rank;
        top = module;
    }
    if (name || names.size != 1)
        hierarchy_ask_for_top(design, name, names.at, names.size);
    return top;
}

typedef struct {
    Module *module;
    uint32_t next_instance;
    uint64_t flat_nets;
} Visit;

/* In place of the size of a module that is not finished. */
enum { UNSEEN, OPEN = MOST_FLAT_NETS + 1 };

static bool has_outputs(const Module *module)
{
    for (uint32_t i = 0; i < module->ports.size; i++)
        if (module->ports.at[i].direction != DIRECTION_INPUT)
            return true;
    return false;
}

/* `place` is where it is used. */
static void refuse_if_unusable(const Module *module, Place place)
{
    const Design *design = module->design;
    Text name = design_text(design, module->name);
    if (module->refusal && module->refusal_place)
        design_fail(design, module->refusal_place, "%s", module->refusal);
    if (module->refusal)
        design_fail(design, place, "%s \"%.*s\" %s", module->is_cell ? "cell" : "module",
                    TEXT_SHOWN(name), module->refusal);
    if (module->is_black_box ||
        (place != module->declared && has_outputs(module) && module_is_stub(module)))
        design_fail(design, place,
                    "module \"%.*s\" is a black box, which cannot be checked. Give its definition, "
                    "or its cell library with --liberty",
                    TEXT_SHOWN(name));
}

static Module *type_of(const Design *design, const Instance *instance)
{
    Module *type = design_module(design, instance->type);
    Text name = design_text(design, instance->type);
    if (!type && text_starts_with(name, "$"))
        design_fail(design, instance->place, "Yosys's cell \"%.*s\" is not supported",
                    TEXT_SHOWN(name));
    if (!type)
        design_fail(
            design, instance->place,
            "the module or cell \"%.*s\" is unknown. Add its file to the design, or name its "
            "cell library with --liberty (in the shell, -Liberty)",
            TEXT_SHOWN(name));
    return type;
}

void hierarchy_link(Design *design, Module *top)
{
    uint32_t *sizes = ARENA_NEW(design->arena, uint32_t, design->module_of.size); /* by symbol */
    VEC(Visit) stack = {0};
    VEC(Module *) used = {0};
    refuse_if_unusable(top, top->declared);
    VEC_PUSH(design->arena, &stack, (Visit){top, 0, top->nets.size});
    sizes[top->name] = OPEN;
    while (stack.size > 0) {
        Visit *visit = &VEC_LAST(&stack);
        Module *module = visit->module;
        if (visit->flat_nets > MOST_FLAT_NETS)
            design_fail(design, module->declared,
                        "module \"%.*s\" is past the limit of %d nets once it is flattened",
                        TEXT_SHOWN(design_text(design, module->name)), MOST_FLAT_NETS);
        if (visit->next_instance == module->instances.size) {
            sizes[module->name] = (uint32_t)visit->flat_nets;
            VEC_PUSH(design->arena, &used, module);
            stack.size--;
            continue;
        }
        const Instance *instance = &module->instances.at[visit->next_instance];
        Module *type = type_of(design, instance);
        if (sizes[type->name] == OPEN)
            design_fail(design, instance->place, "module \"%.*s\" holds an instance of itself",
                        TEXT_SHOWN(design_text(design, type->name)));
        if (sizes[type->name] != UNSEEN) {
            visit->flat_nets += sizes[type->name];
            visit->next_instance++;
            continue;
        }
        refuse_if_unusable(type, instance->place);
        sizes[type->name] = OPEN;
        VEC_PUSH(design->arena, &stack, (Visit){type, 0, type->nets.size});
    }
    link_modules(design, used.at, used.size);
    arena_free(sizes);
}
