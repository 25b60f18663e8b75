// One sensing channel: the analog model and its logic. It trims itself, then hears four pulses.
module bench;
  timeunit 1ns; timeprecision 1ns;

  // 64 bits wide, since Verilator 5.006 wraps other delays at 2^32 ticks.
  localparam longint Millisecond = 1_000_000;

  logic clk = 0, rst_n = 0, start = 0, play = 0;
  logic [4:0] gain, code;
  logic shorted, state, set_pulse, reset_pulse, done, failed, refractory;
  longint played_at;

  /* verilator lint_off PINCONNECTEMPTY */
  pb_sense #(
      .Input("tokyo:amplitude=200u,period=300m")
  ) u_analog (
      .gain_i(gain), .trim_i(code), .short_i(shorted), .state_i(state),
      .play_i(play), .in_i(0.0), .trace_i(1'b0),
      .set_o(set_pulse), .reset_o(reset_pulse), .in_o(), .v_o(), .x_o()
  );

  pb_sense_logic u_logic (
      .clk_i(clk), .rst_ni(rst_n),
      .gain_write_i(start), .gain_i(5'd31), .refractory_write_i(1'b0), .refractory_clocks_i(10'd0),
      .trim_start_i(start), .enable_i(play),
      .cmp_set_i(set_pulse), .cmp_reset_i(reset_pulse), .cmp_state_o(state),
      .gain_o(gain), .trim_code_o(code), .short_o(shorted),
      .trim_done_o(done), .trim_fail_o(failed), .sense_o(), .refractory_o(refractory), .beat_o()
  );
  /* verilator lint_on PINCONNECTEMPTY */

  initial forever #(5 * Millisecond) clk = !clk;  // 100 Hz

  initial begin
    @(negedge clk) {rst_n, start} = 2'b11;
    @(negedge clk) start = 0;
    @(posedge done) if (failed) $fatal(1, "the trim failed");
    $display("trim code %0d", code);
    #(2000 * Millisecond) played_at = $time;  // the filter has settled
    play = 1;
    #(1000 * Millisecond) $finish;
  end

  always @(posedge refractory) $display("beat at %.4f s", real'($time - played_at) / 1e9);
endmodule
