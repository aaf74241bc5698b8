/* Truth tables over a cut of inner gates. Equal tables prove a pair. Different ones prove nothing,
 * because the cut may never take the values that show the difference. */
#ifndef METHODS_WINDOW_H
#define METHODS_WINDOW_H

#include "sim/kernel.h"
#include "solver/answer.h"

enum { MOST_WINDOW_GATES = 4096, MOST_WINDOW_LEAVES = 20 };

typedef struct Window Window;

typedef struct {
    uint32_t gates, leaves;
} WindowSize;

Window *window_new(Arena *arena, const Aig *aig, const Kernel *kernel);
/* Tries ever deeper cuts. Answers equal or unknown. */
Answer window_pair(Window *window, Pair pair, WindowSize most);

#endif
