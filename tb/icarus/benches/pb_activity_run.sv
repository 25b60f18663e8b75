// Does what pb_activity_tb does, at the same times, and prints the bits of each window's value.
module pb_activity_run;
  timeunit 1ns; timeprecision 1ns;

  localparam longint HalfPeriod = 5_000_000;

  longint duration;
  logic clk = 0, rst_n = 1, playing = 0;
  wire hold, clear;
  real held;

  pb_activity u_analog (
      .hold_i(hold), .clear_i(clear), .play_i(playing), .in_i(0.0), .trace_i(1'b0),
      .in_o(), .out_o(), .y_o(), .held_o(held)
  );

  pb_window_timer u_logic (
      .clk_i(clk), .rst_ni(rst_n), .enable_i(1'b1), .hold_o(hold), .clear_o(clear)
  );

  initial begin
    if (!$value$plusargs("duration=%d", duration)) $fatal(1, "expected +duration");
    #1 rst_n = 0;
    #(HalfPeriod - 1) $pb_report_unknowns(u_logic);
    rst_n = 1;
    forever #(HalfPeriod) clk = !clk;
  end

  always @(posedge clk) playing <= 1;
  always @(negedge hold) if (playing) #1 $display("= held %h", $realtobits(held));
  initial @(posedge playing) #(duration + 2) $finish;
endmodule
