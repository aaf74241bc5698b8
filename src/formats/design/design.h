/* What BLIF, BENCH, Verilog and Liberty have in common: modules of named nets, gates in any order,
 * registers and instances. Each reader fills in a design, and design_build() does the rest. */
#ifndef FORMATS_DESIGN_DESIGN_H
#define FORMATS_DESIGN_DESIGN_H

#include "io/inputs.h"
#include "io/source.h"
#include "netlist/netlist.h"
#include "util/table.h"
#include "util/text.h"

/* A line of one of the design's files; 0 is none. */
typedef uint32_t Place;
/* A name that is stored once; 0 is the empty one. */
typedef uint32_t Symbol;

typedef struct Module Module;

typedef struct {
    const char *path;
    Text text;        /* decoded, with '\n' between lines and a NUL at the end */
    Place first_line; /* the others follow */
} DesignFile;

typedef struct {
    const char *text;
    uint32_t length;
    uint32_t wire; /* of this name in the module that is being read, if that wire agrees */
} Name;

/* The names that differ only in a digit at their end, such as n120 to n129. Tools number their
 * nets, so hashing by family keeps the table small and neighbours together, which halves a large
 * read. */
typedef struct {
    const char *text; /* of the first */
    uint32_t length;
    uint32_t digit; /* where it is; the length if there is none */
    Symbol members[10];
} Family;

typedef struct {
    Arena *arena;
    Watch *watch;
    Format format;
    /* Yosys lowered it from RTL without cleaning up, so what no output depends on does not count.
     */
    bool is_from_rtl;
    VEC(DesignFile) files;
    Inputs inputs;
    VEC(Name) names; /* by symbol */
    VEC(Family) families;
    Table table; /* of the families */
    VEC(Module *) modules;
    U32Vec module_of; /* by symbol: its index plus one, or 0; may be shorter */
    uint64_t text_size, net_count;
} Design;

Design *design_new(Arena *parent, Watch *watch);
/* Forgets all but the files, so that another reader can start again. */
void design_restart(Design *design);
/* Takes all that the source has left. The file is returned by value, since the list may move. */
DesignFile design_load(Design *design, Source *source);
DesignFile design_open(Design *design, const char *path);

/* The text must last as long as the design. */
Symbol design_symbol(Design *design, Text text);
/* NULL if there is none. */
Module *design_module(const Design *design, Symbol name);

/* "file:line"; empty for no place. */
const char *design_describe(const Design *design, Place place);
/* 0 for no place. */
uint32_t design_line(const Design *design, Place place);
noreturn void design_fail(const Design *design, Place place, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

static inline Text design_text(const Design *design, Symbol symbol)
{
    return (Text){design->names.at[symbol].text, design->names.at[symbol].length};
}

#endif
