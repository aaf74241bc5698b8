/* Yosys takes "core.n = 1" for an assignment to a new net of that name, which leaves the net that
 * was meant as it was. Such assignments are refused. */
#ifndef FORMATS_YOSYS_REACH_H
#define FORMATS_YOSYS_REACH_H

#include "formats/design/module.h"

/* Returns, ascending, the dotted names that Yosys says in this log that it has made up. */
U32Vec reach_invented_names(Design *design, const char *log);
/* `interfaces` lists the module's instances whose nets may be assigned. */
void reach_refuse(Module *module, const U32Vec *interfaces, const U32Vec *invented);

#endif
