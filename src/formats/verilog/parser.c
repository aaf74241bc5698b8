/* The Verilog reader's tokens, numbers and delays. */
#include "formats/verilog/parser.h"

enum { UNSIZED_WIDTH = 32, LONGEST_INTEGER = 999999999 };

void parser_give_up(Parser *parser)
{
    /* All before this was understood, so no other reader would get further. */
    if (parser->lexer.kind == TOKEN_END && parser->module)
        design_fail(parser->design, parser->lexer.place,
                    "syntax error: the file ends inside module \"%.*s\"",
                    TEXT_SHOWN(design_text(parser->design, parser->module->name)));
    longjmp(parser->give_up, 1);
}

void parser_next(Parser *parser)
{
    Lexer *lexer = &parser->lexer;
    lexer_next(lexer);
    if (lexer->kind == TOKEN_WORD || lexer->kind == TOKEN_ESCAPED)
        parser->symbol = design_symbol(parser->design, lexer->text);
}

Symbol parser_name(Parser *parser)
{
    Symbol name = parser->symbol;
    if (!parser_is_at_name(parser))
        parser_give_up(parser);
    parser_next(parser);
    return name;
}

static uint64_t decimal_of(Parser *parser, Text digits, uint64_t most)
{
    uint64_t number = 0;
    for (const char *at = digits.at; at < digits.at + digits.length; at++) {
        if (*at == '_' || is_blank(*at))
            continue;
        uint64_t digit = (uint64_t)(*at - '0');
        if (!is_digit(*at) || number > (most - digit) / 10)
            parser_give_up(parser);
        number = 10 * number + digit;
    }
    return number;
}

int32_t parser_integer(Parser *parser)
{
    bool is_negative = parser_accept(parser, '-');
    if (parser->lexer.kind != TOKEN_NUMBER)
        parser_give_up(parser);
    int32_t number = (int32_t)decimal_of(parser, parser->lexer.text, LONGEST_INTEGER);
    parser_next(parser);
    return is_negative ? -number : number;
}

void parser_skip_delay(Parser *parser)
{
    if (!parser_accept(parser, '#'))
        return;
    if (!parser_accept(parser, '(')) {
        /* In "#1d" or "#1 'b0" the token has swallowed what follows the delay. */
        if (strspn(parser->lexer.text.at, "0123456789._") < parser->lexer.text.length)
            parser_give_up(parser);
        parser_expect(parser, TOKEN_NUMBER);
        return;
    }
    do
        parser_expect(parser, TOKEN_NUMBER);
    while (parser_accept(parser, ',') || parser_accept(parser, ':'));
    parser_expect(parser, ')');
}

static void push_bit(Parser *parser, Signal bit)
{
    VEC_PUSH(parser->design->arena, &parser->bits, bit);
}

/* Each x is a value of its own. */
static Signal bit_of_digit(Parser *parser, char digit, uint32_t bit, uint32_t bits_in_a_digit)
{
    char small = (char)(digit | 0x20);
    if (small == 'x')
        return signal_unknown(parser->module);
    if (small == 'z' || digit == '?')
        return module_add_net(parser->module, DRIVER_TRISTATE, (Gate){0});
    uint32_t value = (uint32_t)(is_digit(digit) ? digit - '0' : small - 'a' + 10);
    if (value >> bits_in_a_digit != 0)
        parser_give_up(parser);
    return value >> bit & 1;
}

static void push_digits(Parser *parser, Text digits, uint32_t bits_in_a_digit, uint32_t width)
{
    uint32_t end = parser->bits.size + width;
    for (const char *at = digits.at + digits.length; at-- > digits.at;) {
        for (uint32_t bit = 0; bit < bits_in_a_digit && *at != '_'; bit++) {
            Signal signal = bit_of_digit(parser, *at, bit, bits_in_a_digit);
            if (parser->bits.size < end)
                push_bit(parser, signal);
        }
    }
    /* A leading x or z spreads to the left. */
    while (parser->bits.size < end)
        push_bit(parser, strchr("xXzZ?", *digits.at) ? bit_of_digit(parser, *digits.at, 0, 1) : 0);
}

Value parse_number(Parser *parser)
{
    Text text = parser->lexer.text, digits = text;
    const char *quote = memchr(text.at, '\'', text.length), *end = text.at + text.length;
    Value value = {parser->bits.size, UNSIZED_WIDTH, .is_signed = true, .is_unsized = true};
    char base = 'd';
    if (quote) {
        const char *at = quote + 1;
        value.is_signed = at < end && (*at | 0x20) == 's';
        at += value.is_signed;
        base = (char)(at < end ? *at++ | 0x20 : 0);
        while (at < end && is_blank(*at))
            at++;
        digits = text_between(at, end);
        value.is_unsized = quote == text.at;
        if (!value.is_unsized)
            value.width = (uint32_t)decimal_of(parser, text_between(text.at, quote), WIDEST_VECTOR);
    }
    uint32_t bits_in_a_digit = base == 'b' ? 1 : base == 'o' ? 3 : base == 'h' ? 4 : 0;
    if (value.width == 0 || digits.length == 0 || *digits.at == '_' ||
        (bits_in_a_digit == 0 && base != 'd') ||
        (value.is_unsized && (strchr("xXzZ?", *digits.at) ||
                              digits.length * (uint64_t)bits_in_a_digit > UNSIZED_WIDTH)))
        parser_give_up(parser);
    module_check_size(parser->module, (uint64_t)parser->bits.size + value.width);
    if (bits_in_a_digit > 0) {
        push_digits(parser, digits, bits_in_a_digit, value.width);
    } else {
        uint64_t number = decimal_of(parser, digits, value.is_unsized ? INT32_MAX : UINT64_MAX);
        for (uint32_t bit = 0; bit < value.width; bit++, number >>= 1)
            push_bit(parser, number & 1);
    }
    parser_next(parser);
    return value;
}
