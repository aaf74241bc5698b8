#include "formats/verilog/lexer.h"

Lexer lexer_new(DesignFile file)
{
    return (Lexer){file.text.at, file.first_line};
}

static void move_to(Lexer *lexer, const char *end)
{
    for (; lexer->at < end; lexer->at++)
        lexer->line += *lexer->at == '\n';
}

/* At the closing quote, or where the line ends without one. */
static const char *end_of_string(const char *at)
{
    for (at++; *at && *at != '"' && *at != '\n'; at++)
        at += *at == '\\' && at[1];
    return at;
}

/* Past it, or NULL if it is not closed. */
static const char *end_of_attribute(const char *at)
{
    for (at += 2; *at && !(at[0] == '*' && at[1] == ')'); at += *at != '\0')
        if (*at == '"')
            at = end_of_string(at);
    return *at ? at + 2 : NULL;
}

static bool switches_synthesis(const char *start, const char *end)
{
    static const char WORD[] = "translate_o"; /* "ff" or "n" */
    return memmem(start, (size_t)(end - start), WORD, sizeof WORD - 1) != NULL;
}

/* Past the comment or attribute that starts here, or NULL. "@(*)" is none. */
static const char *end_of_aside(Lexer *lexer)
{
    const char *at = lexer->at;
    if (at[0] == '/' && at[1] == '/')
        return strchrnul(at, '\n');
    if (at[0] == '/' && at[1] == '*')
        return (at = strstr(at + 2, "*/")) ? at + 2 : NULL;
    if (at[0] != '(' || at[1] != '*' || at[2 + strspn(at + 2, " \t\n")] == ')')
        return NULL;
    const char *end = end_of_attribute(at);
    if (end)
        lexer->attributes = text_between(lexer->attributes.at ? lexer->attributes.at : at, end);
    return end;
}

/* With its size and base, between which there may be spaces. */
static const char *end_of_number(const char *at)
{
    while (is_digit(*at) || *at == '_' || (*at == '.' && is_digit(at[1])))
        at++;
    const char *quote = at + strspn(at, " \t");
    if (*quote == '\'') {
        at = quote + 1 + ((quote[1] | 0x20) == 's');
        at += is_letter(*at) ? 1 + strspn(at + 1, " \t") : 0;
    }
    while (is_word_character(*at) || (*at == '?' && *quote == '\''))
        at++;
    return at;
}

static int mark_at(const char *at)
{
    switch (at[0] << 8 | (uint8_t)at[1]) {
    case '~' << 8 | '&':
        return TOKEN_NAND;
    case '~' << 8 | '|':
        return TOKEN_NOR;
    case '~' << 8 | '^':
    case '^' << 8 | '~':
        return TOKEN_XNOR;
    case '&' << 8 | '&':
        return TOKEN_BOTH;
    case '|' << 8 | '|':
        return TOKEN_EITHER;
    case '=' << 8 | '=':
        return TOKEN_EQUAL;
    case '!' << 8 | '=':
        return TOKEN_UNEQUAL;
    case '<' << 8 | '=':
        return TOKEN_ARROW;
    default:
        return *at;
    }
}

static void take(Lexer *lexer, int kind, const char *start, const char *end)
{
    lexer->kind = kind;
    lexer->text = text_between(start, end);
    lexer->at = end;
}

static void read_token(Lexer *lexer)
{
    const char *start = lexer->at, *end = start + 1;
    if (is_digit(*start) || *start == '\'') {
        take(lexer, TOKEN_NUMBER, start, end_of_number(start));
    } else if (is_letter(*start) || *start == '_' || *start == '`') {
        while (is_word_character(*end))
            end++;
        take(lexer, *start == '`' ? TOKEN_DIRECTIVE : TOKEN_WORD, start + (*start == '`'), end);
    } else if (*start == '\\' && *end && !is_blank(*end)) {
        while (*end && !is_blank(*end))
            end++;
        take(lexer, TOKEN_ESCAPED, start + 1, end);
    } else if (*start == '"') {
        move_to(lexer, end_of_string(start));
        take(lexer, TOKEN_STRING, start + 1, lexer->at);
        lexer->at += *lexer->at == '"';
    } else if ((uint8_t)*start > 0x7f) {
        /* No rule takes it, but the message must not cut a character in two. */
        while ((uint8_t)*end > 0x7f)
            end++;
        take(lexer, (uint8_t)*start, start, end);
    } else {
        int kind = *start ? mark_at(start) : TOKEN_END;
        take(lexer, kind, start, start + (kind > TOKEN_WORD ? 2 : kind != TOKEN_END));
    }
}

void lexer_next(Lexer *lexer)
{
    lexer->attributes = (Text){0};
    for (;;) {
        for (; is_blank(*lexer->at); lexer->at++)
            lexer->line += *lexer->at == '\n';
        lexer->place = lexer->line;
        const char *start = lexer->at;
        const char *end = *start == '/' || *start == '(' ? end_of_aside(lexer) : NULL;
        if (!end) {
            read_token(lexer);
            return;
        }
        move_to(lexer, end);
        if (*start == '/' && switches_synthesis(start, end)) {
            take(lexer, TOKEN_PRAGMA, start, end);
            return;
        }
    }
}

Lexer lexer_find_attribute(const Lexer *lexer, const char *name)
{
    const char *at = lexer->attributes.at, *end = at ? at + lexer->attributes.length : NULL;
    while (at != end) {
        const char *start = at;
        while (at < end && is_word_character(*at))
            at++;
        if (text_is(text_between(start, at), name)) {
            Lexer after = {at, lexer->place};
            lexer_next(&after);
            return after;
        }
        if (at < end && *at == '"')
            at = MIN(end_of_string(at), end);
        at += at < end;
    }
    return (Lexer){.kind = TOKEN_END};
}

bool lexer_has_attribute(const Lexer *lexer, const char *name)
{
    Lexer after = lexer_find_attribute(lexer, name);
    if (after.kind != '=')
        return after.kind != TOKEN_END;
    lexer_next(&after);
    return !text_is(after.text, "0") && !text_is(after.text, "1'b0");
}
