/* Tells what a file holds, from its first word outside comments. */
#ifndef FORMATS_DETECT_H
#define FORMATS_DETECT_H

#include "io/source.h"

typedef enum {
    CONTENT_AIGER, /* also whatever is unknown, since that reader explains it */
    CONTENT_BLIF,
    CONTENT_BENCH,
    CONTENT_VERILOG,
    CONTENT_LIBERTY,
    CONTENT_LIST,
    CONTENT_FOLDER
} Content;

/* It consumes nothing. The path's ending counts only where the content says nothing. */
Content detect(Source *source);

#endif
