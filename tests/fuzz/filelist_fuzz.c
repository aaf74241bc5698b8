/* Reads the input as a ".f" list, in a folder of its own. There it is the only file. */
#include "formats/design/filelist.h"
#include "fuzz/designs.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static void read_list(CirMgr *mgr, const char *path)
{
    Design *design = design_new(&mgr->scratch, &mgr->watch);
    FileList list = filelist_read(design, source_open(design->arena, &mgr->watch, path, false));
    fuzz_require(list.sources.size > 0);
    for (uint32_t i = 0; i < list.sources.size; i++)
        fuzz_require(*list.sources.at[i] == '/');
}

static FraigStatus read_guarded(CirMgr *mgr, const char *path)
{
    RETURN_GUARDED(mgr, read_list(mgr, path));
}

/* A slash may only be part of a comment's mark, so no path gets further than "..". Compressed text
 * could hide one. */
static bool stays_inside(const char *text, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        bool starts_word = i == 0 || is_blank(text[i - 1]);
        if (starts_word && i + 1 < size && text[i] == '/' &&
            (text[i + 1] == '/' || text[i + 1] == '*'))
            i++;
        else if (text[i] == '\x8b' || (text[i] == '/' && (i == 0 || text[i - 1] != '*')))
            return false;
    }
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (!stays_inside((const char *)data, size))
        return 0;
    char outer[] = "/tmp/fraig-fuzz-XXXXXX", inner[32], path[40];
    fuzz_require(mkdtemp(outer) && clearenv() == 0 && setenv("V", "a.f", 1) == 0);
    (void)snprintf(inner, sizeof inner, "%s/in", outer);
    (void)snprintf(path, sizeof path, "%s/a.f", inner);
    fuzz_require(mkdir(inner, S_IRWXU) == 0 && symlink(fuzz_file(data, size), path) == 0);
    CirMgr *mgr = fuzz_manager();
    fuzz_require(read_guarded(mgr, path) == FRAIG_OK || *fraig_error(mgr));
    fraig_delete(mgr);
    fuzz_require(unlink(path) == 0 && rmdir(inner) == 0 && rmdir(outer) == 0);
    return 0;
}
