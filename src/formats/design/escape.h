/* Lets any name through a format that cannot hold it. A character becomes "%" and its code in
 * hexadecimal, and a name that is already taken gains "%%0" and a number. Reading undoes both. */
#ifndef FORMATS_DESIGN_ESCAPE_H
#define FORMATS_DESIGN_ESCAPE_H

#include "util/text.h"
#include "util/vec.h"

/* Appends the name, with blanks and the `forbidden` characters escaped; and the first too, if the
 * name is reserved. */
void escape_name(Arena *arena, CharVec *out, Text name, const char *forbidden, bool is_reserved);
void unescape_name(Arena *arena, CharVec *out, Text name);

#endif
