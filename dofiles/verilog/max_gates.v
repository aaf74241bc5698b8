// The same function as max.v, in gates.
module max(input [1:0] a, input [1:0] b, output [1:0] y);
  or (y[1], a[1], b[1]);
  assign y[0] = a[0] & (a[1] | ~b[1]) | b[0] & (b[1] | ~a[1]);
endmodule
