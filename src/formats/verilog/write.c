#include "formats/verilog/verilog.h"

#include "formats/verilog/keywords.h"
#include "formats/verilog/lexer.h"
#include "netlist/bus.h"

/* A port or a register, with all its bits. */
typedef struct {
    FraigBus bus;
    FraigKind kind; /* FRAIG_PI, FRAIG_PO or FRAIG_LATCH */
    bool is_signed;
    bool is_variable; /* an output that is its own registers */
    const char *identifier;
} Variable;

typedef struct {
    Layout *layout;
    Arena *arena;
    VEC(Variable) variables; /* the ports, in their order; then the other registers */
    uint32_t port_count;
    const char *clock; /* for latches that state none */
} Writer;

static const char *refuses(const Netlist *net, uint32_t latch)
{
    return net->controls.size > 0 && netlist_control(net, latch).trigger == TRIGGER_IMPLIED
               ? "states no clock, though others do"
               : NULL;
}

static bool is_listed(const char *words, const char *name)
{
    size_t length = strlen(name);
    for (const char *at = words; (at = strstr(at, name)); at += length)
        if ((at == words || at[-1] == ' ') && at[length] == ' ')
            return true;
    return false;
}

static const char *identifier_of(Arena *arena, const char *name)
{
    bool is_plain = is_letter(*name) || *name == '_';
    for (const char *at = name; *at; at++)
        is_plain &= is_word_character(*at);
    if (is_plain && !is_listed(RESERVED_WORDS, name) && !is_listed(SYSTEM_WORDS, name))
        return name;
    CharVec text = {0};
    vec_format(arena, &text, "\\%s ", name);
    return text.at;
}

static Port port_of(const Writer *writer, FraigKind kind, uint32_t bit)
{
    return kind == FRAIG_PO ? writer->layout->outputs.at[bit] : (Port){kind, bit};
}

static BusVec gather(const Writer *writer, FraigKind kind)
{
    const Netlist *net = writer->layout->net;
    uint32_t count = kind == FRAIG_PO ? writer->layout->outputs.size : netlist_count(net, kind);
    BusBit *bits = ARENA_RAW(writer->arena, BusBit, count);
    for (uint32_t i = 0; i < count; i++)
        bits[i] = (BusBit){netlist_name(net, port_of(writer, kind, i))};
    return buses_gather(writer->arena, bits, count, false);
}

/* False if the circuit has gained ports since it was read, or did not come from Verilog. */
static bool take_header(Writer *writer)
{
    const Netlist *net = writer->layout->net;
    uint32_t counts[] = {0, 0};
    for (uint32_t i = 0; i < net->header.size; i++) {
        Declaration port = net->header.at[i];
        uint32_t width = (uint32_t)(MAX(port.left, port.right) - MIN(port.left, port.right)) + 1;
        uint32_t *bits = ARENA_RAW(writer->arena, uint32_t, width);
        for (uint32_t bit = width; bit-- > 0;)
            bits[bit] = counts[port.is_output]++;
        FraigBus bus = {
            net->text.at + port.name, port.is_vector, port.left, port.right, bits, width};
        VEC_PUSH(writer->arena, &writer->variables,
                 (Variable){bus, port.is_output ? FRAIG_PO : FRAIG_PI, port.is_signed});
    }
    return counts[0] == netlist_count(net, FRAIG_PI) && counts[1] == writer->layout->outputs.size;
}

static void list_ports(Writer *writer)
{
    if (!take_header(writer)) {
        writer->variables.size = 0;
        for (FraigKind kind = FRAIG_PI; kind <= FRAIG_PO; kind += FRAIG_PO - FRAIG_PI) {
            BusVec buses = gather(writer, kind);
            for (uint32_t i = 0; i < buses.size; i++)
                VEC_PUSH(writer->arena, &writer->variables, (Variable){buses.at[i], kind});
        }
    }
    writer->port_count = writer->variables.size;
}

static const char **name_slot(const Writer *writer, FraigKind kind, uint32_t bit)
{
    Layout *layout = writer->layout;
    return kind == FRAIG_PO
               ? &layout->output_names[bit]
               : &layout->source_names[netlist_port_index(layout->net, (Port){kind, bit})];
}

static void name_variable(Writer *writer, Variable *variable)
{
    const FraigBus *bus = &variable->bus;
    variable->identifier = identifier_of(
        writer->arena,
        bus->name ? layout_claim(writer->layout, bus->name)
                  : layout_invent(writer->layout, port_of(writer, variable->kind, bus->bits[0])));
    for (int32_t i = 0; i < (int32_t)bus->width; i++) {
        CharVec text = {0};
        if (bus->is_vector)
            vec_format(writer->arena, &text, "%s[%d]", variable->identifier,
                       bus->left + (bus->left < bus->right ? i : -i));
        *name_slot(writer, variable->kind, bus->bits[i]) = text.at ? text.at : variable->identifier;
    }
}

/* The latch that an output repeats under the same name, or UINT32_MAX. */
static uint32_t own_latch(const Writer *writer, uint32_t output)
{
    const Netlist *net = writer->layout->net;
    uint32_t source = layout_namesake(writer->layout, output),
             inputs = netlist_count(net, FRAIG_PI);
    return source != UINT32_MAX && source >= inputs && !writer->layout->source_names[source]
               ? source - inputs
               : UINT32_MAX;
}

static void adopt_registers(Writer *writer, Variable *output)
{
    for (uint32_t i = 0; i < output->bus.width; i++)
        if (own_latch(writer, output->bus.bits[i]) == UINT32_MAX)
            return;
    output->is_variable = true;
    for (uint32_t i = 0; i < output->bus.width; i++)
        *name_slot(writer, FRAIG_LATCH, own_latch(writer, output->bus.bits[i])) =
            writer->layout->output_names[output->bus.bits[i]];
}

/* Where a port has the bus's name, each bit keeps its own as an escaped name. */
static void add_registers(Writer *writer, const FraigBus *bus)
{
    bool stays_whole = !bus->is_vector || !layout_is_taken(writer->layout, bus->name);
    for (uint32_t i = 0; i < bus->width; i++) {
        if (*name_slot(writer, FRAIG_LATCH, bus->bits[i]))
            continue;
        FraigBus bit = {netlist_symbol(writer->layout->net, (Port){FRAIG_LATCH, bus->bits[i]}),
                        .bits = &bus->bits[i], .width = 1};
        VEC_PUSH(writer->arena, &writer->variables,
                 (Variable){stays_whole ? *bus : bit, FRAIG_LATCH});
        if (bit.name)
            name_variable(writer, &VEC_LAST(&writer->variables));
    }
}

static void name_all(Writer *writer)
{
    const Netlist *net = writer->layout->net;
    list_ports(writer);
    for (uint32_t i = 0; i < writer->port_count; i++) {
        Variable *port = &writer->variables.at[i];
        if (port->bus.name)
            name_variable(writer, port);
        if (port->kind == FRAIG_PO)
            adopt_registers(writer, port);
    }
    BusVec registers = gather(writer, FRAIG_LATCH);
    for (uint32_t i = 0; i < registers.size; i++)
        add_registers(writer, &registers.at[i]);
    for (uint32_t i = 0; i < writer->variables.size; i++)
        if (!writer->variables.at[i].identifier)
            name_variable(writer, &writer->variables.at[i]);
    if (net->resets.size > 0 && net->controls.size == 0) {
        CharVec name = {0};
        vec_format(writer->arena, &name, "clock");
        while (layout_is_taken(writer->layout, name.at))
            vec_format(writer->arena, &name, "_");
        writer->clock = layout_claim(writer->layout, name.at);
        name.size = 0;
        vec_format(writer->arena, &name,
                   "the latches state no clock, so the module gains the input %s", writer->clock);
        watch_note(writer->layout->sink->watch, name.at);
    }
    layout_name_gates(writer->layout);
}

static void write_declaration(Sink *sink, const Variable *variable)
{
    if (variable->kind == FRAIG_LATCH)
        sink_text(sink, "  reg ");
    else
        sink_text(sink, variable->kind == FRAIG_PI ? "  input "
                        : variable->is_variable    ? "  output reg "
                                                   : "  output ");
    sink_text(sink, variable->is_signed ? "signed " : "");
    if (variable->bus.is_vector)
        sink_format(sink, "[%d:%d] ", variable->bus.left, variable->bus.right);
    sink_text(sink, variable->identifier);
    sink_text(sink, ";\n");
}

static void write_header(const Writer *writer)
{
    Sink *sink = writer->layout->sink;
    sink_text(sink, "// created by fraig\nmodule ");
    sink_text(sink, identifier_of(writer->arena, writer->layout->module));
    sink_text(sink, " (");
    for (uint32_t i = 0; i < writer->port_count + (writer->clock != NULL); i++) {
        sink_text(sink, i > 0 ? ",\n  " : "\n  ");
        sink_text(sink,
                  i < writer->port_count ? writer->variables.at[i].identifier : writer->clock);
    }
    sink_text(sink, "\n);\n");
    if (writer->clock)
        write_declaration(sink, &(Variable){.kind = FRAIG_PI, .identifier = writer->clock});
    for (uint32_t i = 0; i < writer->variables.size; i++)
        write_declaration(sink, &writer->variables.at[i]);
}

/* One of two prefixes, by its sign, and then its net. */
static void write_lit(Layout *layout, const char *plain, const char *inverted, Lit lit)
{
    sink_text(layout->sink, lit_sign(lit) && lit != LIT_TRUE ? inverted : plain);
    if (lit <= LIT_TRUE)
        sink_text(layout->sink, lit == LIT_TRUE ? "1'b1" : "1'b0");
    else
        layout_write_node(layout, lit_node(lit));
}

/* A constant goes through a wire, or else a reader might see no register. */
static void write_control(Layout *layout, const char *plain, const char *inverted, Lit lit)
{
    sink_text(layout->sink, lit_sign(lit) ? inverted : plain);
    layout_write_node(layout, lit_node(lit));
}

static bool has_constant_control(const Netlist *net)
{
    for (uint32_t latch = 0; latch < net->controls.size; latch++) {
        Control control = netlist_control(net, latch);
        if (control.clock <= LIT_TRUE || control.set == LIT_TRUE || control.clear == LIT_TRUE)
            return true;
    }
    return false;
}

static void write_process(const Writer *writer, uint32_t latch)
{
    Layout *layout = writer->layout;
    Sink *sink = layout->sink;
    const char *name = *name_slot(writer, FRAIG_LATCH, latch);
    Control control = netlist_control(layout->net, latch);
    const Lit overrides[] = {control.clear, control.set};
    if (control.trigger == TRIGGER_LEVEL) {
        write_control(layout, "  always @* if (", "  always @* if (!", control.clock);
    } else if (control.trigger == TRIGGER_EDGE) {
        write_control(layout, "  always @(posedge ", "  always @(negedge ", control.clock);
    } else {
        sink_text(sink, "  always @(posedge ");
        sink_text(sink, writer->clock);
    }
    for (int value = 0; value < 2; value++)
        if (overrides[value] != LIT_FALSE)
            write_control(layout, " or posedge ", " or negedge ", overrides[value]);
    sink_text(sink, ") ");
    for (int value = 0; value < 2; value++) {
        if (overrides[value] == LIT_FALSE)
            continue;
        write_control(layout, "if (", "if (!", overrides[value]);
        sink_text(sink, ") ");
        sink_text(sink, name);
        sink_format(sink, " <= 1'b%d; else ", value);
    }
    sink_text(sink, name);
    Lit next = netlist_port_lit(layout->net, (Port){FRAIG_NEXT, latch});
    write_lit(layout, " <= ", " <= ~", next);
    /* Readers take a plain "q <= q" for a latch that is closed. */
    if (control.trigger == TRIGGER_LEVEL &&
        next == netlist_port_lit(layout->net, (Port){FRAIG_LATCH, latch})) {
        write_lit(layout, " | ", "", next);
        write_lit(layout, " & ~", "", next);
    }
    sink_text(sink, ";\n");
    if (layout->net->resets.at[latch] != FRAIG_RESET_NONE) {
        sink_text(sink, "  initial ");
        sink_text(sink, name);
        sink_format(sink, " = 1'b%d;\n", layout->net->resets.at[latch]);
    }
}

static void write_verilog(Layout *layout)
{
    const Netlist *net = layout->net;
    Sink *sink = layout->sink;
    Writer writer = {layout, layout->arena};
    name_all(&writer);
    write_header(&writer);
    if (has_constant_control(net)) {
        write_control(layout, "  wire ", "", LIT_FALSE);
        sink_text(sink, " = 1'b0;\n");
    }
    for (uint32_t i = 0; i < layout->nodes->size; i++) {
        Node node = layout->nodes->at[i];
        if (net->kinds[node] != FRAIG_AIG)
            continue;
        write_lit(layout, "  wire ", "", lit_of(node));
        write_lit(layout, " = ", " = ~", netlist_fanins(net, node).a);
        write_lit(layout, " & ", " & ~", netlist_fanins(net, node).b);
        sink_text(sink, ";\n");
    }
    for (uint32_t latch = 0; latch < net->resets.size; latch++)
        write_process(&writer, latch);
    for (uint32_t i = 0; i < layout->outputs.size; i++) {
        if (layout_output_is_source(layout, i))
            continue;
        sink_text(sink, "  assign ");
        sink_text(sink, layout->output_names[i]);
        write_lit(layout, " = ", " = ~", netlist_port_lit(net, layout->outputs.at[i]));
        sink_text(sink, ";\n");
    }
    sink_text(sink, "endmodule\n");
}

/* Preprocessors look for strings and macros even inside an escaped name. */
const Dialect VERILOG_DIALECT = {".v", "Verilog", "\"`", .refuses = refuses,
                                 .write = write_verilog};
