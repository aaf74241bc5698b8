#include "check/mismatch.h"

#include "netlist/walk.h"

#include "check/report.h"

/* Designs that differ in the numbers of more kinds of port are unrelated: no option will help. */
enum { MOST_KINDS_APART = 3 };

const char *const SIDE_NAMES[2] = {"first", "second"};

/* For the kinds that a symbol table names. */
static const char *const PLURALS[PORT_KINDS] = {[FRAIG_PI] = "inputs",
                                                [FRAIG_LATCH] = "latches",
                                                [FRAIG_PO] = "outputs",
                                                [FRAIG_BAD] = "bad states",
                                                [FRAIG_CONSTRAINT] = "constraints",
                                                [FRAIG_JUSTICE] = "justice properties",
                                                [FRAIG_FAIRNESS] = "fairness constraints"};

void mismatch_refuse_unnamed(const Roster rosters[PORT_KINDS])
{
    for (int side = 0; side < 2; side++) {
        for (const Roster *roster = rosters; roster < rosters + PORT_KINDS; roster++) {
            for (uint32_t i = 0; i < roster->sides[side].size; i++) {
                Port port = roster->sides[side].at[i].port;
                if (!roster_name(roster, side, i))
                    trap_fail(roster->arena->trap, FRAIG_BAD_REQUEST,
                              "cannot match ports by name: %c%u of the %s circuit has none",
                              SYMBOL_LETTERS[port.kind], port.position, SIDE_NAMES[side]);
            }
        }
    }
}

static void list_named_leftovers(const Roster *roster, FraigKind kind, int side, CharVec *text)
{
    U32Vec free = roster_free(roster, side);
    PortList ports = {0};
    for (uint32_t i = 0; i < free.size; i++)
        if (roster_name(roster, side, free.at[i]))
            VEC_PUSH(roster->arena, &ports,
                     (FraigPort){.name = roster_name(roster, side, free.at[i])});
    if (ports.size > 0)
        vec_format(roster->arena, text, "%s%s only in the %s circuit:", text->size ? "; " : "",
                   PLURALS[kind], SIDE_NAMES[side]);
    ports_describe(roster->arena, text, &ports);
}

static void refuse_nothing_in_common(const Roster rosters[PORT_KINDS])
{
    bool has_any = false;
    for (FraigKind kind = FRAIG_PO; kind <= FRAIG_FAIRNESS; kind++) {
        const Roster *roster = &rosters[kind];
        if (kind == FRAIG_CONSTRAINT)
            continue;
        has_any |= roster->sides[0].size + roster->sides[1].size > 0;
        for (uint32_t i = 0; i < roster->sides[0].size; i++)
            if (entry_has_partner(&roster->sides[0].at[i]))
                return;
    }
    if (has_any)
        trap_fail(rosters->arena->trap, FRAIG_BAD_REQUEST,
                  "the circuits have no output in common, so there is nothing to compare");
}

void mismatch_refuse_leftovers(const Roster rosters[PORT_KINDS], FraigMatch match)
{
    Arena *arena = rosters->arena;
    CharVec text = {0};
    bool fails[PORT_KINDS], has_other_ports = false;
    int kinds_apart = 0;
    for (FraigKind kind = FRAIG_PI; kind <= FRAIG_FAIRNESS; kind++) {
        const Roster *roster = &rosters[kind];
        fails[kind] = roster_free(roster, 0).size + roster_free(roster, 1).size > 0;
        has_other_ports |= fails[kind] && kind != FRAIG_LATCH;
        if (fails[kind] && roster->sides[0].size != roster->sides[1].size)
            vec_format(arena, &text,
                       "%sthe numbers of %s differ: %u in the first circuit and %u in the second",
                       kinds_apart++ ? "; " : "", PLURALS[kind], roster->sides[0].size,
                       roster->sides[1].size);
    }
    if (!has_other_ports && !fails[FRAIG_LATCH]) {
        refuse_nothing_in_common(rosters);
        return;
    }
    if (kinds_apart > MOST_KINDS_APART)
        trap_fail(arena->trap, FRAIG_BAD_REQUEST, "%s", text.at);
    for (FraigKind kind = FRAIG_PI; kind <= FRAIG_FAIRNESS && match != FRAIG_MATCH_ORDER; kind++)
        for (int side = 0; side < 2; side++)
            list_named_leftovers(&rosters[kind], kind, side, &text);
    trap_fail(arena->trap, FRAIG_BAD_REQUEST, "%s%s%s%s", text.at,
              kinds_apart == 0
                  ? ". To match ports by position, use --match order (in the shell, -Match order)"
                  : "",
              has_other_ports ? ". To compare the ports that both have, use --common (-COmmon)"
                              : "",
              fails[FRAIG_LATCH] ? ". For designs whose registers differ, use fraig sec" : "");
}

void mismatch_refuse_other_clocks(const Roster *inputs, const Lit clocks[2])
{
    if (clocks[0] == LIT_NONE || clocks[1] == LIT_NONE)
        return;
    uint32_t positions[2];
    for (int side = 0; side < 2; side++)
        positions[side] = netlist_port_of(inputs->nets[side], lit_node(clocks[side])).position;
    const Entry *entry = &inputs->sides[0].at[positions[0]];
    if (!entry_has_partner(entry) || entry->partner != positions[1] ||
        lit_sign(clocks[0] ^ clocks[1]))
        trap_fail(inputs->arena->trap, FRAIG_BAD_REQUEST,
                  "the circuits must share one clock edge, but the first uses the %s edge of "
                  "\"%s\" and the second the %s edge of \"%s\"",
                  lit_sign(clocks[0]) ? "falling" : "rising", roster_name(inputs, 0, positions[0]),
                  lit_sign(clocks[1]) ? "falling" : "rising", roster_name(inputs, 1, positions[1]));
}

void mismatch_refuse_other_resets(const Roster *latches)
{
    static const char *const VALUES[] = {"0", "1", "none"};
    for (uint32_t i = 0; i < latches->sides[0].size; i++) {
        const Entry *entry = &latches->sides[0].at[i];
        if (!entry_has_partner(entry))
            continue;
        uint8_t ours = latches->nets[0]->resets.at[i];
        uint8_t theirs = latches->nets[1]->resets.at[entry->partner];
        const char *name = roster_name(latches, 0, i);
        if (ours != theirs)
            trap_fail(latches->arena->trap, FRAIG_BAD_REQUEST,
                      "the reset values of latch l%u%s%s differ: %s in the first circuit and %s in "
                      "the second. To see whether the outputs show it, use fraig sec",
                      i, name ? " " : "", name ? name : "", VALUES[ours], VALUES[theirs]);
    }
}

void mismatch_refuse_undefined(Netlist *const nets[2], Arena *arena)
{
    for (int side = 0; side < 2 && nets[side]; side++) {
        Node undefined = netlist_undefined(nets[side], arena);
        if (undefined != NO_NODE)
            trap_fail(arena->trap, FRAIG_BAD_REQUEST,
                      "gate %u of the %s circuit is used but never defined",
                      netlist_id(nets[side], undefined), SIDE_NAMES[side]);
    }
}
