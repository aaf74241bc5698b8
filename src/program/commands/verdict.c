#include "program/commands/verdict.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { MOST_CYCLES_SHOWN = 64 };

const char *verdict_match_name(FraigMatch match)
{
    if (match == FRAIG_MATCH_AUTO)
        return NULL;
    return match == FRAIG_MATCH_NAME ? "name" : "order";
}

Outcome verdict_outcome(FraigVerdict verdict)
{
    if (verdict == FRAIG_EQUIVALENT)
        return OUTCOME_DONE;
    return verdict == FRAIG_DIFFERENT ? OUTCOME_DIFFERENT : OUTCOME_UNDECIDED;
}

const char *verdict_last_values(const FraigReport *report, const FraigDifference *difference,
                                int side)
{
    return difference->values[side] + (size_t)(difference->cycles - 1) * report->roots.count;
}

bool verdict_may_be_unreachable(const FraigReport *report)
{
    if (report->is_sequential)
        return false;
    for (uint32_t i = 0; report->verdict == FRAIG_DIFFERENT && i < report->sources.count; i++)
        if (report->sources.at[i].kind == FRAIG_LATCH)
            return true;
    return false;
}

static const char *side_of(const FraigPort *port)
{
    return port->is_of_second ? " of the second" : "";
}

static void print_port(const FraigPort *port)
{
    printf("  %s %u%s", port->role, port->position, side_of(port));
    if (port->name)
        printf(" (%s)", port->name);
}

static void head_roots(const FraigReport *report, const FraigDifference *difference)
{
    if (report->is_sequential)
        printf("These differ in cycle %u:\n", difference->cycles - 1);
    else
        printf("These differ:\n");
}

/* Returns false if the values are not to be listed. */
static bool head_sources(const FraigReport *report, const FraigDifference *difference)
{
    if (!report->is_sequential)
        printf("Under these values:%s\n", report->sources.count == 0 ? " none" : "");
    else if (difference->cycles > MOST_CYCLES_SHOWN)
        printf("The trace is too long to list; --vcd and --cex save it.\n");
    else if (report->sources.count > 0 && report->sources.at[0].kind == FRAIG_PI)
        printf("Under these inputs, from cycle 0 on:\n");
    return difference->cycles <= MOST_CYCLES_SHOWN;
}

/* Over cycles, the latches follow from the start, and would bury the inputs. */
static bool is_listed(const FraigReport *report, const FraigPort *source)
{
    return !report->is_sequential || source->kind == FRAIG_PI;
}

static void print_bits(const FraigReport *report, const FraigDifference *difference)
{
    head_roots(report, difference);
    for (uint32_t i = 0; i < difference->root_count && !console_is_interrupted(); i++) {
        print_port(&report->roots.at[difference->roots[i]]);
        putchar('\n');
    }
    if (!head_sources(report, difference))
        return;
    for (uint32_t i = 0; i < report->sources.count && !console_is_interrupted(); i++) {
        if (!is_listed(report, &report->sources.at[i]))
            continue;
        print_port(&report->sources.at[i]);
        printf(" = ");
        for (size_t cycle = 0; cycle < difference->cycles; cycle++)
            putchar(difference->pattern[cycle * report->sources.count + i]);
        putchar('\n');
    }
}

static void print_bus_name(const FraigBus *bus, const FraigPort *port)
{
    if (!bus->name) {
        print_port(port);
        return;
    }
    bool is_plain = port->kind == FRAIG_PI || port->kind == FRAIG_PO;
    printf("  %s%s%s%s", is_plain ? "" : port->role, is_plain ? "" : " ",
           port->kind == FRAIG_NEXT ? "of " : "", bus->name);
    if (bus->is_vector)
        printf("[%d:%d]", bus->left, bus->right);
    printf("%s", side_of(port));
}

/* As a Verilog constant: in hexadecimal, or in binary if some bit is x. */
static void print_bus_value(const FraigBus *bus, const char *values)
{
    uint32_t bits_in_a_digit = bus->is_vector ? 4 : 1, digit = 0;
    for (uint32_t i = 0; i < bus->width; i++)
        if (values[bus->bits[i]] == 'x')
            bits_in_a_digit = 1;
    if (bus->is_vector)
        printf("%u'%c", bus->width, bits_in_a_digit == 1 ? 'b' : 'h');
    for (uint32_t i = 0; i < bus->width; i++) {
        char value = values[bus->bits[i]];
        digit = 2 * digit + (value == '1');
        if ((bus->width - 1 - i) % bits_in_a_digit != 0)
            continue;
        putchar(value == 'x' ? 'x' : "0123456789abcdef"[digit]);
        digit = 0;
    }
}

static int compare_indices(const void *left, const void *right)
{
    uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

static bool bus_differs(const FraigBus *bus, const FraigDifference *difference)
{
    for (uint32_t i = 0; i < bus->width; i++)
        if (bsearch(&bus->bits[i], difference->roots, difference->root_count, sizeof(uint32_t),
                    compare_indices))
            return true;
    return false;
}

static void print_buses(const FraigReport *report, const FraigDifference *difference)
{
    head_roots(report, difference);
    for (uint32_t i = 0; i < report->root_buses.count && !console_is_interrupted(); i++) {
        const FraigBus *bus = &report->root_buses.at[i];
        if (!bus_differs(bus, difference))
            continue;
        print_bus_name(bus, &report->roots.at[bus->bits[0]]);
        printf(" = ");
        print_bus_value(bus, verdict_last_values(report, difference, 0));
        if (difference->values[1]) {
            printf(" in the first, ");
            print_bus_value(bus, verdict_last_values(report, difference, 1));
            printf(" in the second");
        }
        putchar('\n');
    }
    if (!head_sources(report, difference))
        return;
    for (uint32_t i = 0; i < report->source_buses.count && !console_is_interrupted(); i++) {
        const FraigBus *bus = &report->source_buses.at[i];
        if (!is_listed(report, &report->sources.at[bus->bits[0]]))
            continue;
        print_bus_name(bus, &report->sources.at[bus->bits[0]]);
        printf(" =");
        for (size_t cycle = 0; cycle < difference->cycles; cycle++) {
            putchar(' ');
            print_bus_value(bus, difference->pattern + cycle * report->sources.count);
        }
        putchar('\n');
    }
}

void verdict_print(const FraigReport *report)
{
    static const char *const VERDICTS[] = {"Equivalent", "Different", "Undecided"};
    const char *match = verdict_match_name(report->match);
    printf("%s%s (%s%s, %.3f s)\n", VERDICTS[report->verdict],
           report->verdict == FRAIG_UNDECIDED && report->timed_out ? " at the time limit" : "",
           match ? "ports matched by " : "outputs compared with 0", match ? match : "",
           report->seconds);
    for (uint32_t i = 0; i < report->difference_count; i++)
        (isatty(STDOUT_FILENO) ? print_buses : print_bits)(report, &report->differences[i]);
    if (report->open.count > 0)
        printf("Still open:\n");
    for (uint32_t i = 0; i < report->open.count && !console_is_interrupted(); i++) {
        print_port(&report->open.at[i]);
        putchar('\n');
    }
    if (verdict_may_be_unreachable(report))
        printf("Latches count as free inputs, so this state may be unreachable.\n");
}

void verdict_note_remarks(const FraigReport *report)
{
    for (uint32_t i = 0; i < report->remark_count; i++)
        console_say("Note: %s", report->remarks[i].text);
}
