#include "induction/agenda.h"

#include <string.h>

enum { MOST_PROOFS = 3 }; /* that are counted */

Agenda agenda_new(Candidates *candidates)
{
    return (Agenda){candidates,
                    ARENA_RAW(candidates->engine.arena, Claim, candidates->machine->aig.size)};
}

static Gate fanins_by_proxy(const Aig *aig, const Lit *proxy, Node node)
{
    return gate_sorted(lit_map(proxy, aig->gates[node].a), lit_map(proxy, aig->gates[node].b));
}

static bool follows_from_fanins(const Aig *aig, const Lit *proxy, Node node)
{
    if (!aig_is_gate(aig, node))
        return false;
    Gate own = fanins_by_proxy(aig, proxy, node);
    Lit leader = proxy[node];
    return gate_trivial(own) == leader ||
           (aig_is_gate(aig, lit_node(leader)) && !lit_sign(leader) &&
            gate_equal(own, fanins_by_proxy(aig, proxy, lit_node(leader))));
}

static void list_open(Agenda *agenda)
{
    const Candidates *candidates = agenda->candidates;
    const Classes *classes = &candidates->classes;
    agenda->open.size = 0;
    for (uint32_t i = 0; i < classes->count; i++) {
        Node node = lit_node(classes->members[i]);
        if (!classes_is_follower(classes, node))
            continue;
        if (follows_from_fanins(&candidates->machine->aig, candidates->proxy, node))
            agenda->claims[node].holds = false;
        else
            VEC_PUSH(candidates->engine.arena, &agenda->open, node);
    }
}

void agenda_clear(Agenda *agenda)
{
    memset(agenda->claims, 0, agenda->candidates->machine->aig.size * sizeof(Claim));
    list_open(agenda);
}

void agenda_update(Agenda *agenda, const Frames *frames, uint32_t frame)
{
    const U32Vec *changed = &agenda->candidates->changed;
    for (uint32_t i = 0; i < changed->size; i++)
        agenda->claims[changed->at[i]] = (Claim){0};
    list_open(agenda);
    for (uint32_t i = 0; i < agenda->open.size; i++) {
        Claim *claim = &agenda->claims[agenda->open.at[i]];
        claim->holds = claim->holds && frames_has_claim(frames, frame, agenda->open.at[i]);
    }
}

void agenda_reopen(Agenda *agenda)
{
    for (uint32_t i = 0; i < agenda->open.size; i++)
        agenda->claims[agenda->open.at[i]].holds = false;
}

static void shuffle(U32Vec *values, Random *random)
{
    for (uint32_t count = values->size; count > 1; count--) {
        uint32_t *pick = &values->at[random_below(random, count)], value = *pick;
        *pick = values->at[count - 1];
        values->at[count - 1] = value;
    }
}

bool agenda_plan(Agenda *agenda)
{
    uint32_t lowest = UINT32_MAX;
    agenda->due.size = 0;
    for (uint32_t i = 0; i < agenda->open.size; i++) {
        Claim claim = agenda->claims[agenda->open.at[i]];
        uint32_t rank = (uint32_t)claim.setbacks * (MOST_PROOFS + 1) + claim.proofs;
        if (claim.holds || rank > lowest)
            continue;
        if (rank < lowest)
            agenda->due.size = 0;
        lowest = rank;
        VEC_PUSH(agenda->candidates->engine.arena, &agenda->due, agenda->open.at[i]);
    }
    /* Neighbours fall to the same counter-example, while proofs build on those before them. */
    if (lowest == 0)
        shuffle(&agenda->due, &agenda->candidates->runner.random);
    return agenda->due.size > 0;
}

void agenda_note_proof(Agenda *agenda, Node node)
{
    Claim *claim = &agenda->claims[node];
    claim->holds = true;
    if (claim->proofs < MOST_PROOFS)
        claim->proofs++;
}

void agenda_note_setback(Agenda *agenda, Node node)
{
    if (agenda->claims[node].setbacks < UINT8_MAX)
        agenda->claims[node].setbacks++;
}
