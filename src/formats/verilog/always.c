/* The registers that synthesis tools write: one chain of "if" and "else" over plain assignments,
 * under a clock edge and asynchronous conditions, or under "@*" for a latch. */
#include "formats/verilog/parser.h"

#include <stdlib.h>

enum { MOST_EDGES = 8, MOST_BRANCHES = 64 };

typedef struct {
    Signal edges[MOST_EDGES]; /* each acts as it rises */
    uint32_t edge_count;
    Signal conditions[MOST_BRANCHES]; /* that of a last "else" is true */
    uint32_t branch_count;
} Process;

static void expect_variable(Parser *parser, const Value *target)
{
    for (uint32_t i = 0; i < target->width; i++)
        if (!module_wire_of(parser->module, lit_node(value_bit(parser, target, i)))->is_variable)
            parser_give_up(parser);
}

void parser_set_start(Parser *parser, const Value *target, const Value *value)
{
    expect_variable(parser, target);
    for (uint32_t i = 0; i < target->width; i++) {
        Signal bit = value_bit(parser, value, i);
        Net *net = &parser->module->nets.at[lit_node(value_bit(parser, target, i))];
        bool is_unknown = parser->module->nets.at[lit_node(bit)].driver == DRIVER_UNKNOWN;
        if ((bit > LIT_TRUE && !is_unknown) || net->start != FRAIG_RESET_NONE)
            parser_give_up(parser);
        if (!is_unknown)
            net->start = bit == LIT_TRUE ? FRAIG_RESET_ONE : FRAIG_RESET_ZERO;
    }
}

void parse_initial(Parser *parser)
{
    bool is_block = parser_accept_word(parser, KEYWORD_begin);
    while (!is_block || !parser_accept_word(parser, KEYWORD_end)) {
        Value target = parse_target(parser);
        if (!parser_accept(parser, TOKEN_ARROW))
            parser_expect(parser, '=');
        Value value = parse_expression(parser);
        parser_set_start(parser, &target, &value);
        parser_expect(parser, ';');
        parser->bits.size = 0;
        if (!is_block)
            return;
    }
}

static void parse_events(Parser *parser, Process *process)
{
    parser_expect(parser, '@');
    if (parser_accept(parser, '*'))
        return;
    parser_expect(parser, '(');
    if (!parser_accept(parser, '*')) {
        do {
            bool falls = parser_accept_word(parser, KEYWORD_negedge);
            if ((!falls && !parser_accept_word(parser, KEYWORD_posedge)) ||
                process->edge_count == MOST_EDGES)
                parser_give_up(parser);
            Value edge = parse_expression(parser);
            if (edge.width != 1)
                parser_give_up(parser);
            process->edges[process->edge_count++] = value_bit(parser, &edge, 0) ^ falls;
            parser->bits.size = 0;
        } while (parser_accept(parser, ',') || parser_accept_word(parser, KEYWORD_or));
    }
    parser_expect(parser, ')');
}

/* Returns whether it is a blocking one. */
static bool parse_assignment(Parser *parser, uint32_t branch)
{
    Value target = parse_target(parser);
    expect_variable(parser, &target);
    bool is_blocking = parser_accept(parser, '=');
    if (!is_blocking)
        parser_expect(parser, TOKEN_ARROW);
    parser_skip_delay(parser);
    Value value = parse_expression(parser);
    for (uint32_t i = 0; i < target.width; i++)
        VEC_PUSH(parser->design->arena, &parser->assignments,
                 (Assignment){value_bit(parser, &target, i), value_bit(parser, &value, i), branch});
    parser->bits.size = 0;
    parser_expect(parser, ';');
    return is_blocking;
}

/* One assignment, or after `begin` several and their "end". */
static void parse_branch(Parser *parser, Process *process, Signal condition, bool has_begun)
{
    if (process->branch_count == MOST_BRANCHES)
        parser_give_up(parser);
    uint32_t branch = process->branch_count++, count = 0;
    process->conditions[branch] = condition;
    while (has_begun ? !parser_accept_word(parser, KEYWORD_end) : count == 0) {
        /* Only in a latch's one assignment does it make no difference. */
        bool is_blocking = parse_assignment(parser, branch);
        if (process->edge_count > 0 ? is_blocking : count > 0)
            parser_give_up(parser);
        count++;
    }
}

static void parse_body(Parser *parser, Process *process)
{
    bool is_block = parser_accept_word(parser, KEYWORD_begin);
    if (!parser_is_at(parser, KEYWORD_if)) {
        parse_branch(parser, process, LIT_TRUE, is_block);
        return;
    }
    for (bool goes_on = true; goes_on;) {
        Signal condition = LIT_TRUE;
        bool has_condition = parser_accept_word(parser, KEYWORD_if);
        if (has_condition) {
            parser_expect(parser, '(');
            condition = parse_condition(parser);
            parser_expect(parser, ')');
        }
        parse_branch(parser, process, condition, parser_accept_word(parser, KEYWORD_begin));
        goes_on = has_condition && parser_accept_word(parser, KEYWORD_else);
    }
    if (is_block && !parser_accept_word(parser, KEYWORD_end))
        parser_give_up(parser);
}

/* The first branches each test an edge's signal. The edge that is left over is the clock. */
static Signal find_clock(Parser *parser, Process *process)
{
    for (uint32_t branch = 0; branch + 1 < process->edge_count; branch++) {
        uint32_t edge = branch;
        while (edge < process->edge_count && process->edges[edge] != process->conditions[branch])
            edge++;
        if (branch >= process->branch_count || edge == process->edge_count)
            parser_give_up(parser);
        process->edges[edge] = process->edges[branch];
    }
    return process->edges[process->edge_count - 1];
}

/* `values` is by branch, with LIT_NONE where the net is not assigned. */
static void add_flip_flop(Parser *parser, const Process *process, Register added,
                          const Signal *values)
{
    Module *module = parser->module;
    Control *control = &added.control;
    added.next = added.output;
    for (uint32_t branch = process->branch_count; branch-- > 0;) {
        Signal condition = process->conditions[branch], value = values[branch];
        if (branch + 1 >= process->edge_count) {
            added.next =
                signal_mux(module, condition, value == LIT_NONE ? added.output : value, added.next);
            continue;
        }
        if (value == LIT_NONE)
            parser_give_up(parser);
        control->set = signal_mux(module, condition, value, control->set);
        control->clear = signal_mux(module, condition, lit_not(value), control->clear);
    }
    module_add_register(module, added);
}

static int compare_assignments(const void *left, const void *right)
{
    const Assignment *a = left, *b = right;
    return (a->target > b->target) - (a->target < b->target);
}

void parse_always(Parser *parser)
{
    Process process = {.edge_count = 0};
    parser->assignments.size = 0;
    parse_events(parser, &process);
    parse_body(parser, &process);
    bool is_latch = process.edge_count == 0;
    if (parser->assignments.size == 0 ||
        (is_latch && (process.branch_count > 1 || process.conditions[0] <= LIT_TRUE)))
        parser_give_up(parser);
    Control control = is_latch ? (Control){TRIGGER_LEVEL, process.conditions[0]}
                               : (Control){TRIGGER_EDGE, find_clock(parser, &process)};

    Assignment *at = parser->assignments.at, *end = at + parser->assignments.size;
    qsort(at, parser->assignments.size, sizeof *at, compare_assignments);
    while (at < end) {
        Register added = {at->target, at->value, control};
        Signal values[MOST_BRANCHES];
        memset(values, 0xff, sizeof values);
        for (; at < end && at->target == added.output; at++) {
            if (values[at->branch] != LIT_NONE)
                parser_give_up(parser);
            values[at->branch] = at->value;
        }
        if (is_latch)
            module_add_register(parser->module, added);
        else
            add_flip_flop(parser, &process, added, values);
    }
}
