// pb_gmc_core for a build without --timing, or with its time unit overridden.
/* verilator lint_off TIMESCALEMOD */  // see pb_alarm
module pb_gmc_polled (
    input  longint       model_i,  // from pb_dpi_address
    input  logic   [7:0] switches_i,  // the circuit's digital inputs, a bit each
    input  logic         hold_i,      // held_o takes its sample at the fall
    input  logic         play_i,
    input  real          in_i,
    input  logic         trace_i,     // in_o and nodes_o change only while this is high
    output real          in_o,
    output real          nodes_o[8],
    output real          held_o
);
`ifndef VERILATOR
  timeunit 1ns; timeprecision 1ns;
`elsif VERILATOR_TIMING
  timeunit 1ns; timeprecision 1ns;
`endif

  import "DPI-C" function chandle pb_dpi_at(input longint address);
  import "DPI-C" function string pb_dpi_message(input chandle handle);
  import "DPI-C" function int pb_gmc_dpi_step(
    input chandle handle, input longint now, input int switches, input bit hold, input bit play,
    input real external, output real held);
  import "DPI-C" function int pb_gmc_dpi_trace(
    input chandle handle, output real in, output real nodes[8], output longint wake);

  /* verilator tracing_off */
  longint due, wake;
  real in, nodes[8], held;
  chandle model;
  int rings, status;

  /* verilator lint_off PINCONNECTEMPTY */
  pb_alarm u_alarm (.due_i(due), .rings_o(rings), .stride_o());
  /* verilator lint_on PINCONNECTEMPTY */

  wire [74:0] inputs  /* verilator public_flat_rd */ =
      {switches_i, hold_i, play_i, trace_i, $realtobits(in_i)};

  /* verilator lint_off BLKSEQ */
  always @(model_i, inputs, rings)
    if (status == 0 && model_i != 0) begin
      model = pb_dpi_at(model_i);
      status = pb_gmc_dpi_step(model, u_alarm.now(), int'(switches_i), hold_i, play_i, in_i, held);
      wake = 0;
      if (status == 0 && trace_i) begin
        status = pb_gmc_dpi_trace(model, in, nodes, wake);
        in_o <= in;
        for (int n = 0; n < 8; n++) nodes_o[n] <= nodes[n];
      end
      if (status != 0) $fatal(1, "%m: %s", pb_dpi_message(model));
      held_o <= held;
      due <= wake;
    end
  /* verilator lint_on BLKSEQ */
  /* verilator tracing_on */
endmodule
