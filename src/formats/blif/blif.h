/* The Berkeley Logic Interchange Format, with the additions of Yosys and ABC. */
#ifndef FORMATS_BLIF_BLIF_H
#define FORMATS_BLIF_BLIF_H

#include "formats/design/design.h"
#include "formats/design/layout.h"

void blif_read(Design *design, DesignFile file);
/* Whether a file that starts with this word is BLIF. */
bool blif_starts_with(Text word);
extern const Dialect BLIF_DIALECT;

#endif
