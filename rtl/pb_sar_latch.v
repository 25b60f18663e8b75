// The current comparator's latch. It follows the comparator's two outputs while the clock is low,
// and holds from the rising edge on, which clears the comparator. So a decision that comes too
// late cannot reach the SAR's flip-flops.
module pb_sar_latch (
    input  wire clk_i,
    input  wire above_i,
    input  wire below_i,
    output reg  cmp_o,
    output reg  decided_o
);
  /* verilator lint_off LATCH */
  always @* begin
    if (!clk_i) begin
      cmp_o     = above_i;
      decided_o = above_i != below_i;
    end
  end
  /* verilator lint_on LATCH */
endmodule
