module m(input signed [3:0] a, input [1:0] b, output [4:0] y, output z);
  supply1 one; /* tied */
  wire [2:0] w = b == 2'd2 ? ~a[3:1] : {3{one}} ^ 3'o5;
  assign y = {w, 2'bx1} & 5'h1d, z = ^a && !b || ~&w != 1'sb0;
endmodule
