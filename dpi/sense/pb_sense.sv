// The analog part of the cardiac sensing channel: band-pass filter, gain and trim DACs, input
// short and comparator. Connect it to pb_sense_logic, or to your own RTL.
//
// A bad parameter or file, or NaN on in_i, is a $fatal that names the instance.
module pb_sense #(
    parameter string  Preset  = "thesis",
    parameter string  Set     = "",  // such as "gm3.offset=3m,supply=2"
    parameter string  Input   = "",  // generators or files, which add; separated by ';'
    parameter string  Channel = "",  // these three are for files
    parameter real    Rate    = 0.0,
    parameter string  Unit    = "",
    parameter longint Die     = -1,  // -1 is the nominal die
    parameter longint Seed    = 1,
    parameter int     Noise   = -1   // 0, 1, or -1 for "on if there is a die"
) (
    input  logic [4:0] gain_i,
    input  logic [4:0] trim_i,
    input  logic       short_i,  // ties the input to the reference
    input  logic       state_i,  // from the first latch: chooses the live threshold
    input  logic       play_i,   // Input starts when this is first high
    input  real        in_i,     // volts, added to Input
    input  logic       trace_i,  // keeps the three real outputs up to date, for waves
    output bit         set_o,    // a 1 us pulse: v has fallen below the threshold
    output bit         reset_o,  // a 1 us pulse: v has risen above it
    output real        in_o,     // volts from the reference; without trace_i, as of the last event
    output real        v_o,
    output real        x_o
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
    model = pb_dpi_create("sense", Preset, Set, Input, Channel, Rate, Unit, Die, Seed, Noise);
    if (pb_dpi_notes(model) != "") $display("%m: %s", pb_dpi_notes(model));
  end
  final pb_dpi_free(model);

  pb_sense_core u_core (
      .model_i(model),
      .*
  );
endmodule
