// The analog part of the intracardiac interface: amplifier, Gm cell, sample-and-hold, current DAC
// and comparator. Connect it to pb_iecg_logic, or to your own RTL.
//
// Plusargs override the parameters: see docs/own-bench.md. A bad setting or file, or NaN on in_i,
// is a $fatal that names the instance.
/* verilator lint_off TIMESCALEMOD */  // see pb_alarm
module pb_iecg #(
    parameter string  Preset  = "",
    parameter string  Set     = "",  // such as "dac=tanh,corner=ss"
    parameter string  Input   = "",  // generators or files, which add; separated by ';'
    parameter string  Channel = "",  // these three are for files
    parameter real    Rate    = 0.0,
    parameter string  Unit    = "",
    /* verilator lint_off WIDTH */  // an int will do
    parameter longint Die     = -1,  // -1 is the nominal die
    parameter longint Seed    = 1,
    /* verilator lint_on WIDTH */
    parameter int     Noise   = -1,  // 0, 1, or -1 for "on if there is a die"
    parameter real    From    = 0.0  // seconds of Input to skip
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
`ifndef VERILATOR
  timeunit 1ns; timeprecision 1ns;
  localparam bit Timed = 1;
`elsif VERILATOR_TIMING
  timeunit 1ns; timeprecision 1ns;
  localparam bit Timed = 1;
`else
  localparam bit Timed = 0;
`endif
  /* verilator no_inline_module */

  longint model;

  pb_instance #(
      .Circuit("iecg"),
      .Preset (Preset),
      .Set    (Set),
      .Input  (Input),
      .Channel(Channel),
      .Rate   (Rate),
      .Unit   (Unit),
      .From   (From),
      .Die    (Die),
      .Seed   (Seed),
      .Noise  (Noise)
  ) u_instance (
      .model_o(model)
  );

  if (Timed && longint'(1s) == 1_000_000_000) begin : g_timed
    pb_iecg_core u_core (.model_i(model), .*);
  end else begin : g_polled
    pb_iecg_polled u_core (.model_i(model), .*);
  end
endmodule
