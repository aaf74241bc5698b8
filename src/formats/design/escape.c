#include "formats/design/escape.h"

#include <assert.h>

/* No other code is undone, so that other tools' names seldom change. */
static const char ESCAPABLE[] = " \t\v\f\"#$%(),=INO\\`";
static const char HEX[] = "0123456789ABCDEF";

/* The character that an escape at `at` stands for, or 0. */
static char escape_at(const char *at, const char *end)
{
    if (end - at < 3 || *at != '%' || !strchr(HEX, at[1]) || !strchr(HEX, at[2]))
        return 0;
    char byte = (char)(16 * (strchr(HEX, at[1]) - HEX) + (strchr(HEX, at[2]) - HEX));
    return (char)(strchr(ESCAPABLE, byte) ? byte : 0);
}

void escape_name(Arena *arena, CharVec *out, Text name, const char *forbidden, bool is_reserved)
{
    for (const char *at = name.at, *end = at + name.length; at < end; at++) {
        /* A "%" at the end or before another might join what comes to follow it. */
        bool is_ambiguous = *at == '%' && (at + 1 == end || at[1] == '%' || escape_at(at, end));
        if (is_ambiguous || is_blank(*at) || strchr(forbidden, *at) ||
            (is_reserved && at == name.at)) {
            assert(strchr(ESCAPABLE, *at));
            vec_format(arena, out, "%%%02X", (unsigned)*at);
        } else {
            VEC_PUSH(arena, out, *at);
        }
    }
}

void unescape_name(Arena *arena, CharVec *out, Text name)
{
    const char *end = name.at + name.length, *digits = end;
    while (digits > name.at && is_digit(digits[-1]))
        digits--;
    if (digits < end && digits - name.at > 2 && digits[-1] == '%' && digits[-2] == '%' &&
        *digits == '0')
        end = digits - 2;
    for (const char *at = name.at; at < end;) {
        char byte = escape_at(at, end);
        VEC_PUSH(arena, out, (char)(byte ? byte : *at));
        at += byte ? 3 : 1;
    }
}
