/* Writes a circuit in the format that the path's ending names. */
#ifndef FORMATS_WRITE_H
#define FORMATS_WRITE_H

#include "io/inputs.h"
#include "netlist/netlist.h"
#include "util/watch.h"

/* `inputs` are the files that it was read from. */
void circuit_write(Netlist *net, Arena *arena, Watch *watch, const char *path, Inputs *inputs);
/* Fails as writing would for registers and properties that the format cannot say. */
void circuit_try_format(Netlist *net, Arena *arena, const char *path);

#endif
