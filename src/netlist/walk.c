#include "netlist/walk.h"

#include <string.h>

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

/* Marks backwards and lists forwards. If some gate comes before a fanin, returns false and
 * leaves the walk as it was. */
static bool scan_by_id(Walk *walk, const LitVec *roots)
{
    const Netlist *net = walk->net;
    uint8_t *marks = walk->marks;
    for (uint32_t i = 0; i < roots->size; i++)
        marks[lit_node(roots->at[i])] = MARK_DONE;
    for (Node node = net->size - 1; node > net->implied_inputs; node--) {
        if (marks[node] == MARK_NEW || net->kinds[node] != FRAIG_AIG)
            continue;
        Gate fanins = netlist_fanins(net, node);
        if (lit_node(MAX(fanins.a, fanins.b)) > node) {
            memset(marks, MARK_NEW, net->size);
            return false;
        }
        marks[lit_node(fanins.a)] = marks[lit_node(fanins.b)] = MARK_DONE;
    }
    U32Vec order = walk->order;
    for (Node node = 0; node < net->size; node++) {
        order.at[order.size] = node;
        order.size += marks[node] == MARK_DONE;
    }
    walk->order = order;
    return true;
}

const U32Vec *netlist_order(Netlist *net, Arena *scratch, Order order)
{
    if (net->orders[order].at)
        return &net->orders[order];
    Arena *arena = arena_child(scratch);
    Walk walk = walk_new(net, arena);
    LitVec roots = netlist_roots(net, arena);
    netlist_add_controls(net, arena, &roots);
    VEC_RESERVE(arena, &walk.order, MIN(net->size, 2 * (size_t)net->and_count + roots.size) + 1);
    if (order == ORDER_DFS || !scan_by_id(&walk, &roots))
        for (uint32_t i = 0; i < roots.size; i++)
            walk_from(&walk, lit_node(roots.at[i]));
    arena_adopt(net->arena, walk.order.at);
    net->orders[order] = walk.order;
    arena_free(arena);
    return &net->orders[order];
}

void netlist_changed(Netlist *net)
{
    for (Order order = 0; order < ORDERS; order++) {
        arena_free(net->orders[order].at);
        net->orders[order] = (U32Vec){0};
    }
}

Node netlist_undefined(Netlist *net, Arena *scratch)
{
    const U32Vec *nodes = netlist_order(net, scratch, ORDER_ANY);
    for (uint32_t i = 0; net->undef_count > 0 && i < nodes->size; i++)
        if (net->kinds[nodes->at[i]] == FRAIG_UNDEF)
            return nodes->at[i];
    return NO_NODE;
}

uint32_t netlist_levels(Netlist *net, Arena *scratch)
{
    const U32Vec *nodes = netlist_order(net, scratch, ORDER_ANY);
    uint32_t *levels = ARENA_RAW(scratch, uint32_t, net->size), most = 0;
    for (uint32_t i = 0; i < nodes->size; i++) {
        Node node = nodes->at[i];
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
    const U32Vec *nodes = netlist_order(net, scratch, ORDER_ANY);
    for (uint32_t i = 0; i < nodes->size; i++) {
        if (net->kinds[nodes->at[i]] != FRAIG_AIG)
            continue;
        Gate fanins = netlist_fanins(net, nodes->at[i]);
        words[nodes->at[i]] = lit_word(words, fanins.a) & lit_word(words, fanins.b);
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
    for (uint32_t latch = 0; latch < net->controls.size; latch++) {
        Control control = netlist_control(net, latch);
        used[lit_node(control.clock)] = used[lit_node(control.set)] = true;
        used[lit_node(control.clear)] = true;
    }
}

bool *netlist_observed_latches(const Netlist *net, Arena *arena)
{
    bool *observed = ARENA_NEW(arena, bool, netlist_count(net, FRAIG_LATCH));
    Walk walk = walk_new(net, arena_child(arena));
    for (uint32_t i = 0, count = netlist_root_count(net); i < count; i++) {
        Port root = netlist_root_port(net, i);
        if (root.kind != FRAIG_NEXT)
            walk_from(&walk, lit_node(netlist_port_lit(net, root)));
    }
    for (uint32_t i = 0; i < walk.order.size; i++) {
        if (net->kinds[walk.order.at[i]] != FRAIG_LATCH)
            continue;
        uint32_t latch = netlist_port_of(net, walk.order.at[i]).position;
        Control control = netlist_control(net, latch);
        observed[latch] = true;
        walk_from(&walk, lit_node(netlist_port_lit(net, (Port){FRAIG_NEXT, latch})));
        walk_from(&walk, lit_node(control.clock));
        walk_from(&walk, lit_node(control.set));
        walk_from(&walk, lit_node(control.clear));
    }
    arena_free(walk.arena);
    return observed;
}
