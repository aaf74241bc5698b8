#include "formats/yosys/rtlil.h"

#include "formats/design/logic.h"
#include "formats/yosys/cells.h"
#include "formats/yosys/reach.h"

#include <stdlib.h>

typedef struct {
    Design *design;
    const char *at, *line;
    const char *processes;
    Module *module;
    Text heading;          /* the module's first line */
    VEC(ModulePort) ports; /* by number; with gaps until the module ends */
    U32Vec interfaces;     /* among the module's instances */
    U32Vec invented;
    SignalVec bits;
    Place skipped_assertion;
    /* The attributes of what comes next. */
    Place place;
    Text start;
    bool is_black_box, is_interface;
} Reader;

static noreturn void fail(const Reader *reader)
{
    Text line = text_between(reader->line, strchrnul(reader->line, '\n'));
    design_fail(reader->design, reader->module ? reader->module->place : 0,
                "Yosys made something of this that cannot be checked: %.*s", TEXT_SHOWN(line));
}

/* Empty at the end of the line. */
static Text next_word(Reader *reader)
{
    while (*reader->at == ' ')
        reader->at++;
    const char *start = reader->at;
    while (*reader->at && *reader->at != ' ' && *reader->at != '\n')
        reader->at++;
    return text_between(start, reader->at);
}

/* Returns its first word, which is empty at the end of the text. */
static Text next_line(Reader *reader)
{
    for (;;) {
        reader->at = reader->line ? strchrnul(reader->at, '\n') : reader->at;
        reader->at += strspn(reader->at, "\n ");
        reader->line = reader->at;
        Text word = next_word(reader);
        if (word.length == 0 || *word.at != '#')
            return word;
    }
}

static int32_t number_of(const Reader *reader, const char *digits, const char **end)
{
    char *after = NULL;
    long number = strtol(digits, &after, 10);
    if (after == digits || is_blank(*digits) || labs(number) > INT32_MAX / 2)
        fail(reader);
    if (end)
        *end = after;
    return (int32_t)number;
}

/* A user's name comes behind a backslash, and Yosys's own start with "$". */
static Text plain_name(const Reader *reader, Text word)
{
    if (word.length < 2 || (*word.at != '\\' && *word.at != '$'))
        fail(reader);
    return *word.at == '\\' && word.at[1] != '$' ? (Text){word.at + 1, word.length - 1} : word;
}

static Symbol symbol_of(const Reader *reader, Text word)
{
    return design_symbol(reader->design, plain_name(reader, word));
}

Place rtlil_place(const Design *design, Text origins)
{
    for (const char *at = origins.at, *end = at + origins.length; at < end; at++) {
        if (!strchr("\"|/", *at) || !is_digit(at[1]))
            continue;
        char *after = NULL;
        unsigned long file = strtoul(at + 1, &after, 10);
        unsigned long line = strncmp(after, ".v:", 3) == 0 ? strtoul(after + 3, NULL, 10) : 0;
        if (file < design->files.size && line > 0 && line <= design->files.at[file].text.length)
            return design->files.at[file].first_line + (Place)line - 1;
    }
    return 0;
}

static void read_attribute(Reader *reader)
{
    Text name = next_word(reader);
    if (text_is(name, "\\src"))
        reader->place =
            rtlil_place(reader->design, text_between(reader->at, strchrnul(reader->at, '\n')));
    else if (text_is(name, "\\init"))
        reader->start = next_word(reader);
    else if (text_is(name, "\\blackbox"))
        reader->is_black_box = !text_is(next_word(reader), "0");
    else if (text_is(name, "\\is_interface"))
        reader->is_interface = true;
}

static void push_bit(Reader *reader, Signal bit)
{
    VEC_PUSH(reader->design->arena, &reader->bits, bit);
}

/* A plain number has 32 bits; "4'x" is short for "4'xxxx". */
static void push_constant(Reader *reader, Text word)
{
    Module *module = reader->module;
    const char *digits = NULL, *end = word.at + word.length;
    if (!memchr(word.at, '\'', word.length)) {
        uint32_t number = (uint32_t)strtoll(word.at, NULL, 10);
        for (uint32_t bit = 0; bit < 32; bit++)
            push_bit(reader, number >> bit & 1);
        return;
    }
    int32_t width = number_of(reader, word.at, &digits);
    digits += 1 + (digits[1] == 's');
    if (width < 0 || (width > 0 && digits >= end))
        fail(reader);
    module_check_size(module, (uint64_t)reader->bits.size + (uint32_t)width);
    for (int32_t bit = 0; bit < width; bit++) {
        char digit = (char)(bit < end - digits ? end[-1 - bit] : *digits == '1' ? '0' : *digits);
        if (digit == 'z')
            push_bit(reader, module_add_net(module, DRIVER_TRISTATE, (Gate){0}));
        else
            push_bit(reader, digit == '0' || digit == '1' ? digit == '1' : signal_unknown(module));
    }
}

/* A select counts from the right end, whatever the declared range. */
static void push_wire(Reader *reader, Text word)
{
    uint32_t wire = module_find_wire(reader->module, symbol_of(reader, word));
    if (wire == NO_WIRE)
        fail(reader);
    int32_t width = (int32_t)wire_width(&reader->module->wires.at[wire]), high = width - 1, low = 0;
    if (reader->at[0] == ' ' && reader->at[1] == '[') {
        const char *at = next_word(reader).at;
        high = low = number_of(reader, at + 1, &at);
        if (*at == ':')
            low = number_of(reader, at + 1, NULL);
        if (low < 0 || low > high || high >= width)
            fail(reader);
    }
    module_check_size(reader->module, (uint64_t)reader->bits.size + (uint32_t)(high - low));
    for (int32_t bit = low; bit <= high; bit++)
        push_bit(reader, module_bit(reader->module, wire, (uint32_t)bit));
}

static void reverse(Signal *first, Signal *end)
{
    for (; end - first > 1; first++) {
        Signal swapped = *first;
        *first = *--end;
        *end = swapped;
    }
}

/* Pushes its bits from the right end up. Returns whether they are all named nets. */
static bool read_signal(Reader *reader)
{
    VEC_RESERVE(reader->design->arena, &reader->bits, 1);
    uint32_t first = reader->bits.size;
    bool is_net = true;
    Text word = next_word(reader);
    bool has_parts = text_is(word, "{");
    do {
        word = has_parts ? next_word(reader) : word;
        if (word.length == 0)
            fail(reader);
        if (*word.at == '}')
            break;
        uint32_t part = reader->bits.size;
        bool is_constant = is_digit(*word.at) || *word.at == '-';
        (is_constant ? push_constant : push_wire)(reader, word);
        is_net &= !is_constant || reader->bits.size == part;
        reverse(reader->bits.at + part, reader->bits.at + reader->bits.size);
    } while (has_parts);
    reverse(reader->bits.at + first, reader->bits.at + reader->bits.size);
    return is_net;
}

static void add_port(Reader *reader, int32_t number, ModulePort port)
{
    if (number < 0)
        fail(reader);
    module_check_size(reader->module, (uint32_t)number);
    while (reader->ports.size <= (uint32_t)number)
        VEC_PUSH(reader->design->arena, &reader->ports, (ModulePort){0});
    reader->ports.at[number] = port;
}

static void set_start(Reader *reader, const Wire *wire)
{
    reader->bits.size = 0;
    push_constant(reader, reader->start);
    for (uint32_t bit = 0; bit < MIN(reader->bits.size, wire_width(wire)); bit++)
        if (reader->bits.at[bit] <= LIT_TRUE)
            reader->module->nets.at[wire->first_net + bit].start =
                reader->bits.at[bit] == LIT_TRUE ? FRAIG_RESET_ONE : FRAIG_RESET_ZERO;
}

static void read_wire(Reader *reader)
{
    static const char *const DIRECTIONS[] = {
        [DIRECTION_INPUT] = "input", [DIRECTION_OUTPUT] = "output", [DIRECTION_INOUT] = "inout"};
    int32_t width = 1, offset = 0, number = 0;
    bool rises = false, is_signed = false;
    Direction direction = DIRECTION_NONE;
    Text word = next_word(reader);
    for (; word.length > 0 && is_letter(*word.at); word = next_word(reader)) {
        rises |= text_is(word, "upto");
        is_signed |= text_is(word, "signed");
        if (text_is(word, "width") || text_is(word, "offset"))
            *(*word.at == 'w' ? &width : &offset) = number_of(reader, next_word(reader).at, NULL);
        for (Direction each = DIRECTION_INPUT; each <= DIRECTION_INOUT; each++) {
            if (text_is(word, DIRECTIONS[each])) {
                direction = each;
                number = number_of(reader, next_word(reader).at, NULL);
            }
        }
    }
    if (width <= 0)
        return;
    int32_t far = offset + width - 1;
    uint32_t index = module_add_wire(reader->module, symbol_of(reader, word), rises ? offset : far,
                                     rises ? far : offset);
    Wire *wire = &reader->module->wires.at[index];
    wire->is_vector = width > 1 || offset != 0;
    wire->is_signed = is_signed;
    wire->direction = (uint8_t)direction;
    /* A function's variables are named after the staged file. */
    wire->is_private = *word.at == '$' || memmem(word.at, word.length, "$func$", 6);
    if (reader->start.length > 0)
        set_start(reader, wire);
    if (direction != DIRECTION_NONE)
        add_port(reader, number, (ModulePort){index, direction});
}

/* Leaves nets and then as many values on the stack. Returns how many. */
static uint32_t read_both_sides(Reader *reader)
{
    reader->bits.size = 0;
    bool is_net = read_signal(reader);
    uint32_t width = reader->bits.size;
    read_signal(reader);
    if (!is_net || reader->bits.size != 2 * (uint64_t)width)
        fail(reader);
    return width;
}

static void read_connection(Reader *reader)
{
    Module *module = reader->module;
    uint32_t width = read_both_sides(reader);
    for (uint32_t i = 0; i < width; i++) {
        /* It has no place of its own, but one of its ends has. */
        Signal net = reader->bits.at[i], value = reader->bits.at[width + i];
        Place place = module->nets.at[lit_node(net)].place;
        module->place = place != module->declared ? place : module->nets.at[lit_node(value)].place;
        module_drive(module, net, value);
    }
}

/* Returns the pin's name, and leaves its bits on the stack. Empty after the last pin. */
static Text next_pin(Reader *reader, bool *is_net)
{
    Text word = next_line(reader);
    while (text_is(word, "parameter"))
        word = next_line(reader);
    if (text_is(word, "end"))
        return text_of("");
    if (!text_is(word, "connect"))
        fail(reader);
    Text pin = plain_name(reader, next_word(reader));
    reader->bits.size = 0;
    *is_net = read_signal(reader);
    return pin;
}

static void read_gate(Reader *reader, YosysCell cell)
{
    const char *letters = yosys_cell_pins(cell);
    Signal pins[PIN_LETTERS] = {0};
    uint32_t seen = 0;
    bool is_net = false;
    for (Text pin; (pin = next_pin(reader, &is_net)).length > 0;) {
        const char *letter = strchr(letters, *pin.at);
        if (!letter || reader->bits.size != 1 || (!letter[1] && !is_net))
            fail(reader);
        pins[*letter - 'A'] = reader->bits.at[0];
        seen |= 1U << (letter - letters);
    }
    if (seen + 1 != 1U << strlen(letters))
        fail(reader);
    yosys_cell_build(reader->module, cell, pins);
}

static bool is_among(Text word, const char *const *list)
{
    while (*list && !text_is(word, *list))
        list++;
    return *list != NULL;
}

static void read_cell(Reader *reader)
{
    static const char *const ASSERTIONS[] = {"$assert", "$assume", "$cover", "$live",
                                             "$fair",   "$check",  NULL};
    static const char *const NO_HARDWARE[] = {"$print",    "$scopeinfo", "$specify2",
                                              "$specify3", "$specrule",  NULL};
    Text type = next_word(reader), name = next_word(reader);
    YosysCell cell;
    if (yosys_cell_find(type, &cell)) {
        read_gate(reader, cell);
        return;
    }
    bool is_skipped = is_among(type, ASSERTIONS) || is_among(type, NO_HARDWARE), is_net = false;
    if (is_among(type, ASSERTIONS) && !reader->skipped_assertion)
        reader->skipped_assertion = reader->module->place;
    if (!is_skipped && reader->is_interface)
        VEC_PUSH(reader->design->arena, &reader->interfaces, reader->module->instances.size);
    if (!is_skipped)
        module_add_instance(reader->module, symbol_of(reader, type), plain_name(reader, name));
    for (Text pin; (pin = next_pin(reader, &is_net)).length > 0;) {
        /* Yosys has fitted the widths for the modules that it knows. */
        Connection connection = {*pin.at == '$' ? 0 : design_symbol(reader->design, pin),
                                 .width = reader->bits.size, .is_net = is_net};
        if (!is_skipped)
            module_connect(reader->module, connection, reader->bits.at);
    }
}

/* One asynchronous assignment. `acts` is true where it has its turn. */
static void read_update(Reader *reader, Signal acts, bool is_first)
{
    Module *module = reader->module;
    uint32_t width = read_both_sides(reader);
    for (uint32_t i = 0; i < width; i++) {
        const Net *net = &module->nets.at[lit_node(reader->bits.at[i])];
        if (net->driver != DRIVER_REGISTER)
            fail(reader);
        Control *control = &module->registers.at[net->from.a].control;
        Signal value = reader->bits.at[width + i];
        control->set = signal_mux(module, acts, value, is_first ? LIT_FALSE : control->set);
        control->clear =
            signal_mux(module, acts, lit_not(value), is_first ? LIT_FALSE : control->clear);
    }
}

static uint32_t count_asynchronous_rules(Reader ahead)
{
    uint32_t count = 0;
    for (Text word; (word = next_line(&ahead)).length > 0 && !text_is(word, "end");) {
        Text kind = next_word(&ahead);
        count += text_is(word, "sync") && (text_is(kind, "high") || text_is(kind, "low"));
    }
    return count;
}

/* The rules come in the order of their priority. */
static void read_process(Reader *reader)
{
    Signal earlier = LIT_FALSE, acts = LIT_NONE;
    uint32_t rules = 0;
    for (Text word; (word = next_line(reader)).length > 0 && !text_is(word, "end");) {
        if (text_is(word, "update") && acts != LIT_NONE)
            read_update(reader, acts, rules == 1);
        if (!text_is(word, "sync"))
            continue;
        Text kind = next_word(reader);
        acts = LIT_NONE;
        if (!text_is(kind, "high") && !text_is(kind, "low"))
            continue;
        reader->bits.size = 0;
        read_signal(reader);
        if (reader->bits.size != 1)
            fail(reader);
        Signal condition = reader->bits.at[0] ^ text_is(kind, "low");
        acts = signal_and(reader->module, condition, lit_not(earlier));
        earlier = signal_or(reader->module, earlier, condition);
        rules++;
    }
}

/* Yosys 0.23 forgets which of several asynchronous conditions wins, so a register that has several
 * takes its set and clear from its process. */
static void restore_priorities(Reader *reader)
{
    const char *at = reader->at, *line = reader->line;
    reader->at = memmem(reader->processes, strlen(reader->processes), reader->heading.at,
                        reader->heading.length);
    if (reader->at)
        reader->at += reader->heading.length - 1;
    for (Text word;
         reader->at && (word = next_line(reader)).length > 0 && !text_is(word, "module");)
        if (text_is(word, "process") && count_asynchronous_rules(*reader) > 1)
            read_process(reader);
    reader->at = at;
    reader->line = line;
}

/* Such an item never matches, but Yosys 0.23 drops the later ones that it would cover. */
void rtlil_refuse_unknown_items(Design *design, const char *processes)
{
    Reader reader = {design, processes};
    Place place = 0;
    for (Text word; (word = next_line(&reader)).length > 0;) {
        if (text_is(word, "attribute"))
            read_attribute(&reader);
        place = reader.place ? reader.place : place;
        for (Text item; text_is(word, "case") && (item = next_word(&reader)).length > 0;)
            if (is_digit(*item.at) && strcspn(item.at, "xz") < item.length)
                design_fail(design, place,
                            "a case item can never match, for its x or z is no wildcard here. Use "
                            "casez or casex, or remove the item");
    }
}

static void end_module(Reader *reader)
{
    Module *module = reader->module;
    restore_priorities(reader);
    reach_refuse(module, &reader->interfaces, &reader->invented);
    for (uint32_t i = 0; i < reader->ports.size; i++) {
        ModulePort port = reader->ports.at[i];
        if (port.direction == DIRECTION_NONE)
            continue;
        module->place = module->declared;
        module_add_port(module, port.wire, port.direction);
    }
    module_refuse_namesakes(module);
    reader->ports.size = reader->interfaces.size = 0;
    reader->module = NULL;
}

static void read_statement(Reader *reader, Text word)
{
    if (!reader->module && text_is(word, "module")) {
        reader->module =
            module_new(reader->design, symbol_of(reader, next_word(reader)), reader->place, false);
        reader->module->is_black_box = reader->is_black_box;
        reader->heading = text_between(reader->line, reader->at + (*reader->at != '\0'));
        return;
    }
    if (text_is(word, "autoidx") || text_is(word, "parameter") || text_is(word, "memory"))
        return;
    if (!reader->module)
        fail(reader);
    reader->module->place = reader->place ? reader->place : reader->module->declared;
    if (text_is(word, "wire"))
        read_wire(reader);
    else if (text_is(word, "cell"))
        read_cell(reader);
    else if (text_is(word, "connect"))
        read_connection(reader);
    else if (text_is(word, "end"))
        end_module(reader);
    else
        fail(reader);
}

void rtlil_read(Design *design, Text text, const char *processes, const char *log)
{
    Reader reader = {design, text.at, .processes = processes,
                     .invented = reach_invented_names(design, log)};
    design->format = FORMAT_VERILOG;
    design->is_from_rtl = true;
    for (Text word; (word = next_line(&reader)).length > 0;) {
        if (text_is(word, "attribute")) {
            read_attribute(&reader);
            continue;
        }
        read_statement(&reader, word);
        reader.place = 0;
        reader.start.length = 0;
        reader.is_black_box = reader.is_interface = false;
    }
    if (reader.module)
        fail(&reader);
    if (reader.skipped_assertion) {
        CharVec note = {0};
        vec_format(design->arena, &note,
                   "%s: assertions and assumptions are no hardware, and are skipped",
                   design_describe(design, reader.skipped_assertion));
        watch_note(design->watch, note.at);
    }
}
