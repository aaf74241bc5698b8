/* Verilog's expressions, by operator precedence on explicit stacks. */
#include "formats/verilog/parser.h"

enum {
    BRACKET,
    CHOICE, /* from '?' on; until its ':' it also acts as a bracket */
    LOGICAL_OR,
    LOGICAL_AND,
    BITWISE_OR,
    BITWISE_XOR,
    BITWISE_AND,
    EQUALITY,
    UNARY
};

/* The bracket around a replication. */
enum { REPLICATION = -1 };

static int binary_precedence(int kind)
{
    switch (kind) {
    case '&':
        return BITWISE_AND;
    case '^':
    case TOKEN_XNOR:
        return BITWISE_XOR;
    case '|':
        return BITWISE_OR;
    case TOKEN_BOTH:
        return LOGICAL_AND;
    case TOKEN_EITHER:
        return LOGICAL_OR;
    case TOKEN_EQUAL:
    case TOKEN_UNEQUAL:
        return EQUALITY;
    default:
        return BRACKET;
    }
}

static bool is_unary(int kind)
{
    return kind == '~' || kind == '!' || kind == '&' || kind == '|' || kind == '^' ||
           kind == TOKEN_NAND || kind == TOKEN_NOR || kind == TOKEN_XNOR;
}

static Operation *operation_of(int kind)
{
    if (kind == '&' || kind == TOKEN_NAND || kind == TOKEN_BOTH)
        return signal_and;
    return kind == '|' || kind == '!' || kind == TOKEN_NOR || kind == TOKEN_EITHER ? signal_or
                                                                                   : signal_xor;
}

static bool inverts(int kind)
{
    return kind == '!' || kind == TOKEN_NAND || kind == TOKEN_NOR || kind == TOKEN_XNOR;
}

Signal value_bit(Parser *parser, const Value *value, uint32_t i)
{
    if (i < value->width)
        return parser->bits.at[value->first + i];
    /* Whether its sign spreads would depend on the rest of the expression. */
    if (value->is_signed && parser->bits.at[value->first + value->width - 1] != value->fill)
        parser_give_up(parser);
    return value->fill;
}

static void push_scratch(Parser *parser, Signal bit)
{
    VEC_PUSH(parser->design->arena, &parser->scratch, bit);
}

/* The scratch bits become a value, in place of all bits from its first on. */
static void push_result(Parser *parser, Value value)
{
    value.width = parser->scratch.size;
    parser->bits.size = value.first;
    VEC_RESERVE(parser->design->arena, &parser->bits, value.width);
    memcpy(parser->bits.at + value.first, parser->scratch.at, value.width * sizeof(Signal));
    parser->bits.size += value.width;
    parser->scratch.size = 0;
    VEC_PUSH(parser->design->arena, &parser->values, value);
}

static void push_truth(Parser *parser, uint32_t first, Signal truth)
{
    parser->scratch.size = 0;
    push_scratch(parser, truth);
    push_result(parser, (Value){first});
}

/* It overwrites the value's bits. */
static Signal reduce(Parser *parser, Operation *operation, const Value *value)
{
    return signal_reduce(parser->module, operation, parser->bits.at + value->first, value->width);
}

static void apply_unary(Parser *parser, int kind)
{
    Value *value = &VEC_LAST(&parser->values);
    if (kind == '~') {
        for (uint32_t i = 0; i < value->width; i++)
            parser->bits.at[value->first + i] ^= 1;
        value->fill ^= 1;
        value->is_net = false;
        return;
    }
    parser->values.size--;
    push_truth(parser, value->first, reduce(parser, operation_of(kind), value) ^ inverts(kind));
}

static void apply_binary(Parser *parser, Pending pending)
{
    Module *module = parser->module;
    Value b = VEC_POP(&parser->values), a = VEC_POP(&parser->values);
    Operation *operation = operation_of(pending.kind);
    if (pending.precedence <= LOGICAL_AND) {
        Signal left = reduce(parser, signal_or, &a);
        push_truth(parser, a.first, operation(module, left, reduce(parser, signal_or, &b)));
        return;
    }
    a.is_signed = b.is_signed = a.is_signed && b.is_signed;
    Signal sign = inverts(pending.kind);
    for (uint32_t i = 0; i < MAX(a.width, b.width); i++)
        push_scratch(parser,
                     operation(module, value_bit(parser, &a, i), value_bit(parser, &b, i)) ^ sign);
    if (pending.precedence == EQUALITY)
        push_truth(parser, a.first,
                   signal_reduce(module, signal_or, parser->scratch.at, parser->scratch.size) ^
                       (pending.kind == TOKEN_EQUAL));
    else
        push_result(parser, (Value){a.first, 0, operation(module, a.fill, b.fill) ^ sign,
                                    a.is_signed, a.is_unsized || b.is_unsized});
}

static void apply_choice(Parser *parser)
{
    Module *module = parser->module;
    Value low = VEC_POP(&parser->values), high = VEC_POP(&parser->values);
    Value condition = VEC_POP(&parser->values);
    Signal select = reduce(parser, signal_or, &condition);
    high.is_signed = low.is_signed = high.is_signed && low.is_signed;
    for (uint32_t i = 0; i < MAX(high.width, low.width); i++)
        push_scratch(parser, signal_mux(module, select, value_bit(parser, &high, i),
                                        value_bit(parser, &low, i)));
    push_result(parser, (Value){condition.first, 0, signal_mux(module, select, high.fill, low.fill),
                                high.is_signed, high.is_unsized || low.is_unsized});
}

/* Applies the waiting operators that bind at least this tightly. */
static void apply_down_to(Parser *parser, int precedence)
{
    while (parser->pending.size > 0 && VEC_LAST(&parser->pending).precedence >= precedence) {
        Pending pending = VEC_POP(&parser->pending);
        if (pending.precedence == UNARY)
            apply_unary(parser, pending.kind);
        else if (pending.precedence == CHOICE)
            apply_choice(parser);
        else
            apply_binary(parser, pending);
    }
}

/* The top `count` values, the last of them at the right end, all `times` over. */
static void concatenate(Parser *parser, uint32_t count, uint32_t times)
{
    parser->values.size -= count;
    const Value *parts = parser->values.at + parser->values.size;
    Value whole = {parts->first, .is_net = times == 1};
    uint64_t width = (uint64_t)(parser->bits.size - whole.first) * times;
    if (width == 0 || width > WIDEST_VECTOR)
        parser_give_up(parser);
    module_check_size(parser->module, whole.first + width);
    for (uint32_t time = 0; time < times; time++) {
        for (const Value *part = parts + count; part-- > parts;) {
            if (part->is_unsized)
                parser_give_up(parser);
            whole.is_net &= part->is_net;
            for (uint32_t i = 0; i < part->width; i++)
                push_scratch(parser, parser->bits.at[part->first + i]);
        }
    }
    push_result(parser, whole);
}

/* An index outside the vector would give x, which Yosys knows more about. */
static uint32_t parse_offset(Parser *parser, const Wire *wire)
{
    int64_t offset = (int64_t)parser_integer(parser) - wire->right;
    offset = wire->left < wire->right ? -offset : offset;
    if (!wire->is_vector || offset < 0 || offset >= wire_width(wire))
        parser_give_up(parser);
    return (uint32_t)offset;
}

static Value parse_net(Parser *parser)
{
    Module *module = parser->module;
    Symbol name = parser_name(parser);
    uint32_t index = module_find_wire(module, name);
    if (index == NO_WIRE && parser->forbids_implicit_nets)
        parser_give_up(parser);
    if (index == NO_WIRE)
        index = module_add_wire(module, name, 0, 0);
    const Wire *wire = &module->wires.at[index];
    Value value = {parser->bits.size, wire_width(wire), .is_signed = wire->is_signed,
                   .is_net = true};
    uint32_t right = 0;
    if (parser_accept(parser, '[')) {
        uint32_t left = right = parse_offset(parser, wire);
        if (parser_accept(parser, ':'))
            right = parse_offset(parser, wire);
        if (left < right)
            parser_give_up(parser);
        parser_expect(parser, ']');
        value.width = left - right + 1;
        value.is_signed = false;
    }
    if (value.width > 1)
        module_check_size(module, (uint64_t)value.first + value.width);
    VEC_RESERVE(parser->design->arena, &parser->bits, value.width);
    for (uint32_t i = 0; i < value.width; i++)
        parser->bits.at[parser->bits.size++] = lit_of(wire->first_net + right + i);
    return value;
}

static void wait_for_operands(Parser *parser, int kind, int precedence, uint32_t count)
{
    VEC_PUSH(parser->design->arena, &parser->pending, (Pending){kind, precedence, count});
}

static bool starts_replication(const Parser *parser)
{
    Lexer ahead = parser->lexer;
    if (ahead.kind != TOKEN_NUMBER)
        return false;
    lexer_next(&ahead);
    return ahead.kind == '{';
}

/* With the prefixes and opening brackets before it. */
static void parse_operand(Parser *parser)
{
    for (int kind; (kind = parser->lexer.kind) == '(' || kind == '{' || is_unary(kind);) {
        parser_next(parser);
        if (kind == '{' && starts_replication(parser))
            wait_for_operands(parser, REPLICATION, BRACKET, (uint32_t)parser_integer(parser));
        else
            wait_for_operands(parser, kind, is_unary(kind) ? UNARY : BRACKET, 1);
    }
    Value value = parser->lexer.kind == TOKEN_NUMBER ? parse_number(parser) : parse_net(parser);
    VEC_PUSH(parser->design->arena, &parser->values, value);
}

/* Passes closing brackets and an operator. Returns false where the expression ends instead. */
static bool parse_operator(Parser *parser)
{
    for (;;) {
        int kind = parser->lexer.kind, precedence = binary_precedence(kind);
        bool must_close =
            parser->pending.size > 0 && VEC_LAST(&parser->pending).kind == REPLICATION;
        if (!must_close && (precedence != BRACKET || kind == '?')) {
            apply_down_to(parser, kind == '?' ? LOGICAL_OR : precedence);
            wait_for_operands(parser, kind, precedence, 0);
            return parser_accept(parser, kind);
        }
        apply_down_to(parser, CHOICE);
        if (parser->pending.size == 0)
            return false;
        Pending *bracket = &VEC_LAST(&parser->pending);
        if ((bracket->kind == '?' && kind == ':') || (bracket->kind == '{' && kind == ',')) {
            bracket->precedence = kind == ':' ? CHOICE : BRACKET;
            bracket->count++;
            return parser_accept(parser, kind);
        }
        if (bracket->kind == '?')
            parser_give_up(parser);
        parser_expect(parser, bracket->kind == '(' ? ')' : '}');
        Pending closed = VEC_POP(&parser->pending);
        if (closed.kind == '{')
            concatenate(parser, closed.count, 1);
        else if (closed.kind == REPLICATION)
            concatenate(parser, 1, closed.count);
    }
}

Value parse_expression(Parser *parser)
{
    do
        parse_operand(parser);
    while (parse_operator(parser));
    return VEC_POP(&parser->values);
}

Value parse_target(Parser *parser)
{
    Value target = parse_expression(parser);
    if (!target.is_net)
        parser_give_up(parser);
    return target;
}

Signal parse_condition(Parser *parser)
{
    Value value = parse_expression(parser);
    parser->bits.size = value.first;
    return reduce(parser, signal_or, &value);
}
