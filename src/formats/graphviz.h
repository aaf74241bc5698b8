/* Turns DOT text into a picture with Graphviz's dot, which is run without a shell. */
#ifndef FORMATS_GRAPHVIZ_H
#define FORMATS_GRAPHVIZ_H

#include "io/sink.h"

/* The option of dot for the picture that the path's ending asks for; NULL for DOT itself. */
const char *graphviz_format(const char *path);
void graphviz_render(Sink *sink, const char *format, const char *text, size_t length);

#endif
