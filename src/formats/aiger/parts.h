/* The sections that the AIGER reader leaves to other files. */
#ifndef FORMATS_AIGER_PARTS_H
#define FORMATS_AIGER_PARTS_H

#include "formats/aiger/scanner.h"

typedef struct {
    bool is_binary;
    uint32_t max_id, inputs, latches, outputs, ands, bad, constraints, justice, fairness;
} Header;

Header aiger_read_header(Scanner *scanner);
/* Reads a binary file's AND gates, and lays out all nodes. */
void aiger_read_binary_gates(Source *source, const Header *header, Netlist *net);
/* Reads up to the comments or the end. */
void aiger_read_symbols(Scanner *scanner, Netlist *net);

#endif
