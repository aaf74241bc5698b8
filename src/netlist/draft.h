/* A netlist in the making. Definitions are collected in any order, as literals over IDs, and nodes
 * are laid out only at the end: memory follows what was defined, not the largest ID. */
#ifndef NETLIST_DRAFT_H
#define NETLIST_DRAFT_H

#include "netlist/netlist.h"

typedef struct {
    uint32_t id, line;
    Gate fanins;
} DraftGate;

typedef struct {
    Arena *arena;
    Netlist *net; /* takes the largest ID, the ports and their names directly */
    VEC(DraftGate) gates;
} Draft;

Draft draft_new(Arena *arena);
/* For a netlist that comes from no file. The name may be NULL. */
void draft_add_port(Draft *draft, FraigKind kind, FraigLit lit, const char *name);
void draft_add_gate(Draft *draft, uint32_t id, FraigLit a, FraigLit b);
/* Fails at the first ID that is defined for a second time, if there is one. */
void draft_check_definitions(const Draft *draft);
/* Fails on a second definition or a cycle. */
Netlist *draft_finish(Draft *draft);

#endif
