#include "cir/match.h"

#include "formats/aiger/aiger.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_LISTED = 10 };

/* In the plural, for the kinds that a symbol table names. */
static const char *const NOUNS[PORT_KINDS] = {[FRAIG_PI] = "inputs",
                                              [FRAIG_LATCH] = "latches",
                                              [FRAIG_PO] = "outputs",
                                              [FRAIG_BAD] = "bad states",
                                              [FRAIG_CONSTRAINT] = "constraints",
                                              [FRAIG_JUSTICE] = "justice properties",
                                              [FRAIG_FAIRNESS] = "fairness constraints"};
static const char *const SIDES[] = {"first", "second"};

typedef struct {
    Arena *arena;
    const Netlist *nets[2];
    uint32_t *partners[PORT_KINDS]; /* by symbol position in the first circuit */
    CharVec complaint;
} Matcher;

#define COMPLAIN(matcher, ...) vec_format((matcher)->arena, &(matcher)->complaint, __VA_ARGS__)

static void start_complaint(Matcher *matcher)
{
    COMPLAIN(matcher, "%s", matcher->complaint.size > 0 ? "; " : "");
}

/* False if all ports have names. */
static bool find_unnamed(const Netlist *net, Port *port)
{
    for (port->kind = FRAIG_PI; port->kind <= FRAIG_FAIRNESS; port->kind++)
        for (port->position = 0; port->position < netlist_symbol_count(net, port->kind);
             port->position++)
            if (!netlist_symbol(net, *port))
                return true;
    return false;
}

static FraigMatch choose_match(const Matcher *matcher, FraigMatch wanted)
{
    Port port;
    for (int side = 0; side < 2 && wanted != FRAIG_MATCH_ORDER; side++) {
        if (!find_unnamed(matcher->nets[side], &port))
            continue;
        if (wanted == FRAIG_MATCH_NAME)
            trap_fail(matcher->arena->trap, FRAIG_BAD_REQUEST,
                      "cannot match ports by name: %c%u of the %s circuit has none",
                      SYMBOL_LETTERS[port.kind], port.position, SIDES[side]);
        return FRAIG_MATCH_ORDER;
    }
    return wanted == FRAIG_MATCH_ORDER ? wanted : FRAIG_MATCH_NAME;
}

typedef struct {
    const char *name; /* without the blanks around it, which nobody can see */
    uint32_t length, position;
} Named;

static Named named(const char *name, uint32_t position)
{
    name += strspn(name, " \t");
    size_t length = strlen(name);
    while (length > 0 && strchr(" \t", name[length - 1]))
        length--;
    return (Named){name, (uint32_t)length, position};
}

static int compare_names(const Named *a, const Named *b)
{
    int order = memcmp(a->name, b->name, MIN(a->length, b->length));
    return order ? order : (a->length > b->length) - (a->length < b->length);
}

/* Ports that share a name are matched in the order of their positions. */
static int compare_named(const void *left, const void *right)
{
    const Named *a = left, *b = right;
    int order = compare_names(a, b);
    return order ? order : (a->position > b->position) - (a->position < b->position);
}

static Named *sorted_names(const Netlist *net, FraigKind kind, Arena *arena)
{
    uint32_t count = netlist_symbol_count(net, kind);
    Named *names = ARENA_RAW(arena, Named, count);
    for (uint32_t i = 0; i < count; i++)
        names[i] = named(netlist_symbol(net, (Port){kind, i}), i);
    qsort(names, count, sizeof *names, compare_named);
    return names;
}

static void list_unmatched(Matcher *matcher, FraigKind kind, int side, const Named *names,
                           uint32_t count)
{
    if (count == 0)
        return;
    start_complaint(matcher);
    COMPLAIN(matcher, "%s only in the %s circuit:", NOUNS[kind], SIDES[side]);
    for (uint32_t i = 0; i < MIN(count, MOST_LISTED); i++)
        COMPLAIN(matcher, "%s \"%s\"", i ? "," : "", names[i].name);
    if (count > MOST_LISTED)
        COMPLAIN(matcher, " and %u more", count - MOST_LISTED);
}

static void match_names(Matcher *matcher, FraigKind kind)
{
    Named *names[2];
    uint32_t counts[2], next[2] = {0, 0}, unmatched[2] = {0, 0};
    for (int side = 0; side < 2; side++) {
        names[side] = sorted_names(matcher->nets[side], kind, matcher->arena);
        counts[side] = netlist_symbol_count(matcher->nets[side], kind);
    }
    while (next[0] < counts[0] || next[1] < counts[1]) {
        int order = (next[0] == counts[0]) - (next[1] == counts[1]);
        if (order == 0)
            order = compare_names(&names[0][next[0]], &names[1][next[1]]);
        if (order == 0)
            matcher->partners[kind][names[0][next[0]++].position] = names[1][next[1]++].position;
        else
            names[order > 0][unmatched[order > 0]++] = names[order > 0][next[order > 0]++];
    }
    for (int side = 0; side < 2; side++)
        list_unmatched(matcher, kind, side, names[side], unmatched[side]);
}

static void match_symbols(Matcher *matcher, FraigMatch match)
{
    const Netlist *a = matcher->nets[0], *b = matcher->nets[1];
    for (FraigKind kind = FRAIG_PI; kind <= FRAIG_FAIRNESS; kind++) {
        if (netlist_symbol_count(a, kind) == netlist_symbol_count(b, kind))
            continue;
        start_complaint(matcher);
        COMPLAIN(matcher, "the numbers of %s differ: %u in the first circuit and %u in the second",
                 NOUNS[kind], netlist_symbol_count(a, kind), netlist_symbol_count(b, kind));
    }
    bool counts_agree = matcher->complaint.size == 0;
    for (FraigKind kind = FRAIG_PI; kind <= FRAIG_FAIRNESS; kind++) {
        uint32_t count = netlist_symbol_count(a, kind);
        matcher->partners[kind] = ARENA_RAW(matcher->arena, uint32_t, count);
        for (uint32_t i = 0; i < count && counts_agree; i++)
            matcher->partners[kind][i] = i;
        if (match == FRAIG_MATCH_NAME)
            match_names(matcher, kind);
    }
    if (matcher->complaint.size > 0 && counts_agree)
        COMPLAIN(matcher,
                 ". To match ports by position, use --match order (in the shell, -Match order)");
    if (matcher->complaint.size > 0)
        trap_fail(matcher->arena->trap, FRAIG_BAD_REQUEST, "%s", matcher->complaint.at);
}

static void compare_resets(const Matcher *matcher)
{
    static const char *const VALUES[] = {"0", "1", "none"};
    const Netlist *a = matcher->nets[0], *b = matcher->nets[1];
    for (uint32_t i = 0; i < a->resets.size; i++) {
        uint8_t ours = a->resets.at[i], theirs = b->resets.at[matcher->partners[FRAIG_LATCH][i]];
        const char *name = netlist_symbol(a, (Port){FRAIG_LATCH, i});
        if (ours != theirs)
            trap_fail(matcher->arena->trap, FRAIG_BAD_REQUEST,
                      "the reset values of latch l%u%s%s differ: %s in the first circuit and %s in "
                      "the second",
                      i, name ? " " : "", name ? name : "", VALUES[ours], VALUES[theirs]);
    }
}

static uint32_t justice_start(const Netlist *net, uint32_t property)
{
    return property == 0 ? 0 : net->justice_ends.at[property - 1];
}

/* Turns the partners of justice properties into those of their literals. */
static void match_justice_literals(Matcher *matcher)
{
    const Netlist *a = matcher->nets[0], *b = matcher->nets[1];
    uint32_t *literals = ARENA_RAW(matcher->arena, uint32_t, netlist_count(a, FRAIG_JUSTICE));
    for (uint32_t ours = 0; ours < a->justice_ends.size; ours++) {
        uint32_t theirs = matcher->partners[FRAIG_JUSTICE][ours];
        uint32_t size = a->justice_ends.at[ours] - justice_start(a, ours);
        uint32_t their_size = b->justice_ends.at[theirs] - justice_start(b, theirs);
        if (size != their_size)
            trap_fail(matcher->arena->trap, FRAIG_BAD_REQUEST,
                      "the sizes of justice property j%u differ: %u in the first circuit and %u in "
                      "the second",
                      ours, size, their_size);
        for (uint32_t i = 0; i < size; i++)
            literals[justice_start(a, ours) + i] = justice_start(b, theirs) + i;
    }
    matcher->partners[FRAIG_JUSTICE] = literals;
}

Matching match_ports(const Netlist *a, const Netlist *b, FraigMatch wanted, Arena *arena)
{
    Matcher matcher = {.arena = arena, .nets = {a, b}};
    Matching matching = {.match = choose_match(&matcher, wanted)};
    match_symbols(&matcher, matching.match);
    compare_resets(&matcher);
    match_justice_literals(&matcher);
    matcher.partners[FRAIG_NEXT] = matcher.partners[FRAIG_LATCH];
    matching.sources = ARENA_RAW(arena, uint32_t, netlist_source_count(a));
    matching.roots = ARENA_RAW(arena, uint32_t, netlist_root_count(a));
    for (FraigKind kind = FRAIG_PI; kind <= FRAIG_FAIRNESS; kind++) {
        uint32_t first = netlist_port_index(a, (Port){kind, 0});
        uint32_t *indices = (kind_is_source(kind) ? matching.sources : matching.roots) + first;
        for (uint32_t i = 0; i < netlist_count(a, kind); i++)
            indices[i] = first + matcher.partners[kind][i];
    }
    return matching;
}
