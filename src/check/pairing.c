#include "check/pairing.h"

#include "check/mismatch.h"
#include "netlist/walk.h"

typedef struct {
    Arena *arena;
    const Netlist *const *nets;
    PairingRules rules;
    Report *report;
    Roster rosters[PORT_KINDS]; /* next states have none */
    bool has_verilog, has_unnamed;
} Pairer;

static bool has_unnamed_port(const Netlist *net)
{
    for (Port port = {FRAIG_PI}; port.kind <= FRAIG_FAIRNESS; port.kind++)
        for (port.position = 0; port.position < netlist_symbol_count(net, port.kind);
             port.position++)
            if (!netlist_symbol(net, port))
                return true;
    return false;
}

/* ABC writes outputs as bad states once a latch resets to 1. */
static bool outputs_became_bad_states(const Netlist *a, const Netlist *b)
{
    for (FraigKind kind = FRAIG_CONSTRAINT; kind <= FRAIG_FAIRNESS; kind++)
        if (netlist_count(a, kind) != netlist_count(b, kind))
            return false;
    return netlist_count(a, FRAIG_PO) != netlist_count(b, FRAIG_PO) &&
           netlist_count(a, FRAIG_PO) + netlist_count(a, FRAIG_BAD) ==
               netlist_count(b, FRAIG_PO) + netlist_count(b, FRAIG_BAD);
}

static void call_the_roll(Pairer *pairer)
{
    bool is_one_list = outputs_became_bad_states(pairer->nets[0], pairer->nets[1]);
    for (FraigKind kind = FRAIG_PI; kind <= FRAIG_FAIRNESS; kind++) {
        pairer->rosters[kind] = (Roster){pairer->arena, {pairer->nets[0], pairer->nets[1]}};
        roster_add(&pairer->rosters[kind == FRAIG_BAD && is_one_list ? FRAIG_PO : kind], kind);
    }
}

static uint32_t pair_by_names(const Pairer *pairer, Roster *roster, FraigKind kind)
{
    uint32_t pairs = roster_pair_by(roster, KEY_NAME);
    uint32_t most = MIN(roster->sides[0].size, roster->sides[1].size);
    if (pairs < most && kind == FRAIG_LATCH)
        pairs += roster_pair_by(roster, KEY_WORD);
    if (pairs < most && pairer->has_verilog && kind == FRAIG_LATCH)
        pairs += roster_pair_by(roster, KEY_STEM);
    if (pairs < most && pairer->has_verilog)
        pairs += roster_pair_by(roster, KEY_ONLY_BIT);
    return pairs;
}

static void excuse_the_clock(const Pairer *pairer, Roster *inputs)
{
    for (int side = 0; side < 2; side++) {
        Lit clock = pairer->rules.clocks[side];
        if (clock == LIT_NONE || pairer->rules.clocks[!side] != LIT_NONE ||
            inputs->sides[side].size != inputs->sides[!side].size + 1)
            continue;
        Port port = netlist_port_of(pairer->nets[side], lit_node(clock));
        if (inputs->sides[side].at[port.position].tie == TIE_NONE)
            inputs->sides[side].at[port.position].tie = TIE_CLOCK;
    }
}

/* Synthesis drops the registers that no output depends on, and so does our own way through Yosys.
 */
static void excuse_unread_latches(const Pairer *pairer, Roster *latches)
{
    if (roster_free(latches, 0).size + roster_free(latches, 1).size == 0)
        return;
    const bool *observed[] = {netlist_observed_latches(pairer->nets[0], pairer->arena),
                              netlist_observed_latches(pairer->nets[1], pairer->arena)};
    for (int side = 0; side < 2; side++) {
        for (uint32_t i = 0; i < latches->sides[side].size; i++) {
            Entry *entry = &latches->sides[side].at[i];
            if (!observed[side][i] &&
                !(entry_has_partner(entry) && observed[!side][entry->partner]))
                entry->tie = TIE_UNREAD;
        }
    }
}

/* Pairs the first free port of one side with the first of the other, and so on, or none at all. */
static void pair_by_position(const Pairer *pairer, Roster *roster, bool may_cross_names)
{
    U32Vec free[] = {roster_free(roster, 0), roster_free(roster, 1)};
    uint32_t count = MIN(free[0].size, free[1].size);
    if (free[0].size != free[1].size &&
        !(pairer->rules.only_common && pairer->rules.match == FRAIG_MATCH_ORDER))
        return;
    for (uint32_t i = 0; i < count && !may_cross_names; i++)
        if (roster_name(roster, 0, free[0].at[i]) && roster_name(roster, 1, free[1].at[i]))
            return;
    for (uint32_t i = 0; i < count; i++)
        roster_tie(roster, free[0].at[i], free[1].at[i], TIE_POSITION);
}

static void excuse_the_rest(Roster *roster)
{
    for (int side = 0; side < 2; side++)
        for (uint32_t i = 0; i < roster->sides[side].size; i++)
            if (roster->sides[side].at[i].tie == TIE_NONE)
                roster->sides[side].at[i].tie = TIE_ONE_SIDED;
}

/* Returns how many pairs the names gave. */
static uint32_t pair_kind(Pairer *pairer, FraigKind kind)
{
    Roster *roster = &pairer->rosters[kind];
    PairingRules rules = pairer->rules;
    bool is_by_order = rules.match == FRAIG_MATCH_ORDER, is_latch = kind == FRAIG_LATCH;
    bool is_hint = is_latch && rules.latches_are_hints;
    uint32_t named = is_by_order && !is_hint ? 0 : pair_by_names(pairer, roster, kind);
    if (kind == FRAIG_PI)
        excuse_the_clock(pairer, roster);
    /* "rst" is not "rst_n". A wrong guess at a latch can only make a difference appear. */
    bool trusts_names = rules.only_common || rules.match == FRAIG_MATCH_NAME || named > 0;
    if (!is_hint && (is_by_order || pairer->has_unnamed))
        pair_by_position(pairer, roster, is_by_order || is_latch || !trusts_names);
    if (is_latch && pairer->has_verilog && !is_by_order && !is_hint) {
        excuse_unread_latches(pairer, roster);
        if (pairer->has_unnamed)
            pair_by_position(pairer, roster, true);
    }
    if (is_hint || rules.only_common)
        excuse_the_rest(roster);
    return named;
}

static bool is_by_order(const Pairer *pairer)
{
    if (pairer->rules.match != FRAIG_MATCH_AUTO || !pairer->has_unnamed)
        return pairer->rules.match == FRAIG_MATCH_ORDER;
    for (const Roster *roster = pairer->rosters; roster < pairer->rosters + PORT_KINDS; roster++) {
        for (uint32_t i = 0; i < roster->sides[0].size; i++) {
            const Entry *entry = &roster->sides[0].at[i];
            if (entry_has_partner(entry) && entry->tie != TIE_POSITION && entry->partner != i)
                return false;
        }
    }
    return true;
}

static uint32_t justice_start(const Netlist *net, uint32_t property)
{
    return property == 0 ? 0 : net->justice_ends.at[property - 1];
}

/* Returns whether there were any. */
static bool remark_on(const Pairer *pairer, Tie tie, int side, FraigKind first, FraigKind last,
                      const char *key, const char *text)
{
    PortList ports = {0};
    for (const Roster *roster = &pairer->rosters[first]; roster <= &pairer->rosters[last];
         roster++) {
        for (uint32_t i = 0; i < roster->sides[side].size; i++) {
            Port port = roster->sides[side].at[i].port;
            if (port.kind == FRAIG_JUSTICE)
                port.position = justice_start(pairer->nets[side], port.position);
            if (roster->sides[side].at[i].tie == tie)
                report_add_port(pairer->report, &ports, pairer->nets[side], side, port);
        }
    }
    if (ports.size > 0)
        report_remark(pairer->report, key, &ports, text, SIDE_NAMES[side]);
    return ports.size > 0;
}

/* Bits pair up by index, while an instance connects them from left to right. */
static void remark_on_reversed_buses(const Pairer *pairer)
{
    const Netlist *net = pairer->nets[0];
    uint32_t ends[] = {0, 0};
    PortList ports = {0};
    for (uint32_t i = 0; i < net->header.size && pairer->nets[1]->header.size > 0; i++) {
        Declaration bus = net->header.at[i];
        const Roster *roster = &pairer->rosters[bus.is_output ? FRAIG_PO : FRAIG_PI];
        uint32_t right = ends[bus.is_output],
                 left = right + (uint32_t)(MAX(bus.left, bus.right) - MIN(bus.left, bus.right));
        ends[bus.is_output] = left + 1;
        const Entry *bits = roster->sides[0].at;
        if (left < roster->sides[0].size && entry_has_partner(&bits[left]) &&
            entry_has_partner(&bits[right]) && bits[left].partner < bits[right].partner)
            report_add_port(pairer->report, &ports, net, 0, bits[left].port);
    }
    if (ports.size > 0)
        report_remark(pairer->report, "reversed_buses", &ports,
                      "the buses of these bits run the other way in the second circuit, and are "
                      "paired by index");
}

static void remark(const Pairer *pairer, Pairing *pairing, bool had_names)
{
    bool are_hints = pairer->rules.latches_are_hints;
    remark_on(pairer, TIE_WORD, 0, FRAIG_LATCH, FRAIG_LATCH, "paired_by_word",
              "these latches of the %s circuit are paired by another of their names");
    remark_on_reversed_buses(pairer);
    if (had_names && pairer->rules.match != FRAIG_MATCH_ORDER)
        remark_on(pairer, TIE_POSITION, 0, FRAIG_PI, FRAIG_FAIRNESS, "paired_by_position",
                  "these ports of the %s circuit are paired by position, for want of names");
    for (int side = 0; side < 2; side++) {
        const Roster *latches = &pairer->rosters[FRAIG_LATCH];
        for (uint32_t i = 0; i < latches->sides[side].size; i++) {
            pairing->has_guessed_latches |= latches->sides[side].at[i].tie == TIE_POSITION;
            pairing->has_single_latches |= latches->sides[side].at[i].tie == TIE_ONE_SIDED;
        }
        remark_on(pairer, TIE_CLOCK, side, FRAIG_PI, FRAIG_PI, "clock_input",
                  "only the %s circuit has an input for the clock");
        remark_on(pairer, TIE_UNREAD, side, FRAIG_LATCH, FRAIG_LATCH, "unread_latches",
                  "no output depends on these latches of the %s circuit, which are not compared");
        remark_on(pairer, TIE_ONE_SIDED, side, FRAIG_PI, are_hints ? FRAIG_PI : FRAIG_LATCH,
                  "free_sources", "only the %s circuit has these, which count as free inputs");
        remark_on(pairer, TIE_ONE_SIDED, side, FRAIG_PO, FRAIG_FAIRNESS, "skipped_roots",
                  "only the %s circuit has these, which are not compared");
    }
}

static void list_sources(const Pairer *pairer, PortPairVec *sources)
{
    for (int side = 0; side < 2; side++) {
        for (FraigKind kind = FRAIG_PI; kind_is_source(kind); kind++) {
            const Roster *roster = &pairer->rosters[kind];
            for (uint32_t i = 0; i < roster->sides[side].size; i++) {
                const Entry *entry = &roster->sides[side].at[i];
                PortPair pair;
                pair.of[side] = entry->port;
                pair.of[!side] = (Port){kind, entry_has_partner(entry) ? entry->partner : NO_PORT};
                if (side == 0 || !entry_has_partner(entry))
                    VEC_PUSH(pairer->arena, sources, pair);
            }
        }
    }
}

static void list_justice(const Pairer *pairer, PortPair properties, PortPairVec *roots)
{
    uint32_t starts[2], sizes[2];
    for (int side = 0; side < 2; side++) {
        const Netlist *net = pairer->nets[side];
        starts[side] = justice_start(net, properties.of[side].position);
        sizes[side] = net->justice_ends.at[properties.of[side].position] - starts[side];
    }
    if (sizes[0] != sizes[1])
        trap_fail(pairer->arena->trap, FRAIG_BAD_REQUEST,
                  "the sizes of justice property j%u differ: %u in the first circuit and %u in the "
                  "second",
                  properties.of[0].position, sizes[0], sizes[1]);
    for (uint32_t i = 0; i < sizes[0]; i++)
        VEC_PUSH(pairer->arena, roots,
                 (PortPair){{{FRAIG_JUSTICE, starts[0] + i}, {FRAIG_JUSTICE, starts[1] + i}}});
}

static void list_roots(const Pairer *pairer, PortPairVec *roots)
{
    for (FraigKind kind = FRAIG_PO; kind <= FRAIG_FAIRNESS; kind++) {
        bool is_next = kind == FRAIG_NEXT;
        if (is_next && pairer->rules.latches_are_hints)
            continue;
        const Roster *roster = &pairer->rosters[is_next ? FRAIG_LATCH : kind];
        for (uint32_t i = 0; i < roster->sides[0].size; i++) {
            const Entry *entry = &roster->sides[0].at[i];
            if (!entry_has_partner(entry))
                continue;
            PortPair pair = {{entry->port, roster->sides[1].at[entry->partner].port}};
            if (is_next)
                pair.of[0].kind = pair.of[1].kind = FRAIG_NEXT;
            if (kind == FRAIG_JUSTICE)
                list_justice(pairer, pair, roots);
            else
                VEC_PUSH(pairer->arena, roots, pair);
        }
    }
}

Pairing pair_ports(const Netlist *const nets[2], PairingRules rules, Report *report, Arena *arena)
{
    Pairer pairer = {arena_child(arena),
                     nets,
                     rules,
                     report,
                     .has_verilog =
                         nets[0]->format == FORMAT_VERILOG || nets[1]->format == FORMAT_VERILOG,
                     .has_unnamed = has_unnamed_port(nets[0]) || has_unnamed_port(nets[1])};
    call_the_roll(&pairer);
    uint32_t named = 0;
    for (FraigKind kind = FRAIG_PI; kind <= FRAIG_FAIRNESS; kind++)
        named += pair_kind(&pairer, kind);
    if (rules.match == FRAIG_MATCH_NAME && named == 0)
        mismatch_refuse_unnamed(pairer.rosters);
    mismatch_refuse_leftovers(pairer.rosters, rules.match);
    mismatch_refuse_other_clocks(&pairer.rosters[FRAIG_PI], rules.clocks);
    if (!rules.latches_are_hints)
        mismatch_refuse_other_resets(&pairer.rosters[FRAIG_LATCH]);

    Pairing pairing = {.match = is_by_order(&pairer) ? FRAIG_MATCH_ORDER : FRAIG_MATCH_NAME};
    list_sources(&pairer, &pairing.sources);
    list_roots(&pairer, &pairing.roots);
    remark(&pairer, &pairing, named > 0);
    arena_adopt(arena, pairing.sources.at);
    arena_adopt(arena, pairing.roots.at);
    arena_free(pairer.arena);
    return pairing;
}
