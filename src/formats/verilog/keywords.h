/* Verilog's reserved words. */
#ifndef FORMATS_VERILOG_KEYWORDS_H
#define FORMATS_VERILOG_KEYWORDS_H

#include "util/text.h"

/* Those that the reader understands, in the order of their symbols. */
// clang-format off
#define KEYWORDS(X) \
    X(and) X(nand) X(or) X(nor) X(xor) X(xnor) X(buf) X(not) X(module) X(endmodule) X(input) \
    X(output) X(inout) X(wire) X(reg) X(signed) X(supply0) X(supply1) X(assign) X(always) \
    X(initial) X(begin) X(end) X(if) X(else) X(posedge) X(negedge)
// clang-format on

#define AS_ENUMERATOR(word) KEYWORD_##word,
typedef enum { KEYWORD_NONE, KEYWORDS(AS_ENUMERATOR) } Keyword;
#undef AS_ENUMERATOR

/* Verilog-2005's, with a space after each. They start with those above. */
extern const char RESERVED_WORDS[];
/* What SystemVerilog adds. */
extern const char SYSTEM_WORDS[];

#endif
