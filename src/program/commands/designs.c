#include "program/commands/designs.h"

#include <string.h>

Reading designs_read(CirMgr *const *managers, size_t count, const Request *request)
{
    const Values *tops = &request->options[OPTION_TOP];
    const Values *libraries = &request->options[OPTION_LIBERTY];
    FraigCells *cells = NULL;
    Reading reading = {FRAIG_OK, managers[0]};
    if (libraries->count > 0)
        reading.status = fraig_cells_read(managers[0], libraries->at, libraries->count, &cells);
    for (size_t i = 0; i < count && reading.status == FRAIG_OK; i++) {
        const char *path = request->operands.at[i];
        const char *top = i + 1 < count && tops->count > 1 ? tops->at[tops->count - 2]
                                                           : request_value(request, OPTION_TOP);
        reading = (Reading){fraig_read_design(managers[i], path, top, cells), managers[i], path};
    }
    fraig_cells_delete(cells);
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
    /* The errors of netlists start with their own file and line. */
    const char *colon = strchr(message, ':');
    bool names_it = !reading.path || strncmp(message, reading.path, strlen(reading.path)) == 0 ||
                    (colon && colon[1] >= '0' && colon[1] <= '9');
    return names_it ? console_error("%s", message) : console_error("%s: %s", reading.path, message);
}
