/* What the parts of the Verilog reader share. */
#ifndef FORMATS_VERILOG_PARSER_H
#define FORMATS_VERILOG_PARSER_H

#include "formats/design/logic.h"
#include "formats/verilog/keywords.h"
#include "formats/verilog/lexer.h"

#include <setjmp.h>

/* An expression's bits, which lie on the parser's stack from the right end up. */
typedef struct {
    uint32_t first, width;
    /* What each further bit would be in a wider context. That is one signal for all of them,
     * because no operator that we read carries from bit to bit. */
    Signal fill;
    bool is_signed, is_unsized;
    bool is_net; /* it can be assigned to */
} Value;

/* An operator or a bracket that waits for its operands. */
typedef struct {
    int kind;
    int precedence; /* 0 for a bracket */
    uint32_t count; /* the parts of a concatenation so far, or the times of a replication */
} Pending;

/* What a statement does to one bit. */
typedef struct {
    Signal target, value;
    Signal when;    /* it is assigned at all */
    uint32_t order; /* while they are sorted */
} Assignment;

typedef struct {
    Design *design;
    jmp_buf give_up;
    Lexer lexer;
    Symbol symbol; /* of the current token, if it is a word or an escaped name */
    Symbol last_reserved, last_system_word;
    bool forbids_implicit_nets;
    Module *module;
    U32Vec header; /* the names of the module's ports */
    SignalVec bits, scratch;
    VEC(Value) values;
    VEC(Pending) pending;
    VEC(Assignment) assignments;
} Parser;

noreturn void parser_give_up(Parser *parser);
void parser_next(Parser *parser);
/* Passes a name, which is no reserved word. */
Symbol parser_name(Parser *parser);
/* Passes a whole number in decimal, which may be negative. */
int32_t parser_integer(Parser *parser);
/* Passes "#1" or "#(1, 2)" if one comes next. */
void parser_skip_delay(Parser *parser);

/* Each pushes its bits. The caller pops them, by setting the size of `bits`. */
Value parse_expression(Parser *parser);
Value parse_number(Parser *parser);
/* The left side of an assignment. */
Value parse_target(Parser *parser);
/* Passes an expression, and returns whether it is not 0. It leaves no bits. */
Signal parse_condition(Parser *parser);
/* Bit i of the value in a context that wide. */
Signal value_bit(Parser *parser, const Value *value, uint32_t i);

/* Each passes all that follows its keyword. */
void parse_always(Parser *parser);
void parse_initial(Parser *parser);
/* Makes the value, which must be constant, what the target starts with. */
void parser_set_start(Parser *parser, const Value *target, const Value *value);

static inline bool parser_is_at(const Parser *parser, Keyword keyword)
{
    return parser->lexer.kind == TOKEN_WORD && parser->symbol == (Symbol)keyword;
}

static inline bool parser_is_at_name(const Parser *parser)
{
    return parser->lexer.kind == TOKEN_ESCAPED ||
           (parser->lexer.kind == TOKEN_WORD && parser->symbol > parser->last_reserved);
}

static inline bool parser_accept(Parser *parser, int kind)
{
    bool is_there = parser->lexer.kind == kind;
    if (is_there)
        parser_next(parser);
    return is_there;
}

static inline bool parser_accept_word(Parser *parser, Keyword keyword)
{
    return parser_is_at(parser, keyword) && parser_accept(parser, TOKEN_WORD);
}

static inline void parser_expect(Parser *parser, int kind)
{
    if (!parser_accept(parser, kind))
        parser_give_up(parser);
}

#endif
