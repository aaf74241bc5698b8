/* Verilog's tokens. Comments and attributes lie between them. */
#ifndef FORMATS_VERILOG_LEXER_H
#define FORMATS_VERILOG_LEXER_H

#include "formats/design/design.h"

/* A mark of one character is its own kind. */
typedef enum {
    TOKEN_END,
    TOKEN_WORD = 256,
    TOKEN_ESCAPED, /* a name; its text is without the backslash */
    TOKEN_NUMBER,
    TOKEN_STRING,    /* without its quotes */
    TOKEN_DIRECTIVE, /* without its backtick */
    TOKEN_PRAGMA,    /* a comment that switches synthesis off or on */
    TOKEN_NAND,
    TOKEN_NOR,
    TOKEN_XNOR,
    TOKEN_BOTH,   /* && */
    TOKEN_EITHER, /* || */
    TOKEN_EQUAL,
    TOKEN_UNEQUAL,
    TOKEN_ARROW /* <= */
} TokenKind;

typedef struct {
    const char *at;
    Place line;
    /* The current token. */
    int kind;
    Text text;
    Place place;
    Text attributes; /* all between the first "(*" and the last "*)" before it */
} Lexer;

/* It stands before the first token. */
Lexer lexer_new(DesignFile file);
void lexer_next(Lexer *lexer);
/* A lexer at what follows the name of this attribute of the current token; at the end if it has
 * none. */
Lexer lexer_find_attribute(const Lexer *lexer, const char *name);
/* Whether the current token has this attribute, with no value or one that is not 0. */
bool lexer_has_attribute(const Lexer *lexer, const char *name);

static inline bool lexer_is_at_name(const Lexer *lexer)
{
    return lexer->kind == TOKEN_WORD || lexer->kind == TOKEN_ESCAPED;
}

static inline bool lexer_is_at_word(const Lexer *lexer, const char *word)
{
    return lexer->kind == TOKEN_WORD && text_is(lexer->text, word);
}

static inline bool is_word_character(char byte)
{
    return is_letter(byte) || is_digit(byte) || byte == '_' || byte == '$';
}

#endif
