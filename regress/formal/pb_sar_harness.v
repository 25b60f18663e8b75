// A SAR with any inputs, from any state, under its two monitors.
`ifndef PB_SAR_WIDTH
`define PB_SAR_WIDTH 8
`endif

module pb_sar_harness #(
    parameter integer Latency = 0,
    parameter integer Starts  = 0
) (
    input  wire                     step_clk_i,
    input  wire                     any_reset_i,
    input  wire                     any_start_i,
    input  wire                     any_cmp_i,
    input  wire                     any_undecided_i,
    input  wire [`PB_SAR_WIDTH-1:0] any_low_i,
    input  wire [`PB_SAR_WIDTH-1:0] any_high_i,
    output wire                     broken_o,
    output wire                     wrong_o,
    output wire [              4:0] reached_o
);
  localparam integer Width = `PB_SAR_WIDTH;

  wire clk, rst_n, start, cmp, decided, busy, done, late;
  wire [Width-1:0] code;

  pb_free_pins #(
      .Others(2),
      .Starts(Starts)
  ) u_pins (
      .step_clk_i  (step_clk_i),
      .any_reset_i (any_reset_i),
      .any_start_i (any_start_i),
      .any_others_i({any_cmp_i, !any_undecided_i}),
      .clk_o       (clk),
      .rst_no      (rst_n),
      .start_o     (start),
      .others_o    ({cmp, decided})
  );

  pb_sar u_controller (
      .clk_i    (clk),
      .rst_ni   (rst_n),
      .start_i  (start),
      .cmp_i    (cmp),
      .decided_i(decided),
      .code_o   (code),
      .busy_o   (busy),
      .done_o   (done),
      .late_o   (late)
  );

  pb_sar_contract #(
      .Width  (Width),
      .Latency(Latency)
  ) u_contract (
      .clk_i    (step_clk_i),
      .step_i   (!clk),
      .rst_ni   (rst_n),
      .start_i  (start),
      .cmp_i    (cmp),
      .decided_i(decided),
      .code_i   (code),
      .busy_i   (busy),
      .done_i   (done),
      .late_i   (late),
      .broken_o (broken_o),
      .reached_o(reached_o[3:0])
  );

  pb_sar_purpose #(
      .Width (Width),
      .Clocks(Latency == 0 ? Width : Width + 1)
  ) u_purpose (
      .clk_i     (step_clk_i),
      .step_i    (!clk),
      .rst_ni    (rst_n),
      .start_i   (start),
      .cmp_i     (cmp),
      .decided_i (decided),
      .any_low_i (any_low_i),
      .any_high_i(any_high_i),
      .code_i    (code),
      .busy_i    (busy),
      .done_i    (done),
      .wrong_o   (wrong_o),
      .judged_o  (reached_o[4])
  );

`ifdef FORMAL
  always @* assert (!broken_o);
`endif
endmodule
