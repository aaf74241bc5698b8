/* Open pairs as a CNF that is satisfiable exactly if one of them can differ. */
#ifndef FORMATS_DIMACS_H
#define FORMATS_DIMACS_H

#include "aig/aig.h"
#include "io/sink.h"

/* Input node i + 1 of the AIG stands for source i, which comments name. */
void dimacs_write(Sink *sink, const Aig *aig, const Pair *pairs, uint32_t count,
                  const FraigPort *sources);

#endif
