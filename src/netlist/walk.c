#include "netlist/walk.h"

Walk walk_new(const Netlist *net, Arena *arena)
{
    return (Walk){.net = net, .arena = arena, .marks = ARENA_NEW(arena, uint8_t, net->size)};
}

Node walk_from(Walk *walk, Node start)
{
    const Netlist *net = walk->net;
    uint8_t *marks = walk->marks;
    if (marks[start] != MARK_NEW)
        return NO_NODE;
    for (Node node = start;;) {
        if (net->kinds[node] == FRAIG_AIG) {
            Gate fanins = netlist_fanins(net, node);
            Node next = lit_node(marks[lit_node(fanins.a)] != MARK_DONE ? fanins.a : fanins.b);
            marks[node] = MARK_OPEN;
            if (marks[next] == MARK_OPEN)
                return next;
            if (marks[next] == MARK_NEW) {
                VEC_PUSH(walk->arena, &walk->stack, node);
                node = next;
                continue;
            }
        }
        marks[node] = MARK_DONE;
        VEC_PUSH(walk->arena, &walk->order, node);
        if (walk->stack.size == 0)
            return NO_NODE;
        node = VEC_POP(&walk->stack);
    }
}

const U32Vec *netlist_dfs(Netlist *net, Arena *scratch)
{
    if (net->has_dfs)
        return &net->dfs;
    Arena *arena = arena_child(scratch);
    Walk walk = walk_new(net, arena);
    LitVec roots = netlist_roots(net, arena);
    VEC_RESERVE(arena, &walk.order, MIN(net->size, 2 * (size_t)net->and_count + roots.size));
    for (uint32_t i = 0; i < roots.size; i++)
        walk_from(&walk, lit_node(roots.at[i]));
    arena_adopt(net->arena, walk.order.at);
    net->dfs = walk.order;
    net->has_dfs = true;
    arena_free(arena);
    return &net->dfs;
}

void netlist_changed(Netlist *net)
{
    arena_free(net->dfs.at);
    net->dfs = (U32Vec){0};
    net->has_dfs = false;
}

Node netlist_undefined(Netlist *net, Arena *scratch)
{
    const U32Vec *dfs = netlist_dfs(net, scratch);
    for (uint32_t i = 0; net->undef_count > 0 && i < dfs->size; i++)
        if (net->kinds[dfs->at[i]] == FRAIG_UNDEF)
            return dfs->at[i];
    return NO_NODE;
}

uint32_t netlist_levels(Netlist *net, Arena *scratch)
{
    const U32Vec *dfs = netlist_dfs(net, scratch);
    uint32_t *levels = ARENA_RAW(scratch, uint32_t, net->size), most = 0;
    for (uint32_t i = 0; i < dfs->size; i++) {
        Node node = dfs->at[i];
        levels[node] = 0;
        if (net->kinds[node] != FRAIG_AIG)
            continue;
        Gate fanins = netlist_fanins(net, node);
        levels[node] = 1 + MAX(levels[lit_node(fanins.a)], levels[lit_node(fanins.b)]);
        most = MAX(most, levels[node]);
    }
    arena_free(levels);
    return most;
}

void netlist_evaluate(Netlist *net, Arena *scratch, uint64_t *words)
{
    const U32Vec *dfs = netlist_dfs(net, scratch);
    for (uint32_t i = 0; i < dfs->size; i++) {
        if (net->kinds[dfs->at[i]] != FRAIG_AIG)
            continue;
        Gate fanins = netlist_fanins(net, dfs->at[i]);
        words[dfs->at[i]] = lit_word(words, fanins.a) & lit_word(words, fanins.b);
    }
}

void netlist_mark_used(const Netlist *net, bool *used)
{
    for (Node node = net->implied_inputs + 1; node < net->size; node++) {
        if (net->kinds[node] != FRAIG_AIG)
            continue;
        Gate fanins = netlist_fanins(net, node);
        used[lit_node(fanins.a)] = used[lit_node(fanins.b)] = true;
    }
    for (uint32_t i = 0, count = netlist_root_count(net); i < count; i++)
        used[lit_node(netlist_port_lit(net, netlist_root_port(net, i)))] = true;
}
