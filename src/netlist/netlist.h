/* The circuit as users see it: IDs, lines, names, and gates that are unreachable or undefined.
 * Nodes are in the order of their IDs, and equal to them unless the IDs are sparse. */
#ifndef NETLIST_NETLIST_H
#define NETLIST_NETLIST_H

#include "aig/lit.h"

/* What a node can be besides a FraigKind. */
enum { KIND_ABSENT = FRAIG_UNDEF + 1, KIND_MERGED };
enum { PORT_KINDS = FRAIG_FAIRNESS + 1 };

/* Two ways to list what the roots reach, fanins first. */
typedef enum {
    ORDER_DFS, /* the post-order from the roots, as the reference has it */
    ORDER_ANY, /* by ID where that will do: quicker to find, and the order that the file had */
    ORDERS
} Order;

#define NO_NODE UINT32_MAX

/* The sources or roots of one kind. */
typedef struct {
    LitVec lits;
    U32Vec lines;
    U32Vec names; /* offsets into the text, 0 for none; may be shorter than the others */
} Ports;

typedef enum {
    TRIGGER_IMPLIED, /* by the one clock that AIGER has in mind */
    TRIGGER_EDGE,    /* as the clock literal rises */
    TRIGGER_LEVEL    /* while the clock literal is 1 */
} Trigger;

/* When a latch loads, and what overrides that at once. Set and clear are never both 1. These
 * literals keep gates alive as roots do, but have no IDs. */
typedef struct {
    Trigger trigger;
    Lit clock, set, clear;
} Control;

typedef enum { FORMAT_AIGER, FORMAT_BLIF, FORMAT_BENCH, FORMAT_VERILOG } Format;

/* A port of a Verilog module. Its bits are consecutive PIs or POs, from `right` to `left`. */
typedef struct {
    uint32_t name; /* an offset into the text */
    int32_t left, right;
    bool is_output, is_vector, is_signed;
} Declaration;

typedef struct {
    Arena *arena; /* owns all of it, this struct too */
    uint32_t max_id;
    uint32_t size, capacity;
    uint32_t *ids; /* NULL if each node is its own ID */
    uint8_t *kinds;
    /* An AIG gate's fanins as they were read. For a source, `a` is its position; for a merged
     * gate, what replaced it. So a merge touches one node, and readers resolve fanins. */
    Gate *gates;
    uint32_t *lines; /* of AIG gates; NULL for a binary file */
    /* A binary file's PIs are nodes 1 to this, and take no room in the file. Nor do they here:
     * they are missing from `ports`, and their nodes' memory is left as untouched zeros. */
    uint32_t implied_inputs;
    Ports ports[PORT_KINDS];
    ByteVec resets;
    U32Vec justice_ends; /* for each property, where its literals end; names go by property */
    CharVec text;
    /* What only netlists and RTL can say. All are empty for AIGER. */
    Format format;           /* of the file that was read */
    uint32_t module;         /* the offset of its name */
    VEC(Declaration) header; /* in the order of the module's ports */
    VEC(Control) controls;   /* by latch; may be shorter, and is empty if all are implied */
    U32Vec aliases;          /* by latch: the offset of its other names, with spaces between */
    U32Vec unknowns;         /* the gates 0·0 that stand for an x, ascending; merges end that */
    uint32_t and_count, undef_count;
    U32Vec merged;         /* in the order of their merging */
    U32Vec orders[ORDERS]; /* cached by netlist_order() */
} Netlist;

/* A source or root, by its place among those of its kind. */
typedef struct {
    FraigKind kind;
    uint32_t position;
} Port;

/* It has no nodes yet, not even the constant. */
Netlist *netlist_new(Arena *parent);
/* Makes the nodes. All but the constant start as PIs. */
void netlist_allocate(Netlist *net, uint32_t size);
/* Makes room for netlist_append(), which adds a node with the next ID. */
void netlist_reserve(Netlist *net);
Node netlist_append(Netlist *net, FraigKind kind, Gate gate);
/* NO_NODE if no node has this ID. */
Node netlist_find(const Netlist *net, uint32_t id);

uint32_t netlist_count(const Netlist *net, FraigKind kind);
/* Sources are numbered PIs first, and roots in the order of their kinds. */
uint32_t netlist_source_count(const Netlist *net);
uint32_t netlist_root_count(const Netlist *net);
Port netlist_source_port(const Netlist *net, uint32_t index);
Port netlist_root_port(const Netlist *net, uint32_t index);
uint32_t netlist_port_index(const Netlist *net, Port port);
Port netlist_port_of(const Netlist *net, Node source);
/* A source's own literal, or what drives a root. */
Lit netlist_port_lit(const Netlist *net, Port port);
/* What drives each root, in a new array. */
LitVec netlist_roots(const Netlist *net, Arena *arena);
void netlist_add_port(Netlist *net, FraigKind kind, Lit lit, uint32_t line);

/* The letter of each kind of port in a symbol table, and so in the name of an unnamed one. */
#define SYMBOL_LETTERS "ilo-bcjf"

/* How many things of this kind a symbol table can name: none for next states, and for justice
 * the properties. The next two take such positions. */
uint32_t netlist_symbol_count(const Netlist *net, FraigKind kind);
const char *netlist_symbol(const Netlist *net, Port port);
void netlist_set_symbol(Netlist *net, Port port, const char *name, size_t length);
/* The name that any source or root goes by, or NULL. */
const char *netlist_name(const Netlist *net, Port port);

/* Adds to the text, and returns the offset. */
uint32_t netlist_add_text(Netlist *net, const char *text, size_t length);

/* With its literals resolved. */
Control netlist_control(const Netlist *net, uint32_t latch);
/* Appends the literals of all controls. */
void netlist_add_controls(const Netlist *net, Arena *arena, LitVec *lits);

static inline bool kind_is_source(unsigned kind)
{
    return kind <= FRAIG_LATCH;
}

static inline uint32_t netlist_id(const Netlist *net, Node node)
{
    return net->ids ? net->ids[node] : node;
}

/* The literal as users know it. */
static inline FraigLit netlist_export(const Netlist *net, Lit lit)
{
    return lit_of(netlist_id(net, lit_node(lit))) | lit_sign(lit);
}

static inline Lit netlist_resolve(const Netlist *net, Lit lit)
{
    while (net->kinds[lit_node(lit)] == KIND_MERGED)
        lit = net->gates[lit_node(lit)].a ^ lit_sign(lit);
    return lit;
}

static inline bool netlist_is_unknown(const Netlist *net, Node gate)
{
    if (net->gates[gate].a != LIT_FALSE || net->unknowns.size == 0)
        return false;
    uint32_t index = lower_bound_u32(net->unknowns.at, net->unknowns.size, gate);
    return index < net->unknowns.size && net->unknowns.at[index] == gate;
}

static inline Gate netlist_fanins(const Netlist *net, Node node)
{
    return (Gate){netlist_resolve(net, net->gates[node].a),
                  netlist_resolve(net, net->gates[node].b)};
}

#endif
