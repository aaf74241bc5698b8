/* Wherever a gate is pass XOR carry, the next carry is: pass ? carry : addend. If a gate with that
 * signature feeds an XOR too, and is built in some other way, it belongs to a fast adder. Each
 * XOR is simulated as a free input, so that no addend is rarely 1. */
#include "methods/algebra/ripple.h"
#include "methods/algebra/signatures.h"

#include <string.h>

enum { MOST_LOCAL_GATES = 12, LEAST_LINKS = 3 };

typedef struct {
    Node carry; /* out of the column */
    Mux mux;    /* equal to that node, by its signature */
    uint32_t adder;
    bool is_local, is_proven;
} Link;

typedef struct {
    Arena *arena;
    Equation *equation;
    Signatures signatures;
    bool *feeds_xor;
    VEC(Link) links;
    uint32_t *link_of; /* by carry: one more than its place, or 0 */
} Search;

/* Whether a few gates lead from the node to the column's own inputs. */
static bool is_local(const Aig *aig, Node node, const Node column[4])
{
    Node stack[MOST_LOCAL_GATES + 2] = {node};
    for (uint32_t size = 1, gates = 0; size > 0;) {
        Node next = stack[--size];
        if (next == column[0] || next == column[1] || next == column[2] || next == column[3])
            continue;
        if (!aig_is_gate(aig, next) || gates++ == MOST_LOCAL_GATES)
            return false;
        stack[size++] = lit_node(aig->gates[next].a);
        stack[size++] = lit_node(aig->gates[next].b);
    }
    return true;
}

/* Of the gates that look like the carry, those that feed an XOR; else the latest, which may be the
 * carry out of the whole adder. */
static void add_links(Search *search, Signature wanted, Mux mux, const Node column[4])
{
    const Aig *aig = &search->equation->aig;
    Signatures *signatures = &search->signatures;
    Lit found = signatures_find(signatures, wanted);
    if (found == LIT_NONE)
        return;
    Node latest = 0;
    for (Node node = lit_node(found); node != 0; node = signatures->next_alike[node])
        if (latest == 0 || search->feeds_xor[node] > search->feeds_xor[latest] ||
            (search->feeds_xor[node] == search->feeds_xor[latest] && node > latest))
            latest = node;
    if (!aig_is_gate(aig, latest) || latest == column[2] || latest == column[3] ||
        search->link_of[latest])
        return;
    uint32_t sign = lit_sign(signatures_align(signatures, latest, found));
    VEC_PUSH(search->arena, &search->links,
             (Link){latest,
                    {mux.select, mux.high ^ sign, mux.low ^ sign},
                    0,
                    is_local(aig, latest, column)});
    search->link_of[latest] = search->links.size;
}

static void link_column(Search *search, Node pass, Node carry)
{
    const Aig *aig = &search->equation->aig;
    const Signatures *signatures = &search->signatures;
    Signature in = signatures->of[carry];
    Node column[4] = {0, 0, pass, carry};
    Mux gate;
    bool is_xor = match_xor(aig, pass, column) && aig_match_mux(aig, pass, &gate);
    for (uint32_t signs = 0; is_xor && signs < 4; signs++) {
        /* `pass` is free, so it matters whether the adder reads it or the addends. */
        Lit x = gate.select ^ (signs & 1), z = gate.high ^ signs >> 1;
        Lit passes = lit_not(lit_of(pass)) ^ (signs & 1) ^ signs >> 1;
        Signature a = signature_of(signatures, x), b = signature_of(signatures, z),
                  ones = signature_of(signatures, LIT_TRUE);
        Signature through = signature_of(signatures, passes);
        Mux mux = {passes, lit_of(carry), x};
        add_links(search, signature_mux(signature_xor(a, b), in, a), mux, column);
        add_links(search, signature_mux(signature_and(a, b), ones, signature_and(through, in)), mux,
                  column);
        add_links(search,
                  signature_and(signature_mux(a, ones, b), signature_mux(through, in, ones)), mux,
                  column);
    }
    for (uint32_t signs = 0; signs < 4; signs++) {
        Mux mux = {lit_of(pass) | (signs & 1), lit_of(carry), signs >> 1};
        add_links(search,
                  signature_mux(signature_of(signatures, mux.select), in,
                                signature_of(signatures, mux.low)),
                  mux, column);
    }
}

static void find_links(Search *search, uint64_t seed)
{
    const Aig *aig = &search->equation->aig;
    const uint8_t *sides = search->equation->sides;
    bool *is_xor = ARENA_NEW(search->arena, bool, aig->size);
    Node inputs[2];
    for (Node node = aig->first_gate; node < aig->size; node++)
        if ((is_xor[node] = match_xor(aig, node, inputs)))
            search->feeds_xor[inputs[0]] = search->feeds_xor[inputs[1]] = true;
    search->signatures = signatures_new(search->arena, aig, is_xor, seed);
    signatures_index(&search->signatures, search->arena, sides, BOTH_SIDES);
    for (Node node = aig->first_gate; node < aig->size; node++) {
        if (sides[node] != BOTH_SIDES && match_xor(aig, node, inputs)) {
            link_column(search, inputs[0], inputs[1]);
            link_column(search, inputs[1], inputs[0]);
        }
    }
}

/* Numbers the chains of links from 1, and returns how many there are. */
static uint32_t number_adders(Search *search)
{
    Link *links = search->links.at;
    uint32_t adders = 0;
    for (uint32_t i = 0; i < search->links.size; i++) {
        if (links[i].is_local || links[i].adder != 0)
            continue;
        uint32_t place = i + 1;
        for (; place != 0 && links[place - 1].adder == 0;
             place = search->link_of[lit_node(links[place - 1].mux.high)])
            links[place - 1].adder = adders + 1;
        uint32_t adder = place != 0 ? links[place - 1].adder : adders + 1;
        for (place = i + 1; place != 0 && links[place - 1].adder > adder;
             place = search->link_of[lit_node(links[place - 1].mux.high)])
            links[place - 1].adder = adder;
        adders = MAX(adders, adder);
    }
    return adders;
}

/* By node: 1 at the columns' addends and below them, else 0. */
static uint8_t *addends_of(Arena *arena, const Search *search, uint32_t adder)
{
    const Aig *aig = &search->equation->aig;
    uint8_t *depths = ARENA_NEW(arena, uint8_t, aig->size);
    for (const Link *link = search->links.at; link < search->links.at + search->links.size;
         link++) {
        Node inputs[2] = {lit_node(link->mux.select), lit_node(link->mux.select)};
        if (link->adder != adder)
            continue;
        if (lit_node(link->mux.low) != 0)
            match_xor(aig, inputs[0], inputs);
        depths[inputs[0]] = depths[inputs[1]] = 1;
    }
    return depths;
}

static Mux mux_map(const Lit *map, Mux mux)
{
    return (Mux){lit_map(map, mux.select), lit_map(map, mux.high), lit_map(map, mux.low)};
}

static void prove_links(Search *search, uint32_t adder, Turn *turn, Meter *meter)
{
    Arena *arena = arena_child(search->arena);
    VEC(Link *) links = {0};
    LitVec roots = {0};
    for (Link *link = search->links.at; link < search->links.at + search->links.size; link++) {
        if (link->adder != adder || link->is_local)
            continue;
        VEC_PUSH(arena, &links, link);
        const Lit lits[] = {lit_of(link->carry), link->mux.select, link->mux.high, link->mux.low};
        for (size_t i = 0; i < LENGTH(lits); i++)
            VEC_PUSH(arena, &roots, lits[i]);
    }
    meter->ticks += search->links.size;
    if (links.size >= LEAST_LINKS) {
        const Aig *aig = &search->equation->aig;
        Part part = part_above(arena, aig, roots, addends_of(arena, search, adder), 1,
                               3 * (size_t)links.size);
        PairVec claims = {0};
        for (uint32_t i = 0; i < links.size; i++)
            VEC_PUSH(arena, &claims,
                     (Pair){part.inward[links.at[i]->carry],
                            aig_mux(&part.aig, mux_map(part.inward, links.at[i]->mux))});
        const Verdict *verdicts = part_decide(arena, &part.aig, claims, turn, meter).verdicts;
        for (uint32_t i = 0; i < links.size; i++)
            links.at[i]->is_proven = verdicts[i] == VERDICT_EQUAL;
        meter->ticks += aig->size / 2;
    }
    arena_free(arena);
}

void ripple_inner_adders(Arena *arena, Equation *equation, Turn *turn, Meter *meter)
{
    Arena *scratch = arena_child(arena);
    Aig *aig = &equation->aig;
    uint32_t nodes = aig->size, room = 2 * nodes - aig->first_gate;
    Search search = {scratch, equation, .feeds_xor = ARENA_NEW(scratch, bool, nodes),
                     .link_of = ARENA_NEW(scratch, uint32_t, nodes)};
    find_links(&search, turn->settings->seed);
    meter->ticks += 30 * (uint64_t)nodes;
    for (uint32_t adder = number_adders(&search); adder > 0 && !meter_ran_out(meter); adder--)
        prove_links(&search, adder, turn, meter);

    Lit *detours = memset(ARENA_RAW(scratch, Lit, room), 0xff, room * sizeof(Lit));
    for (const Link *link = search.links.at; link < search.links.at + search.links.size; link++)
        if (link->is_proven && aig->size + 3 <= room)
            detours[link->carry] = aig_mux(aig, link->mux);
    if (aig->size > nodes)
        equation_rebuild(arena, equation, detours);
    arena_free(scratch);
}
