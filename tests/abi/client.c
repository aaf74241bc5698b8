/* A program written for 1.0.0, whose header lies beside this file. It must run on today's library,
 * and print the same whichever header it was built with. */
#include <fraig.h>

#include <stdio.h>
#include <string.h>

/* Behind a struct that the library fills in, to show if it writes past the end. */
#define GUARDED(Type)      \
    struct {               \
        Type value;        \
        uint64_t guard[8]; \
    }
#define IS_INTACT(guarded) (memcmp((guarded).guard, (uint64_t[8]){0}, sizeof(guarded).guard) == 0)

static void print_layout(void)
{
    const size_t figures[] = {sizeof(FraigGate),
                              sizeof(FraigList),
                              sizeof(FraigRemoval),
                              sizeof(FraigProgress),
                              sizeof(FraigCallbacks),
                              sizeof(FraigOption),
                              sizeof(FraigStatistic),
                              sizeof(FraigSummary),
                              sizeof(FraigCheckRequest),
                              sizeof(FraigCheck),
                              offsetof(FraigGate, fanins),
                              offsetof(FraigSummary, timed_out),
                              offsetof(FraigCheck, pattern),
                              FRAIG_CANCELLED,
                              FRAIG_UNDEF,
                              FRAIG_RESET_NONE,
                              FRAIG_LIST_GROUPS,
                              FRAIG_MATCH_ORDER,
                              FRAIG_UNDECIDED,
                              FRAIG_VALUE_SIZE};
    for (size_t i = 0; i < sizeof figures / sizeof *figures; i++)
        printf("%zu ", figures[i]);
    putchar('\n');
}

static void print_removal(void *context, const FraigRemoval *removal)
{
    printf("%s %u into %u\n", (const char *)context, removal->id, removal->survivor);
}

/* y is p·q, built twice over; or else p. */
static bool build(CirMgr *mgr, bool is_twice)
{
    FraigLit p = 0, q = 0, one = 0, other = 0;
    return !fraig_add_input(mgr, "p", &p) && !fraig_add_input(mgr, "q", &q) &&
           !fraig_add_and(mgr, p, q, &one) && !fraig_add_and(mgr, q, p, &other) &&
           !fraig_add_and(mgr, one, other, &other) &&
           !fraig_add_output(mgr, "y", is_twice ? other : p);
}

int main(void)
{
    static char verb[] = "merged";
    CirMgr *a = fraig_new(), *b = fraig_new();
    GUARDED(FraigSummary) summary = {{0}};
    GUARDED(FraigCheck) check = {{0}};
    GUARDED(FraigGate) gate = {{0}};
    print_layout();
    fraig_set_callbacks(a, &(FraigCallbacks){verb, print_removal});
    if (!build(a, true) || !build(b, false) || fraig_set_option(a, "engine", "minisat") ||
        fraig_reduce(a, &summary.value) ||
        fraig_check(a, b, &(FraigCheckRequest){FRAIG_MATCH_NAME}, &check.value) ||
        !fraig_gate(a, check.value.roots.lits[0] / 2, &gate.value))
        return 1;
    printf("%u gates, verdict %d at %s %s under %u %u\n", summary.value.gates_after,
           check.value.verdict, fraig_kind_name(gate.value.kind), gate.value.name,
           check.value.pattern.lits[0], check.value.pattern.lits[1]);
    for (size_t i = 0; i < 6; i++)
        printf("%s ", fraig_option(i)->name);
    putchar('\n');
    fraig_release(&check.value.roots);
    fraig_delete(a);
    fraig_delete(b);
    return !(IS_INTACT(summary) && IS_INTACT(check) && IS_INTACT(gate));
}
