#include "check/roster.h"

#include "netlist/bus.h"
#include "util/table.h"
#include "util/text.h"

#include <string.h>

static const char BLANKS[] = " \t";

typedef struct {
    const char *text;
    uint32_t length, entry;
    int side;
    uint32_t next;     /* the next use of the same text on this side, or 0 */
    uint32_t first[2]; /* in the first use of a text: each side's first, or 0 */
} Use;

/* The uses of keys. Use 0 is none. */
typedef struct {
    Arena *arena;
    VEC(Use) uses;
    Table table;
} Index;

void roster_add(Roster *roster, FraigKind kind)
{
    for (int side = 0; side < 2; side++)
        for (uint32_t i = 0, count = netlist_symbol_count(roster->nets[side], kind); i < count; i++)
            VEC_PUSH(roster->arena, &roster->sides[side], (Entry){{kind, i}});
}

void roster_tie(Roster *roster, uint32_t first, uint32_t second, Tie tie)
{
    Entry *a = &roster->sides[0].at[first], *b = &roster->sides[1].at[second];
    a->partner = second;
    b->partner = first;
    a->tie = b->tie = tie;
}

U32Vec roster_free(const Roster *roster, int side)
{
    U32Vec entries = {0};
    for (uint32_t i = 0; i < roster->sides[side].size; i++)
        if (roster->sides[side].at[i].tie == TIE_NONE)
            VEC_PUSH(roster->arena, &entries, i);
    return entries;
}

static bool same_text(const void *keys, uint32_t x, uint32_t y)
{
    const Use *a = (const Use *)keys + x, *b = (const Use *)keys + y;
    return a->length == b->length && memcmp(a->text, b->text, a->length) == 0;
}

/* Entries come last first, so that each text's list ends up in their order. */
static void add_use(Index *index, Use use, const char *text, size_t length)
{
    use.text = text;
    use.length = (uint32_t)length;
    VEC_PUSH(index->arena, &index->uses, use);
    Use *uses = index->uses.at;
    uint32_t added = index->uses.size - 1;
    uint32_t head =
        table_intern(&index->table, text_hash((Text){text, use.length}), added, same_text, uses);
    uint32_t *first = &uses[head].first[use.side];
    if (*first != 0 && uses[*first].entry == use.entry)
        return;
    uses[added].next = *first;
    *first = added;
}

static bool is_alphanumeric(char byte)
{
    return is_digit(byte) || is_letter(byte) || (uint8_t)byte > 0x7f;
}

/* "core/n_reg[3]", "core.n[3]" and "core_n_reg_3_" all give "core_n_3_". */
static void add_stem(Index *index, Use use, const char *word, size_t length)
{
    char *stem = ARENA_RAW(index->arena, char, length + 1);
    size_t size = 0;
    for (size_t start = 0, end = 0; start < length; start = ++end) {
        while (end < length && is_alphanumeric(word[end]))
            end++;
        if (end == start || (size > 0 && end - start == 3 && memcmp(word + start, "reg", 3) == 0))
            continue;
        memcpy(stem + size, word + start, end - start);
        size += end - start;
        stem[size++] = '_';
    }
    add_use(index, use, stem, size);
}

static void add_words(Index *index, Use use, const char *words, Key key)
{
    for (size_t length; *(words += strspn(words, BLANKS)); words += length) {
        length = strcspn(words, BLANKS);
        (key == KEY_STEM ? add_stem : add_use)(index, use, words, length);
    }
}

static void add_keys(Index *index, const Roster *roster, Use use, Key key)
{
    const Netlist *net = roster->nets[use.side];
    const char *name = roster_name(roster, use.side, use.entry);
    Port port = roster->sides[use.side].at[use.entry].port;
    if (key == KEY_WORD || key == KEY_STEM) {
        add_words(index, use, name, key);
        if (port.kind == FRAIG_LATCH && port.position < net->aliases.size)
            add_words(index, use, net->text.at + net->aliases.at[port.position], key);
        return;
    }
    /* Nobody can see the blanks around a name. */
    name += strspn(name, BLANKS);
    size_t length = strlen(name);
    while (length > 0 && strchr(BLANKS, name[length - 1]))
        length--;
    int32_t bit = 0;
    size_t base = key == KEY_ONLY_BIT ? bus_split(name, length, &bit) : 0;
    add_use(index, use, name, base > 0 ? base : length);
}

static bool may_pair(const Roster *roster, const Use *a, const Use *b, Key key)
{
    const char *names[] = {roster_name(roster, 0, a->entry), roster_name(roster, 1, b->entry)};
    if (key == KEY_ONLY_BIT && strlen(names[0]) > a->length && strlen(names[1]) > b->length)
        return false; /* a[0] is not a[1] */
    return (key == KEY_NAME || (a->next == 0 && b->next == 0)) &&
           roster->sides[0].at[a->entry].tie == TIE_NONE &&
           roster->sides[1].at[b->entry].tie == TIE_NONE;
}

uint32_t roster_pair_by(Roster *roster, Key key)
{
    Index index = {.arena = arena_child(roster->arena)};
    table_init(&index.table, index.arena, 0);
    VEC_PUSH(index.arena, &index.uses, (Use){0});
    for (int side = 0; side < 2; side++)
        for (uint32_t i = roster->sides[side].size; i-- > 0;)
            if (roster_name(roster, side, i) &&
                (roster->sides[side].at[i].tie == TIE_NONE || key == KEY_ONLY_BIT))
                add_keys(&index, roster, (Use){.entry = i, .side = side}, key);

    uint32_t pairs = 0;
    const Use *uses = index.uses.at;
    for (const Use *head = uses + 1; head < uses + index.uses.size; head++) {
        const Use *a = &uses[head->first[0]], *b = &uses[head->first[1]];
        for (; a != uses && b != uses && may_pair(roster, a, b, key); pairs++) {
            roster_tie(roster, a->entry, b->entry,
                       key == KEY_NAME || key == KEY_ONLY_BIT ? TIE_NAME : TIE_WORD);
            a = &uses[a->next];
            b = &uses[b->next];
        }
    }
    arena_free(index.arena);
    return pairs;
}
