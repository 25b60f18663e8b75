// The low-pass filter's bench. The filter has no RTL, so this only starts the stimulus.
module pb_lowpass_tb (
    input  longint model_i,
    input  logic   trace_i,
    output logic   playing_o,
    output longint windows_o
);
  timeunit 1ns; timeprecision 1ns;

  // These are here to be looked at in the waves.
  /* verilator lint_off UNUSEDSIGNAL */
  real in_v, nodes[8], held_v, stage2_v, stage4_v, out_v;
  /* verilator lint_on UNUSEDSIGNAL */

  pb_gmc_core u_analog (
      .model_i,
      .switches_i(8'd0),
      .hold_i    (1'b0),
      .play_i    (playing_o),
      .in_i      (0.0),
      .trace_i,
      .in_o      (in_v),
      .nodes_o   (nodes),
      .held_o    (held_v)
  );

  assign stage2_v = nodes[1];
  assign stage4_v = nodes[3];
  assign out_v = nodes[5];
  assign windows_o = 0;

  // The wait lets a die's noise build up.
  initial begin
    playing_o = 0;
    #(64'd20_000_000) playing_o = 1;
  end

  // Names for the waves.
  /* verilator lint_off UNUSEDSIGNAL */
  wire [63:0] bench_state = playing_o ? "playing" : "settling";
  /* verilator lint_on UNUSEDSIGNAL */
endmodule
