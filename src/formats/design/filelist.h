/* The files of a Verilog design that is given as a folder, or as a ".f" list. */
#ifndef FORMATS_DESIGN_FILELIST_H
#define FORMATS_DESIGN_FILELIST_H

#include "formats/design/design.h"

typedef VEC(const char *) PathVec;

typedef struct {
    const char *directory; /* where the design lies */
    PathVec sources, include_directories;
    PathVec definitions; /* "NAME" or "NAME=TEXT" */
    bool is_folder;      /* so the sources have no order, and may include each other */
    bool is_system_verilog;
} FileList;

/* Every ".v" and ".sv" file in and below it, perhaps with ".gz". It must hold one itself. */
FileList filelist_of_folder(Design *design, const char *path);
/* Its paths are relative to the list itself. */
FileList filelist_read(Design *design, Source *source);

/* "." for a bare name. */
const char *path_directory(Arena *arena, const char *path);
/* The name itself if it is absolute. */
const char *path_in(Arena *arena, const char *directory, Text name);

#endif
