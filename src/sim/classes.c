#include "sim/classes.h"

#include "util/random.h"
#include "util/table.h"

enum { PREFETCH_DISTANCE = 12 };

void classes_init(Classes *classes, Arena *arena, uint32_t nodes, uint32_t *labels,
                  const bool *phases)
{
    *classes = (Classes){.arena = arena,
                         .members = ARENA_RAW(arena, Lit, nodes),
                         .lead = ARENA_RAW(arena, uint32_t, nodes),
                         .leader = labels};
    uint32_t *first = ARENA_NEW(arena, uint32_t, (size_t)nodes + 1); /* by label: index + 1 */
    for (Node node = 0; node < nodes; node++) {
        uint32_t label = labels[node];
        if (label == 0) {
            classes->leader[node] = NO_CLASS;
            continue;
        }
        uint32_t index = classes->count++;
        if (first[label] == 0)
            first[label] = index + 1;
        else
            classes->pairs++;
        classes->members[index] = lit_of(node) | phases[node];
        classes->lead[index] = first[label] - 1;
        classes->leader[node] = lit_node(classes->members[first[label] - 1]);
    }
    arena_free(first);
}

typedef struct {
    const uint64_t *signatures;
    const uint32_t *lead;
} SplitKeys;

static bool same_split(const void *context, uint32_t x, uint32_t y)
{
    const SplitKeys *keys = context;
    return keys->signatures[x] == keys->signatures[y] && keys->lead[x] == keys->lead[y];
}

static uint64_t split_hash(const SplitKeys *keys, uint32_t index)
{
    return mix64(keys->signatures[index] + keys->lead[index]);
}

void classes_refine(Classes *classes, const uint64_t *signatures)
{
    uint32_t *lead = classes->lead;
    uint32_t *movers = ARENA_RAW(classes->arena, uint32_t, (size_t)classes->count + 1);
    uint32_t mover_count = 0;
    for (uint32_t i = 0; i < classes->count; i++) {
        movers[mover_count] = i;
        mover_count += signatures[i] != signatures[lead[i]];
    }

    /* Movers from one class with one signature form a new class, led by the first of them. Such
     * a leader keeps its old `lead` for now, as part of its key. */
    Table table;
    table_init(&table, classes->arena, mover_count);
    SplitKeys keys = {signatures, lead};
    uint32_t founder_count = 0;
    for (uint32_t i = 0; i < mover_count; i++) {
        if (i + PREFETCH_DISTANCE < mover_count)
            table_prefetch(&table, split_hash(&keys, movers[i + PREFETCH_DISTANCE]));
        uint32_t mover = movers[i];
        uint32_t founder = table_intern(&table, split_hash(&keys, mover), mover, same_split, &keys);
        if (founder == mover)
            movers[founder_count++] = mover;
        else
            lead[mover] = founder;
        Node *leader = &classes->leader[lit_node(classes->members[mover])];
        if (*leader != NO_CLASS) {
            *leader = lit_node(classes->members[founder]);
            classes->pairs -= founder == mover;
        }
    }
    for (uint32_t i = 0; i < founder_count; i++)
        lead[movers[i]] = movers[i];
    table_free(&table);
    arena_free(movers);
}

void classes_retire(Classes *classes, Node node)
{
    classes->pairs -= classes_is_follower(classes, node);
    classes->leader[node] = NO_CLASS;
    classes->retired++;
}

void classes_compact(Classes *classes, const bool *keep, bool *stays)
{
    enum { EMPTY, LONE, SHARED, PLACED /* and upwards: PLACED + the leader's new index */ };
    uint32_t *state = ARENA_NEW(classes->arena, uint32_t, classes->count); /* by old leader */
    for (uint32_t i = 0; i < classes->count; i++) {
        Node node = lit_node(classes->members[i]);
        if (keep && !keep[node])
            classes->leader[node] = NO_CLASS;
        uint32_t *size = &state[classes->lead[i]];
        *size += (classes->leader[node] != NO_CLASS) & (*size < SHARED);
    }

    uint32_t count = 0;
    classes->pairs = 0;
    for (uint32_t i = 0; i < classes->count; i++) {
        Lit member = classes->members[i];
        Node *leader = &classes->leader[lit_node(member)];
        uint32_t *place = &state[classes->lead[i]];
        bool goes = *place < SHARED || *leader == NO_CLASS;
        if (stays)
            stays[i] = !goes;
        if (goes) {
            *leader = NO_CLASS;
            continue;
        }
        if (*place == SHARED)
            *place = PLACED + count;
        else
            classes->pairs++;
        classes->members[count] = member;
        classes->lead[count++] = *place - PLACED;
        *leader = lit_node(classes->members[*place - PLACED]);
    }
    classes->count = count;
    arena_free(state);
}
