module m(input c, r, s, e, input [1:0] d, output reg [1:0] q, output reg l, output k);
  reg p = 1'b1;
  initial q = 2'b10;
  always @(posedge c or negedge r, posedge s)
    if (!r) q <= 0; else if (s) q <= 2'b11; else if (e) q <= d;
  always @(negedge c) begin p <= q[0]; end
  always @* if (e) l = p;
  \$_DFF_P_ f (.C(c), .D(l), .Q(k));
endmodule
