// The intracardiac interface's bench: resets it, and converts for as long as the caller runs it.
// The stimulus starts with the first sample.
module pb_iecg_tb (
    input  longint       model_i,
    input  longint       half_period_i,
    input  logic         trace_i,
    output longint       samples_o,
    // Of the sample before the latest
    output logic   [7:0] code_o,
    output logic         late_o,
    output logic         valid_o
);
  timeunit 1ns; timeprecision 1ns;

  logic clk, rst_n, sample, compare, above, below;
  logic [7:0] dac;
  logic [254:0] unary;
  real held_a, dac_a;
  // These are here to be looked at in the waves.
  /* verilator lint_off UNUSEDSIGNAL */
  real in_v, out_v, level_v, held_na, dac_na, difference_na;
  /* verilator lint_on UNUSEDSIGNAL */

  pb_iecg_core u_analog (
      .model_i,
      .sample_i (sample),
      .compare_i(compare),
      .dac_i    (dac),
      .unary_i  (unary),
      .play_i   (samples_o > 0),
      .in_i     (0.0),
      .trace_i,
      .above_o  (above),
      .below_o  (below),
      .in_o     (in_v),
      .v_o      (out_v),
      .level_o  (level_v),
      .held_o   (held_a),
      .dac_o    (dac_a)
  );

  pb_iecg_logic u_logic (
      .clk_i    (clk),
      .rst_ni   (rst_n),
      .enable_i (1'b1),
      .above_i  (above),
      .below_i  (below),
      .sample_o (sample),
      .compare_o(compare),
      .dac_o    (dac),
      .unary_o  (unary),
      .code_o,
      .late_o,
      .valid_o
  );

  // To the picoampere, so that the numbers fit the width of a clock.
  always_comb begin
    held_na = trace_i ? $floor(held_a * 1e12 + 0.5) / 1e3 : 0;
    dac_na = trace_i ? $floor(dac_a * 1e12 + 0.5) / 1e3 : 0;
    difference_na = trace_i ? $floor((held_a - dac_a) * 1e12 + 0.5) / 1e3 : 0;
  end

  initial begin
    {clk, samples_o} = '0;
    // A flip-flop whose clock stands still needs to see the reset's edge.
    rst_n = 1;
    #1 rst_n = 0;
    #(half_period_i - 1) rst_n = 1;
    forever #(half_period_i) clk = !clk;
  end

  always @(posedge clk) if (sample) samples_o <= samples_o + 1;

  // Names for the waves.
  /* verilator lint_off UNUSEDSIGNAL */
  wire [ 3:0] clocks_left = u_logic.u_sampler.left_q;
  wire [39:0] adc_state = !rst_n ? "reset" : sample ? "track" : clocks_left == 0 ? "rest"
                        : {"bit ", "0" + 8'(clocks_left) - 8'd1};
  /* verilator lint_on UNUSEDSIGNAL */
endmodule
