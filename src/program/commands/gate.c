/* CIRGate: a report on one gate, or on its cone. */
#include "program/commands/table.h"

#include <search.h>
#include <stdio.h>
#include <stdlib.h>

static Outcome print_gate(CirMgr *mgr, const FraigGate *gate)
{
    static const char RULE[] =
        "================================================================================";
    static const char *const RESETS[] = {"0", "1", "none"};
    FraigList group;
    FraigStatus status = fraig_group(mgr, gate->id, &group);
    if (status != FRAIG_OK)
        return session_report(mgr, status);
    printf("%s\n= %s(%u)", RULE, fraig_kind_name(gate->kind), gate->id);
    if (gate->name)
        printf("\"%s\"", gate->name);
    printf(", line %u", gate->line);
    if (gate->kind == FRAIG_LATCH)
        printf(", reset %s", RESETS[gate->reset]);
    printf("\n= FECs:");
    for (uint32_t i = 0; i < group.count && !console_is_interrupted(); i++)
        if (group.lits[i] / 2 != gate->id)
            printf(" %s%u", group.lits[i] % 2 ? "!" : "", group.lits[i] / 2);
    printf("\n= Value: ");
    for (int bit = 63; bit >= 0; bit--)
        printf("%d%s", (int)(gate->value >> bit & 1), bit > 0 && bit % 8 == 0 ? "_" : "");
    printf("\n%s\n", RULE);
    fraig_release(&group);
    return OUTCOME_DONE;
}

enum { FANIN, FANOUT };

typedef struct {
    FraigLit lit;
    uint32_t depth;
} Visit;

typedef struct {
    CirMgr *mgr;
    int direction;
    uint32_t levels;
    Visit *stack;
    size_t size, capacity;
    void *expanded; /* a search tree of IDs */
} ConeReport;

static int compare_ids(const void *a, const void *b)
{
    return (*(const uint32_t *)a > *(const uint32_t *)b) -
           (*(const uint32_t *)a < *(const uint32_t *)b);
}

/* Pushes the literals so that the first is on top. Returns false when memory is short. */
static bool push(ConeReport *report, const FraigLit *lits, uint32_t count, uint32_t depth)
{
    if (report->size + count > report->capacity) {
        Visit *stack = realloc(report->stack, 2 * (report->size + count) * sizeof *stack);
        if (!stack)
            return false;
        report->stack = stack;
        report->capacity = 2 * (report->size + count);
    }
    while (count > 0)
        report->stack[report->size++] = (Visit){lits[--count], depth};
    return true;
}

static bool mark_expanded(ConeReport *report, uint32_t id)
{
    uint32_t *key = malloc(sizeof *key);
    if (key)
        *key = id;
    if (key && tsearch(key, &report->expanded, compare_ids))
        return true;
    free(key);
    return false;
}

/* Prints one line, and stacks what goes below it. Returns false when memory is short. */
static bool print_visit(ConeReport *report, Visit visit)
{
    FraigGate gate;
    fraig_gate(report->mgr, visit.lit / 2, &gate);
    bool has_room = visit.depth < report->levels;
    bool is_repeat = has_room && tfind(&gate.id, &report->expanded, compare_ids);
    printf("%*s%s%s %u%s\n", 2 * (int)visit.depth, "", visit.lit % 2 ? "!" : "",
           fraig_kind_name(gate.kind), gate.id, is_repeat ? " (*)" : "");
    if (!has_room || is_repeat)
        return true;
    FraigList fanouts = {0};
    if (report->direction == FANOUT && fraig_fanouts(report->mgr, gate.id, &fanouts) != FRAIG_OK)
        return false;
    FraigList below =
        report->direction == FANOUT ? fanouts : (FraigList){gate.fanins, gate.fanin_count};
    bool has_memory = below.count == 0 || (mark_expanded(report, gate.id) &&
                                           push(report, below.lits, below.count, visit.depth + 1));
    fraig_release(&fanouts);
    return has_memory;
}

static Outcome print_cone(ConeReport report, uint32_t id)
{
    bool has_memory = print_visit(&report, (Visit){2 * id, 0});
    while (has_memory && report.size > 0 && !console_is_interrupted())
        has_memory = print_visit(&report, report.stack[--report.size]);
    free(report.stack);
    tdestroy(report.expanded, free);
    return has_memory ? OUTCOME_DONE : console_error("out of memory");
}

static Outcome run_gate(Call call)
{
    if (call.session->step == STEP_NO_CIRCUIT)
        return console_error("circuit has not been read");
    if (call.count == 0)
        return missing_option(NULL);
    ConeReport report = {.mgr = call.session->mgr, .direction = NO_FLAG};
    FraigGate gate = {.id = FRAIG_NO_GATE};
    for (size_t i = 0; i < call.count; i++) {
        int flag = call_flag(call, i);
        if (flag != NO_FLAG && report.direction != NO_FLAG)
            return illegal_option(call.words[i].text);
        if (flag == NO_FLAG && gate.id != FRAIG_NO_GATE)
            return extra_option(call.words[i].text);
        if (flag == NO_FLAG ? !call_gate(call, i, &gate)
                            : !call_value(call, &i) || !call_number(call, i, &report.levels))
            return OUTCOME_ERROR;
        if (flag != NO_FLAG)
            report.direction = flag;
    }
    if (gate.id == FRAIG_NO_GATE) {
        console_error("Gate id is not specified");
        return missing_option(call.words[call.count - 1].text);
    }
    return report.direction == NO_FLAG ? print_gate(report.mgr, &gate)
                                       : print_cone(report, gate.id);
}

const Command GATE_COMMANDS[] = {
    {"CIRGate",
     "<<(int gateId)> [<-FANIn | -FANOut><(int level)>]>",
     "print a report on one gate",
     "cirgate 42 -fanin 3",
     run_gate,
     OPERAND_OTHER,
     {[FANIN] = {"-FANIn", "level", "list what drives it, this deep (default: describe the gate)"},
      [FANOUT] = {"-FANOut", "level", "list what it drives, this deep"}}},
    {0}};
