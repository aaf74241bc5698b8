/* Reads what Yosys writes once it has lowered a design to its one-bit cells. Of its formats, only
 * RTLIL keeps clocks, initial values, declared indices, x and z, and where each came from. */
#ifndef FORMATS_YOSYS_RTLIL_H
#define FORMATS_YOSYS_RTLIL_H

#include "formats/design/design.h"

/* All texts end in a NUL. `processes` is an earlier dump, of the sync rules alone, and `log` that
 * of elaborating; either may be empty. Yosys knew file i of the design as "i.v". */
void rtlil_read(Design *design, Text text, const char *processes, const char *log);
/* Fails if a case item in this dump of processes holds an x or z that is no wildcard. */
void rtlil_refuse_unknown_items(Design *design, const char *processes);
/* The first "i.v:line" in a "src" attribute, which may also name Yosys's own library; or 0. */
Place rtlil_place(const Design *design, Text origins);

#endif
