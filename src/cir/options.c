#include "cir/options.h"

#include "cir/manager.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *word;
    uint64_t value;
} Keyword;

/* Every value is held as a whole number, with `decimals` of its digits after the point. */
typedef struct {
    FraigOption about;
    size_t field;
    uint64_t least, most; /* no numbers are taken if `most` is 0 */
    int decimals;
    Keyword keywords[5];
} Option;

static const Option OPTIONS[] = {
    {{"effort", "N|low|medium|high|super", "medium", "conflicts for one pair; 0 for no limit"},
     offsetof(Settings, effort),
     .most = INT32_MAX,
     .keywords = {{"low", 100}, {"medium", 1000}, {"high", 30000}, {"super", 1000000}}},
    {{"threads", "N|auto", "auto", "threads that simulate and prove; auto takes all it may use"},
     offsetof(Settings, threads),
     .least = 1,
     .most = 1024,
     .keywords = {{"auto", 0}}},
    {{"seed", "N", "1", "seed of the random patterns"},
     offsetof(Settings, seed),
     .most = UINT64_MAX},
    {{"time-limit", "SECONDS", "0", "time allowed for one reduction or check; 0 for no limit"},
     offsetof(Settings, microseconds),
     .most = 1000000000000000,
     .decimals = 6},
    {{"audit", NULL, "off", "have a separate MiniSat prove again what other methods merge"},
     offsetof(Settings, audit),
     .keywords = {{"off", 0}, {"on", 1}}},
    {{"engine", "all|minisat", "all", "the methods that prove pairs"},
     offsetof(Settings, only_method),
     .keywords = {{"all", 0}, {"minisat", METHOD_MINISAT}}},
};

const FraigOption *fraig_option(size_t index)
{
    return index < LENGTH(OPTIONS) ? &OPTIONS[index].about : NULL;
}

static const Option *find_option(const char *name)
{
    for (const Option *option = OPTIONS; option < OPTIONS + LENGTH(OPTIONS); option++)
        if (strcasecmp(option->about.name, name) == 0)
            return option;
    return NULL;
}

static uint64_t unit_of(const Option *option)
{
    uint64_t unit = 1;
    for (int i = 0; i < option->decimals; i++)
        unit *= 10;
    return unit;
}

/* Not strtod(), whose decimal point depends on the locale of the program that calls us. */
static bool parse_number(const Option *option, const char *text, uint64_t *value)
{
    if (option->most == 0 || !strpbrk(text, "0123456789") || !strchr("0123456789.", *text))
        return false;
    char *end = NULL;
    errno = 0;
    uint64_t whole = strtoull(text, &end, 10), unit = unit_of(option);
    if (errno != 0 || whole < option->least || whole > option->most / unit)
        return false;
    *value = whole * unit;
    if (*end == '.' && option->decimals > 0)
        for (end++; *end >= '0' && *end <= '9'; end++)
            *value +=
                unit >= 10 ? (unit /= 10) * (uint64_t)(*end - '0') : *value == 0 && *end != '0';
    return *end == '\0';
}

static uint64_t parse_value(const Option *option, const char *text, Trap *trap)
{
    for (const Keyword *keyword = option->keywords; keyword->word; keyword++)
        if (strcasecmp(keyword->word, text) == 0)
            return keyword->value;
    uint64_t value = 0;
    if (parse_number(option, text, &value))
        return value;
    char range[80] = "";
    if (option->most > 0)
        (void)snprintf(range, sizeof range, ", with a number from %" PRIu64 " to %" PRIu64,
                       option->least, option->most / unit_of(option));
    trap_fail(trap, FRAIG_BAD_REQUEST, "\"%s\" is no value for %s, which takes %s%s", text,
              option->about.name, option->about.argument ? option->about.argument : "on|off",
              range);
}

static void set_option(Settings *settings, Trap *trap, const char *name, const char *text)
{
    const Option *option = find_option(name);
    if (!option)
        trap_fail(trap, FRAIG_BAD_REQUEST, "there is no option \"%s\"", name);
    uint64_t value = parse_value(option, text, trap);
    memcpy((char *)settings + option->field, &value, sizeof value);
}

void options_reset(Settings *settings, Trap *trap)
{
    for (const Option *option = OPTIONS; option < OPTIONS + LENGTH(OPTIONS); option++)
        set_option(settings, trap, option->about.name, option->about.initial);
}

FraigStatus fraig_set_option(CirMgr *mgr, const char *name, const char *value)
{
    RETURN_GUARDED(mgr, set_option(&mgr->settings, &mgr->trap, name, value));
}

bool fraig_get_option(const CirMgr *mgr, const char *name, char value[FRAIG_VALUE_SIZE])
{
    const Option *option = find_option(name);
    if (!option)
        return false;
    uint64_t number = 0, unit = unit_of(option);
    memcpy(&number, (const char *)&mgr->settings + option->field, sizeof number);
    int length = snprintf(value, FRAIG_VALUE_SIZE, "%" PRIu64 ".%0*" PRIu64, number / unit,
                          option->decimals, number % unit);
    while (value[length - 1] == '0')
        length--;
    value[value[length - 1] == '.' ? length - 1 : length] = '\0';
    for (const Keyword *keyword = option->keywords; keyword->word; keyword++)
        if (keyword->value == number)
            (void)snprintf(value, FRAIG_VALUE_SIZE, "%s", keyword->word);
    return true;
}

void fraig_copy_options(CirMgr *mgr, const CirMgr *from)
{
    mgr->settings = from->settings;
}

bool fraig_statistic(const CirMgr *mgr, size_t index, FraigStatistic *statistic)
{
    return tally_statistic(&mgr->tally, index, statistic);
}
