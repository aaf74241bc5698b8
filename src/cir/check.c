/* The API's calls that compare two circuits. */
#include "check/combinational.h"
#include "check/sequential.h"
#include "cir/manager.h"

static Report *compare(CirMgr *mgr, CirMgr *other, const Wishes *wishes, bool is_sequential)
{
    Engine engine = {&mgr->scratch, &mgr->watch, &mgr->settings, &mgr->tally};
    return (is_sequential ? check_sequential : check_combinational)(
        engine, mgr->net, other ? other->net : NULL, wishes);
}

/* A design may have files that the caller never named: in a folder, a list or an `include. */
static void spare_inputs(CirMgr *mgr, const Inputs *inputs, const Wishes *wishes)
{
    const char *paths[MOST_WISHED_PATHS];
    for (size_t i = 0, count = wishes_list_paths(wishes, paths); i < count; i++) {
        struct stat file;
        const struct stat *input = stat(paths[i], &file) == 0 ? inputs_find(inputs, &file) : NULL;
        if (input && input->st_size == file.st_size)
            trap_fail(&mgr->trap, FRAIG_BAD_REQUEST,
                      "\"%s\" would overwrite a circuit that is being checked", paths[i]);
    }
}

static FraigReport *grant(CirMgr *mgr, CirMgr *other, const FraigWish *list, size_t count,
                          bool is_sequential)
{
    Wishes wishes = wishes_gather(list, count, is_sequential, &mgr->scratch);
    spare_inputs(mgr, &mgr->inputs, &wishes);
    spare_inputs(mgr, other ? &other->inputs : NULL, &wishes);
    Report *report = compare(mgr, other, &wishes, is_sequential);
    arena_adopt(&mgr->lasting, report->arena);
    return &report->shown;
}

FraigStatus fraig_cec(CirMgr *a, CirMgr *b, const FraigWish *wishes, size_t count,
                      FraigReport **report)
{
    *report = NULL;
    RETURN_GUARDED(a, *report = grant(a, b, wishes, count, false));
}

FraigStatus fraig_sec(CirMgr *a, CirMgr *b, const FraigWish *wishes, size_t count,
                      FraigReport **report)
{
    *report = NULL;
    RETURN_GUARDED(a, *report = grant(a, b, wishes, count, true));
}

/* A register's controls have no IDs, so its next state stands for them. */
static void add_root(CirMgr *mgr, LitVec *roots, const FraigPort *port)
{
    FraigLit root = lit_of(fraig_port(mgr, port->kind, port->position));
    if (roots->size == 0 || VEC_LAST(roots) != root)
        VEC_PUSH(&mgr->scratch, roots, root);
}

static void run_check(CirMgr *mgr, CirMgr *other, FraigCheckRequest request, FraigCheck *check)
{
    Wishes wishes = {request.match, .cex_paths = {request.cex_path},
                     .dimacs_path = request.dimacs_path};
    const Report *made = compare(mgr, other, &wishes, false);
    const FraigReport *report = &made->shown;
    LitVec roots = {0}, pattern = {0};
    for (uint32_t i = 0; i < report->open.count; i++)
        add_root(mgr, &roots, &report->open.at[i]);
    if (report->verdict == FRAIG_DIFFERENT) {
        const FraigDifference *difference = report->differences;
        for (uint32_t i = 0; i < difference->root_count; i++)
            add_root(mgr, &roots, &report->roots.at[difference->roots[i]]);
        for (uint32_t i = 0, count = netlist_source_count(mgr->net); i < count; i++) {
            const FraigPort *source = &report->sources.at[i];
            VEC_PUSH(&mgr->scratch, &pattern,
                     lit_of(fraig_port(mgr, source->kind, source->position)) |
                         (difference->pattern[i] == '0'));
        }
    }
    report_note_remarks(made, &mgr->watch);
    *check = (FraigCheck){report->verdict, report->match, manager_publish(mgr, roots),
                          manager_publish(mgr, pattern), report->seconds};
}

FraigStatus fraig_check(CirMgr *a, CirMgr *b, const FraigCheckRequest *request, FraigCheck *check)
{
    *check = (FraigCheck){.verdict = FRAIG_UNDECIDED};
    RETURN_GUARDED(a, run_check(a, b, request ? *request : (FraigCheckRequest){0}, check));
}
