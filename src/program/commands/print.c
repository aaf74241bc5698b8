/* CIRPrint: reports on the whole circuit. */
#include "program/commands/table.h"

#include <stdio.h>
#include <string.h>

static Outcome print_summary(CirMgr *mgr)
{
    enum { ROW_WIDTH = 14 };
    uint32_t total = 0;
    printf("\nCircuit Statistics\n==================\n");
    for (FraigKind kind = FRAIG_PI; kind <= FRAIG_AIG; kind++) {
        uint32_t count = kind == FRAIG_NEXT ? 0 : fraig_count(mgr, kind);
        const char *name = fraig_kind_name(kind);
        if (count > 0 || kind == FRAIG_PI || kind == FRAIG_PO || kind == FRAIG_AIG)
            printf("  %s %*u\n", name, ROW_WIDTH - 1 - (int)strlen(name), count);
        total += count;
    }
    printf("------------------\n  Total%9u\n", total);
    return OUTCOME_DONE;
}

static void print_netlist_line(const CirMgr *mgr, const FraigGate *gate)
{
    printf(gate->kind == FRAIG_CONST ? "%s%u" : "%-3s %u", fraig_kind_name(gate->kind), gate->id);
    for (uint32_t i = 0; i < gate->fanin_count; i++) {
        FraigGate fanin;
        fraig_gate(mgr, gate->fanins[i] / 2, &fanin);
        printf(" %s%s%u", fanin.kind == FRAIG_UNDEF ? "*" : "", gate->fanins[i] % 2 ? "!" : "",
               fanin.id);
    }
    if (gate->name)
        printf(" (%s)", gate->name);
    putchar('\n');
}

static Outcome print_netlist(CirMgr *mgr)
{
    FraigList list;
    Outcome outcome = session_report(mgr, fraig_list(mgr, FRAIG_LIST_DFS, &list));
    if (outcome == OUTCOME_DONE)
        putchar('\n');
    for (uint32_t i = 0, shown = 0; i < list.count && !console_is_interrupted(); i++) {
        FraigGate gate;
        if (!fraig_gate(mgr, list.lits[i] / 2, &gate) || gate.kind == FRAIG_UNDEF)
            continue;
        printf("[%u] ", shown++);
        print_netlist_line(mgr, &gate);
    }
    fraig_release(&list);
    return outcome;
}

/* The first kind always gets its line, and the others if the circuit has them. */
static Outcome print_ports(const CirMgr *mgr, FraigKind first, FraigKind last)
{
    for (FraigKind kind = first; kind <= last; kind++) {
        uint32_t count = fraig_count(mgr, kind);
        if (count == 0 && kind != first)
            continue;
        printf("%s%s of the circuit:", fraig_kind_name(kind), kind == first ? "s" : " gates");
        for (uint32_t i = 0; i < count && !console_is_interrupted(); i++)
            printf(" %u", fraig_port(mgr, kind, i));
        putchar('\n');
    }
    return OUTCOME_DONE;
}

static Outcome print_inputs(CirMgr *mgr)
{
    return print_ports(mgr, FRAIG_PI, FRAIG_LATCH);
}

static Outcome print_outputs(CirMgr *mgr)
{
    return print_ports(mgr, FRAIG_PO, FRAIG_FAIRNESS);
}

/* Prints nothing for an empty list. */
static void print_and_release(const char *title, FraigList *list)
{
    for (uint32_t i = 0; i < list->count && !console_is_interrupted(); i++)
        printf("%s %s%u", i == 0 ? title : "", list->lits[i] % 2 ? "!" : "", list->lits[i] / 2);
    if (list->count > 0)
        putchar('\n');
    fraig_release(list);
}

static Outcome print_floating(CirMgr *mgr)
{
    FraigList list;
    FraigStatus status = fraig_list(mgr, FRAIG_LIST_FLOATING, &list);
    print_and_release("Gates with floating fanin(s):", &list);
    if (status == FRAIG_OK)
        status = fraig_list(mgr, FRAIG_LIST_UNUSED, &list);
    print_and_release("Gates defined but not used  :", &list);
    return session_report(mgr, status);
}

static Outcome print_groups(CirMgr *mgr)
{
    FraigList firsts, members;
    FraigStatus status = fraig_list(mgr, FRAIG_LIST_GROUPS, &firsts);
    for (uint32_t i = 0; i < firsts.count && status == FRAIG_OK && !console_is_interrupted(); i++) {
        char title[16];
        (void)snprintf(title, sizeof title, "[%u]", i);
        status = fraig_group(mgr, firsts.lits[i] / 2, &members);
        print_and_release(title, &members);
    }
    fraig_release(&firsts);
    return session_report(mgr, status);
}

enum { SUMMARY, NETLIST, INPUTS, OUTPUTS, FLOATING, GROUPS };

static Outcome run_print(Call call)
{
    static Outcome (*const REPORTS[])(CirMgr *) = {
        [SUMMARY] = print_summary, [NETLIST] = print_netlist,   [INPUTS] = print_inputs,
        [OUTPUTS] = print_outputs, [FLOATING] = print_floating, [GROUPS] = print_groups};
    if (!call_has_one_word_at_most(call) || !call_has_circuit(call))
        return OUTCOME_ERROR;
    int flag = call.count == 0 ? SUMMARY : call_flag(call, 0);
    return flag == NO_FLAG ? illegal_option(call.words[0].text) : REPORTS[flag](call.session->mgr);
}

const Command PRINT_COMMANDS[] = {
    {"CIRPrint",
     "[-Summary | -Netlist | -PI | -PO | -FLoating | -FECpairs]",
     "print a report on the circuit",
     "cirprint -netlist",
     run_print,
     OPERAND_OTHER,
     {[SUMMARY] = {"-Summary", NULL, "the number of gates of each kind (the default)"},
      [NETLIST] = {"-Netlist", NULL, "the gates that the outputs reach, depth first"},
      [INPUTS] = {"-PI", NULL, "the IDs of the inputs and latches"},
      [OUTPUTS] = {"-PO", NULL, "the IDs of the outputs, next states and properties"},
      [FLOATING] = {"-FLoating", NULL, "gates with an undefined fanin, and unused gates"},
      [GROUPS] = {"-FECpairs", NULL, "the groups of gates that simulation has not told apart"}}},
    {0}};
