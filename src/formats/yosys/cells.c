#include "formats/yosys/cells.h"

#include "formats/design/logic.h"

/* A gate's behaviour is a formula in postfix form, in which '?' takes a select, a high and a low.
 * A register's is a list of the pins that the letters of its suffix give the polarity of; '0'
 * stands for the reset value. */
typedef struct CellFamily {
    const char *name, *pins, *behaviour;
    enum { GATE, FLIP_FLOP, SYNCHRONOUS, ENABLE_FIRST, LATCH } kind;
} CellFamily;

static const CellFamily FAMILIES[] = {
    {"AND", "ABY", "AB&"},
    {"MUX", "ABSY", "SBA?"},
    {"NOT", "AY", "A!"},
    {"OR", "ABY", "AB|"},
    {"XOR", "ABY", "AB^"},
    {"BUF", "AY", "A"},
    {"NAND", "ABY", "AB&!"},
    {"NOR", "ABY", "AB|!"},
    {"XNOR", "ABY", "AB^!"},
    {"ANDNOT", "ABY", "AB!&"},
    {"ORNOT", "ABY", "AB!|"},
    {"NMUX", "ABSY", "SBA?!"},
    {"AOI3", "ABCY", "AB&C|!"},
    {"OAI3", "ABCY", "AB|C&!"},
    {"AOI4", "ABCDY", "AB&CD&|!"},
    {"OAI4", "ABCDY", "AB|CD|&!"},
    {"MUX4", "ABCDSTY", "TSDC?SBA??"},
    {"MUX8", "ABCDEFGHSTUY", "UTSHG?SFE??TSDC?SBA???"},
    {"MUX16", "ABCDEFGHIJKLMNOPSTUVY", "VUTSPO?SNM??TSLK?SJI???UTSHG?SFE??TSDC?SBA????"},
    {"TBUF", "AEY", "EAz?"},
    {"FF", "DQ", "", FLIP_FLOP},
    {"DFF", "CDQ", "C", FLIP_FLOP},
    {"DFF", "CDRQ", "CR0", FLIP_FLOP},
    {"DFFE", "CDEQ", "CE", FLIP_FLOP},
    {"DFFE", "CDERQ", "CR0E", FLIP_FLOP},
    {"DFFSR", "CDRSQ", "CSR", FLIP_FLOP},
    {"DFFSRE", "CDERSQ", "CSRE", FLIP_FLOP},
    {"ALDFF", "ACDLQ", "CL", FLIP_FLOP},
    {"ALDFFE", "ACDELQ", "CLE", FLIP_FLOP},
    {"SDFF", "CDRQ", "CR0", SYNCHRONOUS},
    {"SDFFE", "CDERQ", "CR0E", SYNCHRONOUS},
    {"SDFFCE", "CDERQ", "CR0E", ENABLE_FIRST},
    {"DLATCH", "DEQ", "E", LATCH},
    {"DLATCH", "DERQ", "ER0", LATCH},
    {"DLATCHSR", "DERSQ", "ESR", LATCH},
    {"SR", "RSQ", "SR", LATCH}};

static bool suffix_fits(const char *roles, const char *at, const char *end)
{
    for (const char *role = roles; *role; role++, at++)
        if (at == end || !strchr(*role == '0' ? "01" : "NP", *at))
            return false;
    return *roles ? at + 1 == end && *at == '_' : at == end;
}

bool yosys_cell_find(Text type, YosysCell *cell)
{
    const char *end = type.at + type.length;
    const char *gap =
        text_starts_with(type, "$_") ? memchr(type.at + 2, '_', type.length - 2) : NULL;
    for (size_t i = 0; gap && i < LENGTH(FAMILIES); i++) {
        const CellFamily *family = &FAMILIES[i];
        *cell = (YosysCell){family, gap + 1};
        if (text_is(text_between(type.at + 2, gap), family->name) &&
            suffix_fits(family->kind == GATE ? "" : family->behaviour, gap + 1, end))
            return true;
    }
    return false;
}

const char *yosys_cell_pins(YosysCell cell)
{
    return cell.family->pins;
}

static Signal evaluate(Module *module, const char *formula, const Signal *pins)
{
    enum { DEEPEST = 10 };
    Signal stack[DEEPEST] = {0}, *top = stack;
    for (const char *at = formula; *at; at++) {
        if (is_letter(*at)) {
            *++top =
                *at == 'z' ? module_add_net(module, DRIVER_TRISTATE, (Gate){0}) : pins[*at - 'A'];
        } else if (*at == '!') {
            *top = lit_not(*top);
        } else if (*at == '?') {
            top -= 2;
            *top = signal_mux(module, top[0], top[1], top[2]);
        } else {
            top--;
            *top = (*at == '&'   ? signal_and
                    : *at == '|' ? signal_or
                                 : signal_xor)(module, top[0], top[1]);
        }
    }
    return *top;
}

/* True where the pin acts; `absent` if the cell has none. */
static Signal active(YosysCell cell, const Signal *pins, char pin, Signal absent)
{
    const char *role = strchr(cell.family->behaviour, pin);
    return role ? pins[pin - 'A'] ^ (cell.suffix[role - cell.family->behaviour] == 'N') : absent;
}

static void build_register(Module *module, YosysCell cell, const Signal *pins)
{
    const CellFamily *family = cell.family;
    const char *valued = strchr(family->behaviour, '0');
    bool loads = strchr(family->behaviour, 'L') != NULL, is_latch = family->kind == LATCH;
    Signal reset = active(cell, pins, loads ? 'L' : 'R', LIT_FALSE);
    Signal value = loads ? pins[0] : valued && cell.suffix[valued - family->behaviour] == '1';
    Signal enable = active(cell, pins, 'E', !is_latch);
    Register added = {pins['Q' - 'A'], strchr(family->pins, 'D') ? pins['D' - 'A'] : LIT_FALSE};

    if (family->kind == ENABLE_FIRST)
        added.next = signal_mux(module, reset, value, added.next);
    if (!is_latch)
        added.next = signal_mux(module, enable, added.next, added.output);
    if (family->kind == SYNCHRONOUS)
        added.next = signal_mux(module, reset, value, added.next);
    if (is_latch || strchr(family->pins, 'C'))
        added.control = is_latch ? (Control){TRIGGER_LEVEL, enable}
                                 : (Control){TRIGGER_EDGE, active(cell, pins, 'C', LIT_FALSE)};
    if (is_latch || family->kind == FLIP_FLOP) {
        added.control.set = signal_mux(module, reset, value, active(cell, pins, 'S', LIT_FALSE));
        added.control.clear = signal_and(module, reset, lit_not(value));
    }
    module_add_register(module, added);
}

void yosys_cell_build(Module *module, YosysCell cell, const Signal pins[PIN_LETTERS])
{
    if (cell.family->kind == GATE)
        module_drive(module, pins['Y' - 'A'], evaluate(module, cell.family->behaviour, pins));
    else
        build_register(module, cell, pins);
}

static Signal add_pin(Module *module, Text name, Direction direction)
{
    module_add_port(module, module_scalar(module, name), direction);
    return module_net(module, name);
}

bool yosys_cell_define(Design *design, Symbol name)
{
    Text type = design_text(design, name);
    if (text_is(type, "_const0_") || text_is(type, "_const1_")) {
        Module *module = module_new(design, name, 0, true);
        module_drive(module, add_pin(module, text_of("z"), DIRECTION_OUTPUT),
                     text_is(type, "_const1_"));
        return true;
    }
    YosysCell cell;
    if (!yosys_cell_find(type, &cell))
        return false;
    Module *module = module_new(design, name, 0, true);
    Signal pins[PIN_LETTERS] = {0};
    for (const char *pin = cell.family->pins; *pin; pin++) {
        bool is_load_value = *pin == 'A' && cell.family->kind != GATE;
        pins[*pin - 'A'] = add_pin(module, is_load_value ? text_of("AD") : (Text){pin, 1},
                                   pin[1] ? DIRECTION_INPUT : DIRECTION_OUTPUT);
    }
    yosys_cell_build(module, cell, pins);
    return true;
}
