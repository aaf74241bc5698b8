#include "netlist/bus.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_DIGITS = 9 };

typedef struct {
    const char *name;
    uint32_t length, group, bit;
    int32_t index;
} Member;

size_t bus_split(const char *name, size_t length, int32_t *index)
{
    const char *open = length > 0 && name[length - 1] == ']' ? memrchr(name, '[', length) : NULL;
    if (!open)
        return 0;
    const char *digits = open + 1 + (open[1] == '-'), *end = name + length - 1;
    /* An index must print as it is spelt, so "01" and "-0" are none. */
    if (digits == end || end - digits > MOST_DIGITS || (*digits == '0' && end - open > 2) ||
        digits + strspn(digits, "0123456789") != end)
        return 0;
    *index = (int32_t)strtol(open + 1, NULL, 10);
    return (size_t)(open - name);
}

static int compare_buses(const Member *a, const Member *b)
{
    if (a->group != b->group)
        return a->group < b->group ? -1 : 1;
    if (a->length != b->length)
        return a->length < b->length ? -1 : 1;
    return memcmp(a->name, b->name, a->length);
}

static int compare_members(const void *left, const void *right)
{
    const Member *a = left, *b = right;
    int order = compare_buses(a, b);
    return order ? order : (a->index > b->index) - (a->index < b->index);
}

static FraigBus bus_of(Arena *arena, const Member *members, uint32_t width, bool is_ordered)
{
    const Member *low = members, *high = members + width - 1;
    bool rises = is_ordered && low->bit > high->bit;
    uint32_t *bits = ARENA_RAW(arena, uint32_t, width);
    for (uint32_t i = 0; i < width; i++)
        bits[i] = members[rises ? i : width - 1 - i].bit;
    char *name = memcpy(ARENA_NEW(arena, char, (size_t)low->length + 1), low->name, low->length);
    return (FraigBus){name, true, (rises ? low : high)->index, (rises ? high : low)->index,
                      bits, width};
}

BusVec buses_gather(Arena *arena, const BusBit *bits, uint32_t count, bool is_ordered)
{
    Member *members = ARENA_RAW(arena, Member, count);
    uint32_t *selves = ARENA_RAW(arena, uint32_t, count), size = 0;
    BusVec buses = {ARENA_RAW(arena, FraigBus, count), 0, count};
    for (uint32_t i = 0; i < count; i++) {
        const char *name = bits[i].name;
        int32_t index = 0;
        size_t length = name ? bus_split(name, strlen(name), &index) : 0;
        selves[i] = i;
        buses.at[i] = (FraigBus){.name = name, .bits = &selves[i], .width = 1};
        if (length > 0)
            members[size++] = (Member){name, (uint32_t)length, bits[i].group, i, index};
    }
    qsort(members, size, sizeof *members, compare_members);
    for (uint32_t start = 0, end = 0; start < size; start = end) {
        bool is_whole = true;
        uint32_t first = members[start].bit;
        for (end++; end < size && compare_buses(&members[start], &members[end]) == 0; end++) {
            is_whole &= members[end].index == members[end - 1].index + 1;
            first = MIN(first, members[end].bit);
        }
        if (!is_whole || end - start < 2)
            continue;
        for (uint32_t i = start; i < end; i++)
            buses.at[members[i].bit].width = 0;
        buses.at[first] = bus_of(arena, members + start, end - start, is_ordered);
    }
    for (uint32_t i = 0; i < count; i++)
        if (buses.at[i].width > 0)
            buses.at[buses.size++] = buses.at[i];
    arena_free(members);
    return buses;
}
