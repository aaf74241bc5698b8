#include "formats/read.h"

#include "formats/aiger/aiger.h"
#include "formats/bench/bench.h"
#include "formats/blif/blif.h"
#include "formats/design/build.h"
#include "formats/design/hierarchy.h"
#include "formats/detect.h"
#include "formats/liberty/liberty.h"
#include "formats/yosys/cells.h"
#include "formats/yosys/yosys.h"

/* Defines what the design uses and leaves undefined, or gives only as a stub. */
static void supply_cells(Design *design, const FraigCells *cells)
{
    uint32_t modules = design->modules.size;
    bool *is_settled = ARENA_NEW(design->arena, bool, design->names.size);
    for (uint32_t i = 0; i < modules; i++) {
        const Module *module = design->modules.at[i];
        for (uint32_t k = 0; k < module->instances.size; k++) {
            Symbol type = module->instances.at[k].type;
            if (is_settled[type])
                continue;
            is_settled[type] = true;
            const Module *defined = design_module(design, type);
            if ((!defined || module_is_stub(defined)) &&
                !(cells && liberty_define(cells, design, type)))
                yosys_cell_define(design, type);
        }
    }
    arena_free(is_settled);
}

static Module *read_verilog(Design *design, const FileList *list, const char *top)
{
    for (uint32_t i = 0; i < list->sources.size; i++) {
        /* A list may name a file twice. */
        struct stat file;
        if (stat(list->sources.at[i], &file) != 0 || !inputs_find(&design->inputs, &file))
            design_open(design, list->sources.at[i]);
    }
    Obstacle obstacle = verilog_read(design);
    return obstacle.place ? yosys_read(design, list, top, obstacle) : hierarchy_top(design, top);
}

/* The source is NULL for a folder. */
static Module *read_modules(Design *design, Source *source, Content content, ReadRequest request)
{
    if (content == CONTENT_FOLDER || content == CONTENT_LIST) {
        FileList list =
            source ? filelist_read(design, source) : filelist_of_folder(design, request.path);
        return read_verilog(design, &list, request.top);
    }
    DesignFile file = design_load(design, source);
    if (content == CONTENT_VERILOG)
        return read_verilog(design, &(FileList){path_directory(design->arena, file.path)},
                            request.top);
    if (content == CONTENT_LIBERTY)
        design_fail(design, file.first_line,
                    "this is a cell library, not a design. Give it with --liberty (in the shell, "
                    "-Liberty)");
    (content == CONTENT_BLIF ? blif_read : bench_read)(design, file);
    return hierarchy_top(design, content == CONTENT_BLIF ? request.top : NULL);
}

Netlist *circuit_read(Arena *arena, Watch *watch, ReadRequest request, Inputs *inputs)
{
    watch_phase(watch, "reading");
    Arena *input = arena_child(arena);
    struct stat status;
    bool is_folder = !request.is_strict && strcmp(request.path, "-") != 0 &&
                     stat(request.path, &status) == 0 && S_ISDIR(status.st_mode);
    Source *source = is_folder ? NULL : source_open(input, watch, request.path, request.is_strict);
    Content content = is_folder           ? CONTENT_FOLDER
                      : request.is_strict ? CONTENT_AIGER
                                          : detect(source);
    if (content == CONTENT_AIGER) {
        Netlist *net = aiger_read(arena, source, request.is_strict);
        inputs_add(inputs, net->arena, request.path);
        return net;
    }
    Design *design = design_new(input, watch);
    Module *top = read_modules(design, source, content, request);
    supply_cells(design, request.cells);
    Netlist *net = design_build(design, top, arena);
    inputs_append(inputs, net->arena, &design->inputs);
    if (request.cells)
        inputs_append(inputs, net->arena, &request.cells->files->inputs);
    arena_free(input);
    return net;
}
