/* Looks for z in Yosys's JSON. Its RTLIL will not do: version 0.23 prints a constant
 * that is all z as x, which would leave a tri-state output free. */
#ifndef FORMATS_YOSYS_TRISTATE_H
#define FORMATS_YOSYS_TRISTATE_H

#include "formats/design/design.h"

/* Fails, naming a net and its place, if any signal has a z. The text ends in a NUL. */
void tristate_refuse(const Design *design, const char *json);

#endif
