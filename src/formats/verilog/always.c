/* The registers that synthesis tools write: "if" and "else" over plain assignments, under a clock
 * edge and asynchronous conditions, or under "@*" for a latch. */
#include "formats/verilog/parser.h"

#include <stdlib.h>

enum { MOST_EDGES = 8, DEEPEST_STATEMENT = 128 };

/* A block, or an "if", that waits for a statement. */
typedef struct {
    enum { IN_BLOCK, IN_THEN, IN_ELSE } part;
    Signal condition;
    uint32_t first, first_of_else; /* among the parser's assignments */
    uint32_t statements;           /* of a block so far */
} Frame;

typedef struct {
    Parser *parser;
    Lexer start;
    Signal edges[MOST_EDGES]; /* each acts as it rises; the clock ends up last */
    uint32_t edge_count;
    Frame *frames;
    uint32_t depth;
} Process;

static void expect_variable(Parser *parser, const Value *target)
{
    for (uint32_t i = 0; i < target->width; i++)
        if (!module_wire_of(parser->module, lit_node(value_bit(parser, target, i)))->is_variable)
            parser_give_up(parser);
}

void parser_set_start(Parser *parser, const Value *target, const Value *value)
{
    for (uint32_t i = 0; i < target->width; i++) {
        Signal bit = value_bit(parser, value, i);
        Net *net = &parser->module->nets.at[lit_node(value_bit(parser, target, i))];
        bool is_unknown = parser->module->nets.at[lit_node(bit)].driver == DRIVER_UNKNOWN;
        FraigReset start = is_unknown        ? FRAIG_RESET_NONE
                           : bit == LIT_TRUE ? FRAIG_RESET_ONE
                                             : FRAIG_RESET_ZERO;
        if ((bit > LIT_TRUE && !is_unknown) ||
            (net->start != FRAIG_RESET_NONE && net->start != start))
            parser_give_up(parser);
        net->start = (uint8_t)start;
    }
}

void parse_initial(Parser *parser)
{
    bool is_block = parser_accept_word(parser, KEYWORD_begin);
    while (!is_block || !parser_accept_word(parser, KEYWORD_end)) {
        Value target = parse_target(parser);
        expect_variable(parser, &target);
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

static void parse_events(Process *process)
{
    Parser *parser = process->parser;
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

/* For what shows only once a statement has been passed. */
static noreturn void give_up_on(const Process *process)
{
    process->parser->lexer = process->start;
    parser_give_up(process->parser);
}

static bool is_latch(const Process *process)
{
    return process->edge_count == 0;
}

static int compare_assignments(const void *left, const void *right)
{
    const Assignment *a = left, *b = right;
    if (a->target != b->target)
        return a->target < b->target ? -1 : 1;
    return (a->order > b->order) - (a->order < b->order);
}

/* Those from `first` on, by their targets. Each keeps its former index as its order. */
static void sort_assignments(Parser *parser, uint32_t first)
{
    for (uint32_t i = first; i < parser->assignments.size; i++)
        parser->assignments.at[i].order = i;
    if (parser->assignments.size - first > 1)
        qsort(parser->assignments.at + first, parser->assignments.size - first, sizeof(Assignment),
              compare_assignments);
}

/* Whether the assignment after this one has the same target. */
static bool is_repeated(const Parser *parser, uint32_t index)
{
    return index + 1 < parser->assignments.size &&
           parser->assignments.at[index].target == parser->assignments.at[index + 1].target;
}

static void parse_assignment(Process *process)
{
    Parser *parser = process->parser;
    uint32_t first = parser->assignments.size;
    Value target = parse_target(parser);
    expect_variable(parser, &target);
    /* A latch has no statement that follows another, so there "=" and "<=" are alike. */
    if (!is_latch(process) || !parser_accept(parser, '='))
        parser_expect(parser, TOKEN_ARROW);
    parser_skip_delay(parser);
    Value value = parse_expression(parser);
    module_check_size(parser->module, (uint64_t)first + target.width);
    for (uint32_t i = 0; i < target.width; i++) {
        Assignment bit = {value_bit(parser, &target, i), value_bit(parser, &value, i), LIT_TRUE};
        /* Synthesis takes that for a closed latch. */
        if (is_latch(process) && bit.value == bit.target)
            parser_give_up(parser);
        VEC_PUSH(parser->design->arena, &parser->assignments, bit);
    }
    parser->bits.size = 0;
    sort_assignments(parser, first);
    for (uint32_t i = first; i < parser->assignments.size; i++)
        if (is_repeated(parser, i))
            parser_give_up(parser);
    parser_expect(parser, ';');
}

/* The last assignment that happens counts. */
static void close_block(Parser *parser, uint32_t first)
{
    Module *module = parser->module;
    Assignment *all = parser->assignments.at;
    uint32_t size = first;
    sort_assignments(parser, first);
    for (uint32_t i = first; i < parser->assignments.size; i++) {
        if (!is_repeated(parser, i)) {
            all[size++] = all[i];
            continue;
        }
        all[i + 1].value = signal_mux(module, all[i + 1].when, all[i + 1].value, all[i].value);
        all[i + 1].when = signal_or(module, all[i + 1].when, all[i].when);
    }
    parser->assignments.size = size;
}

static void close_choice(const Process *process, const Frame *frame)
{
    Parser *parser = process->parser;
    Assignment *all = parser->assignments.at;
    uint32_t size = frame->first;
    sort_assignments(parser, frame->first);
    for (uint32_t i = frame->first; i < parser->assignments.size; i++) {
        Assignment one = all[i];
        /* Where it is not assigned, a flip-flop keeps its value, and a latch is closed. */
        Assignment other = is_repeated(parser, i)
                               ? all[++i]
                               : (Assignment){.value = is_latch(process) ? one.value : one.target,
                                              .when = LIT_FALSE};
        Signal chosen = frame->condition ^ (one.order >= frame->first_of_else);
        all[size++] =
            (Assignment){one.target, signal_mux(parser->module, chosen, one.value, other.value),
                         signal_mux(parser->module, chosen, one.when, other.when)};
    }
    parser->assignments.size = size;
}

static Signal parse_test(Parser *parser)
{
    parser_expect(parser, '(');
    Signal condition = parse_condition(parser);
    parser_expect(parser, ')');
    return condition;
}

/* Passes each "begin" and "if (...)" that comes next. */
static void open_frames(Process *process)
{
    Parser *parser = process->parser;
    for (;;) {
        Frame frame = {IN_BLOCK, .first = parser->assignments.size, .first_of_else = UINT32_MAX};
        if (parser_accept_word(parser, KEYWORD_if)) {
            frame.part = IN_THEN;
            frame.condition = parse_test(parser);
        } else if (!parser_accept_word(parser, KEYWORD_begin)) {
            return;
        }
        if (process->depth == DEEPEST_STATEMENT)
            parser_give_up(parser);
        process->frames[process->depth++] = frame;
    }
}

/* After a statement: ends the frames that it completes. */
static void close_frames(Process *process)
{
    Parser *parser = process->parser;
    for (; process->depth > 0; process->depth--) {
        Frame *frame = &process->frames[process->depth - 1];
        if (frame->part == IN_THEN && parser_accept_word(parser, KEYWORD_else)) {
            frame->part = IN_ELSE;
            frame->first_of_else = parser->assignments.size;
            return;
        }
        if (frame->part != IN_BLOCK) {
            close_choice(process, frame);
            continue;
        }
        if (++frame->statements > 1 && is_latch(process))
            give_up_on(process);
        if (!parser_accept_word(parser, KEYWORD_end))
            return;
        if (frame->statements > 1)
            close_block(parser, frame->first);
    }
}

/* Pushes one assignment for each bit that it may change, in the order of their nets. */
static void parse_statement(Process *process)
{
    Parser *parser = process->parser;
    do {
        open_frames(process);
        bool is_empty_block = parser_is_at(parser, KEYWORD_end) && process->depth > 0 &&
                              process->frames[process->depth - 1].part == IN_BLOCK;
        if (!is_empty_block && !parser_accept(parser, ';'))
            parse_assignment(process);
        close_frames(process);
    } while (process->depth > 0);
}

/* Passes "if (reset) ...". It must test an edge's signal, which moves to this position, and assign
 * all of the same bits as the first. Returns their number. */
static uint32_t parse_override(Process *process, uint32_t position)
{
    Parser *parser = process->parser;
    if (!parser_accept_word(parser, KEYWORD_if))
        give_up_on(process);
    Signal condition = parse_test(parser);
    uint32_t edge = position, first = parser->assignments.size;
    while (edge < process->edge_count && process->edges[edge] != condition)
        edge++;
    if (edge == process->edge_count)
        give_up_on(process);
    process->edges[edge] = process->edges[position];
    process->edges[position] = condition;
    parse_statement(process);
    uint32_t count = parser->assignments.size - first;
    if (count == 0 || first != position * count)
        give_up_on(process);
    for (uint32_t i = 0; i < count; i++) {
        Assignment bit = parser->assignments.at[first + i];
        if (bit.when != LIT_TRUE || bit.target != parser->assignments.at[i].target ||
            bit.value == bit.target)
            give_up_on(process);
    }
    return count;
}

/* Each override has left `count` assignments, and the clocked statement's follow. */
static void add_overridden(const Process *process, uint32_t count)
{
    Parser *parser = process->parser;
    Module *module = parser->module;
    const Assignment *all = parser->assignments.at;
    uint32_t overrides = process->edge_count - 1, clocked = overrides * count;
    for (uint32_t i = 0; i < count; i++) {
        Register added = {all[i].target, all[i].target, {TRIGGER_EDGE, process->edges[overrides]}};
        if (clocked < parser->assignments.size && all[clocked].target == added.output)
            added.next = all[clocked++].value;
        for (uint32_t k = overrides; k-- > 0;) {
            Signal condition = process->edges[k], value = all[k * count + i].value;
            added.control.set = signal_mux(module, condition, value, added.control.set);
            added.control.clear =
                signal_mux(module, condition, lit_not(value), added.control.clear);
        }
        module_add_register(module, added);
    }
    if (clocked < parser->assignments.size)
        give_up_on(process);
}

/* All edges but the clock's are tested first, in one chain of "if" and "else". */
static void parse_asynchronous(Process *process)
{
    Parser *parser = process->parser;
    uint32_t blocks = 0, count = 0;
    bool goes_on = true;
    for (uint32_t position = 0; position + 1 < process->edge_count; position++) {
        if (!goes_on)
            give_up_on(process);
        while (parser_accept_word(parser, KEYWORD_begin))
            blocks++;
        count = parse_override(process, position);
        goes_on = parser_accept_word(parser, KEYWORD_else);
    }
    if (goes_on)
        parse_statement(process);
    for (; blocks > 0; blocks--)
        if (!parser_accept_word(parser, KEYWORD_end))
            give_up_on(process);
    add_overridden(process, count);
}

/* SIS wrote its registers so, and Yosys would take them for wires. */
static void refuse_untimed(Parser *parser)
{
    module_refuse(parser->module, parser->module->place,
                  "module \"%.*s\" has an always block without \"@\", which may mean registers or "
                  "logic. Add @(posedge ...) or @*",
                  TEXT_SHOWN(design_text(parser->design, parser->module->name)));
    for (; !parser_is_at(parser, KEYWORD_endmodule); parser_next(parser)) {
        int kind = parser->lexer.kind;
        if (kind == TOKEN_END || kind == TOKEN_DIRECTIVE || kind == TOKEN_PRAGMA)
            parser_give_up(parser);
    }
}

void parse_always(Parser *parser)
{
    if (parser_is_at(parser, KEYWORD_begin)) {
        refuse_untimed(parser);
        return;
    }
    Frame frames[DEEPEST_STATEMENT];
    Process process = {parser, parser->lexer, .frames = frames};
    parser->assignments.size = 0;
    parse_events(&process);
    if (process.edge_count > 1) {
        parse_asynchronous(&process);
        return;
    }
    parse_statement(&process);
    for (uint32_t i = 0; i < parser->assignments.size; i++) {
        Assignment bit = parser->assignments.at[i];
        /* What is always assigned is plain logic, and may read itself in ways that we do not. */
        if (is_latch(&process) && bit.when <= LIT_TRUE)
            give_up_on(&process);
        module_add_register(parser->module,
                            (Register){bit.target, bit.value,
                                       is_latch(&process)
                                           ? (Control){TRIGGER_LEVEL, bit.when}
                                           : (Control){TRIGGER_EDGE, process.edges[0]}});
    }
}
