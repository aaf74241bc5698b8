#include "formats/blif/blif.h"

enum { NAMES_IN_A_LINE = 8 };

/* "NIL" is no clock, and the others are Yosys's constants. */
static bool reserves(Text name, bool is_input)
{
    (void)is_input;
    return text_is(name, "NIL") || text_is(name, "$false") || text_is(name, "$true") ||
           text_is(name, "$undef");
}

static const char *refuses(const Netlist *net, uint32_t latch)
{
    Control control = netlist_control(net, latch);
    return control.set != LIT_FALSE || control.clear != LIT_FALSE
               ? "has an asynchronous set or clear; Verilog (.v) can hold it"
               : NULL;
}

static void write_list(Sink *sink, const char *keyword, const char *const *names, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        sink_text(sink, i == 0 ? keyword : i % NAMES_IN_A_LINE == 0 ? " \\\n" : "");
        sink_char(sink, ' ');
        sink_text(sink, names[i]);
    }
    sink_text(sink, count > 0 ? "\n" : "");
}

/* The first line lacks only the name of the output. */
static void start_buffer(Layout *layout, Lit lit)
{
    sink_text(layout->sink, ".names ");
    layout_write_node(layout, lit_node(lit));
    sink_char(layout->sink, ' ');
}

static void write_gate(Layout *layout, Node node)
{
    Sink *sink = layout->sink;
    Gate fanins = netlist_fanins(layout->net, node);
    /* Some readers refuse an input that comes twice. */
    bool has_one_input = lit_node(fanins.a) == lit_node(fanins.b);
    start_buffer(layout, fanins.a);
    if (!has_one_input) {
        layout_write_node(layout, lit_node(fanins.b));
        sink_char(sink, ' ');
    }
    layout_write_node(layout, node);
    sink_char(sink, '\n');
    if (fanins.a == lit_not(fanins.b)) {
        sink_text(sink, "- 0\n");
        return;
    }
    sink_char(sink, lit_sign(fanins.a) ? '0' : '1');
    sink_text(sink, has_one_input ? " 1\n" : lit_sign(fanins.b) ? "0 1\n" : "1 1\n");
}

static void write_zero(Layout *layout)
{
    sink_text(layout->sink, ".names ");
    layout_write_node(layout, 0);
    sink_char(layout->sink, '\n');
}

static void write_latch(Layout *layout, uint32_t latch)
{
    static const char *const TYPES[][2] = {
        [TRIGGER_EDGE] = {" re ", " fe "}, [TRIGGER_LEVEL] = {" ah ", " al "}};
    const Netlist *net = layout->net;
    Sink *sink = layout->sink;
    Lit next = netlist_port_lit(net, (Port){FRAIG_NEXT, latch});
    Control control = netlist_control(net, latch);
    if (layout_lacks_inverse(layout, next)) {
        start_buffer(layout, next);
        layout_write_net(layout, next);
        sink_text(sink, "\n0 1\n");
    }
    sink_text(sink, ".latch ");
    layout_write_net(layout, next);
    sink_char(sink, ' ');
    layout_write_net(layout, netlist_port_lit(net, (Port){FRAIG_LATCH, latch}));
    if (control.trigger != TRIGGER_IMPLIED) {
        sink_text(sink, TYPES[control.trigger][lit_sign(control.clock)]);
        layout_write_node(layout, lit_node(control.clock));
    }
    sink_format(sink, " %d\n", net->resets.at[latch]);
}

static void write_blif(Layout *layout)
{
    const Netlist *net = layout->net;
    Sink *sink = layout->sink;
    layout_name_ports(layout);
    layout_name_gates(layout);
    sink_text(sink, "# created by fraig\n.model ");
    sink_text(sink, layout->module);
    sink_char(sink, '\n');
    write_list(sink, ".inputs", layout->source_names, netlist_count(net, FRAIG_PI));
    write_list(sink, ".outputs", layout->output_names, layout->outputs.size);
    for (uint32_t latch = 0; latch < net->resets.size; latch++)
        write_latch(layout, latch);
    for (uint32_t i = 0; i < layout->nodes->size; i++) {
        Node node = layout->nodes->at[i];
        if (net->kinds[node] == FRAIG_AIG)
            write_gate(layout, node);
        if (node == 0)
            write_zero(layout);
    }
    bool is_empty = net->resets.size == 0;
    for (uint32_t i = 0; i < layout->outputs.size; i++) {
        Lit lit = netlist_port_lit(net, layout->outputs.at[i]);
        if (layout_output_is_source(layout, i))
            continue;
        is_empty = false;
        start_buffer(layout, lit);
        sink_text(sink, layout->output_names[i]);
        sink_text(sink, lit_sign(lit) ? "\n0 1\n" : "\n1 1\n");
    }
    /* ABC takes a model that holds nothing for a black box. */
    if (is_empty)
        write_zero(layout);
    sink_text(sink, ".end\n");
}

const Dialect BLIF_DIALECT = {
    ".blif", "BLIF", "#\\", .reserves = reserves, .refuses = refuses, .write = write_blif};
