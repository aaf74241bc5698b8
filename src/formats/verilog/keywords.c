#include "formats/verilog/keywords.h"

#include "formats/verilog/verilog.h"

#define AS_TEXT(word) #word " "
#define UNDERSTOOD_WORDS KEYWORDS(AS_TEXT)

const char RESERVED_WORDS[] = UNDERSTOOD_WORDS
    "automatic bufif0 bufif1 case casex casez cell cmos config deassign default defparam design "
    "disable edge endcase endconfig endfunction endgenerate endprimitive endspecify endtable "
    "endtask event for force forever fork function generate genvar highz0 highz1 ifnone incdir "
    "include instance integer join large liblist library localparam macromodule medium nmos "
    "noshowcancelled notif0 notif1 parameter pmos primitive pull0 pull1 pulldown pullup "
    "pulsestyle_ondetect pulsestyle_onevent rcmos real realtime release repeat rnmos rpmos rtran "
    "rtranif0 rtranif1 scalared showcancelled small specify specparam strong0 strong1 table task "
    "time tran tranif0 tranif1 tri tri0 tri1 triand trior trireg unsigned use uwire vectored wait "
    "wand weak0 weak1 while wor ";

const char SYSTEM_WORDS[] =
    "accept_on alias always_comb always_ff always_latch assert assume before bind bins binsof bit "
    "break byte chandle checker class clocking const constraint context continue cover covergroup "
    "coverpoint cross dist do endchecker endclass endclocking endgroup endinterface endpackage "
    "endprogram endproperty endsequence enum eventually expect export extends extern final "
    "first_match foreach forkjoin global iff ignore_bins illegal_bins implements implies import "
    "inside int interconnect interface intersect join_any join_none let local logic longint "
    "matches modport nettype new nexttime null package packed priority program property protected "
    "pure rand randc randcase randsequence ref reject_on restrict return s_always s_eventually "
    "s_nexttime s_until s_until_with sequence shortint shortreal soft solve static string strong "
    "struct super sync_accept_on sync_reject_on tagged this throughout timeprecision timeunit type "
    "typedef union unique unique0 until until_with untyped var virtual void wait_order weak "
    "wildcard with within ";

bool verilog_starts_with(Text word)
{
    static const char *const STARTS[] = {"module",     "macromodule", "primitive", "package",
                                         "interface",  "import",      "typedef",   "parameter",
                                         "localparam", "function",    "timeunit"};
    for (size_t i = 0; i < LENGTH(STARTS); i++)
        if (text_is(word, STARTS[i]))
            return true;
    return false;
}
