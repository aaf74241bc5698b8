#include "formats/bench/bench.h"

/* ABC takes any line that starts so for a port's. */
static bool reserves(Text name, bool is_input)
{
    return !is_input && (text_starts_with(name, "INPUT") || text_starts_with(name, "OUTPUT"));
}

static void write_list(Sink *sink, const char *keyword, const char *const *names, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        sink_text(sink, keyword);
        sink_text(sink, names[i]);
        sink_text(sink, ")\n");
    }
}

/* All of the line that follows the output's name. */
static void write_buffer(Layout *layout, Lit lit)
{
    sink_text(layout->sink, lit_sign(lit) ? " = NOT(" : " = BUFF(");
    layout_write_node(layout, lit_node(lit));
    sink_text(layout->sink, ")\n");
}

static void provide(Layout *layout, Lit lit)
{
    if (layout_lacks_inverse(layout, lit)) {
        layout_write_net(layout, lit);
        write_buffer(layout, lit);
    }
}

static void write_gate(Layout *layout, Node node)
{
    Gate fanins = netlist_fanins(layout->net, node);
    Lit is_nor = lit_sign(fanins.a & fanins.b);
    provide(layout, fanins.a ^ is_nor);
    provide(layout, fanins.b ^ is_nor);
    layout_write_node(layout, node);
    if (fanins.a == fanins.b) {
        write_buffer(layout, fanins.a);
        return;
    }
    sink_text(layout->sink, is_nor ? " = NOR(" : " = AND(");
    layout_write_net(layout, fanins.a ^ is_nor);
    sink_text(layout->sink, ", ");
    layout_write_net(layout, fanins.b ^ is_nor);
    sink_text(layout->sink, ")\n");
}

static void write_bench(Layout *layout)
{
    /* The first two are ABC's way to give an initial value. */
    static const char *const FLIP_FLOPS[] = {" = DFF0(", " = DFF1(", " = DFF("};
    const Netlist *net = layout->net;
    Sink *sink = layout->sink;
    layout_name_ports(layout);
    layout_name_gates(layout);
    sink_text(sink, "# created by fraig\n");
    write_list(sink, "INPUT(", layout->source_names, netlist_count(net, FRAIG_PI));
    write_list(sink, "OUTPUT(", layout->output_names, layout->outputs.size);
    for (uint32_t latch = 0; latch < net->resets.size; latch++) {
        Lit next = netlist_port_lit(net, (Port){FRAIG_NEXT, latch});
        provide(layout, next);
        layout_write_net(layout, netlist_port_lit(net, (Port){FRAIG_LATCH, latch}));
        sink_text(sink, FLIP_FLOPS[net->resets.at[latch]]);
        layout_write_net(layout, next);
        sink_text(sink, ")\n");
    }
    for (uint32_t i = 0; i < layout->nodes->size; i++) {
        Node node = layout->nodes->at[i];
        if (net->kinds[node] == FRAIG_AIG)
            write_gate(layout, node);
        if (node == 0) {
            layout_write_node(layout, node);
            sink_text(sink, " = gnd\n");
        }
    }
    for (uint32_t i = 0; i < layout->outputs.size; i++) {
        if (layout_output_is_source(layout, i))
            continue;
        sink_text(sink, layout->output_names[i]);
        write_buffer(layout, netlist_port_lit(net, layout->outputs.at[i]));
    }
}

const Dialect BENCH_DIALECT = {
    ".bench", "BENCH", "#(),=", .implies_clock = true, .reserves = reserves, .write = write_bench};
