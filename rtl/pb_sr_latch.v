// A set-reset latch in which set wins.
module pb_sr_latch (
    input  wire set_i,
    input  wire reset_i,
    output reg  q_o
);
  // The comparator is continuous and has no clock, so this latch is meant.
  /* verilator lint_off LATCH */
  always @* begin
    if (set_i) q_o = 1'b1;
    else if (reset_i) q_o = 1'b0;
  end
  /* verilator lint_on LATCH */
endmodule
