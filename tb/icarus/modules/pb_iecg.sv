// pb_iecg for Icarus Verilog, which has no DPI. See the module of that name in dpi/.
module pb_iecg #(
    parameter Preset = "",
    parameter Set = "",
    parameter Input = "",
    parameter Channel = "",
    parameter real Rate = 0.0,
    parameter Unit = "",
    parameter longint Die = -1,
    parameter longint Seed = 1,
    parameter int Noise = -1,
    parameter real From = 0.0
) (
    input  logic         sample_i,
    input  logic         compare_i,
    input  logic [  7:0] dac_i,
    input  logic [254:0] unary_i,
    input  logic         play_i,
    input  real          in_i,
    input  logic         trace_i,
    output bit           above_o,
    output bit           below_o,
    output real          in_o,
    output real          v_o,
    output real          level_o,
    output real          held_o,
    output real          dac_o
);
  timeunit 1ns; timeprecision 1ns;

  longint model, now, due, scheduled, wake;
  bit [8*2048-1:0] message;
  bit [1:0] decision;
  real in, v, level, held, dac;

  // Icarus takes a real output for a net.
  assign in_o = in;
  assign v_o = v;
  assign level_o = level;
  assign held_o = held;
  assign dac_o = dac;

  initial begin
    $pb_create(model, message, "iecg", Preset, Set, Input, Channel, Unit, Rate, From, 0.0, Die,
               Seed, Noise);
    while (message[7:0] == 0) begin
      #0 now = $time;  // once the inputs have settled
      $pb_step_iecg(model, message, now, sample_i, compare_i, dac_i, unary_i, play_i, in_i, trace_i,
                    decision, due, in, v, level, held, dac);
      {above_o, below_o} <= decision;
      if (due != 0 && due != scheduled) wake <= #(due - now) due;
      scheduled = due;
      if (message[7:0] == 0) @(sample_i, compare_i, dac_i, unary_i, play_i, in_i, trace_i, wake);
    end
    $fatal(1, "%m: %0s", message);
  end
endmodule
