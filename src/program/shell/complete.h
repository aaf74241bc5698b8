/* Tab completion, from the table of commands. */
#ifndef PROGRAM_SHELL_COMPLETE_H
#define PROGRAM_SHELL_COMPLETE_H

void complete_install(void);

#endif
