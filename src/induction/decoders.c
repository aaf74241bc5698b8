#include "induction/decoders.h"

#include "induction/parts.h"
#include "util/sets.h"

enum { WIDEST = 8, FEW_GATES = 4 << WIDEST };

/* Finds and counts the word's latches in the machine; none unless it has a stray or a flag. */
static uint32_t find_bits(const Machine *machine, Word word, const bool *is_stray, Lit bits[WIDEST])
{
    uint32_t count = 0;
    bool has_stray = word.flags.size > 0;
    for (uint32_t i = 0; i < word.width; i++) {
        uint32_t latch = machine_find_latch(machine, word.origins[i]);
        if (latch == machine->latches)
            continue;
        if (count == WIDEST)
            return 0;
        bits[count++] = lit_of(machine_latch(machine, latch));
        has_stray |= is_stray[latch];
    }
    return has_stray ? count : 0;
}

static Lit no_flag_is_set(const Machine *machine, Aig *aig, const U32Vec *flags)
{
    Lit none = LIT_TRUE;
    for (uint32_t i = 0; i < flags->size; i++) {
        uint32_t latch = machine_find_latch(machine, flags->at[i]);
        if (latch < machine->latches)
            none = aig_and(aig, none, lit_not(lit_of(machine_latch(machine, latch))));
    }
    return none;
}

/* Returns the gate for the value 0. */
static Lit decode(Aig *aig, Lit is_valid, const Lit *bits, uint32_t width)
{
    Lit values[1 << WIDEST] = {is_valid};
    for (uint32_t bit = 0; bit < width; bit++) {
        for (uint32_t value = 0; value < 1U << bit; value++) {
            values[value | 1U << bit] = aig_and(aig, values[value], bits[bit]);
            values[value] = aig_and(aig, values[value], lit_not(bits[bit]));
        }
    }
    return values[0];
}

/* The latches outside wide words, which hold data; by the first node of their set. */
static const LitVec *list_controls(const Machine *machine, const WordVec *words, uint32_t *sets,
                                   Arena *arena)
{
    bool *is_data = ARENA_NEW(arena, bool, (size_t)machine->latches + 1);
    for (const Word *word = words->at; word < words->at + words->size; word++)
        for (uint32_t i = 0; word->width > WIDEST && i < word->width; i++)
            is_data[machine_find_latch(machine, word->origins[i])] = true;
    LitVec *controls = ARENA_NEW(arena, LitVec, machine->aig.first_gate);
    for (uint32_t latch = 0; latch < machine->latches; latch++)
        if (!is_data[latch])
            VEC_PUSH(arena, &controls[sets_first(sets, machine_latch(machine, latch))],
                     lit_of(machine_latch(machine, latch)));
    return controls;
}

Machine decoders_added(const Machine *machine, const WordVec *words, const U32Vec *strays,
                       Arena *arena)
{
    bool *is_stray = ARENA_NEW(arena, bool, (size_t)machine->latches + 1);
    for (uint32_t i = 0; i < strays->size; i++)
        is_stray[machine_find_latch(machine, strays->at[i])] = true;
    /* Narrow words come first, in case they do not all fit. */
    uint32_t room = machine->aig.size / 2 + FEW_GATES;
    Machine result = *machine;
    result.aig = machine_gates_with_room(machine, arena, room);
    PairVec zeros = {0}; /* each with a bit of its word */
    for (uint32_t width = 2; width <= WIDEST; width++) {
        for (uint32_t i = 0; i < words->size; i++) {
            const Word *word = &words->at[i];
            uint32_t gates = (2U << width) + word->flags.size;
            Lit bits[WIDEST];
            if (gates <= room && find_bits(machine, *word, is_stray, bits) == width) {
                Lit is_valid = no_flag_is_set(machine, &result.aig, &word->flags);
                Lit zero = decode(&result.aig, is_valid, bits, width);
                VEC_PUSH(arena, &zeros, (Pair){zero, bits[0]});
                room -= gates;
            }
        }
    }
    /* A one-hot word that starts at 0 is in no state until it is first loaded. A proof has to know
     * what else holds for so long. */
    Arena *scratch = arena_child(arena);
    uint32_t *sets = parts_connected(machine, true, scratch);
    const LitVec *controls = list_controls(machine, words, sets, scratch);
    for (uint32_t i = 0; i < zeros.size; i++) {
        Pair zero = zeros.at[i];
        LitVec near = controls[sets_first(sets, lit_node(zero.b))];
        if (room < 2 * near.size)
            continue;
        room -= 2 * near.size;
        for (uint32_t k = 0; k < near.size; k++) {
            aig_and(&result.aig, zero.a, near.at[k]);
            aig_and(&result.aig, zero.a, lit_not(near.at[k]));
        }
    }
    arena_free(scratch);
    return result;
}
