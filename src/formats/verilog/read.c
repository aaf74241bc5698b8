/* Verilog's modules, declarations, gates and instances. */
#include "formats/verilog/verilog.h"

#include "formats/verilog/parser.h"

/* All of a declaration that comes before its names. */
typedef struct {
    Direction direction;
    Keyword type; /* KEYWORD_NONE for a port that does not give one */
    bool is_signed, is_vector;
    int32_t left, right;
    Lexer start; /* after the name of an attribute "init", which is Yosys's initial value */
} Shape;

static bool is_at_direction(const Parser *parser)
{
    return parser_is_at(parser, KEYWORD_input) || parser_is_at(parser, KEYWORD_output) ||
           parser_is_at(parser, KEYWORD_inout);
}

static Shape parse_shape(Parser *parser)
{
    static const Keyword TYPES[] = {KEYWORD_wire, KEYWORD_reg, KEYWORD_supply0, KEYWORD_supply1};
    Shape shape = {.start = lexer_find_attribute(&parser->lexer, "init")};
    if (is_at_direction(parser)) {
        shape.direction = DIRECTION_INPUT + (parser->symbol - KEYWORD_input);
        parser_next(parser);
    }
    for (size_t i = 0; i < LENGTH(TYPES) && !shape.type; i++)
        shape.type = parser_accept_word(parser, TYPES[i]) ? TYPES[i] : KEYWORD_NONE;
    shape.is_signed = parser_accept_word(parser, KEYWORD_signed);
    shape.is_vector = parser_accept(parser, '[');
    if (shape.is_vector) {
        shape.left = parser_integer(parser);
        parser_expect(parser, ':');
        shape.right = parser_integer(parser);
        parser_expect(parser, ']');
    }
    parser_skip_delay(parser);
    return shape;
}

static void drive(Parser *parser, const Value *target, const Value *value)
{
    for (uint32_t i = 0; i < target->width; i++)
        module_drive(parser->module, value_bit(parser, target, i), value_bit(parser, value, i));
    parser->bits.size = 0;
}

/* A port may be declared twice: with its direction, and with its type. */
static uint32_t declare(Parser *parser, const Shape *shape, Symbol name)
{
    Module *module = parser->module;
    uint32_t index = module_find_wire(module, name);
    if (index == NO_WIRE) {
        index = module_add_wire(module, name, shape->left, shape->right);
        module->wires.at[index].is_vector = shape->is_vector;
        module->wires.at[index].is_signed = shape->is_signed;
    }
    Wire *wire = &module->wires.at[index];
    if (wire->is_vector != shape->is_vector || wire->left != shape->left ||
        wire->right != shape->right || wire->is_signed != shape->is_signed ||
        (shape->direction && wire->direction) || (shape->type && wire->has_type))
        parser_give_up(parser);
    wire->direction |= (uint8_t)shape->direction;
    wire->has_type |= shape->type != KEYWORD_NONE;
    wire->is_variable |= shape->type == KEYWORD_reg;
    return index;
}

static Value push_wire(Parser *parser, uint32_t wire)
{
    Value value = {parser->bits.size, wire_width(&parser->module->wires.at[wire])};
    for (uint32_t bit = 0; bit < value.width; bit++)
        VEC_PUSH(parser->design->arena, &parser->bits, module_bit(parser->module, wire, bit));
    return value;
}

static void take_start(Parser *parser, Lexer attribute, uint32_t wire)
{
    Lexer resumed = parser->lexer;
    Symbol symbol = parser->symbol;
    parser->lexer = attribute;
    parser_expect(parser, '=');
    if (parser->lexer.kind != TOKEN_NUMBER)
        parser_give_up(parser);
    Value target = push_wire(parser, wire), value = parse_number(parser);
    if (value.width < target.width || (parser->lexer.kind != ',' && *parser->lexer.at != ')'))
        parser_give_up(parser);
    parser_set_start(parser, &target, &value);
    parser->bits.size = 0;
    parser->lexer = resumed;
    parser->symbol = symbol;
}

static Symbol parse_declared_name(Parser *parser, const Shape *shape)
{
    parser->module->place = parser->lexer.place;
    Symbol name = parser_name(parser);
    uint32_t wire = declare(parser, shape, name);
    if (shape->start.kind != TOKEN_END)
        take_start(parser, shape->start, wire);
    bool is_supply = shape->type == KEYWORD_supply0 || shape->type == KEYWORD_supply1;
    if (!is_supply && !parser_accept(parser, '='))
        return name;
    Value target = push_wire(parser, wire);
    Value value =
        is_supply ? (Value){.fill = shape->type == KEYWORD_supply1} : parse_expression(parser);
    if (shape->direction && shape->type != KEYWORD_reg)
        parser_give_up(parser);
    if (shape->type == KEYWORD_reg)
        parser_set_start(parser, &target, &value);
    else
        drive(parser, &target, &value);
    parser->bits.size = 0;
    return name;
}

static void parse_declaration(Parser *parser)
{
    Shape shape = parse_shape(parser);
    do
        parse_declared_name(parser, &shape);
    while (parser_accept(parser, ','));
    parser_expect(parser, ';');
}

static void parse_assign(Parser *parser)
{
    parser_skip_delay(parser);
    do {
        parser->module->place = parser->lexer.place;
        Value target = parse_target(parser);
        parser_expect(parser, '=');
        Value value = parse_expression(parser);
        drive(parser, &target, &value);
    } while (parser_accept(parser, ','));
    parser_expect(parser, ';');
}

/* Leaves one bit for each on the stack. Returns how many of the first are nets. */
static uint32_t parse_terminals(Parser *parser)
{
    uint32_t nets = 0;
    parser_expect(parser, '(');
    do {
        Value terminal = parse_expression(parser);
        /* A plain 0 or 1 is 32 bits wide. */
        for (uint32_t i = 1; i < terminal.width; i++)
            if (value_bit(parser, &terminal, i) != LIT_FALSE)
                parser_give_up(parser);
        parser->bits.size = terminal.first + 1;
        nets += terminal.is_net && nets == terminal.first;
    } while (parser_accept(parser, ','));
    parser_expect(parser, ')');
    return nets;
}

static void parse_gates(Parser *parser, Keyword type)
{
    static Operation *const OPERATIONS[] = {signal_and, signal_or, signal_xor, signal_and};
    uint32_t index = type - KEYWORD_and; /* each is followed by its inverse */
    parser_skip_delay(parser);
    do {
        parser->module->place = parser->lexer.place;
        if (parser_is_at_name(parser))
            parser_next(parser);
        uint32_t nets = parse_terminals(parser), count = parser->bits.size;
        uint32_t outputs = type >= KEYWORD_buf ? count - 1 : 1;
        if (count < 2 || nets < outputs)
            parser_give_up(parser);
        Signal value = signal_reduce(parser->module, OPERATIONS[index / 2],
                                     parser->bits.at + outputs, count - outputs);
        for (uint32_t i = 0; i < outputs; i++)
            module_drive(parser->module, parser->bits.at[i], value ^ index % 2);
        parser->bits.size = 0;
    } while (parser_accept(parser, ','));
    parser_expect(parser, ';');
}

static void parse_connection(Parser *parser, Symbol pin)
{
    Value value = {0};
    if (parser->lexer.kind != ',' && parser->lexer.kind != ')')
        value = parse_expression(parser);
    /* Tools disagree on whether the "~" of a narrow connection reaches the added bits. */
    module_connect(parser->module,
                   (Connection){pin, .width = value.width, .is_net = value.is_net,
                                .widens_by_zeros = !value.is_signed && value.fill == LIT_FALSE,
                                .widens_by_sign = value.is_signed},
                   parser->bits.at);
    parser->bits.size = 0;
}

static void parse_connections(Parser *parser)
{
    bool is_by_name = parser->lexer.kind == '.';
    do {
        if (!is_by_name) {
            parse_connection(parser, 0);
            continue;
        }
        parser_expect(parser, '.');
        Symbol pin = parser_name(parser);
        parser_expect(parser, '(');
        parse_connection(parser, pin);
        parser_expect(parser, ')');
    } while (parser_accept(parser, ','));
}

static void parse_instances(Parser *parser)
{
    /* Such as "assert property (p);", which has the form of an instance. */
    if (parser->lexer.kind == TOKEN_WORD && parser->symbol <= parser->last_system_word)
        parser_give_up(parser);
    Symbol type = parser_name(parser);
    do {
        parser->module->place = parser->lexer.place;
        module_add_instance(parser->module, type, design_text(parser->design, parser_name(parser)));
        parser_expect(parser, '(');
        if (parser->lexer.kind != ')')
            parse_connections(parser);
        parser_expect(parser, ')');
    } while (parser_accept(parser, ','));
    parser_expect(parser, ';');
}

static void parse_item(Parser *parser)
{
    Symbol word = parser->lexer.kind == TOKEN_WORD ? parser->symbol : KEYWORD_NONE;
    parser->module->place = parser->lexer.place;
    if (word >= KEYWORD_and && word <= KEYWORD_not) {
        parser_next(parser);
        parse_gates(parser, word);
    } else if (word >= KEYWORD_input && word <= KEYWORD_supply1 && word != KEYWORD_signed) {
        parse_declaration(parser);
    } else if (parser_accept_word(parser, KEYWORD_assign)) {
        parse_assign(parser);
    } else if (parser_accept_word(parser, KEYWORD_always)) {
        parse_always(parser);
    } else if (parser_accept_word(parser, KEYWORD_initial)) {
        parse_initial(parser);
    } else {
        parse_instances(parser);
    }
}

static void parse_header(Parser *parser)
{
    parser->header.size = 0;
    if (!parser_accept(parser, '(') || parser_accept(parser, ')'))
        return;
    bool declares = is_at_direction(parser);
    Shape shape = {DIRECTION_NONE};
    do {
        if (declares && is_at_direction(parser))
            shape = parse_shape(parser);
        Symbol name = declares ? parse_declared_name(parser, &shape) : parser_name(parser);
        VEC_PUSH(parser->design->arena, &parser->header, name);
    } while (parser_accept(parser, ','));
    parser_expect(parser, ')');
}

static void add_ports(Parser *parser)
{
    Module *module = parser->module;
    uint32_t declared = 0;
    for (uint32_t i = 0; i < module->wires.size; i++)
        declared += module->wires.at[i].direction != DIRECTION_NONE;
    if (declared != parser->header.size)
        parser_give_up(parser);
    for (uint32_t i = 0; i < parser->header.size; i++) {
        uint32_t index = module_find_wire(module, parser->header.at[i]);
        if (index == NO_WIRE || !module->wires.at[index].direction)
            parser_give_up(parser);
        const Wire *wire = &module->wires.at[index];
        module->place = module->declared;
        module_add_port(module, index, wire->direction);
    }
    module_refuse_namesakes(module);
    /* A name that the header repeats would hide one that it lacks. */
    for (uint32_t i = 0; i < module->ports.size; i++) {
        Wire *wire = &module->wires.at[module->ports.at[i].wire];
        if (!wire->direction)
            parser_give_up(parser);
        wire->direction = DIRECTION_NONE;
    }
}

static void parse_module(Parser *parser)
{
    Lexer start = parser->lexer;
    if (!parser_accept_word(parser, KEYWORD_module))
        parser_give_up(parser);
    parser->module = module_new(parser->design, parser_name(parser), start.place, false);
    parser->module->is_marked_top = lexer_has_attribute(&start, "top");
    parser->module->is_black_box =
        lexer_has_attribute(&start, "blackbox") || lexer_has_attribute(&start, "black_box");
    parse_header(parser);
    parser_expect(parser, ';');
    while (!parser_is_at(parser, KEYWORD_endmodule))
        parse_item(parser);
    add_ports(parser);
    parser->module = NULL;
    parser_next(parser);
}

/* Those that bring in no text. */
static void parse_directive(Parser *parser)
{
    Lexer *lexer = &parser->lexer;
    if (text_is(lexer->text, "timescale")) {
        do
            lexer_next(lexer);
        while (lexer->kind == '/' || lexer->kind == TOKEN_NUMBER ||
               (lexer->kind == TOKEN_WORD && lexer->text.length <= 2));
        parser->symbol = design_symbol(parser->design, lexer->text);
        return;
    }
    if (text_is(lexer->text, "default_nettype")) {
        parser_next(parser);
        parser->forbids_implicit_nets = text_is(lexer->text, "none");
        if (!parser->forbids_implicit_nets && !parser_is_at(parser, KEYWORD_wire))
            parser_give_up(parser);
    } else if (text_is(lexer->text, "resetall")) {
        parser->forbids_implicit_nets = false;
    } else if (!text_is(lexer->text, "celldefine") && !text_is(lexer->text, "endcelldefine")) {
        parser_give_up(parser);
    }
    parser_next(parser);
}

/* Returns the symbol of the last. */
static Symbol add_words(Design *design, const char *words)
{
    Symbol last = 0;
    for (const char *at = words; *at; at = strchr(at, ' ') + 1)
        last = design_symbol(design, text_between(at, strchr(at, ' ')));
    return last;
}

static void parse_files(Parser *parser)
{
    Design *design = parser->design;
    parser->last_reserved = add_words(design, RESERVED_WORDS);
    parser->last_system_word = add_words(design, SYSTEM_WORDS);
    for (uint32_t i = 0; i < design->files.size; i++) {
        parser->lexer = lexer_new(design->files.at[i]);
        for (parser_next(parser); parser->lexer.kind != TOKEN_END;)
            (parser->lexer.kind == TOKEN_DIRECTIVE ? parse_directive : parse_module)(parser);
    }
}

Obstacle verilog_read(Design *design)
{
    Parser *parser = ARENA_NEW(design->arena, Parser, 1);
    parser->design = design;
    design->format = FORMAT_VERILOG;
    if (setjmp(parser->give_up) != 0)
        return (Obstacle){parser->lexer.place, parser->lexer.text};
    parse_files(parser);
    return (Obstacle){0};
}
