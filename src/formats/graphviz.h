/* Turns DOT text into a picture with Graphviz's dot. */
#ifndef FORMATS_GRAPHVIZ_H
#define FORMATS_GRAPHVIZ_H

#include "io/sink.h"

/* Writes the picture that the ending of the sink's path asks for, or else the text itself. */
void graphviz_write(Sink *sink, const char *text, size_t length);

#endif
