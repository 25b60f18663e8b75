// pb_activity for Icarus Verilog, which has no DPI. See the module of that name in dpi/.
module pb_activity #(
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
    input  logic hold_i,
    input  logic clear_i,
    input  logic play_i,
    input  real  in_i,
    input  logic trace_i,
    output real  in_o,
    output real  out_o,
    output real  y_o,
    output real  held_o
);
  timeunit 1ns; timeprecision 1ns;

  longint model, now, due, scheduled, wake;
  bit [8*2048-1:0] message;
  real sample;
  real in, out, y, held;

  // Icarus takes a real output for a net.
  assign in_o = in;
  assign out_o = out;
  assign y_o = y;
  assign held_o = held;

  initial begin
    $pb_create(model, message, "activity", Preset, Set, Input, Channel, Unit, Rate, From, 0.0, Die,
               Seed, Noise);
    while (message[7:0] == 0) begin
      #0 now = $time;  // once the inputs have settled
      $pb_step_gmc(model, message, now, clear_i, hold_i, play_i, in_i, trace_i, 3, 4, sample, due,
                   in, out, y);
      held <= sample;
      if (due != 0 && due != scheduled) wake <= #(due - now) due;
      scheduled = due;
      if (message[7:0] == 0) @(hold_i, clear_i, play_i, in_i, trace_i, wake);
    end
    $fatal(1, "%m: %0s", message);
  end
endmodule
