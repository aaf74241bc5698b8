#include "formats/yosys/lowering.h"

/* Yosys leaves powers to its optimiser. These are the two kinds that designs use. */
static const char POWERS[] =
    "(* techmap_celltype = \"$pow\" *) module power(A, B, Y);\n"
    "  parameter A_SIGNED = 0, B_SIGNED = 0, A_WIDTH = 1, B_WIDTH = 1, Y_WIDTH = 1;\n"
    "  parameter [A_WIDTH-1:0] _TECHMAP_CONSTMSK_A_ = 0, _TECHMAP_CONSTVAL_A_ = 0;\n"
    "  parameter [B_WIDTH-1:0] _TECHMAP_CONSTMSK_B_ = 0, _TECHMAP_CONSTVAL_B_ = 0;\n"
    "  input [A_WIDTH-1:0] A; input [B_WIDTH-1:0] B; output [Y_WIDTH-1:0] Y;\n"
    "  localparam OF_TWO = &_TECHMAP_CONSTMSK_A_ && _TECHMAP_CONSTVAL_A_ === 2 &&\n"
    "                      !(A_SIGNED && A_WIDTH == 2);\n"
    "  localparam SMALL = &_TECHMAP_CONSTMSK_B_ && (_TECHMAP_CONSTVAL_B_ <= 16) === 1 &&\n"
    "                     !(B_SIGNED && _TECHMAP_CONSTVAL_B_[B_WIDTH-1]);\n"
    "  localparam TIMES = SMALL ? _TECHMAP_CONSTVAL_B_ : 0;\n"
    "  wire _TECHMAP_FAIL_ = !OF_TWO && !SMALL;\n"
    "  wire [Y_WIDTH-1:0] one = 1, base = {{Y_WIDTH{A_SIGNED && A[A_WIDTH-1]}}, A};\n"
    "  wire [(TIMES+1)*Y_WIDTH-1:0] powers;\n"
    "  assign powers[0 +: Y_WIDTH] = one;\n"
    "  genvar i;\n"
    "  for (i = 0; i < TIMES; i = i + 1)\n"
    "    assign powers[(i+1)*Y_WIDTH +: Y_WIDTH] = i ? powers[i*Y_WIDTH +: Y_WIDTH] * base : "
    "base;\n"
    "  assign Y = SMALL ? powers[TIMES*Y_WIDTH +: Y_WIDTH] : B_SIGNED && B[B_WIDTH-1] ? 0 : one << "
    "B;\n"
    "endmodule\n";

/* A parallel case promises that no two items match. Where two do, synthesis may give any value. */
static const char PARALLEL_CASE[] =
    "(* techmap_celltype = \"$pmux\" *) module parallel_case(A, B, S, Y);\n"
    "  parameter WIDTH = 1, S_WIDTH = 1;\n"
    "  input [WIDTH-1:0] A; input [WIDTH*S_WIDTH-1:0] B; input [S_WIDTH-1:0] S;\n"
    "  output [WIDTH-1:0] Y; wire [WIDTH-1:0] chosen;\n"
    "  \\$pmux #(.WIDTH(WIDTH), .S_WIDTH(S_WIDTH)) one(.A(A), .B(B), .S(S), .Y(chosen));\n"
    "  wire [S_WIDTH-1:0] earlier = {earlier | S, 1'b0};\n"
    "  assign Y = |(S & earlier) ? {WIDTH{1'bx}} : chosen;\n"
    "endmodule\n";

/* No signal is ever identical to an x. Yosys would make the answer itself an x. */
static const char IDENTITY[] =
    "(* techmap_celltype = \"$eqx $nex\" *) module identity(A, B, Y);\n"
    "  parameter A_SIGNED = 0, B_SIGNED = 0, A_WIDTH = 1, B_WIDTH = 1, Y_WIDTH = 1;\n"
    "  parameter _TECHMAP_CELLTYPE_ = \"\";\n"
    "  parameter [A_WIDTH-1:0] _TECHMAP_CONSTMSK_A_ = 0, _TECHMAP_CONSTVAL_A_ = 0;\n"
    "  parameter [B_WIDTH-1:0] _TECHMAP_CONSTMSK_B_ = 0, _TECHMAP_CONSTVAL_B_ = 0;\n"
    "  input [A_WIDTH-1:0] A; input [B_WIDTH-1:0] B; output [Y_WIDTH-1:0] Y;\n"
    "  localparam X_IN_A = ^(_TECHMAP_CONSTMSK_A_ & _TECHMAP_CONSTVAL_A_) === 1'bx;\n"
    "  localparam X_IN_B = ^(_TECHMAP_CONSTMSK_B_ & _TECHMAP_CONSTVAL_B_) === 1'bx;\n"
    "  wire _TECHMAP_FAIL_ = X_IN_A == X_IN_B;\n"
    "  assign Y = _TECHMAP_CELLTYPE_ == \"$nex\";\n"
    "endmodule\n";

/* An initial block reaches a memory through wires, where Yosys needs the constants themselves. The
 * new cell takes its type later, because a map may not name a memory of the design. */
static const char MEMORY_START[] =
    "(* techmap_celltype = \"$meminit_v2\" *) module memory_start(ADDR, DATA, EN);\n"
    "  parameter MEMID = \"\", ABITS = 1, WIDTH = 1, WORDS = 1, PRIORITY = 0;\n"
    "  parameter _TECHMAP_CONSTMSK_ADDR_ = 0, _TECHMAP_CONSTVAL_ADDR_ = 0;\n"
    "  parameter _TECHMAP_CONSTMSK_DATA_ = 0, _TECHMAP_CONSTVAL_DATA_ = 0;\n"
    "  parameter _TECHMAP_CONSTMSK_EN_ = 0, _TECHMAP_CONSTVAL_EN_ = 0;\n"
    "  input [ABITS-1:0] ADDR; input [WORDS*WIDTH-1:0] DATA; input [WIDTH-1:0] EN;\n"
    "  wire _TECHMAP_FAIL_ =\n"
    "    !(&_TECHMAP_CONSTMSK_ADDR_ && &_TECHMAP_CONSTMSK_DATA_ && &_TECHMAP_CONSTMSK_EN_);\n"
    "  \\$__start #(.MEMID(MEMID), .ABITS(ABITS), .WIDTH(WIDTH), .WORDS(WORDS),\n"
    "              .PRIORITY(PRIORITY))\n"
    "    _TECHMAP_REPLACE_(.ADDR(_TECHMAP_CONSTVAL_ADDR_), .DATA(_TECHMAP_CONSTVAL_DATA_),\n"
    "                      .EN(_TECHMAP_CONSTVAL_EN_));\n"
    "endmodule\n";

/* There is no clean-up, because it would hide nets that are driven twice; and no flattening, which
 * has no limit there. */
void lowering_add_to_script(Stage *stage, CharVec *script)
{
    const char *cases = stage_write(stage, "cases.v", text_of(PARALLEL_CASE));
    const char *powers = stage_write(stage, "powers.v", text_of(POWERS));
    const char *identity = stage_write(stage, "identity.v", text_of(IDENTITY));
    const char *start = stage_write(stage, "start.v", text_of(MEMORY_START));
    vec_format(stage->design->arena, script,
               "tee -q -o %s/" ELABORATION_LOG " hierarchy -top " WRAPPER "\n"
               "proc_clean; proc_rmdead\n"
               "select p:*; write_rtlil -selected; select -clear\n"
               "proc_prune; proc_init; proc_arst; proc_mux; proc_dlatch\n"
               "proc_memwr; proc_clean\n"
               "select p:*; write_rtlil -selected; select -clear\n"
               "proc_dff; proc_clean\n"
               "write_json\n"
               "techmap -max_iter 1 -map %s a:parallel_case t:$pmux %%i\n"
               "techmap -map %s -map %s -map %s t:$pow t:$eqx t:$nex t:$meminit_v2\n"
               "chtype -map $__start $meminit_v2\n"
               "memory_map\n"
               "techmap\n"
               "write_rtlil\n",
               stage->folder, cases, powers, identity, start);
}
