/* What the fuzz targets of netlists share. None of it starts Yosys or opens a file that the input
 * names. */
#ifndef TESTS_FUZZ_DESIGNS_H
#define TESTS_FUZZ_DESIGNS_H

#include "cir/manager.h"
#include "formats/detect.h"
#include "fuzz/fuzz.h"

/* It has one thread. */
CirMgr *fuzz_manager(void);
/* Takes the status of a reading. A circuit must be proved equal to its copy in each format that can
 * hold it, and a failure must have a message. */
void fuzz_check_reading(CirMgr *mgr, FraigStatus status);
/* Reads and checks the bytes, if they are of this kind and our own reader takes them. */
void fuzz_design(const void *data, size_t size, Content content, const FraigCells *cells);

#endif
