#include "program/commands/designs.h"

#include <string.h>

Reading designs_read(CirMgr *const *managers, size_t count, const Request *request)
{
    Reading reading = {FRAIG_OK, managers[0]};
    for (size_t i = 0; i < count && reading.status == FRAIG_OK; i++) {
        const char *path = request->operands.at[i];
        reading = (Reading){fraig_read(managers[i], path), managers[i], path};
    }
    return reading;
}

Outcome designs_prepare(const Session *session, const Request *request, CirMgr *managers[2])
{
    managers[0] = managers[1] = NULL;
    for (size_t i = 0; i < request->operands.count; i++)
        if (session_check_input(session, request->operands.at[i]) != OUTCOME_DONE ||
            !(managers[i] = session_new_manager(session)))
            return OUTCOME_ERROR;
    return OUTCOME_DONE;
}

Outcome designs_report_bad(Reading reading)
{
    const char *message = fraig_error(reading.mgr);
    size_t length = strlen(reading.path);
    bool names_it = strncmp(message, reading.path, length) == 0 && message[length] &&
                    (strchr(":/", message[length]) || reading.path[length - 1] == '/');
    return names_it ? console_error("%s", message) : console_error("%s: %s", reading.path, message);
}
