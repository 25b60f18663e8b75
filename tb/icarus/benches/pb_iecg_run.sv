// Does what pb_iecg_tb does, at the same times, and prints each conversion.
module pb_iecg_run;
  timeunit 1ns; timeprecision 1ns;

  longint half_period, duration;
  logic clk, rst_n = 1, playing = 0;
  wire sample, compare, above, below, late, valid;
  wire [7:0] dac, code;
  wire [254:0] unary;

  pb_iecg u_analog (
      .sample_i(sample), .compare_i(compare), .dac_i(dac), .unary_i(unary), .play_i(playing),
      .in_i(0.0), .trace_i(1'b0), .above_o(above), .below_o(below),
      .in_o(), .v_o(), .level_o(), .held_o(), .dac_o()
  );

  pb_iecg_logic u_logic (
      .clk_i(clk), .rst_ni(rst_n), .enable_i(1'b1), .above_i(above), .below_i(below),
      .sample_o(sample), .compare_o(compare), .dac_o(dac), .unary_o(unary), .code_o(code),
      .late_o(late), .valid_o(valid)
  );

  initial begin
    if (!$value$plusargs("half_period=%d", half_period) || !$value$plusargs("duration=%d", duration))
      $fatal(1, "expected +half_period and +duration");
    // The latch is X until it sees an event, so the clock starts as on the chip: from X, at reset.
    #1 {clk, rst_n} = 2'b00;
    #(half_period - 1) $pb_report_unknowns(u_logic);
    rst_n = 1;
    forever #(half_period) clk = !clk;
  end

  always @(posedge clk) if (sample) playing <= 1;
  always @(posedge valid) #0 $display("= code %0d %0d", code, late);
  initial @(posedge playing) #(duration + 1) $finish;
endmodule
