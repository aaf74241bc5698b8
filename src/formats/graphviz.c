#include "formats/graphviz.h"

#include "io/child.h"
#include "util/vec.h"

/* The pictures that some build of Graphviz can draw. Each ending is also dot's name for it. */
static const char *const PICTURES[] = {
    ".bmp",  ".emf", ".eps",  ".exr", ".fig", ".gd",   ".gd2", ".gif",  ".ico",  ".jp2", ".jpe",
    ".jpeg", ".jpg", ".pct",  ".pdf", ".pic", ".pict", ".png", ".pov",  ".ps",   ".ps2", ".psd",
    ".sgi",  ".svg", ".svgz", ".tga", ".tif", ".tiff", ".vml", ".vmlz", ".wbmp", ".webp"};

static void take_picture(void *sink, const char *bytes, size_t count)
{
    sink_bytes(sink, bytes, count);
}

static void render(Sink *sink, const char *format, const char *text, size_t length)
{
    Trap *trap = sink->arena->trap;
    ChildRequest request = {(const char *[]){"dot", "-T", format, NULL}, .input = text,
                            .input_size = length, .take_output = take_picture, .context = sink};
    ChildResult dot = child_run(sink->arena, sink->watch, &request);
    if (dot.status == CHILD_NOT_INSTALLED)
        trap_fail(trap, FRAIG_BAD_REQUEST,
                  "\"%s\" needs Graphviz's dot, which is not installed; install the package "
                  "graphviz, or write a .dot file",
                  sink->path);
    if (dot.status == CHILD_STATUS_LOST ? *dot.errors != '\0' : dot.status != 0)
        trap_fail(trap, FRAIG_IO_ERROR, "dot failed to draw \"%s\"%s%s", sink->path,
                  *dot.errors ? ": " : "", dot.errors);
    if (*dot.errors)
        watch_note(sink->watch, dot.errors);
}

void graphviz_write(Sink *sink, const char *text, size_t length)
{
    for (size_t i = 0; i < LENGTH(PICTURES); i++) {
        if (path_has_format(sink->path, PICTURES[i])) {
            render(sink, PICTURES[i] + 1, text, length);
            return;
        }
    }
    sink_bytes(sink, text, length);
}
