// The sensing channel's bench: resets, programs and trims the channel, lets it settle on the first
// sample, then plays the stimulus for as long as the caller runs it.
module pb_sense_tb (
    input  chandle       model_i,
    input  logic   [4:0] gain_i,
    input  logic   [9:0] refractory_clocks_i,
    input  logic   [1:0] controller_i,
    input  longint       settle_i,
    input  logic         trace_i,
    output logic   [4:0] trim_code_o,
    output logic         trim_timed_out_o,
    output logic         trim_fail_o,
    output int           trim_clocks_o,
    output logic         playing_o,
    output logic         sense_o,
    output longint       detections_o,  // rises of sense while playing
    output longint       beats_o        // those that the timer accepted
);
  timeunit 1ns; timeprecision 1ns;

  localparam longint HalfPeriod = 5_000_000;
  localparam int MostTrimClocks = 260;

  logic clk, rst_n, write, trim_start;
  logic [4:0] gain, stored_gain, own_code;
  logic own_start, own_short, own_done, own_fail;
  logic shorted, trim_done, cmp_set, cmp_reset, cmp_state, refractory;
  // These are here to be looked at in the waves.
  /* verilator lint_off UNUSEDSIGNAL */
  logic beat;
  real in_v, out_v, x_v;
  /* verilator lint_on UNUSEDSIGNAL */

  pb_sense_core u_analog (
      .model_i,
      .gain_i (gain),
      .trim_i (trim_code_o),
      .short_i(shorted),
      .state_i(cmp_state),
      .play_i (playing_o),
      .in_i   (0.0),
      .trace_i,
      .set_o  (cmp_set),
      .reset_o(cmp_reset),
      .in_o   (in_v),
      .v_o    (out_v),
      .x_o    (x_v)
  );

  pb_sense_logic u_logic (
      .clk_i             (clk),
      .rst_ni            (rst_n),
      .gain_write_i      (write),
      .gain_i,
      .refractory_write_i(write),
      .refractory_clocks_i,
      .trim_start_i      (own_start),
      .enable_i          (playing_o),
      .cmp_set_i         (cmp_set),
      .cmp_reset_i       (cmp_reset),
      .cmp_state_o       (cmp_state),
      .gain_o            (stored_gain),
      .trim_code_o       (own_code),
      .short_o           (own_short),
      .trim_done_o       (own_done),
      .trim_fail_o       (own_fail),
      .sense_o,
      .refractory_o      (refractory),
      .beat_o            (beat)
  );

  pb_trim_choice u_choice (
      .controller_i,
      .clk_i       (clk),
      .rst_ni      (rst_n),
      .start_i     (trim_start),
      .cmp_i       (!sense_o),
      .gain_i      (stored_gain),
      .own_start_o (own_start),
      .own_result_i({own_code, own_short, own_done, own_fail}),
      .gain_o      (gain),
      .result_o    ({trim_code_o, shorted, trim_done, trim_fail_o})
  );

  initial begin
    clk = 0;
    forever #(HalfPeriod) clk = !clk;
  end

  initial begin
    {write, trim_start, trim_timed_out_o, playing_o} = '0;
    {trim_clocks_o, detections_o, beats_o} = '0;
    // A flip-flop whose clock stands still needs to see the reset's edge.
    rst_n = 1;
    #1 rst_n = 0;
    @(negedge clk) {rst_n, write} = 2'b11;
    @(negedge clk) {write, trim_start} = 2'b01;
    @(negedge clk) trim_start = 0;
    while ((!trim_done || shorted) && trim_clocks_o < MostTrimClocks)
      @(negedge clk) trim_clocks_o++;
    trim_timed_out_o = !trim_done || shorted;
    #(settle_i) playing_o = 1;
  end

  always @(posedge sense_o) if (playing_o) detections_o <= detections_o + 1;
  always @(posedge refractory) beats_o <= beats_o + 1;
endmodule
