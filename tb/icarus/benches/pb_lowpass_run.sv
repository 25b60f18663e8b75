// Starts the stimulus when pb_lowpass_tb does, and prints the output's bits every millisecond.
module pb_lowpass_run;
  timeunit 1ns; timeprecision 1ns;

  longint duration;
  logic hold = 0, playing = 0;
  real held;

  pb_lowpass u_analog (
      .hold_i(hold), .play_i(playing), .in_i(0.0), .trace_i(1'b0), .in_o(), .out_o(), .held_o(held)
  );

  initial begin
    if (!$value$plusargs("duration=%d", duration)) $fatal(1, "expected +duration");
    #20_000_000 playing = 1;
    #1;
    repeat (duration / 1_000_000) begin
      hold = 1;
      #999_999 hold = 0;
      #1 $display("= held %h", $realtobits(held));
    end
    $finish;
  end
endmodule
