#include "formats/dot.h"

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
        refuse(drawing);
    drawing->nodes[drawing->count++] = lit_node(lit);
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

static void emit_edge(Drawing *drawing, uint32_t id, Lit fanin)
{
    EMIT(drawing, "  n%u -> n%u%s;\n", id, netlist_id(drawing->net, lit_node(fanin)),
         lit_sign(fanin) ? " [style=dashed, arrowtail=odot]" : "");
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
        emit_edge(drawing, id, netlist_fanins(net, node).a);
        emit_edge(drawing, id, netlist_fanins(net, node).b);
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
            emit_edge(drawing, id, netlist_port_lit(net, port));
    }
}

CharVec dot_draw(const Netlist *net, Arena *arena, uint32_t id, uint32_t levels, const Lit *groups)
{
    Drawing drawing = {.net = net, .arena = arena};
    if (id <= net->max_id) {
        include(&drawing, lit_of(netlist_find(net, id)));
    } else {
        drawing.first_root = id == FRAIG_NO_GATE ? 0 : id - net->max_id - 1;
        drawing.root_count = id == FRAIG_NO_GATE ? netlist_root_count(net) : 1;
        if (drawing.root_count > MOST_DRAWN)
            refuse(&drawing);
        for (uint32_t i = 0; i < drawing.root_count && levels > 0; i++)
            include(&drawing,
                    netlist_port_lit(net, netlist_root_port(net, drawing.first_root + i)));
        levels -= levels > 0;
    }
    descend(&drawing, levels);

    EMIT(&drawing, "digraph circuit {\n"
                   "  ranksep=0.35; nodesep=0.25;\n"
                   "  node [fontname=Helvetica, fontsize=11, style=filled, fillcolor=white, "
                   "width=0.45, height=0.35, margin=0.06];\n"
                   "  edge [dir=back, arrowtail=normal, arrowsize=0.7];\n");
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
