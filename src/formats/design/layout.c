#include "formats/design/layout.h"

#include "formats/design/escape.h"
#include "netlist/walk.h"

static const char *escaped(const Layout *layout, Text name, bool is_input, CharVec *text)
{
    const Dialect *dialect = layout->dialect;
    escape_name(layout->arena, text, name, dialect->forbidden,
                dialect->reserves && dialect->reserves(name, is_input));
    vec_format(layout->arena, text, "%s", "");
    return text->at;
}

/* A circuit that has no name of its own takes the file's. */
static const char *module_name(const Layout *layout)
{
    const char *path = layout->sink->path,
               *start = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    const char *end = start;
    while (is_letter(*end) || is_digit(*end) || *end == '_')
        end++;
    Text name = layout->net->module ? text_of(layout->net->text.at + layout->net->module)
                : end > start       ? text_between(start, end)
                                    : text_of("top");
    return escaped(layout, name, false, &(CharVec){0});
}

Layout layout_new(Netlist *net, const Dialect *dialect, Sink *sink, Arena *arena)
{
    Layout layout = {arena, dialect, net, netlist_order(net, arena, ORDER_ANY), sink};
    layout.module = module_name(&layout);
    for (uint32_t i = 0; i < netlist_count(net, FRAIG_PO); i++)
        VEC_PUSH(arena, &layout.outputs, (Port){FRAIG_PO, i});
    for (uint32_t i = 0; i < netlist_count(net, FRAIG_BAD); i++)
        VEC_PUSH(arena, &layout.outputs, (Port){FRAIG_BAD, i});
    layout.source_names = ARENA_NEW(arena, const char *, netlist_source_count(net));
    layout.output_names = ARENA_NEW(arena, const char *, layout.outputs.size);
    layout.has_inverse = ARENA_NEW(arena, bool, net->size);
    table_init(&layout.table, arena, 0);
    return layout;
}

static bool same_name(const void *names, uint32_t a, uint32_t b)
{
    return strcmp(((const char *const *)names)[a], ((const char *const *)names)[b]) == 0;
}

/* Puts the name just past the list's end, where the table can compare it. */
static uint64_t propose(Layout *layout, const char *name)
{
    VEC_RESERVE(layout->arena, &layout->taken, 1);
    layout->taken.at[layout->taken.size] = name;
    return text_hash(text_of(name));
}

static bool take(Layout *layout, const char *name)
{
    uint64_t hash = propose(layout, name);
    uint32_t fresh = layout->taken.size;
    layout->taken.size +=
        table_intern(&layout->table, hash, fresh, same_name, layout->taken.at) == fresh;
    return layout->taken.size > fresh;
}

bool layout_is_taken(Layout *layout, const char *name)
{
    uint64_t hash = propose(layout, escaped(layout, text_of(name), false, &(CharVec){0}));
    return table_find(&layout->table, hash, layout->taken.size, same_name, layout->taken.at) !=
           layout->taken.size;
}

static const char *claim(Layout *layout, const char *name, bool is_input)
{
    CharVec text = {0};
    if (take(layout, escaped(layout, text_of(name), is_input, &text)))
        return text.at;
    vec_format(layout->arena, &text, "%%%%0%u", layout->taken.size);
    take(layout, text.at);
    return text.at;
}

const char *layout_claim(Layout *layout, const char *name)
{
    return claim(layout, name, false);
}

const char *layout_invent(Layout *layout, Port port)
{
    CharVec text = {0};
    vec_format(layout->arena, &text, "%c%u", SYMBOL_LETTERS[port.kind], port.position);
    while (!take(layout, text.at))
        vec_format(layout->arena, &text, "_");
    return text.at;
}

uint32_t layout_namesake(const Layout *layout, uint32_t index)
{
    const Netlist *net = layout->net;
    Port output = layout->outputs.at[index];
    Lit lit = netlist_port_lit(net, output);
    if (lit_sign(lit) || !netlist_name(net, output) || !kind_is_source(net->kinds[lit_node(lit)]))
        return UINT32_MAX;
    Port source = netlist_port_of(net, lit_node(lit));
    const char *name = netlist_name(net, source);
    return name && strcmp(name, netlist_name(net, output)) == 0 ? netlist_port_index(net, source)
                                                                : UINT32_MAX;
}

static void name_sources(Layout *layout, uint32_t end, bool invents)
{
    for (uint32_t i = 0; i < end; i++) {
        Port port = netlist_source_port(layout->net, i);
        const char *name = netlist_name(layout->net, port);
        if (!layout->source_names[i] && (name || invents))
            layout->source_names[i] =
                name ? claim(layout, name, port.kind == FRAIG_PI) : layout_invent(layout, port);
    }
}

void layout_name_ports(Layout *layout)
{
    const Netlist *net = layout->net;
    uint32_t sources = netlist_source_count(net);
    bool *is_output = ARENA_NEW(layout->arena, bool, sources);
    name_sources(layout, netlist_count(net, FRAIG_PI), false);
    for (uint32_t i = 0; i < layout->outputs.size; i++) {
        const char *name = netlist_name(net, layout->outputs.at[i]);
        uint32_t source = layout_namesake(layout, i);
        bool shares = source != UINT32_MAX && !is_output[source];
        if (shares && layout->source_names[source])
            layout->output_names[i] = layout->source_names[source];
        else if (name)
            layout->output_names[i] = layout_claim(layout, name);
        if (shares) {
            layout->source_names[source] = layout->output_names[i];
            is_output[source] = true;
        }
    }
    name_sources(layout, sources, false);
    name_sources(layout, sources, true);
    for (uint32_t i = 0; i < layout->outputs.size; i++)
        if (!layout->output_names[i])
            layout->output_names[i] = layout_invent(layout, layout->outputs.at[i]);
}

void layout_name_gates(Layout *layout)
{
    size_t underscores = 0;
    for (uint32_t i = 0; i < layout->taken.size; i++) {
        const char *name = layout->taken.at[i];
        size_t count = *name == 'n' ? strspn(name + 1, "_") : 0;
        if (*name == 'n' && is_digit(name[1 + count]))
            underscores = MAX(underscores, count + 1);
    }
    vec_format(layout->arena, &layout->prefix, "n");
    while (layout->prefix.size <= underscores)
        vec_format(layout->arena, &layout->prefix, "_");
}

static void write_numbered(Layout *layout, Node node, char last)
{
    sink_bytes(layout->sink, layout->prefix.at, layout->prefix.size);
    sink_number(layout->sink, netlist_id(layout->net, node), last);
    layout->sink->at -= last == '\0';
}

void layout_write_node(Layout *layout, Node node)
{
    const Netlist *net = layout->net;
    if (kind_is_source(net->kinds[node]))
        sink_text(layout->sink,
                  layout->source_names[netlist_port_index(net, netlist_port_of(net, node))]);
    else
        write_numbered(layout, node, '\0');
}

void layout_write_net(Layout *layout, Lit lit)
{
    if (lit_sign(lit))
        write_numbered(layout, lit_node(lit), 'n');
    else
        layout_write_node(layout, lit_node(lit));
}

bool layout_lacks_inverse(Layout *layout, Lit lit)
{
    bool lacks = lit_sign(lit) && !layout->has_inverse[lit_node(lit)];
    layout->has_inverse[lit_node(lit)] |= lacks;
    return lacks;
}

bool layout_output_is_source(const Layout *layout, uint32_t output)
{
    const Netlist *net = layout->net;
    Node node = lit_node(netlist_port_lit(net, layout->outputs.at[output]));
    return kind_is_source(net->kinds[node]) &&
           layout->output_names[output] ==
               layout->source_names[netlist_port_index(net, netlist_port_of(net, node))];
}
