// Runs an intracardiac-interface model that someone else owns, waking only when an input changes
// or the comparator decides. Most benches want pb_iecg, which makes the model too and has the same
// ports.
/* verilator lint_off TIMESCALEMOD */  // see pb_alarm
module pb_iecg_core (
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
  // pb_sense_core says why delays are longint, the process waits on wires, and the timer is apart.
  longint now, due, wake;
  bit above, below;
  real in, v, level, held, dac;
  chandle model;
  int status;

  // Every trigger is compared many times a clock. So the DAC is watched only while it matters, and
  // through a checksum, which differs for every thermometer code and for any one switch.
  wire [255:0] switches = {1'b0, unary_i};
  logic [47:0] checksum;
  always_comb begin
    checksum = {dac_i, 40'd0};
    for (int word = 0; word < 8; word++) checksum += 48'(switches[32*word+:32]);
  end
  wire [51:0] inputs  /* verilator public_flat_rd */ =
      {compare_i || trace_i ? checksum : 48'd0, sample_i, compare_i, play_i, trace_i};
  wire [63:0] in_bits = $realtobits(in_i);

  /* verilator lint_off BLKSEQ */
  /* verilator lint_off ZERODLY */  // no delay is 0
  always @(model_i, inputs, in_bits, wake) begin
    now = $time;
    if (status == 0 && (model_i != 0 || now > 0)) begin
      model = pb_dpi_at(model_i);
      status = pb_iecg_dpi_step(model, now, sample_i, compare_i, int'(dac_i), unary_i, play_i,
                                in_i, above, below, due);
      if (status == 0 && trace_i) begin
        status = pb_iecg_dpi_trace(model, in, v, level, held, dac, due);
        in_o <= in;
        v_o <= v;
        level_o <= level;
        held_o <= held;
        dac_o <= dac;
      end
      if (status != 0) $fatal(1, "%m: %s", pb_dpi_message(model));
      above_o <= above;
      below_o <= below;
    end
  end

  always @(due) if (due > now) fork #(due - now) wake++; join_none
  /* verilator lint_on ZERODLY */
  /* verilator lint_on BLKSEQ */
  /* verilator tracing_on */
endmodule
