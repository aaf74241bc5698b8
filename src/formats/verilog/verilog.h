/* Gate-level Verilog: primitives, instances, assignments of bitwise expressions, and the plain
 * registers that synthesis tools write. It never guesses: at anything else it gives up. */
#ifndef FORMATS_VERILOG_VERILOG_H
#define FORMATS_VERILOG_VERILOG_H

#include "formats/design/design.h"
#include "formats/design/layout.h"

/* Where the reader gave up. */
typedef struct {
    Place place; /* 0 if it understood everything */
    Text word;
} Obstacle;

/* Reads all the files that the design has loaded. */
Obstacle verilog_read(Design *design);
/* Whether a file that starts with this word is Verilog. */
bool verilog_starts_with(Text word);
extern const Dialect VERILOG_DIALECT;

#endif
