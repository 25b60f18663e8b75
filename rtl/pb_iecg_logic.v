// Everything digital in the intracardiac interface. A 10 kHz clock gives 1,000 conversions a
// second. The DAC settles while the clock is high, and the comparator works while it is low.
module pb_iecg_logic (
    input  wire         clk_i,
    input  wire         rst_ni,
    input  wire         enable_i,
    // To and from the analog part
    input  wire         above_i,
    input  wire         below_i,
    output wire         sample_o,
    output wire         compare_o,
    output wire [  7:0] dac_o,
    output wire [254:0] unary_o,
    // The latest result
    output reg  [  7:0] code_o,
    output reg          late_o,
    output reg          valid_o     // one clock for each
);
  wire collect, cmp, decided, busy, done, late;

  pb_sar_sampler u_sampler (
      .clk_i    (clk_i),
      .rst_ni   (rst_ni),
      .enable_i (enable_i),
      .sample_o (sample_o),
      .collect_o(collect)
  );

  pb_sar_latch u_latch (
      .clk_i    (clk_i),
      .above_i  (above_i),
      .below_i  (below_i),
      .cmp_o    (cmp),
      .decided_o(decided)
  );

  pb_sar u_sar (
      .clk_i    (clk_i),
      .rst_ni   (rst_ni),
      .start_i  (sample_o),
      .cmp_i    (cmp),
      .decided_i(decided),
      .code_o   (dac_o),
      .busy_o   (busy),
      .done_o   (done),
      .late_o   (late)
  );

  pb_thermometer u_decoder (
      .code_i (dac_o),
      .unary_o(unary_o)
  );

  // busy changes only while the clock is high, so this has no glitch.
  assign compare_o = busy && !clk_i;

  always @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      code_o  <= 8'd0;
      late_o  <= 1'b0;
      valid_o <= 1'b0;
    end else begin
      valid_o <= collect && done;
      if (collect) {code_o, late_o} <= {dac_o, late};
    end
  end
endmodule
