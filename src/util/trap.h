/* Failure as a jump. Each API call sets a trap; code below it fails by springing the trap, and
 * the call's arena then releases whatever was held. */
#ifndef UTIL_TRAP_H
#define UTIL_TRAP_H

#include "fraig.h"

#include <setjmp.h>
#include <stdnoreturn.h>

typedef struct {
    jmp_buf escape;
    FraigStatus status;
    char *message; /* from malloc; NULL where the status says it all */
} Trap;

noreturn void trap_fail(Trap *trap, FraigStatus status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* Fails without allocating. */
noreturn void trap_spring(Trap *trap, FraigStatus status);
/* Fails with what another trap caught, and clears that one. */
noreturn void trap_forward(Trap *trap, Trap *caught);
void trap_clear(Trap *trap);
const char *trap_message(const Trap *trap);

#endif
