#include "check/report.h"

#include "netlist/bus.h"
#include "util/random.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { MOST_LISTED = 10, LONGEST_NAME = 100, LONGEST_SENTENCE = 512 };

static const char *const NOUNS[PORT_KINDS] = {
    "input",     "latch",      "output",          "next state",
    "bad state", "constraint", "justice literal", "fairness constraint"};

Report *report_new(Arena *parent)
{
    Arena *arena = arena_child(parent);
    Report *report = ARENA_NEW(arena, Report, 1);
    report->arena = arena;
    report->shown.verdict = FRAIG_UNDECIDED;
    return report;
}

void fraig_report_delete(FraigReport *report)
{
    if (report)
        arena_free(((Report *)report)->arena);
}

void report_add_port(Report *report, PortList *list, const Netlist *net, int side, Port port)
{
    const char *name = netlist_name(net, port);
    FraigPort described = {port.kind, NOUNS[port.kind], port.position,
                           name ? arena_string(report->arena, name) : NULL, side == 1};
    VEC_PUSH(report->arena, list, described);
}

void ports_describe(Arena *arena, CharVec *text, const PortList *ports)
{
    for (uint32_t i = 0; i < MIN(ports->size, MOST_LISTED); i++) {
        const FraigPort *port = &ports->at[i];
        if (port->name)
            vec_format(arena, text, "%s \"%.*s%s\"", i ? "," : "", LONGEST_NAME, port->name,
                       strlen(port->name) > LONGEST_NAME ? "..." : "");
        else
            vec_format(arena, text, "%s %s %u", i ? "," : "", port->role, port->position);
    }
    if (ports->size > MOST_LISTED)
        vec_format(arena, text, " and %u more", ports->size - MOST_LISTED);
}

static FraigPorts shown(const PortList *ports)
{
    return (FraigPorts){ports->at, ports->size};
}

void report_remark(Report *report, const char *key, const PortList *ports, const char *format, ...)
{
    char sentence[LONGEST_SENTENCE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(sentence, sizeof sentence, format, arguments);
    va_end(arguments);
    ports = ports ? ports : &(const PortList){0};
    CharVec text = {0};
    vec_format(report->arena, &text, "%s%s", sentence, ports->size > 0 ? ":" : "");
    ports_describe(report->arena, &text, ports);
    VEC_PUSH(report->arena, &report->remarks, (FraigRemark){key, text.at, shown(ports)});
}

void report_note_remarks(const Report *report, const Watch *watch)
{
    for (uint32_t i = 0; i < report->remarks.size; i++)
        watch_note(watch, report->remarks.at[i].text);
}

static FraigBuses gather(Arena *arena, const PortList *ports, bool is_ordered)
{
    BusBit *bits = ARENA_RAW(arena, BusBit, ports->size);
    for (uint32_t i = 0; i < ports->size; i++) {
        const FraigPort *port = &ports->at[i];
        uint64_t group = port->is_of_second;
        for (const char *at = port->role; *at; at++)
            group = mix64(group) + (uint8_t)*at;
        bits[i] = (BusBit){port->name, (uint32_t)group};
    }
    BusVec buses = buses_gather(arena, bits, ports->size, is_ordered);
    arena_free(bits);
    return (FraigBuses){buses.at, buses.size};
}

FraigVerdict report_verdict(const Report *report)
{
    if (report->differences.size > 0)
        return FRAIG_DIFFERENT;
    return report->open.size > 0 ? FRAIG_UNDECIDED : FRAIG_EQUIVALENT;
}

void report_close(Report *report, bool is_ordered)
{
    FraigReport *out = &report->shown;
    out->sources = shown(&report->sources);
    out->roots = shown(&report->roots);
    out->open = shown(&report->open);
    out->source_buses = gather(report->arena, &report->sources, is_ordered);
    out->root_buses = gather(report->arena, &report->roots, is_ordered);
    out->differences = report->differences.at;
    out->difference_count = report->differences.size;
    out->remarks = report->remarks.at;
    out->remark_count = report->remarks.size;
}
