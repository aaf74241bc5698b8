#include "fuzz/designs.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_design(data, size, CONTENT_BENCH, NULL);
    return 0;
}
