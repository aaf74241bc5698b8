/* A FraigReport in the making. It copies every name, so it outlasts the designs. */
#ifndef CHECK_REPORT_H
#define CHECK_REPORT_H

#include "netlist/netlist.h"
#include "util/watch.h"

typedef VEC(FraigPort) PortList;

typedef struct {
    FraigReport shown; /* first, so that the caller's pointer leads back here */
    Arena *arena;      /* owns all of it */
    PortList sources, roots, open;
    VEC(FraigDifference) differences;
    VEC(FraigRemark) remarks;
} Report;

Report *report_new(Arena *parent);
/* Appends a port of the first design (side 0) or the second. */
void report_add_port(Report *report, PortList *list, const Netlist *net, int side, Port port);
/* The text is followed by the first few of the ports, if there are any. The key is not copied. */
void report_remark(Report *report, const char *key, const PortList *ports, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
/* For a caller that gets no report. */
void report_note_remarks(const Report *report, const Watch *watch);
/* What its differences and open roots amount to. */
FraigVerdict report_verdict(const Report *report);
/* Fills in `shown` from the lists. With `is_ordered`, buses are as a Verilog design has them. */
void report_close(Report *report, bool is_ordered);

/* Appends the first few names, each behind a space, and how many more there are. */
void ports_describe(Arena *arena, CharVec *text, const PortList *ports);

#endif
