/* Names are bytes in any code page. Formats that demand UTF-8 must tell which of them are not. */
#ifndef UTIL_UTF8_H
#define UTIL_UTF8_H

#include <stdint.h>

/* The length of the well-formed character that starts a NUL-terminated text, or 0. */
static inline int utf8_length(const char *text)
{
    static const uint32_t LEAST[] = {0, 0, 0x80, 0x800, 0x10000};
    uint8_t lead = (uint8_t)text[0];
    if (lead < 0xc0 || lead > 0xf4)
        return lead < 0x80;
    int length = 2 + (lead >= 0xe0) + (lead >= 0xf0);
    uint32_t code = lead & 0x7fU >> length;
    for (int i = 1; i < length; i++) {
        if (((uint8_t)text[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | ((uint8_t)text[i] & 0x3f);
    }
    return code >= LEAST[length] && code <= 0x10ffff && code >> 11 != 0xd800 >> 11 ? length : 0;
}

#endif
