/* What the fuzz targets share. */
#ifndef TESTS_FUZZ_H
#define TESTS_FUZZ_H

#include "fraig.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* A path at which the bytes can be read, until the next call. */
const char *fuzz_file(const void *data, size_t size);
/* Ends the run as a crash, so that the fuzzer keeps the input. */
void fuzz_require(bool condition);

#endif
