// pb_sense for Icarus Verilog, which has no DPI. See the module of that name in dpi/.
module pb_sense #(
    parameter Preset = "thesis",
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
    input  logic [4:0] gain_i,
    input  logic [4:0] trim_i,
    input  logic       short_i,
    input  logic       state_i,
    input  logic       play_i,
    input  real        in_i,
    input  logic       trace_i,
    output bit         set_o,
    output bit         reset_o,
    output real        in_o,
    output real        v_o,
    output real        x_o
);
  timeunit 1ns; timeprecision 1ns;

  longint model, now, due, scheduled, wake;
  bit [8*2048-1:0] message;
  bit [1:0] pulses;
  real in, v, x;

  // Icarus takes a real output for a net.
  assign in_o = in;
  assign v_o = v;
  assign x_o = x;

  initial begin
    $pb_create(model, message, "sense", Preset, Set, Input, Channel, Unit, Rate, From, 0.0, Die,
               Seed, Noise);
    while (message[7:0] == 0) begin
      #0 now = $time;  // once the inputs have settled
      $pb_step_sense(model, message, now, gain_i, trim_i, short_i, state_i, play_i, in_i, trace_i,
                     pulses, due, in, v, x);
      {set_o, reset_o} <= pulses;
      if (due != 0 && due != scheduled) wake <= #(due - now) due;
      scheduled = due;
      if (message[7:0] == 0) @(gain_i, trim_i, short_i, state_i, play_i, in_i, trace_i, wake);
    end
    $fatal(1, "%m: %0s", message);
  end
endmodule
