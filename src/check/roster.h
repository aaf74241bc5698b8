/* The ports of one kind in two designs, and the ways to find partners among them. */
#ifndef CHECK_ROSTER_H
#define CHECK_ROSTER_H

#include "netlist/netlist.h"

/* How a port came by its partner, or why it needs none. */
typedef enum {
    TIE_NONE,
    TIE_NAME,
    TIE_WORD,
    TIE_POSITION,
    TIE_ONE_SIDED, /* the user asked for the common ports */
    TIE_UNREAD,    /* a latch that no output depends on */
    TIE_CLOCK      /* the clock that the other design implies */
} Tie;

typedef struct {
    Port port;        /* for justice, the property */
    uint32_t partner; /* on the other side, if it has one */
    Tie tie;
} Entry;

typedef struct {
    Arena *arena;
    const Netlist *nets[2];
    VEC(Entry) sides[2];
} Roster;

/* What two ports must share. */
typedef enum {
    KEY_NAME, /* the whole name; ports that share it pair up in order */
    /* The others count only where they fit one free port on each side. */
    KEY_WORD,    /* a word of the name, or an alias */
    KEY_STEM,    /* such a word, without punctuation and "_reg", as synthesis tools rename it */
    KEY_ONLY_BIT /* the name without the index, which tools drop from a one-bit vector */
} Key;

/* Adds all ports of the kind, on both sides. */
void roster_add(Roster *roster, FraigKind kind);
/* Pairs up free ports. Returns the number of new pairs. */
uint32_t roster_pair_by(Roster *roster, Key key);
void roster_tie(Roster *roster, uint32_t first, uint32_t second, Tie tie);
/* The ports of a side that are still free, in a new array. */
U32Vec roster_free(const Roster *roster, int side);

static inline bool entry_has_partner(const Entry *entry)
{
    return entry->tie >= TIE_NAME && entry->tie <= TIE_POSITION;
}

static inline const char *roster_name(const Roster *roster, int side, uint32_t entry)
{
    return netlist_symbol(roster->nets[side], roster->sides[side].at[entry].port);
}

#endif
