/* A piece of text that lies in someone else's buffer, and need not end in a NUL. */
#ifndef UTIL_TEXT_H
#define UTIL_TEXT_H

#include "util/random.h"

#include <stdbool.h>
#include <string.h>

typedef struct {
    const char *at;
    uint32_t length;
} Text;

/* The arguments for "%.*s". No message needs more of a name than this. */
#define TEXT_SHOWN(text) (int)((text).length < 200 ? (text).length : 200), (text).at

static inline Text text_between(const char *start, const char *end)
{
    return (Text){start, (uint32_t)(end - start)};
}

static inline Text text_of(const char *string)
{
    return text_between(string, string + strlen(string));
}

static inline bool text_equal(Text a, Text b)
{
    return a.length == b.length && memcmp(a.at, b.at, a.length) == 0;
}

static inline bool text_is(Text text, const char *string)
{
    return text_equal(text, text_of(string));
}

static inline bool text_is_in_any_case(Text text, const char *string)
{
    return text.length == strlen(string) && strncasecmp(text.at, string, text.length) == 0;
}

static inline bool text_starts_with(Text text, const char *string)
{
    return text.length >= strlen(string) && memcmp(text.at, string, strlen(string)) == 0;
}

static inline uint64_t text_hash(Text text)
{
    uint64_t hash = text.length, word = 0;
    for (; text.length > sizeof word;
         text.at += sizeof word, text.length -= (uint32_t)sizeof word) {
        memcpy(&word, text.at, sizeof word);
        hash = mix64(hash ^ word);
    }
    word = 0;
    for (uint32_t i = 0; i < text.length; i++)
        word = word << 8 | (uint8_t)text.at[i];
    return mix64(hash * 0x9e3779b97f4a7c15U ^ word);
}

static inline bool is_blank(char byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static inline bool is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

static inline bool is_letter(char byte)
{
    return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
}

#endif
