#include "formats/yosys/tristate.h"

#include "formats/yosys/rtlil.h"

#include <stdio.h>
#include <stdlib.h>

/* Yosys indents each port, cell and net by the same depth, so there is no need to parse. */
static const char ENTRY[] = "\n        \"", ENTRY_END[] = "\n        }";
static const char MODULE_START[] = "\n    \"", MODULE_END[] = "\n    }";

/* Whether the line is a list of bits with this one in it. */
static bool lists_bit(Text line, const char *bit)
{
    const char *end = line.at + line.length - (line.length > 0 && line.at[line.length - 1] == ',');
    const char *at = end > line.at && end[-1] == ']' ? memrchr(line.at, '[', line.length) : NULL;
    for (size_t length = strlen(bit);
         at && (at = memmem(at + 1, (size_t)(end - at - 1), bit, length));)
        if (at[-1] == ' ' && (at[length] == ',' || at[length] == ' '))
            return true;
    return false;
}

/* The next entry before `end` that lists the bit; without characters if there is none. */
static Text find_entry(const char *at, const char *end, const char *bit)
{
    for (const char *entry = NULL, *next; at < end; at = next) {
        next = strchrnul(at + 1, '\n');
        if (strncmp(at, ENTRY, strlen(ENTRY)) == 0)
            entry = at + strlen(ENTRY);
        else if (entry && lists_bit(text_between(at, next), bit))
            return text_between(entry, strstr(at, ENTRY_END) ? strstr(at, ENTRY_END) : next);
    }
    return (Text){0};
}

static const char *find_in(Text entry, const char *key)
{
    const char *found = memmem(entry.at, entry.length, key, strlen(key));
    return found ? found + strlen(key) : NULL;
}

/* The first entry in the range that lists the bit and is not `skipped`, with a name of the user's
 * or of Yosys's own. */
static Text find_other(Text range, const char *bit, bool is_public, Text skipped)
{
    Text entry = {range.at};
    do
        entry = find_entry(entry.at + entry.length, range.at + range.length, bit);
    while (entry.at && ((*entry.at != '$') != is_public || entry.at == skipped.at));
    return entry;
}

/* Follows the z through the first few cells, to a net that the user named. Else it is the entry. */
static Text named_net(const char *json, Text entry)
{
    enum { MOST_CELLS = 8 };
    const char *nets = strstr(entry.at, "\"netnames\": {"), *start = entry.at;
    const char *end = nets ? strstr(nets, MODULE_END) : NULL;
    while (start > json && strncmp(start, MODULE_START, strlen(MODULE_START)) != 0)
        start--;
    Text cell = entry;
    for (int hops = 0; end && cell.at && hops < MOST_CELLS; hops++) {
        const char *output = *cell.at == '$' ? find_in(cell, "\"Y\": [ ") : NULL;
        char bit[24] = "\"z\"";
        if (output)
            (void)snprintf(bit, sizeof bit, "%lu", strtoul(output, NULL, 10));
        Text net = find_other(text_between(nets, end), bit, true, (Text){0});
        if (net.at)
            return net;
        cell = find_other(text_between(start, nets), bit, false, cell);
    }
    return entry;
}

static Place place_of(const Design *design, Text entry)
{
    const char *origins = find_in(entry, "\"src\": ");
    return origins ? rtlil_place(design, text_between(origins, strchrnul(origins, '\n'))) : 0;
}

void tristate_refuse(const Design *design, const char *json)
{
    Text entry = find_entry(json, json + strlen(json), "\"z\"");
    if (!entry.at)
        return;
    Text net = named_net(json, entry);
    Place place = place_of(design, entry);
    Text name = text_between(net.at, strchrnul(net.at, '"'));
    place = place ? place : place_of(design, net);
    if (*name.at == '$')
        design_fail(design, place, "a tri-state value (z) cannot be checked");
    design_fail(design, place,
                "net \"%.*s\" depends on a tri-state value (z), which cannot be checked",
                TEXT_SHOWN(name));
}
