#include "program/cli/help.h"

#include "program/session/words.h"

#include <ctype.h>
#include <string.h>

static void print_way(FILE *stream, const char *name, const char *operands, const char *summary)
{
    enum { COLUMN = 23 };
    (void)fprintf(stream, "       fraig %s %-*s %s\n", name, COLUMN - 1 - (int)strlen(name),
                  operands, summary);
}

void help_print_usage(FILE *stream)
{
    (void)fputs("Usage: fraig [ -File < doFile > ]    run the shell\n", stream);
    print_way(stream, "-c", "\"COMMAND; ...\"", "run commands, up to the first that fails");
    for (const Oneshot *oneshot = ONESHOTS; oneshot->name; oneshot++)
        print_way(stream, oneshot->name, oneshot->operands, oneshot->summary);
    print_way(stream, "[COMMAND]", "--help", "list the options");
}

/* `commands` may be NULL. */
static void print_option(const FraigOption *about, const char *commands, bool repeats)
{
    printf("  --%s%s%s\n      ", about->name, about->argument ? " " : "",
           about->argument ? about->argument : "");
    if (commands) {
        word_print_choices(stdout, commands, ", ");
        printf(": ");
    }
    printf("%s%s", about->help, repeats ? "; may be repeated" : "");
    if (about->initial)
        printf(" (default: %s)", about->initial);
    putchar('\n');
}

static void print_options(const Oneshot *oneshot)
{
    const Option *end = OPTIONS + OPTION_COUNT;
    for (const Option *option = OPTIONS; option < end; option++)
        if (option->commands && (!oneshot || option_serves(option, oneshot->name)))
            print_option(&option->about, oneshot ? NULL : option->commands, option->repeats);
    const FraigOption *setting = NULL;
    for (size_t i = 0; (setting = fraig_option(i)); i++)
        if (!oneshot || !oneshot->ignores || !word_is_among(setting->name, oneshot->ignores))
            print_option(setting, NULL, false);
    for (const Option *option = OPTIONS; option < end; option++)
        if (!option->commands)
            print_option(&option->about, NULL, option->repeats);
}

void help_print(const Oneshot *oneshot)
{
    if (oneshot)
        printf("Usage: fraig %s [OPTIONS] %s\n%c%s.\n", oneshot->name, oneshot->operands,
               toupper((unsigned char)*oneshot->summary), oneshot->summary + 1);
    else
        help_print_usage(stdout);
    printf("\nA design is a file of Verilog, BLIF, BENCH or AIGER, plain or gzip; or a folder or\n"
           "a .f list of Verilog files. \"-\" is standard input or output.\n\nOptions:\n");
    print_options(oneshot);
    printf("\nExit status: %s.\n",
           oneshot ? oneshot->statuses : "0 done or equivalent, 1 different, 2 error, 3 undecided");
    if (oneshot)
        printf("Example: fraig %s %s\n", oneshot->name, oneshot->example);
}
