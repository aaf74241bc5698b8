/* Commands that show and set the library's options. */
#include "program/commands/table.h"

#include <stdio.h>
#include <strings.h>

static Outcome run_effort(Call call)
{
    if (!call_has_one_word_at_most(call))
        return OUTCOME_ERROR;
    if (call.count == 0)
        return missing_option(NULL);
    int flag = call_flag(call, 0);
    uint32_t conflicts = 0;
    if (flag == NO_FLAG && !call_number(call, 0, &conflicts))
        return OUTCOME_ERROR;
    char number[FRAIG_VALUE_SIZE];
    (void)snprintf(number, sizeof number, "%u", conflicts);
    const char *value = flag == NO_FLAG ? number : call.command->flags[flag].name + 1;
    return session_report(call.session->mgr, fraig_set_option(call.session->mgr, "effort", value));
}

static Outcome run_set(Call call)
{
    CirMgr *mgr = call.session->mgr;
    char value[FRAIG_VALUE_SIZE];
    if (call.count > 2)
        return extra_option(call.words[2].text);
    if (call.count > 0 && !fraig_get_option(mgr, call.words[0].text, value))
        return illegal_option(call.words[0].text);
    if (call.count == 2)
        return session_report(mgr, fraig_set_option(mgr, call.words[0].text, call.words[1].text));
    const FraigOption *option = NULL;
    for (size_t i = 0; (option = fraig_option(i)); i++)
        if ((call.count == 0 || strcasecmp(option->name, call.words[0].text) == 0) &&
            fraig_get_option(mgr, option->name, value))
            printf("%-12s%s\n", option->name, value);
    return OUTCOME_DONE;
}

const Command SETTING_COMMANDS[] = {{"CIREFFort",
                                     "<(int effortLimit)>",
                                     "set the conflicts allowed for one pair; 0 for no limit",
                                     "cireffort -high",
                                     run_effort,
                                     OPERAND_OTHER,
                                     {{"-Low", NULL, "100 conflicts"},
                                      {"-Medium", NULL, "1,000 conflicts (the default)"},
                                      {"-High", NULL, "30,000 conflicts"},
                                      {"-Super", NULL, "1,000,000 conflicts"}}},
                                    {"CIRSEt", "[(string name) [(string value)]]",
                                     "show or set the prover's options", "cirset time-limit 30",
                                     run_set, OPERAND_OPTION},
                                    {0}};
