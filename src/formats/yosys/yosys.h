/* Has Yosys lower RTL to one-bit cells, with no optimisation, and reads the result. */
#ifndef FORMATS_YOSYS_YOSYS_H
#define FORMATS_YOSYS_YOSYS_H

#include "formats/design/filelist.h"
#include "formats/design/module.h"
#include "formats/verilog/verilog.h"

/* Starts again on the files that the design has loaded, and returns its top module. `top` may be
 * NULL. The obstacle is what our own reader gave up at, for the message if Yosys is missing. */
Module *yosys_read(Design *design, const FileList *list, const char *top, Obstacle obstacle);

#endif
