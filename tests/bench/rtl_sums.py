"""Pairs of ways to write one sum in Verilog, each in a module with registers and other outputs."""

PRODUCT = "assign y = a * b;"

# The width of y, and the two ways.
PAIRS: dict[str, tuple[int, str, str]] = {
    "shift and add": (64, PRODUCT, """
        reg [63:0] total;
        always @* begin
            total = 0;
            for (i = 0; i < 32; i = i + 1)
                if (b[i]) total = total + ({32'b0, a} << i);
        end
        assign y = total;"""),
    "product of halves": (64, PRODUCT, """
        wire [31:0] low = a[15:0] * b[15:0], high = a[31:16] * b[31:16];
        wire [31:0] left = a[31:16] * b[15:0], right = a[15:0] * b[31:16];
        assign y = {high, low} + {left, 16'b0} + {right, 16'b0};"""),
    "distributed product": (64, "assign y = a * (b + c);", "assign y = a * b + a * c;"),
    "selected operands": (64, """
        wire [31:0] x = count[0] ? a : b - c;
        assign y = x * c + q;""", """
        wire [31:0] x = !count[0] ? b + ~c + 1 : a;
        assign y = q + c * x;"""),
    "population count": (6, """
        reg [5:0] total;
        always @* begin
            total = 0;
            for (i = 0; i < 32; i = i + 1) total = total + a[i];
        end
        assign y = total;""", """
        wire [5:0] tree [1:63];
        genvar k;
        for (k = 0; k < 32; k = k + 1) assign tree[32 + k] = a[k];
        for (k = 1; k < 32; k = k + 1) assign tree[k] = tree[2 * k] + tree[2 * k + 1];
        assign y = tree[1];"""),
}


def module(width: int, body: str) -> str:
    return f"""
    module top(input clock, enable, input [31:0] a, b, c,
               output reg [{width - 1}:0] q, output reg [7:0] count, output [31:0] other);
        wire [{width - 1}:0] y;
        integer i;
        {body}
        always @(posedge clock) begin
            if (enable) q <= y;
            count <= count + 1;
        end
        assign other = (a ^ b) + c;
    endmodule
    """
