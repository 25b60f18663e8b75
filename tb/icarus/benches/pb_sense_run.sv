// Does what pb_sense_tb does, at the same times, and prints the trim and each detection and beat.
module pb_sense_run;
  timeunit 1ns; timeprecision 1ns;

  localparam longint HalfPeriod = 5_000_000;

  longint setting, refractory_clocks, settle, duration, zero;
  logic clk = 0, rst_n = 1, write = 0, start = 0, playing = 0;
  wire [4:0] gain, code;
  wire shorted, done, fail, cmp_set, cmp_reset, cmp_state, sense, refractory;

  pb_sense u_analog (
      .gain_i(gain), .trim_i(code), .short_i(shorted), .state_i(cmp_state), .play_i(playing),
      .in_i(0.0), .trace_i(1'b0), .set_o(cmp_set), .reset_o(cmp_reset), .in_o(), .v_o(), .x_o()
  );

  pb_sense_logic u_logic (
      .clk_i(clk), .rst_ni(rst_n), .gain_write_i(write), .gain_i(setting[4:0]),
      .refractory_write_i(write), .refractory_clocks_i(refractory_clocks[9:0]),
      .trim_start_i(start), .enable_i(playing), .cmp_set_i(cmp_set), .cmp_reset_i(cmp_reset),
      .cmp_state_o(cmp_state), .gain_o(gain), .trim_code_o(code), .short_o(shorted),
      .trim_done_o(done), .trim_fail_o(fail), .sense_o(sense), .refractory_o(refractory), .beat_o()
  );

  initial forever #(HalfPeriod) clk = !clk;

  initial begin
    if (!$value$plusargs("gain=%d", setting) || !$value$plusargs("settle=%d", settle) ||
        !$value$plusargs("refractory=%d", refractory_clocks) ||
        !$value$plusargs("duration=%d", duration))
      $fatal(1, "expected +gain, +refractory, +settle and +duration");
    #1 rst_n = 0;
    #(2 * HalfPeriod - 1) $pb_report_unknowns(u_logic);
    {rst_n, write} = 2'b11;
    #(2 * HalfPeriod) {write, start} = 2'b01;
    #(2 * HalfPeriod) start = 0;
    wait (done && !shorted);
    #(HalfPeriod + settle) playing = 1;
    zero = $time;
    $display("= trim %0d %0d", code, fail);
    #(duration + 1) $finish;
  end

  always @(posedge sense) if (playing) $display("= detection %0d", $time - zero);
  always @(posedge refractory) $display("= beat %0d", $time - zero);
endmodule
