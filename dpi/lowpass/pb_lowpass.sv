// The ECG low-pass filter, with an ideal sample-and-hold behind it.
//
// A bad parameter or file, or NaN on in_i, is a $fatal that names the instance.
module pb_lowpass #(
    parameter string  Preset  = "",
    parameter string  Set     = "",  // such as "bias=0.25n"
    parameter string  Input   = "",  // generators or files, which add; separated by ';'
    parameter string  Channel = "",  // these three are for files
    parameter real    Rate    = 0.0,
    parameter string  Unit    = "",
    parameter longint Die     = -1,  // -1 is the nominal die
    parameter longint Seed    = 1,
    parameter int     Noise   = -1   // 0, 1, or -1 for "on if there is a die"
) (
    input  logic hold_i,   // held_o takes the output at its fall
    input  logic play_i,   // Input starts when this is first high
    input  real  in_i,     // volts, added to Input
    input  logic trace_i,  // in_o and out_o change only while this is high
    output real  in_o,     // volts from the reference
    output real  out_o,
    output real  held_o
);
  timeunit 1ns; timeprecision 1ns;

  import "DPI-C" function chandle pb_dpi_create(
    input string circuit, input string preset, input string assignments, input string inputs,
    input string channel, input real rate, input string unit, input longint die,
    input longint seed, input int noise);
  import "DPI-C" function string pb_dpi_notes(input chandle handle);
  import "DPI-C" function void pb_dpi_free(input chandle handle);

  chandle model;

  initial begin
    model = pb_dpi_create("lowpass", Preset, Set, Input, Channel, Rate, Unit, Die, Seed, Noise);
    if (pb_dpi_notes(model) != "") $display("%m: %s", pb_dpi_notes(model));
  end
  final pb_dpi_free(model);

  /* verilator lint_off UNUSEDSIGNAL */  // only the last stage is a port
  real nodes[8];
  /* verilator lint_on UNUSEDSIGNAL */

  pb_gmc_core u_core (
      .model_i   (model),
      .switches_i(8'd0),
      .nodes_o   (nodes),
      .*
  );

  assign out_o = nodes[5];
endmodule
