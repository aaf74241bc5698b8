/* Sorts pairs into groups that one enumeration can settle. */
#include "methods/exhaust.h"

#include "aig/support.h"
#include "sim/enumeration.h"

enum {
    LIKELY_GROUP = 16, /* pairs that may come to share the cost of one cone */
    LOOK_BACK = 64     /* groups that a pair may join */
};

typedef struct {
    uint32_t pair, width; /* its index, and the number of its inputs */
} Member;

/* Pairs whose inputs are all among those of the first. */
typedef struct {
    VEC(Member) members;
} Group;

typedef struct {
    VEC(Group) all;
    /* Of the latest groups, each at its index modulo LOOK_BACK. A hint has a bit for each input. */
    Support supports[LOOK_BACK];
    uint64_t hints[LOOK_BACK];
} Groups;

static Group *group_for(Groups *groups, Arena *arena, const Support *support)
{
    uint64_t hint = 0;
    for (uint32_t i = 0; i < support->size; i++)
        hint |= (uint64_t)1 << mix64(support->inputs[i]) % 64;
    uint32_t count = groups->all.size;
    for (uint32_t i = count; i-- > 0 && count - i <= LOOK_BACK;)
        if ((hint & ~groups->hints[i % LOOK_BACK]) == 0 &&
            support_covers(&groups->supports[i % LOOK_BACK], support))
            return &groups->all.at[i];
    groups->supports[count % LOOK_BACK] = *support;
    groups->hints[count % LOOK_BACK] = hint;
    VEC_PUSH(arena, &groups->all, (Group){0});
    return &VEC_LAST(&groups->all);
}

/* Even a lone gate takes an operation for each Row of patterns. */
static uint32_t most_inputs_within(double ops)
{
    uint32_t inputs = COLUMN_INPUTS;
    while (inputs < MOST_ENUMERATED &&
           (double)((uint64_t)2 << inputs) <= ops * ROW_BITS / LIKELY_GROUP)
        inputs++;
    return inputs;
}

/* Keeps the members that have fewer inputs than the widest. */
static void narrow(Group *group)
{
    Member *members = group->members.at;
    uint32_t widest = 0, left = 0;
    for (uint32_t i = 0; i < group->members.size; i++)
        widest = MAX(widest, members[i].width);
    for (uint32_t i = 0; i < group->members.size; i++)
        if (members[i].width < widest)
            members[left++] = members[i];
    group->members.size = left;
}

static bool try_group(Exhauster *exhauster, const Group *group, const Pair *pairs, double allowance,
                      Verdict *verdicts)
{
    uint32_t count = group->members.size;
    Pair *chosen = ARENA_RAW(exhauster->scratch, Pair, count);
    Verdict *found = ARENA_NEW(exhauster->scratch, Verdict, count);
    for (uint32_t i = 0; i < count; i++)
        chosen[i] = pairs[group->members.at[i].pair];
    bool was_affordable = exhaust_together(exhauster, chosen, count, allowance, found);
    for (uint32_t i = 0; i < count; i++)
        verdicts[group->members.at[i].pair] = found[i];
    arena_free(found);
    arena_free(chosen);
    return was_affordable;
}

void exhaust_in_groups(Exhauster *exhauster, const Pair *pairs, uint32_t count, double allowance,
                       Verdict *verdicts)
{
    Arena *arena = arena_child(exhauster->scratch);
    double most_ops = MIN(allowance * MIN(count, LIKELY_GROUP), exhauster->most_ops);
    Supports supports = supports_new(arena, exhauster->aig, most_inputs_within(most_ops));
    Groups *groups = ARENA_NEW(arena, Groups, 1);
    /* Later pairs tend to have more inputs, and so make the better founders. */
    for (uint32_t i = count; i-- > 0;) {
        Support support;
        if (!supports_of_pair(&supports, pairs[i], &support))
            continue;
        Group *group = group_for(groups, arena, &support);
        VEC_PUSH(arena, &group->members, (Member){i, support.size});
    }
    /* Earlier pairs come first, since their merges help with the rest. */
    for (uint32_t i = groups->all.size; i-- > 0 && !watch_poll(exhauster->watch);) {
        Group *group = &groups->all.at[i];
        while (group->members.size > 0 && !try_group(exhauster, group, pairs, allowance, verdicts))
            narrow(group);
    }
    arena_free(arena);
}
