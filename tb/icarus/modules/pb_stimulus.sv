// pb_stimulus for Icarus Verilog, which has no DPI. See the module of that name in dpi/.
module pb_stimulus #(
    parameter Input = "",
    parameter Channel = "",
    parameter real Rate = 0.0,
    parameter Unit = "",
    parameter real From = 0.0,
    parameter real Step = 100e-6
) (
    input  logic play_i,
    output real  out_o,
    output bit   done_o
);
  timeunit 1ns; timeprecision 1ns;

  longint model, now, due, scheduled, wake;
  bit [8*2048-1:0] message;
  real value;
  bit done;
  real out;

  // Icarus takes a real output for a net.
  assign out_o = out;

  initial begin
    $pb_create(model, message, "stimulus", "", "", Input, Channel, Unit, Rate, From, Step, 0, 0, 0);
    while (message[7:0] == 0) begin
      #0 now = $time;  // once the inputs have settled
      $pb_step_stimulus(model, message, now, play_i, value, done, due);
      out <= value;
      done_o <= done;
      if (due != 0 && due != scheduled) wake <= #(due - now) due;
      scheduled = due;
      if (message[7:0] == 0) @(play_i, wake);
    end
    $fatal(1, "%m: %0s", message);
  end
endmodule
