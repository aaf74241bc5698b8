#include "formats/vcd.h"

#include "util/text.h"
#include "util/vec.h"

enum { SCOPES = 3, FIRST_CODE = '%', CODES = '~' - FIRST_CODE + 1 };

typedef struct {
    const char *name;
    FraigPorts ports;
    FraigBuses buses;
    uint32_t first_code;
} Scope;

/* Without '$' and '#', a code never looks like a keyword or a time. */
static void write_code(Sink *sink, uint32_t code)
{
    do
        sink_char(sink, (char)(FIRST_CODE + code % CODES));
    while ((code /= CODES) > 0);
}

/* A name is one word, and must not look like a keyword. */
static void write_word(Sink *sink, const char *word)
{
    if (*word == '$')
        sink_char(sink, '\\');
    for (; *word; word++)
        sink_char(sink, (char)(is_blank(*word) ? '_' : *word));
}

static void declare(Sink *sink, const Scope *scope, uint32_t index)
{
    const FraigBus *bus = &scope->buses.at[index];
    const FraigPort *port = &scope->ports.at[bus->bits[0]];
    sink_format(sink, "$var %s %u ", port->kind == FRAIG_LATCH ? "reg" : "wire", bus->width);
    write_code(sink, scope->first_code + index);
    sink_char(sink, ' ');
    /* A register's pins would all have its name. */
    if (!bus->name || port->kind == FRAIG_NEXT) {
        write_word(sink, port->role);
        sink_char(sink, '_');
    }
    if (bus->name)
        write_word(sink, bus->name);
    else
        sink_format(sink, "%u", port->position);
    /* Over cycles, each design has its own registers, and often under the same names. */
    if (port->is_of_second && (!bus->name || port->kind == FRAIG_LATCH))
        sink_text(sink, "_of_second");
    if (bus->is_vector)
        sink_format(sink, " [%d:%d]", bus->left, bus->right);
    sink_text(sink, " $end\n");
}

/* `before` is NULL for the first step. */
static void write_changes(Sink *sink, const Scope *scope, const char *values, const char *before)
{
    for (uint32_t index = 0; index < scope->buses.count; index++) {
        const FraigBus *bus = &scope->buses.at[index];
        bool has_changed = !before;
        for (uint32_t i = 0; i < bus->width && !has_changed; i++)
            has_changed = values[bus->bits[i]] != before[bus->bits[i]];
        if (!has_changed)
            continue;
        sink_text(sink, bus->is_vector ? "b" : "");
        for (uint32_t i = 0; i < bus->width; i++)
            sink_char(sink, values[bus->bits[i]]);
        sink_text(sink, bus->is_vector ? " " : "");
        write_code(sink, scope->first_code + index);
        sink_char(sink, '\n');
    }
}

void vcd_write(Sink *sink, const FraigReport *report)
{
    uint32_t sources = report->source_buses.count, roots = report->root_buses.count;
    bool has_second = report->differences[0].values[1] != NULL;
    const Scope scopes[SCOPES] = {
        {"inputs", report->sources, report->source_buses, 0},
        {has_second ? "first" : "outputs", report->roots, report->root_buses, sources},
        {"second", report->roots, report->root_buses, sources + roots}};
    int count = has_second ? SCOPES : SCOPES - 1;
    sink_text(sink, "$version fraig $end\n$timescale 1ns $end\n");
    for (const Scope *scope = scopes; scope < scopes + count; scope++) {
        sink_format(sink, "$scope module %s $end\n", scope->name);
        for (uint32_t index = 0; index < scope->buses.count; index++)
            declare(sink, scope, index);
        sink_text(sink, "$upscope $end\n");
    }
    sink_text(sink, "$enddefinitions $end\n");

    uint32_t time = 0;
    const char *before[SCOPES] = {NULL};
    for (uint32_t i = 0; i < report->difference_count; i++) {
        const FraigDifference *difference = &report->differences[i];
        const char *rows[SCOPES] = {difference->pattern, difference->values[0],
                                    difference->values[1]};
        for (size_t cycle = 0; cycle < difference->cycles; cycle++) {
            sink_format(sink, "#%u\n", time++);
            for (int s = 0; s < count; s++) {
                const char *values = rows[s] + cycle * scopes[s].ports.count;
                write_changes(sink, &scopes[s], values, before[s]);
                before[s] = values;
            }
        }
    }
    sink_format(sink, "#%u\n", time); /* or the last step would have no width */
}

void vcd_save(const FraigReport *report, Arena *arena, Watch *watch, const char *path)
{
    Sink *sink = sink_open(arena, watch, path);
    vcd_write(sink, report);
    sink_commit(sink);
}
