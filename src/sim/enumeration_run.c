/* The loop that tries all patterns. Row 0 is all zero, and the inputs follow in their order. */
#include "sim/enumeration.h"

#include <string.h>

static uint64_t *words_of(const Enumeration *self, Row *rows, uint32_t place)
{
    return (uint64_t *)(void *)&rows[(size_t)(place + 1) * self->lines];
}

void enumeration_prepare(const Enumeration *self, Rows *rows, Arena *arena)
{
    rows_reserve(rows, arena, self->row_count * self->lines);
    memset(rows->at, 0, self->lines * sizeof(Row));
    for (uint32_t bit = 0; self->counted + bit < self->inputs; bit++) {
        uint64_t *words = words_of(self, rows->at, self->counted + bit);
        for (uint64_t word = 0; word < (uint64_t)self->lines * ROW_WORDS; word++)
            words[word] = enumeration_word(bit, word);
    }
}

static void set_counted(const Enumeration *self, Row *rows, uint32_t place, uint64_t code)
{
    memset(words_of(self, rows, place), code >> place & 1 ? 0xff : 0, self->lines * sizeof(Row));
}

/* For a comparison that has just failed. */
static uint64_t witness_of(const Enumeration *self, const Row *rows, const Cell *cell,
                           uint64_t code)
{
    uint64_t column = 0, differences = 0, pattern = 0;
    for (; differences == 0; column += 64) {
        size_t line = column / ROW_BITS, word = column / 64 % ROW_WORDS;
        differences = rows[cell->in[0] + line].word[word] ^ rows[cell->in[1] + line].word[word] ^
                      -(uint64_t)(cell->code == CELL_OPPOSITE);
    }
    code |= (column - 64 + (uint64_t)__builtin_ctzll(differences)) << self->counted;
    for (uint32_t place = 0; place < self->inputs; place++)
        pattern |= (code >> place & 1) << (self->order[place] - 1);
    return pattern;
}

bool enumeration_run(const Enumeration *self, const Kernel *kernel, Row *rows, uint64_t run,
                     uint64_t *witnesses)
{
    /* An odd factor maps runs onto the values of the slow inputs one to one. */
    uint64_t code = ((run + 1) * 0x9e3779b97f4a7c15U & (self->runs - 1)) << self->run_bits;
    for (uint32_t place = 0; place < self->counted; place++)
        set_counted(self, rows, place, code);
    bool has_differed = false;
    const Cell *cell = self->cells.at, *end = cell + self->cells.size;
    for (uint64_t turn = 1;; turn++) {
        for (; (cell = kernel->run_cells(cell, end, rows, self->lines)) < end; cell++) {
            if (witnesses[cell->out] == NO_WITNESS)
                witnesses[cell->out] = witness_of(self, rows, cell, code);
            has_differed = true;
        }
        uint32_t place = (uint32_t)__builtin_ctzll(turn);
        if (place == self->run_bits)
            return has_differed;
        code ^= (uint64_t)1 << place;
        set_counted(self, rows, place, code);
        cell = self->cells.at + self->starts[place];
    }
}
