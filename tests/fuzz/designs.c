#include "fuzz/designs.h"

#include "formats/verilog/verilog.h"

#include <stdio.h>
#include <unistd.h>

enum { MOST_NODES = 2000 }; /* a few bytes can declare a million */

CirMgr *fuzz_manager(void)
{
    CirMgr *mgr = fraig_new();
    fuzz_require(mgr && fraig_set_option(mgr, "threads", "1") == FRAIG_OK);
    return mgr;
}

static void require_success(const CirMgr *mgr, FraigStatus status)
{
    if (status != FRAIG_OK)
        (void)fprintf(stderr, "%s\n", fraig_error(mgr));
    fuzz_require(status == FRAIG_OK);
}

static void probe(CirMgr *mgr, const char *path, Content content, bool *is_ours)
{
    Source *source = source_open(&mgr->scratch, &mgr->watch, path, false);
    *is_ours = detect(source) == content;
    if (*is_ours && content == CONTENT_VERILOG) {
        Design *design = design_new(&mgr->scratch, &mgr->watch);
        design_load(design, source);
        *is_ours = verilog_read(design).place == 0;
    }
}

static FraigStatus probe_guarded(CirMgr *mgr, const char *path, Content content, bool *is_ours)
{
    RETURN_GUARDED(mgr, probe(mgr, path, content, is_ours));
}

/* Whether fraig_read() would take the file as this kind, and not hand it to Yosys. */
static bool is_for_our_reader(CirMgr *mgr, const char *path, Content content)
{
    bool is_ours = false;
    (void)probe_guarded(mgr, path, content, &is_ours);
    return is_ours;
}

static void check_copy(CirMgr *mgr, const char *ending, Content content)
{
    char path[64];
    (void)snprintf(path, sizeof path, "/tmp/fraig-fuzz-%d%s", (int)getpid(), ending);
    if (fraig_can_write(mgr, path) != FRAIG_OK)
        return;
    CirMgr *copy = fuzz_manager();
    require_success(mgr, fraig_write(mgr, path));
    fuzz_require(is_for_our_reader(copy, path, content));
    require_success(copy, fraig_read(copy, path));
    FraigReport *report = NULL;
    require_success(mgr, fraig_cec(mgr, copy, NULL, 0, &report));
    fuzz_require(report->verdict == FRAIG_EQUIVALENT && unlink(path) == 0);
    fraig_report_delete(report);
    fraig_delete(copy);
}

void fuzz_check_reading(CirMgr *mgr, FraigStatus status)
{
    fuzz_require(status == FRAIG_OK || *fraig_error(mgr));
    if (status != FRAIG_OK || fraig_count(mgr, FRAIG_PO) == 0 ||
        mgr->net->size + fraig_count(mgr, FRAIG_PO) > MOST_NODES)
        return;
    check_copy(mgr, ".blif", CONTENT_BLIF);
    check_copy(mgr, ".bench", CONTENT_BENCH);
    check_copy(mgr, ".v", CONTENT_VERILOG);
    check_copy(mgr, ".aag", CONTENT_AIGER);
}

void fuzz_design(const void *data, size_t size, Content content, const FraigCells *cells)
{
    const char *path = fuzz_file(data, size);
    CirMgr *mgr = fuzz_manager();
    if (is_for_our_reader(mgr, path, content))
        fuzz_check_reading(mgr, fraig_read_design(mgr, path, NULL, cells));
    fraig_delete(mgr);
}
