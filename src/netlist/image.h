/* The way from the netlist to the AIG, and the way back for merges. */
#ifndef NETLIST_IMAGE_H
#define NETLIST_IMAGE_H

#include "aig/aig.h"
#include "netlist/netlist.h"

/* A plain copy of what the roots reach. Undefined gates are inputs. */
typedef struct {
    Aig aig;
    Node *origin; /* by node of the AIG */
    Lit *copy;    /* by node of the netlist; 0 for one that was left out */
} Image;

typedef enum {
    SOURCES_REACHED,
    SOURCES_ALL /* source i is input node i + 1 */
} ImageSources;

Image image_of(Netlist *net, Arena *arena, Order order, ImageSources sources);
/* Appends the gates that the roots reach, given the copies of the other nodes. */
void image_copy_gates(Netlist *net, Arena *scratch, Order order, Aig *aig, Lit *copy);
/* Merges each gate whose proxy is another literal, and reports it. Returns how many there were. */
uint32_t image_merge(const Image *image, Netlist *net, const Lit *proxy,
                     const FraigCallbacks *callbacks);

#endif
