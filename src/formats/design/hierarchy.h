/* Finds a design's top module, and connects the instances below it. */
#ifndef FORMATS_DESIGN_HIERARCHY_H
#define FORMATS_DESIGN_HIERARCHY_H

#include "formats/design/module.h"

/* Ten nested modules can describe ten billion gates. */
enum { MOST_FLAT_NETS = 250000000 };

/* The module of this name. For NULL: BLIF's first, or the one that no other uses. */
Module *hierarchy_top(Design *design, const char *name);
/* Fails, naming the candidates, because the top is not known. `wanted` may be NULL. */
noreturn void hierarchy_ask_for_top(const Design *design, const char *wanted, const Text *names,
                                    uint32_t count);
/* Fails on an unknown or refused module, one that holds itself, a bad connection, and a design
 * that would be too large when flat. */
void hierarchy_link(Design *design, Module *top);

/* Whether it has only ports, so that a library's cell may stand in for it. */
bool module_is_stub(const Module *module);

#endif
