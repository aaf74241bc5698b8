/* The methods, in the order in which they are tried. Each line names the `Method` that one file
 * defines as method_NAME, and gives it its statistics: it PROVES pairs, REFUTES them, or DECIDES
 * both ways. */
#ifndef METHODS_TABLE_H
#define METHODS_TABLE_H

#define METHODS(X)                             \
    X(WINDOW, window, PROVES)                  \
    X(JUSTIFICATION, justification, REFUTES)   \
    X(MINISAT, minisat, DECIDES)               \
    X(CIRCUIT_SOLVER, circuit_solver, DECIDES) \
    X(ALGEBRA, algebra, DECIDES)               \
    X(MITER, miter, DECIDES)

typedef enum {
    /* The sweep applies these two itself: to each gate, and to whole groups of pairs. */
    METHOD_STRUCTURE,
    METHOD_EXHAUSTION,
#define ENUMERATOR(ID, name, ability) METHOD_##ID,
    METHODS(ENUMERATOR)
#undef ENUMERATOR
        METHOD_COUNT
} MethodId;

#endif
