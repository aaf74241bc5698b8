/* Whatever is read must survive being written, reduced and compared with itself. */
#include "fuzz/fuzz.h"

#include <stdio.h>
#include <unistd.h>

enum { MOST_INPUTS = 10000 }; /* a binary header can declare any number in a few bytes */

static void check_round_trip(CirMgr *mgr, CirMgr *copy, const char *ending)
{
    char path[64];
    (void)snprintf(path, sizeof path, "/tmp/fraig-fuzz-%d%s", (int)getpid(), ending);
    FraigStatus status = fraig_write(mgr, path);
    fuzz_require(status == FRAIG_OK || fraig_count(mgr, FRAIG_UNDEF) > 0);
    if (status != FRAIG_OK)
        return;
    fuzz_require(fraig_read(copy, path) == FRAIG_OK && unlink(path) == 0);
    fuzz_require(fraig_reduce(copy, NULL) == FRAIG_OK);
    FraigCheck check;
    status = fraig_check(mgr, copy, &(FraigCheckRequest){.match = FRAIG_MATCH_ORDER}, &check);
    fuzz_require(status == FRAIG_OK ? check.verdict == FRAIG_EQUIVALENT
                                    : fraig_count(mgr, FRAIG_UNDEF) > 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *path = fuzz_file(data, size);
    CirMgr *mgr = fraig_new(), *copy = fraig_new();
    fraig_set_option(mgr, "threads", "1");
    fraig_copy_options(copy, mgr);
    bool is_strictly_valid = fraig_read_strict(mgr, path) == FRAIG_OK;
    FraigStatus status = fraig_read(mgr, path);
    fuzz_require(status == FRAIG_OK || (*fraig_error(mgr) && !is_strictly_valid));
    if (status == FRAIG_OK && fraig_count(mgr, FRAIG_PI) <= MOST_INPUTS)
        check_round_trip(mgr, copy, size % 2 ? ".aig" : ".aag");
    fraig_delete(mgr);
    fraig_delete(copy);
    return 0;
}
