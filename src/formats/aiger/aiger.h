/* AIGER 1.9, as text and binary. */
#ifndef FORMATS_AIGER_H
#define FORMATS_AIGER_H

#include "io/inputs.h"
#include "io/source.h"
#include "netlist/netlist.h"
#include "util/watch.h"

/* A strict read refuses all that the reference program does. It frees the source's arena as soon as
 * it can. */
Netlist *aiger_read(Arena *arena, Source *source, bool is_strict);
/* Writes the ports and the gates that the roots reach. The path's ending decides the format. */
void aiger_write(Netlist *net, Arena *arena, Watch *watch, const char *path, Inputs *inputs);

#endif
