// Drives a controller with any inputs at all, beginning with a reset.
//
// One step of the solver is half a clock, so that ripple counters, gated clocks and both edges are
// all modelled. The inputs change while the clock is low.
module pb_free_pins #(
    parameter integer Others = 1,
    // 0 leaves reset and start free. 1 or 2 give that many starts and no further reset, which
    // keeps a search for a deep trace quick.
    parameter integer Starts = 0
) (
    input  wire              step_clk_i,
    input  wire              any_reset_i,
    input  wire              any_start_i,
    input  wire [Others-1:0] any_others_i,
    output wire              clk_o,
    output wire              rst_no,
    output wire              start_o,
    output wire [Others-1:0] others_o
);
  reg clk_q = 1'b0;
  reg [3:0] age_q = 4'd0;  // in clocks, up to 15
  reg [Others+1:0] held_q = 0;

  wire reset = age_q == 4'd0 || (any_reset_i && Starts == 0);
  wire start = Starts == 0 ? any_start_i : age_q == 4'd1 || (Starts == 2 && age_q == 4'd14);

  assign clk_o = clk_q;
  assign {rst_no, start_o, others_o} = clk_q ? held_q : {!reset, start, any_others_i};

  always @(posedge step_clk_i) begin
    clk_q  <= !clk_q;
    held_q <= {rst_no, start_o, others_o};
    if (clk_q && age_q < 4'd15) age_q <= age_q + 4'd1;
  end
endmodule
