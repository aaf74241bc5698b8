/* The kernels' shared body. The including file defines VECTOR_WORDS and TARGET first, and the
 * three primitives declared here afterwards. */
#include "sim/kernel.h"
#include "util/random.h"

typedef uint64_t Vector __attribute__((vector_size(8 * VECTOR_WORDS), may_alias));

enum { ROW_VECTORS = ROW_WORDS / VECTOR_WORDS };

#define EACH_VECTOR(i) _Pragma("GCC unroll 4") for (int(i) = 0; (i) < ROW_VECTORS; (i)++)

/* In each word, the low 32 bits times the high 32 bits. */
static inline TARGET Vector multiply_halves(Vector vector);
static inline TARGET uint64_t add_words(Vector vector);
static inline TARGET bool is_zero(Vector vector);

static inline TARGET Vector *vectors(Row *rows, RowLit lit)
{
    return (Vector *)(void *)&rows[lit >> 1];
}

static inline TARGET Vector load(Row *rows, RowLit lit, int i)
{
    static const uint64_t INVERSION[2] = {0, UINT64_MAX};
    return vectors(rows, lit)[i] ^ INVERSION[lit & 1];
}

static inline TARGET const Op *evaluate(const Op *op, const Op *end, Row *rows)
{
    for (; op < end; op++) {
        __builtin_prefetch(vectors(rows, op[OPS_AHEAD].a));
        __builtin_prefetch(vectors(rows, op[OPS_AHEAD].b));
        Op copy = *op; /* the stores below may alias it, for all the compiler knows */
        EACH_VECTOR(i)
            vectors(rows, copy.out)[i] = load(rows, copy.a, i) & load(rows, copy.b, i);
    }
    return op;
}

static TARGET void run_ops(const Op *op, const Op *end, Row *rows)
{
    evaluate(op, end, rows);
}

static Row random_row(Random *random)
{
    Row row;
    for (int word = 0; word < ROW_WORDS; word++)
        row.word[word] = random_next(random);
    return row;
}

/* NH, the hash inside UMAC: add a key to the halves of each word, multiply them, and sum. */
static inline TARGET uint64_t hash_row(Row *rows, RowLit lit, Row *key)
{
    typedef uint32_t Halves __attribute__((vector_size(sizeof(Vector))));
    Vector products = {0};
    EACH_VECTOR(i)
        products += multiply_halves((Vector)((Halves)load(rows, lit, i) + (Halves)load(key, 0, i)));
    return add_words(products);
}

static TARGET void sign(const Program *program, Row *rows, uint64_t seed, uint64_t *signatures)
{
    Row key = random_row(&(Random){seed});
    const Op *op = program->ops;
    const RowLit *probes = program->probes;
    uint32_t probe = 0;
    for (uint32_t i = 0; i < program->stages.size; i++) {
        Stage stage = program->stages.at[i];
        op = evaluate(op, program->ops + stage.op_end, rows);
        for (; probe < stage.probe_end; probe++)
            signatures[probe] = hash_row(rows, probes[probe], &key);
    }
}

/* One xoroshiro128+ generator in each word. */
typedef struct {
    Row a, b;
} Generator;

static inline TARGET Vector draw(Generator *generator, int i)
{
    Vector a = load(&generator->a, 0, i), b = load(&generator->b, 0, i), sum = a + b;
    b ^= a;
    vectors(&generator->a, 0)[i] = (a << 24 | a >> 40) ^ b ^ b << 16;
    vectors(&generator->b, 0)[i] = b << 37 | b >> 27;
    return sum;
}

/* A bit is 1 if a random number is below its column's threshold; both have five bits. */
static TARGET void fill_biased(const Program *program, Row *rows, Generator *generator,
                               Random *random)
{
    Row threshold[5];
    for (size_t bit = 0; bit < LENGTH(threshold); bit++)
        threshold[bit] = random_row(random);
    for (uint32_t input = 0; input < program->inputs.size; input++) {
        EACH_VECTOR(i) {
            Vector is_below = {0};
            for (size_t bit = 0; bit < LENGTH(threshold); bit++) {
                Vector zero = draw(generator, i), one = load(&threshold[bit], 0, i);
                is_below = (zero & one) | (is_below & (zero | one));
            }
            vectors(rows, lit_of(program->inputs.at[input]))[i] = is_below;
        }
    }
}

static TARGET void randomize(const Program *program, Row *rows, uint64_t seed, Fill fill)
{
    Random random = {seed};
    Generator generator;
    generator.a = random_row(&random);
    generator.b = random_row(&random);
    const Node *input = program->inputs.at, *end = input + program->inputs.size;
    if (fill == FILL_UNIFORM) {
        for (; input < end; input++)
            EACH_VECTOR(i)
                vectors(rows, lit_of(*input))[i] = draw(&generator, i);
        return;
    }

    if (fill == FILL_BIASED) {
        fill_biased(program, rows, &generator, &random);
        return;
    }

    /* Each column strays from a base value with a probability from 1/4 to 1/32, or an eighth of
     * that. The base is fixed, or in the columns of `runs` it is the value of the input before. */
    int halvings = fill == FILL_SPARSE ? 5 : 2;
    Row mild[3] = {random_row(&random), random_row(&random), random_row(&random)};
    Row runs = random_row(&random), base = random_row(&random);
    for (; input < end; input++) {
        EACH_VECTOR(i) {
            Vector strays = draw(&generator, i);
            for (int j = 1; j < halvings; j++)
                strays &= draw(&generator, i);
            for (int j = 0; j < 3; j++)
                strays &= draw(&generator, i) | load(&mild[j], 0, i);
            vectors(rows, lit_of(*input))[i] = load(&base, 0, i) ^ strays;
            vectors(&base, 0)[i] ^= strays & load(&runs, 0, i);
        }
    }
}
