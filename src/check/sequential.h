/* The course of a check over cycles: the start, the constraints, the other roots, the report. */
#ifndef CHECK_SEQUENTIAL_H
#define CHECK_SEQUENTIAL_H

#include "check/report.h"
#include "check/wishes.h"
#include "sweep/engine.h"

/* Without a second design, the first is a miter. The report is in the engine's arena. */
Report *check_sequential(Engine engine, Netlist *first, Netlist *second, const Wishes *wishes);

#endif
