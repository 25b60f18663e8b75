// The sensing channel's bench: resets, programs and trims the channel, lets it settle on the first
// sample, then plays the stimulus for as long as the caller runs it.
//
// At every event Verilator looks at every clock in the design, and the published controllers' ripple
// counters have eighteen. So they are only in a bench of their own.
module pb_sense_tb #(
    parameter int Published = 0
) (
    input  longint       edges_i,  // the clock's, so far: odd ones rise
    input  logic         hurry_i,  // then they come two at a time
    input  longint       model_i,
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

  logic clk, rst_n, write, trim_start, searching;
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

  if (Published != 0) begin : g_published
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
  end else begin : g_own
    assign {own_start, gain} = {trim_start && controller_i == 0, stored_gain};
    assign {trim_code_o, shorted, trim_done, trim_fail_o} = {own_code, own_short, own_done, own_fail};
  end

  // Our RTL does nothing at a falling edge, so where nobody looks the clock falls as soon as it has
  // risen, which halves the simulator's visits.
  logic fallen;
  wire  risen = (edges_i + 1) % 4 >= 2;
  assign clk = hurry_i ? risen != fallen : edges_i[0];
  always @(posedge clk) fallen <= risen;

  // The controls change at falling edges.
  initial begin
    {write, trim_start, searching, trim_timed_out_o, playing_o} = '0;
    {trim_clocks_o, beats_o} = '0;
    // A flip-flop whose clock stands still needs to see the reset's edge.
    rst_n = 1;
    #1 rst_n = 0;
    #(2 * HalfPeriod - 1) {rst_n, write} = 2'b11;
    #(2 * HalfPeriod) {write, trim_start} = 2'b01;
    #(2 * HalfPeriod) {trim_start, searching} = 2'b01;
  end

  // It sees what the falling edge before would have, and settling counts from there. It forks, so
  // its assignments block; see pb_sense_core.
  /* verilator lint_off BLKSEQ */
  always @(posedge clk)
    if (searching && (!trim_done || shorted) && trim_clocks_o < MostTrimClocks) begin
      trim_clocks_o++;
    end else if (searching) begin
      searching = 0;
      trim_timed_out_o = !trim_done || shorted;
      fork #(settle_i - HalfPeriod) playing_o = 1; join_none
    end
  /* verilator lint_on BLKSEQ */

  always @(posedge sense_o or negedge rst_n)
    if (!rst_n) detections_o <= 0;
    else if (playing_o) detections_o <= detections_o + 1;
  always @(posedge refractory) beats_o <= beats_o + 1;

  // Names for the waves.
  /* verilator lint_off UNUSEDSIGNAL */
  wire [79:0] channel_state = !rst_n ? "reset" : shorted ? "trimming" : !playing_o ? "settling"
                            : refractory ? "refractory" : "alert";
  wire [79:0] trim_state = trim_timed_out_o ? "timed out" : shorted ? "searching"
                         : trim_fail_o ? "failed" : trim_done ? "done" : "idle";
  /* verilator lint_on UNUSEDSIGNAL */
endmodule
