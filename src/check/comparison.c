#include "check/comparison.h"

#include "check/mismatch.h"
#include "netlist/lower.h"

static bool implies_a_clock(const Netlist *net)
{
    for (uint32_t latch = 0; latch < netlist_count(net, FRAIG_LATCH); latch++)
        if (netlist_control(net, latch).trigger == TRIGGER_IMPLIED)
            return true;
    return false;
}

static void lower_if_need_be(Comparison *comparison, PairingRules *rules, Report *report,
                             Arena *arena)
{
    bool is_implied = implies_a_clock(comparison->nets[0]) || implies_a_clock(comparison->nets[1]);
    for (int side = 0; side < 2 && (is_implied || rules->latches_are_hints); side++) {
        Netlist *net = comparison->nets[side];
        CharVec refusal = {0};
        vec_format(arena, &refusal, "%s; but in the %s circuit",
                   rules->latches_are_hints
                       ? "a check over cycles needs one clock edge"
                       : "some latches state no clock, so one clock edge is implied",
                   SIDE_NAMES[side]);
        Lowered lowered = netlist_lower(net, arena, refusal.at);
        comparison->nets[side] = lowered.net;
        rules->clocks[side] = lowered.clock;
        if (!is_implied || lowered.clock == LIT_NONE || (side == 1 && rules->clocks[0] != LIT_NONE))
            continue;
        PortList clock = {0};
        report_add_port(report, &clock, net, side, netlist_port_of(net, lit_node(lowered.clock)));
        report_remark(report, "implied_clock", &clock,
                      "sets and clears count as logic, and latches that state no clock are taken "
                      "to share the %s edge of this input of the %s circuit",
                      lit_sign(lowered.clock) ? "falling" : "rising", SIDE_NAMES[side]);
    }
}

static void add_pin(Comparison *comparison, Arena *arena, Pin pin, Lit first, Lit second)
{
    Root root = {VEC_LAST(&comparison->roots).port, pin, {first, second}};
    if (pin == PIN_CLOCK || pin == PIN_ENABLE || first != LIT_FALSE || second != LIT_FALSE)
        VEC_PUSH(arena, &comparison->roots, root);
}

/* For the next state that was added last. */
static void add_controls(Comparison *comparison, PortPair pair, Arena *arena)
{
    Control a = netlist_control(comparison->nets[0], pair.of[0].position);
    Control b = netlist_control(comparison->nets[1], pair.of[1].position);
    if (a.trigger != b.trigger)
        trap_fail(arena->trap, FRAIG_BAD_REQUEST,
                  "register \"%s\" is a flip-flop in the %s circuit and a level-sensitive latch in "
                  "the %s",
                  netlist_name(comparison->nets[0], pair.of[0]),
                  SIDE_NAMES[a.trigger == TRIGGER_LEVEL], SIDE_NAMES[a.trigger != TRIGGER_LEVEL]);
    if (a.trigger == TRIGGER_IMPLIED)
        return;
    Root *next = &VEC_LAST(&comparison->roots);
    next->overrides[0] = a.trigger == TRIGGER_LEVEL ? lit_not(a.clock) : a.set;
    next->overrides[1] = a.clear;
    add_pin(comparison, arena, a.trigger == TRIGGER_LEVEL ? PIN_ENABLE : PIN_CLOCK, a.clock,
            b.clock);
    add_pin(comparison, arena, PIN_SET, a.set, b.set);
    add_pin(comparison, arena, PIN_CLEAR, a.clear, b.clear);
}

Comparison comparison_of_two(Netlist *first, Netlist *second, PairingRules rules, Report *report,
                             Arena *arena)
{
    Comparison comparison = {{first, second}};
    rules.clocks[0] = rules.clocks[1] = LIT_NONE;
    lower_if_need_be(&comparison, &rules, report, arena);
    const Netlist *nets[] = {comparison.nets[0], comparison.nets[1]};
    comparison.pairing = pair_ports(nets, rules, report, arena);
    for (uint32_t i = 0; i < comparison.pairing.roots.size; i++) {
        PortPair pair = comparison.pairing.roots.at[i];
        Root root = {pair.of[0], .values = {netlist_port_lit(nets[0], pair.of[0]),
                                            netlist_port_lit(nets[1], pair.of[1])}};
        VEC_PUSH(arena, &comparison.roots, root);
        if (root.port.kind == FRAIG_NEXT)
            add_controls(&comparison, pair, arena);
    }
    /* A netlist without outputs is a test bench, or was cut short. Only AIGER counts its own. */
    if (comparison.roots.size == 0 && first->format != FORMAT_AIGER &&
        second->format != FORMAT_AIGER)
        trap_fail(arena->trap, FRAIG_BAD_REQUEST, "module \"%s\" has no outputs to compare%s",
                  first->text.at + first->module,
                  first->format == FORMAT_VERILOG
                      ? ". If it is a test bench, name the design with --top"
                      : "");
    return comparison;
}

Comparison comparison_of_miter(Netlist *miter, Report *report, Arena *arena)
{
    if (netlist_count(miter, FRAIG_PO) + netlist_count(miter, FRAIG_BAD) == 0)
        trap_fail(arena->trap, FRAIG_BAD_REQUEST,
                  "the circuit has no output and no bad state, so there is nothing to check");
    Comparison comparison = {{miter}, {.match = FRAIG_MATCH_AUTO}};
    for (uint32_t i = 0, count = netlist_source_count(miter); i < count; i++) {
        Port port = netlist_source_port(miter, i);
        VEC_PUSH(arena, &comparison.pairing.sources, (PortPair){{port, {port.kind, NO_PORT}}});
    }
    PortList skipped = {0};
    for (uint32_t i = 0, count = netlist_root_count(miter); i < count; i++) {
        Port port = netlist_root_port(miter, i);
        if (port.kind >= FRAIG_JUSTICE)
            report_add_port(report, &skipped, miter, 0, port);
        else if (port.kind != FRAIG_NEXT)
            VEC_PUSH(arena, &comparison.roots,
                     (Root){port, .values = {netlist_port_lit(miter, port)}});
    }
    if (skipped.size > 0)
        report_remark(report, "skipped_roots", &skipped, "liveness is not checked");
    return comparison;
}

void comparison_describe_root(const Comparison *comparison, uint32_t root, Report *report,
                              PortList *list)
{
    static const char *const ROLES[] = {
        [PIN_CLOCK] = "clock", [PIN_ENABLE] = "enable", [PIN_SET] = "set", [PIN_CLEAR] = "clear"};
    report_add_port(report, list, comparison->nets[0], 0, comparison->roots.at[root].port);
    if (comparison->roots.at[root].pin != PIN_VALUE)
        VEC_LAST(list).role = ROLES[comparison->roots.at[root].pin];
}

void comparison_describe_source(const Comparison *comparison, uint32_t source, Report *report,
                                PortList *list)
{
    PortPair pair = comparison->pairing.sources.at[source];
    int side = pair.of[0].position == NO_PORT;
    if (pair.of[side].position != NO_PORT)
        report_add_port(report, list, comparison->nets[side], side, pair.of[side]);
}

PortList comparison_constraints(const Comparison *comparison, Report *report)
{
    PortList ports = {0};
    for (uint32_t i = 0; i < comparison->roots.size; i++)
        if (comparison->roots.at[i].port.kind == FRAIG_CONSTRAINT)
            comparison_describe_root(comparison, i, report, &ports);
    return ports;
}

void comparison_remark_unequal_constraints(Report *report)
{
    report_remark(report, "constraints_unequal", NULL,
                  "the constraints are not proven equal, so they are not assumed, and the other "
                  "roots are not decided");
}

void comparison_describe(const Comparison *comparison, Report *report)
{
    for (uint32_t i = 0; i < comparison->pairing.sources.size; i++)
        comparison_describe_source(comparison, i, report, &report->sources);
    for (uint32_t i = 0; i < comparison->roots.size; i++)
        comparison_describe_root(comparison, i, report, &report->roots);
}
