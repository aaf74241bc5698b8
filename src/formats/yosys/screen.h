/* Screens Verilog's tokens for what Yosys would pass over in silence. */
#ifndef FORMATS_YOSYS_SCREEN_H
#define FORMATS_YOSYS_SCREEN_H

#include "formats/design/design.h"

/* Refuses a defparam that may override a "#(...)", and notes the first bind. */
void screen_design(Design *design);

#endif
