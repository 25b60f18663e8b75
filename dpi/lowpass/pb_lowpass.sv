// The ECG low-pass filter, with an ideal sample-and-hold behind it.
//
// Plusargs override the parameters: see docs/own-bench.md. A bad setting or file, or NaN on in_i,
// is a $fatal that names the instance.
/* verilator lint_off TIMESCALEMOD */  // see pb_alarm
module pb_lowpass #(
    parameter string  Preset  = "",
    parameter string  Set     = "",  // such as "bias=0.25n"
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
    input  logic hold_i,   // held_o takes the output at its fall
    input  logic play_i,   // Input starts when this is first high
    input  real  in_i,     // volts, added to Input
    input  logic trace_i,  // in_o and out_o change only while this is high
    output real  in_o,     // volts from the reference
    output real  out_o,
    output real  held_o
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
      .Circuit("lowpass"),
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

  /* verilator lint_off UNUSEDSIGNAL */  // only the last stage is a port
  real nodes[8];
  /* verilator lint_on UNUSEDSIGNAL */

  if (Timed && longint'(1s) == 1_000_000_000) begin : g_timed
    pb_gmc_core u_core (.model_i(model), .switches_i(8'd0), .nodes_o(nodes), .*);
  end else begin : g_polled
    pb_gmc_polled u_core (.model_i(model), .switches_i(8'd0), .nodes_o(nodes), .*);
  end

  assign out_o = nodes[5];
endmodule
