#include "check/wishes.h"

#include "io/sink.h"

#include <strings.h>

static FraigMatch parse_match(const char *value, Trap *trap)
{
    if (value && strcasecmp(value, "name") == 0)
        return FRAIG_MATCH_NAME;
    if (value && strcasecmp(value, "order") == 0)
        return FRAIG_MATCH_ORDER;
    trap_fail(trap, FRAIG_BAD_REQUEST, "ports match by name or order, not \"%s\"",
              value ? value : "");
}

static void refuse_misfits(const Wishes *wishes, bool is_sequential, Trap *trap)
{
    if (is_sequential && (wishes->dimacs_path || wishes->cnf_path || wishes->proof_path))
        trap_fail(trap, FRAIG_BAD_REQUEST,
                  "a check over cycles leaves a miter, not CNF or a proof");
    if (!is_sequential && (wishes->resets.size > 0 || wishes->starts_at_zero || wishes->miter_path))
        trap_fail(trap, FRAIG_BAD_REQUEST,
                  "a combinational check has no reset, no start and no miter to save");
}

Wishes wishes_gather(const FraigWish *list, size_t count, bool is_sequential, Arena *arena)
{
    Trap *trap = arena->trap;
    Wishes wishes = {FRAIG_MATCH_AUTO};
    for (size_t i = 0; i < count; i++) {
        const char *value = list[i].value;
        switch (list[i].kind) {
        case FRAIG_WISH_MATCH:
            wishes.match = parse_match(value, trap);
            break;
        case FRAIG_WISH_ALL:
            wishes.all = true;
            break;
        case FRAIG_WISH_COMMON:
            wishes.common = true;
            break;
        case FRAIG_WISH_ASSUME:
            wishes.assume = true;
            break;
        case FRAIG_WISH_CEX:
        case FRAIG_WISH_SECOND_CEX:
            wishes.cex_paths[list[i].kind == FRAIG_WISH_SECOND_CEX] = value;
            break;
        case FRAIG_WISH_DIMACS:
            wishes.dimacs_path = value;
            break;
        case FRAIG_WISH_VCD:
            wishes.vcd_path = value;
            break;
        case FRAIG_WISH_RESET:
            VEC_PUSH(arena, &wishes.resets, value ? value : "");
            break;
        case FRAIG_WISH_INIT:
            if (!value || strcasecmp(value, "zero") != 0)
                trap_fail(trap, FRAIG_BAD_REQUEST,
                          "registers can be made to start at zero, not \"%s\"", value ? value : "");
            wishes.starts_at_zero = true;
            break;
        case FRAIG_WISH_MITER:
            wishes.miter_path = value;
            break;
        case FRAIG_WISH_CNF:
            wishes.cnf_path = value;
            break;
        case FRAIG_WISH_PROOF:
            wishes.proof_path = value;
            break;
        default:
            trap_fail(trap, FRAIG_BAD_REQUEST, "there is no wish %d", (int)list[i].kind);
        }
    }
    refuse_misfits(&wishes, is_sequential, trap);
    return wishes;
}

size_t wishes_list_paths(const Wishes *wishes, const char *paths[MOST_WISHED_PATHS])
{
    const char *all[] = {wishes->cex_paths[0], wishes->cex_paths[1], wishes->dimacs_path,
                         wishes->vcd_path,     wishes->miter_path,   wishes->cnf_path,
                         wishes->proof_path};
    _Static_assert(LENGTH(all) <= MOST_WISHED_PATHS, "the caller's array must hold them");
    size_t count = 0;
    for (size_t i = 0; i < LENGTH(all); i++)
        if (all[i])
            paths[count++] = all[i];
    return count;
}

void wishes_try_paths(const Wishes *wishes, bool has_second, Arena *arena, Watch *watch)
{
    if (!has_second && wishes->cex_paths[1])
        trap_fail(arena->trap, FRAIG_BAD_REQUEST,
                  "there is no second circuit to save a pattern for");
    const char *paths[MOST_WISHED_PATHS];
    for (size_t i = 0, count = wishes_list_paths(wishes, paths); i < count; i++)
        sink_try(arena, watch, paths[i]);
}
