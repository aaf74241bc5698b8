// Wrong only for a = 1 and b = 2.
module max(input [1:0] b, input [1:0] a, output [1:0] y);
  assign y = {a[1] | b[1], a[0] & a[1] | b[0] & (b[1] | !a[1]) | a[0] & !a[1]};
endmodule
