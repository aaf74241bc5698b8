/* The format of the ISCAS benchmarks, with ABC's additions. */
#ifndef FORMATS_BENCH_BENCH_H
#define FORMATS_BENCH_BENCH_H

#include "formats/design/design.h"
#include "formats/design/layout.h"

void bench_read(Design *design, DesignFile file);
extern const Dialect BENCH_DIALECT;

#endif
