/* Tab completion, from the table of commands. */
#ifndef SHELL_COMPLETE_H
#define SHELL_COMPLETE_H

void complete_install(void);

#endif
