/* The input stands for both dumps that Yosys writes, with a form feed between, and for the one file
 * that it was given. */
#include "formats/design/build.h"
#include "formats/design/hierarchy.h"
#include "formats/yosys/rtlil.h"
#include "fuzz/designs.h"

static void read_lowered(CirMgr *mgr, const char *path)
{
    Design *design = design_new(&mgr->scratch, &mgr->watch);
    char *text = arena_string(design->arena, design_open(design, path).text.at);
    char *processes = strchrnul(text, '\f');
    if (*processes)
        *processes++ = '\0';
    rtlil_read(design, text_of(text), processes, processes);
    manager_install(mgr, design_build(design, hierarchy_top(design, NULL), &mgr->scratch));
}

static FraigStatus read_guarded(CirMgr *mgr, const char *path)
{
    RETURN_GUARDED(mgr, read_lowered(mgr, path));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    CirMgr *mgr = fuzz_manager();
    fuzz_check_reading(mgr, read_guarded(mgr, fuzz_file(data, size)));
    fraig_delete(mgr);
    return 0;
}
