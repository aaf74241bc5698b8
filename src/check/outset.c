#include "check/outset.h"

#include "check/unknowns.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_RESET_CYCLES = 1000 };

/* ---- The reset ---- */

/* An input with no name goes by its symbol in AIGER, such as "i3". */
static bool is_called(const Netlist *net, Port port, const char *name, size_t length)
{
    char number[16];
    (void)snprintf(number, sizeof number, "i%u", port.position);
    const char *own = netlist_name(net, port) ? netlist_name(net, port) : number;
    return strncmp(own, name, length) == 0 && !own[length];
}

static uint32_t find_input(const Product *product, const char *name, size_t length, Trap *trap)
{
    const Comparison *comparison = &product->comparison;
    for (int side = 0; side < 2; side++) {
        for (uint32_t input = 0; input < product->own_inputs; input++) {
            Port port = comparison->pairing.sources.at[input].of[side];
            if (port.position != NO_PORT && is_called(comparison->nets[side], port, name, length))
                return input;
        }
    }
    trap_fail(trap, FRAIG_BAD_REQUEST, "there is no one-bit input \"%.*s\" to hold for a reset",
              (int)length, name);
}

static Hold parse_hold(const Product *product, const char *text, Trap *trap)
{
    const char *equals = strrchr(text, '=');
    bool has_value = equals && (equals[1] == '0' || equals[1] == '1');
    const char *rest = has_value ? equals + 2 : "";
    unsigned long cycles = 1;
    if (rest[0] == ':' && isdigit((unsigned char)rest[1])) {
        char *end = NULL;
        cycles = strtoul(rest + 1, &end, 10);
        rest = end;
    }
    if (!has_value || *rest || cycles < 1 || cycles > MOST_RESET_CYCLES)
        trap_fail(trap, FRAIG_BAD_REQUEST,
                  "a reset is NAME=0 or NAME=1, and perhaps :CYCLES from 1 to %d; not \"%s\"",
                  MOST_RESET_CYCLES, text);
    return (Hold){find_input(product, text, (size_t)(equals - text), trap), (uint32_t)cycles,
                  equals[1] == '1'};
}

Reset outset_reset(const Product *product, const Wishes *wishes, Report *report, Arena *arena)
{
    Reset reset = {{0}};
    for (uint32_t i = 0; i < wishes->resets.size; i++) {
        Hold hold = parse_hold(product, wishes->resets.at[i], arena->trap);
        for (uint32_t k = 0; k < i; k++)
            if (reset.holds.at[k].input == hold.input)
                trap_fail(arena->trap, FRAIG_BAD_REQUEST,
                          "the resets \"%s\" and \"%s\" hold the same input", wishes->resets.at[k],
                          wishes->resets.at[i]);
        VEC_PUSH(arena, &reset.holds, hold);
        reset.cycles = MAX(reset.cycles, hold.cycles);
    }
    for (uint32_t i = 0; i < reset.holds.size; i++) {
        Hold hold = reset.holds.at[i];
        PortList input = {0};
        comparison_describe_source(&product->comparison, hold.input, report, &input);
        report_remark(report, "reset", &input,
                      "outputs are compared from cycle %u on, and this input is held at %d before "
                      "cycle %u",
                      reset.cycles, hold.value, hold.cycles);
    }
    return reset;
}

/* ---- Initial values ---- */

typedef enum { VALUE_NONE, VALUE_STATED, VALUE_OF_CONTROL, VALUE_ZERO } Grounds;

/* Leaves `*initial` alone if there is no value. */
static Grounds find_value(const Netlist *net, uint32_t latch, const Wishes *wishes, Lit *initial)
{
    Control control = netlist_control(net, latch);
    if (net->resets.at[latch] != FRAIG_RESET_NONE) {
        *initial = net->resets.at[latch] == FRAIG_RESET_ONE;
        return VALUE_STATED;
    }
    if ((control.set == LIT_FALSE) != (control.clear == LIT_FALSE)) {
        *initial = control.set != LIT_FALSE;
        return VALUE_OF_CONTROL;
    }
    if (wishes->starts_at_zero)
        *initial = LIT_FALSE;
    return wishes->starts_at_zero ? VALUE_ZERO : VALUE_NONE;
}

static void remark_on_starts(const Product *product, const Grounds *grounds, Report *report)
{
    static const struct {
        Start start;
        Grounds grounds;
        const char *key, *text;
    } KINDS[] = {
        {START_GIVEN, VALUE_OF_CONTROL, "start_as_reset", "at the value of an asynchronous reset"},
        {START_GIVEN, VALUE_ZERO, "start_at_zero", "at 0"},
        {START_AS_NAMESAKE, VALUE_NONE, "start_as_namesake", "equal to a namesake, at any value"},
        {START_AS_TWIN, VALUE_NONE, "start_as_twin",
         "equal to a twin, at any value, since the two then stay equal"},
        {START_AS_LOADED, VALUE_NONE, "start_as_loaded", "at the only value ever loaded"},
        {START_ANY, VALUE_NONE, "start_anywhere", "at any value"}};
    for (size_t kind = 0; kind < LENGTH(KINDS); kind++) {
        PortList ports = {0};
        for (uint32_t latch = 0; latch < product->own_latches; latch++)
            if (product->latches.starts[latch] == KINDS[kind].start &&
                grounds[latch] == KINDS[kind].grounds)
                product_describe_latch(product, latch, report, &ports);
        if (ports.size > 0)
            report_remark(report, KINDS[kind].key, &ports, "%u %s with no initial value %s %s",
                          ports.size, ports.size == 1 ? "register" : "registers",
                          ports.size == 1 ? "starts" : "start", KINDS[kind].text);
    }
}

/* Whether they act at once or on the clock's edge makes a difference only between the samples. */
static void remark_on_controls(const Product *product, Netlist *const nets[2], Report *report)
{
    PortList ports = {0};
    for (uint32_t latch = 0; latch < product->own_latches; latch++) {
        Port port;
        int side = product_latch(product, latch, &port);
        Control control = netlist_control(nets[side], port.position);
        if (product->latches.starts[latch] != START_UNSEEN &&
            (control.set != LIT_FALSE || control.clear != LIT_FALSE))
            product_describe_latch(product, latch, report, &ports);
    }
    if (ports.size > 0)
        report_remark(report, "controls_sampled", &ports,
                      "the asynchronous set or clear of these registers is sampled once in each "
                      "cycle, so a pulse between two clock edges is not checked");
}

Machine outset_machine(Engine engine, Product *product, Netlist *const nets[2], const Reset *reset,
                       const Wishes *wishes, Report *report)
{
    const Latches *latches = &product->latches;
    Grounds *grounds = ARENA_RAW(engine.arena, Grounds, product->own_latches);
    for (uint32_t latch = 0; latch < product->own_latches; latch++) {
        Port port;
        int side = product_latch(product, latch, &port);
        grounds[latch] = find_value(nets[side], port.position, wishes, &latches->initial[latch]);
    }
    unknowns_resolve(engine, product, reset);
    Machine machine = nets[1] ? start_assume(engine, &product->machine, *latches)
                              : start_anywhere(&product->machine, *latches, engine.arena);
    remark_on_starts(product, grounds, report);
    remark_on_controls(product, nets, report);
    unknowns_remark(product, report);
    return machine;
}
