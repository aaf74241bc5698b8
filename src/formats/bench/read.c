#include "formats/bench/bench.h"

#include "formats/design/logic.h"

enum { WIDEST_LUT = 16, DFFRSE_PINS = 5 };

typedef struct {
    Design *design;
    Module *module;
    const char *at;
    Place line;
    Text output;
    VEC(Text) operands;
    SignalVec signals;
} Reader;

/* Within parentheses a statement may go on in the next line. */
static void skip_space(Reader *reader, bool crosses_lines)
{
    for (;; reader->at++) {
        if (*reader->at == '#')
            reader->at = strchrnul(reader->at, '\n');
        if (!is_blank(*reader->at) || (*reader->at == '\n' && !crosses_lines))
            return;
        reader->line += *reader->at == '\n';
    }
}

static bool ends_word(char byte)
{
    return byte <= '=' && byte >= 0 &&
           (byte == '\0' || byte == '(' || byte == ')' || byte == ',' || byte == '=' ||
            byte == '#' || is_blank(byte));
}

static noreturn void expected(const Reader *reader, const char *what)
{
    Text rest = text_between(reader->at, strchrnul(reader->at, '\n'));
    design_fail(reader->design, reader->line, "expected %s, not %s%.*s%s", what,
                rest.length ? "\"" : "the end of the line", (int)MIN(rest.length, 40), rest.at,
                rest.length ? "\"" : "");
}

static Text read_word(Reader *reader, const char *what)
{
    const char *start = reader->at;
    while (!ends_word(*reader->at))
        reader->at++;
    if (reader->at == start)
        expected(reader, what);
    Text word = text_between(start, reader->at);
    skip_space(reader, false);
    return word;
}

static bool accept(Reader *reader, char mark, bool crosses_lines)
{
    if (*reader->at != mark)
        return false;
    reader->at++;
    skip_space(reader, crosses_lines);
    return true;
}

static void read_operands(Reader *reader)
{
    reader->operands.size = 0;
    if (!accept(reader, '(', true) || accept(reader, ')', false))
        return;
    do {
        VEC_PUSH(reader->design->arena, &reader->operands, read_word(reader, "a net"));
        skip_space(reader, true);
    } while (accept(reader, ',', true));
    if (!accept(reader, ')', false))
        expected(reader, "\",\" or \")\"");
}

static Signal *take_operands(Reader *reader, Text type, uint32_t least, uint32_t most)
{
    uint32_t count = reader->operands.size;
    if (count < least || count > most)
        design_fail(reader->design, reader->module->place, "the %.*s gate \"%.*s\" has %s inputs",
                    TEXT_SHOWN(type), TEXT_SHOWN(reader->output),
                    count < least ? "too few" : "too many");
    reader->signals.size = 0;
    for (uint32_t i = 0; i < count; i++)
        VEC_PUSH(reader->design->arena, &reader->signals,
                 module_net(reader->module, reader->operands.at[i]));
    return reader->signals.at;
}

/* The first input is the lowest bit of the table's index. */
static Signal build_lut(Reader *reader, Text type, Text table)
{
    take_operands(reader, type, 0, WIDEST_LUT);
    uint32_t inputs = reader->signals.size, size = 1U << inputs;
    bool is_hex = table.length > 2 && strncasecmp(table.at, "0x", 2) == 0;
    for (uint32_t row = 0; row < MAX(size, 4 * (table.length - 2)) && is_hex; row++) {
        char digit =
            (char)(row / 4 < table.length - 2 ? table.at[table.length - 1 - row / 4] : '0');
        int value = is_digit(digit)    ? digit - '0'
                    : is_letter(digit) ? (digit | 0x20) - 'a' + 10
                                       : 16;
        /* ABC fills a digit by repeating a table of fewer than four rows. */
        is_hex = value < 16 && (row < MAX(size, 4) || value == 0);
        VEC_PUSH(reader->design->arena, &reader->signals, (Signal)value >> row % 4 & 1);
    }
    if (!is_hex)
        design_fail(reader->design, reader->module->place,
                    "\"%.*s\" is no hexadecimal table for the %u inputs of \"%.*s\"",
                    TEXT_SHOWN(table), inputs, TEXT_SHOWN(reader->output));
    Signal *rows = reader->signals.at + inputs;
    for (uint32_t input = 0; input < inputs; input++)
        for (size_t i = 0; i < size >> (input + 1); i++)
            rows[i] =
                signal_mux(reader->module, reader->signals.at[input], rows[2 * i + 1], rows[2 * i]);
    return rows[0];
}

static void read_flip_flop(Reader *reader, Text type, Signal output)
{
    bool has_controls = text_is_in_any_case(type, "DFFRSE");
    for (; has_controls && reader->operands.size > 1; reader->operands.size--)
        if (reader->operands.size > DFFRSE_PINS ||
            !text_is_in_any_case(VEC_LAST(&reader->operands), "gnd"))
            design_fail(reader->design, reader->module->place,
                        "the DFFRSE \"%.*s\" uses its reset, set or enable, which is not supported",
                        TEXT_SHOWN(reader->output));
    module_add_register(reader->module, (Register){output, take_operands(reader, type, 1, 1)[0]});
    char last = type.at[type.length - 1];
    if (is_digit(last))
        reader->module->nets.at[lit_node(output)].start = (uint8_t)(last - '0');
}

static bool is_flip_flop(Text type)
{
    return text_is_in_any_case(type, "DFF") || text_is_in_any_case(type, "DFF0") ||
           text_is_in_any_case(type, "DFF1") || text_is_in_any_case(type, "DFFRSE");
}

static Signal build_gate(Reader *reader, Text type)
{
    static const struct {
        const char *name;
        Operation *operation;
        bool inverts;
        uint32_t least, most;
    } GATES[] = {{"AND", signal_and, false, 1, UINT32_MAX},
                 {"NAND", signal_and, true, 1, UINT32_MAX},
                 {"OR", signal_or, false, 1, UINT32_MAX},
                 {"NOR", signal_or, true, 1, UINT32_MAX},
                 {"XOR", signal_xor, false, 1, UINT32_MAX},
                 {"XNOR", signal_xor, true, 1, UINT32_MAX},
                 {"NOT", signal_and, true, 1, 1},
                 {"BUF", signal_and, false, 1, 1},
                 {"BUFF", signal_and, false, 1, 1},
                 {"VDD", signal_and, false, 0, 0},
                 {"GND", signal_or, false, 0, 0}};
    for (size_t i = 0; i < LENGTH(GATES); i++) {
        if (!text_is_in_any_case(type, GATES[i].name))
            continue;
        Signal *signals = take_operands(reader, type, GATES[i].least, GATES[i].most);
        return signal_reduce(reader->module, GATES[i].operation, signals, reader->signals.size) ^
               GATES[i].inverts;
    }
    design_fail(reader->design, reader->module->place,
                "the type \"%.*s\" of gate \"%.*s\" is unknown", TEXT_SHOWN(type),
                TEXT_SHOWN(reader->output));
}

static void read_gate(Reader *reader)
{
    Text type = read_word(reader, "a type of gate");
    Text table = text_is_in_any_case(type, "LUT") ? read_word(reader, "a table") : (Text){0};
    read_operands(reader);
    Signal output = module_net(reader->module, reader->output);
    if (is_flip_flop(type))
        read_flip_flop(reader, type, output);
    else
        module_drive(reader->module, output,
                     table.at ? build_lut(reader, type, table) : build_gate(reader, type));
}

static void read_ports(Reader *reader)
{
    bool is_input = text_is_in_any_case(reader->output, "INPUT");
    if (*reader->at != '(' || !(is_input || text_is_in_any_case(reader->output, "OUTPUT")))
        expected(reader, "\"=\"");
    read_operands(reader);
    for (uint32_t i = 0; i < reader->operands.size; i++)
        module_add_port(reader->module, module_scalar(reader->module, reader->operands.at[i]),
                        is_input ? DIRECTION_INPUT : DIRECTION_OUTPUT);
}

/* As a module's name, the file's own without its folder and endings. */
static Symbol name_after(Design *design, const char *path)
{
    const char *start = strrchr(path, '/') ? strrchr(path, '/') + 1 : path, *end = start;
    while (is_letter(*end) || is_digit(*end) || *end == '_')
        end++;
    return design_symbol(design, text_between(start, end));
}

void bench_read(Design *design, DesignFile file)
{
    Reader reader = {design,
                     module_new(design, name_after(design, file.path), file.first_line, false),
                     file.text.at, file.first_line};
    design->format = FORMAT_BENCH;
    if (strspn(file.text.at, " \t\n") == file.text.length)
        design_fail(design, file.first_line, "the file is empty");
    for (skip_space(&reader, true); *reader.at; skip_space(&reader, true)) {
        reader.module->place = reader.line;
        reader.output = read_word(&reader, "a net, INPUT or OUTPUT");
        if (accept(&reader, '=', false))
            read_gate(&reader);
        else
            read_ports(&reader);
    }
}
