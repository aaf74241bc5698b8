#include "support/reading.h"

#include <stdlib.h>
#include <unistd.h>

FraigStatus read_design(CirMgr *mgr, const char *text)
{
    static const char *const LIBRARY = "cells.lib";
    FraigCells *cells = NULL;
    assert_int_equal(setenv("PATH", "", 1), 0);
    write_text("a", text);
    FraigStatus status =
        access(LIBRARY, F_OK) == 0 ? fraig_cells_read(mgr, &LIBRARY, 1, &cells) : FRAIG_OK;
    return status == FRAIG_OK ? fraig_read_design(mgr, "a", NULL, cells) : status;
}

static void must_read(CirMgr *mgr, const char *text)
{
    if (read_design(mgr, text) != FRAIG_OK)
        fail_msg("%s, in:\n%s", fraig_error(mgr), text);
}

void assert_same_design(const char *first, const char *second)
{
    must_read(work.mgr, first);
    must_read(work.other, second);
    FraigCheck check;
    if (fraig_check(work.mgr, work.other, &(FraigCheckRequest){FRAIG_MATCH_NAME}, &check) !=
        FRAIG_OK)
        fail_msg("%s, for:\n%s", fraig_error(work.mgr), first);
    if (check.verdict != FRAIG_EQUIVALENT)
        fail_msg("not equivalent:\n%s\n%s\n", first, second);
}

void assert_refusals(const Refusal *refusals, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (read_design(work.mgr, refusals[i][0]) == FRAIG_OK)
            fail_msg("this was read:\n%s", refusals[i][0]);
        assert_contains(fraig_error(work.mgr), refusals[i][1]);
    }
}
