/* Cell libraries in Liberty. Reading keeps each cell's functions as text, and only the cells that a
 * design uses become modules. */
#ifndef FORMATS_LIBERTY_LIBERTY_H
#define FORMATS_LIBERTY_LIBERTY_H

#include "formats/design/module.h"

typedef struct {
    Text name;
    Direction direction; /* DIRECTION_NONE for an internal pin */
    Text function;
} CellPin;

/* An `ff` or `latch` group. A text without characters is absent. */
typedef struct {
    Trigger trigger; /* TRIGGER_IMPLIED if the cell has no such group */
    Text states[2];  /* the variable, and its inverse */
    Text clock, next, clear, set;
    Text when_both[2]; /* "L" or "H": each variable, while clear and set are both on */
} CellStore;

typedef struct {
    Text name;
    uint32_t first_pin, pin_count;
    CellStore store;
    const char *refusal; /* why it cannot be modelled, or NULL */
    Place place;
} Cell;

struct FraigCells {
    Design *files; /* for the text and its places; it has no modules, and owns all of this */
    VEC(Cell) cells;
    VEC(CellPin) pins;
};

FraigCells *liberty_new(Arena *parent, Watch *watch);
/* Adds the file's cells. Of two with one name the first counts. */
void liberty_read(FraigCells *cells, const char *path);
/* Adds the cell of this name to the design as a module. False if there is none. */
bool liberty_define(const FraigCells *cells, Design *design, Symbol name);

#endif
