// pb_iecg_core for a build without --timing, or with its time unit overridden.
//
// A bench may not call again before the edge that ends a comparison, and then the latch has closed.
// So a decision is shown early, if it is due before the next call and within the time that the last
// comparison was given.
/* verilator lint_off TIMESCALEMOD */  // see pb_alarm
module pb_iecg_polled (
    input  longint         model_i,  // from pb_dpi_address
    input  logic           sample_i,
    input  logic           compare_i,
    input  logic   [  7:0] dac_i,
    input  logic   [254:0] unary_i,
    input  logic           play_i,
    input  real            in_i,
    input  logic           trace_i,
    output bit             above_o,
    output bit             below_o,
    output real            in_o,
    output real            v_o,
    output real            level_o,
    output real            held_o,
    output real            dac_o
);
`ifndef VERILATOR
  timeunit 1ns; timeprecision 1ns;
`elsif VERILATOR_TIMING
  timeunit 1ns; timeprecision 1ns;
`endif

  import "DPI-C" function chandle pb_dpi_at(input longint address);
  import "DPI-C" function string pb_dpi_message(input chandle handle);
  import "DPI-C" function int pb_iecg_dpi_step(
    input chandle handle, input longint now, input bit sample, input bit compare, input int binary,
    input bit [254:0] unary, input bit play, input real external,
    output bit above, output bit below, output longint wake);
  import "DPI-C" function int pb_iecg_dpi_trace(
    input chandle handle, output real in, output real v, output real level, output real held,
    output real dac, inout longint wake);

  /* verilator tracing_off */
  longint now, reached, due, wake, stride, began, given;
  bit above, below, comparing;
  real in, v, level, held, dac;
  chandle model;
  int rings, status;

  pb_alarm #(.Strides(1)) u_alarm (.due_i(due), .rings_o(rings), .stride_o(stride));

  wire [330:0] inputs  /* verilator public_flat_rd */ =
      {unary_i, dac_i, sample_i, compare_i, play_i, trace_i, $realtobits(in_i)};

  /* verilator lint_off BLKSEQ */
  function automatic void step(longint to);
    if (to > reached) reached = to;
    status = pb_iecg_dpi_step(model, reached, sample_i, compare_i, int'(dac_i), unary_i, play_i,
                              in_i, above, below, wake);
  endfunction

  always @(model_i, inputs, rings)
    if (status == 0 && model_i != 0) begin
      model = pb_dpi_at(model_i);
      now   = u_alarm.now();
      if (compare_i && !comparing) began = now;
      if (!compare_i && comparing) given = now - began;
      comparing = compare_i;
      step(now);
      while (wake != 0 && wake < now + stride && (given == 0 || wake < began + given)) step(wake);
      if (status == 0 && trace_i) begin
        status = pb_iecg_dpi_trace(model, in, v, level, held, dac, wake);
        in_o <= in;
        v_o <= v;
        level_o <= level;
        held_o <= held;
        dac_o <= dac;
      end
      if (status != 0) $fatal(1, "%m: %s", pb_dpi_message(model));
      above_o <= above;
      below_o <= below;
      due <= wake;
    end
  /* verilator lint_on BLKSEQ */
  /* verilator tracing_on */
endmodule
