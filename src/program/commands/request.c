#include "program/commands/request.h"

#include "program/session/console.h"
#include "program/session/words.h"
#include "util/path.h"

#include <stdlib.h>

const Option OPTIONS[OPTION_COUNT] = {
    [OPTION_JSON] = {{"json", NULL, NULL, "print the result and statistics as one JSON object"},
                     "reduce|cec"},
    [OPTION_MATCH] = {{"match", "name|order", "by name if all have one", "how ports pair up"},
                      "cec",
                      "-Match"},
    [OPTION_CEX] = {{"cex", "FILE", NULL, "save the pattern that shows a difference"},
                    "cec",
                    "-Cex",
                    .is_output = true},
    [OPTION_DIMACS] = {{"dimacs", "FILE", NULL, "save what stays undecided, as CNF"},
                       "cec",
                       "-Dimacs",
                       .is_output = true},
    [OPTION_HELP] = {{"help", NULL, NULL, "print this help"}},
    [OPTION_VERSION] = {{"version", NULL, NULL, "print the version"}}};

bool option_serves(const Option *option, const char *command)
{
    return !option->commands || (command && word_is_among(command, option->commands));
}

bool values_add(Values *values, const char *value)
{
    const char **at = realloc(values->at, (values->count + 1) * sizeof *at);
    if (!at) {
        console_error("out of memory");
        return false;
    }
    values->at = at;
    values->at[values->count++] = value;
    return true;
}

void request_free(Request *request)
{
    free(request->operands.at);
    for (OptionId id = 0; id < OPTION_COUNT; id++)
        free(request->options[id].at);
}

const char *request_value(const Request *request, OptionId id)
{
    const Values *values = &request->options[id];
    return values->count > 0 ? values->at[values->count - 1] : NULL;
}

OptionId request_bad_choice(const Request *request)
{
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        const char *value = request_value(request, id), *choices = OPTIONS[id].about.argument;
        if (value && choices && strchr(choices, '|') && !word_is_among(value, choices))
            return id;
    }
    return OPTION_COUNT;
}

bool request_spares_operands(const Request *request)
{
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        const char *output = OPTIONS[id].is_output ? request_value(request, id) : NULL;
        for (size_t i = 0; output && i < request->operands.count; i++) {
            if (path_would_overwrite(request->operands.at[i], output)) {
                console_error("\"%s\" would overwrite a circuit that is being checked", output);
                return false;
            }
        }
    }
    return true;
}

FraigCheckRequest request_for_check(const Request *request)
{
    FraigCheckRequest check = {.cex_path = request_value(request, OPTION_CEX),
                               .dimacs_path = request_value(request, OPTION_DIMACS)};
    const char *match = request_value(request, OPTION_MATCH);
    if (match)
        check.match = strcasecmp(match, "name") == 0 ? FRAIG_MATCH_NAME : FRAIG_MATCH_ORDER;
    return check;
}
