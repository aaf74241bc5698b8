/* The API's calls that read and write files. */
#include "cir/manager.h"
#include "formats/dot.h"
#include "formats/graphviz.h"
#include "formats/liberty/liberty.h"
#include "formats/read.h"
#include "formats/write.h"
#include "io/source.h"
#include "netlist/derive.h"

#include <string.h>

static void read_circuit(CirMgr *mgr, ReadRequest request)
{
    Inputs inputs = {0};
    manager_install(mgr, circuit_read(&mgr->scratch, &mgr->watch, request, &inputs));
    mgr->inputs = inputs;
}

FraigStatus fraig_read(CirMgr *mgr, const char *path)
{
    return fraig_read_design(mgr, path, NULL, NULL);
}

FraigStatus fraig_read_design(CirMgr *mgr, const char *path, const char *top,
                              const FraigCells *cells)
{
    RETURN_GUARDED(mgr, read_circuit(mgr, (ReadRequest){path, top, cells}));
}

FraigStatus fraig_read_strict(CirMgr *mgr, const char *path)
{
    RETURN_GUARDED(mgr, read_circuit(mgr, (ReadRequest){path, .is_strict = true}));
}

static FraigCells *read_cells(CirMgr *mgr, const char *const *paths, size_t count)
{
    watch_phase(&mgr->watch, "reading");
    FraigCells *cells = liberty_new(&mgr->scratch, &mgr->watch);
    for (size_t i = 0; i < count; i++)
        liberty_read(cells, paths[i]);
    arena_adopt(&mgr->lasting, cells->files->arena);
    return cells;
}

FraigStatus fraig_cells_read(CirMgr *mgr, const char *const *paths, size_t count,
                             FraigCells **cells)
{
    *cells = NULL;
    RETURN_GUARDED(mgr, *cells = read_cells(mgr, paths, count));
}

void fraig_cells_delete(FraigCells *cells)
{
    if (cells)
        arena_free(cells->files->arena);
}

static void write_circuit(CirMgr *mgr, Netlist *net, const char *path)
{
    circuit_write(net, &mgr->scratch, &mgr->watch, path, &mgr->inputs);
    manager_note_unknowns(mgr, mgr->net);
}

FraigStatus fraig_write(CirMgr *mgr, const char *path)
{
    RETURN_GUARDED(mgr, write_circuit(mgr, mgr->net, path));
}

static void try_writing(CirMgr *mgr, const char *path)
{
    circuit_try_format(mgr->net, &mgr->scratch, path);
    target_try(&mgr->scratch, &mgr->watch, path, &mgr->inputs);
}

FraigStatus fraig_can_write(CirMgr *mgr, const char *path)
{
    RETURN_GUARDED(mgr, try_writing(mgr, path));
}

static void write_cone(CirMgr *mgr, uint32_t id, const char *path)
{
    Node top = manager_node(mgr, id);
    if (top == NO_NODE || mgr->net->kinds[top] != FRAIG_AIG)
        trap_fail(&mgr->trap, FRAIG_BAD_REQUEST, "Gate(%u) is NOT an AIG", id);
    write_circuit(mgr, derive_cone(mgr->net, &mgr->scratch, top), path);
}

FraigStatus fraig_write_cone(CirMgr *mgr, uint32_t id, const char *path)
{
    RETURN_GUARDED(mgr, write_cone(mgr, id, path));
}

static void draw(CirMgr *mgr, uint32_t id, uint32_t levels, const char *path)
{
    watch_phase(&mgr->watch, "drawing");
    if (id != FRAIG_NO_GATE)
        manager_node(mgr, id);
    CharVec text = dot_draw(mgr->net, &mgr->scratch, id, levels, mgr->groups.first);
    Sink *sink = sink_open(&mgr->scratch, &mgr->watch, path);
    graphviz_write(sink, text.at, text.size);
    sink_commit(sink);
}

FraigStatus fraig_draw(CirMgr *mgr, uint32_t id, uint32_t levels, const char *path)
{
    RETURN_GUARDED(mgr, draw(mgr, id, levels, path));
}

struct FraigLines {
    Source *source;
};

static FraigLines *open_lines(CirMgr *mgr, const char *path)
{
    Arena *arena = arena_child(&mgr->scratch);
    FraigLines *lines = ARENA_NEW(arena, FraigLines, 1);
    lines->source = source_open(arena, &mgr->watch, path, false);
    arena_adopt(&mgr->lasting, arena);
    return lines;
}

FraigStatus fraig_lines_open(CirMgr *mgr, const char *path, FraigLines **lines)
{
    *lines = NULL;
    RETURN_GUARDED(mgr, *lines = open_lines(mgr, path));
}

static const char *next_line(CirMgr *mgr, Source *source)
{
    Line line;
    uint64_t offset = source_offset(source);
    if (!source_line(source, &line))
        return NULL;
    if (strlen(line.at) < line.length)
        trap_fail(&mgr->trap, FRAIG_IO_ERROR,
                  "\"%s\" is not text: the line at byte %llu holds a NUL", source->path,
                  (unsigned long long)offset);
    return line.at;
}

FraigStatus fraig_lines_next(CirMgr *mgr, FraigLines *lines, const char **line)
{
    *line = NULL;
    RETURN_GUARDED(mgr, *line = next_line(mgr, lines->source));
}

void fraig_lines_close(FraigLines *lines)
{
    if (lines)
        arena_free(lines->source->arena);
}
