/* The first byte gives the number of inputs, and the rest is the pattern file. */
#include "fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0)
        return 0;
    uint32_t width = (uint8_t)(data[0] - '0');
    CirMgr *mgr = fraig_new();
    FraigLit all = FRAIG_TRUE, input = FRAIG_FALSE;
    for (uint32_t i = 0; i < width; i++)
        fuzz_require(fraig_add_input(mgr, NULL, &input) == FRAIG_OK &&
                     fraig_add_and(mgr, all, input, &all) == FRAIG_OK);
    fraig_add_output(mgr, NULL, all);
    uint64_t count = 0;
    FraigStatus status = fraig_simulate(mgr, fuzz_file(data + 1, size - 1), "/dev/null", &count);
    fuzz_require(status == FRAIG_OK || status == FRAIG_IO_ERROR ||
                 (status == FRAIG_BAD_PATTERN && count % 64 == 0));
    fraig_delete(mgr);
    return 0;
}
