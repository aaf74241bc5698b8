/* Numbers as text, several times as fast as printf(). */
#ifndef UTIL_DECIMAL_H
#define UTIL_DECIMAL_H

#include <endian.h>
#include <stdint.h>
#include <string.h>

enum { LONGEST_NUMBER = 10 };

/* The eight digits of a number below 10^8, one in each byte, the first in the lowest. Each step
 * halves all parts at once, and divides by multiplying. */
static inline uint64_t decimal_digits(uint32_t number)
{
    uint64_t fours = number / 10000 | (uint64_t)(number % 10000) << 32;
    uint64_t hundreds = fours * 10486 >> 20 & 0x7f0000007f;
    uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
    uint64_t tens = twos * 103 >> 10 & 0x000f000f000f000f;
    return tens | (twos - 10 * tens) << 8;
}

/* Needs room for LONGEST_NUMBER characters, and returns the end of those that count. */
static inline char *decimal_put(char *at, uint32_t number)
{
    uint32_t high = number / 100000000;
    if (high >= 10)
        *at++ = (char)('0' + high / 10);
    if (high > 0)
        *at++ = (char)('0' + high % 10);
    uint64_t digits = decimal_digits(number % 100000000);
    int zeros = high > 0 ? 0 : __builtin_ctzll(digits | (uint64_t)1 << 56) / 8;
    uint64_t text = htole64((digits | 0x3030303030303030) >> 8 * zeros);
    memcpy(at, &text, sizeof text);
    return at + 8 - zeros;
}

#endif
