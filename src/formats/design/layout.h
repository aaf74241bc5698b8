/* What the writers of BLIF, BENCH and Verilog share: a name for every net. */
#ifndef FORMATS_DESIGN_LAYOUT_H
#define FORMATS_DESIGN_LAYOUT_H

#include "io/sink.h"
#include "netlist/netlist.h"
#include "util/table.h"
#include "util/text.h"

typedef struct Layout Layout;

typedef struct {
    const char *ending, *title;
    const char *forbidden; /* in a name, besides blanks */
    bool implies_clock;    /* so it takes what netlist_lower() gives */
    /* Whether a reader would take the name for something else. The function may be NULL. */
    bool (*reserves)(Text name, bool is_input);
    /* Why a register cannot be written, or NULL. The function may be NULL. */
    const char *(*refuses)(const Netlist *net, uint32_t latch);
    void (*write)(Layout *layout);
} Dialect;

struct Layout {
    Arena *arena;
    const Dialect *dialect;
    const Netlist *net;
    const U32Vec *nodes; /* that the roots reach, fanins first */
    Sink *sink;
    const char *module;
    VEC(Port) outputs; /* with the bad states */
    /* How the file refers to each source and each output. */
    const char **source_names, **output_names;
    VEC(const char *) taken;
    Table table;
    CharVec prefix;    /* of the gates' names */
    bool *has_inverse; /* by node: it is written already */
};

Layout layout_new(Netlist *net, const Dialect *dialect, Sink *sink, Arena *arena);
bool layout_is_taken(Layout *layout, const char *name);
/* The name as the file can hold it, changed further if that is taken. */
const char *layout_claim(Layout *layout, const char *name);
/* A free name for a port that has none. Claim the others first. */
const char *layout_invent(Layout *layout, Port port);
/* The source that an output merely repeats, under the same name; or UINT32_MAX. */
uint32_t layout_namesake(const Layout *layout, uint32_t index);
/* Names each port by itself. An output and its namesake are one net. */
void layout_name_ports(Layout *layout);
/* Call once all names are claimed. */
void layout_name_gates(Layout *layout);

void layout_write_node(Layout *layout, Node node);
/* For formats that need a net for an inverse: its name, which is the node's own if it has no sign.
 */
void layout_write_net(Layout *layout, Lit lit);
/* True the first time that it is asked of an inverted literal, whose net must then be written. */
bool layout_lacks_inverse(Layout *layout, Lit lit);
/* Whether the output is the very net that drives it, and needs no gate. */
bool layout_output_is_source(const Layout *layout, uint32_t output);

#endif
