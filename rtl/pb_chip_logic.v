// Everything digital on the chip, from one 32.768 kHz crystal, which is the APB's clock too.
module pb_chip_logic (
    input  wire         clk_i,
    input  wire         power_good_i,
    // APB, with PREADY always high
    input  wire         psel_i,
    input  wire         penable_i,
    input  wire         pwrite_i,
    input  wire [  3:0] paddr_i,
    input  wire [ 15:0] pwdata_i,
    output wire [ 15:0] prdata_o,
    output wire         pslverr_o,
    output wire         presetn_o,
    // The sensing channel's analog part
    input  wire         cmp_set_i,
    input  wire         cmp_reset_i,
    output wire         cmp_state_o,
    output wire [  4:0] gain_o,
    output wire [  4:0] trim_code_o,
    output wire         short_o,
    // The intracardiac interface's
    input  wire         above_i,
    input  wire         below_i,
    output wire         sample_o,
    output wire         compare_o,
    output wire [  7:0] dac_o,
    output wire [254:0] unary_o,
    // The activity channel's
    output wire         hold_o,
    output wire         clear_o,
    // Results, for logic that cannot wait for the bus
    output wire         sense_o,       // asynchronous
    output wire         refractory_o,  // asynchronous
    output wire [  7:0] adc_code_o,
    output wire         adc_late_o,
    output wire         adc_valid_o
);
  wire adc_clk, slow_clk, launch, trim_start, trim_done, trim_fail, run, beat;
  wire [4:0] gain;
  wire [9:0] refractory;

  pb_power_on_reset u_reset (
      .clk_i       (clk_i),
      .power_good_i(power_good_i),
      .rst_no      (presetn_o)
  );

  pb_chip_clocks u_clocks (
      .clk_i     (clk_i),
      .rst_ni    (presetn_o),
      .adc_clk_o (adc_clk),
      .slow_clk_o(slow_clk),
      .launch_o  (launch)
  );

  pb_chip_regs u_regs (
      .clk_i       (clk_i),
      .rst_ni      (presetn_o),
      .psel_i      (psel_i),
      .penable_i   (penable_i),
      .pwrite_i    (pwrite_i),
      .paddr_i     (paddr_i),
      .pwdata_i    (pwdata_i),
      .prdata_o    (prdata_o),
      .pslverr_o   (pslverr_o),
      .launch_i    (launch),
      .gain_o      (gain),
      .refractory_o(refractory),
      .trim_start_o(trim_start),
      .run_o       (run),
      .trim_code_i (trim_code_o),
      .trim_done_i (trim_done && !short_o),
      .trim_fail_i (trim_fail),
      .sense_i     (sense_o),
      .beat_i      (beat),
      .adc_code_i  (adc_code_o),
      .adc_late_i  (adc_late_o)
  );

  pb_sense_logic u_sense (
      .clk_i              (slow_clk),
      .rst_ni             (presetn_o),
      .gain_write_i       (1'b1),
      .gain_i             (gain),
      .refractory_write_i (1'b1),
      .refractory_clocks_i(refractory),
      .trim_start_i       (trim_start),
      .enable_i           (run),
      .cmp_set_i          (cmp_set_i),
      .cmp_reset_i        (cmp_reset_i),
      .cmp_state_o        (cmp_state_o),
      .gain_o             (gain_o),
      .trim_code_o        (trim_code_o),
      .short_o            (short_o),
      .trim_done_o        (trim_done),
      .trim_fail_o        (trim_fail),
      .sense_o            (sense_o),
      .refractory_o       (refractory_o),
      .beat_o             (beat)
  );

  pb_iecg_logic u_iecg (
      .clk_i    (adc_clk),
      .rst_ni   (presetn_o),
      .enable_i (1'b1),
      .above_i  (above_i),
      .below_i  (below_i),
      .sample_o (sample_o),
      .compare_o(compare_o),
      .dac_o    (dac_o),
      .unary_o  (unary_o),
      .code_o   (adc_code_o),
      .late_o   (adc_late_o),
      .valid_o  (adc_valid_o)
  );

  pb_window_timer u_window (
      .clk_i   (slow_clk),
      .rst_ni  (presetn_o),
      .enable_i(run),
      .hold_o  (hold_o),
      .clear_o (clear_o)
  );
endmodule
