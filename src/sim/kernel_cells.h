/* The kernels' loop over cells, which follows kernel_body.h. A kernel that has one instruction for
 * any function of three vectors defines TERNARY first. */
#ifndef TERNARY
/* With a constant table, all of this folds into a few instructions. */
static inline __attribute__((always_inline)) TARGET Vector binary(unsigned table, Vector a,
                                                                  Vector b)
{
    Vector zero = {0}, by_table[] = {zero, a & ~b, ~a & b, a ^ b, a & b, a, b, a | b};
    return table & 1 ? ~by_table[~table >> 1 & 7] : by_table[table >> 1 & 7];
}

#define TERNARY(table, a, b, c)                                             \
    ((table)&15 & ~((table) >> 4)                                           \
         ? binary(table, a, b) ^ ((c)&binary((table) ^ (table) >> 4, a, b)) \
         : binary(table, a, b) | ((c)&binary((table) >> 4, a, b)))
#endif

#define CASE(code)                                                                           \
    case code:                                                                               \
        for (size_t line = 0; line < count; line += ROW_VECTORS)                             \
            _Pragma("GCC unroll 4") for (size_t i = 0; i < ROW_VECTORS; i++) out[line + i] = \
                TERNARY(2 * (code), a[line + i], b[line + i], c[line + i]);                  \
        break;
#define CASES_4(code) CASE(code) CASE((code) + 1) CASE((code) + 2) CASE((code) + 3)
#define CASES_16(code) CASES_4(code) CASES_4((code) + 4) CASES_4((code) + 8) CASES_4((code) + 12)
#define CASES_64(code) \
    CASES_16(code) CASES_16((code) + 16) CASES_16((code) + 32) CASES_16((code) + 48)

static inline TARGET bool differ(const Vector *a, const Vector *b, size_t count, uint64_t inversion)
{
    Vector differences = {0};
    for (size_t i = 0; i < count; i++)
        differences |= a[i] ^ b[i] ^ inversion;
    return !is_zero(differences);
}

static TARGET const Cell *run_cells(const Cell *cell, const Cell *end, Row *rows, uint32_t lines)
{
    size_t count = (size_t)lines * ROW_VECTORS;
    for (; cell < end; cell++) {
        const Vector *a = (Vector *)(void *)&rows[cell->in[0]];
        const Vector *b = (Vector *)(void *)&rows[cell->in[1]];
        if (cell->code >= CELL_SAME) {
            if (differ(a, b, count, -(uint64_t)(cell->code == CELL_OPPOSITE)))
                break;
            continue;
        }
        const Vector *c = (Vector *)(void *)&rows[cell->in[2]];
        Vector *out = (Vector *)(void *)&rows[cell->out];
        switch (cell->code % CELL_SAME) {
            CASES_64(0)
            CASES_64(64)
        }
    }
    return cell;
}
