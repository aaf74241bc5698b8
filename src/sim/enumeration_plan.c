/* Turns an AIG into the cells of an enumeration. */
#include "sim/enumeration.h"

#include <string.h>

enum {
    GATES_FOR_A_CELL = 2,     /* in a cover, at least */
    OPS_WORTH_A_COVER = 1024, /* for each gate */
    MOST_ROWS = 1 << 19,      /* if each node needed its own; beyond that, wide rows get narrower */
    CELLS_FOR_A_RUN = 16      /* times all cells, so that starting it costs little */
};

#define RESIZE(self, vec, count) \
    ((self)->vec.size = 0, VEC_RESERVE((self)->arena, &(self)->vec, count), (self)->vec.at)

/* The input that the fewest of the supports hold. */
static uint32_t rarest_input(const uint64_t *supports, uint32_t count, uint64_t inputs)
{
    uint32_t reach[MOST_ENUMERATED] = {0}, rarest = (uint32_t)__builtin_ctzll(inputs);
    for (uint32_t i = 0; i < count; i++)
        for (uint64_t rest = supports[i]; rest; rest &= rest - 1)
            reach[__builtin_ctzll(rest)]++;
    for (; inputs; inputs &= inputs - 1)
        if (reach[__builtin_ctzll(inputs)] < reach[rarest])
            rarest = (uint32_t)__builtin_ctzll(inputs);
    return rarest;
}

/* Each next place goes to the input that reaches the fewest gates which no faster one does.
 * Returns the inputs that are left. */
static uint64_t order_counted(Enumeration *self, uint64_t inputs)
{
    const Aig *aig = self->aig;
    uint64_t *supports = ARENA_RAW(self->arena, uint64_t, aig->size);
    supports[0] = 0;
    for (Node node = 1; node < aig->size; node++)
        supports[node] = aig_is_gate(aig, node) ? supports[lit_node(aig->gates[node].a)] |
                                                      supports[lit_node(aig->gates[node].b)]
                                                : (uint64_t)1 << (node - 1);
    for (uint32_t place = 0, count = aig->size; place < self->counted; place++) {
        uint32_t input = rarest_input(supports, count, inputs), left = 0;
        self->order[place] = input + 1;
        inputs ^= (uint64_t)1 << input;
        for (uint32_t i = 0; i < count; i++) {
            supports[left] = supports[i];
            left += !(supports[i] >> input & 1);
        }
        count = left;
    }
    arena_free(supports);
    return inputs;
}

/* In how many of all turns a cell of this pace runs. */
static double turns_at(const Enumeration *self, uint32_t pace)
{
    return (double)((uint64_t)1 << (self->counted - pace));
}

void enumeration_plan(Enumeration *self, const Aig *aig, const Pair *pairs, uint32_t count)
{
    self->aig = aig;
    self->pairs = pairs;
    self->pair_count = count;
    self->inputs = aig->first_gate - 1;
    assert(self->inputs <= MOST_ENUMERATED);
    uint32_t columns = MIN(self->inputs, WIDE_INPUTS);
    while (columns > COLUMN_INPUTS && (uint64_t)aig->size << (columns - COLUMN_INPUTS) > MOST_ROWS)
        columns--;
    self->counted = self->inputs - columns;
    self->lines = 1U << (MAX(columns, COLUMN_INPUTS) - COLUMN_INPUTS);
    uint64_t left = ((uint64_t)1 << self->inputs) - 1;
    if (self->counted > 0)
        left = order_counted(self, left);
    for (uint32_t place = self->counted; left; left &= left - 1)
        self->order[place++] = (Node)__builtin_ctzll(left) + 1;

    Signal *signals = RESIZE(self, signals, aig->size);
    signals[0] = (Signal){.pace = (uint8_t)self->counted, .is_kept = true};
    for (uint32_t place = 0; place < self->inputs; place++)
        signals[self->order[place]] =
            (Signal){place + 1, .pace = (uint8_t)MIN(place, self->counted), .is_kept = true};
    double turns = 0;
    for (Node node = aig->first_gate; node < aig->size; node++) {
        Gate gate = aig->gates[node];
        uint8_t pace = MIN(signals[lit_node(gate.a)].pace, signals[lit_node(gate.b)].pace);
        signals[node] = (Signal){.pace = pace};
        turns += turns_at(self, pace);
    }
    self->ops = turns * self->lines;
    self->is_covered = self->ops > (double)aig->size * OPS_WORTH_A_COVER;
    if (self->is_covered)
        self->ops /= GATES_FOR_A_CELL;
}

static void choose_cuts(Enumeration *self)
{
    const Aig *aig = self->aig;
    Cut *cuts = RESIZE(self, cuts, aig->size);
    if (!self->is_covered) {
        for (Node node = aig->first_gate; node < aig->size; node++)
            cuts[node] = cut_of_gate(aig->gates[node]);
        return;
    }
    float *weights = ARENA_RAW(self->arena, float, aig->size);
    for (Node node = 0; node < aig->size; node++)
        weights[node] = (float)turns_at(self, self->signals.at[node].pace);
    cover_choose(self->arena, aig, self->pairs, self->pair_count, weights, cuts);
    arena_free(weights);
}

/* The table for rows of which some are inverted. */
static uint32_t table_over_rows(const Signal *signals, const Cut *cut)
{
    uint32_t table = cut->table;
    if (signals[cut->leaves[0]].is_inverted)
        table = (table & TABLE_A) >> 1 | (table << 1 & TABLE_A);
    if (signals[cut->leaves[1]].is_inverted)
        table = (table & TABLE_B) >> 2 | (table << 2 & TABLE_B);
    if (signals[cut->leaves[2]].is_inverted)
        table = (table & TABLE_C) >> 4 | (table << 4 & TABLE_C);
    return table;
}

/* A row is free after its last use, unless faster turns come back to it. */
static uint32_t use_row(Enumeration *self, Node node, uint32_t pace)
{
    Signal *signal = &self->signals.at[node];
    signal->is_kept |= signal->pace != pace;
    if (--signal->uses == 0 && !signal->is_kept)
        self->scratch.at[self->scratch.size++] = signal->row;
    return signal->row * self->lines;
}

static Cell cell_for_gate(Enumeration *self, Node node)
{
    Signal *signal = &self->signals.at[node];
    const Cut *cut = &self->cuts.at[node];
    uint32_t table = table_over_rows(self->signals.at, cut);
    signal->is_inverted = table & 1;
    Cell cell = {.code = (uint8_t)(((signal->is_inverted ? ~table : table) & UINT8_MAX) >> 1)};
    for (int i = 0; i < 3; i++)
        cell.in[i] = use_row(self, cut->leaves[i], signal->pace);
    signal->row = self->scratch.size > 0 ? VEC_POP(&self->scratch) : self->row_count++;
    cell.out = signal->row * self->lines;
    return cell;
}

static uint32_t pace_of_pair(const Enumeration *self, Pair pair)
{
    return MIN(self->signals.at[lit_node(pair.a)].pace, self->signals.at[lit_node(pair.b)].pace);
}

static Cell cell_for_pair(Enumeration *self, uint32_t index)
{
    Pair pair = self->pairs[index];
    const Signal *signals = self->signals.at;
    uint32_t pace = pace_of_pair(self, pair);
    uint32_t sign = lit_sign(pair.a ^ pair.b) ^ signals[lit_node(pair.a)].is_inverted ^
                    signals[lit_node(pair.b)].is_inverted;
    Cell cell = {.code = sign ? CELL_OPPOSITE : CELL_SAME, .out = index};
    cell.in[0] = use_row(self, lit_node(pair.a), pace);
    cell.in[1] = use_row(self, lit_node(pair.b), pace);
    return cell;
}

/* Sorts the needed gates and the pairs by pace. Pairs come as early as their order allows, which
 * frees their rows. For now a cell holds just what it is for: a node, or the number of nodes plus
 * the index of a pair. */
static void sort_by_pace(Enumeration *self)
{
    const Aig *aig = self->aig;
    const Signal *signals = self->signals.at;
    uint32_t next[MOST_ENUMERATED + 1];
    memset(next, 0, (self->counted + 1) * sizeof *next);
    for (Node node = aig->first_gate; node < aig->size; node++)
        next[signals[node].pace] += signals[node].uses > 0;
    for (uint32_t i = 0; i < self->pair_count; i++)
        next[pace_of_pair(self, self->pairs[i])]++;
    uint32_t count = 0;
    self->ops = 0;
    for (uint32_t pace = self->counted + 1; pace-- > 0;) {
        self->starts[pace] = count;
        self->ops += turns_at(self, pace) * next[pace] * self->lines;
        count += next[pace];
        next[pace] = self->starts[pace];
    }
    Cell *cells = RESIZE(self, cells, count);
    self->cells.size = count;
    const Pair *pairs = self->pairs;
    for (uint32_t node = 0, i = 0; node < aig->size; node++) {
        if (aig_is_gate(aig, node) && signals[node].uses > 0)
            cells[next[signals[node].pace]++].out = node;
        for (; i < self->pair_count && lit_node(MAX(pairs[i].a, pairs[i].b)) <= node; i++)
            cells[next[pace_of_pair(self, pairs[i])]++].out = aig->size + i;
    }
}

void enumeration_compile(Enumeration *self)
{
    const Aig *aig = self->aig;
    choose_cuts(self);
    uint32_t *uses = RESIZE(self, scratch, aig->size); /* and then the free rows */
    cover_count_uses(aig, self->pairs, self->pair_count, self->cuts.at, uses);
    for (Node node = aig->first_gate; node < aig->size; node++)
        self->signals.at[node].uses = uses[node];
    sort_by_pace(self);
    self->row_count = self->inputs + 1;
    for (Cell *cell = self->cells.at; cell < self->cells.at + self->cells.size; cell++)
        *cell = cell->out < aig->size ? cell_for_gate(self, cell->out)
                                      : cell_for_pair(self, cell->out - aig->size);

    double least = (double)CELLS_FOR_A_RUN * self->cells.size * self->lines;
    for (self->run_bits = 0; self->run_bits < self->counted; self->run_bits++)
        if (self->ops / turns_at(self, self->run_bits) >= least)
            break;
    self->runs = (uint64_t)1 << (self->counted - self->run_bits);
}
