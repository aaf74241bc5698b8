#include "cir/groups.h"

#include <string.h>

Groups groups_from_classes(const Classes *classes, const Image *image, uint32_t nodes, Arena *arena)
{
    Groups groups = {ARENA_RAW(arena, Lit, nodes), ARENA_RAW(arena, Node, nodes)};
    memset(groups.first, 0xff, nodes * sizeof(Lit));
    for (uint32_t i = 0; i < classes->count; i++) {
        Lit member = classes->members[i];
        groups.first[image->origin[lit_node(member)]] = lit_of(classes->lead[i]) | lit_sign(member);
    }
    /* Classes are in DFS order and groups go by ID, so link each group up in a scan. */
    Node *last = ARENA_RAW(arena, Node, classes->count);
    memset(last, 0xff, classes->count * sizeof(Node));
    for (Node node = 0; node < nodes; node++) {
        Lit *first = &groups.first[node];
        if (*first == LIT_NONE)
            continue;
        Node *before = &last[lit_node(*first)];
        Node lowest = *before == NO_NODE ? node : lit_node(groups.first[*before]);
        if (*before != NO_NODE)
            groups.next[*before] = node;
        groups.next[node] = 0;
        *first = lit_of(lowest) | lit_sign(*first);
        *before = node;
    }
    arena_free(last);
    return groups;
}

uint32_t *groups_labels(const Groups *groups, const Image *image, Arena *arena)
{
    const Aig *aig = &image->aig;
    uint32_t *labels = ARENA_NEW(arena, uint32_t, aig->size);
    for (Node node = 0; node < aig->size; node = node ? node + 1 : aig->first_gate) {
        Lit first = groups->first ? groups->first[image->origin[node]] : LIT_FALSE;
        if (first != LIT_NONE)
            labels[node] = lit_node(image->copy[lit_node(first)]) + 1;
    }
    return labels;
}

void groups_free(Groups *groups)
{
    arena_free(groups->first);
    arena_free(groups->next);
    *groups = (Groups){0};
}
