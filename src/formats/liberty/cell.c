/* Turns a library's cell into a module. */
#include "formats/liberty/liberty.h"

#include "formats/design/logic.h"

typedef struct {
    Module *module;
    const char *origin; /* the cell's file and line */
    SignalVec operands;
    CharVec operators;
} Maker;

/* Liberty's XOR binds tighter than its AND. */
static int precedence_of(char mark)
{
    static const char RISING[] = "(|&^!";
    return (int)(strchr(RISING, mark) - RISING);
}

static void apply_down_to(Maker *maker, char mark)
{
    while (maker->operators.size > 0 &&
           precedence_of(VEC_LAST(&maker->operators)) >= precedence_of(mark)) {
        char applied = VEC_POP(&maker->operators);
        if (applied == '!') {
            VEC_LAST(&maker->operands) ^= 1;
            continue;
        }
        Signal b = VEC_POP(&maker->operands), *a = &VEC_LAST(&maker->operands);
        *a = (applied == '&'   ? signal_and
              : applied == '|' ? signal_or
                               : signal_xor)(maker->module, *a, b);
    }
}

static void push_operator(Maker *maker, char mark)
{
    if (mark != '!' && mark != '(')
        apply_down_to(maker, mark);
    VEC_PUSH(maker->module->design->arena, &maker->operators, mark);
}

static bool is_mark(char byte)
{
    return is_blank(byte) || strchr("()!'^&*|+\\\"", byte);
}

/* False unless the name is a constant, a pin or a state. */
static bool push_name(Maker *maker, Text name)
{
    Module *module = maker->module;
    uint32_t wire = module_find_wire(module, design_symbol(module->design, name));
    bool is_constant = text_is(name, "0") || text_is(name, "1");
    if (is_constant || wire != NO_WIRE)
        VEC_PUSH(module->design->arena, &maker->operands,
                 is_constant ? (Signal)(*name.at == '1') : module_bit(module, wire, 0));
    return is_constant || wire != NO_WIRE;
}

/* What may follow an operand. False if it cannot. */
static bool push_suffix(Maker *maker, char mark)
{
    if (mark == '\'') {
        VEC_LAST(&maker->operands) ^= 1;
    } else if (mark == ')') {
        apply_down_to(maker, '|');
        return maker->operators.size > 0 && VEC_POP(&maker->operators) == '(';
    } else {
        push_operator(maker, (char)(mark == '*' ? '&' : mark == '+' ? '|' : mark));
    }
    return true;
}

/* An absent one is 0. Operands side by side are ANDed. */
static Signal parse_function(Maker *maker, Text text)
{
    if (text.length == 0)
        return LIT_FALSE;
    bool has_operand = false, is_good = true;
    maker->operands.size = maker->operators.size = 0;
    for (const char *at = text.at, *end = at + text.length; at < end && is_good;) {
        const char *start = at++;
        if (is_blank(*start) || *start == '\\' || *start == '"')
            continue;
        if (strchr(")'^&*|+", *start)) {
            is_good = has_operand && push_suffix(maker, *start);
            has_operand = *start == ')' || *start == '\'';
            continue;
        }
        if (has_operand)
            push_operator(maker, '&');
        has_operand = !is_mark(*start);
        while (has_operand && at < end && !is_mark(*at))
            at++;
        if (has_operand)
            is_good = push_name(maker, text_between(start, at));
        else
            push_operator(maker, *start);
    }
    if (is_good && has_operand)
        apply_down_to(maker, '|');
    if (is_good && has_operand && maker->operators.size == 0)
        return maker->operands.at[0];
    module_refuse(maker->module, 0, "has the function \"%.*s\", which cannot be read (%s)",
                  TEXT_SHOWN(text), maker->origin);
    return LIT_FALSE;
}

static void refuse(Maker *maker, const char *why)
{
    module_refuse(maker->module, 0, "%s, so it cannot be checked (%s)", why, maker->origin);
}

static Signal value_when_both(Maker *maker, Text letter)
{
    if (text_is(letter, "L") || text_is(letter, "H"))
        return *letter.at == 'H';
    if (letter.length > 0 && !text_is(letter, "X"))
        refuse(maker, "holds or toggles while it is both set and cleared");
    return signal_unknown(maker->module);
}

static void build_store(Maker *maker, const CellStore *store)
{
    Module *module = maker->module;
    bool has_clock = store->clock.length > 0, has_next = store->next.length > 0;
    /* A latch may have only a set and a clear. */
    if (store->states[0].length == 0 || has_clock != has_next ||
        (store->trigger == TRIGGER_EDGE && !has_clock)) {
        refuse(maker, "has a register without a name, a clock or a next state");
        return;
    }
    Register added = {module_net(module, store->states[0]),
                      parse_function(maker, store->next),
                      {store->trigger, parse_function(maker, store->clock)}};
    Signal set = parse_function(maker, store->set), clear = parse_function(maker, store->clear);
    Signal both = signal_and(module, set, clear), inverse = lit_not(added.output);
    Signal wins = both == LIT_FALSE ? LIT_FALSE : value_when_both(maker, store->when_both[0]);
    added.control.set = signal_and(module, set, signal_or(module, lit_not(clear), wins));
    added.control.clear = signal_and(module, clear, signal_or(module, lit_not(set), lit_not(wins)));
    module_add_register(module, added);

    /* The second variable need not be the inverse while both are on. */
    Signal second = both == LIT_FALSE ? LIT_TRUE : value_when_both(maker, store->when_both[1]);
    if (second != lit_not(wins))
        inverse = signal_mux(module, both, second, inverse);
    if (store->states[1].length > 0)
        module_drive(module, module_net(module, store->states[1]), inverse);
}

static void build_cell(Maker *maker, const Cell *cell, const CellPin *pins)
{
    Module *module = maker->module;
    bool has_outputs = false;
    for (uint32_t i = 0; i < cell->pin_count; i++) {
        uint32_t wire = module_scalar(module, pins[i].name);
        has_outputs |= pins[i].direction == DIRECTION_OUTPUT;
        if (pins[i].direction != DIRECTION_NONE)
            module_add_port(module, wire, pins[i].direction);
        if (pins[i].direction == DIRECTION_INOUT && pins[i].function.length > 0)
            refuse(maker, "drives an inout pin");
    }
    if (cell->refusal)
        refuse(maker, cell->refusal);
    if (!has_outputs)
        return;
    for (int i = 0; i < 2; i++)
        if (cell->store.states[i].length > 0)
            module_scalar(module, cell->store.states[i]);
    if (cell->store.trigger != TRIGGER_IMPLIED)
        build_store(maker, &cell->store);
    for (uint32_t i = 0; i < cell->pin_count; i++) {
        Signal pin = module_net(module, pins[i].name);
        bool is_free = module->nets.at[lit_node(pin)].driver == DRIVER_NONE;
        if (is_free && pins[i].function.length > 0)
            module_drive(module, pin, parse_function(maker, pins[i].function));
        else if (is_free && pins[i].direction == DIRECTION_OUTPUT)
            refuse(maker, "is a black box, with an output that has no function");
    }
}

bool liberty_define(const FraigCells *cells, Design *design, Symbol name)
{
    for (uint32_t i = 0; i < cells->cells.size; i++) {
        const Cell *cell = &cells->cells.at[i];
        if (!text_equal(cell->name, design_text(design, name)))
            continue;
        /* The library may be another manager's, so nothing is allocated there. */
        Design files = *cells->files;
        files.arena = design->arena;
        Maker maker = {module_new(design, name, 0, true), design_describe(&files, cell->place)};
        build_cell(&maker, cell, cell->pin_count ? cells->pins.at + cell->first_pin : NULL);
        return true;
    }
    return false;
}
