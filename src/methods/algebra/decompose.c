#include "methods/algebra/decompose.h"

enum { MOST_MOVES = 8 };

/* The merits of moves. A lone carry is certain, and a sum should go with a carry that is known. */
enum {
    SUM_GUESS = 1,
    FULL_GUESS,
    CHOICE,
    KNOWN_ADDER,
    KNOWN_SUM = KNOWN_ADDER + 2,
    LONE_CARRY = KNOWN_SUM + 2
};

typedef struct {
    Lit lit;
    uint64_t truth; /* over the table's leaves */
    Signature signature;
} Signal;

/* Where `care` is 1, `truth` is a function of the signals. */
typedef struct {
    uint64_t truth, care;
    Signal signals[LUT_INPUTS];
    uint32_t count;
} Task;

typedef enum { HALF_ADDER, FULL_ADDER, MULTIPLEXER } Kind;

/* Puts the outputs of one cell in the place of its inputs. A multiplexer's counts as a carry. */
typedef struct {
    Kind kind;
    uint32_t inputs[3], signs; /* places among the signals, and a bit for each */
    bool keeps_sum, keeps_carry;
    uint32_t merit;
} Move;

// NOLINTNEXTLINE(misc-no-recursion): each call has one signal fewer
static bool is_function(uint64_t truth, uint64_t care, const uint64_t *signals, uint32_t count)
{
    if ((truth & care) == 0 || (~truth & care) == 0)
        return true;
    return count > 0 && is_function(truth, care & *signals, signals + 1, count - 1) &&
           is_function(truth, care & ~*signals, signals + 1, count - 1);
}

/* The truths of the signals but for those whose bits are set. Returns how many. */
static uint32_t truths_without(const Task *task, uint32_t left_out, uint64_t *truths)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < task->count; i++)
        if (!(left_out >> i & 1))
            truths[count++] = task->signals[i].truth;
    return count;
}

static void remove_signals(Task *task, uint32_t places)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < task->count; i++)
        if (!(places >> i & 1))
            task->signals[kept++] = task->signals[i];
    task->count = kept;
}

static void drop_needless_signals(Task *task)
{
    uint64_t others[LUT_INPUTS];
    for (uint32_t i = task->count; i-- > 0;)
        if (is_function(task->truth, task->care, others, truths_without(task, 1U << i, others)))
            remove_signals(task, 1U << i);
}

/* ---- Gates ---- */

static Signal signed_signal(Signal signal, uint32_t sign)
{
    return (Signal){signal.lit ^ sign, signal.truth ^ -(uint64_t)sign,
                    signature_signed(signal.signature, sign)};
}

static Signal both(Copier *copier, Signal a, Signal b)
{
    return (Signal){copier_and(copier, a.lit, b.lit), a.truth & b.truth,
                    signature_and(a.signature, b.signature)};
}

static Signal either(Copier *copier, Signal a, Signal b)
{
    return signed_signal(both(copier, signed_signal(a, 1), signed_signal(b, 1)), 1);
}

static Signal choice(Copier *copier, Signal select, Signal high, Signal low)
{
    Signal chosen = both(copier, select, high);
    return either(copier, chosen, both(copier, signed_signal(select, 1), low));
}

/* The same gates for any signs of the two. */
static Signal parity(Copier *copier, Signal a, Signal b)
{
    uint32_t sign = lit_sign(a.lit ^ b.lit);
    a = signed_signal(a, lit_sign(a.lit));
    b = signed_signal(b, lit_sign(b.lit));
    return signed_signal(choice(copier, a, signed_signal(b, 1), b), sign);
}

/* ---- Moves ---- */

static uint32_t places_of(const Move *move)
{
    return 1U << move->inputs[0] | 1U << move->inputs[1] | 1U << move->inputs[2];
}

static Signal input_of(const Task *task, const Move *move, uint32_t i)
{
    return signed_signal(task->signals[move->inputs[i]], move->signs >> i & 1);
}

static uint64_t carry_word(Kind kind, uint64_t x, uint64_t y, uint64_t z)
{
    if (kind == MULTIPLEXER)
        return (x & y) | (~x & z);
    return kind == HALF_ADDER ? x & y : (x & y) | (z & (x | y));
}

static bool has_evidence(Decomposer *decomposer, const Task *task, const Move *move)
{
    Signature x = input_of(task, move, 0).signature, y = input_of(task, move, 1).signature,
              z = input_of(task, move, 2).signature, carry;
    for (int i = 0; i < SIGNATURE_WORDS; i++)
        carry.words[i] = carry_word(move->kind, x.words[i], y.words[i], z.words[i]);
    return !signature_is_constant(carry) &&
           signatures_find(decomposer->evidence, carry) != LIT_NONE;
}

static uint32_t merit_of(const Move *move, bool is_known)
{
    uint32_t is_full = move->kind == FULL_ADDER;
    if (!move->keeps_sum)
        return move->kind == MULTIPLEXER ? CHOICE : LONE_CARRY + 2 * is_full + is_known;
    if (is_known)
        return (move->keeps_carry ? KNOWN_ADDER : KNOWN_SUM) + is_full;
    if (move->keeps_carry)
        return is_full ? FULL_GUESS : 0;
    return is_full ? 0 : SUM_GUESS;
}

static void consider(Decomposer *decomposer, const Task *task, Move move, Move *best)
{
    uint64_t in[3], truths[LUT_INPUTS];
    for (uint32_t i = 0; i < 3; i++)
        in[i] = task->signals[move.inputs[i]].truth ^ -(uint64_t)(move.signs >> i & 1);
    uint64_t sum = in[0] ^ in[1] ^ (move.kind == FULL_ADDER ? in[2] : 0),
             carry = carry_word(move.kind, in[0], in[1], in[2]);
    uint32_t count = truths_without(task, places_of(&move), truths);
    truths[count] = carry;
    truths[count + 1] = sum;
    decomposer->meter->ticks += 10;
    if (!is_function(task->truth, task->care, truths, count + 1 + (move.kind != MULTIPLEXER)))
        return;
    move.keeps_sum = !is_function(task->truth, task->care, truths, count + 1);
    truths[count] = sum;
    move.keeps_carry = !move.keeps_sum || !is_function(task->truth, task->care, truths, count + 1);
    move.merit = merit_of(&move, has_evidence(decomposer, task, &move));
    if (move.merit > best->merit)
        *best = move;
}

static Move best_move(Decomposer *decomposer, const Task *task)
{
    Move best = {0};
    for (uint32_t j = 1; j < task->count; j++) {
        for (uint32_t i = 0; i < j; i++) {
            for (uint32_t signs = 0; signs < 4; signs++)
                consider(decomposer, task, (Move){HALF_ADDER, {i, j, j}, signs}, &best);
            for (uint32_t k = 0; k < task->count; k++) {
                for (uint32_t signs = 0; signs < 4 && k > j; signs++)
                    consider(decomposer, task, (Move){FULL_ADDER, {i, j, k}, signs}, &best);
                for (uint32_t signs = 0; signs < 4 && k != i && k != j && best.merit < CHOICE;
                     signs++)
                    consider(decomposer, task, (Move){MULTIPLEXER, {k, i, j}, signs}, &best);
            }
        }
    }
    return best;
}

static void make_move(Decomposer *decomposer, Task *task, const Move *move)
{
    Copier *copier = decomposer->copier;
    Signal x = input_of(task, move, 0), y = input_of(task, move, 1), z = input_of(task, move, 2);
    Signal sum = {0}, carry;
    if (move->kind == MULTIPLEXER) {
        carry = choice(copier, x, y, z);
    } else {
        sum = parity(copier, x, y);
        carry = both(copier, x, y);
    }
    if (move->kind == FULL_ADDER) {
        carry = either(copier, carry, both(copier, sum, z));
        sum = parity(copier, sum, z);
    }
    remove_signals(task, places_of(move));
    if (move->keeps_sum)
        task->signals[task->count++] = sum;
    if (move->keeps_carry)
        task->signals[task->count++] = carry;
    if (move->keeps_sum)
        return;
    VEC_PUSH(decomposer->arena, &decomposer->carries, carry.signature);
    /* Another table may have the XOR of any two of a full adder's inputs as a leaf. */
    const Signature in[] = {x.signature, y.signature, z.signature, x.signature, y.signature};
    for (int i = 0; i < 3 && move->kind == FULL_ADDER; i++)
        VEC_PUSH(decomposer->arena, &decomposer->carries,
                 signature_and(signature_xor(in[i], in[i + 1]), in[i + 2]));
    for (uint32_t i = 1; i < 3 && move->kind == MULTIPLEXER; i++)
        VEC_PUSH(decomposer->arena, &decomposer->carries,
                 signature_and(signature_signed(in[0], i - 1), in[i]));
}

/* ---- Tasks ---- */

/* Whether the function is the XOR of this signal and one of the others. */
static bool peels_off(const Task *task, uint32_t place)
{
    uint64_t others[LUT_INPUTS];
    return is_function(task->truth ^ task->signals[place].truth, task->care, others,
                       truths_without(task, 1U << place, others));
}

/* Best of all a signal whose one value decides the function. */
static uint32_t signal_to_split_on(const Task *task)
{
    for (uint32_t i = 0; i < task->count; i++) {
        uint64_t truth = task->signals[i].truth;
        if (peels_off(task, i) || is_function(task->truth, task->care & truth, NULL, 0) ||
            is_function(task->truth, task->care & ~truth, NULL, 0))
            return i;
    }
    return task->count - 1;
}

// NOLINTNEXTLINE(misc-no-recursion): each call has one signal fewer
static Signal solve(Decomposer *decomposer, Task task)
{
    drop_needless_signals(&task);
    for (int moves = 0; moves < MOST_MOVES && task.count > 1; moves++) {
        Move move = best_move(decomposer, &task);
        if (move.merit == 0)
            break;
        make_move(decomposer, &task, &move);
        drop_needless_signals(&task);
    }
    if (task.count <= 1) {
        Signal signal = task.count == 1 ? task.signals[0] : (Signal){LIT_FALSE};
        return signed_signal(signal, ((signal.truth ^ task.truth) & task.care) != 0);
    }
    uint32_t place = signal_to_split_on(&task);
    Signal select = task.signals[place];
    bool is_xor = peels_off(&task, place);
    remove_signals(&task, 1U << place);
    Task high = task;
    if (is_xor) {
        task.truth ^= select.truth;
        return parity(decomposer->copier, select, solve(decomposer, task));
    }
    high.care &= select.truth;
    task.care &= ~select.truth;
    Signal low = solve(decomposer, task);
    return choice(decomposer->copier, select, solve(decomposer, high), low);
}

Lit decompose(Decomposer *decomposer, const Lut *lut)
{
    Task task = {lut->truth, UINT64_MAX, .count = lut->leaf_count};
    for (uint32_t i = 0; i < lut->leaf_count; i++)
        task.signals[i] = (Signal){copier_copy(decomposer->copier, lit_of(lut->leaves[i])),
                                   lut_input_truth(i), decomposer->signatures->of[lut->leaves[i]]};
    Signal result = solve(decomposer, task);
    assert(result.truth == lut->truth);
    return result.lit;
}
