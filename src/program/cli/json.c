#include "program/cli/json.h"

#include "program/commands/verdict.h"
#include "util/utf8.h"

#include <stdio.h>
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

void json_print_reduction(const CirMgr *mgr, const Reduction *reduction)
{
    const FraigSummary *summary = &reduction->summary;
    printf("{\"result\": \"reduced\", \"gates_before\": %u, \"gates_after\": %u, "
           "\"levels_before\": %u, \"levels_after\": %u, \"merges\": %u, \"undecided\": %u, "
           "\"timed_out\": %s",
           summary->gates_before, summary->gates_after, summary->levels_before,
           summary->levels_after, summary->merges, summary->undecided,
           summary->timed_out ? "true" : "false");
    if (reduction->is_sequential)
        printf(", \"latches_before\": %u, \"latches_after\": %u", reduction->latches_before,
               reduction->latches_after);
    print_statistics(mgr, summary->seconds);
}

/* Leaves the object open. */
static void print_port(const FraigPort *port, bool is_first)
{
    printf("%s{\"kind\": \"%s\", \"position\": %u, \"name\": ", is_first ? "" : ", ", port->role,
           port->position);
    print_string(port->name);
    if (port->is_of_second)
        printf(", \"circuit\": \"second\"");
}

/* `values` may be NULL. */
static void print_ports(const char *key, FraigPorts ports, const char *values)
{
    printf(", \"%s\": [", key);
    for (uint32_t i = 0; i < ports.count; i++) {
        print_port(&ports.at[i], i == 0);
        if (values)
            printf(", \"value\": %c", values[i]);
        putchar('}');
    }
    putchar(']');
}

static void print_differing_roots(const FraigReport *report, const FraigDifference *difference,
                                  bool is_first, bool with_values)
{
    for (uint32_t i = 0; i < difference->root_count; i++) {
        uint32_t root = difference->roots[i];
        print_port(&report->roots.at[root], is_first && i == 0);
        for (int side = 0; with_values && side < 2 && difference->values[side]; side++)
            printf(", \"%s\": \"%c\"", side ? "second" : "first",
                   verdict_last_values(report, difference, side)[root]);
        putchar('}');
    }
}

static void print_differences(const FraigReport *report)
{
    printf(", \"differences\": [");
    for (uint32_t i = 0; i < report->difference_count; i++) {
        printf("%s{", i > 0 ? ", " : "");
        if (report->is_sequential)
            printf("\"cycle\": %u, ", report->differences[i].cycles - 1);
        printf("\"pattern\": \"%s\", \"outputs\": [", report->differences[i].pattern);
        print_differing_roots(report, &report->differences[i], true, true);
        printf("]}");
    }
    putchar(']');
}

static void print_remarks(const FraigReport *report)
{
    printf(", \"notes\": [");
    for (uint32_t i = 0; i < report->remark_count; i++) {
        printf("%s{\"key\": \"%s\", \"text\": ", i > 0 ? ", " : "", report->remarks[i].key);
        print_string(report->remarks[i].text);
        print_ports("ports", report->remarks[i].ports, NULL);
        putchar('}');
    }
    putchar(']');
}

void json_print_check(const CirMgr *mgr, const FraigReport *report)
{
    static const char *const VERDICTS[] = {"equivalent", "different", "undecided"};
    printf("{\"result\": \"%s\", \"match\": ", VERDICTS[report->verdict]);
    print_string(verdict_match_name(report->match));
    if (report->verdict == FRAIG_DIFFERENT) {
        printf(", \"outputs\": [");
        for (uint32_t i = 0; i < report->difference_count; i++)
            print_differing_roots(report, &report->differences[i], i == 0, false);
        putchar(']');
        print_ports("inputs", report->sources, report->differences[0].pattern);
    } else {
        print_ports("outputs", report->open, NULL);
        print_ports("inputs", (FraigPorts){0}, NULL);
    }
    printf(", \"may_be_unreachable\": %s", verdict_may_be_unreachable(report) ? "true" : "false");
    if (report->is_sequential)
        printf(", \"timed_out\": %s", report->timed_out ? "true" : "false");
    print_differences(report);
    print_ports("open", report->open, NULL);
    print_remarks(report);
    print_statistics(mgr, report->seconds);
}

void json_print_error(const char *file, const char *message)
{
    printf("{\"result\": \"error\", \"file\": ");
    print_string(file);
    printf(", \"message\": ");
    print_string(message);
    printf("}\n");
}
