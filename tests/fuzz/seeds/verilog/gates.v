`timescale 1ns/1ps
module half(x, y, s, c);
  input x, y; output s, c;
  xor (s, x, y);
  nand #1 g (c, x, y); // carry
endmodule
(* top *) module full(input [2:0] in, output [0:1] s, output \t[0] );
  wire [1:0] c;
  half a (.x(in[0]), .y(in[1]), .s(t), .c(c[0])), b (t, in[2], s[1], c[1]);
  assign {s[0], \t[0] } = {c[0] | c[1], 1'b0};
endmodule
