/* The options, each declared once for the library, the command line and the shell. */
#ifndef CIR_OPTIONS_H
#define CIR_OPTIONS_H

#include "methods/settings.h"
#include "util/trap.h"

void options_reset(Settings *settings, Trap *trap);

#endif
