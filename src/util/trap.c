#include "util/trap.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static noreturn void jump(Trap *trap, FraigStatus status, char *message)
{
    free(trap->message);
    trap->status = status;
    trap->message = message;
    longjmp(trap->escape, 1);
}

void trap_fail(Trap *trap, FraigStatus status, const char *format, ...)
{
    char *message = NULL;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&message, format, arguments);
    va_end(arguments);
    if (length < 0)
        jump(trap, FRAIG_NO_MEMORY, NULL);
    jump(trap, status, message);
}

void trap_spring(Trap *trap, FraigStatus status)
{
    jump(trap, status, NULL);
}

void trap_forward(Trap *trap, Trap *caught)
{
    FraigStatus status = caught->status;
    char *message = caught->message;
    caught->status = FRAIG_OK;
    caught->message = NULL;
    jump(trap, status, message);
}

void trap_clear(Trap *trap)
{
    free(trap->message);
    trap->message = NULL;
    trap->status = FRAIG_OK;
}

const char *trap_message(const Trap *trap)
{
    if (trap->message)
        return trap->message;
    if (trap->status == FRAIG_NO_MEMORY)
        return "out of memory";
    return trap->status == FRAIG_CANCELLED ? "interrupted" : "";
}
