#include "program/commands/command.h"

#include <assert.h>

/* Set by the complaints, which are made from places that have no call at hand. */
static bool has_complained;

Flag command_flag(const Command *command, int index)
{
    for (const Flag *flag = command->flags; flag->name; flag++)
        if (index-- == 0)
            return *flag;
    for (const Option *option = OPTIONS; option < OPTIONS + OPTION_COUNT; option++)
        if (option->flag &&
            (option_serves(option, command->oneshot) ||
             command->shares >> (option - OPTIONS) & 1) &&
            index-- == 0)
            return (Flag){option->flag, option->about.argument, option->about.help, option};
    return (Flag){0};
}

Outcome call_run(Call call)
{
    has_complained = false;
    Outcome outcome = call.command->run(call);
    if (has_complained)
        session_hint(call.session, "HELp %s shows how to use it.", call.command->name);
    return outcome;
}

Outcome call_refuse(Call call, const char *error, const char *hint)
{
    console_error("%s", error);
    session_hint(call.session, "%s", hint);
    return OUTCOME_ERROR;
}

int call_flag(Call call, size_t i)
{
    const char *name = NULL;
    for (int flag = 0; (name = command_flag(call.command, flag).name); flag++)
        if (word_matches(call.words[i].text, name))
            return flag;
    return NO_FLAG;
}

const char *call_value(Call call, size_t *i)
{
    if (++*i < call.count)
        return call.words[*i].text;
    missing_option(call.words[*i - 1].text);
    return NULL;
}

bool call_number(Call call, size_t i, uint32_t *number)
{
    int64_t value = 0;
    bool is_number =
        word_to_integer(call.words[i].text, &value) && value >= 0 && value <= INT32_MAX;
    if (!is_number)
        illegal_option(call.words[i].text);
    *number = (uint32_t)value;
    return is_number;
}

bool call_gate(Call call, size_t i, FraigGate *gate)
{
    uint32_t id = 0;
    if (!call_number(call, i, &id))
        return false;
    if (fraig_gate(call.session->mgr, id, gate))
        return true;
    console_error("Gate(%u) not found", id);
    illegal_option(call.words[i].text);
    return false;
}

Outcome call_request(Call call, size_t least, size_t most, Request *request)
{
    assert(!call.command->flags[0].name);
    *request = (Request){0};
    for (size_t i = 0; i < call.count; i++) {
        int flag = call_flag(call, i);
        const Option *option = flag == NO_FLAG ? NULL : command_flag(call.command, flag).option;
        Values *values = option ? &request->options[option - OPTIONS] : &request->operands;
        const char *value = call.words[i].text;
        if (option ? values->count > 0 && !option->repeats : values->count == most)
            return extra_option(value);
        if (option)
            value = option->about.argument ? call_value(call, &i) : "on";
        if (!value || !values_add(values, value))
            return OUTCOME_ERROR;
    }
    OptionId bad = request_bad_choice(request);
    if (bad != OPTION_COUNT)
        return illegal_option(request_value(request, bad));
    if (request->operands.count < least)
        return missing_option(NULL);
    return request_spares_operands(request) ? OUTCOME_DONE : OUTCOME_ERROR;
}

bool call_has_circuit(Call call)
{
    if (call.session->step == STEP_NO_CIRCUIT)
        call_refuse(call, "circuit is not yet constructed", "Read one first, with CIRRead FILE.");
    return call.session->step != STEP_NO_CIRCUIT;
}

bool call_has_no_words(Call call)
{
    if (call.count > 0)
        extra_option(call.words[0].text);
    return call.count == 0;
}

bool call_has_one_word_at_most(Call call)
{
    if (call.count > 1)
        extra_option(call.words[0].after);
    return call.count <= 1;
}

Outcome missing_option(const char *after)
{
    has_complained = true;
    return after ? console_error("Missing option after (%s)", after)
                 : console_error("Missing option");
}

Outcome extra_option(const char *word)
{
    has_complained = true;
    console_say("Error: Extra option!! (%s)", word);
    return OUTCOME_ERROR;
}

Outcome illegal_option(const char *word)
{
    has_complained = true;
    console_say("Error: Illegal option!! (%s)", word);
    return OUTCOME_ERROR;
}
