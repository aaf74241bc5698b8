/* The course of a combinational check: constraints, then the other roots, then the report. */
#ifndef CHECK_COMBINATIONAL_H
#define CHECK_COMBINATIONAL_H

#include "check/report.h"
#include "check/wishes.h"
#include "sweep/engine.h"

/* Without a second design, the first is a miter. The report is in the engine's arena. */
Report *check_combinational(Engine engine, Netlist *first, Netlist *second, const Wishes *wishes);

#endif
