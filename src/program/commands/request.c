#include "program/commands/request.h"

#include "program/session/console.h"
#include "program/session/words.h"
#include "util/path.h"

#include <stdlib.h>

const Option OPTIONS[OPTION_COUNT] = {
    [OPTION_TOP] = {{"top", "MODULE", NULL,
                     "the top module; a second one is for the second design"},
                    "reduce|cec|sec",
                    "-Top",
                    .repeats = true},
    [OPTION_LIBERTY] = {{"liberty", "FILE", NULL, "a library of the standard cells in a netlist"},
                        "reduce|cec|sec",
                        "-Liberty",
                        .repeats = true},
    [OPTION_JSON] = {{"json", NULL, NULL, "print the result and statistics as one JSON object"},
                     "reduce|cec|sec"},
    [OPTION_SEQUENTIAL] = {{"sequential", NULL, NULL,
                            "merge registers too, and all that is equal in the reachable states"},
                           "reduce",
                           "-Sequential"},
    [OPTION_MATCH] = {{"match", "name|order", "by name where there is one", "how ports pair up"},
                      "cec|sec",
                      "-Match"},
    [OPTION_COMMON] = {{"common", NULL, NULL,
                        "compare the ports that both have, and name the rest"},
                       "cec|sec",
                       "-COmmon"},
    [OPTION_ASSUME] = {{"assume", NULL, NULL,
                        "assume the constraints, once they are proven equal, as sec always does"},
                       "cec|sec",
                       "-ASsume"},
    [OPTION_RESET] = {{"reset", "NAME=VALUE[:CYCLES]", NULL,
                       "hold an input for the first cycle, or that many, and compare from then on"},
                      "sec",
                      "-Reset",
                      .repeats = true},
    [OPTION_INIT] = {{"init", "zero", NULL, "start the registers that have no initial value at 0"},
                     "sec",
                     "-Init"},
    [OPTION_ALL] = {{"all", NULL, NULL, "find every output that differs, with a pattern for each"},
                    "cec|sec",
                    "-All"},
    [OPTION_CEX] = {{"cex", "FILE", NULL,
                     "save the pattern that shows a difference; from sec, an AIGER witness"},
                    "cec|sec",
                    "-Cex",
                    .is_output = true},
    [OPTION_SECOND_CEX] = {{"second-cex", "FILE", NULL,
                            "save that pattern in the order of B's ports"},
                           "cec|sec",
                           "-Second-cex",
                           .is_output = true},
    [OPTION_VCD] = {{"vcd", "FILE", NULL, "save the difference for a waveform viewer"},
                    "cec|sec",
                    "-Vcd",
                    .is_output = true},
    [OPTION_DIMACS] = {{"dimacs", "FILE", NULL, "save what stays undecided, as CNF"},
                       "cec",
                       "-Dimacs",
                       .is_output = true},
    [OPTION_CNF] = {{"cnf", "FILE", NULL, "save the whole comparison, as CNF"},
                    "cec",
                    "-CNf",
                    .is_output = true},
    [OPTION_PROOF] = {{"proof", "FILE", NULL, "save a DRAT proof that this CNF is unsatisfiable"},
                      "cec",
                      "-Proof",
                      .is_output = true},
    [OPTION_MITER] = {{"miter", "FILE", NULL,
                       "save what stays undecided, as AIGER for a model checker"},
                      "sec",
                      "-MIter",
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

FraigMatch request_match(const Request *request)
{
    const char *match = request_value(request, OPTION_MATCH);
    if (!match)
        return FRAIG_MATCH_AUTO;
    return strcasecmp(match, "name") == 0 ? FRAIG_MATCH_NAME : FRAIG_MATCH_ORDER;
}

FraigStatus request_check(const Request *request, CheckCall *check, CirMgr *const sides[2],
                          FraigReport **report)
{
    static const OptionId SOURCES[] = {
        [FRAIG_WISH_MATCH] = OPTION_MATCH,   [FRAIG_WISH_ALL] = OPTION_ALL,
        [FRAIG_WISH_COMMON] = OPTION_COMMON, [FRAIG_WISH_ASSUME] = OPTION_ASSUME,
        [FRAIG_WISH_CEX] = OPTION_CEX,       [FRAIG_WISH_SECOND_CEX] = OPTION_SECOND_CEX,
        [FRAIG_WISH_DIMACS] = OPTION_DIMACS, [FRAIG_WISH_VCD] = OPTION_VCD,
        [FRAIG_WISH_RESET] = OPTION_RESET,   [FRAIG_WISH_INIT] = OPTION_INIT,
        [FRAIG_WISH_MITER] = OPTION_MITER,   [FRAIG_WISH_CNF] = OPTION_CNF,
        [FRAIG_WISH_PROOF] = OPTION_PROOF};
    enum { KINDS = sizeof SOURCES / sizeof *SOURCES };
    FraigWish *wishes = calloc(KINDS + request->options[OPTION_RESET].count, sizeof *wishes);
    if (!wishes)
        return FRAIG_NO_MEMORY;
    size_t count = 0;
    for (size_t kind = 0; kind < KINDS; kind++) {
        const Values *values = &request->options[SOURCES[kind]];
        for (size_t i = 0; i < values->count; i++)
            if (OPTIONS[SOURCES[kind]].repeats || i + 1 == values->count)
                wishes[count++] = (FraigWish){(FraigWishKind)kind, values->at[i]};
    }
    FraigStatus status = check(sides[0], sides[1], wishes, count, report);
    free(wishes);
    return status;
}
