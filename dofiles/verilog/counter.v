// A counter with two spellings of one condition, which Yosys's front end does not join.
module counter(input clk, input enable, output reg [3:0] count, output last);
  initial count = 1;
  assign last = count > 14;
  always @(posedge clk)
    if (enable) count <= count == 15 ? 1 : count + 1;
endmodule
