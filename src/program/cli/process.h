/* Settings of the whole process, which a library must leave to its host. */
#ifndef PROGRAM_CLI_PROCESS_H
#define PROGRAM_CLI_PROCESS_H

#include <stddef.h>

/* On most circuits page faults would cost more than proving. Keeps freed memory for reuse, and
 * asks for huge pages. */
void process_tune_heap(void);
/* Raises the limit on open files to this, as far as it may. */
void process_allow_open_files(size_t count);

#endif
