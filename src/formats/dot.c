#include "formats/dot.h"

#include "netlist/walk.h"
#include "util/utf8.h"

enum { LONGEST_LABEL = 60 };

typedef struct {
    const Netlist *net;
    Arena *arena;
    CharVec text;
    /* The drawn nodes, nearest the top first. Those below `expanded` have their fanins drawn. */
    Node nodes[MOST_DRAWN];
    uint32_t count, expanded;
    uint32_t first_root, root_count;
    bool is_overfull;
    const bool *is_reached; /* by node */
} Drawing;

#define EMIT(drawing, ...) vec_format((drawing)->arena, &(drawing)->text, __VA_ARGS__)

static noreturn void refuse(const Drawing *drawing)
{
    const Netlist *net = drawing->net;
    trap_fail(drawing->arena->trap, FRAIG_BAD_REQUEST,
              "a picture of more than %d gates cannot be read; draw a cone instead, such as "
              "gate %u to 4 levels",
              MOST_DRAWN,
              drawing->root_count ? net->max_id + 1 + drawing->first_root
                                  : netlist_id(net, drawing->nodes[0]));
}

static uint32_t index_of(const Node *nodes, uint32_t count, Node node)
{
    uint32_t index = 0;
    while (index < count && nodes[index] != node)
        index++;
    return index;
}

static void include(Drawing *drawing, Lit lit)
{
    if (index_of(drawing->nodes, drawing->count, lit_node(lit)) < drawing->count)
        return;
    if (drawing->count + drawing->root_count >= MOST_DRAWN)
        drawing->is_overfull = true;
    else
        drawing->nodes[drawing->count++] = lit_node(lit);
}

/* Whether a sweep would remove it. */
static bool is_unreachable(const Drawing *drawing, Node node)
{
    FraigKind kind = drawing->net->kinds[node];
    return (kind == FRAIG_AIG || kind == FRAIG_UNDEF) && !drawing->is_reached[node];
}

/* Every unreachable gate lies below one with no fanout. */
static void include_unused(Drawing *drawing)
{
    const Netlist *net = drawing->net;
    bool *is_used = ARENA_NEW(drawing->arena, bool, net->size);
    netlist_mark_used(net, is_used);
    for (Node node = net->implied_inputs + 1; node < net->size && !drawing->is_overfull; node++)
        if (is_unreachable(drawing, node) && !is_used[node])
            include(drawing, lit_of(node));
}

static void descend(Drawing *drawing, uint32_t levels)
{
    for (; levels > 0 && drawing->expanded < drawing->count; levels--) {
        for (uint32_t end = drawing->count; drawing->expanded < end; drawing->expanded++) {
            Node node = drawing->nodes[drawing->expanded];
            if (drawing->net->kinds[node] != FRAIG_AIG)
                continue;
            include(drawing, netlist_fanins(drawing->net, node).a);
            include(drawing, netlist_fanins(drawing->net, node).b);
        }
    }
}

/* Bytes that are not UTF-8 are shown as Latin-1. */
static void emit_name(Drawing *drawing, const char *name)
{
    EMIT(drawing, "%s", name ? "\\n" : "");
    for (int shown = 0; name && *name; shown++) {
        int length = utf8_length(name);
        if (shown == LONGEST_LABEL) {
            EMIT(drawing, "...");
            return;
        }
        if (length == 0 || *name == '&' || *name == '\t')
            EMIT(drawing, "&#%d;", (uint8_t)*name);
        else
            EMIT(drawing, "%s%.*s", *name == '"' || *name == '\\' ? "\\" : "", length, name);
        name += MAX(length, 1);
    }
}

static void emit_edge(Drawing *drawing, uint32_t id, Lit fanin, bool is_dimmed)
{
    EMIT(drawing, "  n%u -> n%u%s%s;\n", id, netlist_id(drawing->net, lit_node(fanin)),
         lit_sign(fanin) ? " [style=dashed, arrowtail=odot]" : "",
         is_dimmed ? " [color=gray70]" : "");
}

static void emit_node(Drawing *drawing, uint32_t index, const Lit *groups, U32Vec *leaders)
{
    const Netlist *net = drawing->net;
    Node node = drawing->nodes[index];
    FraigKind kind = net->kinds[node];
    uint32_t id = netlist_id(net, node);
    if (kind == FRAIG_AIG)
        EMIT(drawing, "  n%u [label=\"%u\"%s", id, id,
             index < drawing->expanded ? "" : ", peripheries=2");
    else
        EMIT(drawing, "  n%u [shape=box, label=\"%s %u", id, fraig_kind_name(kind), id);
    if (kind_is_source(kind))
        emit_name(drawing, netlist_name(net, netlist_port_of(net, node)));
    EMIT(drawing, "%s", kind == FRAIG_AIG ? "" : "\"");
    bool is_dimmed = is_unreachable(drawing, node);
    EMIT(drawing, "%s", is_dimmed ? ", color=gray70, fontcolor=gray55" : "");
    if (groups && groups[node] != LIT_NONE) {
        uint32_t colour = index_of(leaders->at, leaders->size, lit_node(groups[node]));
        if (colour == leaders->size)
            VEC_PUSH(drawing->arena, leaders, lit_node(groups[node]));
        /* Steps of the golden ratio keep any number of hues apart. No %f: a locale may change it.
         */
        EMIT(drawing, ", fillcolor=\"0.%03u 0.%u 1\"", (colour * 618 + 110) % 1000,
             45 + colour / 8 % 3 * 15);
    }
    EMIT(drawing, "];\n");
    if (kind == FRAIG_AIG && index < drawing->expanded) {
        emit_edge(drawing, id, netlist_fanins(net, node).a, is_dimmed);
        emit_edge(drawing, id, netlist_fanins(net, node).b, is_dimmed);
    }
}

static void emit_roots(Drawing *drawing)
{
    const Netlist *net = drawing->net;
    uint32_t end = drawing->first_root + drawing->root_count;
    for (uint32_t root = drawing->first_root; root < end; root++) {
        Port port = netlist_root_port(net, root);
        uint32_t id = net->max_id + 1 + root;
        EMIT(drawing, "  { rank=source; n%u [shape=box, style=\"rounded,filled\", label=\"%s %u",
             id, fraig_kind_name(port.kind), id);
        emit_name(drawing, netlist_name(net, port));
        EMIT(drawing, "\"]; }\n");
        if (drawing->count > 0)
            emit_edge(drawing, id, netlist_port_lit(net, port), false);
    }
}

static void choose_gates(Drawing *drawing, uint32_t id, uint32_t levels, bool with_unreachable)
{
    const Netlist *net = drawing->net;
    drawing->count = drawing->expanded = 0;
    drawing->is_overfull = false;
    if (id <= net->max_id) {
        include(drawing, lit_of(netlist_find(net, id)));
        descend(drawing, levels);
        return;
    }
    drawing->first_root = id == FRAIG_NO_GATE ? 0 : id - net->max_id - 1;
    drawing->root_count = id == FRAIG_NO_GATE ? netlist_root_count(net) : 1;
    if (drawing->root_count > MOST_DRAWN)
        refuse(drawing);
    if (levels == 0)
        return;
    for (uint32_t i = 0; i < drawing->root_count; i++)
        include(drawing, netlist_port_lit(net, netlist_root_port(net, drawing->first_root + i)));
    if (with_unreachable)
        include_unused(drawing);
    descend(drawing, levels - 1);
}

static const bool *mark_reached(Netlist *net, Arena *arena)
{
    const U32Vec *nodes = netlist_order(net, arena, ORDER_ANY);
    bool *is_reached = ARENA_NEW(arena, bool, net->size);
    for (uint32_t i = 0; i < nodes->size; i++)
        is_reached[nodes->at[i]] = true;
    return is_reached;
}

CharVec dot_draw(Netlist *net, Arena *arena, uint32_t id, uint32_t levels, const Lit *groups)
{
    Drawing drawing = {.net = net, .arena = arena, .is_reached = mark_reached(net, arena)};
    choose_gates(&drawing, id, levels, id == FRAIG_NO_GATE);
    bool omits_unreachable = drawing.is_overfull;
    if (omits_unreachable)
        choose_gates(&drawing, id, levels, false);
    if (drawing.is_overfull)
        refuse(&drawing);

    EMIT(&drawing, "digraph circuit {\n"
                   "  ranksep=0.35; nodesep=0.25;\n"
                   "  node [fontname=Helvetica, fontsize=11, style=filled, fillcolor=white, "
                   "width=0.45, height=0.35, margin=0.06];\n"
                   "  edge [dir=back, arrowtail=normal, arrowsize=0.7];\n");
    if (omits_unreachable)
        EMIT(&drawing,
             "  fontname=Helvetica; label=\"The unreachable gates are too many to draw\";\n");
    emit_roots(&drawing);
    U32Vec leaders = {0};
    for (uint32_t i = 0; i < drawing.count; i++)
        emit_node(&drawing, i, groups, &leaders);
    EMIT(&drawing, "  { rank=sink;");
    for (uint32_t i = 0; i < drawing.count; i++)
        if (net->kinds[drawing.nodes[i]] != FRAIG_AIG)
            EMIT(&drawing, " n%u;", netlist_id(net, drawing.nodes[i]));
    EMIT(&drawing, " }\n}\n");
    return drawing.text;
}
