#include "sim/cubes.h"

#include <string.h>

void cubes_add(Cubes *cubes, Arena *arena, const Lit *lits, uint32_t size)
{
    if (size == 0)
        return;
    VEC_PUSH(arena, &cubes->list, (Cube){cubes->lits.size, size});
    VEC_RESERVE(arena, &cubes->lits, size);
    memcpy(cubes->lits.at + cubes->lits.size, lits, size * sizeof *lits);
    cubes->lits.size += size;
}

void cube_fill_neighbours(Row *rows, const LitVec *cube, uint32_t first)
{
    assert(cube->size > 0);
    for (uint32_t i = 0; i < cube->size; i++)
        memset(&rows[lit_node(cube->at[i])], lit_sign(cube->at[i]) ? 0 : 0xff, sizeof(Row));
    for (uint32_t column = 0; column < ROW_BITS; column++) {
        Node input = lit_node(cube->at[(first + column) % cube->size]);
        rows[input].word[column / 64] ^= (uint64_t)1 << column % 64;
    }
}

/* A block is divided into lanes of equal width, and a cube takes a whole lane. */
typedef struct {
    Packer *packer;
    Row *rows;
    uint32_t width;
    uint64_t lane_starts; /* in one word, the first column of each lane */
} Lanes;

/* Searches from a preferred column onwards and around. Returns ROW_BITS if all lanes clash. */
static uint32_t find_lane(const Lanes *lanes, const Lit *lits, uint32_t size, uint32_t preferred)
{
    const Packer *packer = lanes->packer;
    for (uint32_t step = 0; step < ROW_WORDS; step++) {
        uint32_t word = (preferred / 64 + step) % ROW_WORDS;
        uint64_t open = lanes->lane_starts;
        for (uint32_t i = 0; i < size && open; i++) {
            uint64_t claimed = packer->claimed.at[packer->claim_of[lit_node(lits[i])]].word[word];
            open &= ~claimed | rows_word(lanes->rows, lits[i], word);
        }
        uint64_t later = open & UINT64_MAX << preferred % 64;
        if (open)
            return 64 * word + (uint32_t)__builtin_ctzll(later ? later : open);
    }
    return ROW_BITS;
}

static void occupy_lane(const Lanes *lanes, const Lit *lits, uint32_t size, uint32_t column)
{
    Packer *packer = lanes->packer;
    uint64_t mask = UINT64_MAX >> (64 - lanes->width) << column % 64;
    for (uint32_t i = 0; i < size; i++) {
        Node input = lit_node(lits[i]);
        if (packer->claim_of[input] == 0) {
            packer->inputs.at[packer->inputs.size++] = input;
            packer->claim_of[input] = packer->inputs.size;
            packer->claimed.at[packer->inputs.size] = (Row){{0}};
        }
        packer->claimed.at[packer->claim_of[input]].word[column / 64] |= mask;
        uint64_t *word = &lanes->rows[input].word[column / 64];
        *word = (*word | mask) ^ (mask & -(uint64_t)lit_sign(lits[i]));
    }
}

static void prepare(Packer *packer, Arena *arena, const Aig *aig, const Cube *cubes, uint32_t count)
{
    if (!packer->claim_of)
        packer->claim_of = ARENA_NEW(arena, uint32_t, aig->first_gate);
    while (packer->inputs.size > 0)
        packer->claim_of[VEC_POP(&packer->inputs)] = 0;
    packer->flips.size = 0;
    uint64_t lits = 1;
    for (uint32_t i = 0; i < count; i++)
        lits += cubes[i].size;
    uint32_t most_claims = (uint32_t)MIN(lits, aig->first_gate);
    VEC_RESERVE(arena, &packer->inputs, most_claims);
    rows_reserve(&packer->claimed, arena, most_claims);
}

void packer_fill(Packer *packer, Arena *arena, const Aig *aig, Row *rows, const Lit *lits,
                 Cube *cubes, uint32_t count, Random *random)
{
    prepare(packer, arena, aig, cubes, count);
    Lanes lanes = {packer, rows, 64, 1};
    for (; lanes.width > 1 && ROW_BITS / lanes.width < count; lanes.width /= 2)
        lanes.lane_starts |= lanes.lane_starts << lanes.width / 2;

    /* With fewer cubes than lanes, go round again. */
    uint32_t turns = MAX(count, ROW_BITS / lanes.width);
    for (uint32_t turn = turns; turn-- > 0;) {
        Cube *cube = &cubes[(turns - 1 - turn) % count];
        const Lit *first = lits + cube->start;
        uint32_t column = find_lane(&lanes, first, cube->size, turn * lanes.width % ROW_BITS);
        if (column == ROW_BITS)
            continue;
        occupy_lane(&lanes, first, cube->size, column);
        for (uint32_t i = 1 + lanes.width / 4; i < lanes.width; i++) {
            VEC_PUSH(arena, &packer->flips, lit_node(first[random_below(random, cube->size)]));
            VEC_PUSH(arena, &packer->flips, column + i);
        }
        if (turn < count)
            cube->size = 0;
    }
    for (uint32_t i = 0; i < packer->flips.size; i += 2) {
        uint32_t column = packer->flips.at[i + 1];
        rows[packer->flips.at[i]].word[column / 64] ^= (uint64_t)1 << column % 64;
    }
}
