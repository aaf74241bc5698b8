/* What Yosys is asked to do with a design that it has read. */
#ifndef FORMATS_YOSYS_LOWERING_H
#define FORMATS_YOSYS_LOWERING_H

#include "formats/yosys/stage.h"

/* The top module's name reaches Yosys as the one instance in this module, and so never as script.
 */
#define WRAPPER "fraig$top"
/* A file of the stage. */
#define ELABORATION_LOG "hierarchy.log"

/* Appends the commands, and stages the files that they need. They print its processes as RTLIL,
 * then their sync rules alone, the design as JSON, and then its one-bit cells as RTLIL. */
void lowering_add_to_script(Stage *stage, CharVec *script);

#endif
