// Runs a sensing-channel model that someone else owns, waking only when an input changes or the
// model predicts an event. Most benches want pb_sense, which makes the model too and has the same
// ports.
/* verilator lint_off TIMESCALEMOD */  // see pb_alarm
module pb_sense_core (
    input  longint       model_i,  // from pb_dpi_address
    input  logic   [4:0] gain_i,
    input  logic   [4:0] trim_i,
    input  logic         short_i,
    input  logic         state_i,
    input  logic         play_i,
    input  real          in_i,
    input  logic         trace_i,
    output bit           set_o,
    output bit           reset_o,
    output real          in_o,
    output real          v_o,
    output real          x_o
);
`ifndef VERILATOR
  timeunit 1ns; timeprecision 1ns;
`elsif VERILATOR_TIMING
  timeunit 1ns; timeprecision 1ns;
`endif

  import "DPI-C" function chandle pb_dpi_at(input longint address);
  import "DPI-C" function string pb_dpi_message(input chandle handle);
  import "DPI-C" function int pb_sense_dpi_step(
    input chandle handle, input longint now, input int gain, input int trim, input bit shorted,
    input bit state, input bit play, input real external, input bit trace,
    output bit set_pulse, output bit reset_pulse, output real in, output real v,
    output real x, output longint wake);

  /* verilator tracing_off */
  // Delays are longint: a narrower or real one wraps at 2^32 ticks.
  longint now, due, wake;
  bit set_pulse, reset_pulse;
  real in, v, x;
  chandle model;
  int status;

  // Waiting on the ports themselves would make a linter take them for asynchronous resets, and
  // only a public wire is not optimized away. A real that is NaN differs from itself, so it would
  // wake the process for ever.
  wire [77:0] inputs  /* verilator public_flat_rd */ =
      {gain_i, trim_i, short_i, state_i, play_i, trace_i, $realtobits(in_i)};

  // A behavioural process: its blocking assignments are to its own variables.
  /* verilator lint_off BLKSEQ */
  /* verilator lint_off ZERODLY */  // no delay is 0
  always @(model_i, inputs, wake) begin
    now = $time;
    // At time 0 the owner's initial block may not have run yet.
    if (status == 0 && (model_i != 0 || now > 0)) begin
      model = pb_dpi_at(model_i);
      status = pb_sense_dpi_step(model, now, int'(gain_i), int'(trim_i), short_i, state_i, play_i,
                                 in_i, trace_i, set_pulse, reset_pulse, in, v, x, due);
      if (status != 0) $fatal(1, "%m: %s", pb_dpi_message(model));
      set_o <= set_pulse;
      reset_o <= reset_pulse;
      if (trace_i) begin
        in_o <= in;
        v_o  <= v;
        x_o  <= x;
      end
    end
  end

  // A timer cannot be cancelled. One that is out of date just causes a harmless call. It has a
  // process of its own, since version 5.052 loses the non-blocking assignments of one that forks.
  always @(due) if (due > now) fork #(due - now) wake++; join_none
  /* verilator lint_on ZERODLY */
  /* verilator lint_on BLKSEQ */
  /* verilator tracing_on */
endmodule
