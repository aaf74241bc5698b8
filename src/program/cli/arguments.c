#include "program/cli/arguments.h"

#include "program/commands/results.h"
#include "program/session/words.h"
#include "util/path.h"

#include <string.h>

enum { JSON, MATCH, CEX, DIMACS, HELP, VERSION, OWN_OPTIONS };

/* Those that are not the library's. */
static const FraigOption OPTIONS[] = {
    [JSON] = {"json", NULL, NULL,
              "reduce, cec: print the result and statistics as one JSON object"},
    [MATCH] = {"match", "name|order", "by name if all have one", "cec: how ports pair up"},
    [CEX] = {"cex", "FILE", NULL, "cec: save the pattern that shows a difference"},
    [DIMACS] = {"dimacs", "FILE", NULL, "cec: save what stays undecided, as CNF"},
    [HELP] = {"help", NULL, NULL, "print this help"},
    [VERSION] = {"version", NULL, NULL, "print the version"}};

/* The library's options, then ours; NULL past the last. */
static const FraigOption *option_at(size_t index)
{
    size_t count = 0;
    while (fraig_option(count))
        count++;
    if (index < count)
        return fraig_option(index);
    return index - count < OWN_OPTIONS ? &OPTIONS[index - count] : NULL;
}

void arguments_print_usage(FILE *stream)
{
    (void)fputs("Usage: fraig [ -File < doFile > ]    run the shell\n"
                "       fraig -c \"COMMAND; ...\"       run commands, up to the first that fails\n"
                "       fraig reduce IN OUT           merge all equivalent gates\n"
                "       fraig cec A B                 decide whether two circuits are equivalent\n"
                "       fraig --help                  list the options\n",
                stream);
}

void arguments_print_help(void)
{
    arguments_print_usage(stdout);
    printf("\nCircuits are AIGER: text or binary, plain or gzip. \"-\" is standard input or "
           "output.\n\nOptions:\n");
    const FraigOption *option = NULL;
    for (size_t i = 0; (option = option_at(i)); i++) {
        printf("  --%s%s%s\n      %s", option->name, option->argument ? " " : "",
               option->argument ? option->argument : "", option->help);
        if (option->initial)
            printf(" (default: %s)", option->initial);
        putchar('\n');
    }
    printf("\nExit status: 0 done or equivalent, 1 different, 2 error, 3 undecided.\n");
}

typedef struct {
    char **next, **end;
    CirMgr *mgr;
    Arguments *arguments;
    const char *own_values[OWN_OPTIONS];
    size_t path_count;
} Parser;

static bool refuse(const char *problem, const char *word)
{
    console_error("%s \"%s\"", problem, word);
    arguments_print_usage(stderr);
    return false;
}

static bool take_value(Parser *parser, const char *word, const char **value)
{
    if (parser->next == parser->end)
        return refuse("missing value after", word);
    *value = *parser->next++;
    return true;
}

/* Takes "--name", "--name value" and "--name=value". */
static bool parse_option(Parser *parser, const char *word)
{
    const char *name = word + 2, *equals = strchrnul(name, '=');
    size_t length = (size_t)(equals - name), index = 0;
    const FraigOption *option = NULL;
    while ((option = option_at(index)) &&
           (strncmp(option->name, name, length) != 0 || option->name[length]))
        index++;
    bool is_own = !fraig_option(index);
    if (!option || (is_own && !option->argument && *equals))
        return refuse("unknown argument", word);
    const char *value = *equals ? equals + 1 : "on";
    if (option->argument && !*equals && !take_value(parser, word, &value))
        return false;
    if (is_own) {
        parser->own_values[option - OPTIONS] = value;
    } else if (fraig_set_option(parser->mgr, option->name, value) != FRAIG_OK) {
        console_error("%s", fraig_error(parser->mgr));
        return false;
    }
    return true;
}

static bool parse_operand(Parser *parser, const char *word, bool may_be_option)
{
    Arguments *arguments = parser->arguments;
    bool takes_paths = arguments->mode == MODE_REDUCE || arguments->mode == MODE_CEC;
    if (takes_paths && parser->path_count < 2 && (!may_be_option || word[0] != '-' || !word[1])) {
        arguments->paths[parser->path_count++] = word;
        return true;
    }
    if (arguments->mode != MODE_SHELL || arguments->dofile)
        return refuse("unknown argument", word);
    if (word_matches(word, "-File"))
        return take_value(parser, word, &arguments->dofile);
    if (strcmp(word, "-c") == 0) {
        arguments->mode = MODE_SERIES;
        return take_value(parser, word, &arguments->commands);
    }
    if (strcmp(word, "reduce") != 0 && strcmp(word, "cec") != 0)
        return refuse("unknown argument", word);
    arguments->mode = strcmp(word, "cec") == 0 ? MODE_CEC : MODE_REDUCE;
    return true;
}

static bool check_together(const Parser *parser)
{
    Arguments *arguments = parser->arguments;
    const char *const *values = parser->own_values;
    bool is_cec = arguments->mode == MODE_CEC, is_reduce = arguments->mode == MODE_REDUCE;
    if (values[HELP] || values[VERSION]) {
        arguments->mode = values[HELP] ? MODE_HELP : MODE_VERSION;
        return true;
    }
    if ((is_cec || is_reduce) && parser->path_count < 2)
        return refuse("two files must follow", is_cec ? "cec" : "reduce");
    for (int option = JSON; option <= DIMACS; option++)
        if (values[option] && !is_cec && !(is_reduce && option == JSON))
            return refuse("this kind of run has no use for the option", OPTIONS[option].name);
    arguments->wants_json = values[JSON] != NULL;
    arguments->request = (FraigCheckRequest){FRAIG_MATCH_AUTO, values[CEX], values[DIMACS]};
    if (values[MATCH] && !results_parse_match(values[MATCH], &arguments->request.match))
        return refuse("--match takes name or order, not", values[MATCH]);
    const char *outputs[] = {is_reduce ? arguments->paths[1] : NULL, values[CEX], values[DIMACS]};
    for (size_t i = 0; i < sizeof outputs / sizeof *outputs; i++)
        if (arguments->wants_json && outputs[i] && path_is_standard_output(outputs[i]))
            return refuse("--json takes standard output for itself, so no output can be",
                          outputs[i]);
    if (is_cec && strcmp(arguments->paths[0], "-") == 0 && strcmp(arguments->paths[1], "-") == 0)
        return refuse("only one circuit can come from", "-");
    return !is_cec || results_spare_circuits(&arguments->request, arguments->paths);
}

bool arguments_parse(int count, char **words, CirMgr *mgr, Arguments *arguments)
{
    *arguments = (Arguments){.mode = MODE_SHELL};
    Parser parser = {words + (count > 0), words + count, mgr, .arguments = arguments};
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
    return check_together(&parser);
}
