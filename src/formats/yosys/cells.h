/* Yosys's own one-bit cells, such as $_AND_ and $_DFFE_PN0P_, which it writes into netlists of
 * every format. A cell's behaviour follows from its name. */
#ifndef FORMATS_YOSYS_CELLS_H
#define FORMATS_YOSYS_CELLS_H

#include "formats/design/module.h"

enum { PIN_LETTERS = 26 };

typedef struct {
    const struct CellFamily *family;
    const char *suffix; /* the polarities and the reset value */
} YosysCell;

/* False if there is no such cell. */
bool yosys_cell_find(Text type, YosysCell *cell);
/* The first letters of its pins, the output last. */
const char *yosys_cell_pins(YosysCell cell);
/* The pins go by their first letter, from A. */
void yosys_cell_build(Module *module, YosysCell cell, const Signal pins[PIN_LETTERS]);
/* Adds the cell of this name to the design as a module. False if there is none. It also knows ABC's
 * two constant cells. */
bool yosys_cell_define(Design *design, Symbol name);

#endif
