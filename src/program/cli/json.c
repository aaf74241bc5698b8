#include "program/cli/json.h"

#include "program/commands/results.h"
#include "util/utf8.h"

#include <string.h>

/* Bytes that are not UTF-8 are read as Latin-1. */
static void print_string(const char *text)
{
    printf("%s", text ? "\"" : "null");
    if (!text)
        return;
    while (*text) {
        int length = utf8_length(text);
        if (length == 0 || (unsigned char)*text < ' ')
            printf("\\u%04x", (unsigned char)*text);
        else
            printf("%s%.*s", *text == '"' || *text == '\\' ? "\\" : "", length, text);
        text += length > 0 ? length : 1;
    }
    putchar('"');
}

/* Ends the object. */
static void print_statistics(const CirMgr *mgr, double seconds)
{
    printf(", \"seconds\": %.6f, \"statistics\": {", seconds);
    const char *group = NULL;
    FraigStatistic statistic;
    for (size_t i = 0; fraig_statistic(mgr, i, &statistic); i++) {
        if (group && strcmp(group, statistic.group) == 0)
            printf(", ");
        else
            printf("%s\"%s\": {", group ? "}, " : "", statistic.group);
        group = statistic.group;
        printf("\"%s\": %.*f", statistic.name, strcmp(group, "seconds") == 0 ? 6 : 0,
               statistic.value);
    }
    printf("}}}\n");
}

void json_print_reduction(const CirMgr *mgr, const FraigSummary *summary)
{
    printf("{\"result\": \"reduced\", \"gates_before\": %u, \"gates_after\": %u, "
           "\"levels_before\": %u, \"levels_after\": %u, \"merges\": %u, \"undecided\": %u, "
           "\"timed_out\": %s",
           summary->gates_before, summary->gates_after, summary->levels_before,
           summary->levels_after, summary->merges, summary->undecided,
           summary->timed_out ? "true" : "false");
    print_statistics(mgr, summary->seconds);
}

static void print_ports(const CirMgr *mgr, const char *key, const FraigList *list, bool with_values)
{
    printf(", \"%s\": [", key);
    for (uint32_t i = 0; i < list->count; i++) {
        FraigGate gate;
        fraig_gate(mgr, list->lits[i] / 2, &gate);
        printf("%s{\"kind\": \"%s\", \"position\": %u, \"name\": ", i > 0 ? ", " : "",
               results_port_noun(gate.kind), gate.position);
        print_string(gate.name);
        if (with_values)
            printf(", \"value\": %d", list->lits[i] % 2 == 0);
        putchar('}');
    }
    putchar(']');
}

void json_print_check(const CirMgr *first, const FraigCheck *check)
{
    static const char *const VERDICTS[] = {"equivalent", "different", "undecided"};
    printf("{\"result\": \"%s\", \"match\": \"%s\"", VERDICTS[check->verdict],
           results_match_name(check->match));
    print_ports(first, "outputs", &check->roots, false);
    print_ports(first, "inputs", &check->pattern, true);
    bool may_be_unreachable =
        check->verdict == FRAIG_DIFFERENT && fraig_count(first, FRAIG_LATCH) > 0;
    printf(", \"may_be_unreachable\": %s", may_be_unreachable ? "true" : "false");
    print_statistics(first, check->seconds);
}

void json_print_error(const char *file, const char *message)
{
    printf("{\"result\": \"error\", \"file\": ");
    print_string(file);
    printf(", \"message\": ");
    print_string(message);
    printf("}\n");
}
