#include "sim/classes.h"

#include "util/random.h"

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

/* A choice that no processor could predict, so it must not become a branch. */
static inline uint32_t choose(bool condition, uint32_t if_true, uint32_t if_false)
{
    return if_false ^ ((if_true ^ if_false) & -(uint32_t)condition);
}

#define NO_FOUNDER UINT32_MAX

/* Members that have parted from their leaders. Those from one class with one signature form a new
 * class, founded by the first of them. */
typedef struct {
    uint32_t *indices, count; /* descending */
    uint32_t *founders;       /* for each */
    uint32_t *slots;          /* twice as many */
} Movers;

/* Hashes without probing: the earliest mover takes a slot, and the strangers there get no founder.
 * Separate loops without branches let the cache misses overlap. */
static void find_founders(const Movers *movers, const uint32_t *lead, const uint64_t *signatures)
{
    const uint32_t *indices = movers->indices, count = movers->count;
    uint32_t *found = movers->founders, *slots = movers->slots;
    for (uint32_t i = 0; i < count; i++) {
        uint64_t hash = mix64(signatures[indices[i]] + ((uint64_t)lead[indices[i]] << 32 | count));
        found[i] = (uint32_t)((hash >> 32) * count >> 31);
        slots[found[i]] = indices[i];
    }
    for (uint32_t i = 0; i < count; i++)
        found[i] = slots[found[i]];
    for (uint32_t i = 0; i < count; i++) {
        uint32_t mover = indices[i], first = found[i];
        bool is_alike = (signatures[first] == signatures[mover]) & (lead[first] == lead[mover]);
        found[i] = choose(is_alike, first, NO_FOUNDER);
    }
}

/* Those without a founder stay on the list, which is shorter and so hashes otherwise. */
static void join_founders(Classes *classes, Movers *movers)
{
    uint32_t *lead = classes->lead, *indices = movers->indices, left = 0, founded = 0;
    for (uint32_t i = 0, count = movers->count; i < count; i++) {
        uint32_t mover = indices[i];
        bool joins = movers->founders[i] != NO_FOUNDER;
        uint32_t first = lead[mover] = choose(joins, movers->founders[i], lead[mover]);
        Node *leader = &classes->leader[lit_node(classes->members[mover])];
        if (*leader != NO_CLASS) {
            *leader = lit_node(classes->members[first]);
            founded += first == mover;
        }
        indices[left] = mover;
        left += !joins;
    }
    classes->pairs -= founded;
    movers->count = left;
}

void classes_refine(Classes *classes, const uint64_t *signatures)
{
    const uint32_t *lead = classes->lead;
    uint32_t *indices = ARENA_RAW(classes->arena, uint32_t, (size_t)classes->count + 1), count = 0;
    for (uint32_t i = classes->count; i-- > 0;) {
        indices[count] = i;
        count += signatures[i] != signatures[lead[i]];
    }
    uint32_t *room = ARENA_RAW(classes->arena, uint32_t, 3 * (size_t)count);
    for (Movers movers = {indices, count, room, room + count}; movers.count > 0;) {
        find_founders(&movers, lead, signatures);
        join_founders(classes, &movers);
    }
    arena_free(room);
    arena_free(indices);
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
    classes->members = arena_resize(classes->arena, classes->members, count, sizeof(Lit));
    classes->lead = arena_resize(classes->arena, classes->lead, count, sizeof(uint32_t));
}
