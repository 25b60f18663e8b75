// The analog part of the intracardiac interface: amplifier, Gm cell, sample-and-hold, current DAC
// and comparator. Connect it to pb_iecg_logic, or to your own RTL.
//
// A bad parameter or file, or NaN on in_i, is a $fatal that names the instance.
module pb_iecg #(
    parameter string  Preset  = "",
    parameter string  Set     = "",  // such as "dac=tanh,corner=ss"
    parameter string  Input   = "",  // generators or files, which add; separated by ';'
    parameter string  Channel = "",  // these three are for files
    parameter real    Rate    = 0.0,
    parameter string  Unit    = "",
    parameter longint Die     = -1,  // -1 is the nominal die
    parameter longint Seed    = 1,
    parameter int     Noise   = -1   // 0, 1, or -1 for "on if there is a die"
) (
    input  logic         sample_i,   // tracks while high, and holds from its fall
    input  logic         compare_i,  // the comparator integrates while high; low clears it
    input  logic [  7:0] dac_i,      // switches the linear and the published DAC
    input  logic [254:0] unary_i,    // switches the sources of the tanh DAC
    input  logic         play_i,     // Input starts when this is first high
    input  real          in_i,       // volts, added to Input
    input  logic         trace_i,    // the real outputs change only while this is high
    output bit           above_o,    // the held current is above the DAC's
    output bit           below_o,    // both are low until the comparator has decided
    output real          in_o,       // volts from the reference
    output real          v_o,        // the amplifier's output
    output real          level_o,    // its DC level
    output real          held_o,     // amperes
    output real          dac_o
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
    model = pb_dpi_create("iecg", Preset, Set, Input, Channel, Rate, Unit, Die, Seed, Noise);
    if (pb_dpi_notes(model) != "") $display("%m: %s", pb_dpi_notes(model));
  end
  final pb_dpi_free(model);

  pb_iecg_core u_core (
      .model_i(model),
      .*
  );
endmodule
