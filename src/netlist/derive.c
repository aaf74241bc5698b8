#include "netlist/derive.h"

#include "netlist/draft.h"
#include "netlist/walk.h"

#include <stdio.h>

static void add_source(Draft *draft, const Netlist *net, uint32_t index, uint32_t raise)
{
    Port port = netlist_source_port(net, index);
    draft_add_port(draft, FRAIG_PI,
                   netlist_export(net, netlist_port_lit(net, port)) + lit_of(raise),
                   netlist_name(net, port));
}

/* How the literals of a netlist read in the new one. */
typedef struct {
    const Netlist *net;
    uint32_t raise;        /* for its IDs */
    const MiterPlan *plan; /* if not NULL, sources give way to their partners */
} Side;

static FraigLit translate(Side side, Lit lit)
{
    Node node = lit_node(lit);
    uint32_t partner = NO_PARTNER;
    if (side.plan && kind_is_source(side.net->kinds[node]))
        partner =
            side.plan->partners.at[netlist_port_index(side.net, netlist_port_of(side.net, node))];
    if (partner == NO_PARTNER)
        return node == 0 ? lit : netlist_export(side.net, lit) + lit_of(side.raise);
    const Netlist *first = side.plan->nets[0];
    return netlist_export(first, netlist_port_lit(first, netlist_source_port(first, partner))) |
           lit_sign(lit);
}

static void add_gates(Draft *draft, Side side, const U32Vec *order)
{
    for (uint32_t i = 0; i < order->size; i++) {
        Node node = order->at[i];
        if (side.net->kinds[node] != FRAIG_AIG)
            continue;
        Gate fanins = netlist_fanins(side.net, node);
        draft_add_gate(draft, netlist_id(side.net, node) + side.raise, translate(side, fanins.a),
                       translate(side, fanins.b));
    }
}

Netlist *derive_cone(const Netlist *net, Arena *arena, Node top)
{
    Walk walk = walk_new(net, arena);
    walk_from(&walk, top);
    Draft draft = draft_new(arena);
    U32Vec sources = {0};
    for (uint32_t i = 0; i < walk.order.size; i++) {
        Node node = walk.order.at[i];
        draft.net->max_id = MAX(draft.net->max_id, netlist_id(net, node));
        if (kind_is_source(net->kinds[node]))
            VEC_PUSH(arena, &sources, netlist_port_index(net, netlist_port_of(net, node)));
    }
    sort_u32(sources.at, sources.size);
    for (uint32_t i = 0; i < sources.size; i++)
        add_source(&draft, net, sources.at[i], 0);
    char name[16];
    (void)snprintf(name, sizeof name, "%u", netlist_id(net, top));
    draft_add_port(&draft, FRAIG_PO, netlist_export(net, lit_of(top)), name);
    add_gates(&draft, (Side){net}, &walk.order);
    return draft_finish(&draft);
}

Netlist *derive_miter(const MiterPlan *plan, Arena *arena)
{
    Netlist *a = plan->nets[0], *b = plan->nets[1];
    Side left = {a}, right = {b, a->max_id + 1, plan};
    uint32_t roots = plan->outputs.size, first = a->max_id + b->max_id + 2;
    if (first + 4 * (uint64_t)roots > FRAIG_MAX_ID)
        trap_fail(arena->trap, FRAIG_BAD_REQUEST, "the miter's IDs would pass the limit of %u",
                  FRAIG_MAX_ID);

    Draft draft = draft_new(arena);
    draft.net->max_id = first + 3 * roots - 1;
    for (uint32_t i = 0, count = netlist_source_count(a); i < count; i++)
        add_source(&draft, a, i, 0);
    for (uint32_t i = 0; i < plan->partners.size; i++)
        if (plan->partners.at[i] == NO_PARTNER)
            add_source(&draft, b, i, right.raise);
    for (uint32_t i = 0; i < roots; i++)
        draft_add_port(&draft, FRAIG_PO, lit_of(first + 3 * i + 2), plan->outputs.at[i].name);
    add_gates(&draft, left, netlist_order(a, arena, ORDER_DFS));
    add_gates(&draft, right, netlist_order(b, arena, ORDER_DFS));
    for (uint32_t i = 0, id = first; i < roots; i++, id += 3) {
        FraigLit x = translate(left, plan->outputs.at[i].values[0]);
        FraigLit y = translate(right, plan->outputs.at[i].values[1]);
        draft_add_gate(&draft, id, x, y);
        draft_add_gate(&draft, id + 1, lit_not(x), lit_not(y));
        draft_add_gate(&draft, id + 2, lit_not(lit_of(id)), lit_not(lit_of(id + 1)));
    }
    return draft_finish(&draft);
}
