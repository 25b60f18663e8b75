// Everything digital in one sensing channel. The clock is 100 Hz.
module pb_sense_logic (
    input  wire       clk_i,
    input  wire       rst_ni,
    // Control
    input  wire       gain_write_i,
    input  wire [4:0] gain_i,
    input  wire       refractory_write_i,
    input  wire [9:0] refractory_clocks_i,
    input  wire       trim_start_i,
    input  wire       enable_i,             // beats are accepted while high, except during a trim
    // To and from the analog part
    input  wire       cmp_set_i,
    input  wire       cmp_reset_i,
    output wire       cmp_state_o,
    output wire [4:0] gain_o,
    output wire [4:0] trim_code_o,
    output wire       short_o,
    // Results
    output wire       trim_done_o,
    output wire       trim_fail_o,
    output wire       sense_o,              // asynchronous
    output wire       refractory_o,         // asynchronous
    output wire       beat_o
);
  wire cmp;

  pb_cmp_latch u_latch (
      .rst_ni (rst_ni),
      .set_i  (cmp_set_i),
      .reset_i(cmp_reset_i),
      .state_o(cmp_state_o),
      .cmp_o  (cmp)
  );

  assign sense_o = !cmp;

  pb_gain_reg u_gain (
      .clk_i  (clk_i),
      .rst_ni (rst_ni),
      .write_i(gain_write_i),
      .gain_i (gain_i),
      .gain_o (gain_o)
  );

  pb_trim u_trim (
      .clk_i  (clk_i),
      .rst_ni (rst_ni),
      .start_i(trim_start_i),
      .cmp_i  (cmp),
      .code_o (trim_code_o),
      .short_o(short_o),
      .done_o (trim_done_o),
      .fail_o (trim_fail_o)
  );

  pb_refractory u_timer (
      .clk_i       (clk_i),
      .rst_ni      (rst_ni),
      .write_i     (refractory_write_i),
      .clocks_i    (refractory_clocks_i),
      .enable_i    (enable_i && !short_o),
      .sense_i     (sense_o),
      .refractory_o(refractory_o),
      .beat_o      (beat_o)
  );
endmodule
