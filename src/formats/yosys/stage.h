/* Decoded copies of a design's files in a temporary folder, under names that are safe in a script.
 * File i of the design is "i.v" there, and each `include is redirected to its copy. */
#ifndef FORMATS_YOSYS_STAGE_H
#define FORMATS_YOSYS_STAGE_H

#include "formats/design/filelist.h"
#include "formats/design/module.h"

typedef struct {
    bool is_included, has_module;
} Staged;

typedef struct {
    Design *design;
    const FileList *list;
    const char *folder;
    VEC(Staged) files;
    Place missing_include;   /* the first that was not found; it may lie in a dead `ifdef */
    Place foreign_character; /* the first that is not ASCII, outside comments and strings */
    Instance recursion;      /* the first module that names itself; a parameter may end that */
    Text top;
} Stage;

/* Loads and copies the included files too, and finds the top module: `top`, or for NULL the one
 * that no other seems to use. The folder goes when the design's arena does. */
Stage stage_new(Design *design, const FileList *list, const char *top);
/* Adds a further file, and returns its path. */
const char *stage_write(Stage *stage, const char *name, Text text);
/* The text of a file that Yosys has left there. */
const char *stage_read(const Stage *stage, const char *name);
/* The text with the design's own paths in place of those of the copies. */
const char *stage_translate(const Stage *stage, Text text);

#endif
