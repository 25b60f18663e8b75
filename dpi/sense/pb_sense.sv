// The analog part of the cardiac sensing channel: band-pass filter, gain and trim DACs, input
// short and comparator. Connect it to pb_sense_logic, or to your own RTL.
//
// Plusargs override the parameters: see docs/own-bench.md. A bad setting or file, or NaN on in_i,
// is a $fatal that names the instance.
/* verilator lint_off TIMESCALEMOD */  // see pb_alarm
module pb_sense #(
    parameter string  Preset  = "thesis",
    parameter string  Set     = "",  // such as "gm3.offset=3m,supply=2"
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
    input  logic [4:0] gain_i,
    input  logic [4:0] trim_i,
    input  logic       short_i,  // ties the input to the reference
    input  logic       state_i,  // from the first latch: chooses the live threshold
    input  logic       play_i,   // Input starts when this is first high
    input  real        in_i,     // volts, added to Input
    input  logic       trace_i,  // the real outputs change only while this is high
    output bit         set_o,    // a 1 us pulse: v has fallen below the threshold
    output bit         reset_o,  // a 1 us pulse: v has risen above it
    output real        in_o,     // volts from the reference
    output real        v_o,
    output real        x_o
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
      .Circuit("sense"),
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
    pb_sense_core u_core (.model_i(model), .*);
  end else begin : g_polled
    pb_sense_polled u_core (.model_i(model), .*);
  end
endmodule
