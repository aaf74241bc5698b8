/* What simulation leaves behind for reports and for CIRFraig: FEC groups, and the last values. */
#ifndef CIR_GROUPS_H
#define CIR_GROUPS_H

#include "netlist/image.h"
#include "sim/classes.h"

/* Both arrays go by node of the netlist, and are NULL before any simulation. */
typedef struct {
    /* The group's lowest node, signed with the member's own value under the first pattern;
     * LIT_NONE for a node in no group. */
    Lit *first;
    Node *next; /* in the group, ascending; 0 after the last */
} Groups;

Groups groups_from_classes(const Classes *classes, const Image *image, uint32_t nodes,
                           Arena *arena);
/* Labels for classes_init(). Before any simulation the constant and all gates share one. */
uint32_t *groups_labels(const Groups *groups, const Image *image, Arena *arena);
void groups_free(Groups *groups);

#endif
