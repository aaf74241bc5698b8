/* Recognises kinds of file that we do not read, to say how to convert them. */
#ifndef FORMATS_AIGER_FOREIGN_H
#define FORMATS_AIGER_FOREIGN_H

#include <stddef.h>

/* Enough to see past a licence at the top of a file. */
enum { FOREIGN_LOOK_AHEAD = 1 << 14 };

/* Takes the first bytes of the decoded text, which may hold NULs. Returns a sentence or two with
 * no final stop, or NULL if the kind is unknown. */
const char *foreign_advice(const char *bytes, size_t count);

#endif
