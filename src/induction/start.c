#include "induction/start.h"

#include "aig/simplify.h"
#include "induction/parts.h"
#include "induction/settle.h"
#include "util/sets.h"

#define NO_LATCH UINT32_MAX

enum { LOADING_EFFORT = 1000 };

typedef struct {
    Engine engine;
    Latches latches;
    Machine machine;  /* has the latches that are seen */
    uint32_t *ties;   /* the sets of origins that start equal */
    bool has_singles; /* it stays true, for a latch may load a constant only thanks to twins */
} Starter;

static bool is_constant(Lit initial)
{
    return initial <= LIT_TRUE;
}

/* Whether it may start equal to another. One whose namesake has a value has lost its own. */
static bool is_open(const Latches *latches, uint32_t origin)
{
    uint32_t namesake = latches->namesake[origin];
    return latches->starts[origin] == START_ANY &&
           (namesake == NO_NAMESAKE || !is_constant(latches->initial[namesake]));
}

static bool has_open_namesake(const Latches *latches, uint32_t origin)
{
    return latches->namesake[origin] != NO_NAMESAKE && is_open(latches, latches->namesake[origin]);
}

static uint32_t leader_of(const Starter *starter, uint32_t origin)
{
    return sets_first(starter->ties, origin);
}

static void tie_namesakes(const Starter *starter)
{
    const Latches *latches = &starter->latches;
    for (uint32_t origin = 0; origin < latches->count; origin++)
        starter->ties[origin] = is_open(latches, origin) && has_open_namesake(latches, origin)
                                    ? MIN(origin, latches->namesake[origin])
                                    : origin;
}

/* A class of open latches, which stay equal once they start so. */
typedef struct {
    uint32_t single; /* the origin of a member with no namesake, or NO_LATCH */
    bool has_first;  /* a member of the first design */
    bool has_second; /* a member of the second, or a namesake there that is tied to it */
} Kin;

/* A tie between two latches of the second design takes starts away that it really has. That is
 * only done where both copy one latch of the first, and names do not account for the whole class.
 * `classes` gives the first origin of each open latch's class. */
static void tie_twins(const Starter *starter, const uint32_t *classes, Arena *arena)
{
    const Latches *latches = &starter->latches;
    Kin *kins = ARENA_RAW(arena, Kin, latches->count);
    for (uint32_t origin = 0; origin < latches->count; origin++) {
        kins[origin] = (Kin){NO_LATCH};
        if (!is_open(latches, origin))
            continue;
        Kin *kin = &kins[classes[origin]];
        if (!has_open_namesake(latches, origin))
            kin->single = origin;
        if (origin < latches->second)
            kin->has_first = true;
        else
            kin->has_second = true;
    }
    for (uint32_t origin = 0; origin < latches->count; origin++) {
        Kin *kin = &kins[classes[origin]];
        if (!is_open(latches, origin) || kin->single == NO_LATCH || !kin->has_first)
            continue;
        /* It brings its namesake along, which is no copy if it is in another class. */
        if (origin < latches->second && has_open_namesake(latches, origin) &&
            classes[latches->namesake[origin]] != classes[origin]) {
            if (kin->has_second)
                continue;
            kin->has_second = true;
        }
        sets_join(starter->ties, origin, kin->single);
    }
}

/* Returns whether each class is tied as a whole. Otherwise only those of its members that are tied
 * to one another go on sharing a choice. */
static bool share_by_ties(const Starter *starter, const uint32_t *classes, Arena *arena)
{
    const Machine *machine = &starter->machine;
    uint32_t count = starter->latches.count;
    /* By tie: the latches that have opened a choice in it, one for each class, as a chain. */
    uint32_t *newest = ARENA_NEW(arena, uint32_t, count),
             *older = ARENA_RAW(arena, uint32_t, count);
    bool is_whole = true;
    for (uint32_t latch = 0; latch < machine->latches; latch++) {
        uint32_t origin = machine->origin[latch], tie = leader_of(starter, origin);
        if (!is_open(&starter->latches, origin))
            continue;
        uint32_t choice = newest[tie];
        while (choice != 0 && classes[choice - 1] != classes[origin])
            choice = older[choice - 1];
        if (choice == 0) {
            older[origin] = newest[tie];
            choice = newest[tie] = origin + 1;
            is_whole &= classes[origin] == origin;
        }
        machine->initial[latch] = lit_of(choice);
    }
    return is_whole;
}

/* Ties what the proxy shows to be twins. Returns whether it holds from the start that this gives.
 */
static bool tie_by_proxy(const Starter *starter, const Lit *proxy)
{
    const Machine *machine = &starter->machine;
    Arena *arena = arena_child(starter->engine.arena);
    uint32_t *classes = machine_numbering(arena, starter->latches.count);
    for (uint32_t latch = 0; latch < machine->latches; latch++) {
        Node leader = lit_node(proxy[machine_latch(machine, latch)]);
        if (is_open(&starter->latches, machine->origin[latch]))
            classes[machine->origin[latch]] = machine->origin[machine_latch_at(machine, leader)];
    }
    tie_twins(starter, classes, arena);
    bool holds = share_by_ties(starter, classes, arena);
    arena_free(arena);
    return holds;
}

/* Ties the namesakes, and the twins if any latch is left over. Returns what is proven of those: it
 * holds from any start at which they are equal. */
static const Lit *tie_all(Starter *starter)
{
    const Latches *latches = &starter->latches;
    Machine *machine = &starter->machine;
    Lit shared = LIT_NONE;
    for (uint32_t latch = 0; latch < machine->latches; latch++) {
        uint32_t origin = machine->origin[latch];
        machine->initial[latch] = latches->initial[origin];
        if (!is_open(latches, origin))
            continue;
        machine->initial[latch] = shared = MIN(shared, latches->initial[origin]);
        starter->has_singles |= !has_open_namesake(latches, origin);
    }
    /* From a shared value, which is neither 0 nor 1, no other latch can join their classes. Each
     * further round starts from a wider start, and so with smaller classes. */
    for (;;) {
        tie_namesakes(starter);
        const Lit *proxy =
            starter->has_singles
                ? parts_correspond(starter->engine, machine, (Attempt){AMONG_LATCHES, 1}).proxy
                : NULL;
        if (!proxy || tie_by_proxy(starter, proxy))
            return proxy;
    }
}

/* Returns a proxy that replaces by its constant each candidate that can only rise or only fall, or
 * NULL if there is none. `loaded` gets those constants. Both arrays are by origin. */
static const Lit *find_loaders(Engine engine, const Machine *machine, const bool *is_candidate,
                               Lit *loaded)
{
    Aig aig = machine_gates_with_room(machine, engine.arena, 2 * (size_t)machine->latches);
    U32Vec asked = {0};
    PairVec changes = {0};
    for (uint32_t latch = 0; latch < machine->latches; latch++) {
        if (!is_candidate[machine->origin[latch]])
            continue;
        Lit now = lit_of(machine_latch(machine, latch)), next = machine->next[latch];
        VEC_PUSH(engine.arena, &asked, latch);
        VEC_PUSH(engine.arena, &changes, (Pair){aig_and(&aig, lit_not(now), next), LIT_FALSE});
        VEC_PUSH(engine.arena, &changes, (Pair){aig_and(&aig, now, lit_not(next)), LIT_FALSE});
    }
    const Verdict *verdicts =
        settle(engine, (Dispute){&aig, changes.at, changes.size, true, LOADING_EFFORT}).verdicts;
    Lit *proxy = NULL;
    for (uint32_t i = 0; i < asked.size; i++, verdicts += 2) {
        bool may_rise = verdicts[0] != VERDICT_EQUAL, may_fall = verdicts[1] != VERDICT_EQUAL;
        if (may_rise == may_fall)
            continue;
        proxy = proxy ? proxy : proxy_new(engine.arena, machine->aig.size);
        proxy[machine_latch(machine, asked.at[i])] = loaded[machine->origin[asked.at[i]]] =
            may_rise;
    }
    return proxy;
}

/* Gives their constants to the first design's latches that have no partner and load only that,
 * perhaps from one another. Returns whether there were any. */
static bool fix_loaders(const Starter *starter, const Lit *proxy)
{
    const Latches *latches = &starter->latches;
    Engine engine = starter->engine;
    engine.arena = arena_child(engine.arena);
    bool *is_candidate = ARENA_NEW(engine.arena, bool, latches->count);
    Lit *loaded = ARENA_RAW(engine.arena, Lit, latches->count);
    for (uint32_t origin = 0; origin < latches->count; origin++) {
        loaded[origin] = LIT_NONE;
        if (origin < latches->second)
            is_candidate[origin] = is_open(latches, origin);
        else
            is_candidate[leader_of(starter, origin)] = false;
    }
    for (uint32_t origin = 0; origin < latches->second; origin++)
        is_candidate[origin] &= is_candidate[leader_of(starter, origin)];
    for (Machine machine = starter->machine; proxy;) {
        machine = machine_merged(&machine, engine.arena, proxy);
        proxy = find_loaders(engine, &machine, is_candidate, loaded);
    }
    bool has_any = false;
    for (uint32_t origin = 0; origin < latches->second; origin++) {
        if (loaded[leader_of(starter, origin)] == LIT_NONE)
            continue;
        latches->initial[origin] = loaded[leader_of(starter, origin)];
        latches->starts[origin] = START_AS_LOADED;
        has_any = true;
    }
    arena_free(engine.arena);
    return has_any;
}

static void share_choices(const Starter *starter)
{
    const Latches *latches = &starter->latches;
    for (uint32_t origin = 0; origin < latches->count; origin++) {
        uint32_t leader = leader_of(starter, origin);
        if (leader == origin)
            continue;
        latches->initial[origin] = latches->initial[leader];
        latches->starts[origin] =
            latches->namesake[origin] == leader ? START_AS_NAMESAKE : START_AS_TWIN;
        if (latches->starts[leader] != START_AS_TWIN)
            latches->starts[leader] = latches->starts[origin];
    }
}

Machine start_anywhere(const Machine *machine, Latches latches, Arena *arena)
{
    Machine seen = machine_merged(machine, arena, NULL);
    for (uint32_t latch = 0; latch < seen.latches; latch++)
        latches.starts[seen.origin[latch]] =
            is_constant(seen.initial[latch]) ? START_GIVEN : START_ANY;
    return seen;
}

Machine start_assume(Engine engine, const Machine *machine, Latches latches)
{
    Starter starter = {engine, latches, start_anywhere(machine, latches, engine.arena),
                       sets_new(engine.arena, latches.count)};
    Machine *seen = &starter.machine;
    const Lit *proxy = tie_all(&starter);
    if (proxy && fix_loaders(&starter, proxy))
        proxy = tie_all(&starter);
    share_choices(&starter);
    for (uint32_t latch = 0; latch < seen->latches; latch++)
        seen->initial[latch] = latches.initial[seen->origin[latch]];
    return proxy ? machine_merged(seen, engine.arena, proxy) : *seen;
}
