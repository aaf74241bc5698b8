/* Reads a circuit in any format. The content decides which. */
#ifndef FORMATS_READ_H
#define FORMATS_READ_H

#include "io/inputs.h"
#include "netlist/netlist.h"
#include "util/watch.h"

typedef struct {
    const char *path;        /* a file, a folder or a ".f" list */
    const char *top;         /* may be NULL */
    const FraigCells *cells; /* may be NULL */
    bool is_strict;          /* AIGER alone, as the course's reference takes it */
} ReadRequest;

/* The files that it came from go into `inputs`, in the netlist's arena. */
Netlist *circuit_read(Arena *arena, Watch *watch, ReadRequest request, Inputs *inputs);

#endif
