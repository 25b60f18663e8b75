// Runs a Gm-C network that someone else owns: lowpass, activity, or any circuit like them. It wakes
// only when an input changes, or to draw waves.
/* verilator lint_off TIMESCALEMOD */  // see pb_alarm
module pb_gmc_core (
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
  // pb_sense_core says why delays are longint, the process waits on wires, and the timer is apart.
  longint now, due, wake;
  real in, nodes[8], held;
  chandle model;
  int status;

  wire [10:0] inputs  /* verilator public_flat_rd */ =
      {switches_i, hold_i, play_i, trace_i};
  wire [63:0] in_bits = $realtobits(in_i);

  /* verilator lint_off BLKSEQ */
  /* verilator lint_off ZERODLY */  // no delay is 0
  always @(model_i, inputs, in_bits, wake) begin
    now = $time;
    if (status == 0 && (model_i != 0 || now > 0)) begin
      model = pb_dpi_at(model_i);
      status = pb_gmc_dpi_step(model, now, int'(switches_i), hold_i, play_i, in_i, held);
      if (status == 0 && trace_i) begin
        status = pb_gmc_dpi_trace(model, in, nodes, due);
        in_o <= in;
        for (int n = 0; n < 8; n++) nodes_o[n] <= nodes[n];
      end
      if (status != 0) $fatal(1, "%m: %s", pb_dpi_message(model));
      held_o <= held;
    end
  end

  always @(due) if (due > now) fork #(due - now) wake++; join_none
  /* verilator lint_on ZERODLY */
  /* verilator lint_on BLKSEQ */
  /* verilator tracing_on */
endmodule
