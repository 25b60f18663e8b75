// Plays generators and files on a real signal.
//
// Plusargs override the parameters: see docs/own-bench.md. A bad setting or file is a $fatal that
// names the instance.
/* verilator lint_off TIMESCALEMOD */  // see pb_alarm
module pb_stimulus #(
    parameter string Input   = "",     // generators or files, which add; separated by ';'
    parameter string Channel = "",     // these three are for files
    parameter real   Rate    = 0.0,
    parameter string Unit    = "",
    parameter real   From    = 0.0,    // seconds of Input to skip
    parameter real   Step    = 100e-6  // seconds between updates, while the signal moves
) (
    input  logic play_i,  // Input starts when this is first high
    output real  out_o,   // volts or g: updated at each step and each corner, and held between
    output bit   done_o   // every file has ended; never, without a file
);
`ifndef VERILATOR
  timeunit 1ns; timeprecision 1ns;
`elsif VERILATOR_TIMING
  timeunit 1ns; timeprecision 1ns;
`endif

  import "DPI-C" function chandle pb_dpi_at(input longint address);
  import "DPI-C" function string pb_dpi_message(input chandle handle);
  import "DPI-C" function int pb_stimulus_dpi_step(
    input chandle handle, input longint now, input bit play, output real value, output bit done,
    output longint wake);

  /* verilator tracing_off */
  longint player, due, wake;
  real value;
  bit done;
  int rings, status;

  pb_instance #(
      .Circuit("stimulus"),
      .Input  (Input),
      .Channel(Channel),
      .Rate   (Rate),
      .Unit   (Unit),
      .From   (From),
      .Step   (Step)
  ) u_instance (
      .model_o(player)
  );

  /* verilator lint_off PINCONNECTEMPTY */
  pb_alarm u_alarm (.due_i(due), .rings_o(rings), .stride_o());
  /* verilator lint_on PINCONNECTEMPTY */

  // pb_sense_core says why the process waits on a wire.
  wire [64:0] inputs  /* verilator public_flat_rd */ =
      {player, play_i};

  /* verilator lint_off BLKSEQ */
  always @(inputs, rings)
    if (status == 0 && player != 0) begin
      status = pb_stimulus_dpi_step(pb_dpi_at(player), u_alarm.now(), play_i, value, done, wake);
      if (status != 0) $fatal(1, "%m: %s", pb_dpi_message(pb_dpi_at(player)));
      out_o <= value;
      done_o <= done;
      due <= wake;
    end
  /* verilator lint_on BLKSEQ */
  /* verilator tracing_on */
endmodule
