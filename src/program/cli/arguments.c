#include "program/cli/arguments.h"

#include "program/cli/help.h"
#include "program/session/words.h"
#include "util/path.h"

#include <string.h>

typedef struct {
    char **next, **end;
    CirMgr *mgr;
    Arguments *arguments;
} Parser;

static bool refuse(const char *problem, const char *word)
{
    console_error("%s \"%s\"", problem, word);
    help_print_usage(stderr);
    return false;
}

static bool take_value(Parser *parser, const char *word, const char **value)
{
    if (parser->next == parser->end)
        return refuse("missing value after", word);
    *value = *parser->next++;
    return true;
}

static bool is_named(const FraigOption *option, const char *word)
{
    size_t length = strcspn(word, "=");
    return strncmp(option->name, word, length) == 0 && !option->name[length];
}

/* Takes "--name", "--name value" and "--name=value". */
static bool take_option(Parser *parser, const FraigOption *option, const char *word,
                        const char **value)
{
    const char *equals = strchr(word, '=');
    *value = equals ? equals + 1 : "on";
    return equals || !option->argument || take_value(parser, word, value);
}

static bool parse_option(Parser *parser, const char *word)
{
    const char *value = NULL;
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        const FraigOption *about = &OPTIONS[id].about;
        if (is_named(about, word + 2) && (about->argument || !strchr(word, '=')))
            return take_option(parser, about, word, &value) &&
                   values_add(&parser->arguments->request.options[id], value);
    }
    const FraigOption *setting = NULL;
    for (size_t i = 0; (setting = fraig_option(i)); i++)
        if (is_named(setting, word + 2))
            return take_option(parser, setting, word, &value) &&
                   session_report(parser->mgr, fraig_set_option(parser->mgr, setting->name,
                                                                value)) == OUTCOME_DONE;
    return refuse("unknown argument", word);
}

static bool parse_operand(Parser *parser, const char *word, bool may_be_option)
{
    Arguments *arguments = parser->arguments;
    Values *operands = &arguments->request.operands;
    if (arguments->oneshot && operands->count < arguments->oneshot->most &&
        (!may_be_option || word[0] != '-' || !word[1]))
        return values_add(operands, word);
    if (arguments->oneshot || arguments->dofile || arguments->series)
        return refuse("unknown argument", word);
    if (word_matches(word, "-File"))
        return take_value(parser, word, &arguments->dofile);
    if (strcmp(word, "-c") == 0)
        return take_value(parser, word, &arguments->series);
    for (const Oneshot *oneshot = ONESHOTS; oneshot->name; oneshot++)
        if (strcmp(word, oneshot->name) == 0)
            arguments->oneshot = oneshot;
    return arguments->oneshot || refuse("unknown argument", word);
}

static bool check_options(const Request *request, const Oneshot *oneshot)
{
    for (OptionId id = 0; id < OPTION_COUNT; id++)
        if (request_value(request, id) &&
            !option_serves(&OPTIONS[id], oneshot ? oneshot->name : NULL))
            return refuse("this kind of run has no use for the option", OPTIONS[id].about.name);
    OptionId bad = request_bad_choice(request);
    if (bad == OPTION_COUNT)
        return true;
    const char *choices = OPTIONS[bad].about.argument, *last = strrchr(choices, '|');
    char problem[128];
    (void)snprintf(problem, sizeof problem, "--%s takes %.*s or %s, not", OPTIONS[bad].about.name,
                   (int)(last - choices), choices, last + 1);
    return refuse(problem, request_value(request, bad));
}

/* The path may be NULL. */
static bool spares_json(const Request *request, const char *output)
{
    if (output && request_value(request, OPTION_JSON) && path_is_standard_output(output))
        return refuse("--json takes standard output for itself, so no output can be", output);
    return true;
}

static bool check_files(const Request *request, const Oneshot *oneshot)
{
    const Values *operands = &request->operands;
    if (operands->count < oneshot->least)
        return refuse(oneshot->least == 1 ? "a file must follow" : "two files must follow",
                      oneshot->name);
    size_t inputs = operands->count - oneshot->writes_last, piped = 0;
    if (oneshot->writes_last && !spares_json(request, operands->at[inputs]))
        return false;
    for (OptionId id = 0; id < OPTION_COUNT; id++)
        if (OPTIONS[id].is_output && !spares_json(request, request_value(request, id)))
            return false;
    for (size_t i = 0; i < inputs; i++)
        piped += strcmp(operands->at[i], "-") == 0;
    if (piped > 1)
        return refuse("only one circuit can come from", "-");
    return request_spares_operands(request);
}

bool arguments_parse(int count, char **words, CirMgr *mgr, Arguments *arguments)
{
    *arguments = (Arguments){0};
    Parser parser = {words + (count > 0), words + count, mgr, arguments};
    for (bool options_ended = false; parser.next < parser.end;) {
        const char *word = *parser.next++;
        if (!options_ended && strcmp(word, "-h") == 0)
            word = "--help";
        bool is_option = !options_ended && strncmp(word, "--", 2) == 0;
        if (is_option && !word[2])
            options_ended = true;
        else if (is_option ? !parse_option(&parser, word)
                           : !parse_operand(&parser, word, !options_ended))
            return false;
    }
    const Request *request = &arguments->request;
    if (request_value(request, OPTION_HELP) || request_value(request, OPTION_VERSION))
        return true;
    return check_options(request, arguments->oneshot) &&
           (!arguments->oneshot || check_files(request, arguments->oneshot));
}
